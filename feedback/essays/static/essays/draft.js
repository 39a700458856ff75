// A submitted draft: a tap on an underline opens its note.
import { openBubble } from "./bubble.js";

function openEverything() {
  for (const step of document.querySelectorAll("#notes details")) step.open = true;
}

document.getElementById("essay").addEventListener("click", (event) => {
  const underline = event.target.closest(".flag");
  if (!underline) return;
  event.preventDefault();
  openBubble(document.querySelector(underline.hash), underline);
});
document.getElementById("open-notes")?.addEventListener("click", openEverything);
addEventListener("beforeprint", openEverything);

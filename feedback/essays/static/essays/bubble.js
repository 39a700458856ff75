// Shows a note under the words it is about, so that a phone need not scroll between the two.
const bubble = document.getElementById("bubble");
const body = bubble.querySelector(".bubble-body");
let opener = null;

function reveal() {
  if (!bubble.hidden) bubble.scrollIntoView({ block: "nearest" });
}

export function openBubble(note, underline) {
  const parts = [".category", ".note-body"].map((part) => note.querySelector(part).cloneNode(true));
  body.replaceChildren(...parts);
  bubble.hidden = false;
  const sheet = bubble.offsetParent.getBoundingClientRect();
  const line = [...underline.getClientRects()].at(-1);
  const left = Math.min(line.left - sheet.left - 24, sheet.width - bubble.offsetWidth - 8);
  bubble.style.left = `${Math.max(left, 8)}px`;
  bubble.style.top = `${line.bottom - sheet.top + 12}px`;
  opener = underline.closest("a") ?? document.activeElement;
  // In the editor the caret stays where it is, ready for the fix.
  if (underline.closest("a")) bubble.focus({ preventScroll: true });
  reveal();
}

export function closeBubble() {
  if (bubble.contains(document.activeElement)) opener?.focus({ preventScroll: true });
  bubble.hidden = true;
}

bubble.querySelector(".bubble-close").addEventListener("click", closeBubble);
bubble.addEventListener("toggle", reveal, true);
// A phone's keyboard comes up after the tap.
visualViewport.addEventListener("resize", reveal);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !event.isComposing) closeBubble();
});
// In the capture phase, so that a tap on another underline closes this note before opening that.
document.addEventListener("click", (event) => bubble.contains(event.target) || closeBubble(), true);

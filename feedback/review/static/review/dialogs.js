// What the page's dialogs share, and the bank of saved comments.
import { isComposing, keyOf } from "./keys.js";

const bank = document.getElementById("bank");
let target;

for (const dialog of document.querySelectorAll("dialog.sheet")) {
  dialog.addEventListener("click", (event) => {
    if (event.target.closest("[data-close]")) dialog.close();
  });
  dialog.addEventListener("keydown", (event) => {
    // These keys belong to the IME until it has finished.
    if (isComposing(event) && ["Enter", "Escape"].includes(event.key)) event.preventDefault();
  });
}

/** The comment that the teacher picks is added to `field`. */
export function openBank(field) {
  target = field;
  bank.querySelector("textarea").value = field.value;
  bank.showModal();
  bank.focus();
}

function insert(button) {
  if (!button) return;
  const separator = target.matches("textarea") ? "\n" : " ";
  const text = button.dataset.comment.replaceAll("\n", separator);
  target.value = target.value.trim() ? target.value.trimEnd() + separator + text : text;
  bank.close();
  target.dispatchEvent(new Event("change"));
}

bank.addEventListener("click", (event) => insert(event.target.closest("[data-comment]")));
bank.addEventListener("htmx:afterSettle", () => bank.open && bank.focus());
bank.addEventListener("keydown", (event) => {
  if (event.target.matches("textarea") || !/^[1-9]$/.test(keyOf(event))) return;
  event.preventDefault();
  insert(bank.querySelectorAll("[data-comment]")[keyOf(event) - 1]);
});

// The dialog that takes a corrected copy of the whole essay.
import { correct } from "./store.js";

const dialog = document.getElementById("copy");
const form = dialog.querySelector("form");
const notice = document.getElementById("copy-problem");
let onSaved;

/** `saved` gets the key of the first correction that the copy made. */
export function openCopy(saved) {
  onSaved = saved;
  notice.hidden = true;
  dialog.showModal();
  form.elements.text.focus();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  form.elements.compare.disabled = true;
  correct({ copy: form.elements.text.value }, (reply) => {
    form.elements.compare.disabled = false;
    if (reply.ok && reply.changes.length) {
      form.reset();
      dialog.close();
      onSaved(reply.changes[0].key);
    } else {
      notice.textContent = reply.problem ?? notice.dataset[reply.ok ? "same" : "failed"];
      notice.hidden = false;
    }
  });
});

export const hasUnsentCopy = () => dialog.open && form.elements.text.value.trim() !== "";

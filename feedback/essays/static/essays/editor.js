// Joins the editor's parts: saving, counting, checking and submitting.
import { Autosave } from "./autosave.js";
import { closeBubble, openBubble } from "./bubble.js";
import { keepCount } from "./count.js";
import { Underlines } from "./underlines.js";

const form = document.getElementById("writing");
const editor = form.elements.text;
const notes = document.getElementById("notes");
const checkButton = document.getElementById("check");
const checkResult = document.getElementById("check-result");
const conflict = document.getElementById("conflict");
const otherText = document.getElementById("other-text");
const underlines = new Underlines(editor, document.getElementById("mirror"));
const autosave = new Autosave(form, showState);
let otherRevision = Number(form.elements.revision.value);
let checkedText;

function showState(state, reply) {
  const status = document.getElementById("save-state");
  status.textContent = status.dataset[state] ?? status.dataset.unsaved;
  for (const notice of document.querySelectorAll("[data-when]")) {
    notice.hidden = notice.dataset.when !== state;
  }
  document.getElementById("save-problem").textContent = reply.problem ?? "";
  if (state === "conflict") {
    [otherRevision, otherText.value] = [reply.revision, reply.text];
    conflict.scrollIntoView({ block: "nearest" });
  }
}

function underlineNotes(text) {
  closeBubble();
  underlines.show(notes.querySelectorAll(".note:not(.changed)"), text);
}

async function submit(event) {
  event.preventDefault();
  const button = event.submitter;
  button.disabled = true;
  // A save that works shows that the page can be left: online, signed in and up to date.
  if (await autosave.save({ confirm: true })) {
    form.submit();
  } else {
    const notice = document.querySelector("[data-when]:not([hidden])");
    notice?.focus();
  }
  button.disabled = false;
}

function editPlaceOf(note) {
  const mark = underlines.of(note);
  editor.focus({ preventScroll: true });
  editor.setSelectionRange(mark.end, mark.end);
  if (mark.element) openBubble(note, mark.element);
}

checkButton?.addEventListener("htmx:configRequest", () => (checkedText = editor.value));
checkResult.addEventListener("htmx:beforeSwap", (event) => {
  // A refusal explains itself, so it needs no general message of failure.
  Object.assign(event.detail, { shouldSwap: true, isError: false });
});
notes.addEventListener("htmx:afterSwap", () => underlineNotes(checkedText));
notes.addEventListener("click", (event) => {
  if (event.target.closest(".go-to")) editPlaceOf(event.target.closest(".note"));
});
editor.addEventListener("click", (event) => {
  const mark = underlines.at(event.clientX, event.clientY);
  if (mark && editor.selectionStart === editor.selectionEnd) openBubble(mark.note, mark.element);
});
editor.addEventListener("input", () => checkResult.replaceChildren());
conflict.addEventListener("click", (event) => {
  const kept = { mine: editor, other: otherText }[event.target.dataset.keep];
  if (kept) autosave.settle(otherRevision, kept.value);
});
form.addEventListener("submit", submit);

keepCount(editor);
underlineNotes(editor.defaultValue);
autosave.start({ inConflict: !conflict.hidden });

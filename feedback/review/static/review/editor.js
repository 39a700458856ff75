// The form for a flag's fix, kind and note. It also makes the teacher's own flags and remarks.
import { openBank } from "./dialogs.js";
import { isComposing, keyOf } from "./keys.js";
import { showProblem } from "./outbox.js";
import { allFlags, change, flagOf, isLocked, overlap } from "./store.js";

const dialog = document.getElementById("editor");
const form = dialog.querySelector("form");
const fields = form.elements;
// The server works out an empty category from the fix.
const NEW = { verdict: "accepted", fix: null, category: "", comment: "", is_rule: false };
/** What was typed for a flag and then refused, to offer again. */
const unsaved = new Map();
let editing, onSaved;

const acceptedOn = (flag) =>
  allFlags().some(
    (other) =>
      other.key !== flag.key &&
      other.verdict === "accepted" &&
      !other.isRemark &&
      overlap(other, flag),
  );

function showPurpose() {
  const isCorrection = fields.purpose.value === "correction";
  for (const part of form.querySelectorAll("[data-for-correction]")) part.hidden = !isCorrection;
  fields.comment.required = fields.purpose.value === "question";
  document.getElementById("editor-optional").hidden = fields.comment.required;
}

/** `purpose` is "correction", "praise" or "question". */
export function editFlag(flag, saved, purpose = flag.isRemark ? flag.category : "correction") {
  if (isLocked()) return;
  if (!flag.isNew && !flag.isRemark && acceptedOn(flag)) {
    showProblem("refused", dialog.dataset.overlap);
    return;
  }
  [editing, onSaved] = [flag, saved];
  const shown = unsaved.has(flag.key) ? flagOf(flag.key, unsaved.get(flag.key)) : flag;
  unsaved.delete(flag.key);
  // Words with a correction in them are corrected further by typing over them.
  const mayCorrect = !flag.isRemark && !acceptedOn(flag);
  document.getElementById("editor-title").textContent = flag.written;
  document.getElementById("editor-purpose").hidden = !flag.isNew && !flag.isRemark;
  document.getElementById("editor-overlap").hidden = mayCorrect || !flag.isNew;
  form.querySelector("[value=correction]").disabled = !mayCorrect;
  fields.purpose.value = purpose === "correction" && !mayCorrect ? "praise" : purpose;
  fields.fix.value = shown.fix ?? flag.written;
  fields.category.value = shown.category;
  fields.comment.value = shown.comment;
  fields.is_rule.checked = shown.is_rule;
  showPurpose();
  dialog.showModal();
  const first = fields.purpose.value === "correction" ? fields.fix : fields.comment;
  first.focus();
  first.select();
}

/** Edits the flag or the remark that is exactly there, or else a new one. */
export function editSpan({ start, end }, saved, purpose = "correction") {
  const found = allFlags().find(
    (flag) =>
      flag.start === start &&
      flag.end === end &&
      flag.verdict === "accepted" &&
      flag.isRemark === (purpose !== "correction"),
  );
  editFlag(found ?? { ...flagOf(`own-${start}-${end}`, NEW), isNew: true }, saved, purpose);
}

function correction(flag) {
  const typed = fields.fix.value;
  // A textarea shows every line break as one kind, which must not count as a correction.
  const fix = typed === flag.written.replace(/\r\n?/g, "\n") ? flag.written : typed.trim();
  // Words that the checker flagged keep its flag.
  const same = (other) => !other.isOwn && other.start === flag.start && other.end === flag.end;
  const target = (flag.isNew && allFlags().find(same)) || flag;
  const ownFix = fix === (target.replacement ?? target.written) ? null : fix;
  const value = {
    ...target.value,
    verdict: "accepted",
    fix: ownFix,
    category: fields.category.value,
    comment: fields.comment.value.trim(),
    is_rule: fields.is_rule.checked,
  };
  return [target, value];
}

function remark({ start, end }) {
  const key = `remark-${start}-${end}`;
  const there = allFlags().find((flag) => flag.key === key);
  const value = { ...NEW, category: fields.purpose.value, comment: fields.comment.value.trim() };
  return [there ?? { key, isNew: true }, value];
}

form.addEventListener("change", showPurpose);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const [flag, value] = (fields.purpose.value === "correction" ? correction : remark)(editing);
  dialog.close();
  change([[flag, value]], () => unsaved.set(flag.key, value));
  onSaved(flag.key);
});
form.addEventListener("keydown", (event) => {
  if (isComposing(event) || !keyOf(event).endsWith("enter") || event.target.matches("button"))
    return;
  event.preventDefault();
  if (!event.repeat) form.requestSubmit();
});
fields.bank.addEventListener("click", () => openBank(fields.comment));
fields.comment.addEventListener(
  "change",
  () => document.activeElement === fields.bank && fields.comment.focus(),
);

// The form for a flag's fix, kind and note. It also makes the teacher's own flags.
import { openBank } from "./dialogs.js";
import { isComposing, keyOf } from "./keys.js";
import { showProblem } from "./outbox.js";
import { allFlags, change, flagOf, isLocked } from "./store.js";

const dialog = document.getElementById("editor");
const form = dialog.querySelector("form");
const fields = form.elements;
const NEW = { verdict: "accepted", fix: null, category: "other", comment: "", is_rule: false };
/** What was typed for a flag and then refused, to offer again. */
const unsaved = new Map();
let editing, onSaved;

const standingOn = (flag) =>
  allFlags().filter(
    (other) =>
      other.key !== flag.key &&
      other.verdict !== "rejected" &&
      other.start < flag.end &&
      flag.start < other.end,
  );

export function editFlag(flag, saved) {
  if (isLocked()) return;
  const others = standingOn(flag);
  if (others.some((other) => other.verdict === "accepted")) {
    showProblem("refused", dialog.dataset.overlap);
    return;
  }
  [editing, onSaved] = [flag, saved];
  const shown = unsaved.has(flag.key) ? flagOf(flag.key, unsaved.get(flag.key)) : flag;
  unsaved.delete(flag.key);
  document.getElementById("editor-title").textContent = flag.written;
  document.getElementById("editor-replaces").hidden = !others.length;
  fields.fix.value = shown.fix ?? flag.written;
  // A one-line box drops line breaks, which must not count as a correction.
  fields.fix.dataset.untouched = shown.fix === null ? fields.fix.value : flag.written;
  fields.category.value = shown.category;
  fields.comment.value = shown.comment;
  fields.is_rule.checked = shown.is_rule;
  dialog.showModal();
  fields.fix.focus();
  fields.fix.select();
}

/** Edits the flag that is exactly there, or else a new one. */
export function editSpan({ start, end }, saved) {
  const there = allFlags().filter((flag) => flag.start === start && flag.end === end);
  const standing = there.find((flag) => flag.verdict !== "rejected");
  editFlag(standing ?? there[0] ?? { ...flagOf(`own-${start}-${end}`, NEW), isNew: true }, saved);
}

function typedValue(flag) {
  const fix =
    fields.fix.value === fields.fix.dataset.untouched ? flag.written : fields.fix.value.trim();
  return {
    ...flag.value,
    verdict: "accepted",
    fix: fix === (flag.replacement ?? flag.written) ? null : fix,
    category: fields.category.value || flag.category,
    comment: fields.comment.value.trim(),
    is_rule: fields.is_rule.checked,
  };
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const [flag, value] = [editing, typedValue(editing)];
  const replaced = standingOn(flag).filter((other) => other.verdict === "open");
  dialog.close();
  change(
    [[flag, value], ...replaced.map((other) => [other, { ...other.value, verdict: "rejected" }])],
    () => unsaved.set(flag.key, value),
  );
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

// Typing over a sentence. The server works out the corrections from the text (overtyping.py).
import { essay, setBox } from "./essay.js";
import { isComposing } from "./keys.js";
import { allFlags, characters, correct, isLocked, overlap, sentences } from "./store.js";

const refusalTemplate = document.getElementById("typing-refused");
/** What was typed and is not saved yet: {start, end, after, isRefused}, oldest first. */
export const typings = [];
const listeners = { draw() {}, sent() {}, left() {} };
const notices = new Map();
let open = null;

/** `sent` gets a promise of the key of the first correction that the typing made. */
export const listen = (given) => Object.assign(listeners, given);
export const isTyping = () => open !== null;

const written = (start, end) => characters.slice(start, end).join("");
const fixedFlags = () => allFlags().filter((f) => f.verdict === "accepted" && f.fix !== null);

/** The sentence at an offset, with any others that a correction joins to it. */
function stretchAt(offset) {
  const { start, end } = sentences.find((one) => one.end >= offset) ?? sentences.at(-1);
  const span = { start, end };
  const parts = [...sentences, ...fixedFlags(), ...typings];
  const juts = (part) => overlap(part, span) && (part.start < span.start || part.end > span.end);
  for (let part = parts.find(juts); part; part = parts.find(juts)) {
    span.start = Math.min(span.start, part.start);
    span.end = Math.max(span.end, part.end);
  }
  return span;
}

/** With the accepted fixes made. A fix that `end` falls in is given whole. */
function corrected({ start, end }) {
  let [text, place] = ["", start];
  for (const flag of fixedFlags().filter((one) => one.start >= start && one.start < end)) {
    text += written(place, flag.start) + flag.fix;
    place = flag.end;
  }
  return text + written(place, end);
}

function newBox(text) {
  const element = Object.assign(document.createElement("span"), {
    id: "typing",
    role: "textbox",
    ariaLabel: essay.dataset.typingLabel,
    spellcheck: false,
    textContent: text,
  });
  try {
    element.contentEditable = "plaintext-only";
  } catch {
    element.contentEditable = "true";
  }
  element.addEventListener("keydown", onKey);
  // Going to another window, such as a dictionary, leaves the box as it is.
  element.addEventListener(
    "blur",
    () => document.hasFocus() && open?.element === element && finish(),
  );
  return element;
}

/** Opens the sentence with the caret at this offset of the essay. Between two, `isOnNext` decides. */
export function typeAt(offset, isOnNext = false) {
  finish();
  if (isLocked() || !sentences.length) return;
  const span = stretchAt(offset + Number(isOnNext));
  const unsaved = typings.findLast((one) => one.start === span.start && one.end === span.end);
  const before = unsaved && !unsaved.isRefused ? unsaved.after : corrected(span);
  const text = unsaved?.after ?? before;
  if (unsaved?.isRefused) drop(unsaved);
  open = { ...span, before, element: newBox(text) };
  open.element.dataset.length = span.end - span.start;
  setBox(open);
  listeners.draw();
  const caret = corrected({ start: span.start, end: Math.max(offset, span.start) }).length;
  open.element.focus({ preventScroll: true });
  const node = open.element.firstChild ?? open.element;
  getSelection().collapse(node, unsaved ? text.length : Math.min(caret, text.length));
  open.element.scrollIntoView({ block: "nearest" });
}

/** Closes the box, and sends what was typed in it. */
function finish() {
  if (!open) return;
  const { start, end, before, element } = open;
  // A browser keeps a spare line break, or a hard space, at the end of what is being edited.
  const typed = element.textContent.replaceAll(
    "\u00a0",
    before.includes("\u00a0") ? "\u00a0" : " ",
  );
  const after = typed.trim() ? typed.replace(/\n\n$/, "\n") : "";
  open = null;
  setBox(null);
  if (after === before) listeners.draw();
  else send({ start, end, before, after });
}

function send({ start, end, before, after }) {
  const typing = { start, end, after };
  typings.push(typing);
  const firstKey = new Promise((resolve) => {
    correct({ start, end, before, after }, (reply) => {
      if (reply.ok) drop(typing);
      else showRefusal(typing);
      resolve(reply.changes?.find((change) => change.after?.verdict === "accepted")?.key);
    });
  });
  listeners.sent(firstKey);
}

function drop(typing) {
  typings.splice(typings.indexOf(typing), 1);
  notices.get(typing)?.remove();
  notices.delete(typing);
}

/** The typed text stays on the page until the teacher has chosen. */
function showRefusal(typing) {
  typing.isRefused = true;
  const notice = refusalTemplate.content.firstElementChild.cloneNode(true);
  notice.querySelector("[data-show=mine]").textContent = typing.after;
  notice.querySelector("[data-show=theirs]").textContent = corrected(typing);
  notice.querySelector("[value=mine]").hidden = isLocked();
  notice.addEventListener("click", ({ target }) => {
    if (!target.value) return;
    drop(typing);
    if (target.value === "mine") send({ ...typing, before: corrected(typing) });
    listeners.draw();
  });
  notices.set(typing, notice);
  refusalTemplate.before(notice);
}

function onKey(event) {
  if (isComposing(event) || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "Tab") {
    const next = event.shiftKey
      ? sentences.findLast((one) => one.end <= open.start)
      : sentences.find((one) => one.start >= open.end);
    if (next) typeAt(next.end - 1);
    else leave();
  } else if (event.key === "Escape" || (event.key === "Enter" && !event.shiftKey)) leave();
  else return;
  event.preventDefault();
}

function leave() {
  finish();
  listeners.left();
}

/** Sends what is typed. False, with the choice in view, if a refusal must first be settled. */
export function flushTyping() {
  finish();
  notices.values().next().value?.querySelector("button:not([hidden])").focus();
  return !notices.size;
}

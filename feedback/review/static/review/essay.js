// The essay's text with its flags drawn on, and the way between offsets and the DOM.
import { characters } from "./store.js";

export const essay = document.getElementById("essay");
const SHADES = 4;
const SHORT = 8;
const FIX_SIZE = 0.7;
const LONGEST_ABOVE = 8;
let drawn = "";
/** The box that stands in for a sentence while it is typed over: {start, end, element}. */
let box = null;

/** A fix stands above its words if it has room before the next one, and otherwise after them. */
function fitsAbove(flag, next) {
  const length = [...flag.fix].length;
  const room = next ? next.start - flag.start : Infinity;
  return length <= LONGEST_ABOVE && flag.end - flag.start <= SHORT && length * FIX_SIZE <= room;
}

function flagElement(flag, text) {
  const element = document.createElement("span");
  element.className = `flag ${flag.verdict}`;
  element.textContent = text;
  Object.assign(element.dataset, { key: flag.key, category: flag.category });
  if (flag.verdict !== "open") return element;
  element.classList.toggle("doubtful", !flag.isSure);
  if (flag.isUnusual)
    element.dataset.shade = Math.min(Math.floor(flag.confidence * SHADES) + 1, SHADES);
  return element;
}

/** The red pen. It is not text, so that the offsets of a selection hold. */
function addFixes(flags, elements) {
  const fixed = flags.filter((flag) => flag.verdict === "accepted" && flag.fix !== null);
  fixed.forEach((flag, index) => {
    const parts = elements.get(flag);
    if (!parts) return;
    if (flag.fix === "") for (const part of parts) part.classList.add("deleted");
    else if (fitsAbove(flag, fixed[index + 1])) parts[0].dataset.fix = flag.fix;
    else parts.at(-1).dataset.longFix = flag.fix;
  });
}

/** For each character, the last of these spans that covers it. */
function owners(spans) {
  const owner = new Array(characters.length).fill(null);
  for (const span of spans) owner.fill(span, span.start, span.end);
  return owner;
}

function wrapped(node, tag, className, data = {}) {
  const element = Object.assign(document.createElement(tag), { className });
  Object.assign(element.dataset, data);
  element.append(node);
  return element;
}

function typedElement({ start, end, after, isRefused }) {
  const hidden = wrapped(characters.slice(start, end).join(""), "span", "");
  hidden.hidden = true;
  return wrapped(hidden, "span", isRefused ? "typed refused" : "typed", { typed: after, end });
}

/** Each node with its place. A rejected flag gives way to any other on its words. */
function pieces(flags, place, typings) {
  const errors = flags.filter((flag) => !flag.isRemark);
  const isRejected = (flag) => flag.verdict === "rejected";
  const layers = [
    owners([...errors.filter(isRejected), ...errors.filter((flag) => !isRejected(flag))]),
    owners(flags.filter((flag) => flag.isRemark)),
    owners(place ? [place] : []),
  ];
  const covers = owners(box ? [...typings, box] : typings);
  const isSame = (one, other) =>
    covers[one] === covers[other] &&
    (covers[one] || layers.every((layer) => layer[one] === layer[other]));
  const elements = new Map();
  const nodes = [];
  for (let start = 0, end = 1; start < characters.length; end += 1) {
    if (end < characters.length && isSame(start, end)) continue;
    const [flag, remark, isPlace] = layers.map((layer) => layer[start]);
    const text = characters.slice(start, end).join("");
    let node = flag ? flagElement(flag, text) : document.createTextNode(text);
    if (flag && !covers[start]) elements.set(flag, [...(elements.get(flag) ?? []), node]);
    if (remark)
      node = wrapped(node, "span", "remarked", { key: remark.key, kind: remark.category });
    if (isPlace) node = wrapped(node, "mark", "");
    if (covers[start])
      node = covers[start].element ?? typedElement({ ...covers[start], start, end });
    nodes.push(node);
    start = end;
  }
  addFixes(errors, elements);
  return nodes;
}

/** Moving the box, even to the same place, would end an IME's composition. */
function show(nodes) {
  if (!box?.element.isConnected) return essay.replaceChildren(...nodes);
  for (const node of [...essay.childNodes]) if (node !== box.element) node.remove();
  const index = nodes.indexOf(box.element);
  box.element.before(...nodes.slice(0, index));
  box.element.after(...nodes.slice(index + 1));
}

export function setBox(newBox) {
  box = newBox;
  drawn = "";
}

/** `place` is a span to highlight, or null. `typings` are sentences on their way to the server. */
export function drawEssay(flags, currentKey, place, typings) {
  // Drawing again would drop a selection that the teacher is making.
  const looks = flags.map((flag) => [flag.key, flag.verdict, flag.category, flag.fix]);
  const look = JSON.stringify([looks, place, typings]);
  if (look !== drawn) show(pieces(flags, place, typings));
  drawn = look;
  for (const element of essay.querySelectorAll("[data-key]")) {
    element.classList.toggle("current", element.dataset.key === currentKey);
  }
}

/** The server counts code points; the DOM counts UTF-16 units. */
function offsetOf(node, offset) {
  const before = document.createRange();
  before.selectNodeContents(essay);
  const side = before.comparePoint(node, offset);
  if (side < 0) return 0;
  if (side === 0) before.setEnd(node, offset);
  const length = [...before.toString()].length;
  if (!box || !before.intersectsNode(box.element)) return length;
  return length + Number(box.element.dataset.length) - [...box.element.textContent].length;
}

/** The `offset` between two characters that is nearest to a pointer, and whether it is on the second. */
export function placeAt({ target, clientX: x, clientY: y }) {
  const typed = target.closest(".typed");
  if (typed) return { offset: Number(typed.dataset.end) };
  const caret = document.caretPositionFromPoint?.(x, y) ?? document.caretRangeFromPoint(x, y);
  const node = caret.offsetNode ?? caret.startContainer;
  const inNode = caret.offset ?? caret.startOffset;
  const next = document.createRange();
  next.setStart(node, inNode);
  if (inNode < node.length) next.setEnd(node, inNode + 1);
  const { left, right } = next.getBoundingClientRect();
  return { offset: offsetOf(node, inNode), isOnNext: left < x && x < right };
}

/** The selected part of the essay without the white space around it, or null. */
export function selectedSpan() {
  const selection = getSelection();
  if (box || selection.isCollapsed || !essay.contains(selection.anchorNode)) return null;
  const range = selection.getRangeAt(0);
  let start = offsetOf(range.startContainer, range.startOffset);
  let end = offsetOf(range.endContainer, range.endOffset);
  while (start < end && !characters[start].trim()) start += 1;
  while (start < end && !characters[end - 1].trim()) end -= 1;
  return start < end ? { start, end } : null;
}

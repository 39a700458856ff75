// The essay's text with its flags drawn on, and the way between offsets and the DOM.
import { characters } from "./store.js";

export const essay = document.getElementById("essay");
const SHADES = 4;
const SHORT = 8;
let drawn = "";

function flagElement(flag, text) {
  const element = document.createElement("span");
  element.className = `flag ${flag.verdict}`;
  element.textContent = text;
  // Kept on one line, so that its fix fits above it.
  element.classList.toggle("short", flag.end - flag.start <= SHORT);
  Object.assign(element.dataset, { key: flag.key, category: flag.category });
  if (flag.verdict === "accepted" && flag.fix !== null) element.dataset.fix = flag.fix || "×";
  if (flag.verdict !== "open") return element;
  element.classList.toggle("doubtful", !flag.isSure);
  if (flag.isUnusual)
    element.dataset.shade = Math.min(Math.floor(flag.confidence * SHADES) + 1, SHADES);
  return element;
}

/** For each character, its flag. A rejected flag gives way to any other on its place. */
function owners(flags) {
  const owner = new Array(characters.length).fill(null);
  const rejected = flags.filter((flag) => flag.verdict === "rejected");
  for (const flag of [...rejected, ...flags.filter((flag) => flag.verdict !== "rejected")]) {
    owner.fill(flag, flag.start, flag.end);
  }
  return owner;
}

function pieces(flags, place) {
  const owner = owners(flags);
  const isPlace = (at) => Boolean(place) && place.start <= at && at < place.end;
  const nodes = [];
  for (let start = 0, end = 1; start < characters.length; end += 1) {
    if (end < characters.length && owner[end] === owner[start] && isPlace(end) === isPlace(start))
      continue;
    const text = characters.slice(start, end).join("");
    let node = owner[start] ? flagElement(owner[start], text) : document.createTextNode(text);
    if (owner[start] && owner[start].start !== start) delete node.dataset.fix;
    if (isPlace(start)) {
      const mark = document.createElement("mark");
      mark.append(node);
      node = mark;
    }
    nodes.push(node);
    start = end;
  }
  return nodes;
}

/** `place` is a span to highlight, or null. */
export function drawEssay(flags, currentKey, place) {
  // Drawing again would drop a selection that the teacher is making.
  const look = JSON.stringify([flags.map((f) => [f.key, f.verdict, f.category, f.fix]), place]);
  if (look !== drawn) essay.replaceChildren(...pieces(flags, place));
  drawn = look;
  for (const element of essay.querySelectorAll(".flag")) {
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
  return [...before.toString()].length;
}

/** The selected part of the essay without the white space around it, or null. */
export function selectedSpan() {
  const selection = getSelection();
  if (selection.isCollapsed || !essay.contains(selection.anchorNode)) return null;
  const range = selection.getRangeAt(0);
  let start = offsetOf(range.startContainer, range.startOffset);
  let end = offsetOf(range.endContainer, range.endOffset);
  while (start < end && !characters[start].trim()) start += 1;
  while (start < end && !characters[end - 1].trim()) end -= 1;
  return start < end ? { start, end } : null;
}

// The review page: which flag is current, and what each key does.
import {
  cardOf,
  choicesOf,
  drawCards,
  keepingInPlace,
  kindOf,
  scrollListTo,
  takesKind,
} from "./cards.js";
import { openCopy } from "./copy.js";
import { openBank } from "./dialogs.js";
import { editFlag, editSpan } from "./editor.js";
import { drawEssay, essay, placeAt, selectedSpan } from "./essay.js";
import { bindActions, isComposing } from "./keys.js";
import { returnAndGoOn, skip, whileHere } from "./leaving.js";
import { flushNotes, noteFields } from "./notes.js";
import { followReader } from "./reader.js";
import { recall, remember } from "./remembering.js";
import { moved, wordAt } from "./selection.js";
import * as store from "./store.js";
import { isTyping, listen, typeAt, typings } from "./typing.js";

const byId = (id) => document.getElementById(id);
const sideBySide = matchMedia("(min-width: 56rem)");
const isOpen = (flag) => flag.verdict === "open";
const sureFlags = () => store.shownFlags().filter((flag) => isOpen(flag) && flag.isSure);
const current = () => store.shownFlags().find((flag) => flag.key === currentKey);
const firstWith = (verdict) => listed().find((flag) => flag.verdict === verdict);
const order = byId("surest-first");
const selfCorrection = byId("self-correction");
const SUREST_FIRST = "kanacheck:surest-first";
const WITHHELD = `kanacheck:withheld:${location.pathname}`;
const TAP_SLACK = 6;

order.ariaPressed = String(recall(SUREST_FIRST) === "true");
// The server hears of this choice only when the essay is returned.
if (!store.isLocked() && recall(WITHHELD)) selfCorrection.checked = recall(WITHHELD) === "true";

/** In the order of the list. */
function listed() {
  const sureness = (flag) => (flag.isOwn ? -1 : flag.isSure + flag.confidence);
  const flags = store.shownFlags();
  return order.ariaPressed === "true" ? flags.sort((a, b) => sureness(b) - sureness(a)) : flags;
}

let currentKey = (firstWith("open") ?? firstWith("accepted") ?? store.shownFlags()[0])?.key;
/** A highlighted span: the place that a link names, or the words being picked. */
let place = null;
let isPicking = false;
let showsWhy = false;
/** A promise of the key of the correction that was typed last, until the server has named it. */
let typedKey = null;
/** Where the current flag was clicked. */
let clickedAt = null;

function count(element, n) {
  element.textContent = element.dataset.text.replace("{n}", n);
  element.hidden = !n || store.isLocked();
}

function draw() {
  store.hold(currentKey);
  const flags = store.shownFlags();
  const isLocked = store.isLocked();
  drawEssay(flags, currentKey, place, typings);
  drawCards(listed(), { currentKey, isLocked, showsWhy });
  count(byId("undecided"), flags.filter(isOpen).length);
  count(byId("silenced"), store.silencedCount());
  byId("no-flags").hidden = flags.length > 0;
  byId("picking").hidden = !isPicking;
  essay.classList.toggle("editable", !isLocked);
  document.querySelector(".action-bar").classList.toggle("typing", isTyping());
  selfCorrection.disabled = isLocked;
  for (const part of document.querySelectorAll("[data-self-correction]"))
    part.hidden = part.dataset.selfCorrection !== String(selfCorrection.checked);
  for (const part of document.querySelectorAll("[data-while-open]")) part.hidden = isLocked;
  for (const part of document.querySelectorAll("[data-once-returned]"))
    part.hidden = !store.isReturned();
  document.querySelector("[data-action=undo]").disabled = !store.canUndo();
  document.querySelector("[data-action=sure]").disabled = !sureFlags().length;
}

function goTo(key) {
  currentKey = key;
  place = typedKey = clickedAt = null;
  isPicking = false;
  draw();
  (cardOf(key) ?? essay).focus({ preventScroll: true });
  if (!cardOf(key)) return;
  scrollListTo(cardOf(key));
  (sideBySide.matches ? essay.querySelector(".current") : cardOf(key))?.scrollIntoView({
    block: "nearest",
  });
}

function step(by) {
  const flags = listed();
  const index = flags.findIndex((flag) => flag.key === currentKey) + by;
  goTo(flags[Math.max(0, Math.min(index, flags.length - 1))]?.key);
}

/** To the next undecided flag after this one, going round to the start. */
function goOn(from) {
  const flags = listed();
  const index = flags.findIndex((flag) => flag.key === from.key);
  const later =
    index < 0 ? flags.filter((flag) => flag.start > from.start) : flags.slice(index + 1);
  goTo((later.find(isOpen) ?? flags.find(isOpen) ?? from).key);
}

function judge(fields) {
  const flag = current();
  if (!flag || store.isLocked()) return;
  const isRemoval = flag.isOwn && fields.verdict === "rejected";
  const isSame = Object.entries(fields).every(([name, value]) => flag.value[name] === value);
  // To the teacher they are one flag. An undecided one under a correction counts as no rejection.
  const verdict = fields.verdict === "rejected" ? "rejected" : "open";
  const under = flag.under.map((other) => [other, { ...other.value, verdict }]);
  if (!isSame) store.change([[flag, isRemoval ? null : { ...flag.value, ...fields }], ...under]);
  goOn(flag);
}

async function choose(number) {
  const key = typedKey ? await typedKey : currentKey;
  const flag = store.shownFlags().find((one) => one.key === key);
  if (flag && takesKind(flag)) {
    store.change([[flag, { ...flag.value, category: kindOf(number) }]]);
    return;
  }
  const fix = key === currentKey && flag && choicesOf(flag)[number - 1];
  if (typeof fix !== "string") return;
  // The checker's fix may be of another kind than the second reader's.
  const kind = flag.isReaders && fix !== flag.fix ? { category: "" } : {};
  judge({ verdict: "accepted", fix: fix === flag.replacement ? null : fix, ...kind });
}

function acceptSure() {
  store.change(sureFlags().map((flag) => [flag, { ...flag.value, verdict: "accepted" }]));
  goTo(listed().find(isOpen)?.key ?? currentKey);
}

function allow() {
  const flag = current();
  if (!flag || flag.isOwn || store.isLocked()) return;
  const sameWords = store
    .allFlags()
    .filter((f) => f.key !== flag.key && isOpen(f) && f.written === flag.written);
  const others = flag.under.filter((f) => f.written !== flag.written);
  store.change(
    [flag, ...sameWords]
      .map((f) => [f, { ...f.value, verdict: "rejected", is_allowed: true }])
      .concat(others.map((f) => [f, { ...f.value, verdict: "rejected" }])),
  );
  goOn(flag);
}

function showPlace(span) {
  place = span;
  draw();
  essay.querySelector("mark")?.scrollIntoView({ block: "nearest" });
}

/** What the words that are being picked are for. */
let purpose = "correction";

function add(newPurpose = purpose) {
  if (store.isLocked()) return;
  purpose = newPurpose;
  const span = selectedSpan() ?? (isPicking && place);
  if (span) {
    isPicking = false;
    showPlace(span);
    editSpan(span, goTo, purpose);
  } else if (wordAt(0)) {
    isPicking = true;
    essay.focus({ preventScroll: true });
    showPlace(place ?? wordAt(0));
  }
}

function type() {
  const offset = clickedAt ?? place?.end ?? current()?.end ?? store.sentences[0]?.end - 1;
  [place, isPicking] = [null, false];
  typeAt(offset);
}

listen({
  draw,
  left: () => (typedKey ? essay.focus({ preventScroll: true }) : goTo(currentKey)),
  async sent(key) {
    [currentKey, typedKey] = [null, key];
    const found = await key;
    if (typedKey !== key) return;
    // The teacher may be typing in the next sentence, or in the comment, by now.
    if (document.activeElement === essay) goTo(found ?? firstWith("open")?.key);
    else [currentKey, typedKey] = [found, null];
    draw();
    if (cardOf(currentKey)) scrollListTo(cardOf(currentKey));
  },
});

const WORK = {
  down: () => step(1),
  up: () => step(-1),
  accept: () => judge({ verdict: "accepted" }),
  reject: () => judge({ verdict: "rejected" }),
  choose,
  sure: acceptSure,
  allow,
  add: () => add("correction"),
  praise: () => add("praise"),
  question: () => add("question"),
  type,
  copy: () => store.isLocked() || openCopy(goTo),
  order() {
    order.ariaPressed = String(order.ariaPressed !== "true");
    remember(SUREST_FIRST, order.ariaPressed);
    goTo(firstWith("open")?.key ?? currentKey);
  },
  withhold: () => selfCorrection.click(),
  edit() {
    const flag = current();
    if (flag) editFlag(flag, () => goOn(flag));
  },
  undo: () => goTo(store.undo() ?? currentKey),
  why() {
    showsWhy = !showsWhy;
    goTo(currentKey);
  },
  unsilence() {
    store.silenced.clear();
    goTo(current()?.key ?? store.shownFlags()[0].key);
  },
  comment: () => byId("comment").focus(),
  mark: () => noteFields[1]?.focus(),
  bank: () => store.isLocked() || openBank(byId("comment")),
  help: () => byId("help").showModal(),
  return: () => returnAndGoOn(selfCorrection),
};

bindActions(
  {
    ...Object.fromEntries(Object.entries(WORK).map(([name, act]) => [name, whileHere(act)])),
    next: () => skip(1),
    previous: () => skip(-1),
  },
  {
    j: "down",
    k: "up",
    a: "accept",
    x: "reject",
    e: "edit",
    s: "sure",
    l: "allow",
    w: "why",
    t: "type",
    f: "add",
    g: "praise",
    q: "question",
    v: "copy",
    o: "order",
    h: "withhold",
    u: "undo",
    "ctrl+z": "undo",
    c: "comment",
    m: "mark",
    b: "bank",
    n: "next",
    p: "previous",
    "?": "help",
    "ctrl+enter": "return",
    ...Object.fromEntries([..."123456789"].map((digit) => [digit, "choose"])),
  },
  ["down", "up"],
);

essay.addEventListener("keydown", (event) => {
  if (!isPicking || event.ctrlKey || event.metaKey) return;
  const span = moved(place, event);
  if (span) showPlace(span);
  else if (event.key === "Enter") add();
  else if (event.key === "Escape") goTo(currentKey);
  else return;
  event.preventDefault();
});
// Pressing closes an open box and moves the text, so the place is taken first.
let pressed = null;
essay.addEventListener("pointerdown", (event) => {
  const isInBox = event.target.closest("#typing");
  const key = event.target.closest(".flag:not(.current, .rejected)")?.dataset.key;
  const { clientX: x, clientY: y } = event;
  pressed = isInBox || event.button ? null : { key, x, y, ...placeAt(event) };
});
// Otherwise the browser would select all between the old layout's place and the new one's.
essay.addEventListener("mousedown", (event) => pressed && isTyping() && event.preventDefault());
essay.addEventListener("click", ({ clientX, clientY }) => {
  const was = pressed;
  pressed = null;
  if (!was || selectedSpan() || byId("editor").open) return;
  if (Math.hypot(clientX - was.x, clientY - was.y) > TAP_SLACK) return;
  [place, isPicking] = [null, false];
  if (!was.key) return typeAt(was.offset, was.isOnNext);
  goTo(was.key);
  clickedAt = was.offset;
});
// After a click on a flag, letters decide it. These keys can only mean typing, and act in the box.
byId("cards").addEventListener("keydown", ({ key }) => {
  if (clickedAt !== null && ["Backspace", "Delete"].includes(key)) type();
});
selfCorrection.addEventListener("change", () => {
  remember(WITHHELD, selfCorrection.checked);
  draw();
});
// A finger needs time to adjust its selection, so there the button opens the form.
document.addEventListener("pointerup", (event) => {
  const isMouse = event.pointerType === "mouse" && event.button === 0;
  if (isMouse && selectedSpan() && !event.target.closest("button, a, dialog")) add("correction");
});
document.querySelector("[data-action=add]").addEventListener("pointerdown", (event) => {
  if (selectedSpan()) event.preventDefault();
});
byId("cards").addEventListener("click", ({ target }) => {
  const key = target.closest(".finding")?.dataset.key;
  if (key && key !== currentKey) goTo(key);
});
byId("editor").addEventListener("close", () => {
  if (place && !isPicking && !byId("editor").open) showPlace(null);
});
noteFields.forEach((field, index) => {
  field.addEventListener("keydown", (event) => {
    const isEnter = event.key === "Enter" && field.matches("input") && !event.ctrlKey;
    if (isComposing(event) || !(isEnter || event.key === "Escape")) return;
    if (isEnter && noteFields[index + 1]) noteFields[index + 1].select();
    else goTo(currentKey);
  });
});

function followLink() {
  const offset = Number(location.hash.match(/^#at-(\d+)$/)?.[1]);
  const word = wordAt(offset);
  if (!word) return;
  const flag = store.shownFlags().find(({ start, end }) => start <= offset && offset < end);
  if (flag) goTo(flag.key);
  showPlace({ start: offset, end: flag?.start === offset ? flag.end : word.end });
}

store.onChange(draw);
addEventListener("hashchange", followLink);
document.addEventListener("visibilitychange", () => {
  if (document.hidden) flushNotes();
  else store.refresh();
});
draw();
if (currentKey) scrollListTo(cardOf(currentKey));
if (location.hash) followLink();
followReader((show) =>
  keepingInPlace(cardOf(currentKey), () => {
    // Not while a typed correction is about to become the current one.
    if (currentKey === undefined) currentKey = firstWith("open")?.key;
    show();
  }),
);

// The review page: which flag is current, and what each key does.
import { cardOf, choicesOf, drawCards, scrollListTo } from "./cards.js";
import { openBank } from "./dialogs.js";
import { editFlag, editSpan } from "./editor.js";
import { drawEssay, essay, selectedSpan } from "./essay.js";
import { bindActions, isComposing } from "./keys.js";
import { flushNotes } from "./notes.js";
import { allSaved, guardLeaving } from "./outbox.js";
import { moved, wordAt } from "./selection.js";
import * as store from "./store.js";

const byId = (id) => document.getElementById(id);
const neighbours = JSON.parse(byId("review-neighbours").textContent);
const sideBySide = matchMedia("(min-width: 56rem)");
const isOpen = (flag) => flag.verdict === "open";
const sureFlags = () => store.shownFlags().filter((flag) => isOpen(flag) && flag.isSure);
const current = () => store.shownFlags().find((flag) => flag.key === currentKey);
const firstWith = (verdict) => store.shownFlags().find((flag) => flag.verdict === verdict);

let currentKey = (firstWith("open") ?? firstWith("accepted") ?? store.shownFlags()[0])?.key;
/** A highlighted span: the place that a link names, or the words being picked. */
let place = null;
let isPicking = false;
let showsWhy = false;
let isLeaving = false;
let essaysToSkip = 0;

function count(element, n) {
  element.textContent = element.dataset.text.replace("{n}", n);
  element.hidden = !n || store.isLocked();
}

function draw() {
  const flags = store.shownFlags();
  const isLocked = store.isLocked();
  drawEssay(flags, currentKey, place);
  drawCards(flags, { currentKey, isLocked, showsWhy });
  count(byId("undecided"), flags.filter(isOpen).length);
  count(byId("silenced"), store.allFlags().length - flags.length);
  byId("no-flags").hidden = flags.length > 0;
  byId("picking").hidden = !isPicking;
  for (const part of document.querySelectorAll("[data-while-open]")) part.hidden = isLocked;
  for (const part of document.querySelectorAll("[data-once-returned]"))
    part.hidden = !store.isReturned();
  document.querySelector("[data-action=undo]").disabled = !store.canUndo();
  document.querySelector("[data-action=sure]").disabled = !sureFlags().length;
}

function goTo(key) {
  currentKey = key;
  place = null;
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
  const flags = store.shownFlags();
  const index = flags.findIndex((flag) => flag.key === currentKey) + by;
  goTo(flags[Math.max(0, Math.min(index, flags.length - 1))]?.key);
}

/** To the next undecided flag after this one, going round to the start. */
function goOn(from) {
  const open = store.shownFlags().filter(isOpen);
  goTo((open.find((flag) => flag.start > from.start) ?? open[0] ?? from).key);
}

function judge(fields) {
  const flag = current();
  if (!flag || store.isLocked()) return;
  const isRemoval = flag.isOwn && fields.verdict === "rejected";
  const isSame = Object.entries(fields).every(([name, value]) => flag.value[name] === value);
  if (!isSame) store.change([[flag, isRemoval ? null : { ...flag.value, ...fields }]]);
  goOn(flag);
}

function choose(number) {
  const flag = current();
  const fix = flag && choicesOf(flag)[number - 1];
  if (fix !== undefined) judge({ verdict: "accepted", fix: fix === flag.replacement ? null : fix });
}

function acceptSure() {
  store.change(sureFlags().map((flag) => [flag, { ...flag.value, verdict: "accepted" }]));
  goTo(store.shownFlags().find(isOpen)?.key ?? currentKey);
}

function allow() {
  const flag = current();
  if (!flag || flag.isOwn || store.isLocked()) return;
  const sameWords = store
    .allFlags()
    .filter((f) => f.key !== flag.key && isOpen(f) && f.written === flag.written);
  store.change(
    [flag, ...sameWords].map((f) => [f, { ...f.value, verdict: "rejected", is_allowed: true }]),
  );
  goOn(flag);
}

function showPlace(span) {
  place = span;
  draw();
  essay.querySelector("mark")?.scrollIntoView({ block: "nearest" });
}

function add() {
  if (store.isLocked()) return;
  const span = selectedSpan() ?? (isPicking && place);
  if (span) {
    isPicking = false;
    showPlace(span);
    editSpan(span, goTo);
  } else if (wordAt(0)) {
    isPicking = true;
    essay.focus({ preventScroll: true });
    showPlace(place ?? wordAt(0));
  }
}

async function returnAndGoOn() {
  if (store.isLocked() || !flushNotes()) return;
  setLeaving(true);
  const next = (await allSaved()) && (await store.returnEssay());
  if (next) location.assign(next);
  else setLeaving(false);
}

/** Presses add up, so that three quick ones go three essays on. */
async function skip(by) {
  const wanted = essaysToSkip + by;
  const url = wanted > 0 ? neighbours.next[wanted - 1] : neighbours.previous[-wanted - 1];
  if (!url || !flushNotes()) return;
  essaysToSkip = wanted;
  setLeaving(true);
  if (!(await allSaved())) setLeaving(false);
  else if (essaysToSkip === wanted) location.assign(url);
}

function setLeaving(value) {
  isLeaving = value;
  if (!value) essaysToSkip = 0;
  byId("review").ariaBusy = String(value);
}

const WORK = {
  down: () => step(1),
  up: () => step(-1),
  accept: () => judge({ verdict: "accepted" }),
  reject: () => judge({ verdict: "rejected" }),
  choose,
  sure: acceptSure,
  allow,
  add,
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
  mark: () => byId("mark").focus(),
  bank: () => store.isLocked() || openBank(byId("comment")),
  help: () => byId("help").showModal(),
  return: returnAndGoOn,
};
// Once the teacher has moved on, a key is not meant for this essay.
const whileHere = ([name, action]) => [name, (value) => isLeaving || action(value)];
const skipping = (by) => () => (!isLeaving || essaysToSkip) && skip(by);

bindActions(
  {
    ...Object.fromEntries(Object.entries(WORK).map(whileHere)),
    next: skipping(1),
    previous: skipping(-1),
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
    f: "add",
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
essay.addEventListener("click", ({ target }) => {
  const key = target.closest(".flag")?.dataset.key;
  if (key && !selectedSpan() && !byId("editor").open) goTo(key);
});
// A finger needs time to adjust its selection, so there the button opens the form.
document.addEventListener("pointerup", (event) => {
  const isMouse = event.pointerType === "mouse" && event.button === 0;
  if (isMouse && selectedSpan() && !event.target.closest("button, a, dialog")) add();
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
for (const field of [byId("comment"), byId("mark")]) {
  field.addEventListener("keydown", (event) => {
    const isDone = event.key === "Escape" || (event.key === "Enter" && field.id === "mark");
    if (isDone && !isComposing(event)) goTo(currentKey);
  });
}

function followLink() {
  const offset = Number(location.hash.match(/^#at-(\d+)$/)?.[1]);
  const word = wordAt(offset);
  if (!word) return;
  const flag = store.shownFlags().find(({ start, end }) => start <= offset && offset < end);
  if (flag) goTo(flag.key);
  showPlace({ start: offset, end: flag?.start === offset ? flag.end : word.end });
}

store.onChange(draw);
guardLeaving(flushNotes);
addEventListener("hashchange", followLink);
addEventListener("pageshow", () => setLeaving(false));
document.addEventListener("visibilitychange", () => {
  if (document.hidden) flushNotes();
  else store.refresh();
});
draw();
if (currentKey) scrollListTo(cardOf(currentKey));
if (location.hash) followLink();

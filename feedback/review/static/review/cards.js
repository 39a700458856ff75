// The list of flags beside the essay. The template says with data-if and data-show what goes where.
import { characters } from "./store.js";

const REACH = 14;
const list = document.getElementById("cards");
const template = document.getElementById("card").content.firstElementChild;
const categories = [...document.getElementById("editor-category").options];
const names = new Map([
  ...categories.map((option) => [option.value, option.text]),
  ...Object.entries(list.dataset),
  ["", "…"],
]);
const language = document.documentElement.lang;
const cards = new Map();

export const cardOf = (key) => cards.get(key);

/** Whether the number keys choose its kind. They do for a fix that the teacher typed. */
export const takesKind = (flag) =>
  flag.verdict === "accepted" &&
  !flag.isRemark &&
  (flag.isOwn || flag.value.fix !== null) &&
  !choicesOf(flag).length;
export const kindOf = (number) =>
  template.querySelector(`[data-kind][value="${number}"]`).dataset.kind;

/** The fixes that the number keys choose from. */
export function choicesOf(flag) {
  if (!flag.alternatives.length) return [];
  return [...new Set([flag.replacement, ...flag.alternatives])]
    .filter((fix) => fix !== null)
    .slice(0, 9);
}

function times(logRatio) {
  const notation = logRatio > 6 ? "compact" : "standard";
  return `× ${(10 ** logRatio).toLocaleString(language, { maximumSignificantDigits: 2, notation })}`;
}

const percent = (share) => share?.toLocaleString(language, { style: "percent" });

function facts(flag, { isLocked, showsWhy }) {
  const isOpen = flag.verdict === "open";
  const isScored = !flag.isClassRule && typeof flag.score === "number";
  return {
    written: flag.written,
    before: characters
      .slice(Math.max(flag.start - REACH, 0), flag.start)
      .join("")
      .split(/[。\n]/)
      .at(-1),
    after: characters
      .slice(flag.end, flag.end + REACH)
      .join("")
      .split(/[。\n]/)[0],
    fix: flag.fix,
    comment: flag.comment,
    reason: flag.reason,
    hasFix: flag.fix !== null,
    noFix: flag.fix === null,
    deletes: flag.fix === "",
    sure: isOpen && flag.isSure,
    doubtful: isOpen && !flag.isSure,
    doubtfulChecker: isOpen && !flag.isSure && !flag.isReaders,
    readers: flag.isReaders,
    readerAgrees: flag.readerAgrees,
    twoFixes: !isLocked && flag.isReaders && choicesOf(flag).length,
    accepted: flag.verdict === "accepted" && !flag.isOwn,
    repeated: flag.isRepeated,
    offer: flag.isOffer,
    kinds: !isLocked && takesKind(flag),
    rejected: flag.verdict === "rejected" && !flag.is_allowed,
    allowed: flag.verdict === "rejected" && flag.is_allowed,
    classRule: flag.is_rule,
    own: flag.isOwn,
    found: !flag.isOwn,
    editable: !isLocked,
    choices: !isLocked && choicesOf(flag).length,
    why: showsWhy && !flag.isOwn,
    byClassRule: flag.isClassRule && !flag.isOffer,
    unusual: flag.isUnusual,
    scored: isScored,
    ratios: isScored && Boolean(flag.forward || flag.backward),
    rule: flag.ruleTitle || flag.rule,
    forward: times(flag.forward),
    backward: times(flag.backward),
    score: percent(flag.score),
    threshold: percent(flag.threshold),
  };
}

function choiceButton(fix, index, deleteLabel) {
  const button = Object.assign(document.createElement("button"), {
    type: "button",
    className: "button small",
    value: index + 1,
  });
  button.dataset.action = "choose";
  const key = Object.assign(document.createElement("kbd"), {
    textContent: index + 1,
    ariaHidden: "true",
  });
  button.append(key, fix || deleteLabel);
  return button;
}

function newCard(flag) {
  const card = template.cloneNode(true);
  card.dataset.key = flag.key;
  const row = card.querySelector(".alternatives");
  row.append(...choicesOf(flag).map((fix, index) => choiceButton(fix, index, row.dataset.delete)));
  const link = card.querySelector("[data-reference]");
  if (flag.ruleTitle) link.href = `${link.dataset.reference}#${flag.rule}`;
  return card;
}

function fill(card, flag, options) {
  const known = facts(flag, options);
  card.className = `card finding ${flag.verdict}`;
  card.classList.toggle("doubtful", known.doubtful);
  card.ariaCurrent = String(flag.key === options.currentKey);
  for (const part of card.querySelectorAll("[data-if]")) part.hidden = !known[part.dataset.if];
  for (const part of card.querySelectorAll("[data-show]"))
    part.textContent = known[part.dataset.show] || "";
  card.querySelector("[data-action=why]").ariaExpanded = String(options.showsWhy);
  const category = card.querySelector(".category");
  category.dataset.category = flag.category;
  category.textContent = names.get(flag.category) ?? flag.category;
  for (const button of card.querySelectorAll("[data-kind]"))
    button.ariaPressed = String(button.dataset.kind === flag.category);
}

/** Cards stay in place from one drawing to the next, so that focus and clicks are not lost. */
export function drawCards(flags, options) {
  const keys = new Set(flags.map((flag) => flag.key));
  for (const [key, card] of cards) {
    if (keys.has(key)) continue;
    card.remove();
    cards.delete(key);
  }
  flags.forEach((flag, index) => {
    if (!cards.has(flag.key)) cards.set(flag.key, newCard(flag));
    const [card, there] = [cards.get(flag.key), list.children[index] ?? null];
    if (card !== there) list.insertBefore(card, there);
    fill(card, flag, options);
  });
}

/** Scrolls the list alone, which `scrollIntoView` cannot: the page must stay on the essay. */
export function scrollListTo(card) {
  const glimpse = 48;
  const showsEnd = card.offsetTop + card.offsetHeight + glimpse - list.clientHeight;
  list.scrollTop = Math.min(Math.max(list.scrollTop, showsEnd), card.offsetTop - 2);
}

/** Cards that `change` puts in above this one must not move it from under the pointer. */
export function keepingInPlace(card, change) {
  const top = () => card?.getBoundingClientRect().top ?? 0;
  const was = top();
  change();
  if (!card?.isConnected) return;
  list.scrollTop += top() - was;
  if (was > 0 && was < innerHeight) scrollBy(0, top() - was);
}

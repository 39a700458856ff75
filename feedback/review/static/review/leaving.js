// Going on to another essay, once all the work on this one is saved.
import { hasUnsentCopy } from "./copy.js";
import { flushNotes } from "./notes.js";
import { allSaved, guardLeaving } from "./outbox.js";
import * as store from "./store.js";
import { flushTyping } from "./typing.js";

const neighbours = JSON.parse(document.getElementById("review-neighbours").textContent);
const flush = () => flushTyping() && flushNotes();

let isLeaving = false;
let essaysToSkip = 0;

/** Once the teacher has moved on, a key is not meant for this essay. */
export const whileHere = (action) => (value) => isLeaving || action(value);

/** `selfCorrection` is the checkbox, which may change while the work is being saved. */
export async function returnAndGoOn(selfCorrection) {
  if (store.isLocked() || !flush()) return;
  setLeaving(true);
  const next =
    (await allSaved()) && flushTyping() && (await store.returnEssay(selfCorrection.checked));
  if (next) location.assign(next);
  else setLeaving(false);
}

/** Presses add up, so that three quick ones go three essays on. */
export async function skip(by) {
  if (isLeaving && !essaysToSkip) return;
  const wanted = essaysToSkip + by;
  const url = wanted > 0 ? neighbours.next[wanted - 1] : neighbours.previous[-wanted - 1];
  if (!url || !flush()) return;
  essaysToSkip = wanted;
  setLeaving(true);
  if (!(await allSaved()) || !flushTyping()) setLeaving(false);
  else if (essaysToSkip === wanted) location.assign(url);
}

function setLeaving(value) {
  isLeaving = value;
  if (!value) essaysToSkip = 0;
  document.getElementById("review").ariaBusy = String(value);
}

guardLeaving(() => flush() && !hasUnsentCopy());
addEventListener("pageshow", () => setLeaving(false));

// The review as the teacher sees it: what the server holds, with the changes still on their way.
// state.py describes the keys and values, and changes.py the changes.
import { isIdle, post, send, sendSeveral, showProblem } from "./outbox.js";

const page = document.getElementById("review").dataset;
const data = JSON.parse(document.getElementById("review-data").textContent);
const listeners = [];
const pending = [];
const history = [];
let saved = data.state;
let heldKey = null;

/** The essay by code point, which is what offsets count. */
export const characters = [...data.text];
export const sentences = data.sentences.map(([start, end]) => ({ start, end }));
export const silenced = new Set(data.silenced);
export const isReturned = () => saved.returned;
export const isLocked = () => saved.returned || "archived" in page;
export const readerStatus = () => saved.reader;
export const canUndo = () => history.length > 0;
export const onChange = (listener) => listeners.push(listener);

function announce() {
  for (const listener of listeners) listener();
}

export function values() {
  const changed = pending.flat().map(({ key, after }) => [key, after]);
  return { ...saved.values, ...Object.fromEntries(changed) };
}

/** Every flag, hidden ones too, in order of place. */
export function allFlags() {
  return Object.entries(values())
    .filter(([, value]) => value?.verdict)
    .map(([key, value]) => flagOf(key, value))
    .filter(Boolean)
    .sort((a, b) => a.start - b.start || a.end - b.end);
}

export const overlap = (one, other) => one.start < other.end && other.start < one.end;

/** An undecided flag under a correction is not rejected, but there is nothing left to decide. */
export function shownFlags() {
  const flags = allFlags();
  const corrected = new Uint8Array(characters.length);
  for (const { verdict, isRemark, start, end } of flags)
    if (verdict === "accepted" && !isRemark) corrected.fill(1, start, end);
  const isHidden = ({ key, start, end }) =>
    silenced.has(key) || corrected.subarray(start, end).includes(1);
  return withOneFlagAPlace(flags.filter((flag) => flag.verdict !== "open" || !isHidden(flag)));
}

/** The second reader's flag stands for the checker's on the same words, which it has as `under`. */
function withOneFlagAPlace(flags) {
  const readers = new Array(characters.length);
  for (const flag of flags) if (flag.isReaders) readers.fill(flag, flag.start, flag.end);
  const gone = new Set();
  for (const flag of flags.filter((one) => !one.isOwn && !one.isReaders)) {
    for (const over of new Set(readers.slice(flag.start, flag.end).filter(Boolean))) {
      if (over.verdict !== flag.verdict) continue;
      over.under.push(flag);
      gone.add(flag.key === heldKey ? over : flag);
    }
  }
  return flags.filter((flag) => !gone.has(flag));
}

/** The flag that the teacher is on keeps its place until she leaves it, whatever arrives. */
export function hold(key) {
  heldKey = key;
}

export const silencedCount = () =>
  allFlags().filter((flag) => silenced.has(flag.key) && flag.verdict === "open").length;

export function flagOf(key, value) {
  const [source, start, end] = key.split("-");
  const isOwn = source !== "flag";
  const finding = isOwn
    ? { start: Number(start), end: Number(end), replacement: null, alternatives: [] }
    : saved.findings[key];
  if (!finding) return null;
  const written = characters.slice(finding.start, finding.end).join("");
  const fix = value.fix === written ? null : (value.fix ?? finding.replacement);
  const isAsSaved = saved.values[key]?.fix === value.fix;
  return {
    ...finding,
    ...value,
    key,
    value,
    isOwn,
    under: [],
    written,
    fix,
    isRemark: source === "remark",
    reason: (fix === finding.replacement && finding.message) || (isAsSaved && saved.reasons[key]),
    isRepeated: saved.repeated.includes(key),
  };
}

function adopt(state, expectedVersion) {
  if (!state) return;
  if (state.version > expectedVersion) showProblem("elsewhere");
  saved = state;
}

/** Shows the changes at once, and takes them away again if the server refuses them. */
export function save(changes, done) {
  pending.push(changes);
  send(
    page.changeUrl,
    () => ({ changes }),
    (reply) => {
      pending.shift();
      adopt(reply.state, reply.ok ? saved.version + Math.sign(changes.length) : Infinity);
      done?.(Boolean(reply.ok));
      announce();
    },
  );
  announce();
}

/**
 * One step for undo. Each edit is a flag as the teacher saw it, and its new value, or null to
 * remove it.
 */
export function change(edits, onRefusal) {
  if (isLocked() || !edits.length) return;
  const step = edits.map(([flag, after]) => ({
    key: flag.key,
    before: flag.isNew ? null : flag.value,
    after,
  }));
  history.push(step);
  save(step, (isSaved) => {
    if (isSaved) return;
    if (history.includes(step)) history.splice(history.indexOf(step), 1);
    onRefusal?.();
  });
}

/**
 * Some typing, or a corrected copy. The server works out its changes, which are one step for undo.
 * `done` gets the reply, with those changes if they were saved.
 */
export function correct(typed, done) {
  const step = Object.assign([], { isPending: true });
  history.push(step);
  async function steps(request) {
    const found = await request(page.workOutUrl, typed);
    if (!found.changes?.length) return found;
    return {
      ...(await request(page.changeUrl, { changes: found.changes })),
      changes: found.changes,
    };
  }
  sendSeveral(steps, (reply) => {
    adopt(reply.state, reply.ok ? saved.version + 1 : Infinity);
    step.isPending = false;
    if (reply.ok) step.push(...reply.changes);
    if (!step.length && history.includes(step)) history.splice(history.indexOf(step), 1);
    done(reply);
    if (step.isUndone) reverse(step);
    announce();
  });
  announce();
}

function reverse(step) {
  save(step.map(({ key, before, after }) => ({ key, before: after, after: before })));
}

/** Returns the key of the first flag that it changed back. */
export function undo() {
  const step = !isLocked() && history.pop();
  if (!step) return null;
  if (step.isPending) step.isUndone = true;
  else reverse(step);
  return step[0]?.key;
}

/** Like `refresh`, but it says nothing, and drops its reply if the teacher has acted meanwhile. */
export async function refreshQuietly(isWelcome, around) {
  const before = saved;
  const { reply } = await post(page.changeUrl, { changes: [] });
  if (!reply?.state || saved !== before || !isIdle() || !isWelcome()) return;
  adopt(reply.state, saved.version);
  around(announce);
}

export function refresh() {
  if (isIdle() && !isLocked()) save([]);
}

/** Resolves to the address to go on to, or to nothing if the essay was not returned. */
export function returnEssay(isForSelfCorrection) {
  return new Promise((resolve) => {
    send(
      page.returnUrl,
      () => ({ version: saved.version, self_correction: isForSelfCorrection }),
      (reply) => {
        adopt(reply.state, Infinity);
        announce();
        resolve(reply.next);
      },
    );
  });
}

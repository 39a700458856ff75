// The page of shared errors: one key settles a flag in every essay.
import { bindActions } from "./keys.js";
import { guardLeaving, send, showProblem } from "./outbox.js";

const page = document.getElementById("groups");
const groups = [...page.children];
const undoButton = document.querySelector("[data-action=undo]");
const history = [];
/** The flags that each group's verdict has reached, so that undo touches no others. */
const reached = new Map();
let current;

function select(group) {
  current = group ?? current;
  for (const other of groups) other.ariaCurrent = String(other === current);
}

function goTo(group) {
  select(group);
  current.focus({ preventScroll: true });
  current.scrollIntoView({ block: "nearest" });
}

function show(group, verdict) {
  group.dataset.verdict = verdict;
  for (const box of group.querySelectorAll("[type=checkbox]")) box.disabled = verdict !== "open";
  undoButton.disabled = !history.length;
}

const ticked = (group) => [...group.querySelectorAll(":checked")].map((box) => Number(box.value));

function move(group, before, after) {
  let flags = ticked(group);
  show(group, after);
  function data() {
    if (before !== "open") flags = reached.get(group) ?? [];
    return { flags, before, after };
  }
  send(page.dataset.url, data, (reply) => {
    if (!reply.ok) return show(group, before);
    reached.set(group, reply.moved);
    if (reply.moved.length < flags.length) showProblem("skipped");
  });
}

function judge(verdict) {
  const before = current.dataset.verdict;
  if (before !== verdict && ticked(current).length) {
    history.push([current, before]);
    move(current, before, verdict);
  }
  const onward = groups.slice(groups.indexOf(current) + 1);
  goTo(onward.find((group) => group.dataset.verdict === "open"));
}

function undo() {
  if (!history.length) return;
  const [group, verdict] = history.pop();
  move(group, group.dataset.verdict, verdict);
  goTo(group);
}

page.addEventListener("click", (event) => select(event.target.closest(".group")));
page.addEventListener("focusin", (event) => select(event.target.closest(".group")));
bindActions(
  {
    down: () => goTo(groups[groups.indexOf(current) + 1]),
    up: () => goTo(groups[groups.indexOf(current) - 1]),
    accept: () => judge("accepted"),
    reject: () => judge("rejected"),
    undo,
    onward: () => document.getElementById("onward").click(),
  },
  {
    j: "down",
    k: "up",
    a: "accept",
    x: "reject",
    u: "undo",
    "ctrl+z": "undo",
    "ctrl+enter": "onward",
  },
  ["down", "up"],
);
guardLeaving();
select(groups[0]);

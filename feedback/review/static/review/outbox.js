// Sends a page's changes one at a time and in order, so that the page never waits for the server.
const RETRY_MS = 2000;
const TIMEOUT_MS = 40000;
const PASSING_FAULTS = { 0: "offline", 401: "signed-out", 403: "signed-out", 502: "offline", 503: "offline", 504: "offline" };

const problem = document.getElementById("problem");
const saving = document.getElementById("saving");
let last = Promise.resolve();
let waiting = 0;
let refusals = 0;

export function showProblem(kind, text) {
  for (const line of problem.children) line.hidden = line.dataset.problem !== kind;
  if (text) problem.querySelector("[data-problem=refused]").textContent = text;
  problem.hidden = !kind;
}

async function post(url, data) {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";
  try {
    const response = await fetch(url, {
      method: "POST",
      // With HX-Request, an expired login is a 401 and not the sign-in page.
      headers: { "Content-Type": "application/json", "X-CSRFToken": token, "HX-Request": "true" },
      body: JSON.stringify(data),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const isJson = response.headers.get("Content-Type") === "application/json";
    return { status: response.status, reply: isJson ? await response.json() : {} };
  } catch {
    return { status: 0 };
  }
}

async function deliver(url, data) {
  let { status, reply } = await post(url, data);
  while (status in PASSING_FAULTS) {
    showProblem(PASSING_FAULTS[status]);
    await new Promise((resume) => setTimeout(resume, RETRY_MS));
    ({ status, reply } = await post(url, data));
    if (status === 200) showProblem(null);
  }
  if (status === 200) return { ...reply, ok: true };
  refusals += 1;
  showProblem(reply.problem ? "refused" : "failed", reply.problem);
  return reply;
}

/** `data()` is read when its turn comes. `done(reply)` runs before the next request starts. */
export function send(url, data, done) {
  // A message stays while quick keys are still being sent, or nobody would see it.
  if (!waiting) showProblem(null);
  waiting += 1;
  saving.textContent = saving.dataset.saving;
  last = last.then(async () => {
    const reply = await deliver(url, data());
    waiting -= 1;
    if (!waiting) saving.textContent = reply.ok ? saving.dataset.saved : saving.dataset.unsaved;
    done(reply);
  }).catch(reportError);
}

export const isIdle = () => !waiting;

/** Waits for all that has been sent. False if any of it was refused. */
export async function allSaved() {
  const before = refusals;
  while (waiting) await last;
  return refusals === before;
}

/** Leaving waits for the saving, and closing the tab asks first. `flush` sends what is left. */
export function guardLeaving(flush = () => true) {
  addEventListener("beforeunload", (event) => {
    if (!flush() || waiting) event.preventDefault();
  });
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]:not([target], [href^='#'])");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    flush();
    if (!waiting) return;
    event.preventDefault();
    if (await allSaved()) location.assign(link.href);
  });
}

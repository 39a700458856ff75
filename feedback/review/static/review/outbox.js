// Sends a page's changes one at a time and in order, so that the page never waits for the server.
const RETRY_MS = 2000;
const TIMEOUT_MS = 40000;
const READING_MS = 8000;
const REACTION_MS = 1500;
const PASSING_FAULTS = {
  0: "offline",
  401: "signed-out",
  403: "signed-out",
  502: "offline",
  503: "offline",
  504: "offline",
};

const problem = document.getElementById("problem");
const saving = document.getElementById("saving");
let last = Promise.resolve();
let waiting = 0;
let shownAt = -Infinity;
let refusedAt = -Infinity;

export function showProblem(kind, text) {
  for (const line of problem.children) line.hidden = line.dataset.problem !== kind;
  if (text) problem.querySelector("[data-problem=refused]").textContent = text;
  problem.hidden = !kind;
  shownAt = performance.now();
}

export async function post(url, data) {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";
  try {
    const response = await fetch(url, {
      method: "POST",
      // With HX-Request, an expired login is a 401 and not the sign-in page.
      headers: { "Content-Type": "application/json", "X-CSRFToken": token, "HX-Request": "true" },
      body: JSON.stringify(data),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (response.headers.has("Kanacheck-Answer")) {
      return { status: response.status, reply: await response.json() };
    }
    // A Wi-Fi network's or a proxy's own page answered, and the site has not heard.
    const isStranger = response.ok || response.redirected || response.status === 511;
    return { status: isStranger ? 0 : response.status, reply: {} };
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
  refusedAt = performance.now();
  showProblem(reply.problem ? "refused" : "failed", reply.problem);
  return reply;
}

/** `data()` is read when its turn comes. `done(reply)` runs before the next request starts. */
export function send(url, data, done) {
  sendSeveral((request) => request(url, data()), done);
}

/** `steps(request)` may make several requests, with nothing between them. It gives the last reply. */
export function sendSeveral(steps, done) {
  // The next quick key must not wipe a message before it has been read.
  if (!waiting && performance.now() > shownAt + READING_MS) problem.hidden = true;
  waiting += 1;
  saving.textContent = saving.dataset.saving;
  last = last
    .then(async () => {
      const reply = await steps(deliver);
      waiting -= 1;
      if (!waiting) saving.textContent = reply.ok ? saving.dataset.saved : saving.dataset.unsaved;
      done(reply);
    })
    .catch(reportError);
}

export const isIdle = () => !waiting;

/** Waits for all that has been sent. False after a refusal that the teacher cannot have seen. */
export async function allSaved() {
  const seenUpTo = performance.now() - REACTION_MS;
  while (waiting) await last;
  return refusedAt < seenUpTo;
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

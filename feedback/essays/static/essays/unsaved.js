// Text that has not reached the server yet. It is in the browser's storage for that long only.
// A record is { text, revision, sending }: `sending` went out and may or may not have arrived.
const PREFIX = "kanacheck:unsaved:";
const own = `${PREFIX}${document.querySelector('meta[name="writer"]').content}:`;
// Browsers refuse to finish a larger request than 64 KB after its page has closed.
const KEEPALIVE_LENGTH = 15000;

function withStorage(use, otherwise) {
  try {
    return use(localStorage);
  } catch {
    return otherwise; // Storage is full or forbidden.
  }
}

function keys() {
  return withStorage(Object.keys, []).filter((key) => key.startsWith(PREFIX));
}

export function recall(url) {
  return withStorage((storage) => JSON.parse(storage.getItem(own + url)), null);
}

/** False if the browser would not store it. */
export function remember(url, record) {
  return withStorage(
    (storage) => storage.setItem(own + url, JSON.stringify(record)) ?? true,
    false,
  );
}

export function forget(url) {
  withStorage((storage) => storage.removeItem(own + url));
}

export function forgetOtherPeoples() {
  for (const key of keys()) if (!key.startsWith(own)) localStorage.removeItem(key);
}

export function unsavedUrls() {
  return keys()
    .filter((key) => key.startsWith(own))
    .map((key) => key.slice(own.length));
}

/** Signing in again changes the token, so the copy in the page may be stale. */
function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";
}

/** The server's reply with its `status`, which is 0 if none came. */
export async function send(url, text, revision) {
  const body = new FormData();
  body.set("text", text);
  body.set("revision", revision);
  try {
    const response = await fetch(url, {
      method: "POST",
      body,
      // With HX-Request, an expired login gets 401 in place of the sign-in page.
      headers: { "X-CSRFToken": csrfToken(), "HX-Request": "true" },
      keepalive: text.length < KEEPALIVE_LENGTH,
      signal: AbortSignal.timeout?.(20000),
    });
    const isJson = response.headers.get("Content-Type") === "application/json";
    const reply = isJson ? await response.json() : {};
    // A Wi-Fi network's own page answered.
    if (response.ok && !Number.isInteger(reply.revision)) return { status: 0 };
    return { ...reply, status: response.status };
  } catch {
    return { status: 0 };
  }
}

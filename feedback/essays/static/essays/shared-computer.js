// On every page: one student's unsaved text must not be left for the next at this computer.
import { forget, forgetOtherPeoples, recall, send, unsavedUrls } from "./unsaved.js";

const { signOutUrl, warning } = document.querySelector('meta[name="writer"]').dataset;

/** True when nothing is left to lose. */
async function deliver(url) {
  let { text, revision, sending } = recall(url) ?? {};
  for (const version of [sending, text].filter((each) => typeof each === "string")) {
    const reply = await send(url, version, revision);
    if (reply.status !== 200) return false;
    revision = reply.revision;
  }
  return true;
}

async function signOut(form) {
  const delivered = await Promise.all(unsavedUrls().map(deliver));
  if (delivered.includes(false) && !confirm(warning)) return;
  document.dispatchEvent(new Event("signing-out"));
  unsavedUrls().forEach(forget);
  form.submit();
}

forgetOtherPeoples();
document.addEventListener("submit", (event) => {
  if (event.target.getAttribute("action") !== signOutUrl || !unsavedUrls().length) return;
  event.preventDefault();
  signOut(event.target);
});

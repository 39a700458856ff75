// The reading aids in review. Each is fetched when it is switched on, and none takes a key.
const aids = document.getElementById("aids");
const kanjiSwitch = document.getElementById("kanji-switch");
const KANJI_IS_ON = "kanacheck:in-kanji";

function show(button, isOn) {
  const panel = document.getElementById(button.getAttribute("aria-controls"));
  button.ariaPressed = String(isOn);
  panel.hidden = !isOn;
  // Afresh each time: a verdict changes which words are converted.
  if (isOn)
    return htmx.ajax("GET", button.dataset.url, { source: panel, target: panel }).then(
      () => panel,
      () => null,
    );
}

// A browser may refuse storage, and then the switch is simply not remembered.
function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

async function toggle(button) {
  const isOn = button.ariaPressed !== "true";
  if (button === kanjiSwitch) withStorage((storage) => storage.setItem(KANJI_IS_ON, isOn));
  const panel = await show(button, isOn);
  if (document.activeElement === button) panel?.scrollIntoView({ block: "nearest" });
}

aids.addEventListener("click", ({ target }) => {
  const button = target.closest("button[aria-controls]");
  if (button) toggle(button);
  // Following the same link again changes nothing, so the page would not show its place.
  if (target.closest("a")?.href === location.href) dispatchEvent(new HashChangeEvent("hashchange"));
});
aids.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !event.isComposing)
    event.target.closest(".chooser")?.querySelector(".cancel").click();
});
if (withStorage((storage) => storage.getItem(KANJI_IS_ON)) === "true") show(kanjiSwitch, true);

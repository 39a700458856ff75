// The furigana switch. The `optional_furigana` filter keeps the other form in a <template>.
const KEY = "kanacheck:furigana";
const button = document.getElementById("furigana-switch");

function show() {
  const state = button.getAttribute("aria-pressed") === "true" ? "on" : "off";
  for (const words of document.querySelectorAll(
    `[data-furigana]:not([data-furigana="${state}"])`,
  )) {
    const spare = words.querySelector("template");
    const other = [...spare.content.childNodes];
    spare.remove();
    spare.content.replaceChildren(...words.childNodes);
    words.replaceChildren(...other, spare);
    words.dataset.furigana = state;
  }
}

function choose(wanted) {
  button.setAttribute("aria-pressed", wanted);
  show();
}

document.addEventListener("htmx:afterSwap", show);
button.addEventListener("click", () => choose(button.getAttribute("aria-pressed") !== "true"));
try {
  choose(localStorage.getItem(KEY) === "true");
  button.addEventListener("click", () =>
    localStorage.setItem(KEY, button.getAttribute("aria-pressed")),
  );
} catch {
  // Without storage, the choice lasts for this page.
}

// Single-key commands, and the buttons that do the same.
const FIELDS = "input:not([type=checkbox]), textarea, select, [contenteditable]";

/** Safari ends a composition before the key that ends it, and then reports key 229. */
export const isComposing = (event) => event.isComposing || event.keyCode === 229;

/** The key's name. An IME or a kana layout hides the letter, so then its place decides. */
export function keyOf(event) {
  const isHidden = event.key === "Process" || /[^\x20-\x7e]/.test(event.key);
  const key = isHidden ? event.code.replace(/^(Key|Digit)/, "") : event.key;
  return (event.ctrlKey || event.metaKey ? "ctrl+" : "") + key.toLowerCase();
}

/**
 * `keys` names an action for each key, as does `data-action` for a button.
 * Only the `repeatable` ones go on while a key is held, so that none decides unseen flags.
 */
export function bindActions(actions, keys, repeatable) {
  document.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.altKey || event.isComposing || !event.key) return;
    if (document.querySelector("dialog[open]")) return;
    const key = keyOf(event);
    if (event.target.matches(FIELDS) && (isComposing(event) || key !== "ctrl+enter")) return;
    if (!Object.hasOwn(keys, key)) return;
    event.preventDefault();
    if (!event.repeat || repeatable.includes(keys[key])) actions[keys[key]](key);
  });
  document.addEventListener("click", (event) => {
    const button = event.target.closest("button[data-action]");
    if (button) actions[button.dataset.action]?.(button.value);
  });
}

// A number key picks an option, and Enter checks the answer.
const form = document.getElementById("ask");
const options = [...form.querySelectorAll(".option input")];

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
  // By position, because a Japanese input method or a French layout changes what the key types.
  const option = options[event.code.match(/^(?:Digit|Numpad)([1-9])$/)?.[1] - 1];
  if (!option) return;
  event.preventDefault();
  option.focus();
  option.click();
});

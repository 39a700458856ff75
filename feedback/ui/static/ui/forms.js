// Buttons beside fields: data-show-password="id" shows a password, and data-copy="id" copies a value.
function showPassword(button) {
  const field = document.getElementById(button.dataset.showPassword);
  const show = field.type === "password";
  field.type = show ? "text" : "password";
  button.setAttribute("aria-pressed", show);
}

async function copy(button) {
  const field = document.getElementById(button.dataset.copy);
  field.select();
  // A classroom's plain http has no navigator.clipboard.
  if (navigator.clipboard) await navigator.clipboard.writeText(field.value);
  else if (!document.execCommand("copy")) return;
  button.textContent = button.dataset.copied;
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (button?.dataset.showPassword) showPassword(button);
  if (button?.dataset.copy) copy(button);
});

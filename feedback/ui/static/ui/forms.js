// Buttons beside fields (data-show-password="id" and data-copy="id"), and double clicks on Submit.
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

// A double click would make two classes or two accounts. The wait ends by itself, because a
// download or a failed request leaves the page where it is.
const justPressed = new WeakSet();
window.addEventListener("submit", (event) => {
  const button = event.submitter;
  if (event.defaultPrevented || !button) return;
  if (justPressed.has(button)) return event.preventDefault();
  justPressed.add(button);
  setTimeout(() => justPressed.delete(button), 2000);
});

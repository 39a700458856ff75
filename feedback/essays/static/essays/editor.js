const editor = document.querySelector(".editor");
const count = document.getElementById("count");
let submitting = false;

function showCount() {
  // Spreading counts 𠮷 as one character, where `length` counts two.
  count.textContent = [...editor.value.replace(/\s/g, "")].length;
}

showCount();
editor.addEventListener("input", showCount);
editor.form.addEventListener("submit", () => (submitting = true));
addEventListener("beforeunload", (event) => {
  if (!submitting && editor.value !== editor.defaultValue) event.preventDefault();
});

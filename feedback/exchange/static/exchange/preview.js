// The teacher's choice of a student for each row of an import.
const form = document.getElementById("matching");
const lists = [...form.querySelectorAll("select")];
const students = document.getElementById("students").content;
const filled = new WeakSet();

// The class is sent once, and copied into a list only when that list is used.
function fill({ target: list }) {
  if (!list.matches("select") || filled.has(list)) return;
  filled.add(list);
  const chosen = list.value;
  list.querySelector("option:not([value=''], [value='new'])")?.remove();
  list.append(students.cloneNode(true));
  list.value = chosen;
}

function showCount() {
  const count = lists.filter((list) => list.value).length;
  document.getElementById("chosen").textContent = count;
  document.getElementById("confirm").disabled = count === 0;
}

document.getElementById("make-accounts")?.addEventListener("click", () => {
  for (const list of lists) {
    const isUnmatched = !list.value && !list.closest(".set-aside");
    if (isUnmatched && list.querySelector("[value='new']")) list.value = "new";
  }
  showCount();
});
form.addEventListener("pointerdown", fill);
form.addEventListener("focusin", fill);
form.addEventListener("change", showCount);
showCount();

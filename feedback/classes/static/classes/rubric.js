// A rubric's rows: one empty one is shown after the last that is filled in.
const FEWEST = 3;
const rows = [...document.querySelectorAll(".criterion:has(input)")];
const inputsOf = (row) => [...row.querySelectorAll("input")];

function showRows() {
  const last = rows.findLastIndex((row) => inputsOf(row).some((input) => input.value));
  rows.forEach((row, index) => {
    row.hidden = index >= Math.max(last + 2, FEWEST);
  });
}

document.getElementById("earlier-rubric")?.addEventListener("change", ({ target }) => {
  if (!target.value) return;
  const rubric = JSON.parse(target.value);
  rows.forEach((row, index) => {
    const [name, points] = inputsOf(row);
    [name.value, points.value] = rubric[index] ?? ["", ""];
  });
  showRows();
});
document.querySelector("[data-marking=rubric]").addEventListener("input", showRows);
showRows();

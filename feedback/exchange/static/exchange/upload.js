// Refuses too large an upload at once, instead of after minutes of sending it.
const chooser = document.querySelector("[data-most-bytes]");

chooser?.addEventListener("change", () => {
  const { mostBytes, mostFiles, tooMuch } = chooser.dataset;
  const bytes = [...chooser.files].reduce((sum, file) => sum + file.size, 0);
  const fits = bytes <= Number(mostBytes) && chooser.files.length <= Number(mostFiles);
  chooser.setCustomValidity(fits ? "" : tooMuch);
  if (!fits) chooser.reportValidity();
});

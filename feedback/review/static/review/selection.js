// Selecting words in the essay opens the form for an error that the checker missed.
const form = document.getElementById("missed-error");

/** The server counts code points; the DOM counts UTF-16 units. */
function offsetIn(essay, node, offset) {
  const before = document.createRange();
  before.selectNodeContents(essay);
  const side = before.comparePoint(node, offset);
  if (side < 0) return 0;
  if (side === 0) before.setEnd(node, offset);
  return [...before.toString()].length;
}

function offerSelection() {
  const essay = document.getElementById("essay");
  const selection = getSelection();
  if (selection.isCollapsed || !essay.contains(selection.anchorNode)) return;
  const range = selection.getRangeAt(0);
  const start = offsetIn(essay, range.startContainer, range.startOffset);
  const end = offsetIn(essay, range.endContainer, range.endOffset);
  if (start === end) return;
  const fields = form.elements;
  fields.start.value = start;
  fields.end.value = end;
  fields.written.value = fields.fix.value = [...essay.textContent].slice(start, end).join("");
  form.hidden = false;
}

if (form) {
  document.addEventListener("selectionchange", offerSelection);
  form.addEventListener("reset", () => (form.hidden = true));
  form.addEventListener("htmx:afterRequest", (event) => {
    if (event.detail.xhr.status === 200) form.reset();
  });
}

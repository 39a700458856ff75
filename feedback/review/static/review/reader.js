// Brings in the second reader's flags while the review is open, and says how far it has got.
import { isLocked, onChange, readerStatus, refreshQuietly } from "./store.js";

const WAIT_MS = { reading: 2000, down: 8000 };
let isPressing = false;

addEventListener("pointerdown", () => {
  isPressing = true;
});
for (const name of ["pointerup", "pointercancel", "blur"])
  addEventListener(name, () => {
    isPressing = false;
  });

/** Drawing the essay again would drop a selection, or a click that has begun. */
function isWelcome() {
  const selection = getSelection();
  const isSelecting =
    !selection.isCollapsed && document.getElementById("essay").contains(selection.anchorNode);
  return !isPressing && !isSelecting;
}

function showStatus() {
  for (const line of document.getElementById("reader-status").children)
    line.hidden = line.dataset.status !== readerStatus();
}

/** `around(draw)` must call `draw`. */
export async function followReader(around) {
  showStatus();
  onChange(showStatus);
  while (readerStatus() in WAIT_MS && !isLocked()) {
    if (!document.hidden) await refreshQuietly(isWelcome, around);
    await new Promise((resume) => setTimeout(resume, WAIT_MS[readerStatus()]));
  }
}

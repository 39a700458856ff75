// Underlines for a textarea, drawn on a copy of its text that lies behind it.
// The textarea itself is never touched, so the IME, the caret and undo work as they always do.
const CONTEXT_LENGTH = 3;

/** The one stretch that differs: it was `start` to `end`, and is now `start` to `newEnd`. */
function difference(before, after) {
  let [start, end, newEnd] = [0, before.length, after.length];
  while (start < end && start < newEnd && before[start] === after[start]) start++;
  while (end > start && newEnd > start && before[end - 1] === after[newEnd - 1]) {
    end--;
    newEnd--;
  }
  return { start, end, newEnd };
}

/** Where a mark starts after an edit, or -1 if the edit changed its words. */
function startAfter(edit, mark, before, after) {
  const touching = edit.start === edit.end ? 1 : 0; // Adding a particle beside it may be the fix.
  if (mark.end + touching <= edit.start) return mark.start;
  if (mark.start - touching >= edit.end) return mark.start + edit.newEnd - edit.end;
  // A paste or a restored text can differ at both ends and be the same around the mark.
  const left = Math.max(0, mark.start - CONTEXT_LENGTH);
  const words = before.slice(left, mark.end + CONTEXT_LENGTH);
  const found = after.indexOf(words, Math.max(0, Math.min(left, edit.start)));
  const within = edit.start < mark.start && mark.end < edit.end && found < edit.newEnd;
  return within && found >= 0 ? found + mark.start - left : -1;
}

export class Underlines {
  #editor;
  #mirror;
  #text = "";
  #marks = [];

  constructor(editor, mirror) {
    this.#editor = editor;
    this.#mirror = mirror;
    editor.addEventListener("input", () => this.#follow());
  }

  /** Underline these notes, which were made on `text`. The student may have typed on since. */
  show(notes, text) {
    // The server counts code points, and strings here count UTF-16 units.
    const units = [0];
    for (const character of text) units.push(units.at(-1) + character.length);
    this.#text = text;
    this.#marks = [...notes].map((note) => ({
      note,
      start: units[note.dataset.start],
      end: units[note.dataset.end],
    }));
    this.#follow();
  }

  /** The underline at a point of the window, with some slack for a finger. */
  at(x, y) {
    const within = (slack) => (mark) =>
      [...(mark.element?.getClientRects() ?? [])].some(
        (box) =>
          x >= box.left - slack &&
          x <= box.right + slack &&
          y >= box.top - 8 &&
          y <= box.bottom + 10,
      );
    return this.#marks.find(within(0)) ?? this.#marks.find(within(8));
  }

  of(note) {
    return this.#marks.find((mark) => mark.note === note);
  }

  #follow() {
    const [before, after] = [this.#text, this.#editor.value];
    const edit = difference(before, after);
    this.#marks = this.#marks.flatMap((mark) => {
      const start = before === after ? mark.start : startAfter(edit, mark, before, after);
      mark.note.classList.toggle("changed", start < 0);
      return start < 0 ? [] : [{ note: mark.note, start, end: start + mark.end - mark.start }];
    });
    this.#text = after;
    this.#draw();
  }

  #draw() {
    const pieces = [];
    let place = 0;
    for (const mark of this.#marks) {
      if (mark.start < place) continue;
      mark.element = document.createElement("span");
      mark.element.className = "flag";
      mark.element.dataset.category = mark.note.dataset.category;
      mark.element.textContent = this.#text.slice(mark.start, mark.end);
      pieces.push(this.#text.slice(place, mark.start), mark.element);
      place = mark.end;
    }
    // The copy gives the textarea its height. A spare line keeps that from ever scrolling.
    this.#mirror.replaceChildren(...pieces, `${this.#text.slice(place)}\n\n`);
  }
}

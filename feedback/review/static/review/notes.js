// The comment and the mark: saved as they are typed, and never over someone else's.
import { isLocked, onChange, save, values } from "./store.js";

const PAUSE_MS = 800;
const clashTemplate = document.getElementById("clash");

class Note {
  constructor(key) {
    this.key = key;
    this.field = document.getElementById(key);
    // The stored text that what is in the box was made from.
    this.base = values()[key];
    // On a slow connection, a teacher may have typed before this script arrived.
    if (this.field.value === this.field.defaultValue) this.field.value = this.base;
    this.field.addEventListener("input", (event) => this.typed(event.isComposing));
    this.field.addEventListener("compositionend", () => this.typed(false));
    this.field.addEventListener("change", () => this.flush());
    onChange(() => this.follow());
    this.follow();
  }

  typed(isComposing) {
    clearTimeout(this.timer);
    if (!isComposing) this.timer = setTimeout(() => this.flush(), PAUSE_MS);
  }

  /** False if there is text that cannot be sent yet. */
  flush() {
    clearTimeout(this.timer);
    const [before, after] = [this.base, this.field.value];
    // One at a time, so that `base` is always a text that the server has had.
    if (this.isSending) {
      this.wantsFlush = true;
      return true;
    }
    if (before === after || isLocked()) return true;
    if (this.clash) return false;
    this.isSending = true;
    save([{ key: this.key, before, after }], (isSaved) => {
      const again = isSaved && this.wantsFlush;
      this.isSending = this.wantsFlush = false;
      if (isSaved) this.base = after;
      if (again) this.flush();
    });
    return true;
  }

  follow() {
    this.field.readOnly = isLocked();
    const stored = values()[this.key];
    if (stored === this.base || this.isSending) return;
    if ([this.base, stored].includes(this.field.value)) this.resolve(stored, stored);
    else this.showClash(stored);
  }

  showClash(stored) {
    if (!this.clash) {
      this.clash = clashTemplate.content.firstElementChild.cloneNode(true);
      clashTemplate.before(this.clash);
      this.clash.addEventListener("click", ({ target }) => {
        const theirs = values()[this.key];
        if (target.value) this.resolve(theirs, target.value === "mine" ? this.field.value : theirs);
      });
    }
    this.clash.querySelector(".remark").textContent = stored;
  }

  resolve(base, text) {
    this.clash?.remove();
    this.clash = null;
    this.base = base;
    if (this.field.value !== text) this.field.value = text;
    this.flush();
  }
}

const notes = [new Note("comment"), new Note("mark")];

/** Sends what is typed. False, with the choice in view, if a clash must first be settled. */
export function flushNotes() {
  const stuck = notes.filter((note) => !note.flush());
  stuck[0]?.clash.querySelector("button").focus();
  return !stuck.length;
}

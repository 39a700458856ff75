// The comment, the mark and the scores: saved as they are typed, and never over someone else's.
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

  /** As the server will store it. Null where points are wanted, and it is none of those. */
  text() {
    const most = this.field.dataset.most;
    if (!most || this.field.value === this.base) return this.field.value;
    const typed = this.field.value.normalize("NFKC").trim().replace(/[,。]/, ".");
    if (!typed) return "";
    const isPoints = /^\d{1,4}(\.\d{1,2})?$/.test(typed) && Number(typed) <= Number(most);
    return isPoints ? String(Number(typed)) : null;
  }

  /** False if there is text that cannot be sent yet. */
  flush() {
    clearTimeout(this.timer);
    const [before, after] = [this.base, this.text()];
    this.field.ariaInvalid = String(after === null);
    if (after === null) return false;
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
    if ([this.base, stored].includes(this.text())) this.resolve(stored, stored);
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

export const noteFields = [...document.querySelectorAll("[data-note]")];
const notes = noteFields.map((field) => new Note(field.id));
const total = document.getElementById("total");
onChange(() => total?.replaceChildren(values().mark || "–"));

/** Sends what is typed. False, with it in view, if a clash or a mark must be settled. */
export function flushNotes() {
  const stuck = notes.filter((note) => !note.flush());
  (stuck[0]?.clash?.querySelector("button") ?? stuck[0]?.field)?.focus();
  return !stuck.length;
}

// Keeps the editor's text on the server, and in this browser until it has got there.
import { forget, recall, remember, send } from "./unsaved.js";

const PAUSE_MS = 1000;
const LONGEST_WAIT_MS = 10000;
const RETRY_MS = 5000;
const STATE_OF_STATUS = {
  400: "refused",
  401: "signed-out",
  403: "signed-out",
  404: "gone",
  409: "conflict",
  413: "refused",
  422: "refused",
  423: "archived",
};
const MENDS_ITSELF = ["offline", "signed-out"];

export class Autosave {
  #form;
  #editor;
  #report;
  #saved;
  #sending = null;
  #backup = null;
  #running = null;
  #timer;
  #waitingSince = null;
  #composing = false;
  #stopped = false;
  state = "saved";

  /** `report(state, reply)` hears of each change of state. */
  constructor(form, report) {
    this.#form = form;
    this.#editor = form.elements.text;
    this.#report = report;
    // A refused submission comes back with text that the server may not hold.
    this.#saved = "refused" in form.dataset ? null : this.#editor.defaultValue;
    this.#listen();
  }

  start({ inConflict }) {
    const record = recall(this.#url);
    if (inConflict) {
      this.state = "conflict";
    } else if (record && record.text !== this.#editor.value) {
      this.#revision = record.revision;
      this.#sending = record.sending;
      this.#saved = null;
      this.#replaceText(record.text);
    }
    this.#keepBackup();
    this.save();
  }

  /** Resolves to whether the server holds the text. `confirm` asks even if nothing has changed. */
  async save({ confirm = false } = {}) {
    clearTimeout(this.#timer);
    while (this.#running) await this.#running;
    if (this.state === "conflict" || this.#stopped) return false;
    if (confirm) this.#sending ??= this.#editor.value;
    this.#running = this.#sendAll();
    await this.#running;
    this.#running = null;
    return this.state === "saved";
  }

  /** End a conflict: go on from the server's `revision`, with this text. */
  settle(revision, text) {
    this.#revision = revision;
    this.#saved = null;
    this.#setState("saving");
    this.#replaceText(text);
    this.save();
  }

  get #url() {
    return this.#form.dataset.saveUrl;
  }

  get #revision() {
    return Number(this.#form.elements.revision.value);
  }

  set #revision(revision) {
    this.#form.elements.revision.value = revision;
  }

  get #unsaved() {
    return this.#sending !== null || this.#editor.value !== this.#saved;
  }

  #listen() {
    this.#editor.addEventListener("input", () => this.#changed());
    this.#editor.addEventListener("compositionstart", () => (this.#composing = true));
    for (const type of ["compositionend", "blur"]) {
      this.#editor.addEventListener(type, () => (this.#composing = false));
    }
    this.#editor.addEventListener("compositionend", () => this.#changed());
    this.#editor.addEventListener("blur", () => this.save());
    for (const type of ["online", "focus", "pagehide"]) addEventListener(type, () => this.save());
    document.addEventListener("visibilitychange", () => this.save());
    document.addEventListener("signing-out", () => (this.#stopped = true));
    addEventListener("beforeunload", (event) => {
      const safe = this.state === "saving" && this.#backup !== null;
      if (this.#unsaved && !safe && !this.#stopped) event.preventDefault();
    });
  }

  #changed() {
    this.#keepBackup();
    if (this.state === "saved") this.#setState("saving");
    this.#waitingSince ??= Date.now();
    const overdue = Date.now() - this.#waitingSince > LONGEST_WAIT_MS;
    this.#saveIn(overdue ? 0 : PAUSE_MS);
  }

  #saveIn(milliseconds) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.save(), milliseconds);
  }

  async #sendAll() {
    while (this.#unsaved) {
      // Kana that the IME has not converted yet are not the student's text.
      if (this.#composing || this.#stopped) return;
      this.#waitingSince = null;
      // A text whose reply was lost goes again first, or the next would look like a stale tab's.
      this.#sending ??= this.#editor.value;
      this.#keepBackup();
      const reply = await send(this.#url, this.#sending, this.#revision);
      if (reply.status !== 200) return this.#failed(reply);
      [this.#saved, this.#sending, this.#revision] = [this.#sending, null, reply.revision];
      this.#keepBackup();
    }
    this.#setState("saved");
  }

  #failed(reply) {
    const state = STATE_OF_STATUS[reply.status] ?? "offline";
    if (MENDS_ITSELF.includes(state)) this.#saveIn(RETRY_MS);
    if (state === "conflict" || state === "refused") {
      if (state === "refused" && this.#sending !== this.#editor.value) this.#saveIn(0);
      [this.#sending, this.#saved] = [null, null];
      this.#keepBackup();
    }
    this.#setState(state, reply);
  }

  #keepBackup() {
    if (this.#stopped) return;
    const text = this.#editor.value;
    if (this.#unsaved) {
      const record = { text, revision: this.#revision, sending: this.#sending };
      this.#backup = remember(this.#url, record) ? text : null;
    } else if ([this.#backup, text].includes(recall(this.#url)?.text)) {
      forget(this.#url); // Any other record belongs to another tab.
    }
  }

  #replaceText(text) {
    this.#editor.value = text;
    this.#editor.dispatchEvent(new Event("input"));
  }

  #setState(state, reply = {}) {
    this.state = state;
    this.#report(state, reply);
  }
}

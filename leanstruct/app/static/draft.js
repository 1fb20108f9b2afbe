// The open study as this browser holds it, with its history. Every change is stored at once.

import { recall, remember } from "./storage.js";

const MOST_STEPS = 100;
/** In one request. */
export const MOST_EDITS = 200;
const keyOf = (name) => `study ${document.body.dataset.folder}/${name}`;

export class Draft {
  /** Of the file: its text and its hash when it was last read or saved. */
  saved = "";
  revision = null;
  /** The text that edits are laid over, and the values after them. The server makes both sense and use of them. */
  text = "";
  values = null;
  shelf = "";
  /** Edits that the server has not made yet. */
  edits = [];
  tab = "form";
  unfolded = [];
  /** Of the sliders. The first check sets them. */
  positions = null;
  moved = "";
  figure = "";
  run = "";
  table = { name: "" };
  /** The run that was started from here and is not shown yet. */
  awaited = null;
  #past = [];
  #future = [];
  #lastStep = null;

  constructor(name) {
    Object.assign(this, recall(keyOf(name)), { name });
  }

  get unsaved() {
    return this.values !== null || this.text !== this.saved || this.edits.length > 0;
  }

  /** What the server needs to know the study. */
  get message() {
    return { name: this.name, text: this.text, values: this.values };
  }

  get edited() {
    return { ...this.message, shelf: this.shelf, edits: this.edits.slice(0, MOST_EDITS) };
  }

  get folder() {
    return this.name.slice(0, this.name.lastIndexOf("/") + 1);
  }

  change(changes = {}) {
    remember(keyOf(this.name), Object.assign(this, changes));
  }

  /** From now on it is this version of the file. */
  adopt({ text, revision }) {
    this.change({ saved: text, text, revision, values: null });
  }

  /** Call it before a change. Keystrokes in one control have the same `step`, and are undone together. */
  mark(step = null) {
    if (step === null || step !== this.#lastStep) this.#past = [...this.#past.slice(-MOST_STEPS), this.#snapshot()];
    [this.#lastStep, this.#future] = [step, []];
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  #snapshot() {
    return { text: this.text, values: this.values, shelf: this.shelf, edits: [...this.edits] };
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.#snapshot());
    this.#lastStep = null;
    this.change(from.pop());
  }
}

// The open study as this window holds it, with its history. The server keeps a copy of unsaved changes in its folder.

import { THIS_WINDOW, recall, remember } from "./storage.js";

const MOST_STEPS = 100;
/** In one request. */
export const MOST_EDITS = 200;
const keyOf = (name) => `study ${document.body.dataset.folder}/${name}`;
const NO_CHANGES = { saved: "", revision: null, text: "", values: null, shelf: "", edits: [], kept: "", safe: true };

/** A new study must not take over what the browser remembers of a deleted one with the same name. */
export const beginAfresh = (name, settings = {}) => remember(keyOf(name), settings);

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
  /** The key under which the server keeps the unsaved changes, and whether it has the very latest. */
  kept = "";
  safe = true;
  tab = "form";
  unfolded = [];
  /** Of the sliders. The first check sets them. */
  positions = null;
  moved = "";
  figure = "";
  /** The run that the user chose, which holds only until there is one later than `latest`. */
  run = "";
  latest = "";
  /** The choice and the filters of the explorer, and the stamp of the run that they belong to. */
  explored = null;
  table = { name: "" };
  /** The run that was started from here and is not shown yet. */
  awaited = null;
  #known = false;
  #past = [];
  #future = [];
  #lastStep = null;

  /** Another window lends its settings. Its changes come from the server, unless they never arrived there. */
  constructor(name) {
    const own = recall(keyOf(name), THIS_WINDOW);
    const recalled = own ?? recall(keyOf(name));
    this.#known = Boolean(own) || recalled?.safe === false;
    Object.assign(this, recalled, this.#known ? {} : NO_CHANGES, { name });
  }

  /** Whether this window opens the study for the first time, and so may take up the changes that another has left. */
  get isNew() {
    return !this.#known;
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

  /** The draft has been saved as this version of the file. Undo may still go back behind it. */
  adopt({ text, revision }) {
    this.endStep();
    this.change({ saved: text, text, revision, values: null });
  }

  /** The draft becomes what another program or window has made. Undo must not bring back what that replaced. */
  replace(changes) {
    [this.#past, this.#future, this.#lastStep] = [[], [], null];
    this.change({ values: null, shelf: "", edits: [], ...changes });
  }

  load({ text, revision }) {
    this.replace({ saved: text, text, revision });
  }

  /** Make a change that can be undone. Keystrokes with the same `step` are undone together, until `endStep`. */
  edit(changes, step = null) {
    if (step === null || step !== this.#lastStep) this.#past = [...this.#past.slice(-MOST_STEPS), this.#snapshot()];
    [this.#lastStep, this.#future] = [step, []];
    this.change({ ...changes, safe: false });
  }

  endStep() {
    this.#lastStep = null;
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

  /** A step that changed nothing, such as a value typed over itself, is passed over. */
  #travel(from, to) {
    const isPresent = ({ text, values, edits }) =>
      text === this.text && values === this.values && !edits.length && !this.edits.length;
    while (from.length && isPresent(from.at(-1))) from.pop();
    if (!from.length) return;
    to.push(this.#snapshot());
    this.endStep();
    this.change({ ...from.pop(), safe: false });
  }
}

// From what the user does in a field to an edit of the draft, and where the focus goes then.

import { byId, drawCheck, refresh, screen, shown } from "./screen.js";

const FIRST_CONTROL = "input:not([type=hidden]), select:not([hidden]), button";

export function edit(action, keys, controls = {}, step = null) {
  const { draft } = shown;
  draft.edit({ edits: [...draft.edits, { action, keys, controls }] }, step);
  return action === "remove" ? withFormLocked(refresh) : refresh();
}

/** A field is known by the number of its row. Until the rows are numbered anew, an edit would reach the wrong one. */
async function withFormLocked(change) {
  const form = screen.querySelector("main");
  form.inert = true;
  try {
    await change();
  } finally {
    form.inert = false;
  }
}

/** Sends the values of all the controls of the field that this one is in. */
export async function editField(control) {
  const field = control.closest("[data-keys]");
  const controls = {};
  for (const { name, type, checked, value } of field.querySelectorAll("[name]")) {
    controls[name] ??= [];
    if (type !== "checkbox" || checked) controls[name].push(value);
  }
  const action = control.dataset.edit ?? field.dataset.action ?? "set";
  const step = control.type === "text" && !control.dataset.edit ? `${field.id} ${control.name}` : null;
  keepUnfolded(field.dataset.path);
  const done = () => edit(action, JSON.parse(field.dataset.keys), controls, step);
  await (control.matches("button") ? withFocusKept(control, done) : done());
}

export function addOffered(list) {
  return list.value && withFocusKept(list, () => edit("add", JSON.parse(list.value)));
}

/** A rare input that was edited stays in sight, even while it is empty. */
function keepUnfolded(path) {
  const { unfolded } = shown.draft;
  if (path && !unfolded.includes(path)) unfolded.push(path);
}

/** The focus goes to the first new field, or stays as near as it can to a button that has gone. */
async function withFocusKept(button, change) {
  const fields = () => [...screen.querySelectorAll(".field, tr[id]")];
  const [known, around] = [new Set(fields().map(({ id }) => id)), []];
  for (let outer = button; outer; outer = outer.parentElement) around.push(outer);
  await change();
  const added = fields().find(({ id }) => !known.has(id));
  if (added || document.activeElement === document.body) (added ?? around.find((outer) => outer.isConnected)).querySelector(FIRST_CONTROL)?.focus();
}

export function unfold(button) {
  const { path } = button.dataset;
  const { unfolded } = shown.draft;
  const others = unfolded.filter((other) => !other.startsWith(path.slice(0, -1)));
  shown.draft.change({ unfolded: unfolded.includes(path) ? others : [...unfolded, path] });
  return refresh();
}

/** Goes to the control of an input, or to the nearest thing that there is, such as the button that adds its table. */
export async function visit({ dataset: { path } }) {
  const keys = path.split(".");
  const outwards = keys.map((_, dropped) => keys.slice(0, keys.length - dropped).join("."));
  const scheduled = ["columns", "combinations"].includes(keys[0]);
  for (const own of outwards) keepUnfolded(own);
  shown.draft.change({ tab: scheduled ? "schedule" : "form" });
  await refresh();
  const fields = [byId(`field:${path}`), rangeNamed(keys.at(-1)), ...outwards.map((own) => byId(`field:${own}`))];
  const field = scheduled ? byId(keys[0]) : fields.find(Boolean);
  if (field?.matches("details")) field.open = true;
  field?.scrollIntoView({ block: "center" });
  field?.querySelector(FIRST_CONTROL)?.focus();
}

/** A variable may have no field of its own: each zone of a beam takes its width from the range of the composite. */
const rangeNamed = (key) => screen.querySelector(`.field[data-path$=".${CSS.escape(key)}"]:has(.mode.varied)`);

/** What is typed in one line of the file is one step of undo. */
export function editText({ value, selectionStart }) {
  const line = value.slice(0, selectionStart).split("\n").length;
  shown.draft.edit({ text: value, values: null, edits: [] }, `text ${line}`);
  return refresh();
}

export function slide({ dataset: { path }, value }) {
  shown.draft.change({ moved: path, positions: { ...shown.draft.positions, [path]: Number(value) } });
  return drawCheck();
}

/** As in a spreadsheet, Enter goes on to the next value, past the lists of units. */
export function moveOn(control, backwards) {
  const stops = [...screen.querySelectorAll("main :is(input[type=text], select[name=value])")];
  const next = stops[stops.indexOf(control) + (backwards ? -1 : 1)];
  next?.focus();
  next?.select?.();
}

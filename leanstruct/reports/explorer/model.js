// The designs and what the reader has done with them. Every view draws from `state` and changes it through `change`.

const data = JSON.parse(byId("data").textContent);
const columns = data.columns;
for (const column of columns) column.values = column.values.map((value) => (value === null ? null : Number(value)));
for (const column of columns) column.absent = new Set(column.absent);

const named = new Map(columns.map((column) => [column.name, column]));
const objectives = data.objectives.map((name) => named.get(name));
const withRole = (...roles) => columns.filter((column) => roles.includes(column.role));
const variables = withRole("variable");
const mainColumns = [...new Set([...objectives, ...variables, ...withRole("verdict")])].filter(
  (column) => !column.options || column.options.length > 1,
);
const LAYERS = ["failing", "passing", "reported"]; // from the back to the front
const everyRow = data.layers.map((_, row) => row);
const reported = everyRow.filter((row) => data.layers[row] === "reported");
const passes = (row) => named.get("max_utilization").values[row] <= 1;
const doesNotApply = (column, row) => column.role === "check" && column.absent.has(row);
const isFront = objectives.length > 1 && passes(0);

const state = {
  shown: { reported: true, passing: byId("show-passing").checked, failing: byId("show-failing").checked },
  filters: new Map(), // column -> [least, greatest]; options are filtered by their index
  chosen: data.landmarks[0].row,
  pinned: null, // the design to compare with
  visible: [], // rows of the layers that are shown
  selected: [], // those of them that meet every filter
};
const views = [];

/** Alter the state, then redraw. Views that only highlight a design get `rowsChanged` false. */
function change(changes = {}) {
  Object.assign(state, changes);
  const rowsChanged = !("chosen" in changes || "pinned" in changes);
  if (rowsChanged) {
    const filters = [...state.filters];
    state.visible = everyRow.filter((row) => state.shown[data.layers[row]]);
    state.selected = state.visible.filter((row) =>
      filters.every(([{ values }, [low, high]]) => values[row] !== null && values[row] >= low && values[row] <= high),
    );
    if (!state.selected.includes(state.chosen)) state.chosen = bestOf(state.selected) ?? state.chosen;
  }
  for (const view of views) view(rowsChanged);
}

/** A reported design before any other, a passing one before one that fails, and then by the first objective. */
function bestOf(rows) {
  const rank = (row) => LAYERS.indexOf(data.layers[row]);
  const cost = (row) => (passes(row) ? data.sign * objectives[0].values[row] : named.get("max_utilization").values[row]);
  return [...rows].sort((a, b) => rank(b) - rank(a) || cost(a) - cost(b))[0];
}

function setFilter(column, low, high) {
  if (low === -Infinity && high === Infinity) state.filters.delete(column);
  else state.filters.set(column, [low, high]);
}

/** A filter from a gesture, with its ends rounded outwards to what the reader will see. */
function dragFilter(column, low, high) {
  if (column.options) return setFilter(column, Math.ceil(low), Math.floor(high));
  const [least, greatest] = extent(column, state.visible);
  const step = 10 ** Math.floor(Math.log10((Math.min(greatest, high) - Math.max(least, low)) / 100));
  const rounded = (value, way) =>
    step > 0 && step < Infinity ? Number((way(value / step) * step).toPrecision(14)) : value;
  setFilter(column, rounded(low, Math.floor), rounded(high, Math.ceil));
}

function extent(column, rows) {
  const values = rows.map((row) => column.values[row]).filter(Number.isFinite);
  return values.length ? [Math.min(...values), Math.max(...values)] : [0, 0];
}

function nameOf(row) {
  const word = data.layers[row] === "reported" ? t("Design", "Вариант") : t("Evaluation", "Расчёт");
  return `${word} ${data.numbers[row]}`;
}

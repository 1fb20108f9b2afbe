// The table of the selected designs, and the list of filters. Rows are added as the reader scrolls.

const scroller = byId("rows");
const tableBody = scroller.querySelector("tbody");
const ROWS_AT_ONCE = 60;
const sorting = { column: null, direction: 1 };
const boundViews = new Map(); // column -> a function that shows its filter in the header
let tableRows = [];

const tableColumns = () => (byId("every-column").checked ? [...new Set([...mainColumns, ...columns])] : mainColumns);
const alignment = (column) => (column?.options ? "" : "number");

function sorted(rows) {
  const key = (row) => (sorting.column ? sorting.column.values[row] : row);
  return [...rows].sort(
    (a, b) => (key(a) === null) - (key(b) === null) || sorting.direction * (key(a) - key(b)) || a - b,
  );
}

function sortHeader(column) {
  const onclick = () => {
    Object.assign(sorting, { direction: sorting.column === column ? -sorting.direction : 1, column });
    for (const other of header.parentNode.children) other.ariaSort = null;
    header.ariaSort = sorting.direction > 0 ? "ascending" : "descending";
    drawTable(true);
  };
  const header = element(
    "th",
    { className: column ? alignment(column) : "" },
    element("button", { onclick }, column ? heading(column) : t("No.", "№")),
  );
  return header;
}

function optionFilter(column) {
  const options = column.options.map((name, index) => new Option(name, index));
  const select = element("select", { ariaLabel: heading(column) }, new Option(t("any", "все"), ""), options);
  select.onchange = () => {
    if (select.value === "") state.filters.delete(column);
    else setFilter(column, Number(select.value), Number(select.value));
    change();
  };
  boundViews.set(column, ([low, high]) => (select.value = low === high ? low : ""));
  return [select];
}

function numberFilter(column) {
  const inputs = [t("from", "от"), t("to", "до")].map((placeholder) =>
    element("input", {
      type: "text",
      inputMode: "decimal",
      placeholder,
      ariaLabel: `${heading(column)}: ${placeholder}`,
    }),
  );
  const read = (input, blank) =>
    input.value.trim() ? Number(input.value.replace(",", ".").replace("−", "-").replace(/\s/g, "")) : blank;
  for (const input of inputs) {
    input.onchange = () => {
      const bounds = [read(inputs[0], -Infinity), read(inputs[1], Infinity)];
      inputs.forEach((own, end) => (own.ariaInvalid = Number.isNaN(bounds[end])));
      if (bounds.some(Number.isNaN)) return;
      setFilter(column, ...bounds);
      change();
    };
  }
  boundViews.set(column, (bounds) =>
    inputs.forEach((input, end) =>
      Object.assign(input, { value: Number.isFinite(bounds[end]) ? figure(bounds[end], 14) : "", ariaInvalid: false }),
    ),
  );
  return inputs;
}

function drawHeader() {
  boundViews.clear();
  const bounds = tableColumns().map((column) =>
    element("th", { className: alignment(column) }, (column.options ? optionFilter : numberFilter)(column)),
  );
  const names = element("tr", {}, [null, ...tableColumns()].map(sortHeader));
  scroller.querySelector("thead").replaceChildren(names, element("tr", { className: "bounds" }, element("th"), bounds));
}

function tableRow(row) {
  const words = (column) => (doesNotApply(column, row) ? data.notApplicable : written(column, column.values[row]));
  const cells = tableColumns().map((column) => element("td", { className: alignment(column) }, words(column)));
  const marks = data.landmarks.filter((mark) => mark.row === row).map(({ end }) => (end ? " ◆" : " ★"));
  const name = data.layers[row] === "reported" ? data.numbers[row] + marks.join("") : nameOf(row).toLowerCase();
  const choose = () => change({ chosen: row });
  const onkeydown = (event) => event.key === "Enter" && choose();
  return element(
    "tr",
    { className: passes(row) ? "" : "failing", tabIndex: 0, onclick: choose, onkeydown },
    element("td", {}, name),
    cells,
  );
}

function extendTable(count) {
  tableBody.append(...tableRows.slice(tableBody.rows.length, count).map(tableRow));
  [...tableBody.rows].forEach((line, index) => {
    line.classList.toggle("chosen", tableRows[index] === state.chosen);
    line.classList.toggle("pinned", tableRows[index] === state.pinned);
  });
}

function drawTable(rowsChanged) {
  if (rowsChanged) {
    tableRows = sorted(state.selected);
    tableBody.replaceChildren();
    extendTable(ROWS_AT_ONCE);
    scroller.scrollTop = 0;
    for (const [column, show] of boundViews) show(state.filters.get(column) ?? [-Infinity, Infinity]);
    byId("count").textContent = `${state.selected.length} ${t("of", "из")} ${state.visible.length}`;
    byId("download-csv").disabled = !tableRows.length;
    return;
  }
  const place = tableRows.indexOf(state.chosen);
  extendTable(place + ROWS_AT_ONCE / 2);
  if (place < 0) return;
  const [line, frame] = [tableBody.rows[place], scroller].map((part) => part.getBoundingClientRect());
  const hidden = line.top < frame.top + scroller.querySelector("thead").offsetHeight || line.bottom > frame.bottom;
  if (hidden) scroller.scrollTop += line.top - frame.top - frame.height / 2;
}

function filterWords(column, [low, high]) {
  if (column.options)
    return `${column.label}: ${column.options.filter((_, i) => i >= low && i <= high).join(", ") || "—"}`;
  const [from, to] = [low, high].map((bound) => figure(bound, 14));
  const range = low === -Infinity ? `≤ ${to}` : high === Infinity ? `≥ ${from}` : `${from} … ${to}`;
  return `${heading(column)}: ${range}`;
}

function drawFilters() {
  const clearing = (cleared, words) => {
    const onclick = () => {
      for (const column of cleared) state.filters.delete(column);
      change();
    };
    return element("button", { onclick }, words);
  };
  const chips = [...state.filters].map(([column, bounds]) => clearing([column], `${filterWords(column, bounds)} ×`));
  const all = chips.length > 1 ? [clearing([...state.filters.keys()], t("Clear all", "Сбросить все"))] : [];
  byId("filters").hidden = !chips.length;
  byId("filters").replaceChildren(element("span", {}, byId("count").textContent), ...chips, ...all);
}

// The controls, and the first drawing.

function fillAxisChoice(key, initial) {
  const others = (...roles) => withRole(...roles).filter((column) => !objectives.includes(column));
  const groups = [
    [t("Objectives", "Критерии"), objectives],
    [t("Variables", "Переменные"), others("variable")],
    [t("Checks", "Проверки"), [...others("verdict"), ...others("check")]],
    [t("Results", "Результаты"), others("response", "detail")],
  ];
  const select = byId(`axis-${key}`);
  for (const [label, group] of groups.filter(([, group]) => group.length)) {
    select.append(
      element(
        "optgroup",
        { label },
        group.map((column) => new Option(heading(column), column.name)),
      ),
    );
  }
  select.value = initial.name;
  select.onchange = () => change();
}

/** The governing check, unless one check governs everywhere and something else says more. */
function firstColour() {
  const varies = (column) => new Set(everyRow.filter(isColoured).map((row) => column.values[row])).size > 1;
  const governing = named.get("governing");
  return [governing, ...objectives.slice(2), ...(isFront ? variables : [])].find(varies) ?? governing;
}

function setUpAxes() {
  const free = variables.filter((column) => !objectives.includes(column));
  const utilisations = named.get("max_utilization");
  const levels = (column) => (column.options ? 0 : new Set(column.values).size);
  const across = [...free].sort((a, b) => levels(b) - levels(a))[0];
  const [x, y] = objectives.length > 1 ? objectives : across ? [across, objectives[0]] : [objectives[0], utilisations];
  fillAxisChoice("x", x);
  fillAxisChoice("y", y);
  fillAxisChoice("z", objectives[2] ?? free.find((column) => column !== x) ?? utilisations);
  fillAxisChoice("colour", firstColour());
}

function setUpThree() {
  const three = byId("three");
  const available = () => {
    three.disabled = !document.createElement("canvas").getContext("webgl");
    if (three.disabled) three.parentNode.append(t(" needs WebGL", " требует WebGL"));
    return !three.disabled;
  };
  const settle = (wanted) => {
    three.checked = wanted && available();
    byId("depth").hidden = !three.checked;
    byId("hint").textContent = three.checked
      ? t("Click a design; drag to turn", "Щелчок — выбор, перетаскивание — поворот")
      : t("Click a design; drag a box to filter", "Щелчок — выбор, рамка — фильтр");
  };
  settle(objectives.length === 3 && isFront);
  three.onchange = () => {
    settle(three.checked);
    change();
  };
}

const AXES = ["x", "y", "z", "colour"];

/** For a page that holds this one in a frame, as the app does. `view` is what it may give back to `restoreView`. */
function announceChoice() {
  const { chosen, pinned, shown } = state;
  const filters = [...state.filters].map(([{ name }, bounds]) => [name, bounds.map(String)]);
  const view = { chosen, pinned, shown, filters, axes: AXES.map((key) => byId(`axis-${key}`).value) };
  const design = { reported: data.layers[chosen] === "reported", number: data.numbers[chosen], name: nameOf(chosen) };
  const detail = { ...design, excluded: !state.selected.includes(chosen), view };
  document.dispatchEvent(new CustomEvent("designchosen", { detail }));
}

function restoreView({ detail: { chosen, pinned, shown, filters, axes } }) {
  for (const [name, bounds] of filters) setFilter(named.get(name), ...bounds.map(Number));
  for (const layer of ["passing", "failing"]) byId(`show-${layer}`).checked = shown[layer];
  AXES.forEach((key, place) => (byId(`axis-${key}`).value = axes[place]));
  Object.assign(state, { chosen, pinned, shown });
  change();
  drawTable(false);
}

setUpAxes();
setUpThree();
drawHeader();
views.push(drawFront, drawParallel, drawTable, drawFilters, drawDetail, announceChoice);
change();
drawTable(false);
listenToFront();
offerToSave(byId("key"), "designs", printableFront);
offerToSave(parallel.parentNode, "parallel", printableParallel);

for (const layer of ["passing", "failing"]) {
  byId(`show-${layer}`).onchange = ({ target }) => change({ shown: { ...state.shown, [layer]: target.checked } });
}
byId("every-column").onchange = () => {
  drawHeader();
  drawTable(true);
};
byId("download-csv").onclick = downloadSelection;
parallel.onclick = chooseLine;
scroller.onscroll = () => {
  if (scroller.scrollTop + 2 * scroller.clientHeight > scroller.scrollHeight)
    extendTable(tableBody.rows.length + ROWS_AT_ONCE);
};
document.addEventListener("restoreview", restoreView);
addEventListener("resize", drawParallel);

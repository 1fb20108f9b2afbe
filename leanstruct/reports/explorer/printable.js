// The main plot and the parallel coordinates as figures for print. They carry their own legend or colour bar, show
// what the filters leave, and do not mark the chosen design.

const layerName = (layer) => byId(`show-${layer}`)?.parentNode.textContent.trim() ?? t("Fails", "Не проходит");

function colourBar(column, values) {
  const [cmin, cmax] = extent(column, state.visible.filter(isColoured));
  const colorscale = RAMP.map((colour, index) => [index / (RAMP.length - 1), `rgb(${colour})`]);
  const colorbar = { title: { text: plain(heading(column)), side: "right", font: { size: 12 } }, thickness: 12, outlinewidth: 0 };
  return { color: values, cmin, cmax, colorscale, colorbar, showscale: true };
}

/** The selected designs by their entries in the legend. Those that a number colours have no name. */
function printedGroups() {
  const [column, colourOf] = [colourColumn(), colouring()];
  const entryOf = (row) => {
    if (!isColoured(row)) return layerName(data.layers[row]);
    return !Number.isFinite(column.values[row]) ? "—" : (column.options?.[column.values[row]] ?? "");
  };
  const groups = new Map();
  for (const row of LAYERS.flatMap((layer) => state.selected.filter((row) => data.layers[row] === layer))) {
    const name = entryOf(row);
    if (!groups.has(name)) groups.set(name, { name, rows: [], color: colourOf(row), quiet: !isColoured(row) });
    groups.get(name).rows.push(row);
  }
  return [...groups.values()];
}

const legendTitle = () => ({ title: { text: colourColumn().options ? plain(heading(colourColumn())) : "" } });

function printableFront() {
  const column = colourColumn();
  const symbols = inThree() ? [] : [...data.style.symbols];
  const traces = printedGroups().map(({ name, rows, color, quiet }) => {
    const symbol = (!quiet ? symbols.shift() : !passes(rows[0]) && !inThree() && "x") || "circle";
    const paint = name ? { color } : colourBar(column, rows.map((row) => column.values[row]));
    const marker = { size: quiet ? 4 : rows.length < 80 ? 8 : 5, symbol, ...paint };
    return { ...pointsTrace(rows, marker, false), name: plain(name), showlegend: !!name, legendrank: quiet ? 2 : 1 };
  });
  const marks = data.landmarks.filter(({ row }) => state.selected.includes(row));
  const ring = { symbol: "circle-open", size: 14, color: "#1b2430" };
  traces.push({ ...pointsTrace(marks.map(({ row }) => row), ring, false), showlegend: false });
  const layout = { ...structuredClone(front.layout), selections: [], legend: legendTitle() };
  (layout.scene ?? layout).annotations = markLabels(marks, [PRINT.width - 40, PRINT.height]);
  // The figure is narrower than the page, so the camera steps back to keep the axes in view.
  if (layout.scene) for (const key of "xyz") layout.scene.camera.eye[key] *= 1.3;
  for (const trace of traces) trace.cliponaxis = true;
  return { data: traces, layout: { ...layout, height: layout.scene ? 460 : undefined } };
}

const wrapped = (text) => (text.match(/\S.{0,12}(?=\s|$)|\S+/g) ?? []).map(plain).join("<br>");

function printableParallel() {
  const [column, colourOf] = [colourColumn(), colouring()];
  const shown = rails.filter(({ scale }, _, all) => scale.high > scale.low || all.length < 3);
  const line = (rows, color, settings) => ({
    mode: "lines",
    x: rows.flatMap(() => [...shown.keys(), null]),
    y: rows.flatMap((row) => [
      ...shown.map(({ column: { values }, scale }) => (values[row] === null ? null : scale.share(values[row]))),
      null,
    ]),
    line: { color, width: state.selected.length < 60 ? 1.4 : 0.7 },
    ...settings,
  });
  const traces = printedGroups().flatMap(({ name, rows, color }) => {
    if (name) return [line(rows, color, { name: plain(name) })];
    const bar = { mode: "markers", x: [null], y: [null], marker: colourBar(column, [0]), showlegend: false };
    return [...rows.map((row) => line([row], colourOf(row), { showlegend: false })), bar];
  });
  const note = { showarrow: false, xanchor: "left", align: "left", bgcolor: "#ffffffcc", font: { size: 10 } };
  const annotations = shown.flatMap(({ column, scale }, x) =>
    railTicks(column, scale).map((value) => {
      return { x, y: scale.share(value), text: wrapped(tickWords(column, scale, value)), ...note };
    }),
  );
  const names = { tickvals: [...shown.keys()], ticktext: shown.map(({ column }) => wrapped(heading(column))) };
  const bare = { showgrid: false, zeroline: false, automargin: true, tickangle: 0, tickfont: { size: 11 } };
  const layout = {
    ...data.style.layout,
    width: Math.max(PRINT.width, 86 * shown.length + 60),
    xaxis: { ...names, ...bare, side: "top", range: [-0.5, shown.length - 0.1] },
    yaxis: { visible: false, range: [-0.08, 1.08] },
    shapes: shown.map((_, x) => ({ type: "line", x0: x, x1: x, y0: 0, y1: 1, line: { color: "#1b2430", width: 1 } })),
    annotations,
    legend: legendTitle(),
  };
  return { data: traces, layout };
}

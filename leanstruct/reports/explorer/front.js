// The main plot. In two dimensions it is SVG, which needs no WebGL.

const front = byId("front");
const inThree = () => byId("three").checked;
const axisColumns = () =>
  Object.fromEntries([...(inThree() ? "xyz" : "xy")].map((key) => [key, named.get(byId(`axis-${key}`).value)]));
let frontTraces = [];

function pointsTrace(rows, marker, hover = true) {
  const axes = Object.entries(axisColumns());
  const trace = {
    type: inThree() ? "scatter3d" : "scatter",
    mode: "markers",
    customdata: rows,
    hoverinfo: hover ? "text" : "skip",
  };
  for (const [key, { values }] of axes)
    trace[key] = rows.map((row) => (Number.isFinite(values[row]) ? values[row] : null));
  if (hover) trace.hovertext = rows.map(hoverText);
  return { ...trace, marker: { ...marker, size: marker.size * (inThree() ? 0.55 : 1) }, cliponaxis: false };
}

function hoverText(row) {
  const shown = new Set([...Object.values(axisColumns()), colourColumn(), ...withRole("verdict")]);
  const lines = [...shown].map((column) => plain(`${column.label}: ${withUnit(column, column.values[row])}`));
  return [`<b>${nameOf(row)}</b>${passes(row) ? "" : t(", fails", ", не проходит")}`, ...lines].join("<br>");
}

function designTraces() {
  const colourOf = colouring();
  const selected = new Set(state.selected);
  const faded = pointsTrace(
    state.visible.filter((row) => !selected.has(row)),
    { color: "#e3e7ec", size: 5 },
    false,
  );
  const layers = LAYERS.map((layer) => {
    const rows = state.selected.filter((row) => data.layers[row] === layer);
    const size = layer !== "reported" ? 5.5 : reported.length > 150 ? 7 : 9;
    return pointsTrace(rows, { color: rows.map(colourOf), size });
  });
  return [faded, ...layers];
}

function markTraces() {
  const colourOf = colouring();
  const marks = data.landmarks.map(({ row, end }) => {
    const marker = { symbol: end || inThree() ? "diamond" : "star", size: end ? 11 : 16, color: colourOf(row) };
    return pointsTrace([row], { ...marker, line: { color: "#1b2430", width: 1.5 } });
  });
  const ring = (row, color) => {
    const marker = inThree() ? { size: 34, opacity: 0.45 } : { symbol: "circle-open", size: 23, line: { width: 2.5 } };
    return pointsTrace(row === null ? [] : [row], { ...marker, color }, false);
  };
  return [...marks, ring(state.pinned, "#dfa622"), ring(state.chosen, "#1b2430")];
}

/** Of the places around a point, the one that lies within the plot and hides fewest designs. */
function clearestSide(row, texts, size) {
  const { x, y } = axisColumns();
  const pixels = (column, size) => {
    const [low, high] = extent(column, state.visible);
    return (other) => (high > low ? (column.values[other] - low) / (high - low) : 0.5) * size;
  };
  const room = [0.88 * (size[0] - 80), 0.88 * (size[1] - 70)];
  const [across, up] = [pixels(x, room[0]), pixels(y, room[1])];
  const [width, height] = [6.5 * Math.max(...texts.map((text) => text.length)), 16 * texts.length];
  const cost = ([dx, dy]) => {
    const [centreX, centreY] = [across(row) + dx * (width / 2 + 13), up(row) + dy * (height / 2 + 13)];
    const outside =
      Math.abs(centreX - room[0] / 2) + width / 2 > 0.56 * room[0] ||
      Math.abs(centreY - room[1] / 2) + height / 2 > 0.6 * room[1];
    const covers = (other) =>
      Math.abs(across(other) - centreX) < width / 2 + 4 && Math.abs(up(other) - centreY) < height / 2 + 4;
    return outside ? Infinity : state.visible.filter(covers).length;
  };
  const sides = [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
    [1, -1],
    [-1, 1],
    [1, 1],
    [-1, -1],
  ];
  const costs = sides.map(cost);
  return sides[costs.indexOf(Math.min(...costs))];
}

function markLabels(marks = data.landmarks, size = [front.clientWidth, front.clientHeight]) {
  const names = new Map();
  for (const { row, name } of marks) names.set(row, [...(names.get(row) ?? []), name]);
  return [...names].flatMap(([row, texts]) => {
    const place = Object.entries(axisColumns()).map(([key, column]) => [key, column.values[row]]);
    if (!place.every(([, value]) => Number.isFinite(value))) return [];
    const [dx, dy] = inThree() ? [0, 1] : clearestSide(row, texts, size);
    const anchors = { xanchor: ["right", "center", "left"][dx + 1], yanchor: ["top", "middle", "bottom"][dy + 1] };
    const shift = dx && dy ? 8 : 13;
    const style = { showarrow: false, bgcolor: "#ffffffcc", xshift: shift * dx, yshift: shift * dy };
    return [{ ...Object.fromEntries(place), text: texts.map(plain).join("<br>"), ...anchors, ...style }];
  });
}

function frontLayout() {
  const axes = {};
  for (const [key, column] of Object.entries(axisColumns())) {
    const axis = structuredClone(data.style.axis);
    axis.title.text = plain(heading(column));
    if (column.options)
      Object.assign(axis, { tickvals: column.options.map((_, i) => i), ticktext: column.options.map(plain) });
    axes[`${key}axis`] = axis;
  }
  // The reader's zoom lasts until an axis or a layer changes.
  const uirevision = JSON.stringify([Object.values(axisColumns()).map((column) => column.name), state.shown]);
  const layout = { ...structuredClone(data.style.layout), uirevision };
  layout.margin.t = inThree() ? 0 : 28; // room for the buttons
  if (!inThree())
    return { ...layout, ...axes, annotations: markLabels(), dragmode: "select", selectdirection: "d", selections: [] };
  const camera = { eye: { x: 1.45, y: -1.45, z: 0.7 }, center: { x: 0, y: 0, z: -0.15 } };
  return { ...layout, scene: { ...axes, annotations: markLabels(), aspectmode: "cube", camera } };
}

function drawFront(rowsChanged) {
  if (rowsChanged) {
    frontTraces = designTraces();
    drawKey();
  }
  const buttons = inThree() ? ["resetCameraLastSave3d"] : ["select2d", "zoom2d", "pan2d", "resetScale2d"];
  plot(front, { data: [...frontTraces, ...markTraces()], layout: frontLayout() }, buttons);
}

function listenToFront() {
  front.on("plotly_click", ({ points }) => {
    // In 3D, Plotly repeats the click at each redraw while the button is down.
    if (points[0].customdata !== state.chosen) setTimeout(() => change({ chosen: points[0].customdata }));
  });
  front.on("plotly_selected", (event) => {
    if (!event?.range) return;
    for (const [key, column] of Object.entries(axisColumns()))
      dragFilter(column, ...[...event.range[key]].sort((a, b) => a - b));
    setTimeout(() => change());
  });
}

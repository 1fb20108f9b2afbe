// Parallel coordinates on a plain canvas, because Plotly's need WebGL.

const parallel = byId("parallel");
const RAIL = { top: 56, height: 232, margin: 56, tail: 100, leastGap: 96 };
const HIGHEST_UTILISATION = 2;
let rails = [];

function railScale(column) {
  let [low, high] = extent(column, state.visible);
  if (isUtilisation(column)) high = Math.max(low, Math.min(high, Math.max(HIGHEST_UTILISATION, 2 * low)));
  // On a front the utilisation is often 1 but for its last digits, which are not worth a whole axis.
  if (isUtilisation(column)) low = Math.min(low, high - 0.01);
  const constant = high <= low;
  return {
    low,
    high,
    share: (value) => (constant ? 0.5 : Math.min(Math.max((value - low) / (high - low), 0), 1)),
    value: (share) => (share <= 0 ? -Infinity : share >= 1 ? Infinity : low + share * (high - low)),
  };
}

/** The options that occur; or the ends, and a value that occurs near the middle. */
function railTicks(column, { low, high, share }) {
  const values = [...new Set(state.visible.map((row) => column.values[row]))]
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  if (column.options) {
    const ticks = [];
    for (const value of values) if (!ticks.length || share(value) - share(ticks.at(-1)) > 0.11) ticks.push(value);
    return ticks;
  }
  const offCentre = (value) => Math.abs(share(value) - 0.5);
  const middle = values.filter((value) => offCentre(value) < 0.3).sort((a, b) => offCentre(a) - offCentre(b));
  return values.length ? [...new Set([low, ...middle.slice(0, 1), high])] : [];
}

function tickWords(column, scale, value) {
  const beyond = value === scale.high && extent(column, state.visible)[1] > value;
  return (beyond ? "≥\u00a0" : "") + written(column, value);
}

function makeRail({ column, scale, x }, gap) {
  const fromTop = (value) => `${100 * (1 - scale.share(value))}%`;
  const ticks = railTicks(column, scale).map((value) =>
    element(
      "span",
      {
        className: "tick",
        style: `top: ${fromTop(value)}; max-width: ${(column === mainColumns.at(-1) ? RAIL.tail : gap) - 14}px`,
      },
      tickWords(column, scale, value),
    ),
  );
  const name = element(
    "span",
    { className: "name", style: `width: ${Math.min(gap - 6, 2 * RAIL.margin)}px` },
    heading(column),
  );
  const brush = element("span", { className: "brush", hidden: !state.filters.has(column) });
  const cover = (from, to) =>
    Object.assign(brush.style, { top: `${100 * (1 - to)}%`, height: `${100 * (to - from)}%` });
  if (!brush.hidden) cover(...state.filters.get(column).map(scale.share));
  const style = `left: ${x}px; top: ${RAIL.top}px; height: ${RAIL.height}px`;
  const rail = element("div", { className: "rail", style, title: heading(column) }, name, ticks, brush);
  rail.onpointerdown = (down) => {
    const shareAt = (event) =>
      Math.min(Math.max((rail.getBoundingClientRect().bottom - event.clientY) / RAIL.height, 0), 1);
    const dragged = (event) => [shareAt(down), shareAt(event)].sort((a, b) => a - b);
    rail.setPointerCapture(down.pointerId);
    rail.onpointermove = (move) => {
      brush.hidden = false;
      cover(...dragged(move));
    };
    rail.onpointerup = (up) => {
      if (Math.abs(up.clientY - down.clientY) < 4) state.filters.delete(column);
      else dragFilter(column, ...dragged(up).map(scale.value));
      change();
    };
  };
  return rail;
}

function strokeDesign(context, row, colour, width, opacity) {
  Object.assign(context, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity });
  context.beginPath();
  let joined = false;
  for (const { column, scale, x } of rails) {
    const value = column.values[row];
    if (value !== null) context[joined ? "lineTo" : "moveTo"](x, RAIL.top + RAIL.height * (1 - scale.share(value)));
    joined = value !== null;
  }
  context.stroke();
}

function drawParallel() {
  parallel.style.minWidth = `${(mainColumns.length - 1) * RAIL.leastGap + RAIL.margin + RAIL.tail}px`;
  const gap = (parallel.clientWidth - RAIL.margin - RAIL.tail) / (mainColumns.length - 1);
  rails = mainColumns.map((column, index) => ({ column, scale: railScale(column), x: RAIL.margin + index * gap }));
  parallel.querySelector(".rails").replaceChildren(...rails.map((rail) => makeRail(rail, gap)));

  const canvas = parallel.querySelector("canvas");
  Object.assign(canvas, {
    width: parallel.clientWidth * devicePixelRatio,
    height: parallel.clientHeight * devicePixelRatio,
  });
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  const [colourOf, selected] = [colouring(), new Set(state.selected)];
  for (const row of state.visible) if (!selected.has(row)) strokeDesign(context, row, "#e9ecf0", 1, 0.6);
  for (const layer of LAYERS) {
    const rows = state.selected.filter((row) => data.layers[row] === layer);
    const opacity = Math.min(0.9, Math.max(layer === "reported" ? 0.35 : 0.12, 50 / rows.length));
    for (const row of rows) strokeDesign(context, row, colourOf(row), rows.length < 60 ? 1.4 : 1, opacity);
  }
  for (const [row, colour] of [
    [state.pinned, "#dfa622"],
    [state.chosen, "#1b2430"],
  ]) {
    if (row === null) continue;
    strokeDesign(context, row, "#fff", 5, 0.9);
    strokeDesign(context, row, colour, 2.5, 1);
  }
}

/** The selected design whose line passes nearest to a click. */
function chooseLine(event) {
  const index = rails.findIndex(({ x }) => x > event.offsetX);
  if (event.target.className !== "rails" || index < 1) return;
  const [left, right] = [rails[index - 1], rails[index]];
  const along = (event.offsetX - left.x) / (right.x - left.x);
  let [nearest, least] = [null, 8];
  for (const row of state.selected) {
    const [from, to] = [left, right].map(({ column, scale }) =>
      column.values[row] === null ? NaN : scale.share(column.values[row]),
    );
    const distance = Math.abs(RAIL.top + RAIL.height * (1 - from - along * (to - from)) - event.offsetY);
    if (distance < least) [nearest, least] = [row, distance];
  }
  if (nearest !== null) change({ chosen: nearest });
}

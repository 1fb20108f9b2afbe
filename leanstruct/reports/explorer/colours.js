// The colour of each design, which the plot and the parallel coordinates share, and its key.

const RAMP = data.style.ramp.map((hex) => [1, 3, 5].map((place) => parseInt(hex.slice(place, place + 2), 16)));
const LAYER_COLOURS = { reported: "#5d6877", passing: "#aab3bf", failing: "#eba39d" };

const colourColumn = () => named.get(byId("axis-colour").value);
/** Beside a front, the other designs keep their quiet colours. */
const isColoured = (row) => passes(row) && (data.layers[row] === "reported" || !isFront);

/** The options that occur take the first, most distinct colours, unless the slices already show the checks in theirs. */
function optionColours(column) {
  const { palette } = data.style;
  const occurring = [...new Set(everyRow.filter(isColoured).map((row) => column.values[row]))];
  const inOwnOrder = !isFront && column.options.length <= palette.length;
  return column.options.map((_, index) => palette[(inOwnOrder ? index : occurring.indexOf(index)) % palette.length]);
}

function rampColour(share) {
  const place = share * (RAMP.length - 1);
  const index = Math.min(Math.floor(place), RAMP.length - 2);
  return `rgb(${RAMP[index].map((part, i) => Math.round(part + (place - index) * (RAMP[index + 1][i] - part)))})`;
}

/** A function from a row to its colour. */
function colouring() {
  const column = colourColumn();
  const [low, high] = extent(column, state.visible.filter(isColoured));
  const colours = column.options && optionColours(column);
  return (row) => {
    const value = column.values[row];
    if (!isColoured(row) || !Number.isFinite(value)) return LAYER_COLOURS[passes(row) ? data.layers[row] : "failing"];
    return colours ? colours[value] : rampColour(high > low ? (value - low) / (high - low) : 0.3);
  };
}

function drawKey() {
  const column = colourColumn();
  const rows = state.visible.filter(isColoured);
  byId("key").hidden = !rows.some((row) => column.values[row] !== null);
  const title = element("span", { className: "muted" }, `${heading(column)}:`);
  if (column.options) {
    const present = [...new Set(rows.map((row) => column.values[row]))].filter((index) => index !== null);
    const colours = optionColours(column);
    const swatch = (index) => element("i", { className: "swatch", style: `background: ${colours[index]}` });
    byId("key").replaceChildren(title, ...present.map((i) => element("span", {}, swatch(i), column.options[i])));
    return;
  }
  const [low, high] = extent(column, rows).map((value) => element("span", {}, written(column, value)));
  const style = `background: linear-gradient(90deg, ${RAMP.map((colour) => `rgb(${colour})`)})`;
  byId("key").replaceChildren(title, low, element("i", { className: "ramp", style }), high);
}

// Words, numbers and elements. Text from the study enters the page only as text nodes, and Plotly through `plain`.

const russian = document.documentElement.lang === "ru";
const t = (english, translated) => (russian ? translated : english);
const byId = (id) => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter((child) => child !== null && child !== false));
  return made;
}

const plain = (text) => text.replace(/[&<>$%]/g, (character) => `&#${character.charCodeAt(0)};`);
const localised = (written) => (russian ? written.replace(".", ",") : written);

function figure(value, digits = 4) {
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  const size = Math.abs(value);
  const rounded = size >= 10 ** (digits - 1) && size < 1e9 ? Math.round(value) : Number(value.toPrecision(digits));
  const written = size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded);
  return localised(written.replace("e+", "e")).replace(/^-/, "−");
}

/** A failing utilisation never reads as 1.000. */
function utilisation(value) {
  if (Math.abs(value) >= 1000) return figure(value, 3);
  return localised((value > 1 ? Math.max(value, 1.001) : value).toFixed(3));
}

const isUtilisation = (column) => column.role === "check" || column.name === "max_utilization";

function written(column, value, digits = 4) {
  if (value === null) return "—";
  if (column.options) return column.options[value];
  if (isUtilisation(column)) return utilisation(value);
  const nines = column.probability && value > 0.5 && value < 1 ? Math.floor(-Math.log10(1 - value)) : 0;
  const excess = !column.unit && value > 1 && value < 1.001 ? 1 - Math.floor(Math.log10(value - 1)) : 0;
  return figure(value, Math.min(Math.max(digits + nines, excess), 15));
}

function withUnit(column, value, digits) {
  return written(column, value, digits) + (column.unit && Number.isFinite(value) ? `\u00a0${column.unit}` : "");
}

function heading(column) {
  const label = column.role === "check" ? `${t("Utilisation", "Использование")}: ${column.label}` : column.label;
  return column.unit ? `${label}, ${column.unit}` : label;
}

// Drawing a Plotly figure, and saving it for print.

const PRINT = { width: 530, height: 340, dpi: 600 }; // 140 mm wide, with words of 9 points
const SCREEN_DPI = 96;

function download(name, content, type) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** A PNG with a pHYs chunk after its header, from which an editor takes its size on paper. */
function withResolution(png) {
  const HEADER = 33;
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const place of [8, 12]) view.setUint32(place, Math.round(PRINT.dpi / 0.0254));
  chunk[16] = 1; // per metre
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  return new Blob([png.subarray(0, HEADER), chunk, png.subarray(HEADER)]);
}

/** The legend goes under the plot, where it hides nothing, and the figure grows to make room for it. */
async function saveFigure({ data, layout }, name, format) {
  const names = data.filter((trace) => trace.name && trace.showlegend !== false).map((trace) => trace.name);
  const width = layout.width ?? PRINT.width;
  const columns = Math.max(Math.floor(width / (60 + 6.5 * Math.max(0, ...names.map(({ length }) => length)))), 1);
  const height = (layout.height ?? PRINT.height) + (names.length ? 30 + 20 * Math.ceil(names.length / columns) : 0);
  const place = { orientation: "h", x: 0.5, xanchor: "center", xref: "container", y: 0, yanchor: "bottom" };
  const title = { ...layout.legend?.title, side: "top center", font: { size: 11 } };
  const legend = { ...place, yref: "container", title, font: { size: 11 }, tracegroupgap: 0 };
  const figure = structuredClone({ data, layout: { ...layout, width, height, showlegend: names.length > 0, legend } });
  const scale = format === "png" ? PRINT.dpi / SCREEN_DPI : 1;
  const image = await Plotly.toImage(figure, { format, width, height, scale, imageDataOnly: true });
  if (format === "svg") return download(`${name}.svg`, image, "image/svg+xml");
  download(`${name}.png`, withResolution(Uint8Array.from(atob(image), (sign) => sign.charCodeAt(0))), "image/png");
}

/** Buttons after `target` that save what `printable` gives when they are pressed. */
function offerToSave(target, name, printable) {
  const bar = Object.assign(document.createElement("div"), { className: "save" });
  bar.append(document.documentElement.lang === "ru" ? "Сохранить рисунок:" : "Save the figure:");
  for (const format of ["svg", "png"]) {
    const onclick = () => saveFigure(printable(), name, format);
    const settings = { id: `save-${name}-${format}`, textContent: format.toUpperCase(), onclick };
    bar.append(Object.assign(document.createElement("button"), settings));
  }
  target.after(bar);
}

/** Draw or redraw a figure. The buttons are listed, so that none can lead to a web service. */
function plot(target, figure, buttons = ["zoom2d", "pan2d", "resetScale2d"]) {
  const config = { responsive: true, displaylogo: false, showTips: false, modeBarButtons: [buttons] };
  // On a touch screen a drag must scroll the page.
  const touch = matchMedia("(pointer: coarse)").matches && !figure.layout.scene;
  return Plotly.react(target, figure.data, touch ? { ...figure.layout, dragmode: false } : figure.layout, config);
}

for (const target of document.querySelectorAll("[data-figure]")) {
  plot(target, JSON.parse(target.dataset.figure));
  offerToSave(target, target.id || "figure", () => ({
    data: target.data,
    layout: { height: target.layout.yaxis2 ? 440 : undefined, ...target.layout },
  }));
}

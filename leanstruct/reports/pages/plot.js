/** Draw or redraw a figure. The buttons are listed, so that none can lead to a web service. */
function plot(target, figure, buttons = ["zoom2d", "pan2d", "resetScale2d"]) {
  const config = { responsive: true, displaylogo: false, showTips: false, modeBarButtons: [[...buttons, "toImage"]] };
  // On a touch screen a drag must scroll the page.
  const touch = matchMedia("(pointer: coarse)").matches && !figure.layout.scene;
  return Plotly.react(target, figure.data, touch ? { ...figure.layout, dragmode: false } : figure.layout, config);
}

for (const target of document.querySelectorAll("[data-figure]")) {
  plot(target, JSON.parse(target.dataset.figure));
}

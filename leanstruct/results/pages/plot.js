/** Draw or redraw a figure. The buttons are listed, so that none can lead to a web service. */
function plot(target, figure, buttons = ["zoom2d", "pan2d", "resetScale2d"]) {
  const config = { responsive: true, displaylogo: false, showTips: false, modeBarButtons: [[...buttons, "toImage"]] };
  return Plotly.react(target, figure.data, figure.layout, config);
}

for (const target of document.querySelectorAll("[data-figure]")) {
  plot(target, JSON.parse(target.dataset.figure));
}

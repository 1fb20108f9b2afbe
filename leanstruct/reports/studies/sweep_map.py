"""A sweep of two inputs as a map: one quantity of the optimum in colour, and its governing check as a symbol."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from leanstruct.core import Array, Text
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.plots import FAIL, INK, SYMBOLS, axis, plain
from leanstruct.results.studies.sweep import SweepData

LIGHT_RAMP = ("#f7fbdf", "#c5e8b7", "#7fcdbb", "#52a8c9", "#5b7fc0")
"""Light enough for dark symbols and lines to be read on it."""
NOTHING_PASSES = Text("Nothing passes", "Ничто не проходит")
_GOVERNING = Text("Governing check", "Определяющая проверка")


@dataclass(frozen=True)
class Side:
    """One of the two inputs, with an entry for each run."""

    title: str
    places: Array
    names: Sequence[str] | None
    """For values that have no scale, such as options. The places then count them."""

    def axis(self) -> dict[str, Any]:
        if self.names is None:
            return axis(self.title, showgrid=False)
        ticks = dict(zip(self.places.tolist(), map(plain, self.names), strict=True))
        return axis(self.title, showgrid=False, tickvals=list(ticks), ticktext=list(ticks.values()))


def map_figure(
    sweep: SweepData, sides: Sequence[Side], title: str, values: Sequence[str | float | None], formatter: Formatter
) -> dict[str, Any]:
    """`values` holds the quantity for each run, in the reader's units. One that is a name gets a colour of its own."""
    (x, columns), (y, rows) = (np.unique(side.places, return_inverse=True) for side in sides)
    passes = np.array([result.feasible for result in sweep.results])
    shown = [value if own else None for value, own in zip(values, passes, strict=True)]
    names = list(dict.fromkeys(value for value in shown if isinstance(value, str)))
    cells, failing = np.full((2, len(y), len(x)), np.nan)
    cells[rows, columns] = np.array([names.index(v) if isinstance(v, str) else v for v in shown], dtype=float)
    failing[rows[~passes], columns[~passes]] = 1
    grid = {"x": x, "y": y, "hoverongaps": False}
    bar: dict[str, Any] = {"title": {"text": plain(title), "side": "right"}}
    bar |= {"tickvals": list(range(len(names))), "ticktext": names} if names else {}
    ramp = [[place / (len(LIGHT_RAMP) - 1), shade] for place, shade in enumerate(LIGHT_RAMP)]
    data = [{"type": "heatmap", "z": cells, "colorscale": ramp, "colorbar": bar, "name": ""} | grid]
    data = data if np.isfinite(cells).any() else []
    if not passes.all():
        grey = {"colorscale": [[0, "#e3e3e3"], [1, "#e3e3e3"]], "showscale": False, "hoverinfo": "skip"}
        data.append({"type": "heatmap", "z": failing} | grey | grid)
    scaled = not names and all(side.names is None for side in sides)
    if scaled and min(cells.shape) > 2 and len(np.unique(cells[np.isfinite(cells)])) > 2:
        lines = {"contours": {"coloring": "none", "showlabels": True}, "line": {"color": INK, "width": 0.8}}
        data.append({"type": "contour", "z": cells, "ncontours": 8, "showlegend": False, "name": ""} | lines | grid)
    settings = {"xaxis": sides[0].axis(), "yaxis": sides[1].axis(), "showlegend": True, "height": 520}
    legend = {"title": {"text": formatter.say(_GOVERNING)}, "orientation": "h", "y": -0.15}
    return {"data": data + _symbols(sweep, sides, formatter), "layout": settings | {"legend": legend}}


def _symbols(sweep: SweepData, sides: Sequence[Side], formatter: Formatter) -> list[dict[str, Any]]:
    governing = [result.best.governing or "" if result.feasible else None for result in sweep.results]
    traces = []
    for place, name in enumerate(sorted(set(governing) - {""}, key=lambda own: (own is None, governing.index(own)))):
        where = np.array([own == name for own in governing])
        symbol = SYMBOLS[place // 2 % len(SYMBOLS)] + ("-open" if place % 2 else "")
        marker = {"symbol": symbol, "color": INK} if name else {"symbol": "x", "color": FAIL}
        label = formatter.say(sweep.legend.check(name).label if name else NOTHING_PASSES)
        points = {"x": sides[0].places[where], "y": sides[1].places[where], "name": plain(label)}
        traces.append({"type": "scatter", "mode": "markers", "marker": marker | {"size": 7}} | points)
    return traces

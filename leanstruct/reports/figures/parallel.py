"""Parallel coordinates of the reported designs, drawn with plain lines, since Plotly's own need WebGL."""

import textwrap
from collections.abc import Iterator
from typing import Any

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.reports.figures.request import Request
from leanstruct.reports.figures.scatter import colour_bar
from leanstruct.reports.figures.table import DesignTable, Series
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.plots import GREY, INK, PALETTE, RAMP, Figure, axis, layout, plain
from leanstruct.results.result import RunData

NAME_WIDTH = 13
SHADES = 32
MOST_NAMES = 8
"""On the axis of a choice."""


def parallel_figure(result: RunData, request: Request, formatter: Formatter) -> Figure:
    """An axis for each objective and variable that differs among the designs."""
    table = DesignTable.of(result, formatter)
    rows = table.layer("reported")
    if result.kind != "front":
        rows = np.r_[table.layer("passing"), rows]
    names = [*(objective.name for objective in result.legend.objectives), *(v.path for v in result.legend.variables)]
    rails = [table.series[name] for name in dict.fromkeys(names) if name in table.series]
    rails = [rail for rail in rails if len(_levels(rail, rows)) > 1] or rails
    shares = np.column_stack([_shares(rail, rail.values[rows], rows) for rail in rails])
    colour = table.named(request.colour or "governing", "colour")
    places = list(range(len(rails)))
    rule = {"type": "line", "y0": 0, "y1": 1, "line": {"color": INK, "width": 1}}
    across = axis(tickvals=places, ticktext=[_wrapped(rail.title) for rail in rails], side="top", ticks="")
    settings = layout(
        formatter,
        showlegend=bool(colour.options),
        legend={"title": {"text": plain(colour.title)}},
        xaxis=across | {"range": [-0.35, len(rails) - 0.25], "showgrid": False, "showline": False},
        yaxis={"visible": False, "range": [-0.06, 1.06]},
        shapes=[rule | {"x0": place, "x1": place} for place in places],
        annotations=[tick for place, rail in enumerate(rails) for tick in _ticks(rail, place, rows, formatter)],
        meta={"least_width": 0.022 * len(rails) + 0.025},
    )
    return {"data": list(_lines(shares, colour, colour.values[rows])), "layout": settings}


def _wrapped(words: str) -> str:
    return "<br>".join(map(plain, textwrap.wrap(words, NAME_WIDTH, break_long_words=False)))


def _levels(rail: Series, rows: Indices) -> Array:
    values = rail.values[rows]
    return np.unique(values[~np.isnan(values)])


def _shares(rail: Series, values: Array, rows: Indices) -> Array:
    levels = _levels(rail, rows)
    if len(levels) < 2:
        return values * 0 + 0.5
    if rail.options:
        return np.where(np.isnan(values), np.nan, np.searchsorted(levels, values) / (len(levels) - 1))
    return np.asarray((values - levels[0]) / (levels[-1] - levels[0]))


def _ticks(rail: Series, place: int, rows: Indices, formatter: Formatter) -> Iterator[dict[str, Any]]:
    levels = _levels(rail, rows)
    marked = levels[:: len(levels) // MOST_NAMES + 1] if rail.options else np.unique(np.r_[levels[:1], levels[-1:]])
    style = {"xanchor": "left", "xshift": 2, "showarrow": False, "bgcolor": "rgba(255,255,255,0.9)"}
    for value, share in zip(marked.tolist(), _shares(rail, marked, rows).tolist(), strict=True):
        text = _wrapped(rail.options[int(value)]) if rail.options else formatter.figure(value)
        yield {"x": place, "y": share, "text": text, "font": {"size": 10}} | style


def _lines(shares: Array, colour: Series, values: Array) -> Iterator[dict[str, Any]]:
    """One trace for each colour, broken between its designs."""

    def trace(chosen: Array, shade: str, **style: object) -> dict[str, Any]:
        heights = np.column_stack([chosen, np.full(len(chosen), np.nan)])
        places = np.tile(np.arange(heights.shape[1]), len(chosen))
        line = {"color": shade, "width": 1.4 if len(shares) < 60 else 0.7}
        return {"type": "scatter", "mode": "lines", "x": places, "y": heights.ravel(), "line": line, **style}

    known = ~np.isnan(values)
    if not known.all():
        yield trace(shares[~known], GREY, name="—")
    if colour.options:
        for place, index in enumerate(dict.fromkeys(values[known].tolist())):
            yield trace(shares[values == index], PALETTE[place % len(PALETTE)], name=plain(colour.options[int(index)]))
    elif known.any():
        ends = np.array([values[known].min(), values[known].max()])
        steps = np.rint((values - ends[0]) / (np.ptp(ends) or 1) * SHADES) / SHADES
        ramp, stops = np.array([list(bytes.fromhex(shade[1:])) for shade in RAMP]), np.linspace(0, 1, len(RAMP))
        for step in np.unique(steps[known]).tolist():
            mixed = bytes(round(np.interp(step, stops, part)) for part in ramp.T)
            yield trace(shares[steps == step], f"#{mixed.hex()}")
        yield {
            "type": "scatter",
            "mode": "markers",
            "x": [None] * 2,
            "y": [None] * 2,
            "marker": colour_bar(colour, ends),
        }

"""Designs as points: those of one run in any axes and colour, or the fronts of several runs together."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from leanstruct.core import Array, Fault, Indices, StudyError, Text
from leanstruct.reports.figures.request import Request, finest_first
from leanstruct.reports.figures.table import DesignTable, Series
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.plots import (
    DASHES,
    DESIGN,
    FAIL,
    FAILING,
    GREY,
    INK,
    PALETTE,
    RAMP,
    SYMBOLS,
    Figure,
    layout,
    plain,
)
from leanstruct.results.choice import notable_designs
from leanstruct.results.result import RunData

Axes = dict[str, Series]
Trace = dict[str, Any]

MANY = 80
WIDEST_GAP = 0.03
_EVALUATION = Text("Evaluation {n}", "Расчёт {n}")
_DOMINATED, _FAILS = Text("Dominated designs", "Доминируемые"), Text("Failing designs", "Непроходящие")
_NEAREST = Text("Nearest", "Ближайший")
_SIDES = {
    "middle right": (1, 0),
    "middle left": (-1, 0),
    "top center": (0, 1),
    "bottom center": (0, -1),
    "bottom right": (1, -1),
    "top left": (-1, 1),
    "top right": (1, 1),
    "bottom left": (-1, -1),
}
_LETTER = np.array([0.017, 0.06])
"""The width and height of a letter, as shares of a plot of the usual size."""


def designs_figure(result: RunData, request: Request, formatter: Formatter) -> Figure:
    """A front in colour, over the rejected designs in grey. Of a search for one optimum, all that pass."""
    table = DesignTable.of(result, formatter)
    axes, colour = _axes(table, request), table.named(request.colour or "governing", "colour")
    shown = table.layer("reported") if result.feasible else np.arange(0)
    behind = []
    if request.rejected or not result.feasible:
        behind.append((table.layer("failing"), _FAILS, {"color": "#eba39d", "symbol": "x", "size": 4}))
    if result.kind != "front":
        shown = np.r_[table.layer("passing"), shown]
    elif request.rejected:
        behind.append((table.layer("passing"), _DOMINATED, {"color": GREY, "size": 4}))
    data = [
        _points(table, axes, rows, formatter, name=formatter.say(name), marker=marker, legendrank=2000)
        for rows, name, marker in behind
        if len(rows)
    ]
    data += _coloured(table, axes, shown, colour, formatter)
    data.append(_landmarks(table, axes, np.concatenate([shown, *(rows for rows, _, _ in behind)]), formatter))
    legend = {"title": {"text": plain(colour.title) if colour.options and len(shown) else ""}}
    if not colour.options:
        legend |= {"orientation": "h", "y": -0.2}  # type: ignore[dict-item]  # the colour bar has the right side
    return {"data": data, "layout": _layout(axes, formatter) | {"legend": legend}}


def fronts_figure(results: Mapping[str, RunData], request: Request, formatter: Formatter) -> Figure:
    """The reported designs of each run, in the axes of the first."""
    tables = {name: DesignTable.of(result, formatter) for name, result in results.items()}
    common = _axes(next(iter(tables.values())), request)
    data = []
    for place, (name, table) in enumerate(tables.items()):
        axes = {}
        for key, first in common.items():
            own = table.named(first.name, key)
            if own.unit != first.unit or bool(own.options) != bool(first.options):
                cause = Text("the runs measure {name} in different units", "величина {name} дана в разных единицах")
                raise StudyError(Fault(key, cause.format(name=first.name)))
            first.options.extend(option for option in own.options if option not in first.options)
            axes[key] = _with_options(own, first.options)
        rows = table.layer("reported")
        marker = _marker(place, len(rows), axes)
        if not table.result.feasible:
            name, marker = formatter.say(FAILING.format(name=name)), marker | {"color": FAIL, "symbol": "x"}
        line = {"color": marker["color"], "dash": DASHES[place % len(DASHES)], "width": 2}
        style = {"mode": "lines", "line": line} if _is_curve(axes, rows) else {"marker": marker}
        data.append(_points(table, axes, rows, formatter, name=plain(name), **style))
    return {"data": data, "layout": _layout(common, formatter)}


def colour_bar(colour: Series, values: Array) -> dict[str, Any]:
    """The settings of markers that are coloured by a number."""
    scale = [[place / (len(RAMP) - 1), shade] for place, shade in enumerate(RAMP)]
    bar = {"title": {"text": plain(colour.title), "side": "right"}, "thickness": 14, "outlinewidth": 0}
    return {"color": values, "colorscale": scale, "showscale": True, "colorbar": bar}


def _axes(table: DesignTable, request: Request) -> Axes:
    """By default the objectives; for one objective, that against the variable with the most values."""
    legend = table.result.legend
    goals = [objective.name for objective in legend.objectives]
    free = [variable.path for variable in finest_first(legend.variables) if variable.path not in goals]
    usual = goals if len(goals) > 1 else [*free[:1], *goals, *legend.headlines[:1], "max_utilization", "governing"]
    asked = {"x": request.x, "y": request.y, "z": request.z}
    solid = request.z or (len(goals) > 2 and not (request.x or request.y))
    names: dict[str, str] = {}
    for place, key in enumerate("xyz" if solid else "xy"):
        spare = [name for name in (*usual[place:], *usual) if name not in (*asked.values(), *names.values())]
        names[key] = asked[key] or spare[0]
    return {key: table.named(name, key) for key, name in names.items()}


def _is_curve(axes: Axes, rows: Indices) -> bool:
    """Points so dense that they would hide another run's, and with no gap that a line would bridge."""
    if len(rows) < MANY or "z" in axes:
        return False
    columns = [series.values[rows] for series in axes.values()]
    return all(np.abs(np.diff(values)).max() <= WIDEST_GAP * np.ptp(values) for values in columns)


def _with_options(series: Series, options: list[str]) -> Series:
    if not series.options:
        return series
    places = [np.nan if np.isnan(index) else options.index(series.options[int(index)]) for index in series.values]
    return replace(series, values=np.array(places, dtype=float), options=options)


def _layout(axes: Axes, formatter: Formatter) -> dict[str, Any]:
    settings = {f"{key}axis": series.axis() for key, series in axes.items()}
    if "z" not in axes:
        return layout(formatter, showlegend=True, **settings)
    for one in settings.values():  # the axes of a scene have no margins
        del one["automargin"], one["title"]["standoff"]
    return layout(formatter, showlegend=True, scene=settings)


def _points(table: DesignTable, axes: Axes, rows: Indices, formatter: Formatter, **style: object) -> Trace:
    sample = table.sample
    names = [
        formatter.say((DESIGN if sample.layers[row] == "reported" else _EVALUATION).format(n=sample.numbers[row]))
        for row in rows.tolist()
    ]
    places = {key: series.values[rows].tolist() for key, series in axes.items()}
    return {"type": "scatter3d" if "z" in axes else "scatter", "mode": "markers", "hovertext": names, **places, **style}


def _marker(place: int, count: int, axes: Axes) -> dict[str, Any]:
    if "z" in axes:  # Plotly has few symbols in three dimensions
        return {"color": PALETTE[place % len(PALETTE)], "size": 4}
    symbol = SYMBOLS[place % len(SYMBOLS)]
    return {"color": PALETTE[place % len(PALETTE)], "symbol": symbol, "size": 8 if count < MANY else 5}


def _coloured(table: DesignTable, axes: Axes, rows: Indices, colour: Series, formatter: Formatter) -> Iterator[Trace]:
    values = colour.values[rows]
    known = ~np.isnan(values)
    if colour.options:
        for place, index in enumerate(dict.fromkeys(values[known].tolist())):
            name, marker = plain(colour.options[int(index)]), _marker(place, len(rows), axes)
            yield _points(table, axes, rows[values == index], formatter, name=name, marker=marker)
    elif known.any():
        marker = _marker(0, len(rows), axes) | colour_bar(colour, values[known])
        yield _points(table, axes, rows[known], formatter, name="", marker=marker, showlegend=False)
    if not known.all():
        marker = _marker(0, len(rows), axes) | {"color": GREY}
        yield _points(table, axes, rows[~known], formatter, name="—", marker=marker)


def _landmarks(table: DesignTable, axes: Axes, shown: Indices, formatter: Formatter) -> Trace:
    """The knee and the ends of a front, or the one design, ringed and named."""
    names: dict[int, list[str]] = {}
    for mark in notable_designs(table.result):
        name = mark.name if table.result.feasible else FAILING.format(name=_NEAREST)
        names.setdefault(mark.row, []).append(formatter.say(name))
    solid = "z" in axes
    sides = ["top center" if solid else _clearest_side(row, texts, axes, shown) for row, texts in names.items()]
    return _points(
        table,
        axes,
        np.array(list(names)),
        formatter,
        name="",
        mode="markers+text",
        text=["<br>".join(map(plain, texts)) for texts in names.values()],
        textposition=sides,
        marker={"symbol": "circle-open", "color": INK, "size": 9 if solid else 14},
        showlegend=False,
    )


def _clearest_side(row: int, texts: list[str], axes: Axes, shown: Indices) -> str:
    """Of the places around a point, the one that lies within the plot and hides fewest designs."""
    points = np.column_stack([axes[key].values[np.r_[row, shown]] for key in "xy"])
    if np.isnan(points[0]).any():
        return "top center"
    low, spread = np.nanmin(points, axis=0), np.nanmax(points, axis=0) - np.nanmin(points, axis=0)
    points = np.where(spread > 0, (points - low) / np.where(spread > 0, spread, 1), 0.5)
    half = _LETTER * [max(map(len, texts)), len(texts)] / 2

    def cost(side: str) -> float:
        centre = points[0] + np.array(_SIDES[side]) * (half + 0.03)
        outside = np.maximum(np.abs(centre - 0.5) + half - 0.55, 0).sum()
        return float((np.abs(points - centre) < half + 0.01).all(axis=1).sum() + 1e4 * outside)

    return min(_SIDES, key=cost)

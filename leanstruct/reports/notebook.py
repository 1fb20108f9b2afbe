"""A result in a notebook: its table and its plot."""

from typing import Any

import numpy as np

from leanstruct.core import Text
from leanstruct.core.variables import Scalar
from leanstruct.optimizer.ranking import evenly
from leanstruct.reports.explorer.columns import UTILIZATION
from leanstruct.reports.explorer.convergence import convergence
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.pages.render import render
from leanstruct.reports.plots import FAIL, INK, PALETTE, PASS, Figure, axis, layout, plain
from leanstruct.results.choice import notable_designs
from leanstruct.results.design import Design
from leanstruct.results.result import RunData

MOST_ROWS = 20


def table_html(result: RunData, formatter: Formatter) -> str:
    """An even choice of rows from a front; else the one design with its results and checks."""
    legend, designs = result.legend, result.designs
    names = [*(objective.name for objective in legend.objectives), *(variable.path for variable in legend.variables)]
    names += legend.headlines if len(designs) == 1 else []
    numbers = evenly(np.arange(1, len(designs) + 1), MOST_ROWS).tolist()
    rows = {number: designs[number - 1] for number in numbers}
    columns = {name: [_cell(result, design, name, formatter) for design in rows.values()] for name in names}
    columns = {name: cells for name, cells in columns.items() if any(cells)}
    return render("pages/notebook.html", formatter, result=result, legend=legend, rows=rows, columns=columns)


def figure_of(result: RunData, formatter: Formatter) -> Figure:
    if result.kind == "check" or not result.feasible:
        figure = _utilizations(result, formatter)
    else:
        figure = _front(result, formatter) if result.kind == "front" else convergence(result, formatter)
    figure["layout"]["margin"]["t"] = 50
    figure["layout"]["title"] = {"text": plain(result.title)}
    return figure


def _cell(result: RunData, design: Design, name: str, formatter: Formatter) -> str:
    value: Scalar = design.variables.get(name, design.responses.get(name, ""))
    if isinstance(value, str | bool):
        return str(value)
    return formatter.figure(value, result.legend.quantity(name).dimension, digits=6 if name in design.variables else 4)


def _utilizations(result: RunData, formatter: Formatter) -> Figure:
    checks = result.best.shown_checks
    places = list(range(len(checks)))
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": [verdict.utilization for verdict in checks.values()],
        "y": places,
        "text": [formatter.utilization(verdict) for verdict in checks.values()],
        "marker": {"color": [PASS if verdict.passed else FAIL for verdict in checks.values()]},
        "hoverinfo": "text",
    }
    names = [plain(formatter.say(result.legend.check(name).label)) for name in checks]
    limit = {
        "type": "line",
        "yref": "paper",
        "x0": 1,
        "x1": 1,
        "y0": 0,
        "y1": 1,
        "line": {"color": INK, "dash": "dash"},
    }
    down = axis(tickvals=places, ticktext=names, autorange="reversed", showgrid=False)
    settings = layout(
        formatter, xaxis=axis(formatter.say(UTILIZATION)), yaxis=down, shapes=[limit], height=160 + 36 * len(places)
    )
    return {"data": [bars], "layout": settings}


def _front(result: RunData, formatter: Formatter) -> Figure:
    """The first two or three objectives, coloured by the governing check."""
    quantities = dict(zip("xyz", (objective.quantity for objective in result.legend.objectives), strict=False))
    kind = "scatter3d" if len(quantities) == 3 else "scatter"

    def trace(rows: list[int], **style: object) -> dict[str, Any]:
        places = {
            key: [result.designs[row][quantity.name] / quantity.dimension.unit(formatter.system).size for row in rows]
            for key, quantity in quantities.items()
        }
        names = [formatter.say(Text("Design {n}", "Вариант {n}").format(n=row + 1)) for row in rows]
        return {"type": kind, "mode": "markers", "hovertext": names, **places, **style}

    data = []
    for place, check in enumerate(dict.fromkeys(design.governing for design in result.designs)):
        rows = [row for row, design in enumerate(result.designs) if design.governing == check]
        marker = {"color": PALETTE[place % len(PALETTE)], "size": 4 if kind == "scatter3d" else 7}
        data.append(trace(rows, name=plain(formatter.say(result.legend.check(check or "").label)), marker=marker))
    marks = notable_designs(result)
    style = {"mode": "markers+text", "textposition": "top center", "showlegend": False}
    texts = [plain(formatter.say(mark.name)) for mark in marks]
    marker = {"symbol": "diamond-open", "color": INK, "size": 11}
    data.append(trace([mark.row for mark in marks], name="", text=texts, marker=marker, **style))
    axes = {f"{key}axis": axis(formatter.titled(q.label, q.dimension)) for key, q in quantities.items()}
    if kind == "scatter3d":
        for settings in axes.values():  # the axes of a scene have no margins
            del settings["automargin"], settings["title"]["standoff"]
    return {
        "data": data,
        "layout": layout(formatter, showlegend=True) | ({"scene": axes} if kind == "scatter3d" else axes),
    }

"""The charts of a calculation as Plotly figures: one chart, or the same charts of several designs side by side."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from leanstruct.core import Array, Text
from leanstruct.core.dimensions import Dimension
from leanstruct.core.figures import Axis, Chart, Curve, Field
from leanstruct.reports.drawing.field import Bands
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.plots import (
    ACCENT,
    DASHES,
    DESIGN,
    FAIL,
    FAILING,
    INK,
    PALETTE,
    Figure,
    axis,
    layout,
    plain,
    tint,
)
from leanstruct.results.choice import notable_designs
from leanstruct.results.result import RunData

_INKS = {"result": ACCENT, "load": "#d1541b", "composite": "#0b8577", "compare": "#8455a8", "limit": FAIL}
_INKS |= {"guide": "#7b8491", "concrete": "#7b8491", "metal": "#34445a", "core": "#b08a2e"}
_DASHED = {"compare": "dash", "limit": "dashdot", "guide": "dot"}
_GAP = 0.07
"""Between panels, as a share of the width."""


def chart_figure(chart: Chart, formatter: Formatter) -> Figure:
    data = [_field_trace(chart, chart.field, formatter)] if chart.field else []
    seen: Counter[tuple[str, str]] = Counter()
    for curve in chart.curves:
        earlier = seen[curve.ink, curve.kind] if curve.label else 0
        seen[curve.ink, curve.kind] += curve.label is not None
        line = {"color": _INKS.get(curve.ink, INK), "dash": _DASHED.get(curve.ink, "solid"), "width": 2}
        if earlier:
            line |= {"color": PALETTE[earlier % len(PALETTE)], "dash": DASHES[earlier % len(DASHES)]}
        trace = _places(chart, curve, formatter) | {"name": _scripted(curve.label or "", formatter)}
        trace |= {"showlegend": bool(curve.label), "line": line}
        if curve.kind == "points":
            trace |= {"mode": "markers", "marker": {"color": line["color"], "size": 9}}
        data.append(trace | ({"fill": "toself", "fillcolor": tint(line["color"])} if curve.kind == "area" else {}))
    axes = {"xaxis": _axis(chart.x, formatter), "yaxis": _axis(chart.y, formatter)}
    return {"data": data, "layout": layout(formatter, showlegend=any(c.label for c in chart.curves), **axes)}


def depth_profiles(result: RunData, rows: Sequence[int] | None, formatter: Formatter) -> dict[str, Sequence[Chart]]:
    """Return the profiles of these designs, or of a front's knee and ends, by name. A problem may have none."""
    profiles = {}
    for row in rows or sorted({mark.row for mark in notable_designs(result)}):
        design, study = result.designs[row], result.study
        if study and study.problem.views.depth_profiles and not design.failure:
            name = DESIGN.format(n=row + 1)
            charts = study.problem.views.depth_profiles(study.values(result.codes[row][None]))
            profiles[formatter.say(name if design.passed else FAILING.format(name=name))] = charts
    return {name: charts for name, charts in profiles.items() if charts}


def profiles_figure(profiles: Mapping[str, Sequence[Chart]], formatter: Formatter, named: bool = False) -> Figure:
    """A panel for each chart, with a line for each design. A lone design has a legend only if it is to be `named`."""
    named = named or len(profiles) > 1
    first = next(iter(profiles.values()))
    settings = layout(formatter, showlegend=named, yaxis=_axis(first[0].y, formatter))
    settings["margin"]["t"] = 28  # room for the buttons
    share = (1 + _GAP) / len(first)
    for panel, chart in enumerate(first):
        largest = max(float(np.max(charts[panel].curves[0].x)) for charts in profiles.values())
        extent = largest / chart.x.dimension.unit(formatter.system).size or 1.0
        domain = [panel * share, min((panel + 1) * share - _GAP, 1)]
        settings[f"xaxis{panel + 1 if panel else ''}"] = _axis(chart.x, formatter) | {
            "domain": domain,
            "anchor": "y",
            "autorange": False,
            "range": [-0.03 * extent, 1.05 * extent],
        }
    data = []
    for place, (name, charts) in enumerate(profiles.items()):
        line = {"color": PALETTE[place % len(PALETTE)], "dash": DASHES[place % len(DASHES)], "width": 2}
        for panel, chart in enumerate(charts):
            trace = _places(chart, chart.curves[0], formatter) | {"xaxis": f"x{panel + 1 if panel else ''}"}
            trace |= {
                "name": plain(name),
                "legendgroup": str(place),
                "showlegend": named and not panel,
                "line": line,
            }
            if chart.curves[0].kind == "area":  # its first and last points only close it along the axis
                trace |= {"x": trace["x"][1:-1], "y": trace["y"][1:-1]}
            data.append(trace | ({"fill": "tozerox", "fillcolor": tint(ACCENT)} if len(profiles) == 1 else {}))
    return {"data": data, "layout": settings}


def _scripted(words: Text | str, formatter: Formatter) -> str:
    """Plotly reads the subscripts of HTML, but not its entities for quotes."""
    marked = str(formatter.prose(words)).replace("&#34;", '"').replace("&#39;", "'")
    return re.sub(r"\$|%(?=\{)", lambda sign: f"&#{ord(sign[0])};", marked)


def _axis(own: Axis, formatter: Formatter) -> dict[str, Any]:
    settings = axis(type="log" if own.logarithmic else "linear", autorange="reversed" if own.reversed else True)
    settings["title"]["text"] = _scripted(formatter.titled(own.label, own.dimension), formatter)
    return settings


def _shown(values: Array, dimension: Dimension, formatter: Formatter) -> Array:
    return np.ravel(values) / dimension.unit(formatter.system).size


def _places(chart: Chart, curve: Curve, formatter: Formatter) -> dict[str, Any]:
    x, y = np.broadcast_arrays(
        _shown(curve.x, chart.x.dimension, formatter), _shown(curve.y, chart.y.dimension, formatter)
    )
    return {"type": "scatter", "mode": "lines", "x": x, "y": y}


def _field_trace(chart: Chart, field: Field, formatter: Formatter) -> dict[str, Any]:
    """In the bands of the sheet: each cell holds the number of its band."""
    bands = Bands.of(field, formatter)
    count = len(bands.colours)
    title = _scripted(formatter.titled(field.label, field.dimension), formatter)
    return {
        "type": "heatmap",
        "x": _shown(field.x_edges, chart.x.dimension, formatter),
        "y": _shown(field.y_edges, chart.y.dimension, formatter),
        "z": np.where(np.isnan(field.values), np.nan, np.searchsorted(bands.bounds, field.values)),
        "zmin": -0.5,
        "zmax": count - 0.5,
        "colorscale": [[(i + end) / count, colour] for i, colour in enumerate(bands.colours) for end in (0, 1)],
        "colorbar": {
            "title": {"text": title, "side": "right"},
            "tickvals": list(range(count)),
            "ticktext": [plain(name) for name in bands.names],
        },
        "hoverinfo": "x+y",
    }

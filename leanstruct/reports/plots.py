"""Plotly figures as plain dictionaries, and pages that show them offline. Plotly itself is slow to import."""

import html
import math
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
from markupsafe import Markup

from leanstruct.core import Language, Text
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.pages.render import render

Figure = dict[str, Any]

ACCENT, PASS, FAIL, INK = "#1f5fa8", "#17754a", "#bf2f26", "#1b2430"
GREY = "#aab3bf"
"""For designs in the background, and those without a value to colour by."""
PALETTE = (ACCENT, "#e08a00", "#0b9484", "#8455a8", "#c2478f", "#56a9dc", "#7d8f1f", "#8a5a3b", "#5d6877")
"""For categories. It has no red, which means failure."""
SYMBOLS = ("circle", "square", "triangle-up", "diamond", "triangle-down", "cross", "pentagon", "triangle-left")
DASHES = ("solid", "dash", "dot", "dashdot", "longdash")
"""Series differ in these too, so that they survive printing in black and white."""
RAMP = ("#440154", "#3b528b", "#21918c", "#5ec962", "#f0d71e")
"""For numbers, from the least to the greatest."""
DESIGN = Text("Design {n}", "Вариант {n}")
FAILING = Text("{name} (fails)", "{name} (не проходит)")


def plain(text: str) -> str:
    """Text that Plotly will not read as tags, as mathematics or as a hover template."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%{", "&#37;{")


def tint(colour: object) -> str:
    return "rgba({},{},{},0.14)".format(*bytes.fromhex(str(colour)[1:]))


def axis(title: str = "", **settings: object) -> dict[str, Any]:
    lines = {"gridcolor": "#edf0f4", "linecolor": "#9aa3af", "showline": True, "zeroline": False, "ticks": "outside"}
    heading = {"text": plain(title), "standoff": 8, "font": {"size": 12}}
    return {"title": heading, "automargin": True, "exponentformat": "power", "tickcolor": "#9aa3af"} | lines | settings


def layout(formatter: Formatter, **settings: object) -> dict[str, Any]:
    return {
        "font": {"family": "Segoe UI, Helvetica Neue, Arial, sans-serif", "size": 12, "color": INK},
        "plot_bgcolor": "#fff",
        "margin": {"l": 10, "r": 14, "t": 14, "b": 10},
        "separators": formatter.decimal(".") + "\u202f",
        "hovermode": "closest",
        "hoverlabel": {"bgcolor": "#fff", "font": {"color": INK}, "namelength": -1},
        "showlegend": False,
    } | settings


def styled(figure: Figure, formatter: Formatter) -> Figure:
    """With the usual layout under its own."""
    usual = layout(formatter, showlegend=len(figure["data"]) > 1, colorway=PALETTE)
    return figure | {"layout": usual | figure.get("layout", {})}


def figure_page(
    title: str,
    figure: Figure,
    header: Sequence[str],
    rows: Sequence[Sequence[str]],
    language: Language = "en",
    *,
    notes: Sequence[str] = (),
) -> str:
    """An offline page with one figure above a table. Users' text in the figure must have gone through `plain`."""
    formatter = Formatter(language)
    context = {"title": title, "header": header, "rows": rows, "notes": notes}
    return render(
        "pages/figure.html", formatter, figure=jsonable(styled(figure, formatter)), plotly=plotly_script(), **context
    )


def plotly_script() -> Markup:
    """plotly.js, as the plotly package carries it."""
    package = find_spec("plotly")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("the plotly package is not installed")
    return Markup(Path(package.origin).with_name("package_data").joinpath("plotly.min.js").read_text(encoding="utf-8"))


def jsonable(node: Any) -> Any:
    """With lists for arrays, and null for the numbers that JSON does not have."""
    if isinstance(node, dict):
        return {key: jsonable(part) for key, part in node.items()}
    if isinstance(node, np.ndarray | np.generic):
        return jsonable(node.tolist())
    if isinstance(node, list | tuple):
        return [jsonable(part) for part in node]
    return None if isinstance(node, float) and not math.isfinite(node) else node

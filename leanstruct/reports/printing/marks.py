"""Drawing the traces, shapes and annotations of a Plotly figure on Matplotlib's axes."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.transforms import blended_transform_factory, offset_copy

from leanstruct.core import Array
from leanstruct.reports.plots import INK, PALETTE, SYMBOLS
from leanstruct.reports.printing.bars import draw_errors
from leanstruct.reports.printing.styles import (
    BACKING,
    LINES,
    MARKERS,
    POINTS_PER_PIXEL,
    Settings,
    colour,
    colour_map,
    words,
)

ColourBar = Callable[[Any, Settings], None]
"""Adds the colour bar of what was drawn, with Plotly's settings for it."""

_ACROSS = {"left": ("right", -1), "center": ("center", 0), "right": ("left", 1)}
_UP = {"top": ("bottom", 1), "middle": ("center", 0), "bottom": ("top", -1)}


def draw_scatter(axes: Any, trace: Settings, places: Sequence[Array], number: int, add_bar: ColourBar) -> Artist:
    """In two dimensions or three. Returns its entry for the legend."""
    mode, line, marker = trace.get("mode", "lines+markers"), trace.get("line", {}), trace.get("marker", {})
    shades = marker.get("color", line.get("color", PALETTE[number % len(PALETTE)]))
    own = colour(line.get("color", shades if isinstance(shades, str) else INK))
    style: Settings = {"linestyle": "none", "color": own}
    if trace.get("fill", "none") != "none":
        area = _fill(axes, trace, places, own)
        if "markers" not in mode and not ("lines" in mode and _width(line)):
            return area
    draw_errors(axes, trace, places, places, own)
    if "lines" in mode:
        style |= {"linestyle": LINES.get(line.get("dash", "solid"), "--"), "linewidth": _width(line)}
        steps = {"hv": "steps-post", "vh": "steps-pre", "hvh": "steps-mid"}.get(line.get("shape", ""), "default")
        axes.plot(*places, drawstyle=steps, alpha=trace.get("opacity"), **style)
    if "markers" in mode:
        symbol = marker.get("symbol", "circle" if "color" in marker or line else SYMBOLS[number % len(SYMBOLS)])
        size = POINTS_PER_PIXEL * np.asarray(marker.get("size", 6)) * (1.2 if len(places) == 3 else 1)
        sign, hollow = MARKERS.get(symbol.removesuffix("-open"), "o"), symbol.endswith("-open")
        paint = _paint(shades, marker, hollow) | ({"linewidths": 0.8} if sign in "x+|_" else {})
        paint |= {"depthshade": False} if len(places) == 3 else {}
        drawn = axes.scatter(*places, s=size**2, marker=sign, zorder=3, alpha=trace.get("opacity"), **paint)
        if marker.get("showscale"):
            add_bar(drawn, marker.get("colorbar", {}))
        face = colour(shades) if isinstance(shades, str) else own
        style |= {"marker": sign, "markersize": max(size.mean(), 4.5), "markeredgecolor": face}
        style["markerfacecolor"] = "none" if hollow else face
    if "text" in mode:
        _name_points(axes, trace, places)
    return Line2D([], [], **style)


def _width(line: Settings) -> float:
    return float(POINTS_PER_PIXEL * line.get("width", 2))


def _paint(shades: Any, marker: Settings, hollow: bool) -> Settings:
    if isinstance(shades, str) or isinstance(shades[0], str):
        faces = [colour(shade) for shade in ([shades] if isinstance(shades, str) else shades)]
        if hollow:
            return {"facecolors": "none", "edgecolors": faces, "linewidths": 0.8}
        return {"facecolors": faces, "linewidths": 0}
    ends = {"vmin": marker.get("cmin"), "vmax": marker.get("cmax")}
    return {"c": np.array(shades, dtype=float), "cmap": colour_map(marker), "linewidths": 0} | ends


def _fill(axes: Axes, trace: Settings, places: Sequence[Array], own: Any) -> Artist:
    """A band reaches to the line `before` it in its panel, or if there is none to zero. Returns its legend's entry."""
    (x, y), fill = places, trace["fill"]
    paint = {"facecolor": colour(trace["fillcolor"])} if "fillcolor" in trace else {"facecolor": own, "alpha": 0.3}
    if fill.startswith("tonext") and trace["before"]:
        x, y = (np.r_[mine, theirs[::-1]] for mine, theirs in zip(places, trace["before"], strict=True))
        known = np.isfinite(x + y)
        axes.fill(x[known], y[known], linewidth=0, **paint)
    elif fill.endswith("x"):
        axes.fill_betweenx(y, x, linewidth=0, **paint)
    elif fill.endswith("y"):
        axes.fill_between(x, y, linewidth=0, **paint)
    else:
        axes.fill(x, y, linewidth=0, **paint)
    return Patch(linewidth=0, **paint)


def _name_points(axes: Any, trace: Settings, places: Sequence[Array]) -> None:
    texts, sides = (
        np.broadcast_to(v, len(places[0])) for v in (trace["text"], trace.get("textposition", "top center"))
    )
    for text, side, *point in zip(texts, sides, *places, strict=True):
        (upright, up), (level, across) = _UP[side.split()[0]], _ACROSS[side.split()[1]]
        style = {"ha": level, "va": upright, "fontsize": "small", "zorder": 20, "bbox": BACKING}
        if not np.isfinite(point).all():
            continue
        if len(point) == 3:
            above = offset_copy(axes.transData, axes.figure, y=7, units="points")
            axes.text(*point, words(text), transform=above, **style)
        else:
            shift = 5 if up and across else 7
            axes.annotate(words(text), point, (shift * across, shift * up), textcoords="offset points", **style)


def _frame(axes: Axes, mark: Settings) -> Any:
    """A place is in the units of the data, or a share of the panel."""
    shares = [mark.get(f"{key}ref", key).endswith(("paper", "domain")) for key in "xy"]
    return blended_transform_factory(*(axes.transAxes if share else axes.transData for share in shares))


def draw_shape(axes: Axes, shape: Settings) -> None:
    line, (x0, x1, y0, y1) = shape.get("line", {}), (shape[key] for key in ("x0", "x1", "y0", "y1"))
    style: Settings = {"linewidth": _width(line), "linestyle": LINES.get(line.get("dash", "solid"), "--")}
    style |= {"transform": _frame(axes, shape), "alpha": shape.get("opacity")}
    edge = colour(line.get("color", INK))
    if shape["type"] == "rect":
        face = colour(shape.get("fillcolor", "none"))
        axes.add_patch(Rectangle((x0, y0), x1 - x0, y1 - y0, facecolor=face, edgecolor=edge, zorder=0.5, **style))
    else:
        axes.add_line(Line2D([x0, x1], [y0, y1], color=edge, **style))


def draw_annotation(axes: Axes, note: Settings) -> None:
    pointing = note.get("showarrow", True)
    shift = (note.get("ax", -10), -note.get("ay", -30)) if pointing else (note.get("xshift", 0), note.get("yshift", 0))
    backing = {"facecolor": colour(note["bgcolor"]), "linewidth": 0, "pad": 0.5} if "bgcolor" in note else None
    axes.annotate(
        words(note.get("text", "")),
        (note["x"], note["y"]),
        (POINTS_PER_PIXEL * shift[0], POINTS_PER_PIXEL * shift[1]),
        _frame(axes, note),
        "offset points",
        arrowprops={"arrowstyle": "-", "linewidth": 0.6} if pointing else None,
        ha=note.get("xanchor", "center").replace("auto", "center"),
        va=note.get("yanchor", "middle").replace("auto", "center").replace("middle", "center"),
        fontsize=0.75 * note.get("font", {}).get("size", 12),
        bbox=backing,
        zorder=20,
    )

"""Plotly's values over a grid: heat maps and contours."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from leanstruct.core import Array
from leanstruct.reports.plots import INK
from leanstruct.reports.printing.styles import BACKING, LINES, POINTS_PER_PIXEL, Settings, colour, colour_map


def as_grid(trace: Settings) -> None:
    """Give the trace a `z` with a row for each `y` and a column for each `x`, in whichever form Plotly took it."""
    cells = np.array(trace["z"], dtype=float)
    if cells.ndim == 1:  # a list of points
        x, y = (
            list(dict.fromkeys(own if isinstance(own[0], str) else sorted(own))) for own in (trace["x"], trace["y"])
        )
        grid = np.full((len(y), len(x)), np.nan)
        grid[list(map(y.index, trace["y"])), list(map(x.index, trace["x"]))] = cells
        trace |= {"x": x, "y": y, "z": grid}
        return
    trace["z"] = cells.T if trace.get("transpose") else cells
    for key, count in zip("yx", trace["z"].shape, strict=True):
        trace.setdefault(key, (trace.get(f"{key}0", 0) + trace.get(f"d{key}", 1) * np.arange(count)).tolist())


def _edges(places: Array, count: int) -> Array:
    """Return the edges of cells, from their middles or from the edges themselves."""
    if len(places) > count:
        return places
    padded = np.pad(places, 1, "reflect", reflect_type="odd") if count > 1 else places + np.array([-1, 0, 1])
    return np.asarray((padded[1:] + padded[:-1]) / 2)


def draw_heatmap(axes: Axes, trace: Settings, places: Sequence[Array], _: int, add_bar: Any) -> None:
    cells = trace["z"]
    ends: Settings = {"vmin": trace.get("zmin"), "vmax": trace.get("zmax")}
    if "zmid" in trace and None in ends.values():
        reach = np.nanmax(np.abs(cells - trace["zmid"]))
        ends = {"vmin": trace["zmid"] - reach, "vmax": trace["zmid"] + reach}
    edges = map(_edges, places, cells.shape[::-1])
    mesh = axes.pcolormesh(*edges, cells, cmap=colour_map(trace), alpha=trace.get("opacity"), rasterized=True, **ends)
    if trace.get("showscale", True):
        add_bar(mesh, trace.get("colorbar", {}))


def draw_contours(axes: Axes, trace: Settings, places: Sequence[Array], _: int, add_bar: Any) -> Artist | None:
    cells, settings, line = np.ma.masked_invalid(trace["z"]), trace.get("contours", {}), trace.get("line", {})
    coloring, levels = settings.get("coloring", "fill"), _levels(trace, cells)
    if coloring == "heatmap":
        draw_heatmap(axes, trace, places, 0, add_bar)
    elif coloring == "fill":
        filled = axes.contourf(
            *places, cells, levels, cmap=colour_map(trace), extend="both", alpha=trace.get("opacity")
        )
        if trace.get("showscale", True):
            add_bar(filled, trace.get("colorbar", {}))
    if not settings.get("showlines", True):
        return None
    width, dash = POINTS_PER_PIXEL * line.get("width", 0.7), LINES.get(line.get("dash", "solid"), "--")
    own = colour(line.get("color", INK))
    paint: Settings = {"cmap": colour_map(trace)} if coloring == "lines" else {"colors": [own]}
    lines = axes.contour(*places, cells, levels, linewidths=width, linestyles=[dash], **paint)
    if coloring == "lines" and trace.get("showscale", True):
        add_bar(lines, trace.get("colorbar", {}))
    if settings.get("showlabels"):
        written = {level: f"{level:.6g}".replace(".", trace["decimal"]).replace("-", "−") for level in levels}
        for label in axes.clabel(lines, fontsize="small", fmt=written, zorder=20):
            label.set_bbox(BACKING)
    return Line2D([], [], color=own, linewidth=width, linestyle=dash) if coloring == "none" else None


def _levels(trace: Settings, cells: Array) -> Array:
    settings = trace.get("contours", {})
    low, high = (
        settings.get("start", trace.get("zmin", cells.min())),
        settings.get("end", trace.get("zmax", cells.max())),
    )
    if "size" in settings and "start" in settings:
        return np.asarray(low + settings["size"] * np.arange(int((high - low) / settings["size"] + 1e-9) + 1))
    if settings.keys() >= {"start", "end"} and low == high:
        return np.array([low])
    return np.asarray(MaxNLocator(trace.get("ncontours", 12), steps=[1, 2, 5, 10]).tick_values(low, high))

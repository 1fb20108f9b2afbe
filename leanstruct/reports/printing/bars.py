"""Plotly's bars, which may be grouped or stacked, and its error bars."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from leanstruct.core import Array
from leanstruct.reports.plots import INK, PALETTE
from leanstruct.reports.printing.axes import pair_of
from leanstruct.reports.printing.styles import BACKING, POINTS_PER_PIXEL, Settings, colour, colour_map, words

ALONE, TOGETHER = 0.62, 0.8
"""The share of the distance between two places that one bar takes, and that a group takes."""
HATCHES = {"/": "////", "\\": "\\\\\\\\", "x": "xxxx", "-": "----", "|": "||||", "+": "++++", ".": "....", "": None}


def arrange_bars(traces: Sequence[Settings], places: Sequence[Sequence[Array]], layout: Settings) -> None:
    """Give each trace of bars the `width`, `offset` and `base` that Plotly would, unless it has its own."""
    panels = defaultdict(list)
    for trace, (x, y, *_) in zip(traces, places, strict=True):
        if trace.get("type") == "bar":
            level = trace.get("orientation") == "h"
            panels[pair_of(trace), level].append((trace, *((y, x) if level else (x, y))))
    mode = layout.get("barmode", "group")
    for bars in panels.values():
        seen = np.unique(np.concatenate([where for _, where, _ in bars]))
        gaps = np.diff(seen[np.isfinite(seen)])
        slots = [
            trace.get("offsetgroup") or (number if mode == "group" else "") for number, (trace, *_) in enumerate(bars)
        ]
        order = list(dict.fromkeys(slots))
        share = 1 - layout["bargap"] if "bargap" in layout else TOGETHER if len(order) > 1 else ALONE
        width = share * (gaps.min() if len(gaps) else 1) / len(order)
        tops: dict[object, float] = defaultdict(float)
        for slot, (trace, where, lengths) in zip(slots, bars, strict=True):
            middle = (order.index(slot) - (len(order) - 1) / 2) * width
            own = np.asarray(trace.setdefault("width", width))
            trace.setdefault("offset", middle - own / 2)
            trace["piled"] = mode in ("stack", "relative") and len(bars) > 1
            if "base" not in trace:
                trace["base"] = []
                # Bars of one trace at one place are stacked in every mode but "overlay".
                for place, length in zip(where.tolist(), np.nan_to_num(lengths).tolist(), strict=True):
                    pile = slot, place, mode != "stack" and length < 0
                    trace["base"].append(tops[pile])
                    tops[pile] += length * (mode != "overlay")


def draw_bars(axes: Axes, trace: Settings, places: Sequence[Array], number: int, add_bar: Any) -> Artist:
    """The trace must have been through `arrange_bars`."""
    marker, level = trace.get("marker", {}), trace.get("orientation") == "h"
    where, lengths = places[::-1] if level else places
    shades = marker.get("color", PALETTE[number % len(PALETTE)])
    if isinstance(shades, str) or isinstance(shades[0], str):
        faces = [colour(shade) for shade in ([shades] if isinstance(shades, str) else shades)]
    else:
        from matplotlib.cm import ScalarMappable
        from matplotlib.colors import Normalize

        scale = ScalarMappable(Normalize(marker.get("cmin"), marker.get("cmax")), colour_map(marker))
        faces = list(scale.to_rgba(np.array(shades, dtype=float)))
        if marker.get("showscale"):
            add_bar(scale, marker.get("colorbar", {}))
    width, base, edge = np.asarray(trace["width"]), np.array(trace["base"], dtype=float), marker.get("line", {})
    middle, hatch = where + np.asarray(trace["offset"]) + width / 2, HATCHES[marker.get("pattern", {}).get("shape", "")]
    style = {
        "hatch": hatch,
        "edgecolor": colour(edge.get("color", INK)),
        "alpha": trace.get("opacity", marker.get("opacity")),
    }
    style["linewidth"] = POINTS_PER_PIXEL * edge.get("width", 0)
    bars = (axes.barh if level else axes.bar)(middle, lengths, width, base, color=faces, **style)
    draw_errors(axes, trace, (base + lengths, middle) if level else (middle, base + lengths), places, INK)
    if "text" in trace and trace.get("textposition") != "none":
        given = trace["text"] if isinstance(trace["text"], list) else [trace["text"]] * len(where)
        texts = [f"{text:.10g}" if isinstance(text, float) else words(text) for text in given]
        inside = trace.get("textposition") == "inside" or (trace.get("textposition") != "outside" and trace["piled"])
        kind: Any = "center" if inside else "edge"
        axes.bar_label(bars, texts, label_type=kind, padding=0 if inside else 3, fontsize="small", bbox=BACKING)
        axes.margins(*((0.14, 0.02) if level else (0.02, 0.14)))
    return Patch(facecolor=faces[0], **style)


def draw_errors(axes: Axes, trace: Settings, ends: Sequence[Array], values: Sequence[Array], own: Any) -> None:
    """Draw the trace's error bars at `ends`. One in per cent is a share of `values`."""
    for key, value in zip("xy", values, strict=False):
        error = trace.get(f"error_{key}", {})
        if error and error.get("visible", True) and error.keys() & {"array", "value", "type"}:
            style: Settings = {
                f"{key}err": _lengths(error, value),
                "ecolor": colour(error["color"]) if "color" in error else own,
            }
            thickness = POINTS_PER_PIXEL * error.get("thickness", 1.3)
            style |= {
                "elinewidth": thickness,
                "capthick": thickness,
                "capsize": POINTS_PER_PIXEL * error.get("width", 4),
            }
            axes.errorbar(ends[0], ends[1], fmt="none", zorder=2.5, **style)


def _lengths(error: Settings, values: Array) -> Array:
    """Return how far each error bar reaches down and up, shape (2, points)."""
    kind = error.get("type", "data" if "array" in error else "percent")
    key = "array" if kind == "data" else "value"
    up: Any = error.get(key, 10)
    down: Any = up if error.get("symmetric") else error.get(f"{key}minus", up)
    if kind == "data":
        sides = [(list(side) + [np.nan] * len(values))[: len(values)] for side in (down, up)]
        return np.abs(np.array(sides, dtype=np.float64))
    if kind == "sqrt":
        return np.tile(np.sqrt(np.abs(values)), (2, 1))
    unit = np.abs(values) / 100 if kind == "percent" else np.ones(len(values))
    return np.array([abs(down) * unit, abs(up) * unit])

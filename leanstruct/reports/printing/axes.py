"""Plotly's axes as Matplotlib's: the grid of panels, and each axis with its scale, ticks and title."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, MultipleLocator, NullFormatter

from leanstruct.core import Array
from leanstruct.reports.printing.styles import Settings, title_of, words, wrapped

Pair = tuple[str, str]
"""The names of a panel's axes in the layout, such as ("xaxis", "yaxis2")."""

TICK_WIDTH = 16
"""Letters in a line of a name under the horizontal axis."""


def axis_name(reference: str) -> str:
    """From "y2" or "y2 domain"."""
    number = reference.split()[0][1:]
    return f"{reference[0]}axis{'' if number == '1' else number}"


def pair_of(trace: Settings) -> Pair:
    return axis_name(trace.get("xaxis", "x")), axis_name(trace.get("yaxis", "y"))


def make_panels(page: Figure, traces: Sequence[Settings], layout: Settings) -> dict[Pair, Any]:
    """From the top left. Panels with an axis in common share its scale."""
    pairs = list(dict.fromkeys(map(pair_of, traces))) or [("xaxis", "yaxis")]
    if any(trace.get("type") == "scatter3d" for trace in traces):
        return {pairs[0]: page.add_subplot(projection="3d", computed_zorder=False)}

    def start(name: str) -> float:
        if "domain" in layout.get(name, {}):
            return float(layout[name]["domain"][0]) * (1 if name[0] == "x" else -1)
        return float(name[5:] or 1) if "grid" in layout else 0.0

    columns, rows = (sorted({start(pair[side]) for pair in pairs}) for side in (0, 1))
    grid = page.add_gridspec(len(rows), len(columns))
    panels: dict[Pair, Any] = {}
    for x, y in sorted(pairs, key=lambda pair: (start(pair[1]), start(pair[0]))):
        above = next((panel for pair, panel in reversed(panels.items()) if pair[0] == x), None)
        beside = next((panel for pair, panel in panels.items() if pair[1] == y), None)
        place = grid[rows.index(start(y)), columns.index(start(x))]
        panels[x, y] = page.add_subplot(place, sharex=above, sharey=beside)
    return panels


def as_numbers(values: Sequence[Any], settings: Settings) -> Array:
    """Names are given their places on the axis, which its settings then list as its ticks."""
    if not any(isinstance(value, str) for value in values):
        return np.array(values, dtype=float)
    names = list(dict.fromkeys([*settings.get("categoryarray", ()), *(v for v in values if v is not None)]))
    settings |= {"categoryarray": names, "tickvals": list(range(len(names))), "ticktext": names}
    return np.array([np.nan if value is None else names.index(value) for value in values], dtype=float)


def set_up_axis(panel: Any, key: str, settings: Settings, decimal: str, letters: int) -> None:
    """`letters` is how many fit along the axis."""
    axis: Axis = getattr(panel, f"{key}axis")
    logarithmic = settings.get("type") == "log"
    if logarithmic:
        panel.set(**{f"{key}scale": "log"})
    _set_limits(panel, key, settings, logarithmic)
    title = title_of(settings)
    axis.set_label_text(wrapped(title, letters))
    if "ticktext" in settings:
        names = [words(name) for name in settings["ticktext"]]
        below = key == "x" and settings.get("side") != "top"
        style = _level_names(names, letters) if below else {"labels": names, "fontsize": "small"}
        axis.set_ticks(settings["tickvals"], **style)
    else:
        _set_numbers(axis, settings, logarithmic, letters)
        write_numbers(axis, decimal)
    axis.grid(settings.get("showgrid", True))
    if settings.get("side") == "top":
        panel.xaxis.tick_top()
        panel.tick_params(axis="x", length=0)
    if settings.get("visible") is False:
        axis.set_visible(False)
        panel.spines[:].set_visible(False)


def _level_names(names: Sequence[str], letters: int) -> Settings:
    """Names under the horizontal axis: wrapped if their words fit side by side, else slanted."""
    room = max(int(1.15 * letters / max(len(names), 1)), 1)
    lines = [wrapped(name, min(room, TICK_WIDTH)) for name in names]
    if all(len(line) <= room + 2 for name in lines for line in name.splitlines()):
        return {"labels": lines, "fontsize": "small"}
    slanted = {"rotation": 40, "ha": "right", "rotation_mode": "anchor"}
    return {"labels": [name.replace("\n", " ") for name in names], "fontsize": "small"} | slanted


def _set_limits(panel: Any, key: str, settings: Settings, logarithmic: bool) -> None:
    low, high = getattr(panel, f"get_{key}lim")()
    if "range" in settings:
        low, high = (10.0**end if logarithmic else end for end in settings["range"])
    elif settings.get("rangemode") == "tozero":
        low = min(low, 0) if panel.dataLim.min["xy".index(key)] < 0 else 0
    if settings.get("autorange") == "reversed":
        low, high = max(low, high), min(low, high)
    panel.set(**{f"{key}lim": (low, high)})


def _set_numbers(axis: Axis, settings: Settings, logarithmic: bool, letters: int) -> None:
    if "tickvals" in settings:
        axis.set_ticks(settings["tickvals"])
    elif logarithmic:
        low, high = sorted(axis.get_view_interval())
        axis.set_major_locator(LogLocator(subs=(1.0,) if high > 100 * low else (1.0, 2.0, 5.0)))
        axis.set_minor_formatter(NullFormatter())
    elif isinstance(settings.get("dtick"), int | float):
        axis.set_major_locator(MultipleLocator(settings["dtick"]))
    else:
        axis.set_major_locator(MaxNLocator(min(max(letters // 6, 5), 8), steps=[1, 2, 5, 10]))


def write_numbers(axis: Axis, decimal: str) -> None:
    """In full, with the reader's decimal mark, and on a linear scale with the same decimals at every tick."""

    def written(value: float, _: int | None) -> str:
        step = np.abs(np.diff(axis.get_majorticklocs())).min(initial=np.inf)
        places = next((p for p in range(8) if abs(round(step, p) - step) < 1e-6 * step), 8) if step < np.inf else 8
        if axis.get_scale() == "log" or places == 8 or abs(value) >= 1e7:
            text = f"{value:.10g}" if 1e-4 <= abs(value) < 1e7 else f"{value:.4g}"
        else:
            text = f"{round(value, places) + 0.0:.{places}f}"
        return text.replace(".", decimal).replace("-", "−")

    axis.set_major_formatter(FuncFormatter(written))

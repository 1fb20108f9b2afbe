"""Putting a printed figure together: its panels, colour bar and legend, at a given size."""

import io
from collections.abc import Callable, Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from leanstruct.core import Array
from leanstruct.core.dimensions import INCH
from leanstruct.reports.plots import jsonable
from leanstruct.reports.printing import marks
from leanstruct.reports.printing.axes import (
    Pair,
    as_numbers,
    axis_name,
    make_panels,
    pair_of,
    set_up_axis,
    write_numbers,
)
from leanstruct.reports.printing.bars import arrange_bars, draw_bars
from leanstruct.reports.printing.fields import as_grid, draw_contours, draw_heatmap
from leanstruct.reports.printing.refusals import refuse_unprintable
from leanstruct.reports.printing.styles import Settings, title_of, words, wrapped

WIDTH = 0.14
"""Metres: a column and a half of most journals."""
LETTER = 0.0017
"""The mean width of a letter, in metres."""
_SCREEN_WIDTH = 720
"""The pixels that a figure's own height is measured against."""
_DRAW: dict[str, Callable[..., Artist | None]] = {
    "scatter": marks.draw_scatter,
    "scattergl": marks.draw_scatter,
    "scatter3d": marks.draw_scatter,
    "bar": draw_bars,
    "heatmap": draw_heatmap,
    "contour": draw_contours,
}
_STYLE: Any = {
    "font.family": ["sans-serif", "DejaVu Sans"],
    "font.sans-serif": ["Arial", "Liberation Sans", "DejaVu Sans"],
    "font.size": 9,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "axes.titlesize": "medium",
    "figure.constrained_layout.h_pad": 0.06,
    "figure.constrained_layout.w_pad": 0.06,
    "grid.color": "#e4e7eb",
    "grid.linewidth": 0.5,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "legend.title_fontsize": 8,
    "legend.columnspacing": 1.2,
    "legend.handletextpad": 0.4,
    "svg.fonttype": "none",  # so that the words can be edited and searched
    "svg.hashsalt": "leanstruct",
    "pdf.fonttype": 42,
}
MAKER = "leanstruct, with Matplotlib"
_METADATA: dict[str, dict[str, Any]] = {
    "svg": {"Creator": MAKER, "Date": None},
    "png": {"Software": MAKER},
    "pdf": {"Creator": MAKER, "CreationDate": None},
}
"""Without a date, the same figure gives the same file."""
FORMATS = tuple(_METADATA)


def printed(figure: Settings, form: str, width: float | None, height: float | None, dpi: int, title: bool) -> bytes:
    """The file's contents. Sizes are in metres. The user's own Matplotlib settings are neither used nor changed."""
    traces = [trace for trace in jsonable(figure["data"]) if trace.get("visible", True) is True]
    layout = jsonable(figure["layout"])
    refuse_unprintable(traces, layout, _DRAW)
    meta = layout.get("meta")
    width = width or max(WIDTH, meta.get("least_width", 0) if isinstance(meta, dict) else 0)
    with mpl.rc_context():
        mpl.rcdefaults()
        mpl.rcParams.update(_STYLE)
        tall = WIDTH * layout.get("height", 600 if "scene" in layout else 450) / _SCREEN_WIDTH
        page = Figure((width / INCH, (height or tall * min(width / WIDTH, 1) ** 0.5) / INCH), layout="constrained")
        FigureCanvasAgg(page)
        entries = _draw(page, traces, layout)
        if entries and layout.get("showlegend", len(entries) > 1):
            _add_legend(page, entries, title_of(layout.get("legend", {})), grow=height is None)
        if title:
            page.suptitle(wrapped(title_of(layout), int(width / LETTER)), fontsize="medium")
        file = io.BytesIO()
        page.savefig(file, format=form, dpi=dpi, metadata=_METADATA[form])
    return file.getvalue()


def _draw(page: Figure, traces: Sequence[Settings], layout: Settings) -> list[tuple[Artist, str]]:
    """Returns the entries of the legend."""
    panels, decimal = make_panels(page, traces, layout), layout.get("separators", ".")[0]
    solid = any(trace.get("type") == "scatter3d" for trace in traces)
    axes = layout.setdefault("scene", {}) if solid else layout

    def add_bar(drawn: Any, settings: Settings) -> None:
        bar = page.colorbar(drawn, ax=list(panels.values()), aspect=28, pad=0.1 if solid else 0.02)
        bar.ax.set_ylabel(wrapped(title_of(settings), int(page.get_figheight() * INCH / LETTER) - 8))
        write_numbers(bar.ax.yaxis, decimal)
        if "ticktext" in settings:
            bar.set_ticks(settings["tickvals"], labels=[words(name) for name in settings["ticktext"]])

    entries, every = [], [_places(trace, axes, solid) for trace in traces]
    arrange_bars(traces, every, layout)
    lines: dict[Pair, Sequence[Array]] = {}
    for number, (trace, places) in enumerate(zip(traces, every, strict=True)):
        kind, pair = trace.get("type", "scatter"), pair_of(trace)
        for painted in (trace, trace.get("marker", {})):
            _take_colour_axis(painted, traces, layout)
        handle = _DRAW[kind](
            panels[pair], trace | {"before": lines.get(pair), "decimal": decimal}, places, number, add_bar
        )
        if kind.startswith("scatter"):
            lines[pair] = places
        if handle and trace.get("name") and trace.get("showlegend", True):
            entries.append((trace.get("legendrank", 1000), handle, words(trace["name"])))
    for shape in layout.get("shapes", ()):
        for panel in _panels_of(shape, panels):
            marks.draw_shape(panel, shape)
    for note in layout.get("annotations", ()):
        marks.draw_annotation(_panels_of(note, panels)[0], note)
    _set_up_axes(page, panels, axes, decimal, solid)
    return [(handle, name) for _, handle, name in sorted(entries, key=lambda entry: entry[0])]


def _places(trace: Settings, axes: Settings, solid: bool) -> list[Array]:
    if trace.get("type") in ("heatmap", "contour"):
        as_grid(trace)
    if trace.get("type") == "bar" and "y" not in trace:
        trace.setdefault("orientation", "h")
    counted = range(len(trace.get("y") or trace.get("x") or ()))
    names = (*pair_of(trace), "zaxis") if solid else pair_of(trace)
    steps = {name: [trace.get(f"{name[0]}0", 0) + trace.get(f"d{name[0]}", 1) * n for n in counted] for name in names}
    return [as_numbers(trace.get(name[0], steps[name]), axes.setdefault(name, {})) for name in names]


def _take_colour_axis(painted: Settings, traces: Sequence[Settings], layout: Settings) -> None:
    """Give a trace, or its marker, the settings of the colour axis that it shares. Only the first shows the bar."""
    name = painted.get("coloraxis")
    if name:
        sharing = [
            part for trace in traces for part in (trace, trace.get("marker", {})) if part.get("coloraxis") == name
        ]
        values = np.concatenate([np.array(part.get("z", part.get("color")), dtype=float).ravel() for part in sharing])
        shared = {"showscale": True, "cmin": np.nanmin(values), "cmax": np.nanmax(values)} | layout.get(name, {})
        painted |= shared | {"zmin": shared["cmin"], "zmax": shared["cmax"]}
        painted["showscale"] &= painted is sharing[0]


def _panels_of(mark: Settings, panels: dict[Pair, Any]) -> list[Any]:
    """A mark that is placed by the paper in one direction crosses all the panels in that direction."""
    names = {axis_name(reference) for key in "xy" if (reference := mark.get(f"{key}ref", key)) != "paper"}
    return [panel for pair, panel in panels.items() if names <= set(pair)]


def _set_up_axes(page: Figure, panels: dict[Pair, Any], axes: Settings, decimal: str, solid: bool) -> None:
    for panel in panels.values():
        panel.autoscale_view()
    for (x, y), panel in panels.items():
        rows, columns = panel.get_subplotspec().get_gridspec().get_geometry()
        across, up = page.get_size_inches() * INCH / LETTER / (columns, rows)
        for name in (x, y, "zaxis") if solid else (x, y):
            letters = 30 if solid else int(across - 8 if name[0] == "x" else up - 5)
            set_up_axis(panel, name[0], axes.get(name, {}), decimal, max(letters, 10))
        if solid:
            panel.set_box_aspect((1, 1, 0.85), zoom=0.88)
            for axis in (panel.xaxis, panel.yaxis, panel.zaxis):
                axis.set_pane_color("white")
        elif len({pair[0] for pair in panels}) == 1 or len({pair[1] for pair in panels}) == 1:
            panel.label_outer()
    if not solid:
        page.align_ylabels()


def _add_legend(page: Figure, entries: Sequence[tuple[Artist, str]], title: str, grow: bool) -> None:
    """Under the plot, where it hides nothing, in as many columns as fit. With `grow`, the figure gets taller."""
    letters = int(page.get_figwidth() * INCH / LETTER)
    handles, names = [handle for handle, _ in entries], [wrapped(name, letters) for _, name in entries]
    for columns in range(min(len(entries), 6), 0, -1):
        legend = page.legend(
            handles, [" "] * len(names), title=title or None, loc="outside lower center", ncols=columns
        )
        for text, name in zip(legend.get_texts(), names, strict=True):
            text.set_text(name)  # as a label, a name that begins with an underscore would be left out
        box = legend.get_window_extent()
        if box.width < 0.98 * page.bbox.width or columns == 1:
            break
        legend.remove()
    if grow:
        page.set_figheight(page.get_figheight() + box.height / page.dpi)

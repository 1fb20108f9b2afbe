"""A chart: axes, curves, a colour map and their key."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from leanstruct.core import Array
from leanstruct.core.figures import Chart, Curve
from leanstruct.reports.drawing import svg
from leanstruct.reports.drawing.field import Bands
from leanstruct.reports.drawing.scale import Scale
from leanstruct.reports.drawing.svg import LINE, Box
from leanstruct.reports.pages.formatter import Formatter

PLOT_HEIGHT = 165
_SWATCH = Box(0, 0, 22, 10)


@dataclass(frozen=True)
class _Frame:
    box: Box
    x: Scale
    y: Scale

    def xs(self, values: Array) -> Array:
        return self.box.left + self.box.width * self.x.shares(values)

    def ys(self, values: Array) -> Array:
        return self.box.bottom - self.box.height * self.y.shares(values)


def plot(chart: Chart, formatter: Formatter, width: float) -> Markup:
    """The picture, followed by its key, which is HTML so that it wraps."""
    above = svg.wrapped(formatter.prose(formatter.titled(chart.y.label, chart.y.dimension)), width)
    below = svg.wrapped(formatter.prose(formatter.titled(chart.x.label, chart.x.dimension)), width - 70)
    frame = _frame(chart, formatter, width, top=LINE * len(above) + 8)
    box, styles = frame.box, _styles(chart.curves)
    elements = [svg.text(1, LINE * (i + 0.5), line, "start") for i, line in enumerate(above)]
    elements += [svg.text(box.left + box.width / 2, box.bottom + 26 + LINE * i, line) for i, line in enumerate(below)]
    elements += _axes(frame)
    key = []
    field = chart.field
    if field:
        bands = Bands.of(field, formatter)
        elements += bands.paint(field.values, frame.xs(field.x_edges), frame.ys(field.y_edges))
        key.append(Markup("<span>{}:</span>").format(formatter.prose(formatter.titled(field.label, field.dimension))))
        for colour, name in zip(bands.colours, bands.names, strict=True):
            key.append(_entry(f'<path class="band" fill="{colour}" d="M6 0H22V10H6Z"/>', name))
    for curve, style in zip(chart.curves, styles, strict=True):
        elements += _curve(curve, frame.xs(np.ravel(curve.x)), frame.ys(np.ravel(curve.y)), style)
        if curve.label:
            key.append(_entry(_sample(curve, style), formatter.prose(curve.label)))
    picture = svg.document(Box(0, 0, width, box.bottom + 22 + LINE * len(below)), elements, formatter.say(chart.title))
    return picture + (Markup('<div class="key">{}</div>').format(Markup().join(key)) if key else "")


def _frame(chart: Chart, formatter: Formatter, width: float, top: float) -> _Frame:
    xs, ys = [np.ravel(curve.x) for curve in chart.curves], [np.ravel(curve.y) for curve in chart.curves]
    if chart.field:
        xs, ys = [*xs, chart.field.x_edges], [*ys, chart.field.y_edges]
    all_x, all_y, tight = np.concatenate([[], *xs]), np.concatenate([[], *ys]), chart.field is not None
    y = Scale.fitting(chart.y, all_y, formatter, 7, tight)
    left = max(_widest(y) + 8, 32)
    for count in range(int(width / 40), 1, -1):
        x = Scale.fitting(chart.x, all_x, formatter, count, tight)
        right = width - max(_widest(x) / 2, 6)
        if (_widest(x) + 12) * len(x.ticks) <= right - left:
            break
    return _Frame(Box(left, top, right, top + PLOT_HEIGHT), x, y)


def _widest(scale: Scale) -> float:
    return max((svg.text_width(name) for name in scale.ticks.values()), default=0)


def _axes(frame: _Frame) -> Iterator[str]:
    left, top, right, bottom = frame.box
    for tick, name in frame.x.ticks.items():
        x = left + (right - left) * frame.x.share(tick)
        yield svg.path(svg.trace([(x, top), (x, bottom + 3)]), "zero" if name == "0" else "grid")
        yield svg.text(x, bottom + 11, name)
    for tick, name in frame.y.ticks.items():
        y = bottom - (bottom - top) * frame.y.share(tick)
        yield svg.path(svg.trace([(left - 3, y), (right, y)]), "zero" if name == "0" else "grid")
        yield svg.text(left - 5, y, name, "end")
    yield svg.path(svg.trace([(left, top), (right, top), (right, bottom), (left, bottom)], closed=True), "zero")


def _styles(curves: Sequence[Curve]) -> list[str]:
    """Named curves of one ink and kind are told apart by a variant."""
    seen: Counter[tuple[str, str]] = Counter()
    styles = []
    for curve in curves:
        earlier = seen[curve.ink, curve.kind] % 4 if curve.label else 0
        seen[curve.ink, curve.kind] += curve.label is not None
        styles.append(f"{curve.ink} variant-{earlier}" if earlier else curve.ink)
    return styles


def _curve(curve: Curve, xs: Array, ys: Array, style: str) -> list[str]:
    points = np.column_stack(np.broadcast_arrays(xs, ys))
    shown = np.isfinite(points).all(axis=1)
    if curve.kind == "points":
        return [svg.circle(x, y, 3.5, f"marker {style}") for x, y in points[shown].tolist()]
    if curve.kind == "area":
        return [svg.path(svg.trace(points[shown].tolist(), closed=True), f"area {style}")] if shown.any() else []
    # A line is broken, not bridged, where it has no value.
    runs = np.split(points, np.flatnonzero(np.diff(shown)) + 1)
    data = "".join(svg.trace(run.tolist()) for run in runs if len(run) and np.isfinite(run).all())
    return [svg.path(data, f"curve {style}")] if data else []


def _sample(curve: Curve, style: str) -> str:
    xs, ys = {"points": ([14], [5]), "line": ([0, 22], [5, 5]), "area": ([2, 21, 21, 2], [1, 1, 9, 9])}[curve.kind]
    return "".join(_curve(curve, np.array(xs, dtype=float), np.array(ys, dtype=float), style))


def _entry(sample: str, name: str) -> Markup:
    return Markup("<span>{}{}</span>").format(svg.document(_SWATCH, [sample], ""), name)

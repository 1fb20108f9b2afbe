"""A drawing at the largest scale at which it fits with its dimensions and labels."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from markupsafe import Markup

from leanstruct.core.figures import (
    Arrow,
    Callout,
    Circle,
    Drawing,
    Label,
    Line,
    Measure,
    Point,
    Polygon,
    Shape,
    Support,
)
from leanstruct.reports.drawing import svg
from leanstruct.reports.drawing.canvas import Canvas
from leanstruct.reports.drawing.svg import Box
from leanstruct.reports.pages.formatter import Formatter

HEIGHT = 225
MARGIN = 5
_NOTES = (Support, Measure, Label, Callout)


def notes_at(drawing: Drawing, scale: float, formatter: Formatter) -> Canvas:
    """Return a canvas with the notes of a drawing placed, at this many pixels to the metre."""
    notes = [shape for shape in drawing.shapes if isinstance(shape, _NOTES)]
    return _annotated(notes, extent_of(drawing.shapes), scale, formatter)


def is_wide(drawing: Drawing) -> bool:
    extent = extent_of(drawing.shapes)
    return drawing.large or (extent.width > 2.6 * extent.height and not drawing.small)


@dataclass
class DrawingRenderer:
    """Draws at one size. The picture is cut to its contents, so nothing is ever clipped."""

    formatter: Formatter
    width: float
    height: float = HEIGHT
    _rooms: dict[tuple[object, ...], Point] = field(default_factory=dict)
    """What the notes leave for the parts, found once for drawings with like notes, since a front has hundreds."""

    def draw(self, drawing: Drawing) -> Markup:
        extent = extent_of(drawing.shapes)
        notes = [shape for shape in drawing.shapes if isinstance(shape, _NOTES)]
        likeness = tuple(note.text if isinstance(note, Label) else type(note) for note in notes)
        if likeness not in self._rooms:
            self._rooms[likeness] = self._room(notes, extent)
        canvas = _annotated(notes, extent, _scale(extent, *self._rooms[likeness]), self.formatter)
        on_top, canvas.elements = canvas.elements, []
        for shape in drawing.shapes:
            _paint(shape, canvas)
        left, top, right, bottom = Box.around(canvas.boxes)
        view = Box(left - MARGIN, top - MARGIN, right + MARGIN, bottom + MARGIN)
        return svg.document(view, canvas.elements + on_top, self.formatter.say(drawing.title))

    def _room(self, notes: Sequence[Shape], extent: Box) -> Point:
        """Notes take much the same room at any scale, so one trial is enough."""
        trial = _annotated(notes, extent, _scale(extent, 0.8 * self.width, 0.8 * self.height), self.formatter)
        used = Box.around(trial.boxes)
        across = self.width - 2 * MARGIN - (used.width - trial.scale * extent.width)
        down = self.height - 2 * MARGIN - (used.height - trial.scale * extent.height)
        return max(across, self.width / 3), max(down, self.height / 3)


def _scale(extent: Box, width: float, height: float) -> float:
    return 1 / (max(extent.width / width, extent.height / height) or 1.0)


def _annotated(notes: Sequence[Shape], extent: Box, scale: float, formatter: Formatter) -> Canvas:
    """Supports cannot move and dimensions hardly can, so labels are placed last."""
    canvas = Canvas(formatter, scale, [Box(*(scale * side for side in extent))])
    for support in (note for note in notes if isinstance(note, Support)):
        canvas.support(support)
    for measure in (note for note in notes if isinstance(note, Measure)):
        canvas.measure(measure)
    for callout in (note for note in notes if isinstance(note, Callout)):
        canvas.callout(callout)
    for label in (note for note in notes if isinstance(note, Label)):
        canvas.label(label)
    return canvas


def _paint(shape: Shape, canvas: Canvas) -> None:
    if isinstance(shape, Polygon):
        data = svg.trace(map(canvas.at, _points(shape)), closed=True)
        classes = f"{'part' if shape.outlined else 'patch'} {shape.ink}"
        shade = f' fill-opacity="{shape.shade:.2f}"' if shape.shade < 1 else ""
        canvas.elements.append(f'<path class="{classes}"{shade} d="{data}"/>')
    elif isinstance(shape, Line):
        canvas.elements.append(svg.path(svg.trace(map(canvas.at, _points(shape))), f"line {shape.ink}"))
    elif isinstance(shape, Circle):
        radius = max(shape.radius * canvas.scale, 1.0)
        canvas.elements.append(svg.circle(*canvas.at(shape.centre), radius, f"dot {shape.ink}"))
    elif isinstance(shape, Arrow):
        canvas.arrow(shape)


def _points(shape: Shape) -> Sequence[Point]:
    if isinstance(shape, (Polygon, Line)):
        return shape.points.tolist() if isinstance(shape.points, np.ndarray) else shape.points
    if isinstance(shape, Circle):
        (x, y), radius = shape.centre, shape.radius
        return [(x - radius, y - radius), (x + radius, y + radius)]
    if isinstance(shape, Arrow):
        return [shape.tail, shape.head]
    return [shape.start, shape.end] if isinstance(shape, Measure) else [shape.at]


def extent_of(shapes: Sequence[Shape]) -> Box:
    """In metres, with y downwards."""
    xs, ys = zip(*([point for shape in shapes for point in _points(shape)] or [(0.0, 0.0)]), strict=True)
    return Box(float(min(xs)), -float(max(ys)), float(max(xs)), -float(min(ys)))

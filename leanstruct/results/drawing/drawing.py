"""A drawing at the largest scale at which it fits with its dimensions and labels."""

from collections.abc import Sequence

import numpy as np
from markupsafe import Markup

from leanstruct.core.figures import Arrow, Circle, Drawing, Label, Line, Measure, Point, Polygon, Shape, Support
from leanstruct.results.drawing import svg
from leanstruct.results.drawing.canvas import Canvas
from leanstruct.results.drawing.svg import Box
from leanstruct.results.pages.voice import Voice

HEIGHT = 225
MARGIN = 5


def is_wide(drawing: Drawing) -> bool:
    extent = _extent(drawing.shapes)
    return extent.width > 2.6 * extent.height


def draw(drawing: Drawing, voice: Voice, width: float, height: float = HEIGHT) -> Markup:
    """The picture is cut to its contents, so nothing is ever clipped."""
    extent = _extent(drawing.shapes)
    notes = [shape for shape in drawing.shapes if isinstance(shape, Support | Measure | Label)]
    # The notes take much the same room at any scale, so one trial tells what is left for the parts.
    trial = _annotated(notes, extent, _scale(extent, 0.8 * width, 0.8 * height), voice)
    used = Box.around(trial.boxes)
    across = width - 2 * MARGIN - (used.width - trial.scale * extent.width)
    down = height - 2 * MARGIN - (used.height - trial.scale * extent.height)
    canvas = _annotated(notes, extent, _scale(extent, max(across, width / 3), max(down, height / 3)), voice)
    on_top, canvas.elements = canvas.elements, []
    for shape in drawing.shapes:
        _paint(shape, canvas)
    left, top, right, bottom = Box.around(canvas.boxes)
    view = Box(left - MARGIN, top - MARGIN, right + MARGIN, bottom + MARGIN)
    return svg.document(view, canvas.elements + on_top, voice.say(drawing.title))


def _scale(extent: Box, width: float, height: float) -> float:
    return 1 / (max(extent.width / width, extent.height / height) or 1.0)


def _annotated(notes: Sequence[Shape], extent: Box, scale: float, voice: Voice) -> Canvas:
    """Supports cannot move and dimensions hardly can, so labels are placed last."""
    canvas = Canvas(voice, scale, [Box(*(scale * side for side in extent))])
    for support in (note for note in notes if isinstance(note, Support)):
        canvas.support(support)
    for measure in (note for note in notes if isinstance(note, Measure)):
        canvas.measure(measure)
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
    if isinstance(shape, Polygon | Line):
        return shape.points.tolist() if isinstance(shape.points, np.ndarray) else shape.points
    if isinstance(shape, Circle):
        (x, y), radius = shape.centre, shape.radius
        return [(x - radius, y - radius), (x + radius, y + radius)]
    if isinstance(shape, Arrow):
        return [shape.tail, shape.head]
    return [shape.start, shape.end] if isinstance(shape, Measure) else [shape.at]


def _extent(shapes: Sequence[Shape]) -> Box:
    """In metres, with y downwards."""
    xs, ys = zip(*([point for shape in shapes for point in _points(shape)] or [(0.0, 0.0)]), strict=True)
    return Box(float(min(xs)), -float(max(ys)), float(max(xs)), -float(min(ys)))

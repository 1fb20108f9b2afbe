"""The beam in elevation: with its loads, and with what is to be laid."""

from itertools import pairwise
from typing import Literal

from leanstruct.core import Text, Values
from leanstruct.core.dimensions import SPAN
from leanstruct.core.figures import Drawing, Line, Measure, Shape
from leanstruct.problems.concrete.beam.given.obstacles import read_obstacles
from leanstruct.problems.concrete.beam.given.reading import read_length, read_member_load, read_supports
from leanstruct.problems.concrete.beam.laying.layout import Layout
from leanstruct.problems.concrete.beam.sheet.pieces import clamps_of, strips_of, wraps_of
from leanstruct.problems.concrete.works.shapes import box
from leanstruct.problems.section import read_outline
from leanstruct.problems.span_drawing import draw_loads, draw_supports


def bare_beam(values: Values, measured: bool) -> list[Shape]:
    length, outline = read_length(values), read_outline(values)
    span, depth = length.item(), outline.depth.item()
    shapes: list[Shape] = [box(0, span, 0, depth, "concrete")]
    shapes += [Line([(0, strip.bottom.item()), (span, strip.bottom.item())]) for strip in outline.strips[1:]]
    for row in values.rows("bars"):
        height = row["offset"].item() if row.option("face") == "bottom" else depth - row["offset"].item()
        shapes.append(
            Line([(row.get_or("start", 0).item(), height), (row.get_or("end", span).item(), height)], "metal")
        )
    for obstacle in read_obstacles(values):
        heights = {"beam": (0.15 * depth, depth), "wall-below": (-0.6 * depth, 0.0)}.get(
            obstacle.kind, (depth, 1.6 * depth)
        )
        shapes.append(box(obstacle.left.item(), obstacle.right.item(), *heights, "outline", 0.2))
    supports = draw_supports(read_supports(values, length), span, depth)
    return [*shapes, *(shape for shape in supports if measured or not isinstance(shape, Measure))]


def loaded_beam(values: Values) -> Drawing:
    """It needs no evaluation."""
    length = read_length(values)
    loads = [read_member_load(values, row, length) for row in values.rows("loads")]
    shapes = [*bare_beam(values, measured=True), *draw_loads(loads, length.item(), values["section.depth"].item())]
    title = Text(
        "The beam and its loads, without factors and self-weight",
        "Схема балки и нормативные нагрузки, без собственного веса",
    )
    return Drawing(title, shapes)


def elevation(values: Values, layout: Layout) -> Drawing:
    length, depth = read_length(values).item(), values["section.depth"].item()
    shapes = bare_beam(values, measured=False)
    for run in (*wraps_of(layout), *clamps_of(layout)):
        low = depth - run.height if run.clamps and run.clamps.top and run.scheme != "full" else 0.0
        shade = 0.75 if run.clamps else 0.4
        shapes += [box(x, x + run.footprint, low, low + run.height, "composite", shade) for x in run.positions[:300]]
    edges = {"below": {0.0, length}, "above": {0.0, length}}
    # To scale a layer would be thinner than a line.
    thickness = length / 300
    for strips in strips_of(layout):
        side, face, outwards = ("above", depth, 1) if strips.zone.top else ("below", 0.0, -1)
        for number, (start, end) in enumerate(strips.layers[:10]):
            near = face + outwards * 1.4 * number * thickness
            shapes.append(box(start, end, near, near + outwards * thickness, "composite"))
        edges[side] |= set(strips.layers[0])
    sides: tuple[Literal["below", "above"], ...] = ("below", "above")
    for side, face in zip(sides, (0.0, depth), strict=True):
        if len(edges[side]) > 2 or side == "below":
            chain = pairwise(sorted(edges[side]))
            shapes += [
                Measure((left, face), (right, face), side, SPAN, 2 if side == "below" else 1) for left, right in chain
            ]
    return Drawing(Text("Strips and wraps in elevation", "Схема наклейки полос и хомутов"), shapes)

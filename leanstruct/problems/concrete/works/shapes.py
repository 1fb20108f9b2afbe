"""The shapes of a working drawing: boxes, chains of dimensions, and what a section shows of strips and wraps."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal

from leanstruct.core import Text
from leanstruct.core.dimensions import LENGTH
from leanstruct.core.figures import Callout, Circle, Ink, Label, Measure, Polygon, Shape
from leanstruct.mechanics.outline import Outline
from leanstruct.problems.concrete.products.grooved import read_grooved
from leanstruct.problems.concrete.reading import Composite
from leanstruct.problems.section import draw_section

Side = Literal["above", "below"]
MOST_STRIPS = 40


def box(left: float, right: float, low: float, high: float, ink: Ink, shade: float = 1.0, layer: str = "") -> Polygon:
    return Polygon([(left, low), (right, low), (right, high), (left, high)], ink, shade, layer=layer)


def chain(places: Iterable[float], y: float, side: Side, tier: int = 1) -> Iterator[Measure]:
    """Yield the dimensions from each place to the next."""
    for left, right in pairwise(sorted({round(x, 6) for x in places})):
        yield Measure((left, y), (right, y), side, tier=tier, bare=True)


def bare_section(outline: Outline, with_top: bool = False, with_bottom: bool = False) -> list[Shape]:
    """Return the outline with its sizes, which stand clear of the sizes and the marks of the strips."""
    tiers = {"above": 1 + with_top, "below": 1 + 2 * with_bottom, "left": 2}
    return [
        replace(shape, bare=True, tier=tiers[shape.side]) if isinstance(shape, Measure) else shape
        for shape in draw_section(outline, [])
    ]


def strips_in_section(
    outline: Outline, composite: Composite, axes: Sequence[float], marks: Sequence[int]
) -> list[Shape]:
    """Return strips at these distances from the centre line, with their marks and their sizes across the face."""
    top, depth, width = bool(composite.top.item()), outline.depth.item(), composite.strip_width.item()
    face, outwards, half = depth * top, 1 if top else -1, outline.strips[-1 if top else 0].width.item() / 2
    axes, thickness = axes[:MOST_STRIPS], 0.012 * max(depth, 2 * half)
    shapes: list[Shape] = []
    for axis in axes:
        far = face + outwards * thickness
        if composite.in_grooves:
            far = face - outwards * composite.groove_depth.item()
            radius = min(read_grooved(composite.product).height.item(), width) / 3
            shapes.append(Circle((axis, face - outwards * composite.offset.item()), radius, "composite"))
        shapes.append(
            box(axis - width / 2, axis + width / 2, face, far, "composite", 1 - 0.7 * composite.in_grooves, "STRIPS")
        )
    side: Side = "above" if top else "below"
    # Strips that are centred on the face need no distance from its edge, and of many the first two tell the spacing.
    edges = [axis + sense * width / 2 for axis in axes[:2] for sense in (-1, 1)]
    centred = len(axes) <= 2 and abs(sum(axes)) < 1e-9
    shapes += chain(edges if centred else [-half, *edges], face, side)
    shapes += [Callout((axes[0], face), str(mark), "left", width / 2) for mark in dict.fromkeys(marks)]
    if composite.in_grooves:
        shapes.append(Label((half, face), Text("depth", "глубина"), "right", composite.groove_depth.item(), LENGTH))
    return shapes


def wrap_in_section(
    outline: Outline, scheme: str, height: float, mark: int, from_top: bool = False, layer: str = "WRAPS"
) -> list[Shape]:
    """Return a wrap round the web, with its mark and the height of its legs."""
    depth, half = outline.depth.item(), outline.strips[0].width.item() / 2
    low = depth - height if from_top else 0.0
    thickness = 0.012 * max(depth, *(strip.width.item() for strip in outline.strips))
    outer, ends = half + thickness, {"u": [from_top], "full": [False, True], "sides": []}[scheme]
    shapes: list[Shape] = [box(s * half, s * outer, low, low + height, "composite", 0.6, layer) for s in (-1, 1)]
    for top in ends:
        face = depth * top + (thickness if top else -thickness)
        shapes.append(box(-outer, outer, face, face + (thickness if top else -thickness), "composite", 0.6, layer))
    widest = max(strip.width.item() for strip in outline.strips) / 2 + thickness
    shapes.append(Measure((widest, low), (widest, low + height), "right", tier=2, bare=True))
    return [*shapes, Callout((outer, low + height / 2), str(mark), "right")]

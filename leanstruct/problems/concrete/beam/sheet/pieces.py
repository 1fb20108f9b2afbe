"""The layout of one design piece by piece, in plain numbers, for its drawing, its tables and its summary.

Lengths are in m, and x runs from the left end of the beam.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Values
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.mechanics.population import take
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.ends import beside_column
from leanstruct.problems.concrete.beam.given.obstacles import column_width
from leanstruct.problems.concrete.beam.given.zones import Zone, face_width
from leanstruct.problems.concrete.beam.laying.layout import Layout, Strips
from leanstruct.problems.concrete.placing import strip_axes
from leanstruct.problems.concrete.reading import Composite


@dataclass(frozen=True)
class StripStack:
    zone: Zone
    composite: Composite
    layers: Sequence[tuple[float, float]]
    """The start and the end of each, from the concrete outwards."""

    @property
    def product(self) -> Values:
        return self.composite.product

    @property
    def width(self) -> float:
        """Return that of one strip, or of one groove."""
        return float(self.composite.strip_width.item())

    @property
    def count(self) -> float:
        """Return how many lie side by side."""
        return float(self.composite.strips.item())

    @property
    def spacing(self) -> float | None:
        """In a slab it takes the place of the count."""
        return None if self.composite.spacing is None else float(self.composite.spacing.item())


@dataclass(frozen=True)
class WrapRun:
    """Equal wraps at one spacing, or the pieces of the clamp at one end of a zone's strips."""

    product: Values
    scheme: str
    start: float
    spacing: float
    count: int
    layers: int
    width: float
    footprint: float
    """The length of beam that one covers, which for an inclined wrap is more than its width."""
    cut_length: float
    height: float
    clamps: Zone | None = None

    @property
    def positions(self) -> list[float]:
        """Return the left edge of each."""
        return [self.start + number * self.spacing for number in range(self.count)]

    @property
    def end(self) -> float:
        return self.start + (self.count - 1) * self.spacing + self.footprint


def strips_of(layout: Layout) -> Iterator[StripStack]:
    for strips in (strips for strips in layout.strips if strips.present.item()):
        start, end = (OUTWARDS * strips.first_ends + 0.0)[:, 0].tolist()
        steps = (layer * strips.step.item() for layer in range(int(strips.composite.layers.item())))
        yield StripStack(strips.zone, strips.composite, [(start + step, end - step) for step in steps])


def passed_column(values: Values, strips: Strips) -> float:
    """Return the width of the column that the strips pass beside, or zero."""
    return float((column_width(values) * beside_column(values, strips)).item())


def axes_of(values: Values, analysis: MemberAnalysis, zone: Zone) -> list[float]:
    """Return the distance of each of a zone's strips from the centre line of its face."""
    strips = next(strips for strips in analysis.layout.strips if strips.zone == zone)
    face = face_width(take(analysis.beams.member.outline, analysis.beam), zone).item()
    return strip_axes(strips.composite, face, passed_column(values, strips))


def wraps_of(layout: Layout) -> Iterator[WrapRun]:
    """Yield the runs of wraps, without those whose places clamps take."""
    wraps = layout.wraps
    if not wraps:
        return
    replaced = {
        (int(own.ends.run[end, 0]), number)
        for own, end in itertools.product(layout.clamps, (0, 1))
        for number in range(*own.ends.replaced[:, end, 0].astype(int))
    }
    sizes = (wraps.width, wraps.footprint, wraps.cut_length, wraps.height)
    width, footprint, cut_length, height = (size.item() for size in sizes)
    tables = (
        np.broadcast_to(table, wraps.counts.shape).ravel().tolist()
        for table in (wraps.left, wraps.spacing, wraps.counts)
    )
    for run, (left, spacing, count) in enumerate(zip(*tables, strict=True)):
        taken = [(run, number) in replaced for number in range(int(count))]
        for gone, own in itertools.groupby(range(int(count)), key=taken.__getitem__):
            numbers = list(own)
            if not gone:
                place = left + numbers[0] * spacing, spacing, len(numbers), int(wraps.layers.item())
                yield WrapRun(wraps.product, wraps.scheme, *place, width, footprint, cut_length, height)


def clamps_of(layout: Layout) -> Iterator[WrapRun]:
    for clamps, end in itertools.product(layout.clamps, (0, 1)):
        own = clamps.ends
        if clamps.at_ends[end, 0]:
            tables = (own.outer_edge, own.length, own.pitch, own.width, clamps.cut_length, clamps.height)
            edge, length, pitch, width, cut_length, height = (float(table[end, 0]) for table in tables)
            product, scheme = clamps.products[own.product[end, 0]], "full" if own.closed[end, 0] else "u"
            place = edge - length if end else 0.0 - edge, pitch, int(own.count[end, 0]), int(own.plies[end, 0])
            yield WrapRun(product, scheme, *place, width, width, cut_length, height, clamps.zone)

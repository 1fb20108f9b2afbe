"""The layout of one design piece by piece, in plain numbers, for its drawing, its tables and its summary."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Values
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.beam.laying.layout import Layout, Strips


@dataclass(frozen=True)
class StripStack:
    zone: Zone
    product: Values
    width: float
    count: float
    """Side by side."""
    spacing: float | None
    """In a slab, in place of the count."""
    layers: Sequence[tuple[float, float]]
    """The start and the end of each, from the concrete outwards."""


@dataclass(frozen=True)
class WrapRun:
    """Wraps in one stretch, or the clamp at one end of a zone's strips."""

    product: Values
    start: float
    end: float
    count: int
    layers: int
    width: float
    cut_length: float
    height: float
    clamps: Zone | None = None

    @property
    def positions(self) -> list[float]:
        """Return the left edge of each, in m. Spread evenly, they stand no farther apart than was checked."""
        return list(np.linspace(self.start, max(self.end - self.width, self.start), self.count).tolist())


def _ends(strips: Strips) -> list[float]:
    return list((OUTWARDS * strips.first_ends)[:, 0].tolist())


def strips_of(layout: Layout) -> Iterator[StripStack]:
    for strips in (strips for strips in layout.strips if strips.present.item()):
        start, end = _ends(strips)
        steps = (layer * strips.step.item() for layer in range(int(strips.layers.item())))
        spacing = None if strips.spacing is None else strips.spacing.item()
        layers = [(start + step, end - step) for step in steps]
        yield StripStack(strips.zone, strips.product, strips.width.item(), strips.count.item(), spacing, layers)


def wraps_of(layout: Layout) -> Iterator[WrapRun]:
    wraps = layout.wraps
    if wraps:
        size = int(wraps.layers.item()), wraps.width.item(), wraps.cut_length.item(), wraps.height.item()
        for (start, end), count in zip(wraps.stretches[..., 0].T.tolist(), wraps.counts[:, 0].tolist(), strict=True):
            if count:
                yield WrapRun(wraps.product, start, end, int(count), *size)


def clamps_of(layout: Layout) -> Iterator[WrapRun]:
    for clamps in layout.clamps:
        product, width, (start, end) = clamps.products[clamps.product.item()], clamps.width.item(), _ends(clamps.strips)
        size = int(clamps.plies.item()), width, clamps.cut_length.item(), clamps.height.item()
        for left, needed in zip((start, end - width), clamps.at_ends[:, 0].tolist(), strict=True):
            if needed:
                yield WrapRun(product, left, left + width, 1, *size, clamps.strips.zone)

"""What is laid on a beam, as plain data: each strip, clamp and wrap with its product and its place.

`anchorage.py`, `clamps.py` and `shear.py` choose these. The checks of the ends, the bill and the drawings read them.
Lengths are in m, and the last axis of every array runs over the designs. Ends are outward positions: the distance from
the beam's left end, negated for a left end, so that greater is always further out.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Indices, Mask, Values
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.quantities import Quantity, laid

BillLine = tuple[Values, Quantity]
"""A product, and how much of it is laid."""


@dataclass(frozen=True)
class Strips:
    """The strips along one zone. Each layer ends one `step` short of the layer under it."""

    zone: Zone
    product: Values
    present: Mask
    """Whether any are bonded. A face that nothing stretches gets none."""
    layers: Array
    count: Array
    """The number of strips side by side."""
    width: Array
    """The width of one strip."""
    spacing: Array | None
    """The distance between the strips of a slab, where the study gives that in place of their count."""
    first_ends: Array
    """The ends of the layer on the concrete. Shape (left or right, designs)."""
    step: Array
    labour: Array
    """The cost of laying one metre of one layer."""

    @property
    def last_ends(self) -> Array:
        """Return the ends of the outermost layer, which is the shortest."""
        return np.asarray(self.first_ends - (np.maximum(self.layers, 1) - 1) * self.step)

    def bill(self) -> Iterator[BillLine]:
        mean_length = np.maximum((self.first_ends + self.last_ends).sum(axis=0) / 2, 0)
        length = self.present * self.layers * self.count * mean_length
        yield self.product, laid(self.product, length, self.width, self.labour)


@dataclass(frozen=True)
class Clamps:
    """The U-wraps that hold the ends of a zone's strips against peeling. One size serves both ends."""

    strips: Strips
    at_ends: Mask
    """Which ends have one. Shape (left or right, designs)."""
    products: Sequence[Values]
    product: Indices
    """Which of the `products` each design uses."""
    plies: Array
    width: Array
    height: Array
    cut_length: Array
    labour: Array

    def bill(self) -> Iterator[BillLine]:
        for index, product in enumerate(self.products):
            length = self.at_ends.sum(axis=0) * (self.product == index) * self.plies * self.cut_length
            yield product, laid(product, length, self.width, self.labour)


@dataclass(frozen=True)
class WrapRuns:
    """The wraps that carry shear, spread evenly over each stretch that has them."""

    product: Values
    scheme: str
    layers: Array
    width: Array
    spacing: Array
    """The greatest distance between two wraps, for which they were checked."""
    height: Array
    cut_length: Array
    stretches: Array
    """Distances from the beam's left end. Shape (start or end, stretches, designs)."""
    counts: Array
    """The number of wraps in each stretch. Shape (stretches, designs)."""
    labour: Array

    def bill(self) -> Iterator[BillLine]:
        length = self.counts.sum(axis=0) * self.layers * self.cut_length
        yield self.product, laid(self.product, length, self.width, self.labour)


@dataclass(frozen=True)
class Layout:
    strips: Sequence[Strips]
    clamps: Sequence[Clamps]
    wraps: WrapRuns | None = None

    def bill(self) -> Iterator[BillLine]:
        """List every product that is laid: the strips of each zone with their clamps, and then the wraps."""
        for strips in self.strips:
            yield from strips.bill()
            yield from (line for clamps in self.clamps if clamps.strips.zone == strips.zone for line in clamps.bill())
        yield from self.wraps.bill() if self.wraps else ()

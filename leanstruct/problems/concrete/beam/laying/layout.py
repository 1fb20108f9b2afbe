"""What is laid on a beam, as plain data: each strip, clamp and wrap with its product and its place.

`strips.py`, `wraps.py` and `clamps.py` choose these. The checks, the bill and the drawings read them. Lengths are in m,
and the last axis of every array runs over the designs. Ends are outward positions: the distance from the beam's left
end, negated for a left end, so that greater is always further out.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Indices, Mask, Values
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.quantities import Quantity, laid
from leanstruct.problems.concrete.reading import Composite

BillLine = tuple[Values, Quantity]
"""A product, and how much of it is laid."""


@dataclass(frozen=True)
class Strips:
    """The strips along one zone. Each layer ends one `step` short of the layer under it."""

    zone: Zone
    composite: Composite
    present: Mask
    """Whether any are bonded. A face that nothing stretches gets none."""
    first_ends: Array
    """The ends of the layer on the concrete. Shape (left or right, designs)."""
    step: Array
    development: Array
    labour: Array
    """The cost of laying one metre of one layer."""

    @property
    def product(self) -> Values:
        return self.composite.product

    @property
    def last_ends(self) -> Array:
        """Return the ends of the outermost layer, which is the shortest."""
        return np.asarray(self.first_ends - (np.maximum(self.composite.layers, 1) - 1) * self.step)

    @property
    def covered(self) -> Array:
        """Return the ends of the stretch in which the composite counts, or -∞ if there is none."""
        return np.where(self.present, self.last_ends - self.development, -np.inf)

    def bill(self) -> Iterator[BillLine]:
        own, mean_length = self.composite, np.maximum((self.first_ends + self.last_ends).sum(axis=0) / 2, 0)
        length = self.present * own.layers * own.strips * mean_length
        yield self.product, laid(self.product, length, own.strip_width, self.labour)


@dataclass(frozen=True)
class Clamp:
    """The U-wraps that hold one end of a zone's strips against peeling: one or more equal pieces in a row."""

    product: Indices
    """Which of the zone's `Clamps.products` it is made of."""
    plies: Array
    width: Array
    count: Array
    """The number of pieces. It is zero at an end that has no clamp."""
    pitch: Array
    outer_edge: Array
    """That of the outermost piece, as an outward position."""
    closed: Mask
    """Whether the pieces run right round, as they do among full wraps."""
    run: Indices
    """Which of the flattened runs of wraps the pieces stand in, at the wraps' own places, or -1."""
    replaced: Array
    """The index from the left of the first wrap of that run that they replace, and of the one after the last."""

    @property
    def length(self) -> Array:
        """Return the length of beam over which the pieces stand."""
        return (self.count - 1) * self.pitch + self.width


@dataclass(frozen=True)
class Clamps:
    zone: Zone
    products: Sequence[Values]
    ends: Clamp
    """Its arrays end in the axes (left or right, designs)."""
    web_height: Array
    depth: Array
    web_width: Array
    labour: Array

    @property
    def at_ends(self) -> Mask:
        return self.ends.count > 0

    @property
    def height(self) -> Array:
        return np.where(self.ends.closed, self.depth, self.web_height)

    @property
    def cut_length(self) -> Array:
        return np.asarray(2 * self.height + (1 + self.ends.closed) * self.web_width)

    def bill(self) -> Iterator[BillLine]:
        lengths = self.ends.count * self.ends.plies * self.cut_length
        for (index, product), end in itertools.product(enumerate(self.products), (0, 1)):
            length = lengths[end] * (self.ends.product[end] == index)
            yield product, laid(product, length, self.ends.width[end], self.labour)


@dataclass(frozen=True)
class WrapRuns:
    """The wraps that carry shear. A stretch has one spacing, and one run of wraps between each two obstacles."""

    product: Values
    scheme: str
    layers: Array
    width: Array
    footprint: Array
    """The length of beam that one wrap covers, which for an inclined one is more than its width."""
    height: Array
    cut_length: Array
    spacing: Array
    """Shape (2, bays, designs), as `Stretches`."""
    left: Array
    """The distance from the beam's left end to each run. Shape (runs of a stretch, 2, bays, designs)."""
    counts: Array
    """The number of wraps in each run, with those whose places clamps take."""
    labour: Array

    @property
    def lengths(self) -> Array:
        return np.asarray(((self.counts - 1) * self.spacing + self.footprint) * (self.counts > 0))


@dataclass(frozen=True)
class Layout:
    strips: Sequence[Strips]
    clamps: Sequence[Clamps]
    wraps: WrapRuns | None = None

    @property
    def wrap_count(self) -> Array:
        """Return the number of wraps that are laid as such, without those that clamps replace."""
        if not self.wraps:
            return ZERO
        replaced = sum((np.diff(clamps.ends.replaced, axis=0)[0].sum(axis=0) for clamps in self.clamps), ZERO)
        tops, soffits = ([clamps.ends for clamps in self.clamps if clamps.zone.top == top] for top in (True, False))
        for top, soffit in itertools.product(tops, soffits):
            first = np.maximum(top.replaced[0, :, None], soffit.replaced[0])
            both = np.maximum(np.minimum(top.replaced[1, :, None], soffit.replaced[1]) - first, 0)
            replaced = replaced - (both * (top.run[:, None] == soffit.run)).sum(axis=(0, 1))
        return np.asarray(self.wraps.counts.sum(axis=(0, 1, 2)) - replaced)

    def bill(self) -> Iterator[BillLine]:
        """List every product that is laid: the strips of each zone with their clamps, and then the wraps."""
        for strips in self.strips:
            yield from strips.bill()
            yield from (line for clamps in self.clamps if clamps.zone == strips.zone for line in clamps.bill())
        if self.wraps:
            wraps, length = self.wraps, self.wrap_count * self.wraps.layers * self.wraps.cut_length
            yield wraps.product, laid(wraps.product, length, wraps.width, wraps.labour)

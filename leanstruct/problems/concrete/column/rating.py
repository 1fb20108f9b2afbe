"""How far loads use a column: in each plane with its slenderness, and in both together. Both codes rate it so."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Indices, Mask
from leanstruct.mechanics.deformation.capacity import capacity
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.interaction import RECIPROCAL_FROM, reciprocal_utilization
from leanstruct.mechanics.deformation.section import Forces, Plane, Section
from leanstruct.problems.concrete.column.reading import Column

DEPTH, REVERSED, WIDTH, BOTH = range(4)
"""The ways of bending: in the plane of the depth to either side, in the plane of the width, and in both planes."""
NEAR_BUCKLING = 0.99
"""The share of the critical load at which the magnifier stops growing. The column then counts as buckled."""


@dataclass(frozen=True)
class Bending:
    """The moment in one plane, with the effect of slenderness. Forces are in N and N·m, by combination and design."""

    axial: Array
    given: Array
    least: Array
    """The magnitude of the moment at the code's least eccentricity."""
    slender: Mask
    stiffness: Array
    critical: Array
    """The load at which the magnifier would be infinite."""
    moment_factor: Array
    """The numerator of the magnifier."""

    @property
    def buckling(self) -> Array:
        """Return the axial force over the critical load, or zero for a short column."""
        return np.asarray(self.slender * np.maximum(self.axial, 0) / self.critical)

    @property
    def magnifier(self) -> Array:
        reserve: Array = 1 - np.minimum(self.buckling, NEAR_BUCKLING)
        return np.maximum(self.moment_factor / reserve, 1)

    @property
    def raised(self) -> Mask:
        """Return whether the least eccentricity governs. It may lie to either side."""
        return np.abs(self.given) < self.least

    @property
    def magnified(self) -> Array:
        """Return the given moment times the magnifier, without the least eccentricity."""
        return self.given * self.magnifier

    @property
    def moment(self) -> Array:
        """Return the moment that the section is checked for."""
        size = np.maximum(np.abs(self.given), self.least) * self.magnifier
        return np.where(self.given < 0, -size, size)


class Resistance(ABC):
    """The N–M diagrams of a column in its two planes."""

    @abstractmethod
    def utilization(self, plane: int, forces: Forces) -> Array:
        """Return the forces over their multiple that reaches the diagram. It is infinite where there is no diagram."""

    @property
    @abstractmethod
    def squash_load(self) -> Array:
        """Return the axial force in N under a uniform shortening."""

    def under_two_moments(self, lesser_share: Array) -> "Resistance":
        """Return the diagrams that the rules for two moments take, which rise to the squash load.

        `lesser_share` is the lesser of the two `moment_shares`.
        """
        return self

    def least_utilization(self, axial: Array) -> Array:
        """Return the utilisation of a cap on the axial force, if the code has one."""
        return ZERO


@dataclass(frozen=True)
class DeformationModel(Resistance):
    """The diagrams at which a first strain reaches its limit."""

    sections: tuple[Section, ...]

    def utilization(self, plane: int, forces: Forces) -> Array:
        return 1 / capacity(self.sections[plane], forces).factor

    @property
    def squash_load(self) -> Array:
        section = self.sections[0]
        return section.forces(Plane(-section.concrete.squashing, ZERO)).axial


@dataclass(frozen=True)
class Rating:
    bending: tuple[Bending, Bending]
    by_way: Array
    """The utilisation in each way of bending. Shape (4, combinations, designs)."""
    summed: Mask
    """Where two moments take the sum over the planes, and not the reciprocal load formula."""

    @property
    def by_combination(self) -> Array:
        return np.asarray(self.by_way.max(axis=0))

    @property
    def utilization(self) -> Array:
        return np.asarray(self.by_way.max(axis=(0, 1)))

    @property
    def governing(self) -> Indices:
        return np.asarray(self.by_combination.argmax(axis=0))

    def at_governing(self, numbers: Array | Mask) -> Array:
        """Return, for each design, the entry of the governing combination."""
        by_combination, numbers = np.broadcast_arrays(self.by_combination, numbers)
        return np.asarray(np.take_along_axis(numbers, by_combination.argmax(axis=0)[None], axis=0)[0])


def rate(resistance: Resistance, bending: tuple[Bending, Bending], column: Column) -> Rating:
    """Return how far the moments use these diagrams. The least eccentricity acts in one plane at a time."""
    first, second = bending
    axial, whole = first.axial, resistance.under_two_moments(np.minimum(*moment_shares(bending, column)))
    alone = [resistance.utilization(plane, Forces(axial, own.moment)) for plane, own in enumerate(bending)]
    other_side, together = alone[0], ZERO
    if not column.circular and first.raised.any():
        other_side = resistance.utilization(0, Forces(axial, np.where(first.raised, -1, 1) * first.moment))
    summed = both = (first.given != 0) & (second.given != 0) & (not column.circular)
    if both.any():
        each = [
            whole.utilization(plane, Forces(axial, own.magnified))
            if own.raised.any() or whole is not resistance
            else alone[plane]
            for plane, own in enumerate(bending)
        ]
        centric = axial / whole.squash_load
        together = np.where(both, reciprocal_utilization(each[0], each[1], centric), 0)
        summed = both & (RECIPROCAL_FROM * together > centric)
    if summed.any():
        parts = [whole.utilization(plane, forces) for plane, forces in enumerate(shared_out(bending, column))]
        together = np.where(summed, parts[0] + parts[1], together)
    buckling = np.maximum(first.buckling, second.buckling) / NEAR_BUCKLING
    floor = np.maximum(resistance.least_utilization(axial), np.where(buckling >= 1, buckling, 0))
    ways = np.maximum(alone[0], floor), np.maximum(other_side, floor), np.maximum(alone[1], floor), together
    return Rating(bending, np.stack(np.broadcast_arrays(*ways)), summed)


def moment_shares(bending: tuple[Bending, Bending], column: Column) -> tuple[Array, Array]:
    """Return each magnified moment over its side, as a share of the two together."""
    first, second = (np.abs(own.magnified) / plane.depth for own, plane in zip(bending, column.planes, strict=True))
    whole = np.maximum(first + second, 1e-30)
    return first / whole, second / whole


def shared_out(bending: tuple[Bending, Bending], column: Column) -> list[Forces]:
    """Return forces for each plane that add up to N and the two moments. N is shared as the moments are.

    The surface of capacity is convex, so the sum of their utilisations is on the safe side.
    """
    shares = moment_shares(bending, column)
    return [Forces(own.axial * share, own.magnified) for own, share in zip(bending, shares, strict=True)]

"""The events that end the load path of a porous member, as ratios that reach 1."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from leanstruct.mechanics import stability
from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.nonlinear.chain import Deformed
from leanstruct.mechanics.porous.section import PorousSection


class Event(IntEnum):
    INSTABILITY = 0
    YIELD = 1
    DISPLACEMENT = 2
    BOW = 3
    TIPPING = 4
    GIVEN_LOAD = 5


@dataclass(frozen=True)
class Segment:
    """A column, the girder, or half of the arch."""

    section: PorousSection
    yield_strain: Array
    unbraced: Array
    """The effective length out of the plane; zero if it is braced."""
    bow: Array
    """Out of the plane, as a share of that length."""

    @property
    @np.errstate(divide="ignore")
    def tipping_moment(self) -> Array:
        """The moment in N·m that it may carry: the critical one over its margin.

        It is infinite if it cannot buckle sideways.
        """
        section = self.section
        critical = stability.critical_moment(section.lateral_stiffness, section.torsional_stiffness, self.unbraced)
        return critical / (
            stability.TIPPING_MARGIN * stability.tipping_share(section.bending_stiffness, section.lateral_stiffness)
        )

    @property
    @np.errstate(divide="ignore")
    def lateral_criteria(self) -> list[Array]:
        """The last four of `Criteria` by segment: 1/N_z and 1/N_T in 1/N, 1/M in 1/(N·m), and the k of the bow."""
        section, length = self.section, self.unbraced
        return [
            1 / section.lateral_buckling_force(length),
            (length > 0) / section.torsional_buckling_force,
            1 / self.tipping_moment,
            np.pi**2 * self.bow * section.width / (2 * np.where(length > 0, length, np.inf) * self.yield_strain),
        ]


@dataclass(frozen=True)
class Criteria:
    """By design and segment. All but `bow_strain` are the inverse of the amount at which their event comes."""

    axial_yield: Array
    bending_yield: Array
    lateral_force: Array
    torsional_force: Array
    tipping_moment: Array
    bow_strain: Array
    """The k of `stability.bow_ratio`."""
    sway: Array
    drop: Array
    """By design. Both are of the end of the first segment: the top of a column, or the crown."""
    load: Array
    """By design; zero unless the path is to end at a given load."""


def criteria_of(segments: Sequence[Segment], sway: Array, drop: Array, count: int) -> Criteria:
    """Return the criteria of `count` designs.

    `sway` and `drop` are the reciprocals of the limits on displacement, in 1/m.
    """

    def constants(segment: Segment) -> list[Array]:
        section, strain = segment.section, segment.yield_strain
        in_plane = [1 / (section.axial_stiffness * strain), section.depth / (2 * section.bending_stiffness * strain)]
        return [*in_plane, *segment.lateral_criteria]

    with np.errstate(divide="ignore"):
        columns = [by_segment(parts, count) for parts in zip(*map(constants, segments), strict=True)]
    return Criteria(*columns, *(np.full(count, part) for part in (sway, drop, 0.0)))


def by_segment(parts: Sequence[Array], count: int) -> Array:
    """Return one array of shape (`count` designs, segments), from an array for each segment."""
    table = np.empty((count, len(parts)))
    for column, part in enumerate(parts):
        table[:, column] = part
    return table


def event_ratios(criteria: Criteria, state: Deformed) -> Array:
    """Return the ratio of each event, with shape (designs, events) in the order of `Event` from `YIELD` on.

    Each segment's worst forces are taken to act together.
    """
    strain = surface_strain(criteria, state).max(axis=2)
    compression = np.maximum(-state.axial.min(axis=2), 0)
    flexural, torsional = compression * criteria.lateral_force, compression * criteria.torsional_force
    tipping = stability.tipping_ratio(np.abs(state.moment).max(axis=2) * criteria.tipping_moment, flexural, torsional)
    bowed = stability.bow_ratio(strain, flexural, criteria.bow_strain) * (criteria.bow_strain > 0)
    shift = np.abs(state.shift_x[:, 0, -1]) * criteria.sway - state.shift_y[:, 0, -1] * criteria.drop
    return np.column_stack(
        [strain.max(axis=1), shift, bowed.max(axis=1), tipping.max(axis=1), state.load * criteria.load]
    )


def surface_strain(criteria: Criteria, state: Deformed) -> Array:
    """Return |N|/EA + |M| h/(2 EI) over the yield strain, with shape (designs, segments, stations)."""
    return (
        np.abs(state.axial) * criteria.axial_yield[..., None] + np.abs(state.moment) * criteria.bending_yield[..., None]
    )

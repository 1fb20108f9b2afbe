"""Bending on inclined sections: a crack carries the moment at its far end to the reinforcement at its start."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from leanstruct.codes.sp63.member import stirrup_moment
from leanstruct.core import Array, Indices, Text
from leanstruct.mechanics.beam.stations import breaks_by_bay
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.given.reading import extent_breaks
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode

INCLINED, INCLINED_BENDING = "inclined_bending", Text("Bending on inclined sections", "Момент в наклонном сечении")


@dataclass(frozen=True)
class InclinedMoments:
    """The sections that start at some places. Arrays have the shape (cases of strength, sections, ..., places)."""

    moment: Array
    """The moment at the far end, in N·m."""
    intensity: Array
    """qsw of the stirrups that count, in N/m."""
    projection: Array
    end: Array
    """The position of the far end, in m."""

    def utilizations(self, strength: Array) -> Array:
        """`strength` is the ultimate moment at each start, with shape (cases of strength, ..., places)."""
        return self.moment / np.maximum(strength[:, None] + stirrup_moment(self.intensity, self.projection), 1e-9)

    def utilization(self, strength: Array) -> Array:
        return np.asarray(self.utilizations(strength).max(axis=(0, 1)))


@dataclass(frozen=True)
class InclinedCracks:
    """What the inclined sections that open one face of some beams are made from. Tables are by station and beam."""

    member: Member
    moments: Mapping[str, Array]
    intensities: Mapping[str, Array | None]
    projections: Array
    room: Array
    peaks: Array
    """The places in each bay at which the moment may have a sharp peak. Shape (bays, peaks, beams)."""

    @classmethod
    def of(cls, code: MemberCode, member: Member, face: int, cases: list[str]) -> "InclinedCracks":
        return cls(
            member,
            {name: member.moments[name][face] for name in cases},
            {name: code.stirrup_intensity(member, name) for name in cases},
            code.crack_projections(member, face) + 0 * member.stations.x,
            code.crack_room(member),
            breaks_by_bay(member.stations.edges, extent_breaks(member.values.rows("loads"))),
        )

    def starting_at(self, x: Array, beam: Indices) -> InclinedMoments:
        """Return the sections that run either way from the positions x, in m. Within a support none starts.

        One that would leave the room is cut short there. A peak that is nearer than the shortest section counts with
        that section's stirrups, as it does for a section that starts further back.
        """
        stations, gap = self.member.stations, 2e-9 * self.member.length[beam]
        start = stations.locate(x, beam)
        bay = stations.bay_of(start.left // start.stride)
        (left, right), (low, high) = self.member.faces[:, bay, beam], self.room[:, bay, beam]
        even = np.stack([start.of(table) for table in self.projections])
        peaks = np.moveaxis(self.peaks[bay, :, beam], -1, 0)
        peaks = np.where(np.abs(peaks - x) <= even[-1], peaks, x)
        end = np.clip(np.concatenate([x + even, x - even, peaks - gap, peaks + gap]), low + gap, high - gap)
        far, clear = stations.locate(end, beam), (left - gap <= x) & (x <= right + gap)
        middle = (
            None if any(table is None for table in self.intensities.values()) else stations.locate((x + end) / 2, beam)
        )
        intensities = [
            np.zeros((1, *x.shape))
            if table is None or middle is None
            else np.minimum(np.minimum(start.of(table), far.of(table)), middle.of(table))
            for table in self.intensities.values()
        ]
        moments = [np.maximum(far.of(table), 0) * clear for table in self.moments.values()]
        return InclinedMoments(
            np.stack(moments), np.stack(intensities), np.maximum(np.abs(end - x), even[0])[None], end[None]
        )

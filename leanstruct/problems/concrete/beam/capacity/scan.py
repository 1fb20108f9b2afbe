"""One face of the bare beam, checked from end to end, to find where it needs composite."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np

from leanstruct.assessment.guarded import FAILED_UTILIZATION
from leanstruct.core import RANGE, Array, Indices, Mask
from leanstruct.problems.concrete.beam.capacity.inclined import INCLINED
from leanstruct.problems.concrete.beam.capacity.sections import section_at
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.given.zones import BARE_ZONES
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode, at
from leanstruct.problems.concrete.section import evaluate_section

_NEVER_CRACKS = 1e12


@dataclass(frozen=True)
class BareFace:
    """Tables by station and beam. Between the stations that were checked they are interpolated."""

    utilizations: Mapping[str, Array]
    """Without the checks of the model's range, which no composite changes."""
    worst: Array
    """Of all checks but that of inclined sections."""
    cracking_moment: Array
    """At the coarse stations, where the limit states give it."""


def scan_face(code: MemberCode, member: Member, face: int, critical: Mask, exact: Mapping[str, Array]) -> BareFace:
    """First at the coarse and the critical stations, then at all those between one that passes and one that fails.

    `exact` holds the utilisations that are already known at every station. Random draws are checked at the critical
    stations alone, since their layout is given, and their tables are zero elsewhere.
    """
    x, zone = member.stations.x, BARE_ZONES[face]
    known = critical if member.values.drawn else member.stations.is_coarse | critical
    tables: dict[str, Array] = {}
    cracking = np.full(x.shape, _NEVER_CRACKS)

    def check(chosen: Mask) -> Array:
        """Fills in the tables, and returns the worst of them."""
        station, beam = np.nonzero(chosen & member.stretched[face])
        if len(station):
            values = member.values.take(beam)
            found = evaluate_section(code.sections, values, section_at(code, member, values, zone, station, beam))
            for own in (own for own in found.checks if not own.name.startswith(RANGE)):
                utilization = np.nan_to_num(own.utilization, nan=FAILED_UTILIZATION)
                tables.setdefault(own.name, np.zeros(x.shape))[station, beam] = np.minimum(
                    utilization, FAILED_UTILIZATION
                )
            cracking[station, beam] = np.minimum(np.abs(found.responses.get("cracking_moment", np.inf)), _NEVER_CRACKS)
        return reduce(np.maximum, tables.values(), np.zeros(x.shape))

    worst, (before, after) = check(known), _neighbours(known)
    if member.values.drawn:
        return BareFace(tables | dict(exact), worst, np.minimum(at(cracking, before), at(cracking, after)))
    fails = worst > 1
    between = (at(fails, before) != at(fails, after)) & ~known
    worst, (before, after) = check(between), _neighbours(known | between)
    share = (x - at(x, before)) / np.maximum(at(x, after) - at(x, before), 1e-300)

    def filled(table: Array) -> Array:
        return at(table, before) * (1 - share) + at(table, after) * share

    found = {name: filled(table) for name, table in tables.items() if table.any()} | dict(exact)
    others = (table for name, table in exact.items() if name != INCLINED)
    return BareFace(found, reduce(np.maximum, others, filled(worst)), cracking)


def _neighbours(known: Mask) -> tuple[Indices, Indices]:
    """For each station, the nearest known one at or before it, and at or after it."""
    number = np.arange(len(known))[:, None]
    before = np.maximum.accumulate(np.where(known, number, 0), axis=0)
    return before, np.minimum.accumulate(np.where(known, number, len(known) - 1)[::-1], axis=0)[::-1]

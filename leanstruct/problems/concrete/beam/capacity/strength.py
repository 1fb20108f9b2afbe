"""The ultimate moment of the bare beam at every station."""

import numpy as np

from leanstruct.core import Array
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.population import stacked, take
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.forces.redistribution import BareStrength
from leanstruct.problems.concrete.beam.given.zones import BARE_ZONES, zone_composite
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode, at, bending
from leanstruct.problems.concrete.reading import GivenSection, SectionForces


def bare_strength(code: MemberCode, member: Member, face: int) -> BareStrength:
    """It is solved at the coarse stations. Between them it is constant, or nearly linear where a bar develops."""
    stations = member.stations
    solved = stations.coarse if member.bar_breaks else stations.coarse[:1]
    station, beam = solved.ravel(), np.tile(np.arange(len(member.length)), len(solved))
    values = member.values.take(beam)
    forces = SectionForces(stacked([bending(np.full(1, -1.0 if face else 1.0))]), bending(ZERO))
    bars, composite = member.bars_at(values, station, beam), zone_composite(values, BARE_ZONES[face])
    given = GivenSection(take(member.outline, beam), bars, composite, forces)
    found = code.bare_strength(values, given, member.tension_bars.depth[face][station, beam])
    after = np.minimum(np.cumsum(stations.is_coarse, axis=0) - stations.is_coarse, len(solved) - 1)
    before = np.maximum(after - 1, 0)
    low, high = (at(at(stations.x, solved), row) for row in (before, after))
    share = np.where(high > low, (stations.x - low) / np.maximum(high - low, 1e-300), 1.0)

    def filled(numbers: Array) -> Array:
        table = np.broadcast_to(np.nan_to_num(numbers), beam.shape).reshape(solved.shape)
        return np.asarray(at(table, before) * (1 - share) + at(table, after) * share)

    moments = {name: filled(moment) for name, moment in found.moments.items()}
    return BareStrength(moments, filled(found.ductility), filled(found.redistribution))

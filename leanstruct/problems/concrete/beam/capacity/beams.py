"""All that follows from the beam and its loads alone. It is worked out once, for every choice of composite."""

import functools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce

import numpy as np

from leanstruct.assessment.guarded import FAILED_UTILIZATION
from leanstruct.core import Array, Indices, Mask, Values
from leanstruct.mechanics.beam.stations import OUTWARDS, outward_ends
from leanstruct.mechanics.population import distinct
from leanstruct.problems.concrete.beam.capacity.deflection import BareDeflection
from leanstruct.problems.concrete.beam.capacity.inclined import INCLINED, InclinedCracks
from leanstruct.problems.concrete.beam.capacity.outside import Outside
from leanstruct.problems.concrete.beam.capacity.scan import BareFace, scan_face
from leanstruct.problems.concrete.beam.capacity.sections import CheckedOptions, critical_stations, rows_of
from leanstruct.problems.concrete.beam.capacity.shear import BareShear
from leanstruct.problems.concrete.beam.capacity.strength import bare_strength
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.forces.redistribution import BareStrength, with_hinges
from leanstruct.problems.concrete.beam.forces.uplift import Uplift, find_uplift
from leanstruct.problems.concrete.beam.given.reading import BareInputs, bare_paths, read_bearings
from leanstruct.problems.concrete.beam.given.zones import BARE_ZONES, Zone, read_zones, territory, zone_composite
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode
from leanstruct.problems.concrete.system import BONDED_STRIPS


@dataclass(frozen=True)
class BareZone:
    """What one zone of the bare beams asks of any composite.

    Ends are outward positions in m, as in `layout.py`, with shape (left or right, beams). They are -∞ where there is no
    such stretch.
    """

    within: Mask
    """The stations that belong to the zone. Shape (stations, beams)."""
    critical: Mask
    """The stations at which the strengthened section is checked. Shape (stations, beams)."""
    extent: Array
    """The ends of the zone."""
    failing: Array
    """The ends of the stretch in which the bare section fails."""
    joins: Mask
    """Whether that stretch runs on into the next zone on top, so that their strips must lap."""
    outside: Outside
    cracked: Array
    least: Array
    """See `MemberCode.least_ends`."""
    room: Array
    peeling: Array
    """The shear force at each station, over that at which an end of the composite needs a clamp."""
    unclamped: Array
    """The ends of the shortest top strips that need no clamp. The composite runs on to them."""
    checked: CheckedOptions = field(default_factory=CheckedOptions)


@dataclass(frozen=True)
class BareBeams:
    code: MemberCode
    member: Member
    zones: Sequence[Zone]
    """With those that stay bare, if anything stretches them."""
    faces: Sequence[BareFace]
    strengths: Sequence[BareStrength]
    cracks: Sequence[InclinedCracks]
    """Both are by face."""
    of_zone: Mapping[Zone, BareZone]
    designed: dict[object, object] = field(default_factory=dict)
    """The zones and the wraps that have been designed for a lone beam, by their inputs."""

    @cached_property
    def shear(self) -> BareShear:
        return BareShear(self.code, self.member)

    @cached_property
    def deflection(self) -> BareDeflection:
        return BareDeflection(self.code, self.member, [face.cracking_moment for face in self.faces])

    @cached_property
    def uplift(self) -> Uplift:
        return find_uplift(self.member)


BARE = "bare"
"""Among the tables of `Outside`, the worst of all checks but that of inclined sections."""
_STRENGTH_CHECKS = {"design": "strength", "long_term": "strength_long_term"}
_MOST_STATES = 8


def bare_beams(code: MemberCode, values: Values, yielding: Mask | None = None) -> tuple[BareBeams, Indices]:
    """Return the distinct beams of a population, and the beam of each design.

    `yielding` says which supports may yield, with shape (supports, designs). By default those without composite do.
    """
    if "beam.redistribution" not in values:
        yielding = np.zeros((0, 1), dtype=bool)
    elif yielding is None:
        yielding = _without_composite(values)
    own = (*(values.entries[path] for path in bare_paths(values)), *yielding)
    varying = [entry for entry in own if isinstance(entry, np.ndarray) and len(entry) > 1]
    first, beam = distinct(varying) if varying else (np.zeros(1, dtype=np.intp), np.zeros(values.size, dtype=np.intp))
    member, strengths, states = _elastic(code, BareInputs.of(values.take(first)))
    yielding = np.broadcast_to(yielding, (len(yielding), values.size))[:, first]
    if yielding.tobytes() not in states:
        if len(states) >= _MOST_STATES:
            states.clear()
        hinged = with_hinges(member, strengths[1], yielding) if len(yielding) else member
        states[yielding.tobytes()] = _analyse(code, hinged, strengths)
    return states[yielding.tobytes()], beam


def _without_composite(values: Values) -> Mask:
    zones, tops = read_zones(values), (Zone(True, number) for number in range(1, len(read_bearings(values)) + 1))
    bare = (~zone_composite(values, zone).present if zone in zones else np.zeros(1, dtype=bool) for zone in tops)
    return np.stack(np.broadcast_arrays(*bare))


@functools.lru_cache(maxsize=2)
def _elastic(code: MemberCode, inputs: BareInputs) -> tuple[Member, list[BareStrength], dict[bytes, BareBeams]]:
    """The last keeps the analyses of these beams, by the supports that yield."""
    member = code.member(inputs.values)
    return member, [bare_strength(code, member, face) for face in (0, 1)], {}


def _analyse(code: MemberCode, member: Member, strengths: Sequence[BareStrength]) -> BareBeams:
    declared, x = read_zones(member.values), member.stations.x
    within = {zone: territory(zone, declared, member.supports, x) for zone in (*declared, *BARE_ZONES)}
    zones = [zone for zone in within if zone.number or (within[zone] & member.stretched[zone.face]).any()]
    cracks = [InclinedCracks.of(code, member, face, list(strengths[face].moments)) for face in (0, 1)]
    exact = [_in_strength(member, face, strengths[face], cracks[face]) for face in (0, 1)]
    critical = {zone: critical_stations(member, zone.face, within[zone], exact[zone.face]) for zone in zones}
    nowhere = np.zeros(x.shape, dtype=bool)
    checked = [reduce(np.logical_or, (critical[z] for z in zones if z.face == face), nowhere) for face in (0, 1)]
    faces = [scan_face(code, member, face, checked[face], exact[face]) for face in (0, 1)]
    of_zone = {zone: _bare_zone(code, member, zone, within[zone], critical[zone], faces[zone.face]) for zone in zones}
    return BareBeams(code, member, zones, faces, strengths, cracks, of_zone)


def _in_strength(member: Member, face: int, strength: BareStrength, cracks: InclinedCracks) -> dict[str, Array]:
    """Return the utilisations of the normal and the inclined sections of the bare beam, at every station."""
    x, found = member.stations.x, {}
    for name, ultimate in strength.moments.items():
        moment = np.maximum(member.moments[name][face], 0) * member.stretched[face]
        found[_STRENGTH_CHECKS[name]] = np.minimum(moment / np.maximum(ultimate, 1e-9), FAILED_UTILIZATION)
    if not member.stretched[face].any():
        return found | {INCLINED: 0 * x}
    # Random draws are also checked at the very ends of their composite, so the coarse stations are enough for them.
    station = member.stations.coarse if member.values.drawn else np.arange(len(x))[:, None]
    beam, inclined = np.arange(len(member.length)), 0 * x
    strengths = np.stack([table[station, beam] for table in strength.moments.values()])
    inclined[station, beam] = cracks.starting_at(x[station, beam], beam).utilization(strengths)
    return found | {INCLINED: inclined}


def _bare_zone(code: MemberCode, member: Member, zone: Zone, within: Mask, critical: Mask, face: BareFace) -> BareZone:
    stations, rows = member.stations, rows_of(within)
    x, own = stations.x[rows], within[rows]
    strength = peeling_share(member.values) * code.peeling_strength(member, zone.face)
    peeling = member.design_shear / np.maximum(strength, 1.0)
    bay = np.searchsorted(stations.bays, zone.number).clip(max=len(stations.bays) - 1)
    room = member.top_room if zone.top else OUTWARDS * member.faces[:, bay]
    failing = outward_ends(x, np.maximum(face.worst, face.utilizations[INCLINED])[rows] - 1, own, interpolate=False)
    extent = outward_ends(x, np.ones(x.shape), own)
    neighbours = [[zone.top and Zone(True, zone.number + side) in read_zones(member.values)] for side in (-1, 1)]
    joins = np.array(neighbours) & (failing >= extent) & np.isfinite(extent) & (zone.number > 0)
    outside = Outside(stations, rows, within, {**face.utilizations, BARE: face.worst}, extent)
    cracked, least = code.least_ends(member, zone, within)
    unclamped = _unclamped(member, zone, within & (peeling <= 1))
    return BareZone(within, critical, extent, failing, joins, outside, cracked, least, room, peeling, unclamped)


def peeling_share(values: Values) -> Array:
    """Return the share of Vc above which the end of a bonded strip needs a clamp."""
    return values.get_or("anchorage.peeling_share", BONDED_STRIPS.peeling_share)


def _unclamped(member: Member, zone: Zone, low_shear: Mask) -> Array:
    if not (zone.top and zone.number):
        return np.full((2, len(member.length)), -np.inf)
    outward = OUTWARDS[..., None] * member.stations.x
    support = OUTWARDS * member.supports.position[:, zone.number - 1]
    nearest = np.where(low_shear & (outward > support[:, None]), outward, np.inf).min(axis=1)
    return np.where(np.isfinite(nearest), nearest, -np.inf)

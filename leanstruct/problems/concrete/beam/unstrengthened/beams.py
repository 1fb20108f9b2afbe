"""All that follows from the beam and its loads alone. It is worked out once, for every choice of composite."""

import functools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce

import numpy as np

from leanstruct.core import Array, Indices, Mask, Values
from leanstruct.mechanics.beam.stations import OUTWARDS, outward_ends
from leanstruct.mechanics.population import distinct
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.given.reading import BareInputs, bare_paths
from leanstruct.problems.concrete.beam.given.zones import BARE_ZONES, Zone, read_zones, territory
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode
from leanstruct.problems.concrete.beam.unstrengthened.deflection import BareDeflection
from leanstruct.problems.concrete.beam.unstrengthened.scan import BareFace, scan_face
from leanstruct.problems.concrete.beam.unstrengthened.sections import CheckedOptions, critical_stations
from leanstruct.problems.concrete.beam.unstrengthened.shear import BareShear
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
    outside: Array
    """`[left or right, station, beam]`: the worst utilisation from that end of the zone up to each station."""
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
    of_zone: Mapping[Zone, BareZone]

    @cached_property
    def shear(self) -> BareShear:
        return BareShear(self.code, self.member)

    @cached_property
    def deflection(self) -> BareDeflection:
        return BareDeflection(self.code, self.member, [face.cracking_moment for face in self.faces])


def bare_beams(code: MemberCode, values: Values) -> tuple[BareBeams, Indices]:
    """The distinct beams of a population, and the beam of each design."""
    own = (values.entries[path] for path in bare_paths(values))
    varying = [entry for entry in own if isinstance(entry, np.ndarray) and len(entry) > 1]
    first, beam = distinct(varying) if varying else (np.zeros(1, dtype=np.intp), np.zeros(values.size, dtype=np.intp))
    return _analyse(code, BareInputs.of(values.take(first))), beam


@functools.lru_cache(maxsize=2)
def _analyse(code: MemberCode, inputs: BareInputs) -> BareBeams:
    member, declared = code.member(inputs.values), read_zones(inputs.values)
    within = {zone: territory(zone, declared, member.supports, member.stations.x) for zone in (*declared, *BARE_ZONES)}
    zones = [zone for zone in within if zone.number or (within[zone] & member.stretched[zone.face]).any()]
    critical = {zone: critical_stations(member, zone.face, within[zone]) for zone in zones}
    nowhere = np.zeros(member.stations.x.shape, dtype=bool)
    faces = [
        scan_face(code, member, face, reduce(np.logical_or, (critical[z] for z in zones if z.face == face), nowhere))
        for face in (0, 1)
    ]
    of_zone = {zone: _bare_zone(code, member, zone, within[zone], critical[zone], faces[zone.face]) for zone in zones}
    return BareBeams(code, member, zones, faces, of_zone)


def _bare_zone(code: MemberCode, member: Member, zone: Zone, within: Mask, critical: Mask, face: BareFace) -> BareZone:
    stations, worst = member.stations, face.worst * within
    outside = np.stack([np.maximum.accumulate(worst, axis=0), np.maximum.accumulate(worst[::-1], axis=0)[::-1]])
    peeling = member.design_shear / np.maximum(
        peeling_share(member.values) * code.peeling_strength(member, zone.face), 1.0
    )
    bay = np.searchsorted(stations.bays, zone.number).clip(max=len(stations.bays) - 1)
    room = member.top_room if zone.top else OUTWARDS * member.faces[:, bay]
    failing = outward_ends(stations.x, worst - 1, within, interpolate=False)
    extent = outward_ends(stations.x, np.ones(stations.x.shape), within)
    cracked, least = code.least_ends(member, zone, within)
    unclamped = _unclamped(member, zone, within & (peeling <= 1))
    return BareZone(within, critical, extent, failing, outside, cracked, least, room, peeling, unclamped)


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

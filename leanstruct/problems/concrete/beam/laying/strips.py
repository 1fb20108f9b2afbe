"""Where the layers of a zone's composite end, rounded outwards to the steps of the layout."""

from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Indices, Values
from leanstruct.mechanics.beam.stations import OUTWARDS, outward_ends
from leanstruct.problems.concrete.beam.capacity.beams import BareBeams
from leanstruct.problems.concrete.beam.capacity.inclined import INCLINED
from leanstruct.problems.concrete.beam.capacity.sections import ZoneSections
from leanstruct.problems.concrete.beam.given.obstacles import across_face
from leanstruct.problems.concrete.beam.given.steps import layout_step, least_lap, least_length, round_up
from leanstruct.problems.concrete.beam.given.zones import Zone, given_ends
from leanstruct.problems.concrete.beam.laying.layout import Strips
from leanstruct.problems.concrete.reading import Composite, laying_price
from leanstruct.problems.concrete.system import system_of


@dataclass(frozen=True)
class Anchorage:
    """What the beam asks of the ends of a zone's layers. Ends are outward positions, as in `layout.py`."""

    cut_off: Array
    """The theoretical cut-off points, beyond which the beam needs no composite."""
    required: Array
    """Where the first layer, which lies on the concrete and is the longest, must end at the least."""
    room: Array
    """The furthest that a layer can run: the clear span, the top surface, or the ends that the study gives."""
    free: Array
    """The same, up to any obstacle: how far it may be lengthened for convenience, or to make room for a clamp."""
    overrun: Array
    """By how much an end that the study gives lies beyond the clear span or the top surface."""

    @property
    def utilizations(self) -> Array:
        """The length needed over the length at hand. Beyond 1 it goes on straight, as the latter can be negative."""
        share = (self.room - self.cut_off) / (self.required - self.cut_off)
        fitting = np.where(share >= 1 - 1e-9, 1 / np.maximum(share, 1), 2 - share)
        return np.where(
            self.overrun > 1e-9, np.maximum(fitting, 1 + self.overrun / (self.required - self.cut_off)), fitting
        )


def lay_strips(
    beams: BareBeams, zone: Zone, values: Values, composite: Composite, sections: ZoneSections, beam: Indices
) -> tuple[Strips, Anchorage]:
    """Choose where the layers of a zone end, unless the study says."""
    code, bare = beams.code, beams.of_zone[zone]
    by_system = system_of(composite.product).development_length(composite, code.shear.cylinder_strength(values))
    development = values.get_or("anchorage.development_length", by_system)
    grid, system = layout_step(values), system_of(composite.product)
    step = round_up(values.get_or("anchorage.step", code.step), grid)
    needed = np.broadcast_to(np.maximum(bare.failing, bare.cracked), bare.room.shape)[:, beam]
    # A composite that is not needed, but asked for, covers as much as it improves.
    generous = np.flatnonzero(np.isinf(needed[0]) | values.flag("anchorage.keep_reserve"))
    if generous.size:
        reserve = _ends_with_reserve(beams, zone, sections.take(generous), beam[generous])
        needed[:, generous] = np.maximum(needed[:, generous], reserve)
    if system.peels and not values.flag("anchorage.held"):
        needed = np.maximum(needed, bare.unclamped[:, beam])
    steps, room = (np.maximum(composite.layers, 1) - 1) * step, bare.room[:, beam]
    anchored = needed + np.where(bare.joins[:, beam], half_lap(values, development), development)
    required = np.maximum(anchored, np.broadcast_to(bare.least, bare.room.shape)[:, beam]) + steps
    near = OUTWARDS[..., None] * across_face(values, zone.top)[::-1]
    free = np.minimum(room, np.where(near >= required[:, None], near, np.inf).min(axis=1, initial=np.inf))
    axes = beams.member.supports.position[beam].T
    origin = OUTWARDS * axes[np.clip([zone.number - 1, zone.number - zone.top], 0, len(axes) - 1)]
    long_enough = _lengthened(required, least_length(values) + 2 * steps, free)
    rounded = round_up(long_enough, grid, np.where(np.isfinite(origin), origin, 0.0))
    given = OUTWARDS * given_ends(values, zone)
    ends = np.where(np.isnan(given), np.minimum(rounded, np.maximum(free, required)), given)
    present = composite.present & np.asarray(bare.critical.any(axis=0))[beam]
    strips = Strips(zone, composite, present, ends, step, development, laying_price(values, composite.product))
    overrun = np.fmax(given - room, 0)
    return strips, Anchorage(needed, required, np.fmin(room, given), np.where(np.isnan(given), free, given), overrun)


def half_lap(values: Values, development: Array) -> Array:
    """Return how far a strip must run past the point at which it hands over to the next zone's, in m."""
    return np.maximum(development, least_lap(values) / 2)


def _lengthened(ends: Array, least: Array, free: Array) -> Array:
    """Return ends that are at least so far apart, as far as there is room. Both move alike until one is stopped."""
    lacking = np.maximum(least - ends.sum(axis=0), 0)
    spare = np.maximum(free - ends, 0)
    return np.asarray(ends + np.minimum(np.maximum(lacking / 2, lacking - spare[::-1]), spare))


def _ends_with_reserve(beams: BareBeams, zone: Zone, sections: ZoneSections, beam: Indices) -> Array:
    """The stretch in which the bare section is utilised more, in any check, than the zone's strengthened ones."""
    x, within, bare = beams.member.stations.x, beams.of_zone[zone].within, beams.faces[zone.face].utilizations
    rows = np.flatnonzero(within.any(axis=1))
    x, within = x[rows][:, beam], within[rows][:, beam]
    outward = OUTWARDS * (sections.findings[0].position if sections.findings else 0 * beam)
    own = {finding.check.name: finding.check.utilization for finding in sections.findings}
    for name in own.keys() & bare.keys():
        # Inclined sections keep the reserve of the normal ones, of which the load factor speaks.
        excess = bare[name][rows][:, beam] - (np.maximum(own[name], own["strength"]) if name == INCLINED else own[name])
        outward = np.maximum(outward, outward_ends(x, excess, within))
    return np.asarray(outward)

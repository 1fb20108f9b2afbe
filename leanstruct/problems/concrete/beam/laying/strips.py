"""Where the layers of a zone's composite end, and whether there is room for that."""

from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Check, Indices, Mask, Text, Values
from leanstruct.mechanics.beam.stations import OUTWARDS, outward_ends
from leanstruct.problems.concrete.beam.given.zones import Zone, given_ends
from leanstruct.problems.concrete.beam.laying.layout import Strips
from leanstruct.problems.concrete.beam.unstrengthened.beams import BareBeams
from leanstruct.problems.concrete.beam.unstrengthened.sections import Finding, ZoneSections
from leanstruct.problems.concrete.reading import Composite
from leanstruct.problems.concrete.system import system_of

ANCHORAGE = Text("Room for the anchorage", "Место для анкеровки")
CUT_OFF = Text("Bare section beyond the composite", "Сечение без усиления за концом композита")


@dataclass(frozen=True)
class Anchorage:
    """What the beam asks of the ends of a zone's layers. Ends are outward positions, as in `layout.py`."""

    development: Array
    """The development length, in m."""
    cut_off: Array
    """The theoretical cut-off points, beyond which the beam needs no composite."""
    required: Array
    """Where the first layer, which lies on the concrete and is the longest, must end at the least."""
    room: Array
    """The furthest that a layer can run: the clear span, the top surface, or the ends that the study gives."""

    @property
    def utilizations(self) -> Array:
        """The length needed over the length at hand. Beyond 1 it goes on straight, as the latter can be negative."""
        share = (self.room - self.cut_off) / (self.required - self.cut_off)
        return np.where(share >= 1, 1 / np.maximum(share, 1), 2 - share)


def lay_strips(
    beams: BareBeams, zone: Zone, values: Values, composite: Composite, sections: ZoneSections, beam: Indices
) -> tuple[Strips, Anchorage]:
    """Choose where the layers of a zone end, unless the study says."""
    code, bare = beams.code, beams.of_zone[zone]
    by_system = system_of(composite.product).development_length(composite, code.shear.cylinder_strength(values))
    development = values.get_or("anchorage.development_length", by_system)
    step, table = values.get_or("anchorage.step", code.step), values.table("composite")
    needed = np.broadcast_to(np.maximum(bare.failing, bare.cracked), bare.room.shape)[:, beam]
    # A composite that is not needed, but asked for, covers as much as it improves.
    generous = np.flatnonzero(np.isinf(needed[0]) | values.flag("anchorage.keep_reserve"))
    if generous.size:
        reserve = _ends_with_reserve(beams, zone, sections.take(generous), beam[generous])
        needed[:, generous] = np.maximum(needed[:, generous], reserve)
    if not values.flag("anchorage.held"):
        needed = np.maximum(needed, bare.unclamped[:, beam])
    steps, room = (np.maximum(composite.layers, 1) - 1) * step, bare.room[:, beam]
    required = np.maximum(needed + development, np.broadcast_to(bare.least, bare.room.shape)[:, beam]) + steps
    given = OUTWARDS * given_ends(values, zone)
    strips = Strips(
        zone,
        composite.product,
        present=composite.present & np.asarray(bare.critical.any(axis=0))[beam],
        layers=composite.layers,
        count=composite.strips,
        width=composite.strip_width,
        spacing=composite.spacing,
        first_ends=np.where(np.isnan(given), required, given),
        step=step,
        labour=table["labour"],
    )
    return strips, Anchorage(development, needed, required, np.fmin(room, given))


def _ends_with_reserve(beams: BareBeams, zone: Zone, sections: ZoneSections, beam: Indices) -> Array:
    """The stretch in which the bare section is utilised more, in any check, than the zone's strengthened ones."""
    x, within, bare = beams.member.stations.x, beams.of_zone[zone].within, beams.faces[zone.face].utilizations
    rows = np.flatnonzero(within.any(axis=1))
    x, within = x[rows][:, beam], within[rows][:, beam]
    outward = OUTWARDS * (sections.findings[0].position if sections.findings else 0 * beam)
    for check in (finding.check for finding in sections.findings if finding.check.name in bare):
        excess = bare[check.name][rows][:, beam] - check.utilization
        outward = np.maximum(outward, outward_ends(x, excess, within))
    return np.asarray(outward)


def anchorage_findings(beams: BareBeams, strips: Strips, anchorage: Anchorage, beam: Indices) -> list[Finding]:
    """Check the room for the anchorage, and the bare section beyond the shortest layer."""
    stations, bare, present = beams.member.stations, beams.of_zone[strips.zone], strips.present
    ends = OUTWARDS * strips.last_ends
    inside = strips.last_ends < bare.extent[:, beam]
    beyond = np.stack(
        [stations.locate(end, beam).worse_of(table) for end, table in zip(ends, bare.outside, strict=True)]
    )
    return [
        at_worse_end(
            "anchorage",
            ANCHORAGE,
            beams.code.anchorage_source,
            anchorage.utilizations,
            OUTWARDS * anchorage.room,
            present,
        ),
        at_worse_end("cut_off", CUT_OFF, beams.code.sections.title, inside * beyond, ends, present),
    ]


def at_worse_end(name: str, label: Text, source: Text, utilizations: Array, positions: Array, present: Mask) -> Finding:
    right = utilizations[1] > utilizations[0] * (1 + 1e-9)
    return Finding(
        Check(name, label, source, present * utilizations.max(axis=0), applies=present),
        np.where(right, positions[1], positions[0]),
    )

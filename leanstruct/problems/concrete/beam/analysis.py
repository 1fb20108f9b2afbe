"""The design of each zone, and of the whole beam."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from leanstruct.core import Array, Indices, Mask, Values
from leanstruct.core.one_design import KEPT_WHOLE
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.mechanics.population import take
from leanstruct.problems.concrete.beam.anchorage import Anchorage, anchor, anchorage_findings, at_worse_end
from leanstruct.problems.concrete.beam.bare import BareBeams, bare_beams
from leanstruct.problems.concrete.beam.clamps import PEELING, PEELING_SOURCE, Peeling, check_peeling
from leanstruct.problems.concrete.beam.inputs import STRIP_SPACING
from leanstruct.problems.concrete.beam.member_code import MemberCode
from leanstruct.problems.concrete.beam.sections import Finding, ZoneSections, check_sections
from leanstruct.problems.concrete.beam.shear import ShearDesign, design_shear
from leanstruct.problems.concrete.beam.zones import Zone, in_zone
from leanstruct.problems.concrete.quantities import Quantity, laid
from leanstruct.problems.concrete.reading import Composite, read_composite


@dataclass(frozen=True)
class ZoneDesign:
    zone: Zone
    values: Values
    """The designs, `in_zone`."""
    composite: Composite
    present: Mask
    """Whether composite is bonded. A face that nothing stretches gets none."""
    sections: ZoneSections
    anchorage: Anchorage
    peeling: Peeling
    findings: Sequence[Finding]

    @property
    def strips(self) -> Quantity:
        table = self.values.table("composite")
        length = self.present * table["layers"] * table["strips"] * self.anchorage.mean_length
        return laid(self.composite.product, length, table["width"], table["labour"])

    @property
    def quantities(self) -> list[tuple[Values, Quantity]]:
        return [(self.composite.product, self.strips), *self.peeling.quantities(self.values)]

    @property
    def stiffening(self) -> tuple[Array, Array]:
        """Ef Af, and the ends between which all layers lie."""
        return self.composite.area * self.composite.product["modulus"], OUTWARDS * self.anchorage.shortest

    def deflection_change(self, beams: BareBeams, beam: Indices, wanted: Mask | bool = True) -> Array:
        """`[place, design]`; zero for the designs that are not `wanted`."""
        change = np.zeros((len(beams.deflection.deflections), len(beam)))
        chosen = np.flatnonzero(self.present & wanted)
        if chosen.size:
            relief = beams.deflection.relief(self.zone, beams.of_zone[self.zone].within)
            change[:, chosen] = relief.change(*take(self.stiffening, chosen), beam[chosen])
        return change


@dataclass(frozen=True)
class MemberAnalysis:
    beams: BareBeams = field(metadata=KEPT_WHOLE)
    beam: Indices
    """That of each design."""
    zones: Sequence[ZoneDesign]
    shear: ShearDesign
    deflections: Array
    """`[place, design]`."""

    def quantities(self) -> Iterator[tuple[Values, Quantity]]:
        """Every product that is laid: the strips, the clamps and the wraps."""
        yield from (line for zone in self.zones if zone.zone.number for line in zone.quantities)
        if self.shear.wraps and self.shear.quantity:
            yield self.shear.wraps.product, self.shear.quantity


def design_zone(beams: BareBeams, zone: Zone, designs: Values, beam: Indices) -> ZoneDesign:
    values, critical = in_zone(designs, zone), beams.of_zone[zone].critical
    composite = read_composite(values)
    present = composite.present & np.asarray(critical.any(axis=0))[beam]
    check = partial(check_sections, beams.code, beams.member, values, zone, critical, beam)
    sections = beams.of_zone[zone].checked.recall(values, check) if len(beams.member.length) == 1 else check()
    anchorage = anchor(beams, zone, values, sections, beam)
    peeling = check_peeling(beams, zone, values, anchorage, sections.composite_force, present, beam)
    findings = [*sections.findings, *anchorage_findings(beams, zone, anchorage, present, beam)]
    if not values.flag("anchorage.held"):
        findings.append(
            at_worse_end(
                "peeling", PEELING, PEELING_SOURCE, peeling.utilizations, OUTWARDS * anchorage.longest, present
            )
        )
    if values.flag("beam.slab"):
        spacing = present * values["section.width"] / values["composite.strips"] * ~_covers_face(values)
        findings.append(Finding(STRIP_SPACING.check(values, spacing, values["section.depth"]), findings[0].position))
    return ZoneDesign(zone, values, composite, present, sections, anchorage, peeling, findings)


def _covers_face(values: Values) -> Mask:
    return values["composite.strips"] * values["composite.width"] >= values["section.width"] * (1 - 1e-9)


def analyse_member(code: MemberCode, values: Values) -> MemberAnalysis:
    beams, beam = bare_beams(code, values)
    zones = [design_zone(beams, zone, values, beam) for zone in beams.zones]
    deflections = sum((zone.deflection_change(beams, beam) for zone in zones), beams.deflection.deflections[:, beam])
    return MemberAnalysis(beams, beam, zones, design_shear(beams.shear, values, beam), deflections)

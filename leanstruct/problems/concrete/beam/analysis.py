"""The design of each zone, and of the whole beam."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from leanstruct.core import Array, Check, Indices, Mask, Values
from leanstruct.core.one_design import KEPT_WHOLE
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.mechanics.population import take
from leanstruct.problems.concrete.beam.given.inputs import STRIP_SPACING
from leanstruct.problems.concrete.beam.given.zones import Zone, zone_composite
from leanstruct.problems.concrete.beam.laying.clamps import ClampSizing, choose_clamps, peeling_finding, peeling_ratios
from leanstruct.problems.concrete.beam.laying.layout import Clamps, Layout, Strips
from leanstruct.problems.concrete.beam.laying.strips import Anchorage, anchorage_findings, lay_strips
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode
from leanstruct.problems.concrete.beam.unstrengthened.beams import BareBeams, bare_beams
from leanstruct.problems.concrete.beam.unstrengthened.sections import Finding, ZoneSections, check_sections
from leanstruct.problems.concrete.beam.unstrengthened.shear import ShearDesign, design_shear
from leanstruct.problems.concrete.reading import Composite


@dataclass(frozen=True)
class ZoneDesign:
    zone: Zone
    composite: Composite
    strips: Strips
    clamps: Clamps | None
    sections: ZoneSections
    anchorage: Anchorage
    peeling_ratios: Array
    clamp_sizing: ClampSizing | None
    findings: Sequence[Finding]

    @property
    def present(self) -> Mask:
        return self.strips.present

    @property
    def layout(self) -> Layout:
        """Return what is laid in this zone. What is left of a face is a zone too, and has nothing."""
        return Layout([self.strips] if self.zone.number else [], [self.clamps] if self.clamps else [])

    @property
    def clamped(self) -> Mask:
        """Return which ends have a clamp. Shape (left or right, designs)."""
        return self.clamps.at_ends if self.clamps else np.zeros(self.peeling_ratios.shape, dtype=bool)

    @property
    def stiffening(self) -> tuple[Array, Array]:
        """Ef Af, and the ends between which all layers lie."""
        return self.composite.area * self.composite.product["modulus"], OUTWARDS * self.strips.last_ends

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
    """The index of each design's beam among the `beams`."""
    zones: Sequence[ZoneDesign]
    shear: ShearDesign
    deflections: Array
    """`[place, design]`."""

    @property
    def layout(self) -> Layout:
        strips = [design.strips for design in self.zones if design.zone.number]
        return Layout(strips, [design.clamps for design in self.zones if design.clamps], self.shear.runs)


def design_zone(beams: BareBeams, zone: Zone, values: Values, beam: Indices) -> ZoneDesign:
    """Check the critical sections of a zone, choose the ends of its strips and their clamps, and check those."""
    composite, bare, held = zone_composite(values, zone), beams.of_zone[zone], values.flag("anchorage.held")
    check = partial(check_sections, beams.code, beams.member, values, zone, bare.critical, beam)
    sections = bare.checked.recall(values, composite, check) if len(beams.member.length) == 1 else check()
    strips, anchorage = lay_strips(beams, zone, values, composite, sections, beam)
    ratios = peeling_ratios(beams, strips, beam) * (not held)
    clamps, sizing = choose_clamps(beams, values, strips, ratios > 1, sections.composite_force, beam)
    findings = [*sections.findings, *anchorage_findings(beams, strips, anchorage, beam)]
    if not held:
        findings.append(peeling_finding(strips, clamps, ratios))
    if values.flag("beam.slab"):
        findings.append(Finding(_spacing_check(values, strips), findings[0].position))
    return ZoneDesign(zone, composite, strips, clamps, sections, anchorage, ratios, sizing, findings)


def _spacing_check(values: Values, strips: Strips) -> Check:
    """The strips of a slab must not lie too far apart, unless they cover its face."""
    face = values["section.width"]
    leave_gaps = strips.count * strips.width < face * (1 - 1e-9)
    return STRIP_SPACING.check(values, strips.present * face / strips.count * leave_gaps, values["section.depth"])


def analyse_member(code: MemberCode, values: Values) -> MemberAnalysis:
    beams, beam = bare_beams(code, values)
    zones = [design_zone(beams, zone, values, beam) for zone in beams.zones]
    deflections = sum((zone.deflection_change(beams, beam) for zone in zones), beams.deflection.deflections[:, beam])
    return MemberAnalysis(beams, beam, zones, design_shear(beams.shear, values, beam), deflections)

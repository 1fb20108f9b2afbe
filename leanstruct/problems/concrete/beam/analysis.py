"""The design of each zone, and of the whole beam."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TypeVar, cast

import numpy as np

from leanstruct.core import Array, Check, Indices, Mask, Values
from leanstruct.core.one_design import KEPT_WHOLE
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.mechanics.population import take
from leanstruct.problems.concrete.beam.capacity.beams import BareBeams, bare_beams
from leanstruct.problems.concrete.beam.capacity.deflection import Terms
from leanstruct.problems.concrete.beam.capacity.sections import Finding, ZoneSections, check_sections
from leanstruct.problems.concrete.beam.ends import (
    PEELING,
    at_worse_end,
    end_findings,
    inclined_outside,
    obstacle_findings,
    with_bare_sections,
)
from leanstruct.problems.concrete.beam.given.inputs import STRIP_SPACING
from leanstruct.problems.concrete.beam.given.zones import Zone, own_paths, zone_composite
from leanstruct.problems.concrete.beam.laying.clamps import ClampSizing, choose_clamps, peeling_ratios
from leanstruct.problems.concrete.beam.laying.layout import Clamps, Layout, Strips
from leanstruct.problems.concrete.beam.laying.strips import Anchorage, lay_strips
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode
from leanstruct.problems.concrete.beam.shear import ShearDesign, design_shear
from leanstruct.problems.concrete.reading import Composite
from leanstruct.problems.concrete.system import system_of

T = TypeVar("T")
MOST_KEPT = 2000


@dataclass(frozen=True)
class ZoneDesign:
    zone: Zone
    strips: Strips
    clamps: Clamps | None
    sections: ZoneSections
    anchorage: Anchorage
    peeling_ratios: Array
    clamp_sizing: ClampSizing | None
    findings: Sequence[Finding]
    """Those of the critical sections come first. Inclined bending has a second, for the bare sections."""
    responses: Mapping[str, Array]

    @property
    def composite(self) -> Composite:
        return self.strips.composite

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


@dataclass(frozen=True)
class MemberAnalysis:
    beams: BareBeams = field(metadata=KEPT_WHOLE)
    beam: Indices
    """The index of each design's beam among the `beams`."""
    zones: Sequence[ZoneDesign]
    shear: ShearDesign
    deflections: Mapping[str, Array]
    """By the name of a response. Shape (places, designs)."""

    @property
    def layout(self) -> Layout:
        strips = [design.strips for design in self.zones if design.zone.number]
        return Layout(strips, [design.clamps for design in self.zones if design.clamps], self.shear.runs)


def zone_sections(beams: BareBeams, zone: Zone, values: Values, beam: Indices) -> ZoneSections:
    bare = beams.of_zone[zone]
    check = partial(check_sections, beams.code, beams.cracks[zone.face], values, zone, bare.critical, beam)
    return (
        bare.checked.recall(values, zone_composite(values, zone), check) if len(beams.member.length) == 1 else check()
    )


def design_zone(
    beams: BareBeams, zone: Zone, values: Values, beam: Indices, shear: ShearDesign | None = None
) -> ZoneDesign:
    """Check the critical sections of a zone, choose the ends of its strips and their clamps, and check those.

    The clamps are fitted among the wraps of `shear`, if that is given.
    """
    composite, sections = zone_composite(values, zone), zone_sections(beams, zone, values, beam)
    system = system_of(composite.product)
    strips, anchorage = lay_strips(beams, zone, values, composite, sections, beam)
    peels = system.peels and not values.flag("anchorage.held")
    ratios = peeling_ratios(beams, strips, beam) * peels
    wraps = (shear.wraps, shear.runs) if shear and shear.wraps and shear.runs else None
    clamps, sizing = choose_clamps(
        beams, values, strips, anchorage.free, ratios > 1, sections.composite_force, wraps, beam
    )
    peeling = ratios
    if clamps and sizing:
        ends = np.where(clamps.at_ends, np.maximum(strips.first_ends, clamps.ends.outer_edge), strips.first_ends)
        strips = replace(strips, first_ends=ends)
        ratios = np.where(clamps.at_ends, peeling_ratios(beams, strips, beam), ratios)
        peeling = np.where(clamps.at_ends, np.round(clamps.ends.length / np.maximum(sizing.reach, 1e-6), 8), ratios)
    findings = [
        *sections.findings,
        inclined_outside(beams, strips, beam),
        *end_findings(beams, values, strips, anchorage, beam),
        *obstacle_findings(beams, values, strips, beam),
    ]
    if peels:
        ends = OUTWARDS * strips.first_ends
        findings.append(at_worse_end("peeling", PEELING, system.peeling_source, peeling, ends, strips.present))
    if values.flag("beam.slab"):
        findings.append(Finding(_spacing_check(values, strips), findings[0].position))
    responses = with_bare_sections(beams, strips, sections.responses, beam)
    return ZoneDesign(zone, strips, clamps, sections, anchorage, ratios, sizing, findings, responses)


def stiffening(strips: Strips) -> tuple[Array, Array]:
    """Return Ef Af in N, as if it lay in the face, and the ends in m between which all layers lie."""
    own = strips.composite
    lever = 1 - own.offset / own.product.whole["section.depth"]
    # In a groove it is nearer to the neutral axis. The cube is on the safe side for an axis in the upper third.
    return own.area * own.product["modulus"] * lever**3, OUTWARDS * strips.last_ends


def deflection_change(
    beams: BareBeams, strips: Strips, parts: Sequence[Terms], beam: Indices, wanted: Mask | bool = True
) -> Array:
    """Return what the strips add to some parts of the deflection, in m, or zero for the designs that are not `wanted`.

    Its shape is (parts, places, designs).
    """
    beam = beam[: strips.first_ends.shape[-1]]  # a zone that all designs share has one entry
    change = np.zeros((len(parts), 2 * len(beams.deflection.x), len(beam)))
    chosen = np.flatnonzero(strips.present & wanted & np.ones(len(beam), dtype=bool))
    if chosen.size:
        relief = beams.deflection.relief(strips.zone, beams.of_zone[strips.zone].within)
        change[..., chosen] = relief.change(parts, *take(stiffening(strips), chosen), beam[chosen])
    return change


def deflections_of(beams: BareBeams, laid: Sequence[Strips], beam: Indices) -> dict[str, Array]:
    """Return the long-term total and each part that the code limits, in m. Shape (places, designs)."""
    code = beams.code
    parts = {"deflection": code.total_curvature} | {
        limit.response.name: limit.terms for limit in code.deflection_limits
    }
    found = np.stack([beams.deflection.deflections(terms)[:, beam] for terms in parts.values()])
    for strips in (strips for strips in laid if strips.present.any()):
        found += deflection_change(beams, strips, list(parts.values()), beam)
    return dict(zip(parts, found, strict=True))


def _spacing_check(values: Values, strips: Strips) -> Check:
    """The strips of a slab must not lie too far apart, unless they cover its face."""
    face, own = values["section.width"], strips.composite
    leave_gaps = own.width < face * (1 - 1e-9)
    spacing = face / np.maximum(own.strips, 1e-9)
    return STRIP_SPACING.check(values, strips.present * spacing * leave_gaps, values["section.depth"])


def analyse_member(code: MemberCode, values: Values) -> MemberAnalysis:
    beams, beam = bare_beams(code, values)
    once = _Once(beams, values, beam)
    shear = once(None, partial(design_shear, beams.shear))
    zones = [once(zone, partial(design_zone, beams, zone, shear=shear)) for zone in beams.zones]
    return MemberAnalysis(beams, beam, zones, shear, deflections_of(beams, [zone.strips for zone in zones], beam))


@dataclass(frozen=True)
class _Once:
    """Designs a part of the beam only once, where all the designs at hand have the same part.

    The designs of a front, or those that the explorer tries, differ in few parts. The result then has one entry.
    """

    beams: BareBeams
    values: Values
    beam: Indices

    def __call__(self, zone: Zone | None, design: Callable[[Values, Indices], T]) -> T:
        own = self._content(own_paths(self.values, zone) if zone else ())
        if self._shared is None or own is None:
            return design(self.values, self.beam)
        kept, key = self.beams.designed, (zone, self._shared, own)
        if key not in kept:
            if len(kept) >= MOST_KEPT:
                kept.clear()
            kept[key] = design(self._first, self.beam[:1])
        return cast(T, kept[key])

    @cached_property
    def _first(self) -> Values:
        return self.values.take(np.zeros(1, dtype=np.intp))

    @cached_property
    def _shared(self) -> object:
        """What every part depends on, or None if the designs differ in that."""
        paths = [path for path in self.values.entries if path.startswith(("composite", "wraps"))]
        return self._content(paths) if len(self.beams.member.length) == 1 else None

    def _content(self, paths: Sequence[str]) -> object:
        entries = {path: self.values.entries[path] for path in paths if path in self.values.entries}
        if any(isinstance(own, np.ndarray) and len(own) > 1 and (own != own[0]).any() for own in entries.values()):
            return None
        return self._first.content(entries)

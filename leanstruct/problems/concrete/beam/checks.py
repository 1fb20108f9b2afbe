"""The checks of the whole beam, each at its worst place."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from leanstruct.core import Array, Check, Indices, Text, Values
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.mechanics.population import take
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis, deflections_of, zone_sections
from leanstruct.problems.concrete.beam.capacity.beams import BareBeams, bare_beams
from leanstruct.problems.concrete.beam.capacity.inclined import INCLINED
from leanstruct.problems.concrete.beam.capacity.sections import Finding, section_at
from leanstruct.problems.concrete.beam.ends import OBSTACLE_SOURCE, UNMET, inclined_outside
from leanstruct.problems.concrete.beam.forces.member import shortest_span
from leanstruct.problems.concrete.beam.given.inputs import SLENDERNESS
from leanstruct.problems.concrete.beam.given.zones import BARE_ZONES, Zone, zone_composite
from leanstruct.problems.concrete.beam.laying.layout import Layout, Strips
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode
from leanstruct.problems.concrete.section import evaluate_section
from leanstruct.problems.concrete.system import mixed_systems

UPLIFT = Text("Uplift at a support", "Отрыв от опоры")
UPLIFT_SOURCE = Text(
    "Equilibrium, with 0.9 of the dead load that holds", "Равновесие при 0,9 удерживающей постоянной нагрузки"
)
ONE_SYSTEM = Text("Products of one system", "Материалы одной системы")
_SAMPLED = {"strength": "strength", INCLINED: "strength"}


def own_findings(beams: BareBeams, values: Values, beam: Indices) -> Iterator[Finding]:
    """Yield those that no composite changes."""
    member = beams.member
    span = shortest_span(member.supports, member.length)[beam]
    yield Finding(SLENDERNESS.check(values, span, values["section.depth"]), np.full(1, np.nan))
    if not values.flag("beam.held_down"):
        reaction = take(beams.uplift.resting, beam)
        check = Check("uplift", UPLIFT, UPLIFT_SOURCE, reaction.utilization + 0.0 * beam, applies=reaction.lifting > 0)
        yield Finding(check, reaction.position)


def deflection_findings(beams: BareBeams, deflections: Mapping[str, Array], beam: Indices) -> Iterator[Finding]:
    bare = beams.deflection
    for limit in bare.limits:
        shares = deflections[limit.name] / limit.deflection[:, beam]
        check = Check(limit.name, limit.label, limit.source, shares.max(axis=0), role="service")
        yield Finding(check, bare.x[shares.argmax(axis=0) % len(bare.x), beam])


def _system_findings(values: Values, layout: Layout) -> Iterator[Finding]:
    """Yield nothing unless the study's products belong to several makers' systems."""
    if mixed_systems([*values.rows("composite.products"), values.table("composite"), values.table("wraps")], ""):
        used: dict[str, Array] = {}
        for product, quantity in (line for line in layout.bill() if "system" in line[0]):
            used[system_name(product)] = used.get(system_name(product), np.zeros(values.size)) + quantity.volume
        mixed = sum((volume > 0 for volume in used.values()), np.zeros(values.size)) > 1
        yield Finding(Check("one_system", ONE_SYSTEM, OBSTACLE_SOURCE, np.where(mixed, UNMET, 0.0)), np.full(1, np.nan))


def system_name(product: Values) -> str:
    return product.option("system").strip().casefold() if "system" in product else ""


def all_findings(values: Values, analysis: MemberAnalysis) -> list[tuple[Zone | None, Finding]]:
    """With the zone of each, if it has one."""
    beams, beam = analysis.beams, analysis.beam
    whole = [
        *analysis.shear.findings,
        *deflection_findings(beams, analysis.deflections, beam),
        *own_findings(beams, values, beam),
        *_system_findings(values, analysis.layout),
    ]
    return [
        *((zone.zone, finding) for zone in analysis.zones for finding in zone.findings),
        *((None, f) for f in whole),
    ]


def worst_checks(checks: Iterable[Check]) -> list[Check]:
    """Return each check once, at its worst. Under scatter, all but those of bending and of service are rules."""
    worst: dict[str, Check] = {}
    for check in checks:
        so_far = worst.get(check.name, check)
        worst[check.name] = replace(
            so_far,
            utilization=np.maximum(so_far.utilization, check.utilization),
            applies=so_far.applies | check.applies,
            role="service" if check.role == "service" else _SAMPLED.get(check.name, "rule"),
        )
    return list(worst.values())


def bending_checks(code: MemberCode, values: Values, layout: Layout) -> list[Check]:
    """Return the checks of the sections and of the deflection, for strips that were laid for other inputs.

    The bare sections beyond the strips count under the same names as the strengthened ones.
    """
    beams, beam = bare_beams(code, values)
    laid, checks = {strips.zone: strips for strips in layout.strips}, list[Check]()
    for zone in beams.zones:
        composite, outside, nothing = zone_composite(values, zone), beams.of_zone[zone].outside, np.zeros(values.size)
        bare = Strips(zone, composite, nothing > 0, np.stack([nothing, nothing]), nothing, nothing, nothing)
        strips = laid[zone] = replace(
            laid.get(zone, bare), composite=composite, first_ends=laid.get(zone, bare).first_ends + nothing
        )
        own = [finding.check for finding in zone_sections(beams, zone, values, beam).findings]
        checks += [*own, inclined_outside(beams, strips, beam).check]
        for check in (c for c in own if c.name in outside.utilizations and c.name != INCLINED):
            beyond = outside.worst(check.name, strips.covered, beam, check.role != "service")[0].max(axis=0)
            checks.append(replace(check, utilization=beyond, applies=beyond > 0))
        checks += _service_at_ends(beams, values, strips, beam) if values.drawn and strips.present.any() else ()
    if beams.deflection.limits:
        deflections = deflections_of(beams, [laid[zone] for zone in beams.zones], beam)
        checks += (finding.check for finding in deflection_findings(beams, deflections, beam))
    return worst_checks(checks)


def _service_at_ends(beams: BareBeams, values: Values, strips: Strips, beam: Indices) -> Iterator[Check]:
    """Yield the checks in service of the bare sections just inside the places from which the composite counts."""
    member, bare = beams.member, BARE_ZONES[strips.zone.face]
    places = member.stations.locate(OUTWARDS * strips.covered, beam)
    outside = strips.present & (strips.covered < beams.of_zone[strips.zone].extent[:, beam])
    for station, counts in zip(places.left // places.stride + np.array([[1], [0]]), outside, strict=True):
        found = evaluate_section(
            beams.code.sections, values, section_at(beams.code, member, values, bare, station, beam)
        )
        for check in (check for check in found.checks if check.role == "service"):
            yield replace(check, utilization=np.where(counts, check.utilization, 0.0), applies=counts & check.applies)

"""The zones and the wraps as subproblems.

They affect each other through the deflection, through the supports that yield, and where wraps serve as clamps.
"""

import itertools
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from leanstruct.core import Array, Conflict, Fault, Indices, Mask, Values
from leanstruct.core.subproblem import Combination, Contribution, Decomposition, Subproblem
from leanstruct.problems.concrete.beam.analysis import deflection_change, design_zone
from leanstruct.problems.concrete.beam.capacity.beams import BareBeams, bare_beams
from leanstruct.problems.concrete.beam.capacity.deflection import Terms
from leanstruct.problems.concrete.beam.capacity.sections import SECTION_RESPONSES
from leanstruct.problems.concrete.beam.checks import own_findings, system_name, worst_checks
from leanstruct.problems.concrete.beam.conflicts import all_wrap_conflicts, zone_conflicts
from leanstruct.problems.concrete.beam.given.reading import read_bearings
from leanstruct.problems.concrete.beam.given.zones import BARE_ZONES, Zone, own_paths, read_zones, zone_composite
from leanstruct.problems.concrete.beam.laying.layout import Layout
from leanstruct.problems.concrete.beam.responses import AMOUNTS, amounts
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode
from leanstruct.problems.concrete.beam.shear import design_shear
from leanstruct.problems.concrete.limit_states.shear.inputs import LAYOUT_KEYS

NEAR_LIMIT = 0.8
"""A limit on deflection of which the bare beam uses less is left to the check of the whole design."""


@dataclass(frozen=True)
class ZonePart(Subproblem):
    code: MemberCode
    zone: Zone
    paths: Collection[str] = ()
    hinges: Sequence[tuple[int, Sequence[str]]] = ()
    """The supports whose yielding matters to the zone: the number of each, and the names of the links to it."""
    yielding: Sequence[bool] = ()
    """Whether this variant takes each of them to yield."""

    def variants(self) -> Sequence[Subproblem]:
        return [replace(self, yielding=own) for own in itertools.product((False, True), repeat=len(self.hinges))]

    def conflicts(self, values: Values) -> Iterator[Conflict]:
        if self.zone.number:
            yield from zone_conflicts(self.code, values, self.zone)
        if (
            self.zone.top
            and self.hinges
            and not any(np.all(c.where) for c in zone_conflicts(self.code, values, self.zone))
        ):
            yield Conflict(Fault("", ""), zone_composite(values, self.zone).present == self.yielding[0], routine=True)

    def contribution(self, values: Values, wanted: Collection[str]) -> Contribution:
        states = {number % 2: yields for (number, _), yields in zip(self.hinges, self.yielding, strict=True)}
        beams, beam = _beams(self.code, values, states)
        sign = 1.0 if self.zone.top else -1.0
        links = {n: sign * y for (_, names), y in zip(self.hinges, self.yielding, strict=True) for n in names}
        if self.zone not in beams.zones:
            return Contribution([], links=links)
        design = design_zone(beams, self.zone, values, beam)
        failed = reduce(np.logical_or, (failure.where for failure in design.sections.failures), np.zeros(1, dtype=bool))
        checks = [replace(f.check, utilization=np.where(failed, np.inf, f.check.utilization)) for f in design.findings]
        worst = [check.utilization for check in checks]
        used = amounts(values, design.layout.bill(), design.present * design.composite.area)
        parts, passing = _deflection_parts(beams, wanted), reduce(np.maximum, worst) <= 1
        changes = {}
        if parts:
            counted = passing & (_near_limit(beams)[beam] | bool(parts.keys() & set(wanted)))
            changes = dict(
                zip(parts, deflection_change(beams, design.strips, list(parts.values()), beam, counted), strict=True)
            )
        # An option that fails only at its ends says more about what stands in the way than one that is too weak.
        shortfall = reduce(np.maximum, worst[: len(design.sections.findings)], np.ones(1))
        return Contribution(
            worst_checks(checks),
            {**used, **design.responses, **changes},
            _deflection_shares(beams, beam, changes),
            _material(used),
            shortfall,
            links,
            _family(values, design.layout),
            _material(amounts(values, design.clamps.bill() if design.clamps else ())),
        )


@dataclass(frozen=True)
class ShearPart(Subproblem):
    code: MemberCode
    paths: Collection[str] = tuple(f"wraps.{key}" for key in LAYOUT_KEYS)

    def conflicts(self, values: Values) -> Iterable[Conflict]:
        return all_wrap_conflicts(values)

    def contribution(self, values: Values, wanted: Collection[str]) -> Contribution:
        beams, beam = _beams(self.code, values)
        design = design_shear(beams.shear, values, beam)
        layout = Layout([], [], design.runs)
        used, checks = amounts(values, layout.bill()), [finding.check for finding in design.findings]
        # Of options that come out as the same wraps, the one whose spacing is nearest to that laid is reported.
        material = _material(used) * (1 - 1e-9 * values.get_or("wraps.spacing", 0.0))
        shortfall, family = np.maximum(checks[0].utilization, 1), _family(values, layout)
        return Contribution(checks, used, material=material, shortfall=shortfall, family=family, saving=material)


@dataclass(frozen=True)
class BarePart(Subproblem):
    """It has nothing to choose."""

    code: MemberCode

    def contribution(self, values: Values, wanted: Collection[str]) -> Contribution:
        beams, beam = _beams(self.code, values)
        found = {
            name: beams.deflection.deflections(own)[:, beam] for name, own in _deflection_parts(beams, wanted).items()
        }
        checks = [finding.check for finding in own_findings(beams, values, beam)]
        return Contribution(checks, found, _deflection_shares(beams, beam, found))


def decompose(code: MemberCode, values: Values) -> Decomposition:
    zones, supports = read_zones(values), len(read_bearings(values))
    parts: list[Subproblem] = [
        ZonePart(code, zone, own_paths(values, zone), _hinges(values, zone, zones, supports))
        for zone in (*zones, *BARE_ZONES)
    ]
    mirrors = [Zone(zone.top, supports + zone.top - zone.number) for zone in zones]
    twins = [(index, zones.index(own)) for index, own in enumerate(mirrors) if own in zones[index + 1 :]]
    deflections: dict[str, Combination] = dict.fromkeys(
        ("deflection", *(limit.response.name for limit in code.deflection_limits)), "sum"
    )
    return Decomposition(
        [*parts, ShearPart(code), BarePart(code)],
        {**AMOUNTS, **SECTION_RESPONSES, **deflections},
        twins if values.flag("layout.symmetric") else (),
        len(parts),
    )


def _hinges(values: Values, zone: Zone, zones: Sequence[Zone], supports: int) -> list[tuple[int, Sequence[str]]]:
    """A span lists the support nearer to the end of the beam first, so that mirror images have their variants alike."""
    if "beam.redistribution" not in values or not zone.number:
        return []
    if zone.top:
        spans = [number for number in (zone.number - 1, zone.number) if Zone(False, number) in zones]
        return [(zone.number, [f"{zone.number} {span}" for span in spans])]
    numbers = sorted((zone.number, zone.number + 1), key=lambda number: min(number, supports + 1 - number))
    return [(number, [f"{number} {zone.number}"]) for number in numbers if Zone(True, number) in zones]


def _beams(code: MemberCode, values: Values, yielding: Mapping[int, bool] | None = None) -> tuple[BareBeams, Indices]:
    """`yielding` is for all the even and for all the odd supports, so that four analyses serve every zone."""
    zones, numbers = read_zones(values), range(1, len(read_bearings(values)) + 1)
    states = [[bool(yielding and yielding.get(number % 2)) and Zone(True, number) in zones] for number in numbers]
    return bare_beams(code, values, np.array(states))


def _bare_shares(beams: BareBeams) -> dict[str, Array]:
    bare = beams.deflection
    return {limit.name: (bare.deflections(limit.terms) / limit.deflection).max(axis=0) for limit in bare.limits}


def _near_limit(beams: BareBeams) -> Mask:
    return reduce(
        np.logical_or,
        (share > NEAR_LIMIT for share in _bare_shares(beams).values()),
        np.zeros(len(beams.member.length), dtype=bool),
    )


def _deflection_parts(beams: BareBeams, wanted: Collection[str]) -> dict[str, Terms]:
    """Return the parts of the deflection that a goal names, or that come near their limit."""
    code, shares = beams.code, _bare_shares(beams)
    every = {"deflection": code.total_curvature} | {
        limit.response.name: limit.terms for limit in code.deflection_limits
    }
    return {
        name: terms for name, terms in every.items() if name in wanted or np.any(shares.get(name, 0.0) > NEAR_LIMIT)
    }


def _deflection_shares(beams: BareBeams, beam: Indices, deflections: Mapping[str, Array]) -> dict[str, Array]:
    limits = (limit for limit in beams.deflection.limits if limit.name in deflections)
    return {limit.name: deflections[limit.name] / limit.deflection[:, beam] for limit in limits}


def _family(values: Values, layout: Layout) -> Array:
    """Return the number of the maker's system that is laid, or -1."""
    products = [*values.rows("composite.products"), values.table("composite"), values.table("wraps")]
    names, found = list(dict.fromkeys(map(system_name, products))), np.full(1, -1.0)
    for product, used in layout.bill() if any(names) else ():
        found = np.where((used.volume > 0) & ("system" in product), names.index(system_name(product)), found)
    return found


def _material(used: Mapping[str, Array]) -> Array:
    return used.get("cost", used["composite_volume"])

"""The critical sections of a zone, and their check by the limit states of a section."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from leanstruct.core import Array, Check, Evaluation, Failure, Indices, Mask, Remark, Text, Values
from leanstruct.core.subproblem import Combination
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.population import take
from leanstruct.problems.concrete.beam.capacity.inclined import INCLINED, INCLINED_BENDING, InclinedCracks
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.given.inputs import ZONE_KEYS
from leanstruct.problems.concrete.beam.given.zones import Zone, zone_composite
from leanstruct.problems.concrete.beam.rules.member_code import LEAST_MOMENT, MemberCode, at, bending
from leanstruct.problems.concrete.design_code import ConcreteAnalysis
from leanstruct.problems.concrete.reading import Composite, GivenSection
from leanstruct.problems.concrete.section import evaluate_section
from leanstruct.problems.concrete.sheet.sentences import TYPED_FORCES

_LEAST = ("load_factor", "long_term_load_factor", "unstrengthened_load_factor", "fire_load_factor")
_GREATEST = (
    "crack_width_long",
    "crack_width_short",
    "service_steel_stress",
    "service_concrete_stress",
    "service_composite_stress",
)
SECTION_RESPONSES: dict[str, Combination] = {**dict.fromkeys(_LEAST, "min"), **dict.fromkeys(_GREATEST, "max")}
"""Of these the beam reports the least or the greatest value that any section has."""
MOST_PRODUCTS = 100
AT_BONDING = Text("Strength while the composite is bonded", "Прочность при наклейке")
_PEAKS: Sequence[Mapping[str, float]] = (
    {"design": 1},
    {"design": 1, "existing": 0.25},
    {"design": 1, "existing": -0.1},
    {"service": 1},
    {"service": 1, "existing": -0.9},
    {"sustained": 1},
    {"loss": 1},
    {"existing": 1},
    {"fire": 1},
)
"""Each check rises with a blend of the envelopes, so it peaks between the outermost peaks of these blends."""


@dataclass(frozen=True)
class Finding:
    """A check at its worst along the beam."""

    check: Check
    position: Array


@dataclass(frozen=True)
class ZoneSections:
    findings: Sequence[Finding] = ()
    stations: Mapping[str, Indices] = field(default_factory=dict)
    """Where each check is worst."""
    responses: Mapping[str, Array] = field(default_factory=dict)
    composite_force: Array = field(default_factory=lambda: ZERO)
    """The greatest, at the limit."""
    remarks: Sequence[Remark] = ()
    failures: Sequence[Failure] = ()

    def take(self, designs: Indices) -> "ZoneSections":
        return ZoneSections(
            [
                Finding(
                    replace(
                        f.check, utilization=f.check.utilization[designs], applies=np.asarray(f.check.applies)[designs]
                    ),
                    f.position[designs],
                )
                for f in self.findings
            ],
            {name: station[designs] for name, station in self.stations.items()},
            {name: numbers[designs] for name, numbers in self.responses.items()},
            take(self.composite_force, designs),
            [replace(remark, where=np.asarray(remark.where)[designs]) for remark in self.remarks],
            [replace(failure, where=failure.where[designs]) for failure in self.failures],
        )


@dataclass(frozen=True)
class CheckedOptions:
    """The sections of one zone of one beam, for the layouts of each product that were last checked together.

    A design changes one zone at a time, in a front or in the explorer, and the others need not be solved again.
    """

    kept: dict[object, tuple[dict[tuple[float, ...], int], ZoneSections]] = field(default_factory=dict)

    def recall(self, values: Values, composite: Composite, check: Callable[[], ZoneSections]) -> ZoneSections:
        """Return what `check` would find for this composite, calling it only if that is not yet known."""
        others = [
            path
            for path in values.entries
            if path.startswith("composite.") and path.rpartition(".")[2] not in ZONE_KEYS
        ]
        if any(len(values[path]) > 1 for path in others if isinstance(values.entries[path], np.ndarray)):
            return check()
        product, sizes = (
            (composite.product.path(), values.content(others)),
            (composite.layers, composite.strip_width, composite.strips),
        )
        options = list(zip(*(np.broadcast_to(size, values.size).tolist() for size in sizes), strict=True))
        rows, sections = self.kept.get(product, ({}, ZoneSections()))
        if all(option in rows for option in options):
            return sections.take(np.array([rows[option] for option in options]))
        sections = check()
        if len(self.kept) > MOST_PRODUCTS:
            self.kept.clear()
        if len(options) >= len(rows):
            self.kept[product] = {option: row for row, option in enumerate(options)}, sections
        return sections


def critical_stations(member: Member, face: int, within: Mask, bare: Mapping[str, Array]) -> Mask:
    """In each stretch that has the same bars: the peaks of the moments, and the coarse stations between them.

    `bare` holds utilisations of the bare beam at every station. Where bars end, their peaks count too.
    """
    stations, rows = member.stations, rows_of(within)
    critical = np.zeros(stations.x.shape, dtype=bool)
    loaded = (within & (member.stretched[face] | (bare[INCLINED] > 1)))[rows]
    if not loaded.any():
        return critical
    x, moments = stations.x[rows], {name: table[face, rows] for name, table in member.moments.items()}
    blends = [
        sum(share * moments[n] for n, share in blend.items()) for blend in _PEAKS if blend.keys() <= moments.keys()
    ]
    blends += [table[rows] * np.abs(moments["design"]).max(axis=0) for table in bare.values() if member.bar_breaks]
    segment = sum((x > place for place in member.bar_breaks), np.zeros(x.shape, dtype=np.intp))
    number, beams = np.arange(len(x))[:, None], np.arange(len(member.length))
    for own in (loaded & (segment == index) for index in np.unique(segment[loaded]).tolist()):
        inside = np.where(own, np.array(blends), -np.inf)
        # Rounding must not choose among stations that tie.
        most = inside.max(axis=1)
        peaks = (inside >= (most - 1e-9 * np.abs(most))[:, None]).argmax(axis=1)
        peaks = np.where(most > 1e-6 * np.abs(most[0]), peaks, peaks[0])
        chosen = stations.is_coarse[rows] & (peaks.min(axis=0) < number) & (number < peaks.max(axis=0))
        chosen[peaks, beams] = True
        critical[rows] |= chosen & own
    return critical


def rows_of(within: Mask) -> slice:
    """Return the shortest run of stations that holds all that are `within`, in any beam."""
    some = np.flatnonzero(within.any(axis=1))
    return slice(some[0], some[-1] + 1) if len(some) else slice(0, 1)


def section_at(
    code: MemberCode, member: Member, values: Values, zone: Zone, station: Indices, beam: Indices
) -> GivenSection:
    """Return the sections of a zone at these stations, with their forces. `values` has one design for each."""
    sign = -1.0 if zone.top else 1.0

    def moment(name: str) -> Array:
        return np.asarray(member.moments[name][zone.face][station, beam])

    forces = code.section_forces(moment, sign)
    if "fire" in member.moments:
        forces = replace(forces, fire=bending(sign * np.maximum(moment("fire"), LEAST_MOMENT)))
    bars = member.bars_at(values, station, beam)
    return GivenSection(take(member.outline, beam), bars, zone_composite(values, zone), forces)


def with_bonding_check(evaluation: Evaluation[ConcreteAnalysis]) -> list[Check]:
    """A section study is refused if it fails this. A beam is told where."""
    return [
        *evaluation.checks,
        Check(
            "at_bonding",
            AT_BONDING,
            evaluation.checks[0].source,
            1 / evaluation.responses["existing_load_factor"],
            role="rule",
        ),
    ]


def ultimate_moments(given: GivenSection, found: Evaluation[ConcreteAnalysis]) -> list[Array]:
    """Return the magnitude of the sections' strength in N·m, in each of the code's cases of strength."""
    strengths = [np.abs(found.responses["ultimate_moment"])]
    if "long_term_load_factor" in found.responses and given.forces.long_term:
        strengths.append(np.abs(found.responses["long_term_load_factor"] * given.forces.long_term.moment))
    return strengths


def check_sections(
    code: MemberCode, cracks: InclinedCracks, values: Values, zone: Zone, critical: Mask, beam: Indices
) -> ZoneSections:
    """Check a zone's critical sections. `critical` is by station and beam, and `beam` is that of each design."""
    member, counts = cracks.member, critical.sum(axis=0)
    if not counts[beam].any():
        return ZoneSections()
    of_beams = np.argsort(~critical, axis=0, kind="stable")[: counts.max()]
    listed = of_beams[:, beam]
    valid, designs = np.arange(len(listed))[:, None] < counts[beam], np.arange(len(beam))
    _, design = np.nonzero(valid)
    repeated = values.take(design)
    given = section_at(code, member, repeated, zone, listed[valid], beam[design])
    found = evaluate_section(code.sections, repeated, given)

    def table(numbers: Any, otherwise: float) -> Array:
        """`[critical section, design]`."""
        whole = np.full(valid.shape, otherwise)
        whole[valid] = numbers
        return whole

    strengths = np.stack([table(own, np.inf) for own in ultimate_moments(given, found)])
    inclined = take(cracks.starting_at(at(member.stations.x, of_beams), np.arange(len(member.length))), beam)
    findings, stations = [], {}
    on_inclined = Check(INCLINED, INCLINED_BENDING, code.inclined_source, inclined.utilization(strengths)[valid])
    for check in (*with_bonding_check(found), on_inclined):
        utilizations = table(check.utilization, 0.0)
        stations[check.name] = station = listed[utilizations.argmax(axis=0), designs]
        applies = table(check.applies, 0.0).max(axis=0) > 0
        findings.append(
            Finding(
                replace(check, utilization=utilizations.max(axis=0), applies=applies), member.stations.x[station, beam]
            )
        )
    governing = table(found.responses["load_factor"], np.inf).argmin(axis=0), designs
    responses = {name: table(found.responses[name], np.inf).min(axis=0) for name in _LEAST if name in found.responses}
    responses |= {name: table(found.responses[name], 0.0).max(axis=0) for name in _GREATEST if name in found.responses}
    responses["ultimate_moment"] = table(found.responses["ultimate_moment"], 0.0)[governing]
    told = (remark for remark in found.remarks if remark.name != TYPED_FORCES and np.any(remark.where))
    return ZoneSections(
        findings,
        stations,
        responses,
        table(found.responses["composite_area"] * found.responses["composite_stress"], 0.0).max(axis=0),
        [replace(remark, where=table(remark.where, 0.0)[governing] > 0) for remark in told],
        [replace(failure, where=table(failure.where, 0.0).max(axis=0) > 0) for failure in found.failures],
    )

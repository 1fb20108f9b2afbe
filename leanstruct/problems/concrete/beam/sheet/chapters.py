"""The calculation of a whole beam: what to lay, the forces, each zone's section and ends, shear and deflection."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from leanstruct.codes.sp63.shear import LIVE_SHARE as DEFAULT_LIVE_SHARE
from leanstruct.core import RANGE, Text, Values
from leanstruct.core.calculation import Calculation, Chapter, Grid, Item, Step, Term
from leanstruct.core.dimensions import SPAN
from leanstruct.core.figures import Chart
from leanstruct.problems.concrete.aci440.analysis import AciSection
from leanstruct.problems.concrete.analysis import StrengthenedSection
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis, ZoneDesign
from leanstruct.problems.concrete.beam.checks import all_findings
from leanstruct.problems.concrete.beam.deflection import has_limit
from leanstruct.problems.concrete.beam.member import Member
from leanstruct.problems.concrete.beam.sections import AT_BONDING, section_values
from leanstruct.problems.concrete.beam.shear import Located
from leanstruct.problems.concrete.beam.sheet.charts import moment_chart, shear_chart
from leanstruct.problems.concrete.beam.sheet.deflection import deflection_chapter
from leanstruct.problems.concrete.beam.sheet.ends import anchorage_items
from leanstruct.problems.concrete.beam.sheet.loads import loads_chapter, moments_grid, shears_grid
from leanstruct.problems.concrete.beam.sheet.order import order_chapter
from leanstruct.problems.concrete.beam.sp63 import LIVE_SHARE
from leanstruct.problems.concrete.beam.zones import Zone
from leanstruct.problems.concrete.limit_states.shear import sheet as shear_sheet
from leanstruct.problems.concrete.limit_states.shear.rules import SHEAR, SHEAR_EXCLUDES
from leanstruct.problems.concrete.limit_states.shear.sp63 import SpSections
from leanstruct.problems.concrete.reading import read_forces
from leanstruct.problems.concrete.section import evaluate_section
from leanstruct.problems.concrete.sheet.chapters import ASSUMPTIONS as OF_A_SECTION
from leanstruct.problems.concrete.sheet.chapters import CHECKED_AGAINST, NOT_CHECKED, against_capacity, overridden
from leanstruct.problems.concrete.sheet.chapters import calculation as section_calculation

_ASSUMPTIONS = (
    Text(
        "The forces come from a linear analysis with one stiffness, at the axes of the supports, and are not "
        "redistributed. Each live load stands on whichever spans make an effect worst. x runs from the left end.",
        "Усилия найдены линейным расчётом при постоянной жёсткости, по осям опор, без перераспределения. Каждая "
        "временная нагрузка расставлена по пролётам невыгоднейшим образом. Координата x — от левого конца.",
    ),
    Text(
        "Bars work in full from their start to their end. The loads stand on top of the beam.",
        "Арматура работает полностью от своего начала до конца. Нагрузки приложены к верху балки.",
    ),
)
_SLAB = Text(
    "All forces and quantities are for a strip of the slab as wide as the section.",
    "Все усилия и расход материалов даны для полосы плиты шириной, равной ширине сечения.",
)
_NOT_CHECKED = (
    SHEAR_EXCLUDES,
    Text(
        "Axial force. Anchorage and laps of the bars, laps of the composite, and its way past columns and walls.",
        "Продольная сила. Анкеровка и стыки арматуры, нахлёст композита и его пропуск мимо колонн и стен.",
    ),
)
_RELIEF = Text(
    "Q at the far end of the section is that at its start, less the dead load and the share k_v of the distributed "
    "live load that stand on its projection c.",
    "Q в дальнем конце сечения равна силе в его начале за вычетом постоянной нагрузки и доли k_v распределённой "
    "временной нагрузки на длине проекции c.",
)
_AT_DEPTH = Text(
    "V_u leaves out the distributed load that stands within d of the face of the support.",
    "В V_u не входит распределённая нагрузка в пределах d от грани опоры.",
)
_FORCES = Text("Forces and checks along the beam", "Усилия и проверки по длине балки")


def calculation(values: Values, analysis: MemberAnalysis) -> Calculation:
    code = analysis.beams.code
    covered = {"shear", "anchorage", *(topic for state in code.sections.limit_states for topic in state.covers)}
    covered |= {"deflection"} if has_limit(values) else set()
    chapters = [
        *order_chapter(values, analysis),
        loads_chapter(values, analysis),
        Chapter(_FORCES, [moment_chart(values, analysis), shear_chart(analysis), _findings_grid(values, analysis)]),
        *_zone_chapters(analysis),
        *_shear_chapters(values, analysis),
        deflection_chapter(values, analysis),
    ]
    assumptions = [
        *_ASSUMPTIONS,
        *([_SLAB] if values.flag("beam.slab") else []),
        *OF_A_SECTION,
        *code.sections.assumptions,
        CHECKED_AGAINST,
    ]
    return Calculation(
        assumptions, [*_NOT_CHECKED, *(words for topic, words in NOT_CHECKED.items() if topic not in covered)], chapters
    )


def _findings_grid(values: Values, analysis: MemberAnalysis) -> Grid:
    """Each check at the worst place of each zone."""
    found = [
        (zone, f)
        for zone, f in all_findings(values, analysis)
        if not f.check.name.startswith(RANGE) and f.check.utilization.item() > 0
    ]
    zones = list(dict.fromkeys(zone for zone, _ in found if zone))
    rows: list[list[Text | Term]] = []
    for name, label in {finding.check.name: finding.check.label for _, finding in found}.items():
        own = {zone: finding for zone, finding in found if finding.check.name == name}
        worst = max(own.values(), key=lambda finding: round(finding.check.utilization.item(), 7))
        cells = [
            Term("", np.round(own[zone].check.utilization, 3)) if zone in own else Text("—")
            for zone in zones
            if len(zones) > 1
        ]
        rows.append(
            [
                label,
                *cells,
                Term("", np.round(worst.check.utilization, 3)),
                Term("", np.round(worst.position, 3) + 0.0, SPAN),
            ]
        )
    header = [
        Text(""),
        *(zone.label for zone in zones if len(zones) > 1),
        Text("Greatest", "Наибольший"),
        Text("At x", "При x"),
    ]
    return Grid(Text("Utilisation along the beam", "Коэффициенты использования по длине балки"), header, rows)


def _zone_chapters(analysis: MemberAnalysis) -> Iterator[Chapter]:
    """Every zone that has a moment. One that mirrors an earlier zone refers to it."""
    checked = [design for design in analysis.zones if design.sections.findings]
    governing = min(checked, key=lambda design: round(design.sections.responses["load_factor"].item(), 7), default=None)
    seen: dict[object, Zone] = {}
    printed: set[str] = set()
    for design in checked:
        label = design.zone.label
        figures = tuple(round(finding.check.utilization.item(), 6) for finding in design.findings)
        if (
            twin := seen.setdefault(
                (design.zone.top, design.composite.title, design.composite.area.item(), figures), design.zone
            )
        ) != design.zone:
            words = Text(
                "The section, its forces and its checks are those of {zone}.",
                "Сечение, усилия и проверки те же, что для участка «{zone}».",
            )
            yield Chapter(label, [words.format(zone=twin.label)])
            continue
        for chapter in _section_chapters(analysis, design, printed):
            items = [item for item in chapter.items if design is governing or not isinstance(item, Chart)]
            yield Chapter(Text("{zone}. {title}").format(zone=label, title=chapter.title), items)
        if design.present.item():
            yield Chapter(
                Text("{zone}. Anchorage", "{zone}. Анкеровка").format(zone=label),
                list(anchorage_items(analysis, design)),
            )


def _section_chapters(analysis: MemberAnalysis, design: ZoneDesign, printed: set[str]) -> Iterator[Chapter]:
    """The section that is weakest in bending, then each other one at which some check is worst.

    Materials and composites that are already `printed` are not printed again.
    """
    code, member = analysis.beams.code, analysis.beams.member
    checks: dict[int, set[str]] = {design.sections.stations["strength"].item(): set()}
    for check in (finding.check for finding in design.sections.findings):
        if np.all(check.applies) and not check.name.startswith(RANGE):
            checks.setdefault(_station_of(design, member, check.name, checks), set()).add(check.name)
    for station, names in checks.items():
        values = section_values(code, member, design.values, design.zone, np.array([station]), analysis.beam)
        found = evaluate_section(code.sections, values).working
        geometry, *others = section_calculation(values, code.sections, replace(found, limit_states={})).chapters
        place = Step(
            Text("Position of the section", "Координата сечения"),
            Term("x", np.round(member.stations.x[station, 0], 3) + 0.0, SPAN),
        )
        items = [item for item in geometry.items if repr(item) not in printed or isinstance(item, Grid)]
        printed.update(map(repr, items))
        yield replace(geometry, items=[place, *items, moments_grid(values, member, design.zone.top, station)])
        yield from (chapter for chapter in others if repr(chapter) not in printed)
        printed.update(map(repr, others))
        for state, part in found.limit_states.items():
            if names & {check.name for check in part.checks}:
                yield from state.chapters(values, found.section, part)
        if "at_bonding" in names:
            yield Chapter(AT_BONDING, _at_bonding(values, found.section))


def _station_of(design: ZoneDesign, member: Member, check: str, known: Iterable[int]) -> int:
    """Where a check is worst. Of the stations on either side of one point, one that is known already serves."""
    own, stations = int(design.sections.stations[check].item()), member.stations

    def alike(other: int) -> bool:
        tables = [
            *(table[design.zone.face] for table in member.moments.values()),
            *(area + 0 * stations.x for *_, area in member.bars),
        ]
        return all(np.isclose(table[own, 0], table[other, 0], rtol=1e-6) for table in tables)

    return next(filter(alike, known), own)


def _at_bonding(values: Values, section: StrengthenedSection) -> list[Item]:
    existing = read_forces(values.table("forces.existing"))
    symbols = "M_0", "φM_{n,0}" if isinstance(section, AciSection) else "M_{ult,0}"
    return [against_capacity(AT_BONDING, "at_bonding", existing, section.bonding.factor, symbols)]


def _shear_chapters(values: Values, analysis: MemberAnalysis) -> Iterator[Chapter]:
    rules, bare, found = analysis.beams.code.shear, analysis.beams.shear, analysis.shear
    strength, member = rules.cylinder_strength(values), analysis.beams.member

    def at(located: Located) -> list[Item]:
        start = Term("x", np.round(located.position, 3) + 0.0, SPAN)
        return [
            Step(Text("Start of the worst section", "Начало опасного сечения"), start),
            shears_grid(values, member, located.position),
        ]

    items: list[Item] = [
        s for row in values.rows("stirrups") for s in shear_sheet.stirrup_steps(row, rules.stirrups(values, row))
    ]
    items += at(found.governing)
    if isinstance(found.governing.sections, SpSections):
        share = Term("k_v", values.get_or("shear.live_share", DEFAULT_LIVE_SHARE))
        items += [_RELIEF, Step(LIVE_SHARE, share, flag=overridden(values, "shear.live_share") or "unconfirmed")]
    elif values.flag("shear.at_depth"):
        items.append(_AT_DEPTH)
    items += shear_sheet.shear_items(values, found.governing.sections, found.wraps, strength)
    items += shear_sheet.spacing_items(values, found.governing.sections, found.wraps, found.spacing_limit)
    items += shear_sheet.strut_items(bare.strut[0] if bare.strut else None)
    yield Chapter(SHEAR, items)
    names = {finding.check.label: finding.check.name for finding in found.findings}
    for label, located in found.bare_sections.items():
        if found.wraps and found.wraps.present.item() and located.sections.force.item() > 0:
            steps = shear_sheet.shear_items(values, located.sections, None, strength, label, names[label])
            yield Chapter(label, [*at(located), *steps])

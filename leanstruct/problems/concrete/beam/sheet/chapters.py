"""The calculation of a whole beam: what to lay, the forces, each zone's section and ends, shear and deflection."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from leanstruct.codes.sp63.shear import LIVE_SHARE as DEFAULT_LIVE_SHARE
from leanstruct.core import RANGE, Text, Values
from leanstruct.core.calculation import Calculation, Chapter, Condition, Grid, Item, Step, Term
from leanstruct.core.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT, SPAN
from leanstruct.core.figures import Chart
from leanstruct.mechanics.beam.loads import Distributed, Force, Load
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis, ZoneDesign
from leanstruct.problems.concrete.beam.checks import all_findings
from leanstruct.problems.concrete.beam.deflection import has_limit
from leanstruct.problems.concrete.beam.inputs import CASES
from leanstruct.problems.concrete.beam.reading import read_loads
from leanstruct.problems.concrete.beam.sections import section_values
from leanstruct.problems.concrete.beam.sheet.charts import moment_chart, shear_chart
from leanstruct.problems.concrete.beam.sheet.deflection import deflection_chapter
from leanstruct.problems.concrete.beam.sheet.drawings import loaded_beam
from leanstruct.problems.concrete.beam.sheet.ends import anchorage_items
from leanstruct.problems.concrete.beam.sheet.order import order_chapter
from leanstruct.problems.concrete.beam.sp63 import LIVE_SHARE
from leanstruct.problems.concrete.beam.zones import Zone
from leanstruct.problems.concrete.design_code import ConcreteAnalysis
from leanstruct.problems.concrete.limit_states.shear import sheet as shear_sheet
from leanstruct.problems.concrete.limit_states.shear.rules import SHEAR, SHEAR_EXCLUDES
from leanstruct.problems.concrete.limit_states.shear.sp63 import SpSections
from leanstruct.problems.concrete.section import evaluate_section
from leanstruct.problems.concrete.sheet.chapters import ASSUMPTIONS as OF_A_SECTION
from leanstruct.problems.concrete.sheet.chapters import NOT_CHECKED, overridden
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
_FORCES = Text("Forces and checks along the beam", "Усилия и проверки по длине балки")


def calculation(values: Values, analysis: MemberAnalysis) -> Calculation:
    code = analysis.beams.code
    covered = {"shear", "anchorage", *(topic for state in code.sections.limit_states for topic in state.covers)}
    covered |= {"deflection"} if has_limit(values) else set()
    chapters = [
        *order_chapter(values, analysis),
        _loads_chapter(values, analysis),
        Chapter(_FORCES, [moment_chart(values, analysis), shear_chart(analysis), _findings_grid(values, analysis)]),
        *_zone_chapters(analysis),
        Chapter(SHEAR, list(_shear_items(values, analysis))),
        deflection_chapter(values, analysis),
    ]
    assumptions = [
        *_ASSUMPTIONS,
        *([_SLAB] if values.flag("beam.slab") else []),
        *OF_A_SECTION,
        *code.sections.assumptions,
    ]
    return Calculation(
        assumptions, [*_NOT_CHECKED, *(words for topic, words in NOT_CHECKED.items() if topic not in covered)], chapters
    )


def _loads_chapter(values: Values, analysis: MemberAnalysis) -> Chapter:
    code, member = analysis.beams.code, analysis.beams.member
    names = [
        Text("Load {number}", "Нагрузка {number}").format(number=number)
        for number in range(1, len(values.rows("loads")) + 1)
    ]
    loads = read_loads(values, member.length, code.sustained_share)
    rows: list[list[Text | Term]] = [
        [
            name,
            CASES["live" if part.live else "dead"],
            _size(part.load),
            Text("—") if part.factor is None else Term("", part.factor),
            Term("", part.sustained),
            Term("", part.at_bonding),
        ]
        for name, part in zip([*names, Text("Self-weight", "Собственный вес")], loads, strict=False)
    ]
    header = [
        Text(""),
        Text("Case", "Загружение"),
        Text("Greatest value", "Наибольшее значение"),
        Text("γ_f"),
        Text("Long-term share", "Длительная доля"),
        Text("Share at bonding", "Доля при наклейке"),
    ]
    items: list[Item] = [loaded_beam(values), Grid(Text("Loads", "Нагрузки"), header, rows), code.combination_words]
    if "section.flange_width" in values:
        width = Term("b'_f", member.outline.strips[-1].width, LENGTH)
        label = Text("Width of the flange that works", "Расчётная ширина полки")
        items.append(Step(label, width, flag=overridden(values, "beam.flange_overhang") or "unconfirmed"))
    return Chapter(Text("The beam and its loads", "Балка и нагрузки"), items)


def _size(load: Load) -> Term:
    if isinstance(load, Distributed):
        return Term("", max(load.first, load.last, key=lambda intensity: abs(intensity.item())), LINE_LOAD)
    return Term("", load.value, FORCE if isinstance(load, Force) else MOMENT)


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
        for chapter in _section_chapters(analysis, design):
            items = [item for item in chapter.items if design is governing or not isinstance(item, Chart)]
            if (content := repr(chapter.items)) not in printed:
                printed.add(content)
                yield Chapter(Text("{zone}. {title}").format(zone=label, title=chapter.title), items)
        if design.present.item():
            yield Chapter(
                Text("{zone}. Anchorage", "{zone}. Анкеровка").format(zone=label),
                list(anchorage_items(analysis, design)),
            )


def _section_chapters(analysis: MemberAnalysis, design: ZoneDesign) -> Iterator[Chapter]:
    """The materials at the section that is weakest in bending, and each limit state where it is worst."""
    code, member, stations = analysis.beams.code, analysis.beams.member, design.sections.stations
    utilizations = {finding.check.name: finding.check.utilization.item() for finding in design.sections.findings}

    def section_at(name: str) -> tuple[Values, ConcreteAnalysis, Step]:
        values = section_values(code, member, design.values, design.zone, stations[name], analysis.beam)
        place = Term("x", np.round(member.stations.x[stations[name], 0], 3) + 0.0, SPAN)
        return (
            values,
            evaluate_section(code.sections, values).working,
            Step(Text("Position of the section", "Координата сечения"), place),
        )

    values, weakest, place = section_at("strength")
    first, *others = section_calculation(values, code.sections, replace(weakest, limit_states={})).chapters
    yield from (replace(first, items=[place, *first.items]), *others)
    for state, part in weakest.limit_states.items():
        if part.checks:
            values, found, place = section_at(max((check.name for check in part.checks), key=utilizations.__getitem__))
            for chapter in state.chapters(values, found.section, found.limit_states[state]):
                yield replace(chapter, items=[place, *chapter.items])


def _shear_items(values: Values, analysis: MemberAnalysis) -> Iterator[Item]:
    rules, bare, found = analysis.beams.code.shear, analysis.beams.shear, analysis.shear
    for row in values.rows("stirrups"):
        yield from shear_sheet.stirrup_steps(row, rules.stirrups(values, row))
    if isinstance(found.governing.sections, SpSections):
        share = Term("k_v", values.get_or("shear.live_share", DEFAULT_LIVE_SHARE))
        yield Step(LIVE_SHARE, share, flag=overridden(values, "shear.live_share") or "unconfirmed")
    start = np.round(found.governing.position, 3) + 0.0
    yield Step(Text("Start of the worst section", "Начало опасного сечения"), Term("x", start, SPAN))
    yield from shear_sheet.shear_items(values, found.governing.sections, found.wraps, rules.cylinder_strength(values))
    yield from shear_sheet.spacing_items(values, found.wraps, found.spacing_limit)
    for name, located in found.bare_sections.items():
        if found.wraps and found.wraps.present.item() and located.sections.force.item() > 0:
            label = Text("{check}, from x", "{check}, от x").format(check=name)
            yield Step(label, Term("x", np.round(located.position, 3) + 0.0, SPAN))
            yield Condition(
                name, Term("Q", located.sections.force, FORCE), Term("Q_{ult}", located.sections.capacity(), FORCE)
            )
    yield from shear_sheet.strut_items(bare.strut[0] if bare.strut else None)

"""The chapters of each zone: its critical sections, and the ends of its composite."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from leanstruct.core import RANGE, Evaluation, Text, Values
from leanstruct.core.calculation import Chapter, Condition, Grid, Item, Step, Term
from leanstruct.core.dimensions import SPAN
from leanstruct.core.figures import Chart
from leanstruct.problems.concrete.aci440.analysis import AciSection
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis, ZoneDesign
from leanstruct.problems.concrete.beam.capacity.sections import AT_BONDING, section_at, with_bonding_check
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.beam.sheet.ends import anchorage_items
from leanstruct.problems.concrete.beam.sheet.governing import ZoneChapters
from leanstruct.problems.concrete.beam.sheet.loads import moments_grid
from leanstruct.problems.concrete.beam.sheet.pieces import passed_column
from leanstruct.problems.concrete.design_code import ConcreteAnalysis, LimitState
from leanstruct.problems.concrete.section import evaluate_section
from leanstruct.problems.concrete.sheet.chapters import BONDING, against_capacity, section_chapter
from leanstruct.problems.concrete.sheet.equilibrium import COMPOSITE, method_words

_OF_THE_BARE_SECTION = {"strengthening_limit", "composite_loss"}
"""These checks do not depend on the strain at bonding."""
_POSITION = Text("Position of the section", "Координата сечения")
_ELSEWHERE = Text(
    "The same calculation at the section where this check is worst", "Тот же расчёт в сечении, худшем для этой проверки"
)


@dataclass(frozen=True)
class _Station:
    """One section of a zone, evaluated as a study of a section would be."""

    values: Values
    analysis: MemberAnalysis
    design: ZoneDesign
    number: int

    @cached_property
    def evaluation(self) -> Evaluation[ConcreteAnalysis]:
        code, member = self.analysis.beams.code, self.analysis.beams.member
        given = section_at(code, member, self.values, self.design.zone, np.array([self.number]), self.analysis.beam)
        return evaluate_section(code.sections, self.values, given)

    @property
    def position(self) -> Term:
        return Term("x", np.round(self.analysis.beams.member.stations.x[self.number, 0], 3) + 0.0, SPAN)

    @property
    def moments(self) -> Grid:
        return moments_grid(self.values, self.analysis.beams.member, self.design.zone.top, self.number)

    @property
    def geometry(self) -> Sequence[Item]:
        column = passed_column(self.values, self.design.strips)
        return section_chapter(self.evaluation.working.section, explained=False, column=column).items

    @property
    def materials(self) -> list[Chapter]:
        """With the composite, and the section at bonding."""
        return list(self.analysis.beams.code.sections.chapters(self.values, self.evaluation.working.section))

    def chapters(self, state: LimitState[Any, Any]) -> list[Chapter]:
        found = self.evaluation.working
        return list(state.chapters(self.values, found.section, found.limit_states[state]))

    def reaches(self, check: str, utilization: float) -> bool:
        own = next(own for own in with_bonding_check(self.evaluation) if own.name == check)
        return bool(np.isclose(own.utilization, utilization, rtol=1e-6, atol=0))


def zone_chapters(values: Values, analysis: MemberAnalysis) -> tuple[list[Chapter], list[ZoneChapters]]:
    """Return the materials, and every zone that has a moment. One that mirrors an earlier zone refers to it."""
    checked = [design for design in analysis.zones if design.sections.findings]
    governing = min(checked, key=lambda design: round(design.sections.responses["load_factor"].item(), 7), default=None)
    seen: dict[object, Zone] = {}
    materials: list[Chapter] = []
    zones = []
    for design in checked:
        label, weakest = design.zone.label, _worst_station(values, analysis, design, "strength")
        if not seen:
            materials += [chapter for chapter in weakest.materials if chapter.title not in (COMPOSITE, BONDING)]
            title = Text("The tables of equilibrium", "Таблицы равновесия")
            materials.append(Chapter(title, [method_words(weakest.evaluation.working.section.bare)]))
        figures = tuple(round(finding.check.utilization.item(), 6) for finding in design.findings)
        product = design.composite.title if design.present.item() else None
        twin = seen.setdefault((design.zone.top, product, design.composite.area.item(), figures), design.zone)
        if twin != design.zone:
            words = Text(
                "The section, its forces and its checks are those of {zone}.",
                "Сечение, усилия и проверки те же, что для участка «{zone}».",
            )
            zones.append(ZoneChapters([Chapter(label, [words.format(zone=twin.label)])]))
            continue
        own, titled = list(_own_chapters(weakest)), []
        for chapter in own:
            items = [item for item in chapter.items if design is governing or not isinstance(item, Chart)]
            titled.append(Chapter(Text("{zone}. {title}").format(zone=label, title=chapter.title), items))
        zones.append(
            ZoneChapters(titled, own[0], [chapter for chapter in own if chapter.title in (COMPOSITE, BONDING)])
        )
    return materials, zones


def _worst_station(values: Values, analysis: MemberAnalysis, design: ZoneDesign, check: str) -> _Station:
    return _Station(values, analysis, design, int(design.sections.stations[check].item()))


def _own_chapters(weakest: _Station) -> Iterator[Chapter]:
    """The section that is weakest in bending, and each limit state in full where it is worst."""
    values, analysis, design = weakest.values, weakest.analysis, weakest.design
    checks = (finding.check for finding in design.sections.findings)
    worst = {c.name: c.utilization.item() for c in checks if np.all(c.applies) and not c.name.startswith(RANGE)}

    def station_of(check: str, preferred: _Station) -> _Station:
        return preferred if preferred.reaches(check, worst[check]) else _worst_station(values, analysis, design, check)

    yield Chapter(Text("Section", "Сечение"), [Step(_POSITION, weakest.position), *weakest.geometry, weakest.moments])
    yield from (chapter for chapter in weakest.materials if chapter.title in (COMPOSITE, BONDING))
    current = weakest
    for state, part in weakest.evaluation.working.limit_states.items():
        names = sorted((c.name for c in part.checks if c.name in worst), key=lambda name: -worst[name])
        if not names:
            continue
        station = station_of(names[0], weakest)
        chapters = station.chapters(state)
        if station is not current:
            opening = [Step(_POSITION, station.position)] if station is weakest else _opening(station, names)
            chapters[0], current = replace(chapters[0], items=[*opening, *chapters[0].items]), station
        for name in names[1:]:
            other = station_of(name, station)
            if other is not station:
                items = (item for chapter in other.chapters(state) for item in chapter.items)
                closing = [item for item in items if isinstance(item, Condition) and item.check == name]
                chapters[-1] = replace(
                    chapters[-1], items=[*chapters[-1].items, Step(_ELSEWHERE, other.position), *closing]
                )
        yield from chapters
    yield Chapter(AT_BONDING, _at_bonding(station_of("at_bonding", weakest)))
    if design.present.item():
        yield Chapter(Text("Anchorage", "Анкеровка"), list(anchorage_items(values, analysis, design)))


def _opening(station: _Station, checks: Sequence[str]) -> list[Item]:
    """What differs in another section than the weakest: its bars, its moments and its strains at bonding."""
    bars = [item for item in station.geometry if isinstance(item, Grid)]
    bonding = [item for chapter in station.materials if chapter.title == BONDING for item in chapter.items]
    return [
        Step(_POSITION, station.position),
        *bars,
        station.moments,
        *([] if _OF_THE_BARE_SECTION & set(checks) else bonding),
    ]


def _at_bonding(station: _Station) -> list[Item]:
    section = station.evaluation.working.section
    symbols = "M_0", "φM_{n,0}" if isinstance(section, AciSection) else "M_{ult,0}"
    condition = against_capacity(AT_BONDING, "at_bonding", section.forces.existing, section.bonding.factor, symbols)
    return [Step(_POSITION, station.position), station.moments, condition]

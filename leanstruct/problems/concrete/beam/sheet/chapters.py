"""The calculation of a whole beam: what to lay, the forces, each zone's section and ends, shear and deflection."""

from collections.abc import Iterator

import numpy as np

from leanstruct.codes.sp63.shear import LIVE_SHARE as DEFAULT_LIVE_SHARE
from leanstruct.core import RANGE, Array, Text, Values
from leanstruct.core.calculation import Calculation, Chapter, Grid, Item, Step, Term
from leanstruct.core.dimensions import SPAN
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.checks import all_findings
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.rules.sp63 import LIVE_SHARE
from leanstruct.problems.concrete.beam.sheet.charts import moment_chart, shear_chart
from leanstruct.problems.concrete.beam.sheet.deflection import deflection_chapter
from leanstruct.problems.concrete.beam.sheet.loads import loads_chapter, shears_grid
from leanstruct.problems.concrete.beam.sheet.order import order_chapter
from leanstruct.problems.concrete.beam.sheet.zones import zone_chapters
from leanstruct.problems.concrete.beam.unstrengthened.deflection import has_limit
from leanstruct.problems.concrete.beam.unstrengthened.shear import WRAP_LOSS, Located
from leanstruct.problems.concrete.limit_states.shear import sheet as shear_sheet
from leanstruct.problems.concrete.limit_states.shear.rules import SHEAR, SHEAR_EXCLUDES
from leanstruct.problems.concrete.limit_states.shear.sp63 import SpSections, design_strengths
from leanstruct.problems.concrete.sheet.chapters import ASSUMPTIONS as OF_A_SECTION
from leanstruct.problems.concrete.sheet.chapters import CHECKED_AGAINST, NOT_CHECKED, incidental_inputs, overridden

_ASSUMPTIONS = (
    Text(
        "The forces come from a linear analysis with one stiffness, at the axes of the supports, and are not "
        "redistributed. Each live load stands on whichever spans make an effect worst. x runs from the left end.",
        "Усилия найдены линейным расчётом при постоянной жёсткости, по осям опор, без перераспределения. Каждая "
        "временная нагрузка расставлена по пролётам невыгоднейшим образом. Координата x — от левого конца.",
    ),
    Text(
        "A dead load keeps its one factor also where it relieves, as on an overhang.",
        "Постоянная нагрузка взята с одним коэффициентом и там, где она разгружает, например на консоли.",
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
    Text("Uplift and bearing at the supports.", "Отрыв от опор и смятие на опорах."),
)
_RELIEF = Text(
    "Q at the far end of the section is that at its start, less the dead load and the share k_v of the distributed "
    "live load that stand on its projection c.",
    "Q в дальнем конце сечения равна силе в его начале за вычетом постоянной нагрузки и доли k_v распределённой "
    "временной нагрузки на длине проекции c.",
)
_AT_DEPTH = Text(
    "The distributed load that stands within d of the face of a support goes straight into it, and is left out.",
    "Распределённая нагрузка в пределах d от грани опоры передаётся прямо на опору и не учтена.",
)
_FORCES = Text("Forces and checks along the beam", "Усилия и проверки по длине балки")


def calculation(values: Values, analysis: MemberAnalysis) -> Calculation:
    code = analysis.beams.code
    covered = {"shear", "anchorage", *(topic for state in code.sections.limit_states for topic in state.covers)}
    covered |= {"deflection"} if has_limit(values) else set()
    chapters = [
        *order_chapter(values, analysis.layout),
        loads_chapter(values, analysis),
        Chapter(_FORCES, [moment_chart(values, analysis), shear_chart(analysis), _findings_grid(values, analysis)]),
        *zone_chapters(values, analysis),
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
    not_checked = [*_NOT_CHECKED, *(words for topic, words in NOT_CHECKED.items() if topic not in covered)]
    laid = {product.path() for product, used in analysis.layout.bill() if used.surface > 0}
    spare = [row.path() for row in values.rows("composite.products") if row.path() not in laid]
    return Calculation(assumptions, not_checked, chapters, [*spare, *incidental_inputs(values)])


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
    items += shear_sheet.shear_items(
        values, found.governing.sections, found.wraps, strength, _start_force(member, found.governing)
    )
    items += shear_sheet.spacing_items(values, found.governing.sections, found.wraps, found.spacing_limit)
    items += shear_sheet.strut_items(bare.strut[0] if bare.strut else None)
    yield Chapter(SHEAR, items)
    names = {finding.check.label: finding.check.name for finding in found.findings}
    for label, located in found.bare_sections.items():
        if found.wraps and found.wraps.present.item() and located.sections.force.item() > 0:
            steps = shear_sheet.shear_items(
                values,
                located.sections,
                None,
                strength,
                _start_force(member, located, label == WRAP_LOSS),
                label,
                names[label],
            )
            yield Chapter(label, [*at(located), *steps])


def _start_force(member: Member, located: Located, loss: bool = False) -> Array | None:
    """At the start of an inclined section of SP 63, under the loads for which it is checked."""
    sections = located.sections
    if not isinstance(sections, SpSections):
        return None
    lasting = sections.tensile_strength < design_strengths(member.values, np.zeros(1, dtype=bool))[1]
    place = member.stations.locate(located.position, np.zeros(1, dtype=np.intp))
    return np.maximum(*map(place.of, member.shears("loss" if loss else "long_term" if lasting else "design")))

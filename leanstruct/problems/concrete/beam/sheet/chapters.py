"""The calculation of a whole beam: what to lay, the forces, each zone's section and ends, shear and deflection."""

from dataclasses import replace

import numpy as np

from leanstruct.core import RANGE, Text, Values
from leanstruct.core.calculation import Calculation, Chapter, Grid, Term
from leanstruct.core.dimensions import SPAN
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.checks import all_findings
from leanstruct.problems.concrete.beam.sheet.charts import moment_chart, shear_chart
from leanstruct.problems.concrete.beam.sheet.deflection import deflection_chapter
from leanstruct.problems.concrete.beam.sheet.governing import governing_chapters
from leanstruct.problems.concrete.beam.sheet.inclined import inclined_chapter
from leanstruct.problems.concrete.beam.sheet.loads import loads_chapter
from leanstruct.problems.concrete.beam.sheet.obstacles import obstacle_chapter
from leanstruct.problems.concrete.beam.sheet.shear import shear_chapters
from leanstruct.problems.concrete.beam.sheet.supports import support_chapter
from leanstruct.problems.concrete.beam.sheet.works import beam_works
from leanstruct.problems.concrete.beam.sheet.zones import zone_chapters
from leanstruct.problems.concrete.limit_states.fire import FIRE_EXCLUDES
from leanstruct.problems.concrete.sheet.chapters import ASSUMPTIONS as OF_A_SECTION
from leanstruct.problems.concrete.sheet.chapters import CHECKED_AGAINST, NOT_CHECKED, incidental_inputs

_ASSUMPTIONS = (
    Text(
        "The forces come from a linear analysis with one stiffness, on supports that do not settle. Each live load "
        "stands on whichever spans make an effect worst. x runs from the left end. The loads stand on top of the "
        "beam.",
        "Усилия найдены линейным расчётом при постоянной жёсткости и несмещаемых опорах. Каждая временная нагрузка "
        "расставлена по пролётам невыгоднейшим образом. Координата x — от левого конца. Нагрузки приложены к верху "
        "балки.",
    ),
    Text(
        "Bars that are given as cut take up their force over their development length. Other bars work in full from "
        "their start to their end.",
        "Стержни, заданные своими концами, набирают усилие на длине анкеровки. Остальные работают полностью от своего "
        "начала до конца.",
    ),
)
_SLAB = Text(
    "All forces and quantities are for a strip of the slab as wide as the section.",
    "Все усилия и расход материалов даны для полосы плиты шириной, равной ширине сечения.",
)
_NOT_CHECKED = (
    Text(
        "Torsion, punching, axial force, and loads that hang from the bottom of the beam.",
        "Кручение, продавливание, продольная сила и нагрузки, подвешенные к низу балки.",
    ),
    Text(
        "Laps of the bars, and the anchorage in the end supports of those that are not given as cut.",
        "Стыки арматуры и анкеровка в крайних опорах стержней, не заданных своими концами.",
    ),
    Text("Bearing at the supports, and the supports themselves.", "Смятие на опорах и сами опоры."),
)
_NO_FIRE_SHEAR = Text("Shear and anchorage in a fire.", "Поперечная сила и анкеровка при пожаре.")
_FORCES = Text("Forces along the beam", "Усилия по длине балки")
_ALONG = Text("Checks along the beam", "Проверки по длине балки")


def calculation(values: Values, analysis: MemberAnalysis) -> Calculation:
    code = analysis.beams.code
    states = [state for state in code.sections.limit_states if "fire" in values or "fire" not in state.covers]
    covered = {"shear", "anchorage", *(topic for state in states for topic in state.covers)}
    covered |= {"deflection"} if analysis.beams.deflection.limits else set()
    loads = loads_chapter(values, analysis)
    overview = [loads.items[0], moment_chart(values, analysis), shear_chart(values, analysis)]
    materials, zones = zone_chapters(values, analysis)
    others = [
        *inclined_chapter(values, analysis),
        *shear_chapters(values, analysis),
        deflection_chapter(values, analysis),
    ]
    supports = [*support_chapter(values, analysis), *obstacle_chapter(values, analysis)]
    appendix = [
        replace(loads, items=loads.items[1:]),
        Chapter(_ALONG, [_findings_grid(values, analysis)]),
        *supports,
        *materials,
        *(chapter for zone in zones for chapter in zone.chapters),
        *others,
    ]
    chapters = [
        *beam_works(values, analysis).chapters(),
        Chapter(_FORCES, overview, place="overview"),
        *(replace(chapter, place="appendix") for chapter in appendix),
    ]
    extracts = governing_chapters(loads, materials, zones, [*others, *supports])
    assumptions = [
        *_ASSUMPTIONS,
        *([_SLAB] if values.flag("beam.slab") else []),
        *OF_A_SECTION,
        *code.sections.assumptions,
        CHECKED_AGAINST,
    ]
    not_checked = [*_NOT_CHECKED, *(words for topic, words in NOT_CHECKED.items() if topic not in covered)]
    not_checked += [FIRE_EXCLUDES, _NO_FIRE_SHEAR] if "fire" in values else []
    laid = {product.path() for product, used in analysis.layout.bill() if used.surface > 0}
    spare = [row.path() for row in values.rows("composite.products") if row.path() not in laid]
    idle = [path for path in ("beam.held_down", "beam.top", "layout.symmetric") if not values.given(path)]
    idle += [path for path in values.defaulted if path.startswith("proportions.")]  # the range of the model shows them
    return Calculation(assumptions, not_checked, chapters, [*spare, *idle, *incidental_inputs(values)], extracts)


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
        ordered = sorted(found, key=lambda pair: pair[1].check.utilization.item())
        own = {zone: finding for zone, finding in ordered if finding.check.name == name}
        worst = max(
            own.values(), key=lambda f: (round(f.check.utilization.item(), 7), -np.nan_to_num(f.position.item()))
        )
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
                Term("", np.round(worst.position, 3) + 0.0, SPAN) if np.isfinite(worst.position) else Text("—"),
            ]
        )
    header = [
        Text(""),
        *(zone.label for zone in zones if len(zones) > 1),
        Text("Greatest", "Наибольший"),
        Text("At x", "При x"),
    ]
    return Grid(Text("Utilisation along the beam", "Коэффициенты использования по длине балки"), header, rows)

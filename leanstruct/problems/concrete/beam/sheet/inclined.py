"""The chapter on bending on inclined sections, at the worst of them."""

from collections.abc import Iterator

import numpy as np

from leanstruct.codes.sp63.member import PROJECTIONS, stirrup_moment
from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Chapter, Condition, Item, Step, Term
from leanstruct.core.dimensions import LENGTH, LINE_LOAD, MOMENT, SPAN
from leanstruct.mechanics.population import worst_of
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis, ZoneDesign
from leanstruct.problems.concrete.beam.capacity.inclined import INCLINED, INCLINED_BENDING
from leanstruct.problems.concrete.beam.capacity.sections import Finding, section_at, ultimate_moments
from leanstruct.problems.concrete.beam.rules.sp63 import LEAST_PROJECTION
from leanstruct.problems.concrete.section import evaluate_section
from leanstruct.problems.concrete.sheet.chapters import overridden

_METHOD = Text(
    "An inclined crack carries the moment at its far end to the bars and the composite at its start. The composite "
    "counts only from a development length inside the end of its shortest layer.",
    "Наклонная трещина передаёт момент от своего дальнего конца арматуре и композиту в её начале. Композит учитывается "
    "только на расстоянии длины анкеровки от конца самого короткого слоя.",
)
_LONG_TERM = Text("The long-term loads alone govern.", "Определяющими являются одни длительные нагрузки.")


def inclined_chapter(values: Values, analysis: MemberAnalysis) -> Iterator[Chapter]:
    found = [(zone, f) for zone in analysis.zones for f in zone.findings if f.check.name == INCLINED]
    design, finding = max(found, key=lambda pair: pair[1].check.utilization.item())
    if not finding.check.utilization.item() > 0:
        return
    beams, x, source = analysis.beams, finding.position, analysis.beams.code.inclined_source
    strengthened = design.present.item() and any(finding is own for own in design.sections.findings)
    cracks, strengths = beams.cracks[design.zone.face], _strengths(values, analysis, design, finding)
    sections, cases = cracks.starting_at(x, analysis.beam), np.arange(len(strengths))[:, None, None]
    worst, strength, case = worst_of((sections, strengths[:, None], cases), sections.utilizations(strengths))
    with_stirrups = cracks.intensities["design"] is not None
    own = Term("M_{ult}" if with_stirrups else "φM_n", strength, MOMENT)
    label = Text("Ultimate moment at the start, {state}", "Предельный момент в начале сечения, {state}")
    state = Text("with the composite", "с композитом") if strengthened else Text("bare", "без усиления")
    items: list[Item] = [
        _METHOD,
        *([_LONG_TERM] if case.item() else []),
        Step(Text("Start of the worst section", "Начало опасного сечения"), Term("x", np.round(x, 3) + 0.0, SPAN)),
        Step(Text("Its far end", "Его дальний конец"), Term("x_c", np.round(worst.end, 3) + 0.0, SPAN), source=source),
        Step(label.format(state=state), own),
    ]
    if with_stirrups:
        least = Term("c_{min} / h_0", values.get_or("shear.least_projection", PROJECTIONS[0]))
        terms = own, Term("q_{sw}", worst.intensity, LINE_LOAD), Term("c", worst.projection, LENGTH)
        own = Term("M_{ult,c}", strength + stirrup_moment(worst.intensity, worst.projection), MOMENT)
        items += [
            Step(
                LEAST_PROJECTION,
                least,
                flag=overridden(values, "shear.least_projection") or "unconfirmed",
                code_value="least_projection",
            ),
            Step(
                Text("With the stirrups that it crosses", "С учётом пересекаемых хомутов"),
                own,
                "M_{ult} + q_{sw} c² / 2",
                terms,
                source=source,
            ),
        ]
    items.append(Condition(INCLINED_BENDING, Term("M(x_c)", worst.moment, MOMENT), own, check=INCLINED, source=source))
    yield Chapter(INCLINED_BENDING, items)


def _strengths(values: Values, analysis: MemberAnalysis, design: ZoneDesign, finding: Finding) -> Array:
    """Return the ultimate moment at the start of the section, in each case of strength."""
    beams = analysis.beams
    if not any(finding is own for own in design.sections.findings):
        place = beams.member.stations.locate(finding.position, analysis.beam)
        return np.stack([place.of(table) for table in beams.strengths[design.zone.face].moments.values()])
    given = section_at(beams.code, beams.member, values, design.zone, design.sections.stations[INCLINED], analysis.beam)
    return np.stack(ultimate_moments(given, evaluate_section(beams.code.sections, values, given)))

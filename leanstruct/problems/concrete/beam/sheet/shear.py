"""The chapters on shear: the worst inclined section, and those that must do without the wraps."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from leanstruct.codes.aci440.shear import SHALLOW_BEAM, least_stirrups
from leanstruct.codes.sp63.shear import LIVE_SHARE as DEFAULT_LIVE_SHARE
from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Chapter, Condition, Item, Step, Term
from leanstruct.core.dimensions import FORCE, LENGTH, LINE_LOAD, SPAN
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.capacity.shear import Located
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.rules.aci318 import SHALLOW_DEPTH
from leanstruct.problems.concrete.beam.rules.sp63 import LIVE_SHARE
from leanstruct.problems.concrete.beam.shear import WRAP_LOSS
from leanstruct.problems.concrete.beam.sheet.loads import shears_grid
from leanstruct.problems.concrete.limit_states.shear import sheet as shear_sheet
from leanstruct.problems.concrete.limit_states.shear.aci318 import AciSections
from leanstruct.problems.concrete.limit_states.shear.rules import LEAST_STIRRUPS, SHEAR
from leanstruct.problems.concrete.limit_states.shear.sp63 import SpSections, design_strengths
from leanstruct.problems.concrete.limit_states.shear.wraps import Wraps
from leanstruct.problems.concrete.sheet.chapters import overridden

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


def shear_chapters(values: Values, analysis: MemberAnalysis) -> Iterator[Chapter]:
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
    governing, wraps = found.governing.located, _as_counted(found.governing.wraps)
    items += at(governing)
    if isinstance(governing.sections, SpSections):
        share = Term("k_v", values.get_or("shear.live_share", DEFAULT_LIVE_SHARE))
        items += [
            _RELIEF,
            Step(
                LIVE_SHARE, share, flag=overridden(values, "shear.live_share") or "unconfirmed", code_value="live_share"
            ),
        ]
    elif values.flag("shear.at_depth"):
        items.append(_AT_DEPTH)
    items += shear_sheet.shear_items(values, governing.sections, wraps, strength, _start_force(member, governing))
    items += shear_sheet.spacing_items(values, governing.sections, *(found.widest or (None, None)))
    items += shear_sheet.strut_items(bare.strut[0] if bare.strut else None)
    items += _least_stirrups_items(values, analysis)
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


def _as_counted(wraps: Wraps | None) -> Wraps | None:
    """The length that the wraps count along is worth a line only if it is less than their working height."""
    return replace(wraps, crossed=None) if wraps and np.allclose(wraps.crossed or 0, wraps.depth, rtol=1e-9) else wraps


def _least_stirrups_items(values: Values, analysis: MemberAnalysis) -> Iterator[Item]:
    """The rule is met by a low shear force or by strong stirrups, and the sheet shows the one that comes nearer."""
    found, source = analysis.shear.fewest_stirrups, analysis.beams.code.least_stirrups_source
    section, wraps = found.located.sections, found.wraps.shear if found.wraps else np.zeros(1)
    if isinstance(section, AciSections) and section.least_stirrups(wraps) > 0:
        shallow = Term("h_s", values.get_or("shear.shallow_depth", SHALLOW_BEAM), LENGTH)
        yield Step(
            SHALLOW_DEPTH,
            shallow,
            flag=overridden(values, "shear.shallow_depth") or "unconfirmed",
            code_value="shallow_depth",
        )
        yield Step(
            Text("Section with the fewest stirrups", "Сечение с наименьшим поперечным армированием"),
            Term("x", np.round(found.located.position, 3) + 0.0, SPAN),
        )
        if section.force / section.unreinforced <= section.least_stirrups(wraps):
            terms = Term("V_u", section.force, FORCE), Term("V_{u,max}", section.unreinforced, FORCE)
        else:
            least = least_stirrups(section.strength, section.width)
            terms = (
                Term("q_{v,min}", least, LINE_LOAD),
                Term("q_v + V_f / d", section.intensity + wraps / section.depth, LINE_LOAD),
            )
        yield Condition(LEAST_STIRRUPS, *terms, check="least_stirrups", source=source)


def _start_force(member: Member, located: Located, loss: bool = False) -> Array | None:
    """At the start of an inclined section of SP 63, under the loads for which it is checked."""
    sections = located.sections
    if not isinstance(sections, SpSections):
        return None
    lasting = sections.tensile_strength < design_strengths(member.values, np.zeros(1, dtype=bool))[1]
    place = member.stations.locate(located.position, np.zeros(1, dtype=np.intp))
    return np.maximum(*map(place.of, member.shears("loss" if loss else "long_term" if lasting else "design")))

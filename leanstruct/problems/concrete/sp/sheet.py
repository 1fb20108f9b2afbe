"""The calculation sheet to SP 164 and SP 63."""

import numpy as np

from leanstruct.core.calculation import Calculation, Chapter, Step, Term
from leanstruct.core.dimensions import MOMENT
from leanstruct.core.evaluation import Evaluation
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete import chapters
from leanstruct.problems.concrete.drawings import interaction_chart
from leanstruct.problems.concrete.member import Member, read_forces
from leanstruct.problems.concrete.outcome import LABELS
from leanstruct.problems.concrete.sp import sources
from leanstruct.problems.concrete.sp.sheet_cracks import crack_chapters
from leanstruct.problems.concrete.sp.sheet_materials import material_chapters
from leanstruct.problems.concrete.sp.stages import Working

_ASSUMPTIONS = (
    *chapters.ASSUMPTIONS,
    Text(
        "The load factor is the multiple of N and M together at which a first strain reaches its limit.",
        "Запас прочности — множитель к N и M, при котором первая из деформаций достигает предельной.",
    ),
    Text(
        "The code values were checked against public implementations, not against the text of SP 63.13330.2018 and "
        "SP 164.1325800.2014. Those that no source confirmed are flagged.",
        "Значения из норм сверены с открытыми реализациями, но не с текстом СП 63.13330.2018 и СП 164.1325800.2014. "
        "Не подтверждённые ни одним источником значения отмечены.",
    ),
)
_SLENDERNESS = Text(
    "Slenderness and accidental eccentricity: M must already include them. Bending about the other axis.",
    "Влияние прогиба и случайный эксцентриситет: они должны быть учтены в M. Изгиб в другой плоскости.",
)
_CRACKS = Text("Cracks: no service forces are given.", "Трещины: нормативные усилия не заданы.")


def calculation(values: Values, evaluation: Evaluation) -> Calculation:
    working: Working = evaluation.working
    member = working.member
    existing = chapters.equilibrium_grid(
        Text("Equilibrium under the existing forces", "Равновесие при наклейке"), member.bare, member.bonding.plane
    )
    parts = [
        chapters.section_chapter(values, member),
        *material_chapters(values, working),
        Chapter(chapters.BONDING, [existing, *chapters.bonding_steps(values, member, "ε_0", sources.STRENGTH)]),
        _strength_chapter(values, evaluation, member),
    ]
    if working.cracks is None:
        return Calculation(_ASSUMPTIONS, (_CRACKS, *chapters.NOT_CHECKED, _SLENDERNESS), parts)
    parts += crack_chapters(values, working.materials, working.cracks)
    return Calculation(_ASSUMPTIONS, (*chapters.NOT_CHECKED, _SLENDERNESS), parts)


def _strength_chapter(values: Values, evaluation: Evaluation, member: Member) -> Chapter:
    limit, design = member.limit, of_case(member.combinations, member.governing)
    factor, ultimate = Term("λ", limit.factor), Term("M_{ult}", limit.forces.moment, MOMENT)
    multiple = Step(LABELS["ultimate_moment"], ultimate, "λ M", (factor, Term("M", design.moment, MOMENT)))
    at_limit = Text("Equilibrium at the limit", "Равновесие в предельном состоянии")
    return Chapter(
        chapters.STRENGTH,
        [
            chapters.combinations_grid(values, member),
            chapters.governing_words(evaluation),
            chapters.equilibrium_grid(at_limit, member.section, limit.plane),
            *chapters.composite_strain_steps(evaluation, member, "ε_f", "ε_0"),
            Step(LABELS["load_factor"], factor, source=sources.STRENGTH),
            multiple if np.isfinite(limit.factor) else Step(multiple.label, ultimate),
            *chapters.state_charts(member, member.bare),
            interaction_chart(member, read_forces(values.table("forces.existing"))),
        ],
    )

"""Strength under SP 63 of a compressed section whose forces have less than the accidental eccentricity."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from leanstruct.codes.sp63.eccentricity import accidental_eccentricity
from leanstruct.core import Array, Check, Evaluation, Remark, Text, Values
from leanstruct.core.calculation import Chapter, Item, Step, Term
from leanstruct.core.dimensions import FORCE, LENGTH, MOMENT
from leanstruct.core.inputs import Number
from leanstruct.mechanics.deformation.capacity import Capacity, capacity
from leanstruct.mechanics.deformation.section import Forces, Section
from leanstruct.mechanics.population import least_case, of_case
from leanstruct.problems.concrete.design_code import LimitState
from leanstruct.problems.concrete.limit_states.flexure.responses import LABELS
from leanstruct.problems.concrete.limit_states.flexure.sheet import AT_LIMIT
from leanstruct.problems.concrete.limit_states.flexure.sp164_sheet import capacity_steps, limits_grid
from leanstruct.problems.concrete.limit_states.long_term import LongTermStrength, long_term_forces
from leanstruct.problems.concrete.sheet.chapters import against_capacity, overridden
from leanstruct.problems.concrete.sheet.equilibrium import equilibrium_grid
from leanstruct.problems.concrete.sp164.analysis import SpSection, for_long_term_loads

NAME = "accidental_eccentricity"
LABEL = Text("Strength at the accidental eccentricity", "Прочность при случайном эксцентриситете")
ECCENTRICITY = Text("Accidental eccentricity", "Случайный эксцентриситет")
SOURCE = Text("SP 63, 8.1.7, unconfirmed", "СП 63, п. 8.1.7, не подтверждено")
_RAISED = Text(
    "A compressive force has less than the accidental eccentricity, and is also checked at that eccentricity to "
    "either side. Slenderness and bending about the other axis are not checked.",
    "Эксцентриситет сжимающей силы меньше случайного, поэтому она проверена и при случайном, в обе стороны. Влияние "
    "прогиба и изгиб в другой плоскости не проверены.",
)
_LONG_TERM = Text(
    "The permanent and long-term loads govern, with the long-term strengths.",
    "Определяющими являются постоянные и длительные нагрузки, при длительных сопротивлениях.",
)


@dataclass(frozen=True)
class EccentricCase:
    """One of SP's two cases of strength, under its worst combination and sign of the eccentricity."""

    section: Section
    forces: Forces
    limit: Capacity
    utilization: Array
    """Zero where no combination has too small an eccentricity."""
    long_term: bool


class AccidentalEccentricity(LimitState[SpSection, list[EccentricCase]]):
    factors = (
        Number(
            NAME,
            ECCENTRICITY,
            LENGTH,
            symbol="e_a",
            least=0,
            optional=True,
            help=Text(
                "By default the greatest of h/30, 10 mm and 1/600 of composite.length. No source confirmed it.",
                "По умолчанию наибольшее из h/30, 10 мм и 1/600 от composite.length. Значение не подтверждено "
                "источником.",
            ),
        ),
    )

    def evaluate(self, values: Values, section: SpSection) -> Evaluation[list[EccentricCase]]:
        tables = [*values.rows("forces.design"), values.table("forces.long_term")]
        if not any(table.given("N") for table in tables):
            return Evaluation({}, [], working=[])
        cases = list(_cases(values, section))
        utilization = np.max(np.broadcast_arrays(np.zeros(1), *(case.utilization for case in cases)), axis=0)
        check = Check(NAME, LABEL, SOURCE, utilization, applies=utilization != 0)
        return Evaluation({}, [check], remarks=[Remark(_RAISED, check.applies)], working=cases)

    def chapters(
        self, values: Values, section: SpSection, evaluation: Evaluation[list[EccentricCase]]
    ) -> Iterator[Chapter]:
        if not evaluation.working:
            return
        case = max(evaluation.working, key=lambda case: case.utilization.item())
        eccentricity = Term("e_a", _eccentricity(values), LENGTH)
        flag = overridden(values, f"factors.{NAME}") or "unconfirmed"
        moment = Step(
            Text("Moment at that eccentricity", "Момент при этом эксцентриситете"),
            Term("M", case.forces.moment, MOMENT),
            "N e_a" if case.forces.moment >= 0 else "−N e_a",
            [Term("N", case.forces.axial, FORCE), eccentricity],
        )
        items: list[Item] = [
            *([_LONG_TERM] if case.long_term else []),
            Step(ECCENTRICITY, eccentricity, source=SOURCE, flag=flag, code_value="accidental_eccentricity"),
            moment,
            equilibrium_grid(AT_LIMIT, case.section, case.limit.plane),
            limits_grid(case.section, case.limit.plane),
            *capacity_steps(LABELS["load_factor"], case.forces, case.limit),
            against_capacity(LABEL, NAME, case.forces, case.limit.factor, ("M", "M_{ult}")),
        ]
        yield Chapter(LABEL, items)


def _eccentricity(values: Values) -> Array:
    return values.get_or(
        f"factors.{NAME}", accidental_eccentricity(values["section.depth"], values["composite.length"])
    )


def _cases(values: Values, section: SpSection) -> Iterator[EccentricCase]:
    """Those cases of strength in which some design has a combination with too small an eccentricity."""
    loads = {False: section.forces.design}
    if LongTermStrength().skipped(values, section.forces) is None:
        loads[True] = long_term_forces(section.forces)
    for long_term, forces in loads.items():
        least_moment = forces.axial * _eccentricity(values)
        too_small = np.abs(forces.moment) < least_moment
        if not too_small.any():
            continue
        own = for_long_term_loads(values, section) if long_term else section
        axial = np.broadcast_to(forces.axial, least_moment.shape)
        both_ways = Forces(np.concatenate([axial, axial]), np.concatenate([least_moment, -least_moment]))
        found = capacity(own.section, both_ways)
        factor = np.where(np.concatenate([too_small, too_small]), found.factor, np.inf)
        worst = least_case(factor)
        utilization = 1 / factor.min(axis=0)
        yield EccentricCase(own.section, of_case(both_ways, worst), of_case(found, worst), utilization, long_term)

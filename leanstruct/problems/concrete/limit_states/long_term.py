"""SP's second case of strength: long-term loads alone, with 0.9 Rb, the long-term Rsc and formula 5.3."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from operator import attrgetter

import numpy as np

from leanstruct.codes.sp164 import composite as code
from leanstruct.core import Check, Evaluation, Failure, Remark, Response, Text, Values
from leanstruct.core.calculation import Chapter, Item, Step, Term
from leanstruct.core.dimensions import FORCE, MOMENT, STRESS
from leanstruct.mechanics.deformation.capacity import Capacity, capacity
from leanstruct.mechanics.deformation.section import Forces
from leanstruct.mechanics.population import least_case, of_case, stacked
from leanstruct.problems.concrete.design_code import LimitState
from leanstruct.problems.concrete.inputs import pair_input
from leanstruct.problems.concrete.limit_states.flexure.sheet import AT_LIMIT
from leanstruct.problems.concrete.limit_states.flexure.sp164_sheet import capacity_steps, limits_grid
from leanstruct.problems.concrete.reading import SectionForces, only_long_term, read_product
from leanstruct.problems.concrete.sheet.chapters import against_capacity
from leanstruct.problems.concrete.sheet.equilibrium import equilibrium_grid, row_name
from leanstruct.problems.concrete.sp164.analysis import SpSection, for_long_term_loads
from leanstruct.problems.concrete.sp164.inputs import COMPRESSIVE
from leanstruct.problems.concrete.sp164.sheet import composite_steps, elastic_limit
from leanstruct.problems.concrete.sp164.sources import sp63, sp164

LABEL = Text("Strength under long-term load", "Прочность при длительных нагрузках")
LOAD_FACTOR = Response(
    "long_term_load_factor", Text("Capacity over long-term load", "Несущая способность / длительная нагрузка")
)
_SKIPPED = Text(
    "Strength under the permanent and long-term loads alone (formula 5.3) is not checked: give forces.long_term.",
    "Прочность при действии только постоянных и длительных нагрузок (формула 5.3) не проверена: задайте "
    "forces.long_term.",
)
_ONLY_CASE = Text(
    "Only the permanent and long-term loads are checked, as factors.long_term asks.",
    "Проверены только постоянные и длительные нагрузки, как задано в factors.long_term.",
)
_ESTIMATED = Text(
    "The factored long-term forces are taken as the sustained ones times design over service. Give forces.long_term "
    "if they are known.",
    "Расчётные длительные усилия приняты равными нормативным длительным, умноженным на отношение расчётных к "
    "нормативным. Если они известны, задайте forces.long_term.",
)
_GIVEN_STRENGTH = Text(
    "design_strength is taken for long-term load too, though formula 5.3 gives glass little over half of its "
    "short-term value.",
    "Значение design_strength принято и для длительных нагрузок, хотя по формуле 5.3 у стекла остаётся чуть больше "
    "половины.",
)
_NO_FACTOR = Text(
    "SP 164 gives no γf3 for this fibre, so that of glass is taken. factors.gamma_f3 overrides it.",
    "В СП 164 нет γf3 для этого волокна; принято значение для стекла. Его заменяет factors.gamma_f3.",
)


@dataclass(frozen=True)
class LongTermAnalysis:
    section: SpSection
    forces: Forces
    limit: Capacity
    """Both of the governing combination."""


class LongTermStrength(LimitState[SpSection, LongTermAnalysis]):
    forces = (
        pair_input(
            "long_term",
            Text("Long-term design forces", "Расчётные длительные усилия"),
            Text(
                "The factored permanent and long-term loads alone. By default the sustained forces times "
                "design over service.",
                "Только от расчётных постоянных и длительных нагрузок. По умолчанию усилия sustained, "
                "умноженные на отношение design к service.",
            ),
            optional=True,
        ),
    )
    responses = (LOAD_FACTOR,)

    def skipped(self, values: Values, forces: SectionForces) -> Remark | None:
        if only_long_term(values):
            return Remark(_ONLY_CASE, warning=bool(forces.long_term))
        if forces.long_term or (forces.service and forces.sustained):
            return None
        # Carbon keeps 96 % of its strength, so for it the first case nearly always governs.
        product = read_product(values)
        return Remark(_SKIPPED, warning="fibre" in product and product.option("fibre") != "carbon")

    def evaluate(self, values: Values, section: SpSection) -> Evaluation[LongTermAnalysis]:
        weaker, forces = for_long_term_loads(values, section), long_term_forces(section.forces)
        product = section.composite.product
        found = capacity(weaker.section, forces)
        worst = least_case(found.factor)
        limit, present = of_case(found, worst), section.composite.present
        derived, fibre = "design_strength" not in product, product.option("fibre")
        lacks_factor = derived and fibre not in code.LONG_TERM_FACTORS and "factors.gamma_f3" not in values
        return Evaluation(
            {LOAD_FACTOR.name: limit.factor},
            [Check("strength_long_term", LABEL, sp164("5.3"), 1 / limit.factor)],
            remarks=[
                Remark(_ESTIMATED, not section.forces.long_term, warning=False),
                Remark(_GIVEN_STRENGTH, present & (not derived and fibre != "carbon")),
                Remark(_NO_FACTOR, present & lacks_factor),
            ],
            failures=[
                Failure(
                    Text(
                        "no plane of strain is in equilibrium with the long-term forces",
                        "не найдено распределение деформаций, уравновешивающее длительные усилия",
                    ),
                    np.isnan(limit.factor),
                )
            ],
            working=LongTermAnalysis(weaker, of_case(forces, worst), limit),
        )

    def chapters(self, values: Values, section: SpSection, evaluation: Evaluation[LongTermAnalysis]) -> list[Chapter]:
        found = evaluation.working
        weaker, concrete = found.section, found.section.materials.concrete
        terms = [
            Term("γ_{b1}", concrete.duration_factor),
            Term("γ_b", concrete.further_factor),
            Term("R_{b,0}", concrete.listed_strength, STRESS),
        ]
        strength = Term("R_b", concrete.strength, STRESS)
        label = Text("Strength of the concrete", "Сопротивление бетона")
        items: list[Item] = [
            *_force_steps(section.forces, found.forces),
            Step(label, strength, "γ_{b1} γ_b R_{b,0}", terms, source=sp63("6.1.12")),
            *([] if concrete.two_lines else [elastic_limit(concrete, strength)]),
            *_changed_steps(values, section, found),
            equilibrium_grid(AT_LIMIT, weaker.section, found.limit.plane),
            limits_grid(weaker.section, found.limit.plane),
            *capacity_steps(LOAD_FACTOR.label, found.forces, found.limit, acting="_l"),
            against_capacity(LABEL, "strength_long_term", found.forces, found.limit.factor, ("M_l", "M_{ult}")),
        ]
        return [Chapter(LABEL, items)]


def _force_steps(given: SectionForces, forces: Forces) -> Iterator[Step]:
    every = long_term_forces(given)
    design = of_case(given.design, int(np.argmin(abs(every.moment - forces.moment) + abs(every.axial - forces.axial))))
    for key, label, part, dimension in (
        ("N", Text("Long-term axial force", "Длительная продольная сила"), attrgetter("axial"), FORCE),
        ("M", Text("Long-term moment", "Длительный момент"), attrgetter("moment"), MOMENT),
    ):
        found = part(forces)
        step = Step(label, Term(f"{key}_l", found, dimension))
        if not given.long_term:
            service, sustained = map(part, given.in_service)
            terms = [
                Term(key, part(design), dimension),
                Term(f"{key}_{{n,l}}", sustained, dimension),
                Term(f"{key}_n", service, dimension),
            ]
            if service != 0 and np.isclose(part(design) * sustained / service, found, rtol=1e-9):
                step = replace(step, formula=f"{key} {key}_{{n,l}} / {key}_n", terms=terms)
        if key == "M" or found != 0:
            yield step


def _changed_steps(values: Values, section: SpSection, found: LongTermAnalysis) -> Iterator[Step]:
    """The values of the bars and the composite that differ under long-term load."""
    weaker = found.section
    for number, (short, long) in enumerate(zip(section.materials.bars, weaker.materials.bars, strict=True), 1):
        if long.area > 0 and long.compressive_strength != short.compressive_strength:
            label = Text("{row}: {label}").format(row=row_name(number), label=COMPRESSIVE.lowered())
            yield Step(label, Term("R_{sc}", long.compressive_strength, STRESS), source=sp63("6.2"))
    if weaker.composite.present.item():
        printed = set(map(repr, composite_steps(values, section)))
        yield from (step for step in composite_steps(values, weaker) if repr(step) not in printed)


def long_term_forces(forces: SectionForces) -> Forces:
    """Return the factored long-term forces of each combination: as given, or else estimated from the service ones."""
    if forces.long_term:
        return stacked([forces.long_term])
    design, (service, sustained) = forces.design, forces.in_service
    one = np.ones(1)
    of_moment = code.long_term_share(
        one, service.moment, sustained.moment, code.long_term_share(one, service.axial, sustained.axial, one)
    )
    return Forces(
        code.long_term_share(design.axial, service.axial, sustained.axial, of_moment), design.moment * of_moment
    )

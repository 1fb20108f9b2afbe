"""SP's second case of strength: long-term loads alone, with 0.9 Rb, the long-term Rsc and formula 5.3."""

from dataclasses import dataclass

import numpy as np

from leanstruct.codes.sp164 import composite as code
from leanstruct.core import Check, Evaluation, Failure, Remark, Response, Text, Values
from leanstruct.core.calculation import Chapter, Item, Step, Term
from leanstruct.core.dimensions import FORCE, MOMENT, STRESS
from leanstruct.mechanics.deformation.capacity import Capacity, capacity
from leanstruct.mechanics.deformation.section import Forces
from leanstruct.mechanics.population import of_case, stacked
from leanstruct.problems.concrete.design_code import LimitState
from leanstruct.problems.concrete.inputs import pair_input
from leanstruct.problems.concrete.reading import read_combinations, read_forces, read_product
from leanstruct.problems.concrete.sheet.chapters import equilibrium_grid
from leanstruct.problems.concrete.sp164.analysis import SpSection, analyse
from leanstruct.problems.concrete.sp164.sheet import composite_steps
from leanstruct.problems.concrete.sp164.sources import DEFORMATION_MODEL, sp63, sp164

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
    values: Values
    """The study as if only long-term loads acted."""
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

    def skipped(self, values: Values) -> Remark | None:
        if values.flag("factors.long_term"):
            return Remark(_ONLY_CASE, warning="forces.long_term" in values)
        if "forces.long_term" in values or ("forces.service" in values and "forces.sustained" in values):
            return None
        # Carbon keeps 96 % of its strength, so for it the first case nearly always governs.
        product = read_product(values)
        return Remark(_SKIPPED, warning="fibre" in product and product.option("fibre") != "carbon")

    def evaluate(self, values: Values, section: SpSection) -> Evaluation[LongTermAnalysis]:
        lasting = values.with_flag("factors.long_term", True)
        weaker, forces, product = (
            analyse(lasting, section.bonding),
            _long_term_forces(values),
            section.composite.product,
        )
        found = capacity(weaker.section, forces)
        worst = np.asarray(np.argmin(found.factor, axis=0))
        limit, fibre, present = of_case(found, worst), product.option("fibre"), section.composite.present
        derived = "design_strength" not in product
        return Evaluation(
            {LOAD_FACTOR.name: limit.factor},
            [Check("strength_long_term", LABEL, sp164("5.3"), 1 / limit.factor)],
            remarks=[
                Remark(_ESTIMATED, "forces.long_term" not in values, warning=False),
                Remark(_GIVEN_STRENGTH, present & (not derived and fibre != "carbon")),
                Remark(
                    _NO_FACTOR,
                    present & (derived and fibre not in code.LONG_TERM_FACTORS and "factors.gamma_f3" not in values),
                ),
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
            working=LongTermAnalysis(lasting, weaker, of_case(forces, worst), limit),
        )

    def chapters(self, values: Values, section: SpSection, evaluation: Evaluation[LongTermAnalysis]) -> list[Chapter]:
        found = evaluation.working
        weaker, concrete = found.section, found.section.materials.concrete
        terms = [
            Term("γ_{b1}", concrete.duration_factor),
            Term("γ_b", concrete.further_factor),
            Term("R_{b,0}", concrete.listed_strength, STRESS),
        ]
        items: list[Item] = [
            Step(Text("Long-term axial force", "Длительная продольная сила"), Term("N_l", found.forces.axial, FORCE)),
            Step(Text("Long-term moment", "Длительный момент"), Term("M_l", found.forces.moment, MOMENT)),
            Step(
                Text("Strength of the concrete", "Сопротивление бетона"),
                Term("R_b", concrete.strength, STRESS),
                "γ_{b1} γ_b R_{b,0}",
                terms,
                source=sp63("6.1.12"),
            ),
            *(composite_steps(found.values, weaker) if weaker.composite.present.item() else ()),
            equilibrium_grid(
                Text("Equilibrium at the limit", "Равновесие в предельном состоянии"), weaker.section, found.limit.plane
            ),
            Step(LOAD_FACTOR.label, Term("λ_l", found.limit.factor), source=DEFORMATION_MODEL),
        ]
        return [Chapter(LABEL, items)]


def _long_term_forces(values: Values) -> Forces:
    """With a first axis of combinations."""
    if "forces.long_term" in values:
        return stacked([read_forces(values.table("forces.long_term"))])
    design = read_combinations(values)
    service, sustained = (read_forces(values.table(f"forces.{key}")) for key in ("service", "sustained"))
    one = np.ones(1)
    of_moment = code.long_term_share(
        one, service.moment, sustained.moment, code.long_term_share(one, service.axial, sustained.axial, one)
    )
    return Forces(
        code.long_term_share(design.axial, service.axial, sustained.axial, of_moment), design.moment * of_moment
    )

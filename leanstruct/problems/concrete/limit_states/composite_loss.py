"""What is left under SP 164 if the composite is lost, as by fire or impact. In a study of a section it only warns."""

from collections.abc import Iterator

from leanstruct.core import Check, Evaluation, Mask, Remark, Text, Values
from leanstruct.core.calculation import Chapter
from leanstruct.core.inputs import Flag
from leanstruct.mechanics.deformation.capacity import Capacity, capacity
from leanstruct.problems.concrete.design_code import LimitState
from leanstruct.problems.concrete.limit_states.flexure.sheet import BARE_AT_LIMIT
from leanstruct.problems.concrete.sheet.chapters import against_capacity
from leanstruct.problems.concrete.sheet.equilibrium import equilibrium_grid
from leanstruct.problems.concrete.sp164.analysis import SpSection

LOSS = Text("Strength if the composite is lost", "Прочность при утрате композита")
UNCONFIRMED_RULE = Text("SP 164, unconfirmed rule", "СП 164, правило не подтверждено")
_LOST = Text(
    "If the composite is lost, the bare section does not carry the sustained forces, as SP 164 requires (unconfirmed "
    "rule). "
    "Protect the composite from fire and damage, and set factors.protected.",
    "При утрате композита сечение не воспринимает нормативные постоянные и длительные усилия, как требует СП 164 "
    "(правило не подтверждено). "
    "Защитите композит от огня и повреждений и задайте factors.protected.",
)
_PROTECTED = Text(
    "The verdict holds only if the composite is protected from fire and damage, as factors.protected says. Its loss "
    "is not checked: design that protection.",
    "Вывод верен, только если композит защищён от огня и повреждений, как задано в factors.protected. Его утрата не "
    "проверена: запроектируйте защиту.",
)


class CompositeLoss(LimitState[SpSection, None]):
    factors = (
        Flag(
            "protected",
            Text("The composite is protected", "Композит защищён"),
            help=Text(
                "From fire and damage, so that its loss need not be considered.",
                "От огня и повреждений, так что его выход из строя можно не рассматривать.",
            ),
        ),
    )

    def evaluate(self, values: Values, section: SpSection) -> Evaluation[None]:
        if values.flag("factors.protected"):
            return Evaluation({}, [], remarks=[protection(values, section.composite.present)])
        if not section.forces.sustained:
            return Evaluation({}, [])
        return Evaluation({}, [], remarks=[Remark(_LOST, section.composite.present & (_bare(section).factor < 1))])


class RequiredWithoutComposite(CompositeLoss):
    """A whole beam has its loads by case, so for it the rule is a check."""

    def evaluate(self, values: Values, section: SpSection) -> Evaluation[None]:
        if values.flag("factors.protected"):
            return super().evaluate(values, section)
        utilization = section.composite.present / _bare(section).factor
        return Evaluation(
            {}, [Check("composite_loss", LOSS, UNCONFIRMED_RULE, utilization, applies=section.composite.present)]
        )

    def chapters(self, values: Values, section: SpSection, evaluation: Evaluation[None]) -> Iterator[Chapter]:
        if evaluation.checks and section.composite.present.item():
            bare, sustained = _bare(section), section.forces.in_service[1]
            condition = against_capacity(LOSS, "composite_loss", sustained, bare.factor, ("M_{n,l}", "M_{ult,0}"))
            yield Chapter(LOSS, [equilibrium_grid(BARE_AT_LIMIT, section.bare, bare.plane), condition])


def protection(values: Values, composite: Mask) -> Remark:
    """The condition on which the verdict rests, for the designs that have any `composite`."""
    return Remark(_PROTECTED, composite & ("factors.protected" in values and values.flag("factors.protected")))


def _bare(section: SpSection) -> Capacity:
    return capacity(section.bare, section.forces.in_service[1])

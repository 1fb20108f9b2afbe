"""What is left under SP 164 if the composite is lost, as by fire or impact. In a study of a section it only warns."""

from leanstruct.core import Evaluation, Remark, Text, Values
from leanstruct.core.inputs import Flag
from leanstruct.mechanics.deformation.capacity import capacity
from leanstruct.problems.concrete.design_code import LimitState
from leanstruct.problems.concrete.reading import read_forces
from leanstruct.problems.concrete.sp164.analysis import SpSection

_LOST = Text(
    "If the composite is lost, the bare section does not carry the sustained forces, as SP 164 requires (unconfirmed "
    "rule). "
    "Protect the composite from fire and damage, and set factors.protected.",
    "При утрате композита сечение не воспринимает нормативные постоянные и длительные усилия, как требует СП 164 "
    "(правило не подтверждено). "
    "Защитите композит от огня и повреждений и задайте factors.protected.",
)


class CompositeLoss(LimitState[SpSection, None]):
    factors = (
        Flag(
            "protected",
            Text("The composite is protected", "Композит защищён"),
            help="From fire and damage, so that its loss need not be considered.",
        ),
    )

    def evaluate(self, values: Values, section: SpSection) -> Evaluation[None]:
        if values.flag("factors.protected") or "forces.sustained" not in values:
            return Evaluation({}, [])
        bare = capacity(section.bare, read_forces(values.table("forces.sustained")))
        return Evaluation({}, [], remarks=[Remark(_LOST, section.composite.present & (bare.factor < 1))])

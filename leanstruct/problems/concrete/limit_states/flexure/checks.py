"""The check of strength, as far as it is the same under every design code."""

from collections.abc import Mapping

import numpy as np

from leanstruct.core import Array, Check, Evaluation, Failure, Indices, Remark, State, Text, Values
from leanstruct.problems.concrete.design_code import LimitState, SectionT
from leanstruct.problems.concrete.inputs import BONDED_FACE
from leanstruct.problems.concrete.limit_states.flexure.analysis import CapacityT, FlexureAnalysis
from leanstruct.problems.concrete.limit_states.flexure.responses import combination_names, flexure_responses
from leanstruct.problems.concrete.limit_states.flexure.sentences import flexure_remarks, flexure_shortfall
from leanstruct.problems.concrete.limit_states.flexure.sheet import STRENGTH
from leanstruct.problems.section import FACES

CRUSHING = Text("crushing of the concrete", "разрушение сжатого бетона")


class Flexure(LimitState[SectionT, FlexureAnalysis[CapacityT]]):
    role = "strength"
    source: Text
    modes: Mapping[str, Text]
    """The ways in which the section can reach its limit."""

    def judged(
        self,
        values: Values,
        member: SectionT,
        flexure: FlexureAnalysis[CapacityT],
        mode: Indices,
        own: Mapping[str, Array],
        *remarks: Remark,
    ) -> Evaluation[FlexureAnalysis[CapacityT]]:
        """`mode` is an index into `modes`; `own` and `remarks` are the code's further responses and remarks."""
        names = {str(number): name for number, name in enumerate(combination_names(values), 1)}
        factors = flexure.before.factor.sum(axis=0) + flexure.after.factor.sum(axis=0) + member.bonding.plane.bottom
        return Evaluation(
            {**flexure_responses(member, flexure), **own},
            [Check("strength", STRENGTH, self.source, 1 / flexure.after.factor.min(axis=0))],
            [
                State("failure", Text("Strength is limited by", "Прочность ограничивает"), self.modes, mode),
                State("face", BONDED_FACE, FACES, member.composite.top.astype(np.intp)),
                State("combination", Text("Governing combination", "Определяющее сочетание"), names, flexure.governing),
            ],
            [*flexure_remarks(member, flexure), *remarks],
            [
                Failure(
                    Text(
                        "no plane of strain is in equilibrium with the forces",
                        "не найдено распределение деформаций, уравновешивающее усилия",
                    ),
                    np.isnan(factors),
                )
            ],
            flexure,
        )

    def shortfall(self, section: SectionT, evaluation: Evaluation[FlexureAnalysis[CapacityT]]) -> Text:
        return flexure_shortfall(evaluation, bare=not section.composite.present.item())

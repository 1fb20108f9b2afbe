"""The conditions for bonding a composite at all, which a bare section need not meet. ACI 440.2R, 9.2 and 1.2.1.4."""

from collections.abc import Iterator

from leanstruct.codes.aci440 import flexure as code
from leanstruct.core import Array, Check, Evaluation, Text, Values
from leanstruct.core.calculation import Chapter, Condition, Item, Step, Term
from leanstruct.core.dimensions import MOMENT, STRESS
from leanstruct.core.inputs import Flag
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.section import Forces
from leanstruct.problems.concrete.aci440.analysis import AciSection
from leanstruct.problems.concrete.aci440.sheet import aci
from leanstruct.problems.concrete.design_code import LimitState
from leanstruct.problems.concrete.inputs import DEAD_AND_LIVE
from leanstruct.problems.concrete.limit_states.flexure.aci440_sheet import bare_items
from leanstruct.problems.concrete.sheet.chapters import against_capacity


class StrengtheningLimit(LimitState[AciSection, code.FlexuralStrength]):
    forces = DEAD_AND_LIVE
    factors = (
        Flag(
            "sustained_live",
            Text("The live load is sustained", "Временная нагрузка действует длительно"),
            help=Text(
                "As in a warehouse or a library. The strengthening limit then takes all of it.",
                "Как на складе или в библиотеке. Тогда в проверке предела усиления она учитывается полностью.",
            ),
        ),
    )

    def evaluate(self, values: Values, section: AciSection) -> Evaluation[code.FlexuralStrength]:
        materials, present = section.materials, section.composite.present
        bare = code.flexural_strength(
            section.bare, materials.yield_strains, Forces(ZERO, _least_moment(values, section))
        )
        substrate = Text("Strength of the substrate", "Прочность основания")
        checks = [
            Check(
                "strengthening_limit",
                Text("Strengthening limit", "Предел усиления"),
                aci("9.2"),
                present / bare.factor,
                applies=present,
            ),
            Check(
                "substrate",
                substrate,
                aci("1.2.1.4"),
                present * code.WEAKEST_SUBSTRATE / materials.strength,
                applies=present,
            ),
        ]
        return Evaluation({}, checks, working=bare)

    def chapters(
        self, values: Values, section: AciSection, evaluation: Evaluation[code.FlexuralStrength]
    ) -> Iterator[Chapter]:
        if section.composite.present.item():
            yield Chapter(Text("Conditions for strengthening", "Условия усиления"), _items(values, section, evaluation))


def _least_moment(values: Values, section: AciSection) -> Array:
    return code.least_bare_moment(*section.forces.dead_and_live, values.flag("factors.sustained_live"))


def _items(values: Values, member: AciSection, evaluation: Evaluation[code.FlexuralStrength]) -> list[Item]:
    bare, (limit, substrate), moment = evaluation.working, evaluation.checks, _least_moment(values, member)
    dead, live = member.forces.dead_and_live
    loads = Term("M_D", dead, MOMENT), Term("M_L", live, MOMENT)
    formula = f"{code.DEAD_FACTOR} M_D + {code.live_factor(values.flag('factors.sustained_live'))} M_L"
    least = Text("Moment to carry if the composite is lost", "Момент, воспринимаемый при утрате композита")
    weakest, strength = (
        Term("f'_{c,min}", code.WEAKEST_SUBSTRATE, STRESS),
        Term("f'_c", member.materials.strength, STRESS),
    )
    return [
        Step(least, Term("M_{min}", moment, MOMENT), formula, loads, source=limit.source),
        *bare_items(member, bare),
        against_capacity(limit.label, limit.name, Forces(ZERO, moment), bare.factor, ("M_{min}", "φM_{n,0}")),
        Condition(substrate.label, weakest, strength, check=substrate.name, source=substrate.source),
    ]

"""The checks of ACI 440.2R."""

from collections.abc import Iterator

import numpy as np

from leanstruct.codes.aci440 import flexure as code
from leanstruct.core.arrays import Array
from leanstruct.core.calculation import Calculation
from leanstruct.core.dimensions import MOMENT, STRESS
from leanstruct.core.errors import Fault
from leanstruct.core.evaluation import Check, Evaluation, Objection, Remark, Response, State
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.mechanics.deformation.capacity import COMPOSITE, limiting_material
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete import outcome
from leanstruct.problems.concrete.aci import labels, stages
from leanstruct.problems.concrete.aci.inputs import INPUTS, PRODUCT
from leanstruct.problems.concrete.aci.labels import aci
from leanstruct.problems.concrete.aci.sheet import calculation
from leanstruct.problems.concrete.base import Strengthening
from leanstruct.problems.concrete.composite import NO_EXPOSURE, read_product
from leanstruct.problems.concrete.remarks import common_remarks, unfactored

_FAILURES = {
    "crushing": outcome.CRUSHING,
    "debonding": Text("debonding of the composite", "отслоение композита"),
    "rupture": Text("rupture of the composite", "разрыв композита"),
}
_UNLOADED = Text(
    "The dead and live moments do not stretch the bonded face, so the strengthening limit and the service stresses "
    "say nothing about it.",
    "Постоянный и временный моменты не растягивают усиливаемую грань, поэтому предел усиления и напряжения при "
    "эксплуатации для неё не проверены.",
)


class Aci440(Strengthening):
    inputs = INPUTS
    product_inputs = PRODUCT
    responses = (
        *outcome.RESPONSES,
        Response("phi", labels.PHI),
        Response("steel_moment", labels.STEEL_MOMENT, MOMENT),
        Response("composite_moment", labels.COMPOSITE_MOMENT, MOMENT),
        Response("unstrengthened_moment", labels.BARE_MOMENT, MOMENT),
        outcome.SERVICE_STEEL_STRESS,
        Response("service_concrete_stress", labels.CONCRETE_STRESS, STRESS),
        Response("service_composite_stress", labels.COMPOSITE_STRESS, STRESS),
    )

    def missing_inputs(self, values: Values) -> Iterator[Fault]:
        if "strength" not in (product := read_product(values)):
            yield Fault(product.path("strength"), "this input is missing", "Give the manufacturer's tensile strength")
        if "composite.exposure" not in values and "factors.environment" not in values:
            yield NO_EXPOSURE

    def code_objections(self, values: Values) -> Iterator[Objection]:
        single = [values.table(f"forces.{key}") for key in ("existing", "dead", "live")]
        for table in (*single, *values.rows("forces.design")):
            fault = Fault(table.path("N"), "the check to ACI 440.2R covers flexure without axial force", "Remove it")
            yield Objection(fault, table["N"] != 0)
        cause = "it opposes the dead moment, and would hide it"
        mend = "Give zero, and put the reversal in forces.design"
        yield Objection(Fault("forces.live.M", cause, mend), values["forces.dead.M"] * values["forces.live.M"] < 0)

    def existing_load_factor(self, values: Values) -> Array:
        return stages.existing_load_factor(values)

    def evaluate(self, values: Values) -> Evaluation:
        working = stages.work_out(values)
        member, service, limits = working.member, working.service, working.limits
        limit = of_case(working.after, member.governing)
        responses = outcome.common_responses(member) | {
            "phi": limit.phi,
            "steel_moment": limit.steel_moment,
            "composite_moment": limit.composite_moment,
            "unstrengthened_moment": of_case(member.before.forces.moment, member.governing),
            "service_steel_stress": service.steel_stress,
            "service_concrete_stress": service.concrete_stress,
            "service_composite_stress": service.composite_stress,
        }
        in_composite = limiting_material(member.section, limit.plane) == COMPOSITE
        mode = (in_composite * np.where(limits.debonding < limits.rupture, 1, 2)).astype(np.intp)
        states = [State("failure", outcome.FAILURE_LABEL, _FAILURES, mode), *outcome.common_states(values, member)]
        stretched = np.where(member.composite.top, service.moment < 0, service.moment > 0)
        unloaded = Remark(_UNLOADED, member.composite.present & ~stretched)
        remarks = [*common_remarks(member), unfactored(member, service.moment), unloaded]
        return Evaluation(responses, _checks(working), states, remarks, outcome.common_failures(member), working)

    def calculation(self, values: Values, evaluation: Evaluation) -> Calculation:
        return calculation(values, evaluation)


def _checks(working: stages.Working) -> list[Check]:
    """The last two are conditions for bonding a composite, so a bare section need not meet them."""
    member, service, strength = working.member, working.service, working.materials.strength
    present = member.composite.present
    creep = service.composite_stress / working.composite_limit
    limit = Text("Strengthening limit", "Предел усиления")
    substrate = Text("Strength of the substrate", "Прочность основания")
    steel, concrete = outcome.SERVICE_STEEL_STRESS.label, service.concrete_stress / working.concrete_limit
    return [
        outcome.strength_check(member, aci("10.2.10")),
        Check("service_steel", steel, aci("10.2.8"), service.steel_share / code.STEEL_SERVICE_SHARE),
        Check("service_concrete", labels.CONCRETE_STRESS, aci("10.2.8"), concrete),
        Check("service_composite", labels.COMPOSITE_STRESS, aci("10.2.9"), creep),
        Check("strengthening_limit", limit, aci("9.2"), present / working.unaided.factor),
        Check("substrate", substrate, aci("1.2.1.4"), present * code.WEAKEST_SUBSTRATE / strength),
    ]

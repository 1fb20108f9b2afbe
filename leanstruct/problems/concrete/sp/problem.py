"""The checks of SP 164 and SP 63."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from leanstruct.codes.sp63.concrete import ELASTIC_SHARE
from leanstruct.constraints.crack_width import CRACK_WIDTHS, crack_width_check
from leanstruct.core.arrays import Array
from leanstruct.core.calculation import Calculation
from leanstruct.core.dimensions import FORCE, MOMENT
from leanstruct.core.errors import Fault
from leanstruct.core.evaluation import Check, Evaluation, Failure, Objection, Response, State
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.mechanics.deformation.capacity import limiting_material
from leanstruct.problems.concrete import outcome
from leanstruct.problems.concrete.base import Strengthening
from leanstruct.problems.concrete.remarks import common_remarks
from leanstruct.problems.concrete.sp import sources, stages
from leanstruct.problems.concrete.sp.cracks import Cracks, read_limits
from leanstruct.problems.concrete.sp.inputs import INPUTS, PRODUCT
from leanstruct.problems.concrete.sp.materials import read_concrete
from leanstruct.problems.concrete.sp.remarks import remarks
from leanstruct.problems.concrete.sp.resistance import missing_for_strength
from leanstruct.problems.concrete.sp.sheet import calculation

_FAILURES = {
    "crushing": outcome.CRUSHING,
    "steel": Text("the strain limit of the bars", "предельная деформация арматуры"),
    "composite": Text("the strain limit of the composite", "предельная деформация композита"),
}
_IN_SERVICE = (
    Response("cracking_moment", sources.CRACKING_MOMENT, MOMENT),
    outcome.SERVICE_STEEL_STRESS,
    *CRACK_WIDTHS.values(),
)


class Sp164(Strengthening):
    inputs = INPUTS
    product_inputs = PRODUCT
    responses = (
        *outcome.RESPONSES,
        Response("ultimate_axial_force", Text("Ultimate axial force", "Предельная продольная сила"), FORCE),
        *_IN_SERVICE,
    )

    def responses_for(self, values: Values) -> Sequence[Response]:
        cracks = "forces.service" in values
        return [response for response in super().responses_for(values) if cracks or response not in _IN_SERVICE]

    def missing_inputs(self, values: Values) -> Iterator[Fault]:
        yield from missing_for_strength(values)
        absent = [key for key in ("forces.service", "forces.sustained") if key not in values]
        if len(absent) == 1:
            yield Fault(absent[0], "cracks need both the service and the sustained forces", "Add it")
        for row in [] if absent else values.rows("bars"):
            if "diameter" not in row:
                yield Fault(row.path("diameter"), "the width of cracks depends on it", "Add it beside the area")

    def code_objections(self, values: Values) -> Iterator[Objection]:
        concrete = read_concrete(values)
        elastic = ELASTIC_SHARE / concrete.modulus
        compressed = elastic * concrete.strength >= concrete.peak_strain
        if "forces.service" in values:
            compressed = compressed | (elastic * concrete.normative_strength >= concrete.peak_strain)
            compressed = compressed | (elastic * concrete.tensile_strength >= concrete.tensile_peak_strain)
        cause = "it is too low for the strength: the elastic part of the diagram would pass the peak"
        yield Objection(Fault("concrete.modulus", cause, "Check both, and their units"), compressed)
        beyond = Fault("concrete.uniform_strain", "it is above the strain limit", "Lower it")
        yield Objection(beyond, concrete.uniform_strain > concrete.ultimate_strain)

    def existing_load_factor(self, values: Values) -> Array:
        return stages.existing_load_factor(values)

    def evaluate(self, values: Values) -> Evaluation:
        working = stages.work_out(values)
        member, cracks = working.member, working.cracks
        limit = member.limit
        responses = outcome.common_responses(member) | {"ultimate_axial_force": limit.forces.axial}
        checks, failures = [outcome.strength_check(member, sources.STRENGTH)], outcome.common_failures(member)
        if cracks is not None:
            found = (cracks.onset.moment, cracks.steel_stress, cracks.long, cracks.short)
            responses |= {response.name: numbers for response, numbers in zip(_IN_SERVICE, found, strict=True)}
            checks += _service_checks(values, cracks)
            failures.append(Failure("no plane of strain is in equilibrium in service", np.isnan(cracks.strain_ratio)))
        failure = State("failure", outcome.FAILURE_LABEL, _FAILURES, limiting_material(member.section, limit.plane))
        states = [failure, *outcome.common_states(values, member)]
        said = [*common_remarks(member), *remarks(values, working)]
        return Evaluation(responses, checks, states, said, failures, working)

    def calculation(self, values: Values, evaluation: Evaluation) -> Calculation:
        return calculation(values, evaluation)


def _service_checks(values: Values, cracks: Cracks) -> list[Check]:
    long, short = read_limits(values)
    strains = Text("Strains in service", "Деформации при нормативных усилиях")
    checks = [
        crack_width_check("long", cracks.long, long, sources.CRACK_WIDTH, "cracks.long_limit"),
        crack_width_check("short", cracks.short, short, sources.CRACK_WIDTH, "cracks.short_limit"),
        Check("service_strain", strains, sources.sp63("8.2.16"), cracks.strain_ratio),
    ]
    if cracks.sustained_alone is not None:
        alone = replace(checks[0], utilization=cracks.sustained_alone / long)
        checks.append(replace(alone, name="crack_width_sustained", label=sources.SUSTAINED_ALONE))
    return checks

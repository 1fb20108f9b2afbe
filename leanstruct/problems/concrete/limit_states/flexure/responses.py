"""What both design codes report of the section at its limit."""

import numpy as np

from leanstruct.core import Array, Response, Text, Values
from leanstruct.core.dimensions import LENGTH, MOMENT, STRESS
from leanstruct.mechanics.deformation.bars import over_bars
from leanstruct.mechanics.deformation.capacity import Capacity
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete.analysis import StrengthenedSection
from leanstruct.problems.concrete.limit_states.flexure.analysis import FlexureAnalysis

RESPONSES = (
    Response(
        "unstrengthened_load_factor",
        Text("Capacity over load, without composite", "Несущая способность без усиления / нагрузка"),
        headline=True,
    ),
    Response("load_factor", Text("Capacity over load", "Несущая способность / нагрузка"), headline=True),
    Response("capacity_ratio", Text("Capacity over the bare capacity", "Коэффициент усиления")),
    Response("ultimate_moment", Text("Ultimate moment", "Предельный момент"), MOMENT, headline=True),
    Response("compression_depth", Text("Depth in compression at the limit", "Высота сжатой зоны"), LENGTH),
    Response("concrete_strain", Text("Shortening of the concrete at the limit", "Укорочение бетона в пределе")),
    Response("steel_strain", Text("Strain of the bars at the limit", "Деформация арматуры в пределе")),
    Response("composite_strain", Text("Strain of the composite at the limit", "Деформация композита в пределе")),
    Response("concrete_stress", Text("Compression of the face at the limit", "Напряжение в бетоне в пределе"), STRESS),
    Response("steel_stress", Text("Stress of the bars at the limit", "Напряжение в арматуре в пределе"), STRESS),
    Response(
        "composite_stress", Text("Stress of the composite at the limit", "Напряжение в композите в пределе"), STRESS
    ),
)
LABELS = {response.name: response.label for response in RESPONSES}


def flexure_responses(member: StrengthenedSection, flexure: FlexureAnalysis[Capacity]) -> dict[str, Array]:
    composite, section, limit = member.composite, member.section, flexure.limit
    plane, before = limit.plane, of_case(flexure.before.factor, flexure.governing)
    shortening = section.greatest_shortening(plane)
    tension = section.composite_stress(plane)
    return {
        "unstrengthened_load_factor": flexure.before.factor.min(axis=0),
        "load_factor": limit.factor,
        "capacity_ratio": np.where(np.isinf(limit.factor) | (before == 0), 1.0, limit.factor / before),
        "ultimate_moment": limit.forces.moment,
        "compression_depth": np.minimum(shortening / (np.abs(plane.curvature) + 1e-100), section.depth),
        "concrete_strain": shortening,
        "steel_strain": over_bars(section, [plane.at(bar.height) for bar in section.bars]),
        "composite_strain": tension / composite.product["modulus"],
        "concrete_stress": np.abs(section.concrete.stress(-shortening)),
        "steel_stress": over_bars(section, [bar.stress(plane.at(bar.height)) for bar in section.bars]),
        "composite_stress": tension,
    }


def combination_names(values: Values) -> list[Text]:
    """Return the names of the design combinations. A section of a beam has one: the envelope."""
    rows = enumerate(values.rows("forces.design"), 1)
    return [Text(row.option("name") if "name" in row else str(number)) for number, row in rows] or [Text("1")]

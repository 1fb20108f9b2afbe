"""The responses, findings and failures that both design codes report."""

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.dimensions import LENGTH, MOMENT, STRESS
from leanstruct.core.evaluation import Check, Failure, Response, State
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.mechanics.population import of_case
from leanstruct.objectives.composite import AREA_RESPONSE, LAYERS_RESPONSE
from leanstruct.objectives.material import COST_RESPONSE
from leanstruct.problems.concrete.inputs import BONDED_FACE, INITIAL_STRAIN
from leanstruct.problems.concrete.member import Member, over_bars
from leanstruct.problems.section import FACES

CRUSHING = Text("crushing of the concrete", "разрушение сжатого бетона")
FAILURE_LABEL = Text("Strength is limited by", "Прочность ограничивает")
SERVICE_STEEL_STRESS = Response(
    "service_steel_stress", Text("Stress of the bars in service", "Напряжение в арматуре при эксплуатации"), STRESS
)
RESPONSES = (
    AREA_RESPONSE,
    COST_RESPONSE,
    LAYERS_RESPONSE,
    Response("composite_width", Text("Width of all strips", "Общая ширина полос"), LENGTH),
    Response(
        "composite_strength", Text("Design strength of the composite", "Расчётное сопротивление композита"), STRESS
    ),
    Response("existing_load_factor", Text("Load factor at bonding", "Запас прочности при наклейке")),
    Response("initial_strain", INITIAL_STRAIN),
    Response(
        "unstrengthened_load_factor",
        Text("Load factor without composite", "Запас прочности без усиления"),
        headline=True,
    ),
    Response("load_factor", Text("Load factor", "Запас прочности"), headline=True),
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


def common_responses(member: Member) -> dict[str, Array]:
    composite, section, limit = member.composite, member.section, member.limit
    plane, before = limit.plane, of_case(member.before.factor, member.governing)
    shortening = section.greatest_shortening(plane)
    pull = section.composite_stress(plane)
    responses = {
        "composite_area": composite.area,
        "layers": composite.layers * composite.present,
        "composite_width": composite.width * composite.present,
        "composite_strength": member.composite_strength,
        "existing_load_factor": member.bonding.factor,
        "initial_strain": member.bonding.initial_strain,
        "unstrengthened_load_factor": member.before.factor.min(axis=0),
        "load_factor": limit.factor,
        "capacity_ratio": np.where(np.isinf(limit.factor) | (before == 0), 1.0, limit.factor / before),
        "ultimate_moment": limit.forces.moment,
        "compression_depth": np.minimum(shortening / (np.abs(plane.curvature) + 1e-100), section.depth),
        "concrete_strain": shortening,
        "steel_strain": over_bars(section, [plane.at(bar.height) for bar in section.bars]),
        "composite_strain": pull / composite.product["modulus"],
        "concrete_stress": np.abs(section.concrete.stress(-shortening)),
        "steel_stress": over_bars(section, [bar.stress(plane.at(bar.height)) for bar in section.bars]),
        "composite_stress": pull,
    }
    return responses if composite.cost is None else responses | {"cost": composite.cost}


def strength_check(member: Member, source: Text) -> Check:
    return Check("strength", Text("Strength", "Прочность"), source, 1 / member.after.factor.min(axis=0))


def combination_names(values: Values) -> list[Text]:
    rows = enumerate(values.rows("forces.design"), 1)
    return [Text(row.option("name") if "name" in row else str(number)) for number, row in rows]


def common_states(values: Values, member: Member) -> list[State]:
    names = {str(number): name for number, name in enumerate(combination_names(values), 1)}
    return [
        State("face", BONDED_FACE, FACES, member.composite.top.astype(np.intp)),
        State("combination", Text("Governing combination", "Определяющее сочетание"), names, member.governing),
    ]


def common_failures(member: Member) -> list[Failure]:
    spent = member.bonding.initial_strain + member.composite_strength / member.composite.product["modulus"] <= 0
    factors = member.before.factor.sum(axis=0) + member.after.factor.sum(axis=0) + member.bonding.plane.bottom
    return [
        Failure("the composite would fail as soon as its face is unloaded", spent & member.composite.present),
        Failure("no plane of strain is in equilibrium with the forces", np.isnan(factors)),
    ]

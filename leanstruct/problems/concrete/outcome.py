"""The responses, findings and remarks that both design codes report."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.dimensions import LENGTH, MOMENT, STRESS
from leanstruct.core.evaluation import Check, Failure, Remark, Response, State
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.mechanics.deformation.section import Plane, Section
from leanstruct.mechanics.population import layer
from leanstruct.objectives.composite import AREA_RESPONSE, LAYERS_RESPONSE
from leanstruct.objectives.material import COST_RESPONSE
from leanstruct.problems.concrete.member import Member, bar_offsets, over_bars
from leanstruct.problems.section import FACES

FACE_LABEL = Text("Bonded face", "Усиливаемая грань")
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
    Response("initial_strain", Text("Strain of the face at bonding", "Начальная деформация грани")),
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
    plane, before = limit.plane, layer(member.before.factor, member.governing)
    shortening = greatest_shortening(section, plane)
    pull = composite_stress(section, plane)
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


def greatest_shortening(section: Section, plane: Plane) -> Array:
    return np.maximum(-np.minimum(plane.bottom, plane.at(section.depth)), 0)


def composite_stress(section: Section, plane: Plane) -> Array:
    sheet = section.composite
    return np.zeros(1) if sheet is None else sheet.stress(plane.at(sheet.height)) * (sheet.area > 0)


def strength_check(member: Member, source: Text) -> Check:
    return Check("strength", Text("Strength", "Прочность"), source, 1 / member.after.factor.min(axis=0))


def combination_names(values: Values) -> list[Text]:
    rows = enumerate(values.rows("forces.design"), 1)
    return [Text(row.option("name") if "name" in row else str(number)) for number, row in rows]


def common_states(values: Values, member: Member) -> list[State]:
    names = {str(number): name for number, name in enumerate(combination_names(values), 1)}
    return [
        State("face", FACE_LABEL, FACES, member.composite.top.astype(np.intp)),
        State("combination", Text("Governing combination", "Определяющее сочетание"), names, member.governing),
    ]


def common_failures(member: Member) -> list[Failure]:
    spent = member.bonding.initial_strain + member.composite_strength / member.composite.product["modulus"] <= 0
    factors = member.before.factor.sum(axis=0) + member.after.factor.sum(axis=0) + member.bonding.plane.bottom
    return [
        Failure("the composite would fail as soon as its face is unloaded", spent & member.composite.present),
        Failure("no plane of strain is in equilibrium with the forces", np.isnan(factors)),
    ]


def common_remarks(member: Member) -> Iterator[Remark]:
    composite, section, moments = member.composite, member.section, member.combinations.moment
    for top, (en, ru) in ((False, ("bottom", "нижнюю")), (True, ("top", "верхнюю"))):
        stretching = (moments < 0) if top else (moments > 0)
        short = (stretching & (member.after.factor < 1)).any(axis=0) & (composite.top != top)
        yield Remark(_OTHER_FACE.format(face=Text(en, ru)), short)
        barless = reduce(np.minimum, bar_offsets(section, np.array([top]))) > section.depth / 2
        yield Remark(_NO_BARS.format(face=Text(en, ru)), barless & stretching.any(axis=0))
    slack = (composite_stress(section, member.after.plane) == 0).all(axis=0)
    yield Remark(_SLACK, slack & composite.present)
    yield Remark(_SLIVER, member.after.factor.min(axis=0) < member.before.factor.min(axis=0) * (1 - 1e-9))


def unfactored(member: Member, service_moment: Array) -> Remark:
    greatest = (np.sign(service_moment) * member.combinations.moment).max(axis=0)
    return Remark(_UNFACTORED, greatest < np.abs(service_moment))


_UNFACTORED = Text(
    "No design moment reaches the service moment. The design forces must be factored, and cover its sign.",
    "Ни один расчётный момент не достигает нормативного. Расчётные усилия задают с коэффициентами и с тем же знаком.",
)
_OTHER_FACE = Text(
    "A combination that stretches the {face} face fails, and that face has no composite. "
    "Design it in a study of its own, with composite.face.",
    "Не проходит сочетание, растягивающее {face} грань, а композита на ней нет. "
    "Рассчитайте её отдельно, задав composite.face.",
)
_NO_BARS = Text(
    "A design moment stretches the {face} face, and that half of the section has no bars. Check the sign of M.",
    "Расчётный момент растягивает {face} грань, а в этой половине сечения нет арматуры. Проверьте знак M.",
)
_SLACK = Text(
    "The composite carries nothing: no combination stretches its face beyond the strain at bonding.",
    "Композит не работает: ни одно сочетание не растягивает его грань сверх начальной деформации.",
)
_SLIVER = Text(
    "So little composite lowers the capacity: it reaches its strain limit before the bare section would fail.",
    "Столь малое усиление снижает несущую способность: композит достигает предельной деформации раньше, "
    "чем разрушилось бы неусиленное сечение.",
)

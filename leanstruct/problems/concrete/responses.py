"""The responses of the section itself. Each limit state adds its own."""

from leanstruct.core import Array, Response, Text
from leanstruct.core.dimensions import LENGTH, STRESS
from leanstruct.objectives.composite import AREA_RESPONSE, LAYERS_RESPONSE
from leanstruct.objectives.material import COST_RESPONSE
from leanstruct.problems.concrete.analysis import StrengthenedSection
from leanstruct.problems.concrete.inputs import INITIAL_STRAIN

SERVICE_STEEL_STRESS = Response(
    "service_steel_stress", Text("Stress of the bars in service", "Напряжение в арматуре при эксплуатации"), STRESS
)
EXISTING_LOAD_FACTOR = Response("existing_load_factor", Text("Load factor at bonding", "Запас прочности при наклейке"))
RESPONSES = (
    AREA_RESPONSE,
    COST_RESPONSE,
    LAYERS_RESPONSE,
    Response("composite_width", Text("Width of all strips", "Общая ширина полос"), LENGTH),
    Response(
        "composite_strength", Text("Design strength of the composite", "Расчётное сопротивление композита"), STRESS
    ),
    EXISTING_LOAD_FACTOR,
    Response("initial_strain", INITIAL_STRAIN),
)


def respond(section: StrengthenedSection) -> dict[str, Array]:
    composite = section.composite
    return {
        "composite_area": composite.area,
        **({} if composite.cost is None else {"cost": composite.cost}),
        "layers": composite.layers * composite.present,
        "composite_width": composite.width * composite.present,
        "composite_strength": section.composite_strength,
        "existing_load_factor": section.bonding.factor,
        "initial_strain": section.bonding.initial_strain,
    }

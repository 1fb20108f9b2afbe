"""The responses of the section itself. Each limit state adds its own."""

from dataclasses import replace

from leanstruct.core import Array, Response, Text
from leanstruct.core.dimensions import COUNT, LENGTH, STRESS
from leanstruct.objectives.composite import AREA_RESPONSE, LAYERS_RESPONSE, VOLUME_RESPONSE
from leanstruct.objectives.material import COST_RESPONSE
from leanstruct.problems.concrete.analysis import StrengthenedSection
from leanstruct.problems.concrete.inputs import INITIAL_STRAIN

SERVICE_STEEL_STRESS = Response(
    "service_steel_stress", Text("Stress of the bars in service", "Напряжение в арматуре при эксплуатации"), STRESS
)
EXISTING_LOAD_FACTOR = Response(
    "existing_load_factor", Text("Capacity over load at bonding", "Несущая способность / нагрузка при наклейке")
)
_OF_THE_STRIPS = (
    *(f"composite.{key}" for key in ("layers", "width", "strips", "face", "initial_strain")),
    *("composite_area", "layers", "composite_width", "composite_strength", "initial_strain", "face"),
    *("composite_strain", "composite_stress", "composite_moment", "service_composite_stress", "capacity_ratio"),
    "existing_load_factor",
)
GROOVES = Response(
    "grooves",
    Text("Grooves cut", "Нарезано пазов"),
    COUNT,
    amount_of=("grooves", *(f"composite.{key}" for key in ("count", "offset", "cover", "cutting"))),
)
_ON_THE_SURFACE = ("layers", "composite_width", *(f"composite.{key}" for key in ("layers", "width", "strips")))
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
    on_surface = composite.present & (not composite.in_grooves)
    return {
        "composite_area": composite.area,
        **({} if composite.cost is None else {"cost": composite.cost}),
        "layers": composite.layers * on_surface,
        "composite_width": composite.width * on_surface,
        "composite_strength": section.composite_strength,
        "existing_load_factor": section.bonding.factor,
        "initial_strain": section.bonding.initial_strain,
    }


def as_amount(response: Response, wrapped: bool, grooved: bool = False) -> Response:
    """With what a bare section leaves out of its reports. Wraps may be of the product that `[composite]` describes.

    In a study that may be `grooved`, a design with grooves leaves out the layers and the width.
    """
    described = {
        AREA_RESPONSE.name: (*_OF_THE_STRIPS, "composite.product" if wrapped else "composite"),
        VOLUME_RESPONSE.name: ("composite", VOLUME_RESPONSE.name),
        "composite_width": _ON_THE_SURFACE if grooved else (),
    }
    return replace(response, amount_of=described.get(response.name, response.amount_of))

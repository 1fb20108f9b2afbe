"""The responses of `sandwich-rod`."""

from leanstruct.core import Array, Response, Text, Values
from leanstruct.core.dimensions import LENGTH, SHARE, STRESS
from leanstruct.objectives.material import COST_RESPONSE, MASS_RESPONSE, cost
from leanstruct.problems.sandwich.analysis import RodAnalysis
from leanstruct.problems.sandwich.inputs import LAYERS
from leanstruct.problems.sandwich.reading import by_layer, layers_with

OF_LAYER = {
    "top": Text("the top face", "верхнего слоя"),
    "core": Text("the core", "заполнителя"),
    "bottom": Text("the bottom face", "нижнего слоя"),
}
STRAIN = Text("Strain intensity of {layer}", "Интенсивность деформаций {layer}")
DEFLECTION = Response("deflection", Text("Largest deflection", "Наибольший прогиб"), LENGTH, headline=True)
LAST_DEFLECTION = Response(
    "last_deflection", Text("Deflection in the last half-cycle", "Прогиб в последнем полуцикле"), LENGTH
)
ELASTIC_DEFLECTION = Response("elastic_deflection", Text("Deflection if elastic", "Прогиб упругого стержня"), LENGTH)
CORE_SHEAR = Response("core_shear", Text("Shear stress in the core", "Касательное напряжение в заполнителе"), STRESS)
LIFE = Response("life", Text("Life in half-cycles", "Долговечность в полуциклах"), headline=True)
DAMAGE = Response("damage", Text("Damage after the last half-cycle", "Повреждённость после последнего полуцикла"))
MESH_ERROR = Response("mesh_error", Text("Estimated error of the mesh", "Оценка погрешности сетки"), SHARE)

RESPONSES = (
    MASS_RESPONSE,
    COST_RESPONSE,
    Response("depth", Text("Overall depth", "Полная высота"), LENGTH),
    DEFLECTION,
    LAST_DEFLECTION,
    ELASTIC_DEFLECTION,
    *(Response(f"{layer}_strain", STRAIN.format(layer=name), SHARE) for layer, name in OF_LAYER.items()),
    CORE_SHEAR,
    LIFE,
    DAMAGE,
    MESH_ERROR,
)


def applicable(values: Values) -> list[Response]:
    """Cost needs a price for every layer; life and damage need a damage law for some layer."""
    lacking = [] if len(layers_with(values, "price")) == len(LAYERS) else [COST_RESPONSE]
    lacking += [] if layers_with(values, "damage") else [LIFE, DAMAGE]
    return [response for response in RESPONSES if response not in lacking]


def respond(values: Values, analysis: RodAnalysis) -> dict[str, Array]:
    history, peaks = analysis.history, analysis.history.peaks
    numbers = {
        "mass": analysis.masses.sum(axis=1),
        "cost": cost(zip(analysis.masses.T, by_layer(values, "price").T, strict=True)),
        "depth": analysis.programme.rod.section.thickness.sum(axis=1),
        "deflection": peaks.deflection,
        "last_deflection": history.last_deflection,
        "elastic_deflection": history.elastic_deflection,
        **{f"{layer}_strain": strain for layer, strain in zip(LAYERS, peaks.strain.T, strict=True)},
        "core_shear": peaks.core_shear,
        "life": history.life,
        "damage": history.damage.max(axis=1),
        "mesh_error": history.mesh_error,
    }
    return {response.name: numbers[response.name] for response in applicable(values)}

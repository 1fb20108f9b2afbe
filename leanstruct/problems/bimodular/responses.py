"""What is reported of a bimodular beam."""

from collections.abc import Iterator, Sequence

import numpy as np

from leanstruct.constraints.strength import CRITERIA, Criterion
from leanstruct.core import Array, Check, Response, Text, Values
from leanstruct.core.dimensions import BENDING_STIFFNESS, FORCE, LENGTH, MASS, MOMENT, SPAN, STRESS
from leanstruct.mechanics.bimodular import HOGGING, SAGGING
from leanstruct.objectives.material import COST_RESPONSE, MASS_RESPONSE, cost
from leanstruct.problems.bimodular.analysis import BeamAnalysis
from leanstruct.problems.bimodular.reading import read_filler, unpriced


def _of_criterion(criterion: Criterion) -> Iterator[Response]:
    use = Text("{name}: utilisation", "{name}: использование")
    position = Text("{name}: critical position", "{name}: x опасной точки")
    height = Text("{name}: critical height", "{name}: y опасной точки")
    yield Response(f"utilization_{criterion.key}", use.format(name=criterion.label))
    yield Response(f"critical_position_{criterion.key}", position.format(name=criterion.label), SPAN)
    yield Response(f"critical_height_{criterion.key}", height.format(name=criterion.label), LENGTH)


RESPONSES = (
    MASS_RESPONSE,
    Response("filler_mass", Text("Mass of the filler", "Масса заполнителя"), MASS),
    Response("steel_mass", Text("Mass of the bars", "Масса арматуры"), MASS, headline=True),
    COST_RESPONSE,
    Response(
        "deflection", Text("Largest deflection from bending", "Наибольший прогиб от изгиба"), LENGTH, headline=True
    ),
    Response("shear_deflection", Text("Deflection added by shear", "Приращение прогиба от сдвига"), LENGTH),
    Response(
        "total_deflection",
        Text("Largest deflection with shear", "Наибольший прогиб с учётом сдвига"),
        LENGTH,
        headline=True,
    ),
    Response("utilization", Text("Utilisation of strength", "Коэффициент использования прочности"), headline=True),
    Response("deflection_position", Text("Position of the largest deflection", "Координата наибольшего прогиба"), SPAN),
    Response("bending_stiffness", Text("Stiffness in sagging", "Жёсткость при M > 0"), BENDING_STIFFNESS),
    Response("bending_stiffness_hogging", Text("Stiffness in hogging", "Жёсткость при M < 0"), BENDING_STIFFNESS),
    Response("neutral_axis", Text("Height of the neutral axis in sagging", "Высота нейтральной оси при M > 0"), LENGTH),
    Response("moment_sagging", Text("Largest sagging moment", "Наибольший положительный момент"), MOMENT),
    Response("moment_hogging", Text("Largest hogging moment", "Наибольший отрицательный момент (по модулю)"), MOMENT),
    Response("shear", Text("Largest shear force", "Наибольшая поперечная сила"), FORCE),
    Response("bar_stress", Text("Largest stress in the bars", "Наибольшее напряжение в арматуре"), STRESS),
    *(response for criterion in CRITERIA.values() for response in _of_criterion(criterion)),
)


def respond(values: Values, analysis: BeamAnalysis, strength_checks: Sequence[Check]) -> dict[str, Array]:
    steel_mass = sum(analysis.bar_masses, np.zeros(1))
    responses = {
        "mass": analysis.filler_mass + steel_mass,
        "filler_mass": analysis.filler_mass,
        "steel_mass": steel_mass,
        "deflection": analysis.deflection.largest,
        "shear_deflection": analysis.total_deflection.largest - analysis.deflection.largest,
        "total_deflection": analysis.total_deflection.largest,
        "utilization": np.max([check.utilization for check in strength_checks], axis=0),
        "deflection_position": analysis.deflection.position,
        "bending_stiffness": analysis.section.stiffness[SAGGING],
        "bending_stiffness_hogging": analysis.section.stiffness[HOGGING],
        "neutral_axis": analysis.section.axis[SAGGING],
        "moment_sagging": analysis.bending.extremes[SAGGING],
        "moment_hogging": analysis.bending.extremes[HOGGING],
        "shear": analysis.bending.largest_shear(),
        "bar_stress": analysis.bar_stress,
    }
    for name, point in analysis.critical.items():
        key = CRITERIA[name].key
        responses[f"utilization_{key}"] = point.utilization
        responses[f"critical_position_{key}"] = point.position
        responses[f"critical_height_{key}"] = point.height
    if not unpriced(values):
        steel = zip(analysis.bar_masses, (row["price"] for row in values.rows("bars")), strict=True)
        responses["cost"] = cost([(analysis.volume, read_filler(values)["price"]), *steel])
    return {response.name: responses[response.name] for response in RESPONSES if response.name in responses}

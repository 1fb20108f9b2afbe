"""Charts of one rod's history, from the half-cycles that its evaluation solved."""

from collections.abc import Callable, Iterator

import numpy as np

from leanstruct.core import Array, Text
from leanstruct.core.dimensions import LENGTH, SHARE, SPAN, STRESS
from leanstruct.core.figures import Axis, Chart, Curve, Field, Ink
from leanstruct.mechanics.sandwich.cycles import HalfCycle
from leanstruct.mechanics.sandwich.fibres import intensity
from leanstruct.mechanics.sandwich.material import CORE
from leanstruct.mechanics.sandwich.section import GRADED_FIBRES, SHEAR, build_section
from leanstruct.mechanics.sandwich.worst import Point, damage_growth, path_of
from leanstruct.problems.sandwich.analysis import RodAnalysis

_ALONG = Axis(Text("x"), SPAN)
_HALF_CYCLE = Text("half-cycle {k:.0f}", "полуцикл {k:.0f}")


def required_cycles(analysis: RodAnalysis) -> list[HalfCycle]:
    return [cycle for cycle in analysis.history.solved if cycle.k[0] <= analysis.programme.half_cycles[0]]


def _name(cycle: HalfCycle) -> Text:
    return _HALF_CYCLE.format(k=cycle.k[0])


def shapes(analysis: RodAnalysis) -> Iterator[Chart]:
    """w and ψ along the rod: if it stayed elastic, and in the first and the last half-cycle."""
    rod, (first, *later) = analysis.programme.rod, required_cycles(analysis)
    states: list[tuple[Text, Array, Ink]] = [
        (Text("elastic", "упругий расчёт"), first.elastic, "guide"),
        (_name(first), first.state.strains, "result"),
    ]
    if later:
        states.append((_name(later[-1]), later[-1].state.strains, "compare"))

    x = np.append(rod.mesh.x, rod.length - rod.mesh.x[0, ::-1]) if rod.halved else rod.mesh.x[0]

    def curves(quantity: Callable[[Array], Array], sign: int = 1) -> list[Curve]:
        return [Curve(label, x, rod.whole(quantity(strains)[0], sign), ink) for label, strains, ink in states]

    yield Chart(Text("Deflection", "Прогиб"), _ALONG, Axis(Text("w"), LENGTH, reversed=True), curves(rod.deflection))
    if rod.section.thickness[0, CORE] > 0:
        title = Text("Shear of the core", "Сдвиг в заполнителе")
        yield Chart(title, _ALONG, Axis(Text("ψ"), SHARE), curves(lambda strains: strains[:, SHEAR], -1))


def plastic_zones(analysis: RodAnalysis, cycle: HalfCycle) -> Chart:
    rod = analysis.programme.rod
    section = build_section(rod.section.width, rod.section.thickness, rod.section.materials, GRADED_FIBRES)
    present = section.thickness[0] > 0
    ratio = (intensity(section, cycle.solution.state.strains) / cycle.yields)[0, present]
    z = section.z[0, present]
    lower_edges = np.concatenate([(z[:, 1:] + z[:, :-1]) / 2, z[:, -1:]], axis=1)
    field = Field(
        Text("ε_u/ε_y") if cycle.k[0] == 1 else Text("Δε_u/(α_k·ε_y)"),
        np.append(0, np.cumsum(rod.whole(rod.mesh.weights[0]))),
        -np.append(z[0, 0], lower_edges)[::-1],
        rod.whole(ratio.reshape(-1, ratio.shape[-1])[::-1]),
        limit=1.0,
    )
    title = Text("Plastic zones, {cycle}", "Зоны пластичности, {cycle}").format(cycle=_name(cycle))
    height = Axis(Text("Above the middle of the core", "От середины заполнителя"), LENGTH)
    return Chart(title, _ALONG, height, field=field, wide=True, name="plastic_zones")


def loop(analysis: RodAnalysis, point: Point) -> Chart:
    """The first three half-cycles, and the last."""
    section, cycles = analysis.programme.rod.section, required_cycles(analysis)
    strain, stress = np.concatenate([path_of(section, cycle, point) for cycle in cycles[:3]], axis=1)
    early = Text("half-cycles 1 to {k}", "полуциклы 1–{k}").format(k=len(cycles[:3]))
    curves = [Curve(early if len(cycles) > 1 else _name(cycles[0]), strain, stress)]
    if len(cycles) > 3:
        strain, stress = path_of(section, cycles[-1], point)
        curves.append(Curve(_name(cycles[-1]), strain, stress, "compare"))
    x, y = ("γ", "τ") if point.sheared else ("ε", "σ")
    title = Text("Stress and strain at the worst point", "Диаграмма деформирования в опасной точке")
    return Chart(title, Axis(Text(x), SHARE), Axis(Text(y), STRESS), curves)


def damage_chart(analysis: RodAnalysis, point: Point) -> Chart:
    numbers, levels = damage_growth(analysis.programme, analysis.history, point)
    required = Curve(
        Text("required", "требуется"),
        np.repeat(analysis.programme.half_cycles, 2),
        np.array([0, levels.max()]),
        "limit",
    )
    curves = [Curve(Text("damage", "повреждённость"), numbers, levels), required]
    axis = Axis(Text("Half-cycle", "Полуцикл"), logarithmic=bool(numbers[-1] > 30 * required.x[0]))
    return Chart(
        Text("Growth of damage at the worst point", "Рост повреждённости в опасной точке"),
        axis,
        Axis(Text("η")),
        curves,
    )

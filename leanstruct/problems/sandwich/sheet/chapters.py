"""The calculation sheet of one rod."""

from collections.abc import Iterator

from leanstruct.constraints.tipping import tipping_chapter
from leanstruct.core import Text, Values
from leanstruct.core import dimensions as dim
from leanstruct.core.calculation import Calculation, Chapter, Grid, Item, Step, Term
from leanstruct.mechanics.sandwich.cycles import HalfCycle
from leanstruct.mechanics.sandwich.material import CORE
from leanstruct.mechanics.sandwich.peaks import peak_deflection, peak_strain
from leanstruct.mechanics.sandwich.rod import boundary_layer
from leanstruct.mechanics.sandwich.section import CURVATURE, SHEAR, STRETCH
from leanstruct.mechanics.sandwich.worst import Point, worst_point
from leanstruct.objectives.material import MASS_RESPONSE
from leanstruct.problems.sandwich import responses
from leanstruct.problems.sandwich.analysis import RodAnalysis
from leanstruct.problems.sandwich.checks import own_bending_stiffness
from leanstruct.problems.sandwich.inputs import LAYERS
from leanstruct.problems.sandwich.reading import material_of
from leanstruct.problems.sandwich.sheet import charts
from leanstruct.problems.sandwich.sheet.assumptions import NOT_CHECKED, assumptions
from leanstruct.problems.sandwich.sheet.checks import check_steps
from leanstruct.problems.sandwich.sheet.drawings import cross_section, elevation

_FIRST_ROWS, _MOST_ROWS = 4, 14
_WORST = Text(
    "The worst point lies in {layer}. The table gives its factor α_k on the yield strain, and its range of stress "
    "intensity over the yield stress, S.",
    "Опасная точка находится в пределах {layer}. В таблице для неё даны коэффициент α_k при пределе текучести и размах "
    "интенсивности напряжений S в долях предела текучести.",
)


def calculation(values: Values, analysis: RodAnalysis) -> Calculation:
    point = worst_point(analysis.programme, analysis.history)
    chapters = [
        Chapter(Text("The rod", "Стержень"), list(_rod(values, analysis))),
        Chapter(Text("Elastic solution", "Упругий расчёт"), list(_elastic(analysis))),
        Chapter(Text("Half-cycles", "Полуциклы нагружения"), list(_half_cycles(analysis, point))),
        Chapter(Text("Conditions of the checks", "Условия проверок"), list(check_steps(values, analysis))),
        tipping_chapter(analysis.tipping, own_bending_stiffness(analysis.programme.rod.section)),
    ]
    return Calculation(list(assumptions(values, analysis.programme.rod.elements)), NOT_CHECKED, chapters)


def _rod(values: Values, analysis: RodAnalysis) -> Iterator[Item]:
    section = analysis.programme.rod.section
    yield from (elevation(values), cross_section(values))
    terms = [Term("b", section.width, dim.LENGTH), Term("l", values["rod.length"], dim.SPAN)]
    moduli = {}
    for index, (layer, mark) in enumerate(zip(LAYERS, "1c2", strict=True)):
        material, name = material_of(values, layer), values.option(f"{layer}.material")
        terms += [
            Term(f"ρ_{mark}", material["density"], dim.DENSITY),
            Term(f"h_{mark}", section.thickness[:, index], dim.LENGTH),
        ]
        moduli[name] = Step(
            Text("Young's modulus of {name}", "Модуль упругости: {name}").format(name=name),
            Term("E", section.materials.young[:, index], dim.STRESS),
            "9·K·G/(3·K + G)",
            [Term("K", material["bulk_modulus"], dim.STRESS), Term("G", material["shear_modulus"], dim.STRESS)],
        )
    yield from moduli.values()
    yield Step(
        MASS_RESPONSE.label,
        Term("m", analysis.masses.sum(axis=1), dim.MASS),
        "b·l·(ρ_1·h_1 + ρ_c·h_c + ρ_2·h_2)",
        terms,
    )


def _elastic(analysis: RodAnalysis) -> Iterator[Item]:
    section = analysis.programme.rod.section
    stiffness = section.elastic[0]
    layers = [Term("b", section.width, dim.LENGTH)]
    for index, mark in enumerate("1c2"):
        layers.append(Term(f"E_{mark}", section.materials.young[:, index], dim.STRESS))
        layers.append(Term(f"h_{mark}", section.thickness[:, index], dim.LENGTH))
    axial = Term("B", stiffness[STRETCH, STRETCH], dim.AXIAL_STIFFNESS)
    yield Step(Text("Axial stiffness", "Жёсткость при растяжении"), axial, "b·(E_1·h_1 + E_c·h_c + E_2·h_2)", layers)
    yield Step(
        Text("Bending stiffness about the middle of the core", "Изгибная жёсткость относительно середины заполнителя"),
        Term("D", stiffness[CURVATURE, CURVATURE], dim.BENDING_STIFFNESS),
        "b·(E_c·h_c³ + E_1·h_1·(h_1² + 3·(h_c + h_1)²) + E_2·h_2·(h_2² + 3·(h_c + h_2)²))/12",
        layers,
    )
    if stiffness[SHEAR, SHEAR] > 0:
        terms = [
            Term("G_c", section.materials.shear_modulus[:, CORE], dim.STRESS),
            Term("b", section.width, dim.LENGTH),
            Term("h_c", section.thickness[:, CORE], dim.LENGTH),
        ]
        shear = Term("C_s", stiffness[SHEAR, SHEAR], dim.AXIAL_STIFFNESS)
        yield Step(Text("Shear stiffness of the core", "Сдвиговая жёсткость заполнителя"), shear, "G_c·b·h_c", terms)
        layer = Text("Length of the boundary layer at a diaphragm", "Длина краевого эффекта у диафрагмы")
        yield Step(layer, Term("λ", boundary_layer(section), dim.LENGTH))
    yield Step(responses.ELASTIC_DEFLECTION.label, Term("w_el", analysis.history.elastic_deflection, dim.LENGTH))


def _half_cycles(analysis: RodAnalysis, point: Point) -> Iterator[Item]:
    rod, history, cycles = analysis.programme.rod, analysis.history, charts.required_cycles(analysis)
    yield _WORST.format(layer=list(responses.OF_LAYER.values())[point.layer])
    yield Step(
        Text("The worst point, from the start", "Опасная точка, от левого торца"),
        Term("x", rod.mesh.x[:, point.place], dim.LENGTH),
    )
    height = Term("y", -rod.section.z[:, point.layer, point.fibre], dim.LENGTH)
    yield Step(
        Text("The worst point, above the middle of the core", "Опасная точка, выше середины заполнителя"), height
    )
    header = [Text("k"), Text("α_k"), Text("S"), Text("|w|"), Text("ε_{u,1}"), Text("ε_{u,c}"), Text("ε_{u,2}")]
    header += [] if analysis.programme.damage is None else [Text("η")]
    title = Text("Peaks at the end of some half-cycles", "Наибольшие значения в конце отдельных полуциклов")
    yield Grid(title, header, [_row(analysis, cycle, point) for cycle in _tabulated(cycles)])
    yield Step(responses.DEFLECTION.label, Term("w", history.peaks.deflection, dim.LENGTH))
    if len(cycles) > 1:
        yield Step(responses.LAST_DEFLECTION.label, Term("w_N", history.last_deflection, dim.LENGTH))
    yield Step(responses.MESH_ERROR.label, Term("δ", history.mesh_error, dim.SHARE))
    yield from charts.shapes(analysis)
    yield charts.loop(analysis, point)
    if analysis.programme.damage is not None:
        yield charts.damage_chart(analysis, point)
    yield charts.plastic_zones(analysis, cycles[0])
    if len(cycles) > 1:
        yield charts.plastic_zones(analysis, cycles[-1])


def _tabulated(cycles: list[HalfCycle]) -> list[HalfCycle]:
    """The first few, which change most, and an even choice of the rest that ends with the last."""
    first, rest = cycles[:_FIRST_ROWS], cycles[_FIRST_ROWS:]
    stride = len(rest) // (_MOST_ROWS - _FIRST_ROWS) + 1
    return first + rest[::-stride][::-1]


def _row(analysis: RodAnalysis, cycle: HalfCycle, point: Point) -> list[Term]:
    rod, damage, strains = analysis.programme.rod, analysis.programme.damage, cycle.state.strains
    return [
        Term("k", cycle.k, dim.COUNT),
        Term("α_k", point.of(cycle.yields) / rod.section.materials.yield_strain[:, point.layer]),
        Term("S", point.of(cycle.solution.stress_ratio)),
        Term("w", peak_deflection(rod, strains), dim.LENGTH),
        *(Term("ε_u", strain, dim.SHARE) for strain in peak_strain(rod, strains).T),
        *([] if damage is None else [Term("η", float(damage.level(cycle.consumed).max()))]),
    ]

"""The parts of the calculation sheet that both design codes share."""

from dataclasses import replace
from typing import Any, Literal

import numpy as np

from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Calculation, Chapter, Grid, Step, Term
from leanstruct.core.dimensions import AREA, COUNT, FORCE, LENGTH, MODULUS, MOMENT, SHARE, STRESS
from leanstruct.mechanics.deformation.section import Plane, Section
from leanstruct.objectives.composite import AREA_RESPONSE
from leanstruct.problems.concrete.analysis import StrengthenedSection
from leanstruct.problems.concrete.design_code import ConcreteAnalysis, DesignCode
from leanstruct.problems.concrete.inputs import INITIAL_STRAIN
from leanstruct.problems.concrete.reading import read_rows
from leanstruct.problems.concrete.responses import EXISTING_LOAD_FACTOR
from leanstruct.problems.concrete.sheet import drawings
from leanstruct.problems.section import FACES

ASSUMPTIONS = (
    Text(
        "Plane sections stay plane. The bars and the composite do not slip, and bars displace no concrete.",
        "Сечения остаются плоскими. Арматура и композит не проскальзывают; арматура не вытесняет бетон.",
    ),
    Text(
        "N is positive in compression. M is positive when it stretches the bottom, and is taken about the centroid of "
        "the concrete outline. Strains and stresses are positive in tension. Heights y run from the bottom face.",
        "N положительна при сжатии. M положителен при растяжении нижней грани и взят относительно центра тяжести "
        "бетонного сечения. Деформации и напряжения положительны при растяжении. Высота y — от нижней грани.",
    ),
    Text(
        "The composite lies in its face and takes no compression. Its strain is that of the face less the strain at "
        "bonding. Concrete takes no tension once it has cracked.",
        "Композит расположен на грани и не работает на сжатие. Его деформация равна деформации грани за вычетом "
        "начальной. Бетон после образования трещин на растяжение не работает.",
    ),
)
NOT_CHECKED = {
    "cracks": Text("The width of cracks.", "Раскрытие трещин."),
    "shear": Text("Shear, torsion and punching.", "Поперечная сила, кручение и продавливание."),
    "anchorage": Text(
        "Anchorage, laps and peeling at the ends of the composite; anchorage of the bars.",
        "Анкеровка, нахлёст и отрыв композита на концах; анкеровка арматуры.",
    ),
    "fire": Text("Fire, and the temperature of the adhesive.", "Огнестойкость и температура клеевого слоя."),
    "deflection": Text("Deflection.", "Прогибы."),
    "fatigue": Text("Fatigue and seismic action.", "Выносливость и сейсмические воздействия."),
    "surface": Text("The pull-off strength of the concrete's surface.", "Прочность поверхности бетона на отрыв."),
}
"""What a member may need. The sheet lists those that no limit state of the run covers."""
COMPOSITE = Text("Composite", "Композит")
CONCRETE = Text("Concrete", "Бетон")
BONDING = Text("The section at bonding", "Сечение при наклейке")
_BLANK = Text("")


def calculation(values: Values, code: DesignCode[Any], analysis: ConcreteAnalysis) -> Calculation:
    section, checked = analysis.section, analysis.limit_states
    covered = {topic for state in checked for topic in state.covers}
    not_checked = [words for topic, words in NOT_CHECKED.items() if topic not in covered]
    not_checked += [words for state in checked for words in state.excludes]
    parts = [_section_chapter(values, section), *code.chapters(values, section)]
    parts += [chapter for state, part in checked.items() for chapter in state.chapters(values, section, part)]
    return Calculation((*ASSUMPTIONS, *code.assumptions), not_checked, parts)


def in_si(term: Term) -> Term:
    """For an empirical formula, which holds in MPa and mm only, whatever the units of the sheet."""
    kind = STRESS if term.dimension == MODULUS else term.dimension
    return replace(term, dimension=replace(kind, us=kind.si))


def overridden(table: Values, key: str) -> Literal["overridden"] | None:
    return "overridden" if key in table else None


def row_name(number: int) -> Text:
    return Text("Row {number}", "Ряд {number}").format(number=number)


def _section_chapter(values: Values, member: StrengthenedSection) -> Chapter:
    outline = member.bare.outline
    header = [
        _BLANK,
        Text("y"),
        Text("Area as built", "Проектная площадь"),
        Text("Corrosion", "Коррозия"),
        Text("Area A_s", "Площадь A_s"),
    ]
    rows: list[list[Text | Term]] = [
        [
            row_name(number),
            Term("", bars.height, LENGTH),
            Term("", bars.area, AREA),
            Term("", row["corrosion"], SHARE),
            Term("", area, AREA),
        ]
        for number, (row, bars, area) in enumerate(read_rows(values, outline), 1)
    ]
    centroid = Step(Text("Centroid of the outline", "Центр тяжести сечения"), Term("y_c", outline.centroid, LENGTH))
    items = (drawings.section_drawing(values), centroid, Grid(Text("Bars", "Арматура"), header, rows))
    return Chapter(Text("Section", "Сечение"), items)


def composite_items(member: StrengthenedSection) -> list[Text | Step]:
    composite = member.composite
    face = FACES["top" if composite.top.item() else "bottom"]
    placed = Text("Product: {name}. Bonded face: {face}.", "Материал: {name}. Усиливаемая грань: {face}.")
    terms = (*bond_terms(member), Term("b_f", composite.width, LENGTH))
    area = Step(AREA_RESPONSE.label, Term("A_f", composite.area, AREA), "n t_f b_f", terms)
    return [placed.format(name=composite.title, face=face), area]


def bond_terms(member: StrengthenedSection) -> tuple[Term, Term]:
    return Term("n", member.composite.layers, COUNT), Term("t_f", member.composite.product["thickness"], LENGTH)


def bonding_steps(values: Values, member: StrengthenedSection, symbol: str, source: Text) -> list[Step]:
    flag = overridden(values, "composite.initial_strain")
    return [
        Step(EXISTING_LOAD_FACTOR.label, Term("λ_0", member.bonding.factor), source=source),
        Step(INITIAL_STRAIN, Term(symbol, member.bonding.initial_strain), source=source, flag=flag),
    ]


def equilibrium_grid(title: Text, section: Section, plane: Plane) -> Grid:
    """Every force in the section, so that a checker can add them up."""

    def cells(name: Text, axial: Array, moment: Array, *others: Text | Term) -> list[Text | Term]:
        return [name, *others, Term("", np.round(axial, 3) + 0.0, FORCE), Term("", np.round(moment, 3) + 0.0, MOMENT)]

    def at(height: Array, stress: Array) -> tuple[Term, Term, Term]:
        return Term("", height, LENGTH), Term("", plane.at(height)), Term("", stress + 0.0, STRESS)

    faces = ((Text("Top face", "Верхняя грань"), section.depth), (Text("Bottom face", "Нижняя грань"), np.zeros(1)))
    rows: list[list[Text | Term]] = [
        [name, *at(y, section.concrete.stress(plane.at(y))), _BLANK, _BLANK] for name, y in faces
    ]
    concrete, total = section.concrete_forces(plane), section.forces(plane)
    rows.append(cells(CONCRETE, concrete.axial, concrete.moment, _BLANK, _BLANK, _BLANK))
    names = [*map(row_name, range(1, len(section.bars) + 1)), COMPOSITE]
    for name, part, arm in zip(names, section.layers, section.arms, strict=False):
        if part.area.item() > 0:
            stress = part.stress(plane.at(part.height))
            rows.append(cells(name, -stress * part.area, -stress * part.area * arm, *at(part.height, stress)))
    rows.append(cells(Text("Sum", "Сумма"), total.axial, total.moment, _BLANK, _BLANK, _BLANK))
    strain = Text("Strain of the section", "Деформация сечения")
    return Grid(title, [_BLANK, Text("y"), strain, Text("σ"), Text("N = −σA"), Text("M = N (y − y_c)")], rows)

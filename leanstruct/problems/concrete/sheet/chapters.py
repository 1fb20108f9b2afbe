"""The parts of the calculation sheet that both design codes share."""

from collections.abc import Iterator
from typing import Any, Literal

import numpy as np

from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Calculation, Cell, Chapter, Condition, Grid, Item, Step, Term
from leanstruct.core.dimensions import AREA, COUNT, FORCE, LENGTH, MOMENT, NUMBER, SHARE, Dimension
from leanstruct.mechanics.deformation.section import Forces, Section
from leanstruct.mechanics.outline import Outline
from leanstruct.objectives.composite import AREA_RESPONSE
from leanstruct.problems.concrete.analysis import StrengthenedSection
from leanstruct.problems.concrete.design_code import ConcreteAnalysis, DesignCode
from leanstruct.problems.concrete.inputs import FOR_THE_BILL, INITIAL_STRAIN
from leanstruct.problems.concrete.products.grooved import read_grooved
from leanstruct.problems.concrete.reading import Bars
from leanstruct.problems.concrete.sheet import drawings
from leanstruct.problems.concrete.sheet.equilibrium import items_under, method_words, row_name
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
        "The composite lies in its face, or at its own depth in a groove, and takes no compression. Its strain is that "
        "of the concrete there less the strain at bonding. Concrete takes no tension once it has cracked.",
        "Композит расположен на грани или на своей глубине в пазу и не работает на сжатие. Его деформация равна "
        "деформации бетона за вычетом начальной. Бетон после образования трещин на растяжение не работает.",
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
CHECKED_AGAINST = Text(
    "The values and formulas of the codes were checked against open-source programs and published examples, not "
    "against the codes' own text; clause numbers were not checked. A value that none of those confirmed is marked.",
    "Значения и формулы норм сверены с открытыми программами и опубликованными примерами, но не с самим текстом норм; "
    "номера пунктов не сверены. Значения, не подтверждённые и этими источниками, отмечены.",
)
BONDING = Text("The section at bonding", "Сечение при наклейке")
_BLANK = Text("")


def calculation(values: Values, code: DesignCode[Any], analysis: ConcreteAnalysis) -> Calculation:
    section, checked = analysis.section, analysis.limit_states
    covered = {topic for state in checked for topic in state.covers}
    not_checked = [words for topic, words in NOT_CHECKED.items() if topic not in covered]
    not_checked += [words for state in checked for words in state.excludes]
    parts = [section_chapter(section), *code.chapters(values, section)]
    parts += [chapter for state, part in checked.items() for chapter in state.chapters(values, section, part)]
    return Calculation(
        (*ASSUMPTIONS, *code.assumptions, CHECKED_AGAINST), not_checked, parts, incidental_inputs(values)
    )


def incidental_inputs(values: Values) -> list[str]:
    """Those that a checker has no use for: what only the bill reads, and prices and a flag that were not given."""
    products = (*values.rows("composite.products"), *values.rows("wraps.products"))
    widths = [row.path(key) for row in products for key in ("widths", *(spec.key for spec in FOR_THE_BILL))]
    paths = ("composite.labour", "composite.cutting", "composite.traffic")
    return [*widths, *(path for path in paths if path in values and not values.given(path))]


def overridden(table: Values, key: str) -> Literal["overridden"] | None:
    return "overridden" if key in table else None


def section_chapter(member: StrengthenedSection, explained: bool = True, column: float = 0.0) -> Chapter:
    """If `explained`, it says how to read the tables of equilibrium that follow."""
    drawing, outline = drawings.section_drawing(member.given, annotated=True, column=column), member.bare.outline
    items: list[Item] = [drawing, _centroid(outline), _bars_grid(member.given.bars)]
    return Chapter(Text("Section", "Сечение"), [*items, method_words(member.bare)] if explained else items)


def _centroid(outline: Outline) -> Step:
    label, centroid = Text("Centroid of the outline", "Центр тяжести сечения"), Term("y_c", outline.centroid, LENGTH)
    depth, (web, *flanges) = Term("h", outline.depth, LENGTH), outline.strips
    if not flanges:
        return Step(label, centroid, "h / 2", [depth])
    width, thickness = Term("b'_f", flanges[0].width, LENGTH), Term("h'_f", outline.depth - web.top, LENGTH)
    formula = "(b h² / 2 + (b'_f − b) h'_f (h − h'_f / 2)) / (b h + (b'_f − b) h'_f)"
    return Step(label, centroid, formula, [Term("b", web.width, LENGTH), depth, width, thickness])


def _bars_grid(rows_of_bars: Bars) -> Grid:
    def given(number: Array | None, dimension: Dimension) -> Cell:
        return Text("—") if number is None else Term("", number, dimension)

    rows: list[list[Cell]] = [
        [
            row_name(number),
            Term("", bars.height, LENGTH),
            given(bars.count, NUMBER),
            given(bars.diameter, LENGTH),
            Term("", bars.area, AREA),
            Term("", row["corrosion"], SHARE),
            Term("", area, AREA),
        ]
        for number, (row, bars, area) in enumerate(rows_of_bars, 1)
        if bars.area > 0
    ]
    header = [_BLANK, *map(Text, ("y", "n_s", "d", "A_0 = n_s π d²/4", "δ", "A_s = A_0 (1 − δ)"))]
    return Grid(
        Text("Bars, with the share δ lost to corrosion", "Арматура; δ — потеря площади от коррозии"), header, rows
    )


def composite_items(values: Values, member: StrengthenedSection) -> Iterator[Item]:
    composite = member.composite
    face = FACES["top" if composite.top.item() else "bottom"]
    placed = Text("Product: {name}. Bonded face: {face}.", "Материал: {name}. Усиливаемая грань: {face}.")
    yield placed.format(name=composite.title, face=face)
    if composite.in_grooves:
        factors = Term("m_f", composite.strips, NUMBER), Term("A_{f1}", read_grooved(composite.product).area, AREA)
        yield Step(AREA_RESPONSE.label, Term("A_f", composite.area, AREA), "m_f A_{f1}", factors)
        return
    width, each = Term("b_f", composite.width, LENGTH), Term("w_f", composite.strip_width, LENGTH)
    label = Text("Width of all strips", "Общая ширина полос")
    if composite.spacing is not None:
        terms = each, Term("b", values["section.width"], LENGTH), Term("s_f", composite.spacing, LENGTH)
        yield Step(label, width, "w_f b / s_f", terms)
    else:
        yield Step(label, width, "m_f w_f", (Term("m_f", composite.strips, COUNT), each))
    yield Step(AREA_RESPONSE.label, Term("A_f", composite.area, AREA), "n_f t_f b_f", (*bond_terms(member), width))


def bond_terms(member: StrengthenedSection) -> tuple[Term, Term]:
    return Term("n_f", member.composite.layers, COUNT), Term("t_f", member.composite.product["thickness"], LENGTH)


def bonding_items(
    values: Values, member: StrengthenedSection, section: Section, symbol: str, source: Text
) -> list[Item]:
    """`section` has the diagrams with which the strains were found."""
    title = Text("Equilibrium under the existing forces", "Равновесие при наклейке")
    items = items_under(title, section, member.bonding.plane, member.forces.existing)
    strain = Term(symbol, member.bonding.initial_strain)
    return [*items, Step(INITIAL_STRAIN, strain, source=source, flag=overridden(values, "composite.initial_strain"))]


def against_capacity(label: Text, check: str, forces: Forces, factor: Array, symbols: tuple[str, str]) -> Condition:
    """Forces against their multiple at the limit, as magnitudes. `symbols` are those of the moments."""
    if forces.moment.item() == 0 and forces.axial.item() != 0:
        symbols, size, dimension = (symbols[0].replace("M", "N"), symbols[1].replace("M", "N")), forces.axial, FORCE
    else:
        size, dimension = forces.moment, MOMENT
    demand, capacity = (f"|{symbol}|" if size < 0 else symbol for symbol in symbols)
    limit = np.abs(size) * factor if size.item() else factor
    return Condition(label, Term(demand, np.abs(size), dimension), Term(capacity, limit, dimension), check=check)

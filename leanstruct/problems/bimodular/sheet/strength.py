"""The chapters of the sheet on the strength of the filler and of the bars."""

from collections.abc import Iterator

import numpy as np

from leanstruct.constraints.strength import CRITERIA, Criterion, principal_stresses
from leanstruct.core import Text, Values
from leanstruct.core.calculation import Chapter, Condition, Grid, Item, Step, Term
from leanstruct.core.dimensions import BENDING_STIFFNESS, FORCE, LENGTH, MODULUS, MOMENT, SPAN, STRESS
from leanstruct.mechanics.bimodular import HOGGING, SAGGING
from leanstruct.problems.bimodular.analysis import BeamAnalysis
from leanstruct.problems.bimodular.reading import read_criteria, read_filler, read_strength
from leanstruct.problems.bimodular.sheet import charts
from leanstruct.problems.bimodular.sheet.sentences import UTILIZATION, governing_criterion, place

PAPER = Text("Kadomtseva and Beskopylny", "Кадомцева, Бескопыльный")
SENSES = {SAGGING: Text("sagging", "растянут низ"), HOGGING: Text("hogging", "растянут верх")}


def filler_chapter(values: Values, analysis: BeamAnalysis) -> Chapter:
    criterion = governing_criterion(values, analysis)
    lead = Text(
        "Each criterion is taken at its own critical point, found over the whole length and depth: x from the left "
        "end, y above the bottom face. The steps follow the governing one among those checked: {name}.",
        "Для каждого критерия найдена своя опасная точка по всей длине и высоте балки: x — от левого конца, "
        "y — от нижней грани. Ниже подробно показан определяющий из проверяемых: {name}.",
    ).format(name=criterion.label)
    items: list[Item] = [
        lead,
        _side_by_side(values, analysis),
        *_critical_steps(values, analysis, criterion),
        *(
            Condition(own.label, Term("u", analysis.critical[own.name].utilization), Term("", 1.0), check=own.key)
            for own in read_criteria(values)
        ),
        *charts.section_diagrams(analysis, analysis.critical[criterion.name]),
        charts.utilization_map(analysis, criterion, read_strength(read_filler(values))),
    ]
    return Chapter(Text("Strength of the filler", "Прочность заполнителя"), items)


def _side_by_side(values: Values, analysis: BeamAnalysis) -> Grid:
    checked = read_criteria(values)
    rows: list[list[Text | Term]] = [
        [
            CRITERIA[name].label,
            Text("yes", "да") if CRITERIA[name] in checked else Text("no", "нет"),
            Term("x", point.position, SPAN),
            Term("y", point.height, LENGTH),
            Term("σ", point.sigma, STRESS),
            Term("τ", point.tau, STRESS),
            Term("u", point.utilization),
        ]
        for name, point in analysis.critical.items()
    ]
    header = [Text("Criterion", "Критерий"), Text("Checked", "Проверяется"), *map(Text, "xyστu")]
    return Grid(Text("The six criteria", "Шесть критериев прочности"), header, rows)


def _critical_steps(values: Values, analysis: BeamAnalysis, criterion: Criterion) -> Iterator[Step]:
    point, section, filler = analysis.critical[criterion.name], analysis.section, read_filler(values)
    sense = point.sense.item()
    layer = point.layer.item(), sense, 0
    axis, height = Term("y_0", section.axis[sense], LENGTH), Term("y", point.height, LENGTH)
    z, stiffness = Term("z", point.z, LENGTH), Term("D", section.stiffness[sense], BENDING_STIFFNESS)
    moment, shear = Term("M", point.moment, MOMENT), Term("Q", np.abs(point.shear), FORCE)
    stretched = section.layers.zone[layer] > 0
    modulus = Term("E_t" if stretched else "E_c", section.layers.modulus[layer], MODULUS)
    first = Term("S", section.layers.first_moment(point.z)[layer], MOMENT)
    sigma, tau = Term("σ", point.sigma, STRESS), Term("τ", point.tau, STRESS)

    label = Text("Critical point, {place}", "Опасная точка, {place}")
    yield Step(label.format(place=place(analysis, criterion)), z, "y_0 − y", [axis, height])
    normal = f"M·{modulus.symbol}·z/D"
    yield Step(
        Text("Normal stress", "Нормальное напряжение"), sigma, normal, [moment, modulus, z, stiffness], source=PAPER
    )
    label = Text("First moment beyond the point, with the bars", "Статический момент отсечённой части, с арматурой")
    yield Step(label, first, "∫E·z dA")
    terms = [shear, first, stiffness, Term("b", section.layers.width[layer], LENGTH)]
    yield Step(Text("Shear stress", "Касательное напряжение"), tau, "Q·S/(D·b)", terms)

    formula = criterion.formula if stretched else criterion.compression_formula
    major, minor = (
        Term(*pair, STRESS) for pair in zip(("σ_1", "σ_3"), principal_stresses(point.sigma, point.tau), strict=True)
    )
    terms = [sigma, tau]
    if major.symbol in formula:
        label = Text("Principal stress", "Главное напряжение")
        yield Step(label, major, "σ/2 + √(σ²/4 + τ²)", terms)
        yield Step(label, minor, "σ/2 − √(σ²/4 + τ²)", terms)
        terms = [major, minor]
    material = (
        Term("R_t", filler["strength_tension"], STRESS),
        Term("R_c", filler["strength_compression"], STRESS),
        Term("μ", filler["poisson"]),
    )
    terms = [*terms, *(term for term in material if term.symbol in formula)]
    yield Step(UTILIZATION, Term("u", point.utilization), formula, terms, source=criterion.label)


def bar_chapters(values: Values, analysis: BeamAnalysis) -> Iterator[Chapter]:
    """One chapter, or none for a beam without bars."""
    steps, section = list[Item](), analysis.section
    rows = zip(values.rows("bars"), analysis.bars, analysis.bar_stresses, strict=True)
    for number, (row, bar, stresses) in enumerate(rows, 1):
        if bar.row.area.item() == 0:
            continue
        sense = int(stresses.argmax())
        stress = Term("σ_a", stresses[sense], STRESS)
        terms = [
            Term("M", analysis.bending.extremes[sense], MOMENT),
            Term("E_a", bar.modulus, MODULUS),
            Term("z_a", np.abs(section.axis[sense] - bar.row.height), LENGTH),
            Term("D", section.stiffness[sense], BENDING_STIFFNESS),
        ]
        label = Text("Stress at the axis of row {number}, {sense}", "Напряжение на оси ряда {number}, {sense}")
        steps.append(Step(label.format(number=number, sense=SENSES[sense]), stress, "M·E_a·z_a/D", terms))
        label = Text("Strength of row {number}", "Прочность ряда {number}").format(number=number)
        steps.append(Condition(label, stress, Term("R_a", row["strength"], STRESS), check="bars"))
    if steps:
        yield Chapter(Text("Strength of the bars", "Прочность арматуры"), steps)

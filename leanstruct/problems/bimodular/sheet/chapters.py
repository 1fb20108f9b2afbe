"""The calculation sheet of one beam: its assumptions, stiffness, forces and deflection."""

from collections.abc import Iterator

import numpy as np

from leanstruct.constraints.tipping import tipping_chapter
from leanstruct.core import Evaluation, Text, Values
from leanstruct.core import dimensions as dim
from leanstruct.core.calculation import Calculation, Chapter, Condition, Grid, Step, Term
from leanstruct.mechanics.bimodular import HOGGING, SAGGING
from leanstruct.problems.bimodular.analysis import BeamAnalysis
from leanstruct.problems.bimodular.checks import SHEAR_ALLOWANCE
from leanstruct.problems.bimodular.reading import read_filler
from leanstruct.problems.bimodular.sheet import charts, drawings
from leanstruct.problems.bimodular.sheet.equal_moduli import equal_moduli_chapter
from leanstruct.problems.bimodular.sheet.strength import PAPER, SENSES, bar_chapters, filler_chapter
from leanstruct.problems.spans import SUPPORT_KINDS

ASSUMPTIONS = (
    Text(
        "The filler is elastic and uncracked, with one modulus in tension and another in compression.",
        "Заполнитель работает упруго, без трещин; его модули упругости при растяжении и сжатии различны.",
    ),
    Text(
        "Sections stay plane. The bars are fully bonded, run the whole length and displace no filler.",
        "Справедлива гипотеза плоских сечений. Стержни не проскальзывают, идут по всей длине и не ослабляют сечение.",
    ),
    Text(
        "The shear stress is uniform across the width, and the first moment that gives it includes the bars.",
        "Касательные напряжения постоянны по ширине; статический момент отсечённой части включает арматуру.",
    ),
    Text(
        "The supports are rigid, hold both ways and prevent twisting. Shear deformation counts in the deflection only.",
        "Опоры жёсткие, работают в обе стороны и закреплены от закручивания. Сдвиг учтён только в прогибе.",
    ),
    Text(
        "All loads act together, as given. Loads and strengths are design values, for the deflection too.",
        "Все нагрузки действуют одновременно. Нагрузки и сопротивления — расчётные, в том числе для прогиба.",
    ),
)
NOT_CHECKED = (
    Text(
        "Local stresses at supports and under point loads, and shear between the web and the flanges' overhangs.",
        "Местные напряжения на опорах и под сосредоточенными нагрузками; срез свесов полок.",
    ),
    Text("Bond and anchorage of the bars.", "Сцепление и анкеровка стержней."),
    Text(
        "Torsion, creep, shrinkage, fatigue and fire.",
        "Кручение, ползучесть, усадка, выносливость, огнестойкость.",
    ),
    Text("Other arrangements of the loads.", "Другие варианты загружения."),
)


def calculation(values: Values, evaluation: Evaluation[BeamAnalysis]) -> Calculation:
    analysis = evaluation.working
    beam = [drawings.elevation(values, analysis), drawings.section_with_axes(values, analysis)]
    forces = [*_forces(evaluation), *charts.force_diagrams(analysis)]
    chapters = [
        Chapter(Text("The beam", "Расчётная схема"), [*beam, *_weight(values, evaluation)]),
        Chapter(Text("Stiffness", "Жёсткость сечения"), list(_stiffness(values, analysis))),
        Chapter(Text("Reactions and internal forces", "Опорные реакции и усилия"), forces),
        filler_chapter(values, analysis),
        *bar_chapters(values, analysis),
        Chapter(
            Text("Deflection", "Прогиб"),
            [*_deflection(values, evaluation), *_with_shear(values, evaluation), charts.deflection_diagram(analysis)],
        ),
        tipping_chapter(analysis.tipping, analysis.section.stiffness.max(axis=0)),
        equal_moduli_chapter(values, analysis),
    ]
    return Calculation(ASSUMPTIONS, NOT_CHECKED, chapters)


def _weight(values: Values, evaluation: Evaluation[BeamAnalysis]) -> Iterator[Step]:
    analysis = evaluation.working
    length, steel = (
        Term("L", values["beam.length"], dim.SPAN),
        Term("m_a", evaluation.responses["steel_mass"], dim.MASS),
    )
    area, density = Term("A", analysis.outline.area, dim.AREA), Term("ρ", read_filler(values)["density"], dim.DENSITY)
    mass = Term("m", evaluation.responses["mass"], dim.MASS)
    if analysis.bars:
        yield Step(Text("Mass of the bars", "Масса арматуры"), steel, "L·Σ ρ_a·A_s")
    yield Step(Text("Mass", "Масса балки"), mass, "ρ·A·L + m_a", [density, area, length, steel])
    if analysis.self_weight is not None:
        weight, factor = (
            Term("q_g", analysis.self_weight, dim.LINE_LOAD),
            Term("γ_f", values["beam.self_weight_factor"]),
        )
        yield Step(
            Text("Self-weight", "Собственный вес"),
            weight,
            "γ_f·m·g/L",
            [factor, mass, Term("g", dim.GRAVITY, dim.ACCELERATION), length],
        )


def _stiffness(values: Values, analysis: BeamAnalysis) -> Iterator[Step | Text]:
    section, filler = analysis.section, read_filler(values)
    tension = Term("E_t", filler["modulus_tension"], dim.MODULUS)
    compression = Term("E_c", filler["modulus_compression"], dim.MODULUS)
    yield Text(
        "The neutral axis, at y₀ above the bottom face, makes the first moment of the section zero when each part is "
        "weighted by its modulus. z is measured from it.",
        "Нейтральная ось, на высоте y₀ от нижней грани, найдена из условия равенства нулю статического момента "
        "сечения, взятого с модулями упругости. От неё отсчитывается z.",
    )
    for sense in (SAGGING, HOGGING):
        stretched = Term("I_t", section.tension_inertia[sense], dim.INERTIA)
        squeezed = Term("I_c", section.compression_inertia[sense], dim.INERTIA)
        steel = Term("D_a", section.bar_stiffness[sense], dim.BENDING_STIFFNESS)
        label = Text("Neutral axis, {sense}", "Нейтральная ось, {sense}").format(sense=SENSES[sense])
        yield Step(label, Term("y_0", section.axis[sense], dim.LENGTH))
        yield from _first_moments(analysis, sense, tension, compression)
        yield from _inertias(analysis, sense, stretched, squeezed)
        if analysis.bars:
            label = Text("Stiffness of the bars, {sense}", "Жёсткость арматуры, {sense}").format(sense=SENSES[sense])
            rows = [
                [
                    Term(f"E_{n}", bar.modulus, dim.MODULUS),
                    Term(f"A_{n}", bar.row.area, dim.AREA),
                    Term(f"z_{n}", section.axis[sense] - bar.row.height, dim.LENGTH),
                    Term(f"d_{n}", 2 * bar.row.radius, dim.LENGTH),
                ]
                for n, bar in enumerate(analysis.bars, 1)
            ]
            formula = " + ".join(f"E_{n}·A_{n}·(z_{n}² + d_{n}²/16)" for n in range(1, len(rows) + 1))
            yield Step(label, steel, formula, [term for row in rows for term in row])
        yield Step(
            Text("Stiffness, {sense}", "Жёсткость, {sense}").format(sense=SENSES[sense]),
            Term("D", section.stiffness[sense], dim.BENDING_STIFFNESS),
            "E_t·I_t + E_c·I_c + D_a",
            [tension, stretched, compression, squeezed, steel],
            source=PAPER,
        )


def _first_moments(analysis: BeamAnalysis, sense: int, tension: Term, compression: Term) -> Iterator[Step]:
    """The two sides of the condition for the neutral axis, which come out equal."""
    axis, down = analysis.section.axis[sense], 1 if sense == SAGGING else -1
    zones = (
        (
            Text(
                "Check: first moment of the zone in tension, with the bars",
                "Проверка: статический момент растянутой зоны с арматурой",
            ),
            tension,
            down,
        ),
        (Text("That of the zone in compression", "То же, сжатой зоны"), compression, -down),
    )
    for label, modulus, side in zones:
        distances = (np.maximum(side * (axis - np.array([s.bottom, s.top])), 0) for s in analysis.outline.strips)
        filler = sum(s.width * np.ptp(z**2) / 2 for s, z in zip(analysis.outline.strips, distances, strict=True))
        bars = sum(bar.modulus * bar.row.area * np.maximum(side * (axis - bar.row.height), 0) for bar in analysis.bars)
        terms = [modulus, Term("S", filler, dim.SECTION_MODULUS), Term("ES_a", bars, dim.MOMENT)]
        yield Step(label, Term("ES", modulus.value * filler + bars, dim.MOMENT), f"{modulus.symbol}·S + ES_a", terms)


def _inertias(analysis: BeamAnalysis, sense: int, stretched: Term, squeezed: Term) -> Iterator[Step]:
    """Yield the second moments of the two zones about the neutral axis, as sums over the outline's rectangles."""
    axis = analysis.section.axis[sense]
    zones = (
        (Text("Moment of inertia of the zone in tension", "Момент инерции растянутой зоны"), stretched),
        (Text("Moment of inertia of the zone in compression", "Момент инерции сжатой зоны"), squeezed),
    )
    for (label, result), side in zip(zones, (-1, 1) if sense == SAGGING else (1, -1), strict=True):
        parts: list[str] = []
        terms: list[Term] = []
        for strip in analysis.outline.strips[::side]:
            near, far = sorted(max((side * (y - axis)).item(), 0.0) for y in (strip.bottom, strip.top))
            if far > near:
                n = len(parts) + 1
                parts.append(f"b_{n}·(z_{n}³ − z_{n - 1}³)/3" if near else f"b_{n}·z_{n}³/3")
                terms += [Term(f"b_{n}", strip.width, dim.LENGTH), Term(f"z_{n}", far, dim.LENGTH)]
        yield Step(label, result, " + ".join(parts), terms)


def _forces(evaluation: Evaluation[BeamAnalysis]) -> Iterator[Step | Text | Grid]:
    analysis = evaluation.working
    supports, bending, responses = analysis.supports, analysis.bending, evaluation.responses
    redundants = supports.redundants.item()
    if redundants:
        yield Text(
            "The degree of static indeterminacy is {redundants}. The force method was repeated, with the stiffness "
            "that belongs to the moment's sign at each section, until the diagram settled (iterations: {iterations}).",
            "Степень статической неопределимости — {redundants}. Расчёт методом сил повторён до сходимости эпюры; "
            "жёсткость каждого сечения принята по знаку момента (итераций: {iterations}).",
        ).format(redundants=redundants, iterations=bending.iterations.item())
    rows: list[list[Text | Term]] = [
        [
            Term("x", supports.position[0, index], dim.SPAN),
            SUPPORT_KINDS["fixed" if supports.fixed[0, index] else "pinned"],
            Term("R", bending.forces[0, index], dim.FORCE),
            Term("M", bending.couples[0, index], dim.MOMENT) if supports.fixed[0, index] else Text("—"),
        ]
        for index in range(supports.count.item())
    ]
    force, couple = Text("Force, upwards", "Сила, вверх"), Text("Moment, clockwise", "Момент, по часовой стрелке")
    header = [Text("x"), Text("Support", "Опора"), force, *([couple] if supports.fixed.any() else [])]
    yield Grid(Text("Reactions", "Опорные реакции"), header, [row[: len(header)] for row in rows])
    for sense, symbol in ((SAGGING, "M_{max}"), (HOGGING, "M_{min}")):
        moment = analysis.bending.extremes[sense].item()
        if moment:
            label = Text("Largest moment, {sense}", "Наибольший момент, {sense}").format(sense=SENSES[sense])
            yield Step(label, Term(symbol, -moment if sense == HOGGING else moment, dim.MOMENT))
    yield Step(
        Text("Largest shear force", "Наибольшая поперечная сила"), Term("|Q|_{max}", responses["shear"], dim.FORCE)
    )


def _deflection(values: Values, evaluation: Evaluation[BeamAnalysis]) -> Iterator[Step | Condition]:
    analysis = evaluation.working
    used = {check.name: check.label for check in evaluation.checks}
    largest = Term("f", analysis.deflection.largest, dim.LENGTH)
    source = Text("Integration of w″ = −M/D", "Интегрирование уравнения w″ = −M/D")
    yield Step(Text("Largest deflection from bending", "Наибольший прогиб от изгиба"), largest, source=source)
    yield Step(Text("Its position", "Его координата"), Term("x", analysis.deflection.position, dim.SPAN))
    if "deflection" in used:
        limit = Term("f_u", values["beam.deflection_limit"], dim.LENGTH)
        yield Condition(used["deflection"], largest, limit, check="deflection")
    if "deflection_ratio" in used:
        ratio, least = Term("r", analysis.deflection.over_span), Term("n_u", values["beam.deflection_ratio"])
        overhang = Text("l of an overhang is twice its length", "Для консоли l — удвоенный вылет")
        yield Step(Text("Deflection over span", "Относительный прогиб"), ratio, "max(|w|/l)", source=overhang)
        allowed = Term("r_u", 1 / values["beam.deflection_ratio"])
        yield Step(Text("Its limit", "Предельное значение"), allowed, "1/n_u", [least])
        yield Condition(used["deflection_ratio"], ratio, allowed, check="deflection_ratio")


def _with_shear(values: Values, evaluation: Evaluation[BeamAnalysis]) -> Iterator[Step | Condition]:
    analysis = evaluation.working
    used = {check.name: check.label for check in evaluation.checks}
    for sense in np.flatnonzero(analysis.bending.extremes[:, 0]).tolist():
        label = Text("Shear stiffness, {sense}", "Сдвиговая жёсткость, {sense}").format(sense=SENSES[sense])
        stiffness = Term("K", analysis.shear_stiffness[sense], dim.AXIAL_STIFFNESS)
        yield Step(label, stiffness, "D^2 / ∫ S^2 / (G b) dz", source=Text("G = E / (2 (1 + μ))"))
    total = Term("f_{tot}", analysis.total_deflection.largest, dim.LENGTH)
    source = Text("Timoshenko's beam: θ′ = −M/D, w′ = θ + Q/K", "Балка Тимошенко: θ′ = −M/D, w′ = θ + Q/K")
    yield Step(Text("Largest deflection with shear", "Наибольший прогиб с учётом сдвига"), total, source=source)
    added = Term("f_Q", evaluation.responses["shear_deflection"], dim.LENGTH)
    bending = Term("f", analysis.deflection.largest, dim.LENGTH)
    yield Step(
        Text("Deflection added by shear", "Приращение прогиба от сдвига"), added, "f_{tot} − f", [total, bending]
    )
    with_allowance = Text("The limit with its allowance of 2 %", "Предельное значение с допуском 2 %")
    if "total_deflection" in used:
        limit = Term("f_u", values["beam.deflection_limit"], dim.LENGTH)
        allowed = Term("f_{u,tot}", SHEAR_ALLOWANCE * values["beam.deflection_limit"], dim.LENGTH)
        yield Step(with_allowance, allowed, f"{SHEAR_ALLOWANCE}·f_u", [limit])
        yield Condition(used["total_deflection"], total, allowed, check="total_deflection")
    if "total_deflection_ratio" in used:
        ratio, least = (
            Term("r_{tot}", analysis.total_deflection.over_span),
            Term("n_u", values["beam.deflection_ratio"]),
        )
        allowed = Term("r_{u,tot}", SHEAR_ALLOWANCE / values["beam.deflection_ratio"])
        yield Step(used["total_deflection_ratio"], ratio, "max(|w|/l)")
        yield Step(with_allowance, allowed, f"{SHEAR_ALLOWANCE}/n_u", [least])
        yield Condition(used["total_deflection_ratio"], ratio, allowed, check="total_deflection_ratio")

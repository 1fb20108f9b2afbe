"""The chapters on the wraps and on the concrete that they confine."""

from collections.abc import Iterator
from typing import Literal

from leanstruct.codes.aci440.confinement import GREATEST_SHORTENING, LEAST_CORNER_RADIUS, LEAST_PRESSURE, Confinement
from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Cell, Condition, Grid, Item, Step, Term
from leanstruct.core.dimensions import AREA, COUNT, LENGTH, MODULUS, SPAN, STRESS, SURFACE, VOLUME
from leanstruct.core.inputs import Number
from leanstruct.objectives.composite import VOLUME_RESPONSE
from leanstruct.problems.concrete.aci440.sheet import aci
from leanstruct.problems.concrete.column import sp63
from leanstruct.problems.concrete.column.analysis import ColumnAnalysis
from leanstruct.problems.concrete.column.checks import CONFINED_STRENGTH, PRESSURE
from leanstruct.problems.concrete.column.column_code import ColumnCode, rupture_strain
from leanstruct.problems.concrete.column.inputs import CORNER_RADIUS, LAP
from leanstruct.problems.concrete.column.sheet.sentences import barrier_words
from leanstruct.problems.concrete.reading import only_long_term, product_title
from leanstruct.problems.concrete.sp164.analysis import read_concrete
from leanstruct.problems.concrete.system import listed_strain
from leanstruct.study.notation.formula import parse_formula

_SOURCE = aci("12.1")


def wrap_items(analysis: ColumnAnalysis) -> Iterator[Item]:
    wraps, column, product = analysis.wraps, analysis.column, analysis.wraps.product
    yield Text(
        "Product: {name}. The fibres run round the column, over its whole length.",
        "Материал: {name}. Волокна идут вокруг колонны, по всей её длине.",
    ).format(name=product_title(product))
    label, perimeter = Text("Perimeter", "Периметр"), Term("u", wraps.perimeter, LENGTH)
    if wraps.corner_radius is None:
        yield Step(label, perimeter, "π D", [Term("D", column.depth, LENGTH)])
    else:
        radius, sides = (
            Term("r_c", wraps.corner_radius, LENGTH),
            (Term("b", column.width, LENGTH), Term("h", column.depth, LENGTH)),
        )
        yield Condition(CORNER_RADIUS, Term("r_{c,min}", LEAST_CORNER_RADIUS, LENGTH), radius, check="corner_radius")
        yield Step(label, perimeter, "2 (b + h) − (8 − 2 π) r_c", (*sides, radius))
    lap, cut = Term("l_{lap}", wraps.lap, LENGTH), Term("l_f", wraps.cut_length, LENGTH)
    yield Step(LAP, lap)
    yield Step(Text("Cut length of a layer", "Длина заготовки одного слоя"), cut, "u + l_{lap}", (perimeter, lap))
    surface, terms = Term("S_f", wraps.quantity.surface, SURFACE), (Term("n_f", wraps.layers, COUNT), cut)
    yield Step(Text("Area of sheet", "Площадь холста"), surface, "n_f l_f l", (*terms, Term("l", wraps.height, SPAN)))
    thickness = Term("t_f", product["thickness"], LENGTH)
    yield Step(VOLUME_RESPONSE.label, Term("V", wraps.quantity.volume, VOLUME), "S_f t_f", (surface, thickness))
    label, strain = (
        Text("Design rupture strain", "Расчётная деформация при разрыве"),
        Term("ε_{fu}", rupture_strain(product)),
    )
    if "strength" in product:
        listed = Term("ε*_{fu}", listed_strain(product))
        yield Step(label, strain, "C_E ε*_{fu}", (Term("C_E", strain.value / listed.value), listed), source=aci("9.4"))
    else:
        given = Term("R_f", product["design_strength"], STRESS), Term("E_f", product["modulus"], MODULUS)
        yield Step(label, strain, "R_f / E_f", given)


def confinement_items(code: ColumnCode, values: Values, analysis: ColumnAnalysis) -> Iterator[Item]:
    gain, bending, cylinder = (
        analysis.strength.gain,
        analysis.strength.after.bending,
        code.shear.cylinder_strength(values),
    )
    for spec in code.confinement.inputs:
        idle = sp63.FORMULA in values and spec.key in ("max_side", "max_strength")
        if (
            isinstance(spec, Number)
            and not idle
            and not (analysis.column.circular and spec.key in ("max_aspect", "max_side"))
        ):
            path = f"confinement.{spec.key}"
            flag: Literal["overridden", "unconfirmed"] = "overridden" if values.given(path) else "unconfirmed"
            yield Step(spec.label, Term(spec.symbol, values[path], spec.dimension), flag=flag, code_value=spec.key)
    words = barrier_words(values, analysis, analysis.strength, values.system)
    if words:
        yield Text("Under the governing combination {words}.", "При определяющем сочетании {words}.").format(
            words=words
        )
    yield from _shape_steps(analysis)
    if sp63.FORMULA in values:
        yield from _own_formula(values, analysis)
        return
    if gain.axial_alone:
        yield Text("Under axial load alone, for the point A:", "При центральном сжатии, для точки A:")
        yield from _confined_steps(analysis, gain.axial_alone, cylinder, "0.55 ε_{fu}")
        if not any(own.moment.any() for own in bending):
            return
        yield Text("With a moment, for the points B and C:", "При действии момента, для точек B и C:")
    else:
        yield sp63.NOT_SP
    yield from _confined_steps(analysis, gain.in_bending, cylinder, "min(0.55 ε_{fu}, 0.004)")
    if gain.axial_alone is None:
        listed = Term("R_b", read_concrete(values, False).listed_strength, STRESS)
        terms = listed, Term("f'_{cc}", gain.in_bending.strength, STRESS), Term("f'_c", cylinder, STRESS)
        raised = Term("R_{b,c}", listed.value + sp63.GAIN_SHARE * (gain.in_bending.strength - cylinder), STRESS)
        label = Text("Design strength where the wraps count", "Расчётное сопротивление там, где обойма учитывается")
        yield Step(
            label,
            raised,
            "R_b + 0.65 · 0.85 (f'_{cc} − f'_c)",
            terms,
            flag="unconfirmed",
            code_value="confined_strength",
        )


def _shape_steps(analysis: ColumnAnalysis) -> Iterator[Item]:
    column, shape, radius = analysis.column, analysis.strength.gain.shape, analysis.wraps.corner_radius
    if radius is None:
        yield Text("All of a circle is confined: κ_a = κ_b = 1.", "Круглое сечение обжато целиком: κ_a = κ_b = 1.")
        return
    sides = Term("b_1", column.sides[0], LENGTH), Term("b_2", column.sides[1], LENGTH)
    yield Step(Text("Diagonal", "Диагональ"), Term("D", shape.diameter, LENGTH), "√(b_1² + b_2²)", sides)
    share, ratio = Term("k_e", shape.confined_share), Term("ρ", column.steel_area / column.area)
    formula = "max(1 − (b_1 (b_2 − 2 r_c)² / b_2 + b_2 (b_1 − 2 r_c)² / b_1) / (3 A) − ρ, 0) / (1 − ρ)"
    terms = *sides, Term("r_c", radius, LENGTH), Term("A", column.area, AREA), ratio
    label = Text("Share A_e/A_c that is confined", "Доля обжатого бетона A_e/A_c")
    yield Step(label, share, formula, terms, source=aci("12.1.2"))
    label = Text("Shape factor for strength", "Коэффициент формы для прочности")
    yield Step(label, Term("κ_a", shape.strength_factor), "k_e (b_1 / b_2)²", (share, *sides), source=aci("12.1.2"))
    label = Text("Shape factor for strain", "Коэффициент формы для деформации")
    yield Step(label, Term("κ_b", shape.strain_factor), "k_e √(b_2 / b_1)", (share, *sides), source=aci("12.1.2"))


def _confined_steps(analysis: ColumnAnalysis, own: Confinement, cylinder: Array, strain_formula: str) -> Iterator[Item]:
    wraps, shape, product = analysis.wraps, analysis.strength.gain.shape, analysis.wraps.product
    strain, pressure, strength = (
        Term("ε_{fe}", own.wrap_strain),
        Term("f_l", own.pressure, STRESS),
        Term("f'_c", cylinder, STRESS),
    )
    label = Text("Effective strain", "Эффективная деформация")
    yield Step(label, strain, strain_formula, [Term("ε_{fu}", rupture_strain(product))], source=_SOURCE)
    terms = [Term("n_f", wraps.layers, COUNT), Term("E_f", product["modulus"], MODULUS)]
    terms += [Term("t_f", product["thickness"], LENGTH), strain, Term("D", shape.diameter, LENGTH)]
    yield Step(PRESSURE.label, pressure, "2 n_f E_f t_f ε_{fe} / D", terms, source=_SOURCE)
    least = Term("f_{l,min}", LEAST_PRESSURE * cylinder, STRESS)
    yield Step(
        Text("Least pressure that counts", "Наименьшее учитываемое давление"),
        least,
        "0.08 f'_c",
        [strength],
        source=_SOURCE,
    )
    if own.pressure < least.value:
        yield Text(
            "The pressure is less, so what follows is not counted.",
            "Давление меньше, поэтому дальнейшее не учитывается.",
        )
    capped = bool(own.uncapped_strain > GREATEST_SHORTENING)
    peak = Term("f'_{cc,0}" if capped else "f'_{cc}", own.uncapped_strength, STRESS)
    ultimate = Term("ε_{ccu,0}" if capped else "ε_{ccu}", own.uncapped_strain)
    terms = [strength, Term("κ_a", shape.strength_factor), pressure]
    yield Step(CONFINED_STRENGTH.label, peak, "f'_c + 0.95 · 3.3 κ_a f_l", terms, source=_SOURCE)
    formula = "0.002 (1.5 + 12 κ_b f_l (ε_{fe} / 0.002)^{0.45} / f'_c)"
    terms = [Term("κ_b", shape.strain_factor), pressure, strain, strength]
    yield Step(Text("Strain limit", "Предельная деформация"), ultimate, formula, terms, source=_SOURCE)
    slope, label = Term("E_2", own.slope, MODULUS), Text("Slope of the straight part", "Наклон прямого участка")
    yield Step(label, slope, f"({peak.symbol} − f'_c) / {ultimate.symbol}", (peak, strength, ultimate), source=_SOURCE)
    if capped:
        label = Text("Confined strength at the greatest strain, 0.01", "Сопротивление при наибольшей деформации 0,01")
        yield Step(label, Term("f'_{cc}", own.strength, STRESS), "f'_c + 0.01 E_2", (strength, slope), source=_SOURCE)


def _own_formula(values: Values, analysis: ColumnAnalysis) -> Iterator[Item]:
    typed, listed = values.option(sp63.FORMULA), read_concrete(values, only_long_term(values)).listed_strength
    given, formula = (
        sp63.formula_terms(values, analysis.column, analysis.wraps, analysis.strength.gain.shape, listed),
        parse_formula(typed),
    )
    yield Text(
        "The study gives the confined strength, in MPa and mm, as: {formula}",
        "Сопротивление бетона в обойме задано формулой, в МПа и мм: {formula}",
    ).format(formula=typed)
    rows: list[list[Cell]] = [[Text(name), Term("", number)] for name, number in given.items() if name in formula.names]
    yield Grid(Text("The quantities in it", "Величины в ней"), [Text(""), Text("Value", "Значение")], rows)
    yield Step(CONFINED_STRENGTH.label, Term("R_{b,c}", 1e6 * formula.evaluate(given), STRESS), flag="overridden")

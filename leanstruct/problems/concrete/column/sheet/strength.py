"""The steps of a column's slenderness and strength, for the combination that governs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from leanstruct.codes.aci440 import columns as aci_columns
from leanstruct.codes.sp63.slenderness import SHORT
from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Cell, Condition, Grid, Item, Step, Term
from leanstruct.core.dimensions import AREA, BENDING_STIFFNESS, FORCE, INERTIA, LENGTH, MODULUS, MOMENT, SPAN, STRESS
from leanstruct.mechanics.deformation.capacity import capacity
from leanstruct.mechanics.deformation.section import Forces
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete.aci440.sheet import aci
from leanstruct.problems.concrete.column.aci318 import AciBare, AciBending, AciWrapped, modulus_of, steel_force
from leanstruct.problems.concrete.column.checks import MAGNIFIER, STABILITY
from leanstruct.problems.concrete.column.column_code import ColumnCode, Strength
from leanstruct.problems.concrete.column.inputs import PLANES, SLENDERNESS
from leanstruct.problems.concrete.column.rating import (
    BOTH,
    DEPTH,
    NEAR_BUCKLING,
    REVERSED,
    WIDTH,
    Bending,
    DeformationModel,
    Rating,
    Resistance,
    moment_shares,
    rate,
    shared_out,
)
from leanstruct.problems.concrete.column.reading import Column, PlaneSection
from leanstruct.problems.concrete.column.sp63 import SpBending
from leanstruct.problems.concrete.limit_states.eccentricity import ECCENTRICITY, SOURCE
from leanstruct.problems.concrete.limit_states.flexure.responses import LABELS
from leanstruct.problems.concrete.limit_states.flexure.sheet import AT_LIMIT, BARE_AT_LIMIT
from leanstruct.problems.concrete.limit_states.flexure.sp164_sheet import ULTIMATE_FORCE
from leanstruct.problems.concrete.sheet.chapters import overridden
from leanstruct.problems.concrete.sheet.equilibrium import equilibrium_grid
from leanstruct.problems.concrete.sp164.analysis import read_concrete

_STIFFNESS = Text("Stiffness at the limit", "Жёсткость в предельной стадии")
_CRITICAL = Text("Critical load", "Условная критическая сила")
_CHECKED = Text("Moment that is checked", "Проверяемый момент")
_GREATEST = Text("Greatest axial force", "Наибольшая продольная сила")
_RECIPROCAL = Text(
    "The two moments together govern, by the unconfirmed rule 1/N = 1/N_1 + 1/N_2 − 1/N_0. The capacities N_1 and N_2 "
    "are those under each magnified moment alone, and N_0 that under neither, all without any cap on N.",
    "Определяют оба момента вместе, по неподтверждённому правилу 1/N = 1/N_1 + 1/N_2 − 1/N_0. Предельные силы N_1 и "
    "N_2 найдены при каждом увеличенном моменте отдельно, N_0 — без моментов; ограничение N не учтено.",
)
_ADDED = Text(
    "The two moments together govern. The axial force is shared between the planes in proportion to each magnified "
    "moment over its side, and their utilisations k_1 and k_2 are added, which is on the safe side.",
    "Определяют оба момента вместе. Продольная сила разделена между плоскостями пропорционально увеличенным моментам, "
    "делённым на стороны, а коэффициенты использования k_1 и k_2 сложены, что идёт в запас.",
)
KEY = Text(
    "M_c and M_{c,2} are the moments with the least eccentricity and the magnifier. λ_1 and λ_2 are the capacity over "
    "the load in each plane, and λ the least, with both moments together.",
    "M_c и M_{c,2} — моменты с учётом наименьшего эксцентриситета и прогиба. λ_1 и λ_2 — отношения несущей способности "
    "к нагрузке в каждой плоскости, λ — наименьшее, с учётом совместного действия моментов.",
)
_LINES = Text(
    "The wrapped diagram is straight lines through A, B and C, and on to the balance point of the bare column. It is "
    "never taken below the bare one, and counts only above the line from the origin to that point (unconfirmed rule).",
    "Диаграмма колонны в обойме — ломаная через точки A, B, C и граничную точку колонны без усиления. Она принимается "
    "не ниже исходной и только выше луча из начала координат в эту точку (правило не подтверждено).",
)


def slenderness_items(code: ColumnCode, values: Values, column: Column, rating: Rating) -> Iterator[Item]:
    governing = int(rating.governing.item())
    for name, plane, bending in zip(PLANES, column.planes, rating.bending, strict=True):
        own = of_case(bending, governing)
        yield Text("{plane}:").format(plane=name.capitalized())
        ratio, length = Term("λ_0", plane.slenderness), Term("l_0", plane.effective_length, SPAN)
        inertia = Term("I", plane.inertia, INERTIA)
        yield Step(SLENDERNESS.label, ratio, "l_0 / √(I / A)", (length, inertia, Term("A", column.area, AREA)))
        if own.axial > 0:
            steps = _sp_steps(values, plane, own) if isinstance(own, SpBending) else _aci_steps(values, plane, own)
            yield from (replace(s, source=code.slenderness_source) if s.formula and not s.source else s for s in steps)
        terms = Term("η", own.magnifier), Term("M", np.abs(own.given), MOMENT), Term("M_{min}", own.least, MOMENT)
        yield Step(_CHECKED, Term("M_c", np.abs(own.moment), MOMENT), "η max(M, M_{min})", terms)
    pairs = [np.broadcast_arrays(code.stability(own), own.axial) for own in rating.bending]
    used, axial = (np.concatenate([pair[index].ravel() for pair in pairs]) for index in (0, 1))
    if used.max() > 0:
        if isinstance(rating.bending[0], AciBending):
            yield Text(
                "The magnifier must not exceed 1.4, which limits N to N_{lim} = N_{cr} (1 − C_m/1.4).",
                "Коэффициент η не должен превышать 1,4, что ограничивает N значением N_{lim} = N_{cr} (1 − C_m/1,4).",
            )
        force, symbol = axial[used.argmax()], "N_{lim}" if isinstance(rating.bending[0], AciBending) else "N_{cr}"
        yield Condition(STABILITY, Term("N", force, FORCE), Term(symbol, force / used.max(), FORCE), check="stability")


def _least_moment(own: Bending, eccentricity: Term) -> Step:
    label, terms = Text("Least moment", "Наименьший момент"), (Term("N", own.axial, FORCE), eccentricity)
    return Step(label, Term("M_{min}", own.least, MOMENT), f"N {eccentricity.symbol}", terms)


def _magnifier(own: Bending, formula: str, *terms: Term) -> Step:
    forces = Term("N", own.axial, FORCE), Term("N_{cr}", own.critical, FORCE)
    return Step(
        MAGNIFIER.label, Term("η", own.magnifier), formula if own.buckling < NEAR_BUCKLING else "", (*forces, *terms)
    )


def _short_limit(limit: Array | float) -> Step:
    return Step(
        Text("Slenderness up to which the column is short", "Гибкость, до которой прогиб не учитывается"),
        Term("λ_{0,lim}", limit),
    )


def _aci_steps(values: Values, plane: PlaneSection, own: Bending) -> Iterator[Step]:
    assert isinstance(own, AciBending)
    yield replace(_short_limit(own.limit), flag="unconfirmed", code_value="slenderness")
    if not own.slender.item():
        return
    least, terms = (
        Term("e_{min}", own.least / own.axial, LENGTH),
        [Term("e_c", 0.015, LENGTH), Term("h", plane.depth, LENGTH)],
    )
    yield Step(
        Text("Least eccentricity", "Наименьший эксцентриситет"),
        least,
        "e_c + 0.03 h",
        terms,
        flag="unconfirmed",
        code_value="slenderness",
    )
    yield _least_moment(own, least)
    share, stiffness = Term("β", own.sustained_share), Term("B", own.stiffness, BENDING_STIFFNESS)
    yield Step(Text("Sustained share of the load", "Доля длительной нагрузки"), share)
    terms = [Term("E_c", modulus_of(values), MODULUS), Term("I", plane.inertia, INERTIA), share]
    yield Step(_STIFFNESS, stiffness, "0.4 E_c I / (1 + β)", terms)
    terms = [stiffness, Term("l_0", plane.effective_length, SPAN)]
    yield Step(_CRITICAL, Term("N_{cr}", own.critical, FORCE), "0.75 π² B / l_0²", terms)
    yield _magnifier(own, "max(C_m / (1 − N / N_{cr}), 1)", Term("C_m", own.moment_factor))


def _sp_steps(values: Values, plane: PlaneSection, own: SpBending) -> Iterator[Step]:
    accidental, flag = Term("e_a", own.accidental, LENGTH), overridden(values, "factors.accidental_eccentricity")
    depth = Term("h", plane.depth, LENGTH)
    terms = [Term("l", values["column.length"], SPAN), depth, Term("e_c", 0.01, LENGTH)]
    formula = "" if flag else "max(l / 600, h / 30, e_c)"
    yield Step(
        ECCENTRICITY,
        accidental,
        formula,
        terms * bool(formula),
        source=SOURCE,
        flag=flag or "unconfirmed",
        code_value="accidental_eccentricity",
    )
    yield from (_least_moment(own, accidental), _short_limit(SHORT))
    if not own.slender.item():
        return
    eccentricity, duration, factor = (
        Term("e_0", own.eccentricity, LENGTH),
        Term("φ_l", own.duration_factor),
        Term("k_b", own.concrete_factor),
    )
    terms = [Term("M", np.abs(own.given), MOMENT), Term("N", own.axial, FORCE), accidental]
    yield Step(Text("Eccentricity", "Эксцентриситет"), eccentricity, "max(M / N, e_a)", terms)
    terms = [Term("M_{l1}", own.about_bars[1], MOMENT), Term("M_1", own.about_bars[0], MOMENT)]
    label = Text(
        "Factor for long-term load, by the moments about the least compressed bars",
        "Коэффициент длительности, по моментам относительно наименее сжатых стержней",
    )
    yield Step(label, duration, "min(1 + M_{l1} / M_1, 2)", terms)
    label = Text("Factor for the concrete", "Коэффициент для бетона")
    yield Step(label, factor, "0.15 / (φ_l (0.3 + min(max(e_0 / h, 0.15), 1.5)))", (duration, eccentricity, depth))
    stiffness, modulus = Term("B", own.stiffness, BENDING_STIFFNESS), read_concrete(values, False).modulus
    steel = Term("B_s", own.steel_stiffness, BENDING_STIFFNESS)
    yield Step(Text("Stiffness E_s I_s of the bars", "Жёсткость арматуры E_s I_s"), steel)
    terms = [factor, Term("E_b", modulus, MODULUS), Term("I", plane.inertia, INERTIA), steel]
    yield Step(_STIFFNESS, stiffness, "k_b E_b I + 0.7 B_s", terms)
    terms = [stiffness, Term("l_0", plane.effective_length, SPAN)]
    yield Step(_CRITICAL, Term("N_{cr}", own.critical, FORCE), "π² B / l_0²", terms)
    yield _magnifier(own, "1 / (1 − N / N_{cr})")


def combinations_grid(title: Text, names: Sequence[Text], rating: Rating, before: Rating | None = None) -> Grid:
    """Return every combination with its magnified moments, and the capacity over the load in each way of bending."""
    first, second = rating.bending
    ways = rating.by_way
    forces = [
        (first.axial, FORCE),
        (first.given, MOMENT),
        (first.moment, MOMENT),
        (second.given, MOMENT),
        (second.moment, MOMENT),
    ]
    uses = [np.maximum(ways[DEPTH], ways[REVERSED]), ways[WIDTH], rating.by_combination]
    uses += [before.by_combination] if before else []
    rows: list[list[Cell]] = [
        [
            name,
            *(Term("", of_case(numbers, index), dimension) for numbers, dimension in forces),
            *(Term("", 1 / of_case(use, index)) for use in uses),
        ]
        for index, name in enumerate(names)
    ]
    header = [Text("Combination", "Сочетание"), *map(Text, ("N", "M", "M_c", "M_2", "M_{c,2}", "λ_1", "λ_2", "λ"))]
    return Grid(title, header + [Text("λ without composite", "λ без усиления")] * bool(before), rows)


def condition(label: Text, check: str, rating: Rating) -> Condition:
    """Return the governing forces against their multiple at the limit, by N or else by the greater moment."""
    first, second = of_case(rating.bending, int(rating.governing.item()))
    size, symbol, dimension = np.abs(first.axial), "|N|" if first.axial < 0 else "N", FORCE
    if not size.item():
        size, symbol, dimension = np.maximum(np.abs(first.moment), second.moment), "M", MOMENT
    limit = size / rating.utilization if size.item() else np.inf
    return Condition(
        label, Term(symbol, size, dimension), Term(f"{symbol.strip('|')}_{{ult}}", limit, dimension), check=check
    )


def governing_forces(rating: Rating) -> tuple[int, Forces]:
    """Return the plane that is used most under the governing combination, and the forces in it."""
    index = int(rating.governing.item())
    way = int(np.round(rating.by_way[:BOTH, index, 0], 12).argmax())
    own = of_case(rating.bending[way == WIDTH], index)
    return int(way == WIDTH), Forces(own.axial, -own.moment if way == REVERSED else own.moment)


def limit_items(title: Text, resistance: Resistance, rating: Rating) -> Iterator[Item]:
    """Yield the equilibrium at the limit, in the plane that is used most, and the capacity that follows."""
    assert isinstance(resistance, DeformationModel)
    plane, forces = governing_forces(rating)
    limit = capacity(resistance.sections[plane], forces)
    if np.isfinite(limit.factor):
        yield equilibrium_grid(
            Text("{title}, {plane}").format(title=title, plane=PLANES[plane]), resistance.sections[plane], limit.plane
        )
        if isinstance(resistance, AciBare) and resistance.least_phi < 1:
            terms = (
                Term("φ_c", resistance.least_phi),
                Term("ε_t", resistance.far_strain(plane, limit)),
                Term("ε_{sy}", resistance.yield_strain),
            )
            formula = "φ_c + (0.9 − φ_c) min(max((ε_t − ε_{sy}) / (0.005 − ε_{sy}), 0), 1)"
            label = Text("Strength reduction factor", "Коэффициент снижения прочности")
            yield Step(label, Term("φ", resistance.phi(plane, limit)), formula, terms, source=Text("ACI 318, 21.2.2"))
        label = Text("Capacity over load, by this table", "Несущая способность / нагрузка по этой таблице")
        yield Step(label, Term("λ", 1 / resistance.utilization(plane, forces)))
    if isinstance(resistance, AciBare):
        yield Step(_GREATEST, Term("N_{max}", resistance.cap, FORCE), source=Text("ACI 318, 22.4.2"))


def both_planes_items(column: Column, resistance: Resistance, rating: Rating) -> Iterator[Item]:
    """Yield the rule for two moments, if they govern together."""
    index = int(rating.governing.item())
    if rating.by_way[:, index, 0].argmax() != BOTH:
        return
    bending = of_case(rating.bending, index)
    summed = rate(resistance, rating.bending, column).summed
    resistance = resistance.under_two_moments(np.minimum(*moment_shares(bending, column)))
    if rating.at_governing(summed).item():
        parts = enumerate(shared_out(bending, column))
        uses = [Term(f"k_{plane + 1}", resistance.utilization(plane, forces)) for plane, forces in parts]
        yield from (_ADDED, Step(LABELS["load_factor"], Term("λ", 1 / rating.utilization), "1 / (k_1 + k_2)", uses))
        return
    yield _RECIPROCAL
    axial = bending[0].axial
    terms = [
        Term(f"N_{plane + 1}", axial / resistance.utilization(plane, Forces(axial, own.magnified)), FORCE)
        for plane, own in enumerate(bending)
    ]
    terms.append(Term("N_0", resistance.squash_load, FORCE))
    ultimate = Term("N_{ult}", axial / rating.utilization, FORCE)
    yield Step(
        ULTIMATE_FORCE,
        ultimate,
        "1 / (1 / N_1 + 1 / N_2 − 1 / N_0)",
        terms,
        flag="unconfirmed",
        code_value="two_moments",
    )


def strength_items(values: Values, column: Column, strength: Strength) -> Iterator[Item]:
    """Yield the steps to the capacity under the governing combination, with the wraps if they add to it."""
    after, bare, wrapped = strength.after, strength.bare, strength.wrapped
    gains = bool(after.utilization < after.at_governing(strength.before.by_combination))
    if isinstance(bare, AciBare):
        yield _axial_step(
            values, column, Term("N_{max}", bare.cap, FORCE), Term("f'_c", values["concrete.strength"], STRESS)
        )
    if isinstance(wrapped, AciWrapped) and gains:
        assert strength.gain.axial_alone
        confined = Term("f'_{cc}", strength.gain.axial_alone.strength, STRESS)
        yield _axial_step(values, column, Term("N_A", wrapped.point_a, FORCE), confined)
        yield from _points(wrapped, *governing_forces(after))
    else:
        title, used = (AT_LIMIT, wrapped) if gains else (BARE_AT_LIMIT, bare)
        yield from (
            item for item in limit_items(title, used, after) if not (isinstance(item, Step) and item.label == _GREATEST)
        )
    index = int(after.governing.item())
    by_wraps = (
        after.by_way[BOTH, index, 0] < np.broadcast_to(strength.before.by_way, after.by_way.shape)[BOTH, index, 0]
    )
    yield from both_planes_items(column, wrapped if by_wraps else bare, after)
    yield Step(LABELS["load_factor"], Term("λ", 1 / after.utilization))


def _axial_step(values: Values, column: Column, result: Term, strength: Term) -> Step:
    ties = values.option("column.ties")
    formula = f"{aci_columns.AXIAL_SHARES[ties]:.2f} φ_c (0.85 {strength.symbol} (A − A_{{st}}) + f_y A_{{st}})"
    terms = [Term("φ_c", aci_columns.REDUCTIONS[ties]), strength, Term("A", column.area, AREA)]
    terms += [Term("A_{st}", column.steel_area, AREA), Term("f_y", steel_force(column) / column.steel_area, STRESS)]
    label = (
        Text("Point A", "Точка A")
        if result.symbol == "N_A"
        else Text("{label}, without composite", "{label} без усиления").format(label=_GREATEST)
    )
    return Step(
        label,
        result,
        formula,
        terms,
        source=aci("12.1"),
        flag="unconfirmed" if ties == "spiral" else None,
        code_value="spiral_factors",
    )


def _points(wrapped: AciWrapped, plane: int, forces: Forces) -> Iterator[Item]:
    if not forces.moment.item():
        return
    side, title = (
        wrapped.sides[plane][int(forces.moment.item() < 0)],
        Text("Point {name}, {plane}", "Точка {name}, {plane}"),
    )
    yield _LINES
    for name, strain in zip("BC", side.planes, strict=True):
        yield equilibrium_grid(title.format(name=name, plane=PLANES[plane]), side.section, strain)
    names = *map(Text, "ABC"), Text("Balance point, bare", "Граничная точка без усиления")
    rows: list[list[Cell]] = [
        [name, Term("", point.axial, FORCE), Term("", point.moment, MOMENT)]
        for name, point in zip(names, wrapped.corners(plane, forces.moment), strict=True)
    ]
    title = Text(
        "The corners of the diagram, with φ = 0.65 from B on", "Вершины диаграммы; начиная с B принят φ = 0,65"
    )
    yield Grid(title, [Text(""), Text("φN_n"), Text("φM_n")], rows)

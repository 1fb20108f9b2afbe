"""The steps to the shear that wraps carry, and to the bond of wraps and clamps."""

from collections.abc import Iterator

import numpy as np

from leanstruct.codes.aci440.wraps import wrap_bond
from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Item, Step, Term
from leanstruct.core.dimensions import COUNT, FORCE, LENGTH, MODULUS, STRESS
from leanstruct.problems.concrete.aci440.sheet import aci
from leanstruct.problems.concrete.inputs import SCHEMES
from leanstruct.problems.concrete.limit_states.shear.wraps import WRAP_SHEAR, Wraps
from leanstruct.problems.concrete.reading import product_title
from leanstruct.problems.concrete.sheet.empirical import MM_PER_INCH, PSI_PER_MPA, constant, empirical

WORKING_HEIGHT = Text("Height of the wrap above the tension bars", "Рабочая высота хомута")
_SOURCE = aci("11.4")


def bond_steps(
    scheme: str, product: Values, layers: Array, strain: Array, strength: Array, depth: Array
) -> Iterator[Step]:
    """Up to κv. `strain` is εfu, `strength` stands for f'c, and `depth` is dfv."""
    whole, modulus = layers * product["thickness"], Term("E_f", product["modulus"], MODULUS)
    bond = wrap_bond(scheme, whole, product["modulus"], strain, strength, depth)
    thickness, plies = Term("t", whole, LENGTH), (Term("n_f", layers, COUNT), Term("t_f", product["thickness"], LENGTH))
    yield Step(Text("Thickness of all layers", "Толщина всех слоёв"), thickness, "n_f t_f", plies)
    rupture = _rupture_step(product, strain)
    yield rupture
    if scheme == "full":
        return
    length, first, second = (
        Term("L_e", bond.length, LENGTH),
        Term("k_1", bond.concrete_factor),
        Term("k_2", bond.scheme_factor),
    )
    in_inches = 23300 / MM_PER_INCH / (MM_PER_INCH / PSI_PER_MPA) ** 0.58
    si, us = (f"{constant(k)} / (t E_f)^{{0.58}}" for k in (23300, in_inches))
    label = Text("Active bond length", "Активная длина сцепления")
    yield Step(label, length, si, (thickness, empirical(modulus)), source=_SOURCE, us_formula=us)
    si, us = (f"(f'_c / {constant(k)})^{{2/3}}" for k in (27, 27 * PSI_PER_MPA))
    label = Text("Factor for the concrete", "Коэффициент прочности бетона")
    yield Step(label, first, si, [empirical(Term("f'_c", strength, STRESS))], source=_SOURCE, us_formula=us)
    ends = "max(1 − L_e / d_{fv}, 0)" if scheme == "u" else "max(1 − 2 L_e / d_{fv}, 0)"
    label = Text("Factor for the scheme", "Коэффициент схемы")
    yield Step(label, second, ends, (length, Term("d_{fv}", depth, LENGTH)), source=_SOURCE)
    si, us = (f"min(k_1 k_2 L_e / ({constant(k)} ε_{{fu}}), 0.75)" for k in (11900, 11900 / MM_PER_INCH))
    label = Text("Bond reduction factor", "Коэффициент снижения по сцеплению")
    yield Step(
        label, Term("κ_v", bond.share), si, (first, second, length, rupture.result), source=_SOURCE, us_formula=us
    )


def _rupture_step(product: Values, strain: Array) -> Step:
    label = Text(
        "Rupture strain, with the factor for the exposure", "Деформация при разрыве с учётом условий эксплуатации"
    )
    result, modulus = Term("ε_{fu}", strain), Term("E_f", product["modulus"], MODULUS)
    if "strength" not in product:
        return Step(label, result, "R_f / E_f", (Term("R_f", product["design_strength"], STRESS), modulus))
    factor = Term("C_E", strain / product.get_or("rupture_strain", product["strength"] / product["modulus"]))
    if "rupture_strain" in product:
        return Step(
            label, result, "C_E ε*_{fu}", (factor, Term("ε*_{fu}", product["rupture_strain"])), source=aci("9.4")
        )
    terms = factor, Term("f*_{fu}", product["strength"], STRESS), modulus
    return Step(label, result, "C_E f*_{fu} / E_f", terms, source=aci("9.4"))


def wrap_items(wraps: Wraps, strength: Array, depth: Term, offset: Term) -> Iterator[Item]:
    """`depth` is the effective one, and `offset` that of the tension bars, in the section that is checked."""
    product, working = wraps.product, Term("d_{fv}", wraps.depth, LENGTH)
    words = Text("Wraps: {scheme} of {name}.", "Хомуты из композита: {scheme}, {name}.")
    yield words.format(scheme=SCHEMES[wraps.scheme], name=product_title(product))
    height = Term("h_w", wraps.height, LENGTH)
    # Along a beam the wraps take the least depth of any section, which need not be this one.
    own = np.isclose(np.minimum(wraps.height - offset.value, depth.value), wraps.depth, rtol=1e-9)
    formula = f"min(h_w − a, {depth.symbol})" if own else ""
    yield Step(WORKING_HEIGHT, working, formula, (height, offset, depth) if own else [height])
    yield from bond_steps(wraps.scheme, product, wraps.layers, wraps.rupture_strain, strength, wraps.depth)
    strain, terms = Term("ε_{fe}", wraps.bond.strain), [Term("ε_{fu}", wraps.rupture_strain)]
    share = "0.75" if wraps.scheme == "full" else "κ_v"
    terms += [] if wraps.scheme == "full" else [Term("κ_v", wraps.bond.share)]
    yield Step(
        Text("Effective strain", "Эффективная деформация"),
        strain,
        f"min({share} ε_{{fu}}, 0.004)",
        terms,
        source=_SOURCE,
    )
    if wraps.crossed is not None:
        working = Term("l_{fv}", wraps.crossed, LENGTH)
        label = Text(
            "Part of d_{fv} that counts: less any gap at an obstacle, and times the share of the section that is "
            "wrapped",
            "Учитываемая часть d_{fv}: за вычетом разрывов у препятствий и с учётом доли сечения, занятой хомутами",
        )
        yield Step(label, working)
    terms = [
        Term("t", wraps.layers * product["thickness"], LENGTH),
        Term("E_f", product["modulus"], MODULUS),
        strain,
        working,
    ]
    terms += [Term("w_f", wraps.width, LENGTH), Term("s_f", wraps.spacing, LENGTH)]
    inclined = bool(np.cos(wraps.angle) > 1e-9)
    if inclined:
        terms.append(Term("k_α", np.sin(wraps.angle) + np.cos(wraps.angle)))
        yield Step(Text("Factor for the angle, sin α + cos α", "Коэффициент наклона, sin α + cos α"), terms[-1])
    formula = f"2 t w_f E_f ε_{{fe}}{' k_α' * inclined} {working.symbol} / s_f"
    yield Step(WRAP_SHEAR.label, Term("V_f", wraps.shear, FORCE), formula, terms, source=_SOURCE)

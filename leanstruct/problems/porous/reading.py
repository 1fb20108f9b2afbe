"""From a study's inputs to a porous section and its load."""

from collections.abc import Callable
from functools import partial
from unicodedata import normalize

import numpy as np

from leanstruct.core import Array, Values
from leanstruct.core.dimensions import GRAVITY
from leanstruct.mechanics.first_passage import crossing_rate
from leanstruct.mechanics.porous import modulus, porosity
from leanstruct.mechanics.porous.modulus import ModulusLaw
from leanstruct.mechanics.porous.porosity import Profile
from leanstruct.mechanics.porous.section import Averages, PorousSection
from leanstruct.study.notation.formula import parse_formula

SHARES = np.linspace(0, 1, 65)
SELF_WEIGHT = "load.self_weight"


def read_profile(values: Values) -> Profile:
    return profile_of(values.table("porosity"), values.table("material"))


def profile_of(given: Values, material: Values, side: int = 1) -> Profile:
    """The half of the depth on which z is s times `side`, by a table of porosity and that of its material."""
    rule = porosity.FINE if material.option("name") in ("formula", "table") else porosity.TANH_SINH
    match given.option("law"):
        case "formula":
            return porosity.graded(given["p0"], partial(_own_shape, given, side), porosity.FINE)
        case "table" if is_asymmetric(given):
            line = porosity.polyline(*read_points(given, "z", "share"))
            return porosity.graded(given["p0"], lambda s: line(side * s), porosity.FINE)
        case "table":
            return porosity.tabulated(given["p0"], *read_points(given, "s", "share"))
        case "asymmetric":
            return porosity.asymmetric(given["p0"], side, rule)
        case "bands":
            return porosity.bands(given.numbers("bands"))
        case "core":
            return porosity.core(given["p0"], given["core"])
        case "power":
            return porosity.power(given["p0"], given["exponent"], rule)
        case "cosine":
            return porosity.cosine(given["p0"], rule)
        case "uniform":
            return porosity.uniform(given["p0"])
    return porosity.parabolic(given["p0"], rule)


def _own_shape(given: Values, side: int, s: Array) -> Array:
    shares = parse_formula(given.option("formula")).evaluate({"z": side * s} | read_parameters(given) | {"s": s})
    # Rounding must not turn a porosity of zero into a negative one.
    return np.where(np.abs(shares) < 1e-12, 0.0, shares)


def is_asymmetric(given: Values) -> bool:
    """Whether a table of porosity differs above and below the middle."""
    if "formula" in given:
        return "z" in parse_formula(given.option("formula")).names - read_parameters(given).keys()
    return given.option("law") == "asymmetric" or any("z" in row for row in given.rows("points"))


def read_law(values: Values) -> ModulusLaw:
    return law_of(values.table("material"))


def law_of(material: Values) -> ModulusLaw:
    law, factor = _named_law(material), material["modulus_factor"]
    return lambda porosities: factor[:, None] * law(porosities)


def _named_law(given: Values) -> ModulusLaw:
    match given.option("name"):
        case "formula":
            shape = _formula(given, "P")
            return lambda porosities: given["modulus"][:, None] * shape(porosities) + 0 * porosities
        case "table":
            return porosity.polyline(*read_points(given, "porosity", "modulus"))
        case "polynomial":
            return modulus.polynomial(given.numbers("coefficients"))
        case "gibson-ashby":
            return modulus.gibson_ashby(given["modulus"], given["exponent"])
        case "spriggs":
            return modulus.spriggs(given["modulus"], given["decay"])
        case "phani-niyogi":
            return modulus.phani_niyogi(given["modulus"], given["exponent"], given["critical_porosity"])
    return modulus.porous_iron()


def read_points(table: Values, across: str, up: str) -> tuple[list[Array], list[Array]]:
    return [row[across] for row in table.rows("points")], [row[up] for row in table.rows("points")]


def read_parameters(table: Values) -> dict[str, Array]:
    """Under their names as a formula spells them, in which a letter such as µ has one form."""
    return {normalize("NFKC", row.path().rpartition(".")[2]): row[""][:, None] for row in table.rows("parameters")}


def _formula(table: Values, variable: str) -> Callable[[Array], Array]:
    formula, parameters = parse_formula(table.option("formula")), read_parameters(table)
    return lambda at: formula.evaluate(parameters | {variable: at})


def read_sizes(sizes: Values) -> tuple[Array, Array]:
    """The width and the depth."""
    return sizes["width"] if "width" in sizes else sizes["depth"] / sizes["aspect"], sizes["depth"]


def read_section(sizes: Values, averages: Averages) -> PorousSection:
    return PorousSection(*read_sizes(sizes), averages)


def highest_porosity(values: Values) -> float:
    """How far P0 may go in a chart: to a porosity of 0.5, or to where the law ends or its modulus nears zero."""
    porosities = min(law_limit(values).item(), 0.5) * SHARES
    moduli = read_law(values)(porosities[None])[0]
    peak = read_profile(values.replacing({"porosity.p0": np.ones(1)})).peak.item()
    return float(porosities[np.minimum.accumulate(moduli) > 0.01 * moduli[0]][-1]) / max(peak, 1.0)


def law_limit(values: Values) -> Array:
    return limit_of(values.table("material"))


def limit_of(material: Values) -> Array:
    """The greatest porosity at which a material's law holds."""
    limit = material.get_or("max_porosity", 1.0)
    if "points" in material:
        return np.minimum(limit, material.rows("points")[-1]["porosity"])
    return np.minimum(limit, modulus.POROUS_IRON_LIMIT) if material.option("name") == "porous-iron" else limit


def read_rate(load: Values) -> Array:
    return load["crossing_rate"] if "crossing_rate" in load else crossing_rate(load["alpha"], load["beta"])


def read_crossings(values: Values) -> Array:
    return read_rate(values.table("load")) * values["reliability.service_life"]


def read_norm(values: Values) -> Array:
    from scipy.special import ndtr

    return values["reliability.norm"] if "reliability.norm" in values else np.asarray(ndtr(values["reliability.index"]))


def is_nonlinear(values: Values) -> bool:
    """Whether the study has something that the classical theory cannot take."""
    return values.flag(SELF_WEIGHT) or any(key in values for key in ("imperfection", "load.horizontal", "load.uneven"))


def read_unit_weight(values: Values) -> Array:
    """The weight of the solid material in N/m³, or zero if the study leaves the self-weight out."""
    return GRAVITY * values["material.density"] if values.flag(SELF_WEIGHT) else np.zeros(1)

"""From a study's inputs to a porous section and its load."""

import numpy as np

from leanstruct.core import Array, Values
from leanstruct.mechanics.first_passage import crossing_rate
from leanstruct.mechanics.porous import modulus, porosity
from leanstruct.mechanics.porous.modulus import ModulusLaw
from leanstruct.mechanics.porous.porosity import Profile
from leanstruct.mechanics.porous.section import Averages, PorousSection

SHARES = np.linspace(0, 1, 65)


def read_profile(values: Values) -> Profile:
    given = values.table("porosity")
    match given.option("law"):
        case "bands":
            return porosity.bands(given.numbers("bands"))
        case "core":
            return porosity.core(given["p0"], given["core"])
        case "power":
            return porosity.power(given["p0"], given["exponent"])
        case "cosine":
            return porosity.cosine(given["p0"])
        case "uniform":
            return porosity.uniform(given["p0"])
    return porosity.parabolic(given["p0"])


def read_law(values: Values) -> ModulusLaw:
    given = values.table("material")
    match given.option("name"):
        case "polynomial":
            return modulus.polynomial(given.numbers("coefficients"))
        case "gibson-ashby":
            return modulus.gibson_ashby(given["modulus"], given["exponent"])
        case "spriggs":
            return modulus.spriggs(given["modulus"], given["decay"])
        case "phani-niyogi":
            return modulus.phani_niyogi(given["modulus"], given["exponent"], given["critical_porosity"])
    return modulus.porous_iron()


def read_sizes(sizes: Values) -> tuple[Array, Array]:
    """The width and the depth."""
    return sizes["width"] if "width" in sizes else sizes["depth"] / sizes["aspect"], sizes["depth"]


def read_section(sizes: Values, averages: Averages) -> PorousSection:
    return PorousSection(*read_sizes(sizes), averages)


def highest_porosity(values: Values) -> float:
    """How far a chart of one design may go: to 0.5, or to where the law ends or its modulus nears zero."""
    porosities = min(law_limit(values).item(), 0.5) * SHARES
    moduli = read_law(values)(porosities[None])[0]
    return float(porosities[np.minimum.accumulate(moduli) > 0.01 * moduli[0]][-1])


def law_limit(values: Values) -> Array:
    limit = values["material.max_porosity"] if "material.max_porosity" in values else np.ones(1)
    return np.minimum(limit, modulus.POROUS_IRON_LIMIT) if values.option("material.name") == "porous-iron" else limit


def read_rate(load: Values) -> Array:
    return load["crossing_rate"] if "crossing_rate" in load else crossing_rate(load["alpha"], load["beta"])

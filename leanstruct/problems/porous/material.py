"""From the inputs to a porous section, and what can be wrong with them."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.errors import Fault
from leanstruct.core.evaluation import Objection, Remark
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.mechanics.porous import modulus, porosity
from leanstruct.mechanics.porous.modulus import ModulusLaw
from leanstruct.mechanics.porous.porosity import Profile
from leanstruct.mechanics.porous.section import Averages, PorousSection

_SHARES = np.linspace(0, 1, 65)
_RISES = Text(
    "The modulus law rises with porosity within this section, which real materials do not. Set material.max_porosity.",
    "По заданному закону модуль растёт с пористостью, чего у реальных материалов нет. Задайте material.max_porosity.",
)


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
    porosities = min(_law_limit(values).item(), 0.5) * _SHARES
    moduli = read_law(values)(porosities[None])[0]
    return float(porosities[np.minimum.accumulate(moduli) > 0.01 * moduli[0]][-1])


def _law_limit(values: Values) -> Array:
    limit = values["material.max_porosity"] if "material.max_porosity" in values else np.ones(1)
    return np.minimum(limit, modulus.POROUS_IRON_LIMIT) if values.option("material.name") == "porous-iron" else limit


def size_objections(sizes: Values) -> Iterator[Objection]:
    if ("width" in sizes) == ("aspect" in sizes):
        yield Objection(Fault(sizes.path("width"), "the section needs either width or aspect", "Give one of the two"))


def porosity_objections(values: Values) -> Iterator[Objection]:
    law, limit = read_law(values), _law_limit(values)
    for path, peak in _peaks(values).items():
        beyond = Fault(path, "it is beyond the range of the modulus law", f"Keep it at or below {limit.min():g}")
        yield Objection(beyond, peak > limit, whole_range=len(limit) == 1)
        vanishes = (law(peak[:, None] * _SHARES) <= 0).any(axis=1) & (peak <= limit)
        yield Objection(Fault(path, "the modulus law reaches zero by this porosity", "Lower it"), vanishes)


def law_remarks(profile: Profile, law: ModulusLaw) -> list[Remark]:
    return [Remark(_RISES, np.diff(law(profile.peak[:, None] * _SHARES)).max(axis=1) > 0)]


def _peaks(values: Values) -> dict[str, Array]:
    if "porosity.p0" in values:
        return {"porosity.p0": values["porosity.p0"]}
    return {band.path(): band[""] for band in values.rows("porosity.bands")}

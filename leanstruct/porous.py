"""Porous sections and laws for a user's own model. Every argument is a number, or an array with one for each design.

    section = porous.section(0.1, 0.2, porous.parabolic(0.3), porous.porous_iron())
    section.bending_stiffness

All values are in SI units. The porosity P depends on s = |2y/h|, which is 0 at the middle and 1 at the faces.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.porous import modulus, porosity
from leanstruct.mechanics.porous.modulus import ModulusLaw
from leanstruct.mechanics.porous.porosity import Profile
from leanstruct.mechanics.porous.section import Averages, PorousSection


def _designs(number: ArrayLike) -> Array:
    return np.atleast_1d(np.asarray(number, dtype=float))


def parabolic(p0: ArrayLike) -> Profile:
    """Return the profile P = p0 (1 − s²)."""
    return porosity.parabolic(_designs(p0))


def cosine(p0: ArrayLike) -> Profile:
    """Return the profile P = p0 cos(πs/2)."""
    return porosity.cosine(_designs(p0))


def power(p0: ArrayLike, exponent: ArrayLike) -> Profile:
    """Return the profile P = p0 (1 − s^exponent)."""
    return porosity.power(_designs(p0), _designs(exponent))


def uniform(p0: ArrayLike) -> Profile:
    """Return the profile P = p0."""
    return porosity.uniform(_designs(p0))


def core(p0: ArrayLike, share: ArrayLike) -> Profile:
    """Return the profile that has p0 over a `share` of the depth about the middle, and is solid outside it."""
    shares = _designs(share)
    return porosity.core(_designs(p0), np.where((shares >= 0) & (shares <= 1), shares, np.nan))


def bands(porosities: Iterable[ArrayLike]) -> Profile:
    """Return the profile of symmetric bands of equal depth, with these porosities from the middle outwards."""
    return porosity.bands([_designs(own) for own in porosities])


def porous_iron() -> ModulusLaw:
    """Return the law of porous iron, doi 10.17223/19988621/53/10, formula 2. It gives NaN beyond P = 0.5."""
    law = modulus.porous_iron()
    return lambda p: np.where(p <= modulus.POROUS_IRON_LIMIT, law(p), np.nan)


def polynomial(coefficients: Iterable[ArrayLike]) -> ModulusLaw:
    """Return the law that is a polynomial in P, with these coefficients in Pa in rising powers."""
    return modulus.polynomial([_designs(own) for own in coefficients])


def gibson_ashby(solid: ArrayLike, exponent: ArrayLike = 2) -> ModulusLaw:
    """Return Gibson and Ashby's law, E = solid (1 − P)^exponent."""
    return modulus.gibson_ashby(_designs(solid), _designs(exponent))


def spriggs(solid: ArrayLike, decay: ArrayLike) -> ModulusLaw:
    """Return Spriggs's law, E = solid exp(−decay P)."""
    return modulus.spriggs(_designs(solid), _designs(decay))


def phani_niyogi(solid: ArrayLike, exponent: ArrayLike, critical: ArrayLike) -> ModulusLaw:
    """Return Phani and Niyogi's law, E = solid (1 − P/critical)^exponent."""
    return modulus.phani_niyogi(_designs(solid), _designs(exponent), _designs(critical))


@dataclass(frozen=True)
class Section:
    """The properties of a porous rectangle: numbers for one design, and arrays for several."""

    solid_area: Any
    """The area of solid material, in m². Times the density of the solid it is the mass of a metre."""
    axial_stiffness: Any
    """EA, in N."""
    bending_stiffness: Any
    """EI for bending in the plane of the depth, in N·m²."""
    lateral_stiffness: Any
    """EI for bending out of that plane, in N·m²."""
    shear_stiffness: Any
    """The shear force for a unit shear strain, in N."""
    torsional_stiffness: Any
    """GJ, in N·m²."""


def section(width: ArrayLike, depth: ArrayLike, profile: Profile, law: ModulusLaw, poisson: ArrayLike = 0.3) -> Section:
    """Return the properties of a rectangle whose porosity follows `profile` and whose modulus follows `law`.

    They are NaN, which fails the design, where a porosity is outside 0 to 1 or the law gives no positive modulus.
    """
    with np.errstate(all="ignore"):
        found = PorousSection(_designs(width), _designs(depth), Averages.of(profile, law, _designs(poisson)))
        real = ((law(profile.porosity) > 0) & (profile.porosity >= 0) & (profile.porosity < 1)).all(axis=1)
        columns = np.broadcast_arrays(*(getattr(found, name) for name in Section.__annotations__), real)[:-1]
    return Section(*(own.item() if own.size == 1 else own for own in (np.where(real, c, np.nan) for c in columns)))

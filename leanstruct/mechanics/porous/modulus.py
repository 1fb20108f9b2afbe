"""Young's modulus against porosity. Each law maps porosities of shape (designs, points) to moduli in Pa.

In every function `solid` is the modulus E0 of the solid material, in Pa.
"""

from collections.abc import Callable, Sequence

import numpy as np

from leanstruct.mechanics.arrays import Array

ModulusLaw = Callable[[Array], Array]

POROUS_IRON = (209285.7143e6, -535000e6, 321428.5714e6)
"""Coefficients in rising powers, from Krivulina and Kanevskaya, doi 10.17223/19988621/53/10, formula 2."""
POROUS_IRON_LIMIT = 0.5
"""The paper goes up to 0.4, and the fit reaches zero at 0.63."""


def polynomial(coefficients: Sequence[Array]) -> ModulusLaw:
    """Return the law that is a polynomial in the porosity, with these coefficients in Pa in rising powers."""
    return lambda porosity: sum((a[:, None] * porosity**k for k, a in enumerate(coefficients)), np.zeros(1))


def porous_iron() -> ModulusLaw:
    """Return the law of porous iron. Krivulina and Kanevskaya, doi 10.17223/19988621/53/10, formula 2."""
    return polynomial([np.array([a]) for a in POROUS_IRON])


def gibson_ashby(solid: Array, exponent: Array) -> ModulusLaw:
    """Return Gibson and Ashby's law, E = E0 (1 − P)^n."""
    return phani_niyogi(solid, exponent, np.ones(1))


def spriggs(solid: Array, decay: Array) -> ModulusLaw:
    """Return Spriggs's law, E = E0 exp(−bP), where `decay` is b."""
    return lambda porosity: solid[:, None] * np.exp(-decay[:, None] * porosity)


def phani_niyogi(solid: Array, exponent: Array, critical: Array) -> ModulusLaw:
    """Return Phani and Niyogi's law, E = E0 (1 − P/Pc)^n, where `critical` is Pc.

    It is zero from that porosity on, where an even exponent would otherwise make it rise again.
    """
    return lambda porosity: solid[:, None] * np.maximum(1 - porosity / critical[:, None], 0) ** exponent[:, None]

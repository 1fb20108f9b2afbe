"""Young's modulus against porosity. Each law maps porosities (designs × points) to moduli."""

from collections.abc import Callable, Sequence

import numpy as np

from leanstruct.mechanics.arrays import Array

ModulusLaw = Callable[[Array], Array]

POROUS_IRON = (209285.7143e6, -535000e6, 321428.5714e6)
"""Coefficients in rising powers, from Krivulina and Kanevskaya, doi 10.17223/19988621/53/10, formula 2."""
POROUS_IRON_LIMIT = 0.5
"""The paper goes up to 0.4, and the fit reaches zero at 0.63."""


def polynomial(coefficients: Sequence[Array]) -> ModulusLaw:
    return lambda porosity: sum((a[:, None] * porosity**k for k, a in enumerate(coefficients)), np.zeros(1))


def porous_iron() -> ModulusLaw:
    return polynomial([np.array([a]) for a in POROUS_IRON])


def gibson_ashby(solid: Array, exponent: Array) -> ModulusLaw:
    return phani_niyogi(solid, exponent, np.ones(1))


def spriggs(solid: Array, decay: Array) -> ModulusLaw:
    return lambda porosity: solid[:, None] * np.exp(-decay[:, None] * porosity)


def phani_niyogi(solid: Array, exponent: Array, critical: Array) -> ModulusLaw:
    """Zero from the critical porosity on, where an even exponent would otherwise make it rise again."""
    return lambda porosity: solid[:, None] * np.maximum(1 - porosity / critical[:, None], 0) ** exponent[:, None]

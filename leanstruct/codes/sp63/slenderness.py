"""The effect of a column's deflection on its eccentricity. SP 63.13330.2018, 8.1.15."""

import numpy as np

from leanstruct.mechanics.arrays import Array

SHORT = 14.0
"""The ratio l0/i up to which the deflection is neglected."""


def duration_factor(lasting_moment: Array, moment: Array) -> Array:
    """Return the factor φl, from the moments in N·m of the long-term and of all loads about the far bars.

    SP 63.13330.2018, 8.1.15.
    """
    return np.clip(1 + lasting_moment / np.maximum(moment, 1e-9), 1, 2)


def concrete_factor(duration: Array, eccentricity: Array, depth: Array) -> Array:
    """Return the factor kb on Eb I, from φl and from e0 and h in m. SP 63.13330.2018, 8.1.15."""
    return 0.15 / (duration * (0.3 + np.clip(eccentricity / depth, 0.15, 1.5)))


def stiffness(factor: Array, concrete: Array, steel: Array) -> Array:
    """Return the stiffness D in N·m², from kb, Eb I and Es Is. SP 63.13330.2018, 8.1.15."""
    return factor * concrete + 0.7 * steel

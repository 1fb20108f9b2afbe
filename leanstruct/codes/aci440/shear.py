"""The shear strength of the concrete and the stirrups. ACI 318, 22.5.

In every function `strength` is f'c in Pa, `width` is that of the web, bw, and `depth` is the effective depth d, both in
m.
"""

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask

REDUCTION = 0.75
"""The strength reduction factor φ for shear."""
GREATEST_ROOT = 8.3e6
GREATEST_STIRRUP_STRENGTH = 420e6
SHALLOW_BEAM = 0.25
"""The depth in m up to which a beam needs no least stirrups. No source confirmed it."""


def root(strength: Array) -> Array:
    """Return the stress in Pa that the code writes as √f'c with f'c in MPa. ACI 318, 22.5."""
    return np.sqrt(strength * 1e6)


def concrete_shear_2014(strength: Array, width: Array, depth: Array) -> Array:
    """Return the shear force Vc that the concrete carries, in N. ACI 318-14, 22.5.5."""
    return 0.17 * np.minimum(root(strength), GREATEST_ROOT) * width * depth


def concrete_shear_2019(strength: Array, width: Array, depth: Array, bar_ratio: Array, reinforced: Mask) -> Array:
    """Return the shear force Vc that the concrete carries, in N. ACI 318-19, 22.5.5.

    `bar_ratio` is ρw, the area of the stretched bars over bw d. A web is `reinforced` if it has at least the least
    stirrups.
    """
    by_bars = 0.66 * np.cbrt(bar_ratio)
    factor = np.where(reinforced, np.maximum(0.17, by_bars), size_factor(depth) * by_bars)
    return np.asarray(np.minimum(factor, 0.42) * np.minimum(root(strength), GREATEST_ROOT) * width * depth)


def size_factor(depth: Array) -> Array:
    """Return the factor λs by which a deep web without stirrups is weaker. ACI 318-19, 22.5.5."""
    return np.minimum(np.sqrt(2 / (1 + 4 * depth)), 1)


def least_stirrups(strength: Array, width: Array) -> Array:
    """Return the least force of the stirrups for each metre of the beam, Av fyt/s, in N/m. ACI 318, 9.6.3."""
    return np.maximum(0.062 * root(strength), 0.35e6) * width


def greatest_reinforcement_shear(strength: Array, width: Array, depth: Array) -> Array:
    """Return the most that the stirrups and the wraps may carry together, in N. ACI 440.2R-17, chapter 11."""
    return 0.66 * root(strength) * width * depth


def greatest_spacing(strength: Array, width: Array, depth: Array, reinforcement_shear: Array) -> Array:
    """Return the greatest spacing in m of stirrups that must carry `reinforcement_shear`, in N. ACI 318, 9.7.6.

    No source confirmed that it holds for strips of composite too.
    """
    heavy = reinforcement_shear > 0.33 * root(strength) * width * depth
    return np.minimum(depth / 2, 0.6) * np.where(heavy, 0.5, 1.0)


def unreinforced_shear(edition: str, strength: Array, width: Array, depth: Array) -> Array:
    """Return the factored shear force in N above which a beam needs the least stirrups. ACI 318, 9.6.3.1."""
    if edition == "2014":
        return 0.5 * REDUCTION * concrete_shear_2014(strength, width, depth)
    return REDUCTION * 0.083 * np.minimum(root(strength), GREATEST_ROOT) * width * depth

"""The shear strength of the concrete and the stirrups. ACI 318, 22.5. The formulas are empirical, in MPa and mm."""

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask

REDUCTION = 0.75
"""φ for shear."""
GREATEST_ROOT = 8.3e6
GREATEST_STIRRUP_STRENGTH = 420e6


def root(strength: Array) -> Array:
    """√f'c, as the stress that it stands for."""
    return np.sqrt(strength * 1e6)


def concrete_shear_2014(strength: Array, width: Array, depth: Array) -> Array:
    """Vc by ACI 318-14."""
    return 0.17 * np.minimum(root(strength), GREATEST_ROOT) * width * depth


def concrete_shear_2019(strength: Array, width: Array, depth: Array, bar_ratio: Array, reinforced: Mask) -> Array:
    """Vc by ACI 318-19. A web is `reinforced` if it has at least the least stirrups."""
    by_bars = 0.66 * np.cbrt(bar_ratio)
    factor = np.where(reinforced, np.maximum(0.17, by_bars), size_factor(depth) * by_bars)
    return np.asarray(np.minimum(factor, 0.42) * np.minimum(root(strength), GREATEST_ROOT) * width * depth)


def size_factor(depth: Array) -> Array:
    """λs."""
    return np.minimum(np.sqrt(2 / (1 + 4 * depth)), 1)


def least_stirrups(strength: Array, width: Array) -> Array:
    """Av fyt/s."""
    return np.maximum(0.062 * root(strength), 0.35e6) * width


def greatest_reinforcement_shear(strength: Array, width: Array, depth: Array) -> Array:
    """Of the stirrups and the wraps together. ACI 440.2R-17, chapter 11."""
    return 0.66 * root(strength) * width * depth


def greatest_spacing(strength: Array, width: Array, depth: Array, reinforcement_shear: Array) -> Array:
    """Of stirrups that must carry `reinforcement_shear`. That it holds for strips of composite too is unconfirmed."""
    heavy = reinforcement_shear > 0.33 * root(strength) * width * depth
    return np.minimum(depth / 2, 0.6) * np.where(heavy, 0.5, 1.0)

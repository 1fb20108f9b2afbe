"""The width of normal cracks. SP 63.13330.2018, 8.2.14–8.2.18."""

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask

LONG_TERM_FACTOR = 1.4
PLASTICITY_FACTOR = 1.3
SPACINGS = (0.1, 0.4)
"""The least and the greatest distance between cracks, in m."""
LIMITS = (0.3e-3, 0.4e-3)
"""The greatest long-term and short-term widths of a crack, in m."""
HIGH_STRENGTH_LIMITS = (0.2e-3, 0.3e-3)
"""The same limits for bars of the high-strength classes. No source confirmed them."""
HIGH_STRENGTH_CLASSES = ("A800", "A1000")


def surface_factor(plain: bool) -> float:
    """Return the factor φ2 for plain or ribbed bars. SP 63.13330.2018, 8.2.15."""
    return 0.8 if plain else 0.5


def loading_factor(stretched: Mask) -> Array:
    """Return the factor φ3, which is greater for a section that is `stretched` axially. SP 63.13330.2018, 8.2.15."""
    return np.where(stretched, 1.2, 1.0)


def tension_depth(zone: Array, offset: Array, depth: Array) -> Array:
    """Return the depth in m of the concrete that counts as stretched between cracks. SP 63.13330.2018, 8.2.17.

    `zone` is the depth in tension just before cracking, `offset` runs from the face to the bars, and `depth` is that of
    the section.
    """
    return np.minimum(np.maximum(zone, 2 * offset), depth / 2)


def crack_spacing(tension_area: Array, bar_area: Array, diameter: Array) -> Array:
    """Return the base distance ls between cracks, in m. SP 63.13330.2018, 8.2.17.

    It takes the areas in m² of the stretched concrete and bars, and their diameter in m. Where the lower bound exceeds
    the upper one, the upper one holds.
    """
    spacing = np.maximum(0.5 * tension_area / bar_area * diameter, np.maximum(10 * diameter, SPACINGS[0]))
    return np.minimum(spacing, np.minimum(40 * diameter, SPACINGS[1]))


def strain_factor(stress: Array, cracking_stress: Array) -> Array:
    """Return the factor ψs for the concrete that works between cracks. SP 63.13330.2018, 8.2.18.

    It takes the stress of the bars in Pa under the load, and their stress just after cracking.
    """
    return np.clip(1 - 0.8 * cracking_stress / np.maximum(stress, 1.0), 0.2, 1.0)


def crack_width(factors: Array, psi: Array, strain: Array, spacing: Array) -> Array:
    """Return the width of a crack in m. SP 63.13330.2018, 8.2.15.

    `factors` is the product φ1 φ2 φ3, `psi` is ψs, `strain` is σs/Es, and `spacing` is ls in m.
    """
    return factors * psi * np.maximum(strain, 0) * spacing


def short_term_width(long_term: Array, service: Array, sustained: Array) -> Array:
    """Return the short-term width of a crack in m, which is never less than the long-term one. SP 63.13330.2018, 8.2.7.

    `service` and `sustained` are the widths under those forces with φ1 = 1.
    """
    return long_term + np.maximum(service - sustained, 0)

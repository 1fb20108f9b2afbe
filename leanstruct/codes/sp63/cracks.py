"""The width of normal cracks. SP 63.13330.2018, 8.2.14–8.2.18."""

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask

LONG_TERM_FACTOR = 1.4
PLASTICITY_FACTOR = 1.3
SPACINGS = (0.1, 0.4)
"""The least and the greatest distance between cracks."""
LIMITS = (0.3e-3, 0.4e-3)
"""Long-term and short-term."""
HIGH_STRENGTH_LIMITS = (0.2e-3, 0.3e-3)
"""Unconfirmed."""
HIGH_STRENGTH_CLASSES = ("A800", "A1000")


def surface_factor(plain: bool) -> float:
    """φ2. SP 63.13330.2018, 8.2.15."""
    return 0.8 if plain else 0.5


def loading_factor(stretched: Mask) -> Array:
    """φ3, which is greater under axial tension. SP 63.13330.2018, 8.2.15."""
    return np.where(stretched, 1.2, 1.0)


def tension_depth(zone: Array, offset: Array, depth: Array) -> Array:
    """The depth of concrete that counts as stretched. SP 63.13330.2018, 8.2.17."""
    return np.minimum(np.maximum(zone, 2 * offset), depth / 2)


def crack_spacing(tension_area: Array, bar_area: Array, diameter: Array) -> Array:
    """Base distance between cracks. SP 63.13330.2018, 8.2.17. The cap prevails where the two bounds cross."""
    spacing = np.maximum(0.5 * tension_area / bar_area * diameter, np.maximum(10 * diameter, SPACINGS[0]))
    return np.minimum(spacing, np.minimum(40 * diameter, SPACINGS[1]))


def strain_factor(stress: Array, cracking_stress: Array) -> Array:
    """ψs, for the concrete that works between cracks. SP 63.13330.2018, 8.2.18."""
    return np.clip(1 - 0.8 * cracking_stress / np.maximum(stress, 1.0), 0.2, 1.0)


def crack_width(factors: Array, psi: Array, strain: Array, spacing: Array) -> Array:
    """`factors` is φ1 φ2 φ3, and `strain` is σs/Es. SP 63.13330.2018, 8.2.15."""
    return factors * psi * np.maximum(strain, 0) * spacing


def short_term_width(long_term: Array, service: Array, sustained: Array) -> Array:
    """From the widths with φ1 = 1. Never less than the long-term width. SP 63.13330.2018, 8.2.7."""
    return long_term + np.maximum(service - sustained, 0)

"""The strength of inclined sections in shear. SP 63.13330.2018, 8.1.32–8.1.35.

In every function `depth` is the effective depth h0, and `projection` the length c of the inclined section along the
beam, both in m. `web_strength` is Rbt b, and `intensity` is the force qsw of the stirrups for each metre of the beam,
both in N/m.
"""

import numpy as np

from leanstruct.mechanics.arrays import Array

LIVE_SHARE = 0.5
"""The share of the distributed live load over an inclined section that relieves it. No source confirmed it."""
LONGEST_PROJECTION = 3.0
"""The longest projection, in effective depths. No source confirmed it: some programs stop at 2, which is less safe."""
SHORTEST_PROJECTION = 0.6
"""The projection, in effective depths, at which Qb is greatest. A steeper section has the strength of this one."""
STIRRUP_PROJECTION = 2.0
"""The longest projection over which stirrups count, in effective depths."""


def strut_strength(axial_factor: Array, strength: Array, width: Array, depth: Array) -> Array:
    """Return the shear force in N that crushes the concrete between inclined cracks. SP 63.13330.2018, 8.1.32.

    `strength` is Rb in Pa, and `width` that of the web in m. The factor φn counts only where it is above 1.
    """
    return 0.3 * np.maximum(axial_factor, 1) * strength * width * depth


def concrete_shear(axial_factor: Array, web_strength: Array, depth: Array, projection: Array) -> Array:
    """Return the shear force Qb that the concrete carries, in N, where `axial_factor` is φn.

    SP 63.13330.2018, 8.1.33.
    """
    return axial_factor * web_strength * depth * np.clip(1.5 * depth / projection, 0.5, 2.5)


def stirrup_shear(intensity: Array, depth: Array, projection: Array) -> Array:
    """Return the shear force Qsw that the stirrups carry, in N. SP 63.13330.2018, 8.1.33."""
    return 0.75 * intensity * np.minimum(projection, STIRRUP_PROJECTION * depth)


def greatest_spacing(web_strength: Array, depth: Array, force: Array) -> Array:
    """Return the greatest spacing in m at which stirrups count under a shear `force` in N. SP 63.13330.2018, 8.1.33."""
    return web_strength * depth**2 / np.maximum(force, 1e-9)


def web_strength_with_stirrups(web_strength: Array, intensity: Array) -> Array:
    """Return the value of Rbt b, in N/m, that Qb may take if the stirrups are counted. SP 63.13330.2018, 8.1.33.

    Stirrups with qsw < 0.25 Rbt b count only if 4 qsw takes the place of Rbt b.
    """
    return np.minimum(web_strength, 4 * intensity)


def axial_factor(stress: Array, strength: Array, tensile_strength: Array) -> Array:
    """Return the factor φn for the effect of an axial force on the shear strength. SP 63.13330.2018, 8.1.34.

    It takes the mean stress, positive in compression, with Rb and Rbt, all in Pa.
    """
    share = stress / strength
    compressed = np.minimum(np.minimum(1 + share, 1.25), 2.5 * (1 - share))
    return np.maximum(np.where(stress >= 0, compressed, 1 + stress / (2 * tensile_strength)), 0)


def detailing_spacing(depth: Array) -> Array:
    """Return the greatest spacing in m of stirrups that shear needs. SP 63.13330.2018, 10.3.13; unconfirmed."""
    return np.minimum(depth / 2, 0.3)

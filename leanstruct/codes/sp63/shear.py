"""The strength of inclined sections in shear. SP 63.13330.2018, 8.1.32–8.1.35."""

import numpy as np

from leanstruct.mechanics.arrays import Array

LIVE_SHARE = 0.5
"""Of the distributed live load over an inclined section, the part that relieves it. Unconfirmed."""
LONGEST_PROJECTION = 3.0
"""In effective depths. Unconfirmed: some programs stop at 2, which gives a higher strength."""
SHORTEST_PROJECTION = 0.6
"""In effective depths: here Qb reaches its greatest value. A steeper section has the strength of this one."""
STIRRUP_PROJECTION = 2.0
"""In effective depths: stirrups count over no more than this."""


def strut_strength(axial_factor: Array, strength: Array, width: Array, depth: Array) -> Array:
    """Of the concrete between inclined cracks. Axial compression counts, and tension does not. 8.1.32."""
    return 0.3 * np.maximum(axial_factor, 1) * strength * width * depth


def concrete_shear(axial_factor: Array, web_strength: Array, depth: Array, projection: Array) -> Array:
    """Qb, from `web_strength`, Rbt b. 8.1.33."""
    return axial_factor * web_strength * depth * np.clip(1.5 * depth / projection, 0.5, 2.5)


def stirrup_shear(intensity: Array, depth: Array, projection: Array) -> Array:
    """Qsw, from the force of the stirrups for each unit of length, qsw. 8.1.33."""
    return 0.75 * intensity * np.minimum(projection, STIRRUP_PROJECTION * depth)


def greatest_spacing(web_strength: Array, depth: Array, force: Array) -> Array:
    """Stirrups that are farther apart do not count. 8.1.33."""
    return web_strength * depth**2 / np.maximum(force, 1e-9)


def web_strength_with_stirrups(web_strength: Array, intensity: Array) -> Array:
    """Stirrups with qsw < 0.25 Rbt b count only if 4 qsw takes the place of Rbt b in Qb. 8.1.33."""
    return np.minimum(web_strength, 4 * intensity)


def axial_factor(stress: Array, strength: Array, tensile_strength: Array) -> Array:
    """φn, from the mean stress, positive in compression. 8.1.34."""
    share = stress / strength
    compressed = np.minimum(np.minimum(1 + share, 1.25), 2.5 * (1 - share))
    return np.maximum(np.where(stress >= 0, compressed, 1 + stress / (2 * tensile_strength)), 0)

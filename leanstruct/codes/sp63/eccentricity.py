"""The least eccentricity of a compressive force. No source confirmed these values."""

import numpy as np

from leanstruct.mechanics.arrays import Array


def accidental_eccentricity(depth: Array, length: Array) -> Array:
    """Return the accidental eccentricity in m. SP 63.13330.2018, 8.1.7.

    `depth` is that of the section and `length` that of the member, both in m.
    """
    return np.maximum(np.maximum(length / 600, depth / 30), 0.010)

"""The least eccentricity of a compressive force. No source confirmed these values."""

import numpy as np

from leanstruct.mechanics.arrays import Array


def accidental_eccentricity(depth: Array, length: Array) -> Array:
    """Accidental eccentricity in m, from the depth of the section and the length of the member. SP 63, 8.1.7."""
    return np.maximum(np.maximum(length / 600, depth / 30), 0.010)

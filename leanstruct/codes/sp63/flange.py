"""The part of a flange that works with the web."""

import numpy as np

from leanstruct.mechanics.arrays import Array


def greatest_overhang(flange_depth: Array, depth: Array) -> Array:
    """Each side, for a free-standing beam; the span limits it too. SP 63.13330.2018, 8.1.11. Unconfirmed."""
    share = flange_depth / depth * (1 + 1e-12)
    return np.asarray(flange_depth * np.select([share >= 0.1, share >= 0.05], [6.0, 3.0], 0.0))

"""The part of a flange that works with the web."""

import numpy as np

from leanstruct.mechanics.arrays import Array


def greatest_overhang(flange_depth: Array, depth: Array) -> Array:
    """Return the width in m of the flange that works on each side of the web of a free-standing beam.

    It takes the thickness of the flange and the depth of the section, in m. The span limits this width too, which the
    caller must apply. The rule is ascribed to SP 63.13330.2018, 8.1.11, and no source confirmed it.
    """
    share = flange_depth / depth * (1 + 1e-12)
    return np.asarray(flange_depth * np.select([share >= 0.1, share >= 0.05], [6.0, 3.0], 0.0))

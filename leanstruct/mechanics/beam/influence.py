"""Deflection from a curvature that is given at stations, by the unit-load method."""

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.beam.envelope import reaction_effects, reactions
from leanstruct.mechanics.beam.loads import Force
from leanstruct.mechanics.beam.supports import Supports


def deflection_operator(length: Array, supports: Supports, x: Array, points: Array) -> Array:
    """Return the matrices that turn curvatures in 1/m at the stations `x` into deflections in m at the `points`.

    Their shape is (beams, points, stations). This is Mohr's integral, exact for a curvature that is linear between
    stations if the points are among them. The unit load acts on the real supports, so that a continuous beam stays
    continuous: where a support cracks, the spans beside it sag more. Integrating each span by itself would instead lift
    them.
    """
    unit = Force(points.ravel(), np.ones(points.size))
    moment, _ = reaction_effects(length, supports, *reactions(length, supports, [unit], len(points)), x)
    moment -= np.maximum(x - points[:, None], 0)
    sixth, operator = np.diff(x, axis=0) / 6, np.zeros_like(moment)
    operator[:, :-1] += sixth * (2 * moment[:, :-1] + moment[:, 1:])
    operator[:, 1:] += sixth * (moment[:, :-1] + 2 * moment[:, 1:])
    return np.ascontiguousarray(operator.transpose(2, 0, 1))

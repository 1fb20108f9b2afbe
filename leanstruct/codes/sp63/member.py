"""The rules of SP 63.13330.2018 and SP 20.13330 that concern a whole beam."""

import numpy as np

from leanstruct.mechanics.arrays import Array

RELIEVING_FACTOR = 0.9
"""The load factor on a dead load where it relieves. SP 20.13330, 7.3."""
PROJECTIONS = (1.0, 2.0)
"""The least and the greatest projection of an inclined section in bending, over h0. No source confirmed the least."""
PLAIN, COLD_WORKED, RIBBED = 1.5, 2.0, 2.5
"""The factor η1 on the bond of a bar, by its surface."""
_SPANS, _RATIOS = np.array([1.0, 3, 6, 24, 36]), np.array([120.0, 150, 200, 250, 300])


def stirrup_moment(intensity: Array, projection: Array) -> Array:
    """Return the moment Msw in N·m that stirrups carry on an inclined section. SP 63.13330.2018, 8.1.35.

    `intensity` is qsw in N/m, and `projection` is c in m.
    """
    return intensity * projection**2 / 2


def development_length(strength: Array, diameter: Array, surface_factor: float, tensile_strength: Array) -> Array:
    """Return the length in m over which a bar takes up its force. SP 63.13330.2018, 10.3.24 and 10.3.25.

    It takes Rs and Rbt in Pa, the diameter in m, and η1.
    """
    bond = surface_factor * np.where(diameter > 0.032 + 1e-9, 0.9, 1.0) * tensile_strength
    return np.asarray(np.maximum(strength * diameter / (4 * bond), np.maximum(15 * diameter, 0.2)))


def redistribution_limit(relative_depth: Array) -> Array:
    """Return the greatest share by which a support's moment may be lowered, from x/h0. No source confirmed the rule."""
    return np.where(relative_depth <= 0.35, 0.30, 0.0)


def allowed_deflection(span: Array) -> Array:
    """Return the greatest deflection in m under the permanent and long-term loads. SP 20.13330, table Д.1.

    `span` is in m, and for a cantilever twice its length. The deflection is interpolated between the listed spans.
    """
    between = np.interp(span, _SPANS, _SPANS / _RATIOS)
    return np.asarray(
        np.where(span < _SPANS[0], span / _RATIOS[0], np.where(span > _SPANS[-1], span / _RATIOS[-1], between))
    )

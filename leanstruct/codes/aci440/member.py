"""The rules of ACI 318 that concern a whole beam."""

import numpy as np

from leanstruct.codes.aci440.shear import GREATEST_ROOT, root
from leanstruct.mechanics.arrays import Array

LIVE_RATIO = 360.0
"""The least ratio of the span to the deflection under live load. ACI 318, table 24.2.2; no source confirmed it."""
PARTITION_RATIOS = {"flexible": 240.0, "brittle": 480.0}
"""The same for the deflection that follows the building of the partitions, by their kind."""


def shift(depth: Array, diameter: Array) -> Array:
    """Return how far in m an inclined crack moves the force in the bars, from d and db in m. ACI 318, 9.7.3."""
    return np.maximum(depth, 12 * diameter)


def development_length(strength: Array, diameter: Array, concrete_below: Array, concrete_strength: Array) -> Array:
    """Return the length ld in m over which a bar takes up its force. ACI 318, 25.4.2; no source confirmed it.

    It takes fy and f'c in Pa, and in m the diameter and the depth of the concrete that was cast below the bar.
    """
    casting = np.where(concrete_below > 0.3, 1.3, 1.0)
    bond = np.where(diameter <= 0.02 + 1e-9, 2.1, 1.7) * np.minimum(root(concrete_strength), GREATEST_ROOT)
    return np.asarray(strength * casting * diameter / bond)


def redistribution_limit(steel_strain: Array) -> Array:
    """Return the greatest share by which a support's moment may be lowered, from the bars' strain εt at the limit.

    The rule is ascribed to ACI 318, 6.6.5, and no source confirmed it.
    """
    return np.where(steel_strain >= 0.0075, np.minimum(10 * steel_strain, 0.20), 0.0)

"""Flexural strength, and the limits on service stresses and on strengthening."""

import numpy as np

from leanstruct.mechanics.arrays import Array

COMPOSITE_REDUCTION = 0.85
"""ψf. ACI 440.2R-17, 10.2.10."""
TENSION_CONTROLLED_STRAIN = 0.005
STEEL_SERVICE_SHARE = 0.80
CONCRETE_SERVICE_SHARE = 0.60
COMPOSITE_SERVICE_SHARES = {"carbon": 0.55, "glass": 0.20, "aramid": 0.30}
WEAKEST_SUBSTRATE = 17e6
DEAD_FACTOR = 1.1


def strength_reduction(steel_strain: Array, yield_strain: Array) -> Array:
    """φ. ACI 440.2R-17, 10.2.7. Steel that yields only beyond 0.005 keeps 0.65 until it does."""
    share = (steel_strain - yield_strain) / np.maximum(TENSION_CONTROLLED_STRAIN - yield_strain, 1e-9)
    return 0.65 + 0.25 * np.clip(share, 0, 1)


def design_moment(phi: Array, steel_moment: Array, composite_moment: Array, reduction: Array) -> Array:
    """φ (Mns + ψf Mnf). ACI 440.2R-17, 10.2.10."""
    return phi * (steel_moment + reduction * composite_moment)


def live_factor(sustained: bool) -> float:
    """Of the strengthening limit. ACI 440.2R-17, 9.2."""
    return 1.0 if sustained else 0.75


def least_bare_moment(dead: Array, live: Array, sustained: bool) -> Array:
    """What the member must still carry if the composite is lost. ACI 440.2R-17, 9.2."""
    return DEAD_FACTOR * dead + live_factor(sustained) * live

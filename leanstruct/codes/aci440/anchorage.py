"""Where a composite may end. ACI 440.2R-17, chapter 14."""

import numpy as np

from leanstruct.codes.aci440.shear import root
from leanstruct.mechanics.arrays import Array

# No source confirmed these three.
STEP = 0.150
"""Each ply runs so much further than the one on top of it."""
LEAST_PAST_INFLECTION = 0.150
PEELING_SHARE = 0.67
"""Of Vc. An end of the composite under a greater shear force needs a clamp."""


def development_length(thickness: Array, modulus: Array, concrete_strength: Array) -> Array:
    """ldf = √(t Ef/√f'c) in MPa and mm, for the thickness of all plies."""
    return np.sqrt(thickness * modulus / root(concrete_strength) / 1e3)


def cracking_moment(concrete_strength: Array, inertia: Array, face_distance: Array) -> Array:
    """Mcr of the gross section. ACI 318, 24.2.3."""
    return 0.62 * root(concrete_strength) * inertia / face_distance


def past_inflection(depth: Array) -> Array:
    """How far the composite of a continuous beam runs past the point of inflection. Unconfirmed."""
    return np.maximum(depth / 2, LEAST_PAST_INFLECTION)


def clamp_area(composite_force: Array, modulus: Array, bond_share: Array, rupture_strain: Array) -> Array:
    """Of a U-wrap that holds an end of the composite against peeling: Af ffe/(Ef κv εfu). Unconfirmed."""
    return composite_force / np.maximum(modulus * bond_share * rupture_strain, 1.0)

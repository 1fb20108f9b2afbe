"""Where a composite may end. ACI 440.2R-17, chapter 14."""

import numpy as np

from leanstruct.codes.aci440.shear import root
from leanstruct.mechanics.arrays import Array

# No source confirmed these three.
STEP = 0.150
"""The distance in m by which each ply runs past the one on top of it."""
LEAST_PAST_INFLECTION = 0.150
"""The least distance in m by which the composite runs past a point of inflection."""
PEELING_SHARE = 0.67
"""An end of the composite needs a clamp where the shear force exceeds this share of Vc."""


def development_length(thickness: Array, modulus: Array, concrete_strength: Array) -> Array:
    """Return the development length ldf of a bonded composite, in m. ACI 440.2R-17, 14.1.

    It is √(t Ef/√f'c) in MPa and mm. `thickness` is that of all plies in m, and the other two are Ef and f'c in Pa.
    """
    return np.sqrt(thickness * modulus / root(concrete_strength) / 1e3)


def cracking_moment(concrete_strength: Array, inertia: Array, face_distance: Array) -> Array:
    """Return the cracking moment Mcr of the gross section, in N·m. ACI 318, 24.2.3.

    It takes f'c in Pa, Ig in m⁴, and the distance in m from the centroid to the stretched face.
    """
    return 0.62 * root(concrete_strength) * inertia / face_distance


def past_inflection(depth: Array) -> Array:
    """Return how far the composite of a continuous beam must run past the point of inflection, in m.

    `depth` is the effective depth d in m. The rule is ascribed to ACI 440.2R-17, 14.1, and no source confirmed it.
    """
    return np.maximum(depth / 2, LEAST_PAST_INFLECTION)


def clamp_area(composite_force: Array, modulus: Array, bond_share: Array, rupture_strain: Array) -> Array:
    """Return the area in m² of the U-wrap that holds an end of the composite against peeling.

    It is Af ffe/(Ef κv εfu). `composite_force` is Af ffe of the strip in N; Ef in Pa, κv and εfu are those of the wrap.
    The rule is ascribed to ACI 440.2R-17, 14.1, and no source confirmed it.
    """
    return composite_force / np.maximum(modulus * bond_share * rupture_strain, 1.0)

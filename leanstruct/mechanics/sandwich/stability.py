"""The two ways in which the rod can buckle, neither of which its first-order theory sees."""

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.sandwich.rod import Loads
from leanstruct.mechanics.sandwich.section import CURVATURE, SHEAR, SHEAR_RATE, STRETCH

EFFECTIVE_LENGTH = {"clamped": 0.5, "simple": 1.0, "cantilever": 2.0}


def wrinkling_stress(face_modulus: Array, core_modulus: Array, core_shear_modulus: Array) -> Array:
    """Hoff and Mautner's 0.5 (Ef Ec Gc)^(1/3)."""
    return 0.5 * np.cbrt(face_modulus * core_modulus * core_shear_modulus)


def buckling_force(stiffness: Array, effective_length: Array) -> Array:
    """Euler's force with a shearing core, for a sine wave. The diaphragms are left out, which errs low."""
    free = stiffness - stiffness[:, :, STRETCH, None] * stiffness[:, None, STRETCH] / stiffness[:, :1, :1]
    wave = (np.pi / effective_length) ** 2
    against_shear = np.maximum(free[:, SHEAR_RATE, SHEAR_RATE] * wave + free[:, SHEAR, SHEAR], 1e-300)
    force: Array = wave * (free[:, CURVATURE, CURVATURE] - free[:, CURVATURE, SHEAR_RATE] ** 2 * wave / against_shear)
    return force


def greatest_compression(supports: str, length: Array, width: Array, loads: Loads, reversal: Array) -> Array:
    """The axial force at either end, under the loads and under `reversal` times the loads.

    One end of a clamped rod may take any share of the traction once the other yields, so it is given all of it.
    """
    pulled = loads.traction * width * length
    ends = [pulled, -pulled] if supports == "clamped" else [loads.axial_force, loads.axial_force + pulled]
    compression: Array = np.max([-factor * force for force in ends for factor in (np.ones(1), reversal)], axis=0)
    return np.maximum(compression, 0)

"""Estimates of the deflection that the three-layer theory leaves out."""

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.sandwich.material import CORE, FACES
from leanstruct.mechanics.sandwich.rod import Rod

_SHEAR_OVER_BENDING = {"clamped": 4.8, "simple": 0.96, "cantilever": 0.4}
"""Shear over bending deflection of a rectangular beam under a uniform load, in units of (E/G)(h/L)²."""


def face_shear(rod: Rod, elastic_deflection: Array) -> Array:
    """Return the deflection in m from the shear of the faces, which the theory takes as Bernoulli beams.

    It is the greater of two: with the faces as part of the whole section, M ∫ Q²/(G b) dz/EI² over them, where M is the
    moment of the transverse loads; and with each face bending by itself, as on a very soft core.
    """
    section, law, loads, length = rod.section, rod.section.materials, rod.loads, rod.length
    upper, lower, axial = section.z[..., 0], section.z[..., -1], law.normal_modulus * section.thickness
    axis = ((axial * (upper + lower) / 2).sum(axis=1) / axial.sum(axis=1))[:, None]
    stiffness = (law.normal_modulus * ((lower - axis) ** 3 - (upper - axis) ** 3)).sum(axis=1) / 3
    outer = np.column_stack([axis[:, 0] - upper[:, 0], lower[:, -1] - axis[:, 0]])
    thickness, normal, shear = section.thickness[:, FACES], law.normal_modulus[:, FACES], law.shear_modulus[:, FACES]
    squares = normal**2 / shear * thickness**3 * (outer**2 / 3 - outer * thickness / 4 + thickness**2 / 20)
    moment = np.abs(loads.pressure) * section.width * length**2 / (2 if rod.supports == "cantilever" else 8)
    together = (moment + np.abs(loads.end_force) * length) * squares.sum(axis=1) / (section.width * stiffness**2)
    alone = _SHEAR_OVER_BENDING[rod.supports] * (normal / shear * (thickness / length[:, None]) ** 2).max(axis=1)
    return np.asarray(np.maximum(together, alone * elastic_deflection))


def core_squeeze(rod: Rod) -> Array:
    """Return how much the pressure thins the core, in m.

    The pressure enters at the top face and is spent over the depth, so on average half of it crosses the core.
    """
    return np.asarray(
        np.abs(rod.loads.pressure) * rod.section.thickness[:, CORE] / (2 * rod.section.materials.young[:, CORE])
    )

"""The ways in which the whole rod can buckle, which its first-order theory does not see."""

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.sandwich.material import CORE, FACES
from leanstruct.mechanics.sandwich.rod import Loads, Rod, statics
from leanstruct.mechanics.sandwich.section import CURVATURE, SHEAR, SHEAR_RATE, STRETCH, Section
from leanstruct.mechanics.stability import moment_gradient, torsion_constant

EFFECTIVE_LENGTH = {"clamped": 0.5, "simple": 1.0, "cantilever": 2.0}


def buckling_force(stiffness: Array, effective_length: Array) -> Array:
    """Return Euler's force in N with a shearing core, for a sine wave over the effective length in m.

    `stiffness` is that of the section, with shape (designs, 4, 4). The diaphragms are left out, which errs low.
    """
    free = stiffness - stiffness[:, :, STRETCH, None] * stiffness[:, None, STRETCH] / stiffness[:, :1, :1]
    wave = (np.pi / effective_length) ** 2
    against_shear = np.maximum(free[:, SHEAR_RATE, SHEAR_RATE] * wave + free[:, SHEAR, SHEAR], 1e-300)
    force: Array = wave * (free[:, CURVATURE, CURVATURE] - free[:, CURVATURE, SHEAR_RATE] ** 2 * wave / against_shear)
    return force


def greatest_compression(supports: str, length: Array, width: Array, loads: Loads, reversal: Array) -> Array:
    """Return the greatest compressive force in N at either end, under the loads and under `reversal` times the loads.

    One end of a clamped rod may take any share of the traction once the other yields, so it is given all of it.
    """
    pulled = loads.traction * width * length
    ends = [pulled, -pulled] if supports == "clamped" else [loads.axial_force, loads.axial_force + pulled]
    compression: Array = np.max([-factor * force for force in ends for factor in (np.ones(1), reversal)], axis=0)
    return np.maximum(compression, 0)


def lateral_stiffnesses(section: Section, secant: Array, length: Array) -> tuple[Array, Array]:
    """Return EI_z and GJ in N·m², for lateral-torsional buckling over `length` in m.

    Each layer keeps the share `secant` of its Young's modulus. Yield in bending does not lower the initial GJ (Neal).
    Each face twists by itself. The core either does so too, or makes the faces work as a closed cell, by Seide's GJ = 4
    c² b g (1 − tanh k/k), where 1/g = Σ 1/(G t) of the faces and k² = b² G_c/(4 c g). A tall soft core also lets the
    section distort, which acts in series with a stiffness of E_c b³ L²/(π² c), after Bradford.
    """
    width, thickness = section.width, section.thickness
    young, shear = secant * section.materials.young, section.materials.shear_modulus
    own, core = shear * torsion_constant(width[:, None], thickness), np.maximum(thickness[:, CORE], 1e-100)
    membrane = 1 / (1 / np.maximum(shear * thickness, 1e-100)[:, FACES]).sum(axis=1)
    k = width / 2 * np.sqrt(shear[:, CORE] / (core * membrane))
    cell = 4 * core**2 * width * membrane * np.where(k < 1e-3, k**2 / 3, 1 - np.tanh(k) / k)
    torsional = own[:, FACES].sum(axis=1) + np.maximum(own[:, CORE], cell)
    distortion = young[:, CORE] * width**3 * length**2 / (np.pi**2 * core)
    return (young * thickness).sum(axis=1) * width**3 / 12, 1 / (1 / torsional + 1 / distortion)


def moment_envelope(rod: Rod) -> tuple[Array, Array]:
    """Return the greatest moment in N·m, and the factor C_1 of its diagram.

    A clamped rod takes those of a simple span, on the safe side.
    """
    shares = np.linspace(0, 1, 33)
    moments = np.abs(
        statics(rod.supports, rod.length, rod.section.width, rod.loads, rod.length[:, None] * shares)[:, CURVATURE]
    )
    return moments.max(axis=1), moment_gradient(moments.max(axis=1), moments[:, 8], moments[:, 16], moments[:, 24])

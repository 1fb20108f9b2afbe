"""The strength and the slenderness of a column. ACI 318, 6.6.4.5 and 22.4; ACI 440.2R-17, chapter 12.

No source confirmed the factors for a spiral, the limits in service or the rules of slenderness.
"""

from collections.abc import Sequence

import numpy as np

from leanstruct.codes.aci440.flexure import TENSION_CONTROLLED_STRAIN
from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.deformation.bars import bar_offsets, outermost
from leanstruct.mechanics.deformation.section import Plane, Section

REDUCTIONS = {"ties": 0.65, "spiral": 0.75}
"""The factor φ of a column that fails in compression."""
AXIAL_SHARES = {"ties": 0.80, "spiral": 0.85}
"""The share of the squash load that allows for an accidental eccentricity."""
GREATEST_YIELD_STRENGTH = 550e6
CONCRETE_SERVICE_SHARE, STEEL_SERVICE_SHARE = 0.65, 0.60
GREATEST_MAGNIFIER = 1.4
STIFFNESS_REDUCTION = 0.75


def squash_load(strength: Array, concrete_area: Array, steel_force: Array) -> Array:
    """Return the load P0 in N, from f'c or f'cc in Pa, Ag − Ast in m² and Σ fy As in N. ACI 318, 22.4.2."""
    return 0.85 * strength * concrete_area + steel_force


def strength_reduction(least: float, steel_strain: Array, yield_strain: Array) -> Array:
    """Return the factor φ, which rises from `least` to 0.9 as the far bars go past yield. ACI 318, 21.2.2."""
    share = (steel_strain - yield_strain) / np.maximum(TENSION_CONTROLLED_STRAIN - yield_strain, 1e-9)
    return least + (0.9 - least) * np.clip(share, 0, 1)


def diagram_planes(section: Section, yield_strains: Sequence[Array], hogging: bool) -> tuple[Plane, Plane]:
    """Return the planes of strain of the points B and C of the N–M diagram. ACI 440.2R-17, 12.2.

    The compressed face is at the limit of the concrete. The far bars have no strain at B, and yield at C. A sagging
    moment compresses the top.
    """
    offsets = bar_offsets(section, np.array([hogging]))
    reach, limit = section.depth - outermost(offsets, offsets), section.concrete.crushing

    def plane(far_strain: Array | float) -> Plane:
        curvature = (limit + far_strain) / reach
        return Plane(-limit, -curvature) if hogging else Plane(curvature * section.depth - limit, curvature)

    return plane(0.0), plane(outermost(offsets, yield_strains))


def slenderness_limit(moment_ratio: Array) -> Array:
    """Return the ratio k l/r up to which a braced column is short. ACI 318, 6.2.5.

    `moment_ratio` is M1/M2 of its ends, negative in single curvature.
    """
    return np.minimum(34 + 12 * moment_ratio, 40)


def least_eccentricity(depth: Array) -> Array:
    """Return the least eccentricity in m of a slender column of this depth in m. ACI 318, 6.6.4.5.4."""
    return 0.015 + 0.03 * depth


def moment_factor(moment_ratio: Array) -> Array:
    """Return the factor Cm from M1/M2, which is negative in single curvature. ACI 318, 6.6.4.5.3."""
    return np.maximum(0.6 - 0.4 * moment_ratio, 0.4)


def effective_stiffness(gross_stiffness: Array, sustained_share: Array) -> Array:
    """Return the stiffness EI in N·m², from Ec Ig and the sustained share of the load. ACI 318, 6.6.4.4.4."""
    return 0.4 * gross_stiffness / (1 + sustained_share)

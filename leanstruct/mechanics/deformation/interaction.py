"""Utilisations from N–M diagrams. A utilisation is the forces over their multiple that reaches the diagram."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.deformation.section import Forces

RECIPROCAL_FROM = 0.5
"""The share of the squash load down to which the capacity by the reciprocal load formula is on the safe side.

Design guides allow it down to a tenth, but there it can overstate the capacity; `benchmarks/column.py` measures that.
"""


def polygon_utilization(corners: Sequence[Forces], forces: Forces) -> Array:
    """Return the utilisation against the straight lines through these corners, all in N and N·m.

    It is infinite for forces whose ray from the origin meets none of the lines.
    """
    worst: Array = np.full(1, -np.inf)
    for start, end in pairwise(corners):
        determinant = start.axial * end.moment - start.moment * end.axial
        of_start = (forces.axial * end.moment - forces.moment * end.axial) / determinant
        of_end = (start.axial * forces.moment - start.moment * forces.axial) / determinant
        between = np.minimum(of_start, of_end) >= -1e-12 * np.abs(of_start + of_end)
        worst = np.where(between, np.maximum(worst, of_start + of_end), worst)
    return np.where(worst >= 0, worst, np.inf)


def reciprocal_utilization(first: Array, second: Array, centric: Array) -> Array:
    """Return the utilisation under moments about both axes, from those under each alone and under neither.

    It is Bresler's 1/N = 1/Nx + 1/Ny − 1/N0, multiplied by the acting N.
    """
    return first + second - centric


def euler_load(stiffness: Array, length: Array) -> Array:
    """Return the buckling load in N of a pinned column, from its EI in N·m² and its length in m."""
    return np.pi**2 * stiffness / length**2

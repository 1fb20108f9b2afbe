"""Buckling of a portal frame with a load G on each column. The roots are x = l1 √(G/B1).

`height` and `span` are l1 and l2 in m. Where `column` and `girder` are numbers, they are the bending stiffnesses B1 and
B2 in N·m². `fixed` says whether the bases are fixed or pinned.
"""

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.porous.section import PorousSection
from leanstruct.mechanics.roots import bracketed_root


def restraint(height: Array, span: Array, column: Array, girder: Array) -> Array:
    """Return r = 6 B2 l1/(B1 l2), a pure number that says how stiffly the girder holds the top of a swaying column."""
    return 6 * girder * height / (column * span)


def sway_root(r: Array, fixed: bool) -> Array:
    """Return the root x of the sway mode, by the classical theory of stability.

    It solves x cot x = −r for fixed bases and x tan x = r for pinned ones, both written without poles.
    """
    if fixed:
        return bracketed_root(lambda x: x * np.cos(x) + r * np.sin(x), 1.5, 3.2)
    return bracketed_root(lambda x: x * np.sin(x) - r * np.cos(x), 0.0, 1.6)


def symmetric_root(r: Array, fixed: bool) -> Array:
    """Return the root x of the symmetric mode, by the classical theory of stability.

    The column's stability function then equals −r/3, since the girder bends in single curvature.
    """

    def unbalance(x: Array) -> Array:
        bow: Array = np.sin(x) - x * np.cos(x)
        if fixed:
            return np.asarray(x * bow + r / 3 * (2 - 2 * np.cos(x) - x * np.sin(x)))
        return x**2 * np.sin(x) + r / 3 * bow

    return bracketed_root(unbalance, 3.0, 6.5 if fixed else 4.7)


def with_shear(euler: Array, shear_stiffness: Array) -> Array:
    """Return Engesser's buckling force in N, from Euler's force and the shear stiffness in N."""
    return 1 / (1 / euler + 1 / shear_stiffness)


def flexible_load(
    height: Array, span: Array, column: PorousSection, girder: PorousSection, fixed: bool, sway: bool
) -> Array:
    """Return the buckling load G of the perfect frame in N, with the deformations that the classical theory leaves out.

    The columns shear. In sway the girder shears too, and tilts as it stretches one column and shortens the other.
    """
    r, bending = restraint(height, span, column.bending_stiffness, girder.bending_stiffness), girder.bending_stiffness
    softening = 12 * bending / (girder.shear_stiffness * span**2) + 24 * bending * height / (
        column.axial_stiffness * span**3
    )
    root = sway_root(r / (1 + softening), fixed) if sway else symmetric_root(r, fixed)
    return with_shear(root**2 * column.bending_stiffness / height**2, column.shear_stiffness)


def energy_load(height: Array, span: Array, column: Array, girder: Array) -> Array:
    """Return the energy method's upper bound on G in N, for sway with fixed bases.

    Formulas 7 and 16 of doi 10.17223/19988621/53/10.
    """
    k = height**2 * span / (4 * column) / (height * span**2 / (2 * column) + span**3 / (12 * girder))
    arm = height - k * span
    energy = column * (height**3 / 3 - height * arm * k * span) + k**2 * span**3 * column**2 / (6 * girder)
    return energy / (arm * (arm * height**3 / 3 - height**4 / 4) + height**5 / 20)


def column_mode(x: Array | float, fixed: bool, sway: bool, heights: Array) -> tuple[Array, Array]:
    """Return the deflection and the slope of the buckled column, to any scale, at `heights` given as shares of l1."""
    t = x * heights
    if sway:
        return (1 - np.cos(t), x * np.sin(t)) if fixed else (np.sin(t), x * np.cos(t))
    if not fixed:
        return np.sin(t) - heights * np.sin(x), x * np.cos(t) - np.sin(x)
    ratio = (1 - np.cos(x)) / (x - np.sin(x))
    return 1 - np.cos(t) - ratio * (t - np.sin(t)), x * (np.sin(t) - ratio * (1 - np.cos(t)))

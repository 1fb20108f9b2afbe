"""Buckling of a portal frame with a load G on each column. The roots are x = l1 √(G/B1)."""

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.porous.section import PorousSection
from leanstruct.mechanics.roots import bracketed_root


def restraint(height: Array, span: Array, column: Array, girder: Array) -> Array:
    """r = 6 B2 l1 / (B1 l2): how stiffly the girder holds the top of a swaying column."""
    return 6 * girder * height / (column * span)


def sway_root(r: Array, fixed: bool) -> Array:
    """x cot x = −r for fixed bases and x tan x = r for pinned ones, both written without poles."""
    if fixed:
        return bracketed_root(lambda x: x * np.cos(x) + r * np.sin(x), 1.5, 3.2)
    return bracketed_root(lambda x: x * np.sin(x) - r * np.cos(x), 0.0, 1.6)


def symmetric_root(r: Array, fixed: bool) -> Array:
    """The column's stability function equals −r/3, since the girder bends in single curvature."""

    def unbalance(x: Array) -> Array:
        bow: Array = np.sin(x) - x * np.cos(x)
        if fixed:
            return np.asarray(x * bow + r / 3 * (2 - 2 * np.cos(x) - x * np.sin(x)))
        return x**2 * np.sin(x) + r / 3 * bow

    return bracketed_root(unbalance, 3.0, 6.5 if fixed else 4.7)


def with_shear(euler: Array, shear_stiffness: Array) -> Array:
    """Engesser's buckling force."""
    return 1 / (1 / euler + 1 / shear_stiffness)


def flexible_load(
    height: Array, span: Array, column: PorousSection, girder: PorousSection, fixed: bool, sway: bool
) -> Array:
    """The buckling load of the perfect frame with what the classical theory leaves out.

    The columns shear. In sway the girder shears too, and tilts as it stretches one column and shortens the other.
    """
    r, bending = restraint(height, span, column.bending_stiffness, girder.bending_stiffness), girder.bending_stiffness
    softening = 12 * bending / (girder.shear_stiffness * span**2) + 24 * bending * height / (
        column.axial_stiffness * span**3
    )
    root = sway_root(r / (1 + softening), fixed) if sway else symmetric_root(r, fixed)
    return with_shear(root**2 * column.bending_stiffness / height**2, column.shear_stiffness)


def energy_load(height: Array, span: Array, column: Array, girder: Array) -> Array:
    """The estimate for sway with fixed bases: formulas 7 and 16 of doi 10.17223/19988621/53/10. An upper bound."""
    k = height**2 * span / (4 * column) / (height * span**2 / (2 * column) + span**3 / (12 * girder))
    arm = height - k * span
    energy = column * (height**3 / 3 - height * arm * k * span) + k**2 * span**3 * column**2 / (6 * girder)
    return energy / (arm * (arm * height**3 / 3 - height**4 / 4) + height**5 / 20)


def column_mode(x: Array | float, fixed: bool, sway: bool, heights: Array) -> tuple[Array, Array]:
    """The buckled column's deflection and slope, to any scale, at shares of its height."""
    t = x * heights
    if sway:
        return (1 - np.cos(t), x * np.sin(t)) if fixed else (np.sin(t), x * np.cos(t))
    if not fixed:
        return np.sin(t) - heights * np.sin(x), x * np.cos(t) - np.sin(x)
    ratio = (1 - np.cos(x)) / (x - np.sin(x))
    return 1 - np.cos(t) - ratio * (t - np.sin(t)), x * (np.sin(t) - ratio * (1 - np.cos(t)))

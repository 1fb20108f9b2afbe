"""Bars and strips in grooves, which the guide calls near-surface-mounted. ACI 440.2R-17, 10.1.1, 14.3.

No source confirmed the sizes of a groove, its distances or the development length.
"""

from leanstruct.mechanics.arrays import Array

DEBONDING_SHARE = 0.7
"""The strain εfd at which a bar debonds, as a share of its design rupture strain."""
BOND_STRENGTH = 6.9e6
"""The mean bond stress τb, in Pa."""
CLEAR_DEPTHS, EDGE_DEPTHS = 2, 4
"""The least clear distance between grooves, and from a groove to an edge, in depths of a groove."""


def bar_groove(diameter: Array) -> tuple[Array, Array]:
    """Return the width and the depth in m of the groove for a bar of this diameter in m. ACI 440.2R-17, 14.3."""
    return 1.5 * diameter, 1.5 * diameter


def strip_groove(thickness: Array, height: Array) -> tuple[Array, Array]:
    """Return the width and the depth in m of the groove for a strip that stands on edge. ACI 440.2R-17, 14.3."""
    return 3 * thickness, 1.5 * height


def occupied_width(count: Array, width: Array, depth: Array, edges: bool = True) -> Array:
    """Return the width of face in m that `count` grooves of this width and depth in m need. ACI 440.2R-17, 14.3.

    A strip of a slab has no `edges`: the grooves go on beyond it at the same spacing.
    """
    return count * (width + CLEAR_DEPTHS * depth) + edges * (2 * EDGE_DEPTHS - CLEAR_DEPTHS) * depth


def development_length(area: Array, perimeter: Array, modulus: Array, strain: Array) -> Array:
    """Return the development length ldb in m. ACI 440.2R-17, 14.3.

    It takes the area in m² and the perimeter in m of one bar or strip, Ef in Pa, and εfd.
    """
    return area * modulus * strain / (perimeter * BOND_STRENGTH)

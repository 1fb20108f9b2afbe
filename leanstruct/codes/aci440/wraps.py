"""The shear that wraps of composite carry. ACI 440.2R-17, chapter 11. The formulas of bond take MPa and mm."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array

GREATEST_STRAIN = 0.004
GREATEST_SHARE = 0.75
"""The greatest effective strain of a wrap, as a share of its rupture strain."""
REDUCTIONS = {"u": 0.85, "full": 0.95, "sides": 0.85}
"""The factor ψf on the shear force that wraps carry, by their scheme."""
FREE_ENDS = {"u": 1, "full": 0, "sides": 2}
"""How many ends of a leg are held by bond alone."""


@dataclass(frozen=True)
class WrapBond:
    """The terms of the effective strain of a wrap."""

    length: Array
    """The active bond length Le, in m."""
    concrete_factor: Array
    """The factor k1 for the strength of the concrete."""
    scheme_factor: Array
    """The factor k2 for the ends that bond alone holds."""
    share: Array
    """The bond reduction coefficient κv."""
    strain: Array
    """The effective strain εfe."""


def wrap_bond(
    scheme: str, thickness: Array, modulus: Array, rupture_strain: Array, concrete_strength: Array, depth: Array
) -> WrapBond:
    """Return the effective strain of a wrap, with its terms. ACI 440.2R-17, 11.4.1.

    `scheme` is a key of `FREE_ENDS`. `thickness` is that of all plies and `depth` is dfv, both in m. Ef and f'c are in
    Pa.
    """
    length = 23.3 / (thickness * modulus / 1e3) ** 0.58
    concrete_factor = (concrete_strength / 27e6) ** (2 / 3)
    scheme_factor = np.maximum(1 - FREE_ENDS[scheme] * length / np.maximum(depth, 1e-9), 0)
    share = np.minimum(concrete_factor * scheme_factor * length / (11.9 * rupture_strain), GREATEST_SHARE)
    if scheme == "full":
        share = np.full(1, GREATEST_SHARE)
    return WrapBond(length, concrete_factor, scheme_factor, share, np.minimum(share * rupture_strain, GREATEST_STRAIN))


def wrap_shear(thickness: Array, coverage: Array, stress: Array, depth: Array, angle: Array) -> Array:
    """Return the shear force Vf that the two legs of wraps carry, in N. ACI 440.2R-17, 11.4.

    `thickness` is that of all plies and `depth` is dfv, both in m. `coverage` is wf/sf, `stress` is ffe in Pa, and
    `angle` runs from the axis of the beam, in radians.
    """
    return np.asarray(2 * thickness * coverage * stress * (np.sin(angle) + np.cos(angle)) * depth)

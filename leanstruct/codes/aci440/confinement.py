"""Concrete that is confined by continuous wraps. ACI 440.2R-17, chapter 12."""

from dataclasses import dataclass

import numpy as np

from leanstruct.codes.aci440.materials import CRUSHING_STRAIN
from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.deformation.diagrams import ZERO, Concrete, Ramp

STRAIN_EFFICIENCY = 0.55
"""The factor κε: the share of its rupture strain that a wrap reaches."""
GREATEST_STRAIN_IN_BENDING = 0.004
LEAST_PRESSURE = 0.08
"""The share of f'c below which the confining pressure gives no gain."""
GREATEST_SHORTENING = 0.01
LEAST_CORNER_RADIUS = 0.0127
"""Half an inch, in m. The SI edition rounds it to 13 mm."""

# No source confirmed these three limits, beyond which wraps give no gain.
GREATEST_ASPECT = 2.0
GREATEST_SIDE = 0.9
GREATEST_STRENGTH = 70e6


@dataclass(frozen=True)
class ShapeFactors:
    """How well wraps confine a cross-section. The three shares are 1 for a circle."""

    diameter: Array
    """The diameter D in m, which for a rectangle is its diagonal."""
    confined_share: Array
    """The share Ae/Ac of the concrete that is confined."""
    strength_factor: Array
    """The factor κa."""
    strain_factor: Array
    """The factor κb."""


@dataclass(frozen=True)
class Confinement:
    """The confined concrete at one effective strain of the wraps. Stresses are in Pa."""

    wrap_strain: Array
    """The effective strain εfe."""
    pressure: Array
    """The confining pressure fl."""
    uncapped_strength: Array
    uncapped_strain: Array
    """The strength f'cc and the shortening εccu before the cap of 0.01."""
    slope: Array
    """The slope E2 of the straight part of the diagram."""
    strength: Array
    ultimate_strain: Array


def circle_factors(diameter: Array) -> ShapeFactors:
    """Return the factors of a circle of this diameter in m. ACI 440.2R-17, 12.1.1."""
    return ShapeFactors(diameter, np.ones(1), np.ones(1), np.ones(1))


def rectangle_factors(short: Array, long: Array, corner_radius: Array, steel_ratio: Array) -> ShapeFactors:
    """Return the factors of a rectangle, from its sizes in m and its share of steel. ACI 440.2R-17, 12.1.2."""
    loose = short / long * (long - 2 * corner_radius) ** 2 + long / short * (short - 2 * corner_radius) ** 2
    share = np.maximum(1 - loose / (3 * short * long) - steel_ratio, 0) / (1 - steel_ratio)
    return ShapeFactors(np.hypot(short, long), share, share * (short / long) ** 2, share * np.sqrt(long / short))


def effective_strain(rupture_strain: Array, bending: bool) -> Array:
    """Return the strain εfe of the wraps from their εfu, with or without a moment. ACI 440.2R-17, 12.1 and 12.2."""
    return np.minimum(STRAIN_EFFICIENCY * rupture_strain, GREATEST_STRAIN_IN_BENDING if bending else np.inf)


def confinement(strength: Array, shape: ShapeFactors, stiffness: Array, wrap_strain: Array) -> Confinement:
    """Return the confined concrete, whether or not the pressure is enough to count. ACI 440.2R-17, 12.1.

    `strength` is f'c in Pa, and `stiffness` is n Ef tf of the wraps in N/m.
    """
    pressure = 2 * stiffness * wrap_strain / shape.diameter
    peak = strength + 0.95 * 3.3 * shape.strength_factor * pressure
    strain = 0.002 * (1.5 + 12 * shape.strain_factor * pressure / strength * (wrap_strain / 0.002) ** 0.45)
    slope, capped = (peak - strength) / strain, np.minimum(strain, GREATEST_SHORTENING)
    return Confinement(wrap_strain, pressure, peak, strain, slope, strength + slope * capped, capped)


def concrete_diagram(strength: Array, modulus: Array, confined: Confinement | None = None) -> Concrete:
    """Return the diagram of a column's concrete, from f'c and Ec in Pa. ACI 440.2R-17, 12.1.

    It is a parabola and then a straight line. Without confinement the line is level, and ends at 0.003.
    """
    slope, limit = (confined.slope, confined.ultimate_strain) if confined else (ZERO, np.full(1, CRUSHING_STRAIN))
    bend = (modulus - slope) ** 2 / (4 * strength)
    return Concrete([Ramp(ZERO, modulus, -bend), Ramp(2 * strength / (modulus - slope), ZERO, bend)], limit, limit)

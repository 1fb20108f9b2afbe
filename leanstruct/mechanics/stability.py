"""Ways of buckling that an analysis in the plane does not see: lateral-torsional buckling, a bow, and wrinkling."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array

TIPPING_MARGIN = 2.0
"""The least ratio of the elastic critical moment to the moment. A lateral bow then adds little to the stresses."""


def shear_modulus(modulus: Array, poisson: Array) -> Array:
    """Return the shear modulus G of an isotropic material, in the unit of Young's `modulus`."""
    return modulus / (2 * (1 + poisson))


def torsion_constant(width: Array, depth: Array) -> Array:
    """Return Saint-Venant's torsion constant J of a rectangle in m⁴, from its sides in m.

    It is a b³ [1/3 − 0.21 (b/a)(1 − b⁴/12a⁴)] for a ≥ b, which is within 0.5 % of the exact series.
    """
    long, short = np.maximum(width, depth), np.minimum(width, depth)
    ratio = short / np.maximum(long, 1e-300)
    return np.asarray(long * short**3 * (1 / 3 - 0.21 * ratio * (1 - ratio**4 / 12)))


@np.errstate(divide="ignore")
def critical_moment(
    lateral: Array, torsional: Array, length: Array, gradient: Array | float = 1.0, height: Array | float = 0.0
) -> Array:
    """Return the critical moment in N·m of lateral-torsional buckling between fork supports, without warping.

        M_cr = C_1 N_z [√(GJ/N_z + (C_2 a)²) − C_2 a],   N_z = π² EI_z/L²

    `lateral` and `torsional` are EI_z and GJ in N·m², and `length` is L in m.
    `gradient` is C_1 and `height` is a, that of the load above the axis. C_2 is taken as 0.75 C_1: tables give 0.40 C_1
    for a simple span and 0.60 C_1 for a clamped one under a uniform load. With a = 0 this is (π/L) √(EI_z GJ).
    A length of zero is a beam that is braced all along.
    """
    lever = 0.75 * gradient * height * (length > 0)
    return gradient * torsional / (np.sqrt(torsional * length**2 / (np.pi**2 * lateral) + lever**2) + lever)


def moment_gradient(greatest: Array, quarter: Array, middle: Array, three_quarters: Array) -> Array:
    """Return the factor C_1 for the shape of a moment diagram, by Kirby and Nethercot's quarter-point rule.

    It takes the magnitudes of the greatest moment and of those at the three quarter points, and is at most 2.3.
    """
    weighted = 2.5 * greatest + 3 * quarter + 4 * middle + 3 * three_quarters
    return np.clip(12.5 * greatest / np.maximum(weighted, 1e-300), 1, 2.3)


def tipping_share(bending: Array, lateral: Array) -> Array:
    """Return √(1 − EI_z/EI), from the two bending stiffnesses in N·m².

    The deflection before buckling raises the critical moment by the inverse of this factor. It is 0 for a beam that is
    bent about its weak axis, and so cannot buckle sideways.
    """
    return np.sqrt(np.maximum(1 - lateral / bending, 0))


def bow_ratio(strain: Array, compression: Array, bow_strain: Array) -> Array:
    """Return a ratio that reaches 1 when a bowed strut first yields, by Perry and Robertson's s + k n/(1 − n) = 1.

    The equation is rearranged to have no pole. `strain` is s, the strain without the bow over the yield strain.
    `compression` is n = N/N_z. `bow_strain` is k, the strain of the moment N_z e over the yield strain.
    """
    return np.maximum(strain + compression * (1 - strain + bow_strain), compression)


def skew_bow_ratio(strain: Array, bowed: Array, compression: Array, bow_strain: Array) -> Array:
    """Return `bow_ratio` for a bow that may lie in any direction, so that a corner of the section yields first.

    `strain` is s with the whole bow in the plane, and `bowed` is the part of it, s_b, that this bow causes. The worst
    direction gives s − s_b + √(s_b² + (k n/(1 − n))²) = 1. All are pure numbers.
    """
    stable = np.maximum(1 - compression, 0)
    corner = 1 + (strain - bowed - 1) * stable + np.hypot(bowed * stable, bow_strain * compression)
    return np.maximum(corner, compression)


def tipping_ratio(moment: Array, flexural: Array, torsional: Array) -> Array:
    """Return a ratio that reaches 1 when a beam-column buckles sideways, by (M/M_cr)² = (1 − N/N_z)(1 − N/N_T).

    The arguments are M/M_cr, N/N_z and N/N_T, where N is the compression.
    """
    return np.maximum(moment**2 + 1 - np.maximum(1 - flexural, 0) * (1 - torsional), flexural)


def wrinkling_stress(face_modulus: Array, core_modulus: Array, core_shear_modulus: Array) -> Array:
    """Return the stress in Pa at which a face wrinkles: Hoff and Mautner's 0.5 (Ef Ec Gc)^(1/3)."""
    return 0.5 * np.cbrt(face_modulus * core_modulus * core_shear_modulus)


@dataclass(frozen=True)
class Tipping:
    """Lateral-torsional buckling in the worst length of each design."""

    lateral: Array
    torsional: Array
    length: Array
    gradient: Array
    height: Array
    """The height of the load above the axis, in m."""
    moment: Array
    critical: Array

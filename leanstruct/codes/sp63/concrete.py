"""Heavy concrete: its classes and its diagrams under short-term load."""

from dataclasses import dataclass

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.deformation.diagrams import ZERO, Concrete, ramps_through

ELASTIC_SHARE = 0.6
PEAK_STRAIN = 0.002
TWO_LINE_PEAK_STRAIN = 0.0015
ULTIMATE_STRAIN = 0.0035
TENSILE_PEAK_STRAIN = 0.0001
CRACKING_STRAIN = 0.00015
LONG_TERM_FACTOR = 0.9
MATERIAL_FACTOR = 1.3
"""The normative strength over the design strength."""


@dataclass(frozen=True)
class ConcreteClass:
    """The tabulated values of one class in Pa: Rb, Rb,n, Rbt,n and Eb."""

    strength: float
    normative_strength: float
    tensile_strength: float
    modulus: float


CLASSES = {
    name: ConcreteClass(design * 1e6, normative * 1e6, tensile * 1e6, modulus * 1e9)
    for name, (design, normative, tensile, modulus) in {
        "B10": (6.0, 7.5, 0.85, 19.0),
        "B12.5": (7.5, 9.5, 1.00, 21.5),
        "B15": (8.5, 11.0, 1.10, 24.0),
        "B20": (11.5, 15.0, 1.35, 27.5),
        "B22.5": (13.0, 16.75, 1.45, 28.75),
        "B25": (14.5, 18.5, 1.55, 30.0),
        "B30": (17.0, 22.0, 1.75, 32.5),
        "B35": (19.5, 25.5, 1.95, 34.5),
        "B40": (22.0, 29.0, 2.10, 36.0),
        "B45": (25.0, 32.0, 2.25, 37.0),
        "B50": (27.5, 36.0, 2.45, 38.0),
        "B55": (30.0, 39.5, 2.60, 39.0),
        "B60": (33.0, 43.0, 2.75, 39.5),
    }.items()
}
DESIGN_TENSILE_STRENGTHS = {
    name: strength * 1e6
    for name, strength in zip(
        CLASSES, (0.56, 0.66, 0.75, 0.90, 0.975, 1.05, 1.15, 1.30, 1.40, 1.50, 1.60, 1.70, 1.80), strict=True
    )
}
"""The design tensile strength Rbt of each class, in Pa."""
GRADES = {"M150": "B10", "M200": "B15", "M250": "B20", "M300": "B22.5", "M350": "B25", "M400": "B30"}
"""The nearest classes to the old grades. No source confirmed these. B22.5 is halfway between its neighbours."""

Points = list[tuple[Array, Array]]


def three_lines(strength: Array, modulus: Array, peak: Array) -> Points:
    """Return the corners of the three-line diagram after the origin, as pairs of strain and stress in Pa.

    `peak` is the strain at which the stress reaches `strength`. SP 63.13330.2018, 6.1.20.
    """
    return [(ELASTIC_SHARE * strength / modulus, ELASTIC_SHARE * strength), (peak, strength)]


def two_lines(strength: Array, peak: Array) -> Points:
    """Return the corner of the two-line diagram, as a pair of strain and stress in Pa. SP 63.13330.2018, 6.1.21."""
    return [(peak, strength)]


def diagram(compression: Points, crushing: Array, squashing: Array, tension: Points | None = None) -> Concrete:
    """Return the diagram through these corners, which takes tension only if that is given. SP 63.13330.2018, 8.1.30.

    `crushing` is the strain limit of a section that has a neutral axis, and `squashing` that under uniform compression.
    """
    stretched = [(-strain, -stress) for strain, stress in reversed(tension or [])]
    ramps = ramps_through([*stretched, (ZERO, ZERO), *compression])
    return Concrete(ramps, crushing, squashing, tension[-1][1] if tension else None)

"""Reinforcing steel: its classes and diagrams."""

from dataclasses import dataclass

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.deformation.diagrams import ZERO, Branch, elastic_plastic

MATERIAL_FACTOR = 1.15
"""The normative strength over the design strength."""
MODULUS = 200e9
PROOF_STRAIN = 0.002


@dataclass(frozen=True)
class SteelClass:
    """The tabulated strengths of one class of bars, in Pa."""

    normative_strength: float
    strength: float
    compressive_strength: float
    long_term_compressive_strength: float
    hardening: bool
    """Whether it has a proof stress, and so three lines, in place of a yield plateau."""
    plain: bool

    @property
    def ultimate_strain(self) -> float:
        """The strain at which the diagram ends. SP 63.13330.2018, 6.2."""
        return 0.015 if self.hardening else 0.025


CLASSES = {
    name: SteelClass(normative * 1e6, design * 1e6, short * 1e6, long * 1e6, normative >= 600, name == "A240")
    for name, (normative, design, short, long) in {
        "A240": (240, 210, 210, 210),
        "A300": (300, 270, 270, 270),
        "A400": (390, 340, 340, 340),
        "A500": (500, 435, 400, 435),
        "A600": (600, 520, 400, 470),
        "A800": (800, 695, 400, 500),
        "A1000": (1000, 870, 400, 500),
        "B500": (500, 415, 380, 415),
    }.items()
}
STIRRUP_STRENGTHS = {"A240": 170e6, "A300": 215e6, "A400": 280e6, "A500": 300e6, "B500": 300e6}
"""The design strength Rsw of stirrups, in Pa."""
OLD_CLASSES = {"A-I": "A240", "A-II": "A300", "A-III": "A400", "A-IV": "A600", "A-V": "A800"}
"""No source confirmed these, nor the values of A300."""


def diagram(modulus: Array, tension: Array, compression: Array, hardening: bool) -> list[Branch]:
    """Return the branches of the stress–strain diagram, from Es and two strengths in Pa. SP 63.13330.2018, 6.2.

    It is elastic–plastic. With `hardening` it is elastic to 0.9 R, and then rises through the proof stress R to 1.1 R.
    """
    if not hardening:
        return elastic_plastic(modulus, tension, compression)
    return [
        *elastic_plastic(modulus, 0.9 * tension, 0.9 * compression),
        Branch(_hardening_modulus(modulus, tension), ZERO, 0.2 * tension, 0.9 * tension / modulus),
        Branch(_hardening_modulus(modulus, compression), -0.2 * compression, ZERO, -0.9 * compression / modulus),
    ]


def yield_strain(modulus: Array, strength: Array, hardening: bool) -> Array:
    """Return the strain at which the diagram reaches `strength`, from that and Es in Pa. SP 63.13330.2018, 6.2."""
    return strength / modulus + PROOF_STRAIN * hardening


def _hardening_modulus(modulus: Array, strength: Array) -> Array:
    """Return the slope in Pa of the line from 0.9 R to the proof stress R."""
    return 0.1 * strength / (0.1 * strength / modulus + PROOF_STRAIN)

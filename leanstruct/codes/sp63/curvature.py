"""The stiffness of a section in service, for deflection. SP 63.13330.2018, formulas 8.140 and 8.141."""

import numpy as np

from leanstruct.mechanics.arrays import Array

SHORT_TERM_SHARE = 0.85
"""The share of Eb that an uncracked section has under short-term load."""
SHORT_TERM_STRAIN = 0.0015
LONG_TERM_STRAINS = {"humid": 0.0024, "normal": 0.0028, "dry": 0.0034}
"""The strain εb1,red under long-term load, by the humidity of the air: over 75 %, 40 to 75 %, and under 40 %."""
_CLASSES = (10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60)
_CREEP = {
    "humid": (2.8, 2.4, 2.0, 1.8, 1.6, 1.5, 1.4, 1.3, 1.2, 1.1, 1.0),
    "normal": (3.9, 3.4, 2.8, 2.5, 2.3, 2.1, 1.9, 1.8, 1.6, 1.5, 1.4),
    "dry": (5.6, 4.8, 4.0, 3.6, 3.2, 3.0, 2.8, 2.6, 2.4, 2.2, 2.0),
}


def creep_coefficient(concrete_class: str, humidity: str) -> float:
    """Return the creep coefficient φb,cr of a class such as "B25". SP 63.13330.2018, 6.1.

    `humidity` is a key of `LONG_TERM_STRAINS`. The classes B12.5 and B22.5 lie halfway between their neighbours.
    """
    return float(np.interp(float(concrete_class.removeprefix("B")), _CLASSES, _CREEP[humidity]))


def tension_stiffening(cracking_moment: Array, moment: Array) -> Array:
    """Return the factor ψs = 1 − 0.8 Mcrc/M, from two magnitudes in N·m. SP 63.13330.2018, 8.2.18.

    A moment below Mcrc in a section that is already cracked takes the value at Mcrc.
    """
    return 1 - 0.8 * cracking_moment / np.maximum(moment, np.maximum(cracking_moment, 1e-9))

"""Design properties of the concrete and the composite."""

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.deformation.diagrams import Concrete, parabola

CRUSHING_STRAIN = 0.003
STEEL_MODULUS = 200e9
ENVIRONMENTAL_FACTORS = {
    "indoor": {"carbon": 0.95, "glass": 0.75, "aramid": 0.85},
    "outdoor": {"carbon": 0.85, "glass": 0.65, "aramid": 0.75},
    "aggressive": {"carbon": 0.85, "glass": 0.50, "aramid": 0.70},
}
"""The environmental reduction factor CE, by exposure and fibre. ACI 440.2R-17, table 9.4."""


def concrete_modulus(strength: Array) -> Array:
    """Return the modulus Ec of the concrete in Pa, from f'c in Pa. It is 4700 √f'c in MPa. ACI 318, 19.2.2."""
    return 4700e6 * np.sqrt(strength / 1e6)


def peak_strain(strength: Array, modulus: Array) -> Array:
    """Return the strain ε'c at which the concrete reaches f'c, from f'c and Ec in Pa. ACI 440.2R-17, example 16.3."""
    return 1.7 * strength / modulus


def concrete_diagram(strength: Array, modulus: Array) -> Concrete:
    """Return the stress–strain diagram of the concrete, from f'c and Ec in Pa. ACI 440.2R-17, example 16.3.

    It is one parabola up to crushing, because a change to the rectangular block there would make equilibrium jump.
    """
    peak, crushing = peak_strain(strength, modulus), np.full(1, CRUSHING_STRAIN)
    return Concrete(parabola(strength, peak), crushing, np.minimum(peak, crushing))


def debonding_strain(concrete_strength: Array, modulus: Array, thickness: Array) -> Array:
    """Return the strain εfd at which the composite debonds, before its cap. ACI 440.2R-17, 10.1.1.

    It takes f'c and Ef in Pa, and the thickness of all plies in m.
    """
    return 0.41 * np.sqrt(concrete_strength / (modulus * thickness * 1e3))


def rupture_limit(rupture_strain: Array, strength: Array, modulus: Array) -> Array:
    """Return the cap 0.9 εfu on the composite's strain, from εfu, and ffu and Ef in Pa. ACI 440.2R-17, 10.1.1.

    A data sheet's strain can exceed its strength over its modulus, so the stress is also kept to ffu.
    """
    return np.minimum(0.9 * rupture_strain, strength / modulus)

"""Ilyushin's deformation theory for a fibre with one normal strain ε and one shear strain γ."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array

TOP, CORE, BOTTOM = range(3)
FACES = slice(TOP, None, 2)


def youngs_modulus(shear: Array, bulk: Array) -> Array:
    """Return Young's modulus in Pa, from the shear modulus G and the bulk modulus K in Pa."""
    return 9 * bulk * shear / (3 * bulk + shear)


def plasticity(intensity: Array, yield_strain: Array, a: Array, exponent: Array) -> Array:
    """Return Ilyushin's function ω = a (1 − εy/εu)^exponent of the strain `intensity` εu, which is zero below yield."""
    excess = 1 - yield_strain / np.maximum(intensity, yield_strain)
    power: Array = np.power(excess, exponent, out=np.zeros_like(excess), where=excess > 0)
    return a * power


@dataclass(frozen=True)
class Materials:
    """Constants by design and layer. Both treatments of lateral strain are this one law:

    εu² = normal ε² + shear γ²,  σ = (bulk + modulus · normal (1 − ω)) ε,  τ = modulus · shear (1 − ω) γ.
    """

    modulus: Array
    """Stress intensity over strain intensity, before yield."""
    bulk: Array
    normal: Array
    shear: Array
    yield_strain: Array
    a: Array
    exponent: Array
    young: Array

    @property
    def normal_modulus(self) -> Array:
        """The ratio σ/ε before yield, in Pa, with shape (designs, layers)."""
        return self.bulk + self.modulus * self.normal

    @property
    def shear_modulus(self) -> Array:
        """The ratio τ/γ before yield, in Pa, with shape (designs, layers)."""
        return self.modulus * self.shear


def materials(
    shear: Array, bulk: Array, yield_strain: Array, a: Array, exponent: Array, *, constrained: bool = False
) -> Materials:
    """Return the constants of the law, from the moduli G and K in Pa. All arrays have shape (designs, layers).

    The lateral strain is free, as in a narrow rod, unless it is `constrained` to zero.
    """
    young, one = youngs_modulus(shear, bulk), np.ones_like(shear)
    if constrained:
        return Materials(3 * shear, bulk, one * 4 / 9, one / 3, yield_strain, a, exponent, young)
    return Materials(young, 0 * bulk, one, shear / young, yield_strain, a, exponent, young)

"""A rectangle whose porosity varies over its depth."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.porous.modulus import ModulusLaw
from leanstruct.mechanics.porous.porosity import Profile


@dataclass(frozen=True)
class Averages:
    """What a porosity profile and a material amount to, whatever the size of the section."""

    porosity: Array
    axial_modulus: Array
    """∫ E ds"""
    bending_modulus: Array
    """3 ∫ E s² ds"""
    solid_modulus: Array

    @classmethod
    def of(cls, profile: Profile, law: ModulusLaw) -> "Averages":
        moduli = law(profile.porosity)
        solid = law(np.zeros((1, 1)))[:, 0]
        return cls(profile.mean(profile.porosity), profile.mean(moduli), profile.bending_mean(moduli), solid)


@dataclass(frozen=True)
class PorousSection:
    width: Array
    depth: Array
    averages: Averages

    @property
    def solid_area(self) -> Array:
        return self.width * self.depth * (1 - self.averages.porosity)

    @property
    def axial_stiffness(self) -> Array:
        return self.width * self.depth * self.averages.axial_modulus

    @property
    def bending_stiffness(self) -> Array:
        return self.width * self.depth**3 / 12 * self.averages.bending_modulus

    @property
    def lateral_stiffness(self) -> Array:
        return self.axial_stiffness * self.width**2 / 12

    @property
    def gyration_radius(self) -> Array:
        return np.sqrt(self.bending_stiffness / self.axial_stiffness)

    def lateral_buckling_force(self, length: Array) -> Array:
        """Euler's force out of the plane."""
        return np.pi**2 * self.lateral_stiffness / length**2

"""A rectangle whose porosity varies over its depth."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.porous.modulus import ModulusLaw
from leanstruct.mechanics.porous.porosity import Profile
from leanstruct.mechanics.stability import shear_modulus, torsion_constant

POISSON = np.array([0.3])


@dataclass(frozen=True)
class Averages:
    """What a porosity profile and a material amount to, whatever the size of the section."""

    porosity: Array
    axial_modulus: Array
    """∫ E ds"""
    bending_modulus: Array
    """3 ∫ E s² ds"""
    solid_modulus: Array
    shear_modulus: Array
    """S/(b h), which is 5/6 G for a solid."""
    torsion_modulus: Array
    """GJ/J: the lesser of the mean G and of that which S implies, which errs low."""
    shear_strain: Array
    """The greatest τ/E over the depth, for a shear force of b h."""
    contrast: Array
    """The least modulus over the greatest."""

    @classmethod
    @np.errstate(divide="ignore", invalid="ignore")
    def of(cls, profile: Profile, law: ModulusLaw, poisson: Array = POISSON) -> "Averages":
        """S = EI²/∫ Q²/(G b) dy, with Q(y) = ∫ E b η dη from y to the face. Within each layer Q is a parabola."""
        moduli, edges = law(profile.porosity), profile.edges
        axial, bending = profile.mean(moduli), profile.bending_mean(moduli)
        inner, outer = edges[:, :-1], edges[:, 1:]
        own = moduli * (outer**2 - inner**2)
        at_inner = own[:, ::-1].cumsum(axis=1)[:, ::-1]
        apex = at_inner + moduli * inner**2
        squares = (
            apex**2 / moduli * (outer - inner)
            - 2 / 3 * apex * (outer**3 - inner**3)
            + moduli * (outer**5 - inner**5) / 5
        )
        shear = shear_modulus(4 / 9 * bending**2 / squares.sum(axis=1), poisson)
        present = outer > inner
        return cls(
            profile.mean(profile.porosity),
            axial,
            bending,
            law(np.zeros((1, 1)))[:, 0],
            shear,
            np.minimum(shear_modulus(axial, poisson), 1.2 * shear),
            1.5 * (present * at_inner / moduli).max(axis=1) / bending,
            np.where(present, moduli, np.inf).min(axis=1) / (present * moduli).max(axis=1),
        )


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
    def shear_stiffness(self) -> Array:
        return self.width * self.depth * self.averages.shear_modulus

    @property
    def torsional_stiffness(self) -> Array:
        return torsion_constant(self.width, self.depth) * self.averages.torsion_modulus

    @property
    def torsional_buckling_force(self) -> Array:
        """GJ/i₀², with the polar radius of gyration i₀."""
        return self.torsional_stiffness * self.axial_stiffness / (self.bending_stiffness + self.lateral_stiffness)

    @property
    def gyration_radius(self) -> Array:
        return np.sqrt(self.bending_stiffness / self.axial_stiffness)

    def lateral_buckling_force(self, length: Array) -> Array:
        """Euler's force out of the plane."""
        return np.pi**2 * self.lateral_stiffness / length**2

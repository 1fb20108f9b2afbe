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
    """The modulus for stretching, ∫ E ds, in Pa."""
    bending_modulus: Array
    """The modulus for bending, 3 ∫ E s² ds, in Pa."""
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
        """Return the averages of a profile under a law of the modulus.

        The shear stiffness follows from the energy of the shear stresses: S = EI²/∫ Q²/(G b) dy, with Q(y) = ∫ E b η dη
        from y to the face. Within each layer Q is a parabola.
        """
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
    """A rectangle with its width and depth in m."""

    width: Array
    depth: Array
    averages: Averages

    @property
    def solid_area(self) -> Array:
        """The area of solid material, in m²."""
        return self.width * self.depth * (1 - self.averages.porosity)

    @property
    def axial_stiffness(self) -> Array:
        """The stiffness EA, in N."""
        return self.width * self.depth * self.averages.axial_modulus

    @property
    def bending_stiffness(self) -> Array:
        """The stiffness EI for bending in the plane, in N·m²."""
        return self.width * self.depth**3 / 12 * self.averages.bending_modulus

    @property
    def lateral_stiffness(self) -> Array:
        """The stiffness EI_z for bending out of the plane, in N·m²."""
        return self.axial_stiffness * self.width**2 / 12

    @property
    def shear_stiffness(self) -> Array:
        """The shear stiffness S, in N."""
        return self.width * self.depth * self.averages.shear_modulus

    @property
    def torsional_stiffness(self) -> Array:
        """Saint-Venant's torsional stiffness GJ, in N·m²."""
        return torsion_constant(self.width, self.depth) * self.averages.torsion_modulus

    @property
    def torsional_buckling_force(self) -> Array:
        """The force GJ/i₀² in N at which it buckles by twisting, where i₀ is the polar radius of gyration."""
        return self.torsional_stiffness * self.axial_stiffness / (self.bending_stiffness + self.lateral_stiffness)

    @property
    def gyration_radius(self) -> Array:
        """The radius of gyration √(EI/EA) in the plane, in m."""
        return np.sqrt(self.bending_stiffness / self.axial_stiffness)

    def lateral_buckling_force(self, length: Array) -> Array:
        """Return Euler's force in N for buckling out of the plane, over an effective length in m."""
        return np.pi**2 * self.lateral_stiffness / length**2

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
    """The modulus for bending, 3 ∫ E s² ds about the elastic centroid, in Pa."""
    solid_modulus: Array
    shear_modulus: Array
    """S/(b h), which is 5/6 G for a solid."""
    torsion_modulus: Array
    """GJ/J: the lesser of the mean G and of that which S implies, which errs low."""
    shear_strain: Array
    """The greatest τ/E over the depth, for a shear force of b h."""
    contrast: Array
    """The least modulus over the greatest."""

    centroid: Array
    """The height of the elastic centroid above the middle, over half the depth."""
    mass_moment: Array
    """The first moment of the solid material about that centroid, over b h²/2."""
    mass_inertia: Array
    """Its second moment, over b h³/12."""

    @classmethod
    @np.errstate(divide="ignore", invalid="ignore")
    def of(
        cls, profile: Profile, law: ModulusLaw, poisson: Array = POISSON, below: Profile | None = None
    ) -> "Averages":
        """Return the averages of a profile under a law of the modulus. `below` is the lower half, if that differs.

        The shear stiffness follows from the energy of the shear stresses: S = EI²/∫ Q²/(G b) dy, with Q(y) = ∫ E b η dη
        from y to the face. Within each layer Q is a parabola.
        """
        halves = [profile] if below is None else [profile, below]
        moduli = [law(half.porosity) for half in halves]
        axial, stiffness_moment, about_middle = _moments(halves, moduli)
        porosity, pore_moment, pore_inertia = _moments(halves, [half.porosity for half in halves])
        centroid = stiffness_moment / axial
        bending = about_middle - 3 * axial * centroid**2
        squares, strains, least, greatest = zip(*map(_shear_flow, halves, moduli, (centroid, -centroid)), strict=True)
        shear = shear_modulus(4 / 9 * bending**2 / np.mean(squares, axis=0), poisson)
        return cls(
            porosity,
            axial,
            bending,
            law(np.zeros((1, 1)))[:, 0],
            shear,
            np.minimum(shear_modulus(axial, poisson), 1.2 * shear),
            1.5 * np.max(strains, axis=0) / bending,
            np.min(least, axis=0) / np.max(greatest, axis=0),
            centroid,
            -pore_moment - centroid * (1 - porosity),
            1 - pore_inertia + 6 * centroid * pore_moment + 3 * centroid**2 * (1 - porosity),
        )


def _moments(halves: list[Profile], samples: list[Array]) -> tuple[Array, Array, Array]:
    """The means of f, f z and 3 f z² over the depth, where z runs from −1 to 1. A lone half stands for both."""
    upper, lower = halves[0], halves[-1]
    if len(halves) == 1:
        return upper.mean(samples[0]), np.zeros(1), upper.bending_mean(samples[0])
    return (
        (upper.mean(samples[0]) + lower.mean(samples[1])) / 2,
        (upper.mean(samples[0] * upper.centres) - lower.mean(samples[1] * lower.centres)) / 2,
        (upper.bending_mean(samples[0]) + lower.bending_mean(samples[1])) / 2,
    )


def _shear_flow(half: Profile, moduli: Array, centroid: Array) -> tuple[Array, Array, Array, Array]:
    """For one half of the depth: ∫ (2Q)²/E ds, the greatest 2Q/E, and the least and the greatest modulus."""
    edges = half.edges - centroid[:, None]
    inner, outer = edges[:, :-1], edges[:, 1:]
    own = moduli * (outer**2 - inner**2)
    at_inner = own[:, ::-1].cumsum(axis=1)[:, ::-1]
    apex = at_inner + moduli * inner**2
    cubes = edges * edges**2
    squares = (
        apex**2 / moduli * (outer - inner) - 2 / 3 * apex * np.diff(cubes) + moduli * np.diff(cubes * edges**2) / 5
    )
    present = np.diff(half.edges) > 0
    return (
        squares.sum(axis=1),
        (present * at_inner / moduli).max(axis=1),
        np.where(present, moduli, np.inf).min(axis=1),
        (present * moduli).max(axis=1),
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

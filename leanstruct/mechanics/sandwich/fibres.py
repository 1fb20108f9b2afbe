"""Strains and stresses at the fibres, by design, layer, fibre and section."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.sandwich.material import CORE, plasticity
from leanstruct.mechanics.sandwich.section import Section


@dataclass(frozen=True)
class Stressed:
    """The state of a rod, or a change of it. Changes add up, by Moskvitin's rule."""

    strains: Array
    """The strains of the sections, with shape (designs, 4, sections)."""
    normal: Array
    """The normal stress σ at the fibres, in Pa."""
    shear: Array
    """τ by design and section, where the core is least strained along the rod's axis and so carries most."""

    def times(self, factor: Array) -> "Stressed":
        """Return the state with its strains and stresses multiplied by a factor for each design."""
        by_design = factor[:, None]
        return Stressed(
            self.strains * by_design[..., None], self.normal * by_design[..., None, None], self.shear * by_design
        )

    def plus(self, other: "Stressed", factor: Array) -> "Stressed":
        """Return this state plus `factor` times the other, with a factor for each design."""
        added = other.times(factor)
        return Stressed(self.strains + added.strains, self.normal + added.normal, self.shear + added.shear)


@dataclass(frozen=True)
class Loaded:
    """The outcome of one loading from rest."""

    state: Stressed
    secant: Array
    """1 − ω at the fibres."""
    stress_ratio: Array
    """The stress intensity at the fibres over the yield stress of the first loading."""


def intensity(section: Section, strains: Array) -> Array:
    """Return the strain intensity εu with shape (designs, layers, fibres, sections).

    It is zero in a layer of no thickness.
    """
    return _intensity(section, *section.layer_strains(strains))


def _intensity(section: Section, normal: Array, shear: Array) -> Array:
    law, present = section.materials, section.thickness > 0
    on_normal, on_shear = (law.normal * present)[..., None, None], (law.shear * present)[..., None, None]
    return np.sqrt(on_normal * normal**2 + on_shear * shear**2)


def load_fibres(section: Section, strains: Array, yields: Array) -> Loaded:
    """Return the stresses in Pa that these strains of the sections give on a loading from rest, by Ilyushin's theory.

    `yields` is the yield strain at each fibre.
    """
    law = section.materials
    normal, shear = section.layer_strains(strains)
    reached = _intensity(section, normal, shear)
    secant = 1 - plasticity(reached, yields, law.a[..., None, None], law.exponent[..., None, None])
    stress = (law.bulk[..., None, None] + (law.modulus * law.normal)[..., None, None] * secant) * normal
    core_yields = np.broadcast_to(yields, normal.shape)[:, CORE]
    tau = _core_shear(section, normal[:, CORE], shear[:, CORE, 0], core_yields)
    return Loaded(Stressed(strains, stress, tau), secant, secant * reached / law.yield_strain[..., None, None])


def _core_shear(section: Section, normal: Array, shear: Array, yields: Array) -> Array:
    law, upper, lower = section.materials, normal[:, 0], normal[:, -1]
    least = np.clip(0, np.minimum(upper, lower), np.maximum(upper, lower))
    reached = np.sqrt(law.normal[:, CORE, None] * least**2 + law.shear[:, CORE, None] * shear**2)
    omega = plasticity(reached, yields.max(axis=1), law.a[:, CORE, None], law.exponent[:, CORE, None])
    stress: Array = law.shear_modulus[:, CORE, None] * (1 - omega) * shear
    return stress

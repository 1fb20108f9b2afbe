"""The worst values along the rod, which the checks use."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.sandwich.fibres import Stressed, intensity
from leanstruct.mechanics.sandwich.material import CORE, FACES
from leanstruct.mechanics.sandwich.mesh import peak
from leanstruct.mechanics.sandwich.rod import Rod


@dataclass(frozen=True)
class Peaks:
    deflection: Array
    strain: Array
    """The strain intensity, by design and layer."""
    core_shear: Array
    compression: Array
    """The compressive stress in the middle of each face, in Pa."""
    softened_compression: Array
    """The same over the factor by which the secant moduli of that section lower the wrinkling stress."""
    plasticity: Array
    """ω, by design and layer."""

    def worse(self, other: "Peaks") -> "Peaks":
        """Return the greater of each of these peaks and the other's."""
        return Peaks(*(np.maximum(mine, vars(other)[name]) for name, mine in vars(self).items()))


def peak_deflection(rod: Rod, strains: Array) -> Array:
    """Return the greatest magnitude of the deflection in m, from strains of shape (designs, 4, sections)."""
    return peak(np.abs(rod.deflection(strains)))


def peak_strain(rod: Rod, strains: Array) -> Array:
    """Return the greatest strain intensity, with shape (designs, layers).

    ε is linear through a layer, so its intensity is greatest at one of the layer's surfaces.
    """
    surfaces = intensity(rod.section, strains)[:, :, [0, -1]]
    greatest: Array = peak(surfaces).max(axis=2)
    return greatest


def find_peaks(rod: Rod, state: Stressed, secant: Array) -> Peaks:
    """Return the peaks of one state, which a half-cycle reached with the `secant` 1 − ω at the fibres."""
    present, middle = rod.section.thickness > 0, secant.shape[2] // 2
    compression = np.maximum(-state.normal[:, FACES, middle], 0) * present[:, FACES, None]
    softening = np.cbrt(secant[:, FACES, middle] * secant[:, CORE, None, middle] ** 2)
    return Peaks(
        peak_deflection(rod, state.strains),
        peak_strain(rod, state.strains),
        peak(np.abs(state.shear)) * present[:, CORE],
        peak(compression),
        peak(compression / softening),
        1 - secant.min(axis=(2, 3)),
    )

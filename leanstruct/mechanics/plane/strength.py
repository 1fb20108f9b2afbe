"""How near each station of a member is to yielding, and to buckling out of the plane."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics import stability
from leanstruct.mechanics.arrays import Array, Indices


@dataclass(frozen=True)
class Strength:
    """The reciprocals of the forces at which a section yields, with shape (stations or 1, members, designs)."""

    axial: Array
    """In 1/N."""
    top: Array
    bottom: Array
    """Of the moments that yield the left and the right face, in 1/(N·m). They are zero for a bar."""
    shear: Array
    """Of the shear force that yields the softest layer, in 1/N."""
    lateral: Array | None = None
    """`Segment.lateral_criteria` along a further first axis. None if every member counts as braced."""

    def take(self, designs: Indices | slice) -> "Strength":
        """Return the strength of some of the designs."""
        lateral = None if self.lateral is None else self.lateral[..., designs]
        axial, top, bottom, shear = (part[..., designs] for part in (self.axial, self.top, self.bottom, self.shear))
        return Strength(axial, top, bottom, shear, lateral)

    def face_strains(self, axial: Array, moment: Array) -> tuple[Array, Array]:
        """Return the strains of the two faces over the yield strain, under a force in N and a moment in N·m."""
        mean = axial * self.axial
        return mean - moment * self.top, mean + moment * self.bottom

    def strain(self, axial: Array, moment: Array) -> Array:
        """Return the greater of the two, without its sign."""
        top, bottom = self.face_strains(axial, moment)
        return np.maximum(np.abs(top), np.abs(bottom))

    def bow_strain(self, moment: Array, perfect: Array) -> Array:
        """Return the part of `strain` that a bow surely causes: that of the moment beyond the `perfect` one."""
        return np.maximum(np.abs(moment) - perfect, 0) * np.minimum(self.top, self.bottom)


def out_of_plane(lateral: Array, axial: Array, moment: Array, strain: Array, bowed: Array) -> tuple[Array, Array]:
    """Return the ratios that reach 1 when a corner yields with a skew bow, and when the member buckles sideways.

    `lateral` is that of `Strength`, the forces are in N and N·m, and `strain` and `bowed` are from its methods. Each
    station is judged as if its section and its forces held over the whole length between braces, which errs low.
    """
    per_flexural, per_torsional, per_moment, bow = lateral
    compression = np.maximum(-axial, 0)
    flexural = compression * per_flexural
    tipping = stability.tipping_ratio(moment * per_moment, flexural, compression * per_torsional)
    return stability.skew_bow_ratio(strain, bowed, flexural, bow), tipping

"""The materials of a section with their design and normative values, and the sections that they make."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.codes.sp63 import concrete as concrete_code
from leanstruct.codes.sp63 import steel as steel_code
from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.deformation.diagrams import Concrete
from leanstruct.mechanics.deformation.section import Layer, Section
from leanstruct.mechanics.outline import BarRow, Outline


@dataclass(frozen=True)
class ConcreteValues:
    """The strengths and the modulus of the concrete in Pa, its factors, and the strains of its diagram."""

    listed_strength: Array
    """The design strength Rb before the two factors."""
    duration_factor: Array
    further_factor: Array
    normative_strength: Array
    tensile_strength: Array
    modulus: Array
    peak_strain: Array
    ultimate_strain: Array
    uniform_strain: Array
    cracking_strain: Array
    two_lines: bool

    @property
    def strength(self) -> Array:
        """The design strength Rb with its factors, in Pa. SP 63.13330.2018, 6.1.12."""
        return self.duration_factor * self.further_factor * self.listed_strength

    @property
    def tensile_peak_strain(self) -> Array:
        """The strain at which the diagram in tension reaches Rbt,n. SP 63.13330.2018, 6.1.20."""
        return np.minimum(concrete_code.TENSILE_PEAK_STRAIN, self.cracking_strain)

    def diagram(self, strength: Array, tension: bool = False) -> Concrete:
        """Return the diagram that reaches `strength`, in Pa, in compression. SP 63.13330.2018, 6.1.20 and 6.1.21."""
        if self.two_lines:
            points = concrete_code.two_lines(strength, self.peak_strain)
        else:
            points = concrete_code.three_lines(strength, self.modulus, self.peak_strain)
        pull = concrete_code.three_lines(self.tensile_strength, self.modulus, self.tensile_peak_strain)
        return concrete_code.diagram(points, self.ultimate_strain, self.uniform_strain, pull if tension else None)


@dataclass(frozen=True)
class BarValues:
    """One row of bars, with its strengths and its modulus in Pa."""

    geometry: BarRow
    area: Array
    """The area in m² that corrosion has left."""
    strength: Array
    compressive_strength: Array
    normative_strength: Array
    modulus: Array
    ultimate_strain: Array
    hardening: bool
    plain: bool

    def layer(self, tension: Array, compression: Array) -> Layer:
        """Return the row as a layer of a section, with these two strengths in Pa. SP 63.13330.2018, 6.2."""
        branches = steel_code.diagram(self.modulus, tension, compression, self.hardening)
        return Layer(self.geometry.height, self.area, branches, self.ultimate_strain)


@dataclass(frozen=True)
class Materials:
    """The outline of a bare section, with its concrete and its rows of bars."""

    outline: Outline
    concrete: ConcreteValues
    bars: Sequence[BarValues]

    def design_section(self) -> Section:
        """Return the cracked section with the design strengths. SP 63.13330.2018, 8.1.20."""
        bars = [row.layer(row.strength, row.compressive_strength) for row in self.bars]
        return Section(self.outline, self.concrete.diagram(self.concrete.strength), bars)

    def normative_section(self) -> Section:
        """Return the cracked section with the normative strengths, for an accident. Compressed bars keep Rsc."""
        bars = [row.layer(row.normative_strength, row.compressive_strength) for row in self.bars]
        return Section(self.outline, self.concrete.diagram(self.concrete.normative_strength), bars)

    def service_section(self, tension: bool = False) -> Section:
        """Return the section with the normative strengths, cracked unless it takes `tension`. SP 63.13330.2018, 8.2."""
        bars = [row.layer(row.normative_strength, row.normative_strength) for row in self.bars]
        return Section(self.outline, self.concrete.diagram(self.concrete.normative_strength, tension), bars)

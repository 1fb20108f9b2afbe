"""The materials of a study: the values of their classes, unless the study overrides them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.codes.sp63 import concrete as concrete_code
from leanstruct.codes.sp63 import steel as steel_code
from leanstruct.core.arrays import Array
from leanstruct.core.values import Values
from leanstruct.mechanics.deformation.diagrams import Concrete
from leanstruct.mechanics.deformation.section import Layer, Section
from leanstruct.mechanics.outline import BarRow, Outline
from leanstruct.problems.concrete.member import override, read_rows
from leanstruct.problems.section import read_outline


@dataclass(frozen=True)
class ConcreteValues:
    listed_strength: Array
    """Rb before the factors."""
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
        return self.duration_factor * self.further_factor * self.listed_strength

    @property
    def tensile_peak_strain(self) -> Array:
        return np.minimum(concrete_code.TENSILE_PEAK_STRAIN, self.cracking_strain)

    def diagram(self, strength: Array, tension: bool = False) -> Concrete:
        if self.two_lines:
            points = concrete_code.two_lines(strength, self.peak_strain)
        else:
            points = concrete_code.three_lines(strength, self.modulus, self.peak_strain)
        pull = concrete_code.three_lines(self.tensile_strength, self.modulus, self.tensile_peak_strain)
        return concrete_code.diagram(points, self.ultimate_strain, self.uniform_strain, pull if tension else None)


@dataclass(frozen=True)
class BarValues:
    geometry: BarRow
    area: Array
    """After corrosion."""
    strength: Array
    compressive_strength: Array
    normative_strength: Array
    modulus: Array
    ultimate_strain: Array
    hardening: bool
    plain: bool

    def layer(self, tension: Array, compression: Array) -> Layer:
        branches = steel_code.diagram(self.modulus, tension, compression, self.hardening)
        return Layer(self.geometry.height, self.area, branches, self.ultimate_strain)


@dataclass(frozen=True)
class Materials:
    outline: Outline
    concrete: ConcreteValues
    bars: Sequence[BarValues]

    def design_section(self) -> Section:
        bars = [row.layer(row.strength, row.compressive_strength) for row in self.bars]
        return Section(self.outline, self.concrete.diagram(self.concrete.strength), bars)

    def service_section(self, tension: bool = False) -> Section:
        """With the normative strengths; cracked unless the concrete takes `tension`."""
        bars = [row.layer(row.normative_strength, row.normative_strength) for row in self.bars]
        return Section(self.outline, self.concrete.diagram(self.concrete.normative_strength, tension), bars)


def read_materials(values: Values) -> Materials:
    outline, factors = read_outline(values), values.table("factors")
    bars = [_read_bars(row, geometry, area, factors) for row, geometry, area in read_rows(values, outline)]
    return Materials(outline, read_concrete(values), bars)


def read_concrete(values: Values) -> ConcreteValues:
    table, factors = values.table("concrete"), values.table("factors")
    listed, two_lines = concrete_code.CLASSES[table.option("class")], table.option("diagram") == "two-line"
    ultimate = override(table, "ultimate_strain", concrete_code.ULTIMATE_STRAIN)
    return ConcreteValues(
        override(table, "strength", listed.strength),
        override(factors, "gamma_b1", concrete_code.LONG_TERM_FACTOR if factors.flag("long_term") else 1.0),
        override(factors, "concrete", 1.0),
        override(table, "normative_strength", listed.normative_strength),
        override(table, "tensile_strength", listed.tensile_strength),
        override(table, "modulus", listed.modulus),
        override(table, "peak_strain", concrete_code.TWO_LINE_PEAK_STRAIN if two_lines else concrete_code.PEAK_STRAIN),
        ultimate,
        override(table, "uniform_strain", np.minimum(concrete_code.PEAK_STRAIN, ultimate)),
        override(table, "cracking_strain", concrete_code.CRACKING_STRAIN),
        two_lines,
    )


def _read_bars(row: Values, geometry: BarRow, area: Array, factors: Values) -> BarValues:
    listed, factor = steel_code.CLASSES[row.option("class")], override(factors, "steel", 1.0)
    strength = override(row, "strength", listed.strength)
    compressive = listed.long_term_compressive_strength if factors.flag("long_term") else listed.compressive_strength
    return BarValues(
        geometry,
        area,
        factor * strength,
        factor * override(row, "compressive_strength", np.minimum(compressive, strength)),
        override(row, "normative_strength", listed.normative_strength),
        override(row, "modulus", steel_code.MODULUS),
        override(row, "ultimate_strain", listed.ultimate_strain),
        listed.hardening,
        row.option("surface") == "plain" if "surface" in row else listed.plain,
    )

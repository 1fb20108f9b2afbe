"""A study's materials, with the values of their classes unless it overrides them, and its section at bonding."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from leanstruct.codes.sp63 import concrete as concrete_code
from leanstruct.codes.sp63 import steel as steel_code
from leanstruct.codes.sp63.materials import BarValues, ConcreteValues, Materials
from leanstruct.core import Array, Values
from leanstruct.mechanics.deformation.capacity import capacity
from leanstruct.mechanics.deformation.equilibrium import strains_under
from leanstruct.mechanics.outline import BarRow
from leanstruct.problems.concrete.analysis import Bonding, StrengthenedSection, read_bonding
from leanstruct.problems.concrete.reading import BareSection, GivenSection
from leanstruct.problems.concrete.sp164.composite import CompositeStrength, read_strength


@dataclass(frozen=True)
class SpSection(StrengthenedSection):
    materials: Materials
    strength: CompositeStrength


def analyse(values: Values, given: GivenSection, bonding: Bonding | None = None) -> SpSection:
    """`bonding` is given where the same section is wanted with other strengths."""
    materials, composite = read_materials(values, given), given.composite
    bare, existing = materials.design_section(), given.forces.existing
    bonding = bonding or read_bonding(
        values, bare, composite, capacity(bare, existing).factor, strains_under(bare, existing)
    )
    strength, modulus = read_strength(values, given, materials.concrete.strength), composite.product["modulus"]
    section = bare.strengthened(
        composite.top, composite.area, modulus, strength.design / modulus, bonding.initial_strain
    )
    return SpSection(given, strength.design, bonding, bare, section, materials, strength)


def for_long_term_loads(values: Values, section: SpSection) -> SpSection:
    """Return the same section with the strengths that SP gives under long-term loads alone."""
    return analyse(values, replace(section.given, long_term=True), section.bonding)


def read_materials(values: Values, given: BareSection) -> Materials:
    factors = values.table("factors")
    bars = [_read_bars(row, geometry, area, factors, given.long_term) for row, geometry, area in given.bars]
    return Materials(given.outline, read_concrete(values, given.long_term), bars)


def read_concrete(values: Values, long_term: bool) -> ConcreteValues:
    table, factors = values.table("concrete"), values.table("factors")
    two_lines = table.option("diagram") == "two-line"
    ultimate = table.get_or("ultimate_strain", concrete_code.ULTIMATE_STRAIN)
    return ConcreteValues(
        table.get_or("strength", of_class(values, "strength")),
        factors.get_or("gamma_b1", concrete_code.LONG_TERM_FACTOR if long_term else 1.0),
        factors.get_or("concrete", 1.0),
        table.get_or("normative_strength", of_class(values, "normative_strength")),
        table.get_or("tensile_strength", of_class(values, "tensile_strength")),
        table.get_or("modulus", of_class(values, "modulus")),
        table.get_or("peak_strain", concrete_code.TWO_LINE_PEAK_STRAIN if two_lines else concrete_code.PEAK_STRAIN),
        ultimate,
        table.get_or("uniform_strain", np.minimum(concrete_code.PEAK_STRAIN, ultimate)),
        table.get_or("cracking_strain", concrete_code.CRACKING_STRAIN),
        two_lines,
    )


def of_class(
    values: Values, quantity: Literal["strength", "normative_strength", "tensile_strength", "modulus"]
) -> Array:
    """The value that the code lists for the study's class of concrete, in Pa."""
    return values.by_option(lambda name: getattr(concrete_code.CLASSES[name], quantity), "concrete.class")


def _read_bars(row: Values, geometry: BarRow, area: Array, factors: Values, long_term: bool) -> BarValues:
    listed, factor = steel_code.CLASSES[row.option("class")], factors.get_or("steel", 1.0)
    strength = row.get_or("strength", listed.strength)
    compressive = listed.long_term_compressive_strength if long_term else listed.compressive_strength
    return BarValues(
        geometry,
        area,
        factor * strength,
        factor * row.get_or("compressive_strength", np.minimum(compressive, strength)),
        row.get_or("normative_strength", listed.normative_strength),
        row.get_or("modulus", steel_code.MODULUS),
        row.get_or("ultimate_strain", listed.ultimate_strain),
        listed.hardening,
        row.option("surface") == "plain" if "surface" in row else listed.plain,
    )

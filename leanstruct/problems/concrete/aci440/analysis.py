"""The design properties of a study's materials, and its section at bonding."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.codes.aci440 import materials as code
from leanstruct.codes.aci440.flexure import flexural_strength
from leanstruct.core import Array, Values
from leanstruct.mechanics.deformation.diagrams import UNLIMITED, elastic_concrete, elastic_plastic
from leanstruct.mechanics.deformation.equilibrium import strains_under
from leanstruct.mechanics.deformation.section import Layer, Section
from leanstruct.problems.concrete.analysis import StrengthenedSection, read_bonding
from leanstruct.problems.concrete.reading import BareSection, Composite, GivenSection
from leanstruct.problems.concrete.system import environmental_factor, listed_strain, system_of


@dataclass(frozen=True)
class Materials:
    strength: Array
    modulus: Array
    yield_strengths: Sequence[Array]
    yield_strains: Sequence[Array]
    section: Section
    elastic_section: Section
    """Cracked."""


@dataclass(frozen=True)
class CompositeLimits:
    environment: Array
    strength: Array
    rupture_strain: Array
    """Both with the environmental factor."""
    debonding: Array
    rupture: Array

    @property
    def strain(self) -> Array:
        """εfd."""
        return np.minimum(self.debonding, self.rupture)


@dataclass(frozen=True)
class AciSection(StrengthenedSection):
    materials: Materials
    limits: CompositeLimits


def analyse(values: Values, given: GivenSection) -> AciSection:
    materials, composite = read_materials(values, given), given.composite
    bare, existing = materials.section, given.forces.existing
    factor = flexural_strength(bare, materials.yield_strains, existing).factor
    bonding = read_bonding(values, bare, composite, factor, strains_under(materials.elastic_section, existing))
    limits, modulus = read_limits(values, composite), composite.product["modulus"]
    section = bare.strengthened(
        composite.top, composite.area, modulus, limits.strain, bonding.initial_strain, composite.offset
    )
    return AciSection(given, limits.strain * modulus, bonding, bare, section, materials, limits)


def read_materials(values: Values, given: BareSection) -> Materials:
    outline, strength = given.outline, values["concrete.strength"]
    modulus = values.get_or("concrete.modulus", code.concrete_modulus(strength))
    bars, elastic, strengths, strains = [], [], [], []
    for row, geometry, area in given.bars:
        stiffness, limit = row.get_or("modulus", code.STEEL_MODULUS), row["strength"]
        bars.append(Layer(geometry.height, area, elastic_plastic(stiffness, limit, limit), UNLIMITED))
        elastic.append(replace(bars[-1], branches=elastic_plastic(stiffness)))
        strengths.append(limit)
        strains.append(limit / stiffness)
    section = Section(outline, code.concrete_diagram(strength, modulus), bars)
    return Materials(
        strength, modulus, strengths, strains, section, Section(outline, elastic_concrete(modulus), elastic)
    )


def read_limits(values: Values, composite: Composite) -> CompositeLimits:
    product = composite.product
    environment = environmental_factor(product)
    strength, strain = environment * product["strength"], environment * listed_strain(product)
    debonding = system_of(product).debonding_strain(composite, values["concrete.strength"])
    return CompositeLimits(
        environment, strength, strain, debonding, code.rupture_limit(strain, strength, product["modulus"])
    )

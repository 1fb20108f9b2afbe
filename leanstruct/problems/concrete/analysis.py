"""The section before and after the composite is bonded, from which every limit state starts."""

from dataclasses import dataclass

from leanstruct.core import Array, Values
from leanstruct.mechanics.deformation.section import Plane, Section
from leanstruct.problems.concrete.reading import Composite, GivenSection, SectionForces


@dataclass(frozen=True)
class Bonding:
    """The bare section while the composite is bonded."""

    factor: Array
    """The multiple of the existing forces that it can carry."""
    plane: Plane
    initial_strain: Array


@dataclass(frozen=True)
class StrengthenedSection:
    """With the design diagrams. Each code adds its own material values."""

    given: GivenSection
    composite_strength: Array
    bonding: Bonding
    bare: Section
    section: Section

    @property
    def composite(self) -> Composite:
        return self.given.composite

    @property
    def forces(self) -> SectionForces:
        return self.given.forces


def read_bonding(values: Values, bare: Section, composite: Composite, factor: Array, plane: Plane) -> Bonding:
    strain = plane.at(bare.face(composite.top, composite.offset))
    return Bonding(factor, plane, values.get_or("composite.initial_strain", strain))

"""The four stages: the existing capacity, the strain at bonding, the strengthened capacity, and cracks."""

from dataclasses import dataclass

from leanstruct.core.arrays import Array
from leanstruct.core.values import Values
from leanstruct.mechanics.deformation.capacity import capacity
from leanstruct.mechanics.deformation.equilibrium import strains_under
from leanstruct.mechanics.deformation.section import Forces, Section
from leanstruct.problems.concrete.composite import read_composite
from leanstruct.problems.concrete.member import Member, Resistance, read_bonding, read_combinations, read_forces
from leanstruct.problems.concrete.sp.cracks import Cracks, find_cracks
from leanstruct.problems.concrete.sp.materials import Materials, read_materials
from leanstruct.problems.concrete.sp.resistance import CompositeStrength, read_strength


@dataclass(frozen=True)
class Working:
    materials: Materials
    strength: CompositeStrength
    member: Member
    cracks: Cracks | None


def existing_load_factor(values: Values) -> Array:
    return capacity(read_materials(values).design_section(), read_forces(values.table("forces.existing"))).factor


def work_out(values: Values) -> Working:
    materials, composite = read_materials(values), read_composite(values)
    bare, existing = materials.design_section(), read_forces(values.table("forces.existing"))
    bonding = read_bonding(values, bare, composite.top, capacity(bare, existing).factor, strains_under(bare, existing))
    strength, modulus = read_strength(values, composite, materials.concrete.strength), composite.product["modulus"]
    section = bare.strengthened(
        composite.top, composite.area, modulus, strength.design / modulus, bonding.initial_strain
    )
    design = read_combinations(values)
    before, after = _resistance(bare, design), _resistance(section, design)
    member = Member(composite, strength.design, bonding, bare, section, design, before, after)
    cracks = find_cracks(values, materials, member, strength.short_term) if "forces.service" in values else None
    return Working(materials, strength, member, cracks)


def _resistance(section: Section, forces: Forces) -> Resistance:
    found = capacity(section, forces)
    return Resistance(found.factor, found.forces, found.plane)

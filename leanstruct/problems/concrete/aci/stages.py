"""The strain at bonding, the flexural strength before and after strengthening, and the stresses in service."""

from dataclasses import dataclass

import numpy as np

from leanstruct.codes.aci440 import flexure as code
from leanstruct.core.arrays import Array
from leanstruct.core.values import Values
from leanstruct.mechanics.deformation.capacity import capacity
from leanstruct.mechanics.deformation.diagrams import UNLIMITED, ZERO
from leanstruct.mechanics.deformation.equilibrium import strains_under
from leanstruct.mechanics.deformation.section import Forces, Plane, Section
from leanstruct.problems.concrete.aci.materials import CompositeLimits, Materials, read_limits, read_materials
from leanstruct.problems.concrete.composite import read_composite
from leanstruct.problems.concrete.member import (
    Member,
    Resistance,
    bar_offsets,
    outermost,
    over_bars,
    override,
    read_bonding,
    read_combinations,
    read_forces,
)


@dataclass(frozen=True)
class Flexure(Resistance):
    resultant: Array
    """The height of the concrete's resultant, about which the two moments are taken."""
    steel_moment: Array
    composite_moment: Array
    steel_strain: Array
    yield_strain: Array
    """Both of the outermost bars."""
    phi: Array


@dataclass(frozen=True)
class Service:
    moment: Array
    section: Section
    plane: Plane
    steel_stress: Array
    steel_share: Array
    """The greatest ratio of a bar's stress, of either sign, to its yield strength."""
    concrete_stress: Array
    composite_stress: Array


@dataclass(frozen=True)
class Working:
    materials: Materials
    limits: CompositeLimits
    reduction: Array
    member: Member
    after: Flexure
    service: Service
    least_moment: Array
    unaided: Flexure
    """The bare section against `least_moment`, the strengthening limit."""

    @property
    def concrete_limit(self) -> Array:
        return code.CONCRETE_SERVICE_SHARE * self.materials.strength

    @property
    def composite_limit(self) -> Array:
        return code.COMPOSITE_SERVICE_SHARES[self.member.composite.product.option("fibre")] * self.limits.strength


def existing_load_factor(values: Values) -> Array:
    materials = read_materials(values)
    return flexure(materials, materials.section, read_forces(values.table("forces.existing"))).factor


def work_out(values: Values) -> Working:
    materials, composite = read_materials(values), read_composite(values)
    bare, existing = materials.section, read_forces(values.table("forces.existing"))
    factor, plane = flexure(materials, bare, existing).factor, strains_under(materials.elastic_section, existing)
    bonding = read_bonding(values, bare, composite.top, factor, plane)
    limits, modulus = read_limits(values, composite), composite.product["modulus"]
    section = bare.strengthened(composite.top, composite.area, modulus, limits.strain, bonding.initial_strain)
    design, reduction = read_combinations(values), override(values, "factors.psi_f", code.COMPOSITE_REDUCTION)
    before, after = flexure(materials, bare, design), flexure(materials, section, design, reduction)
    member = Member(composite, limits.strain * modulus, bonding, bare, section, design, before, after)
    dead, live = values["forces.dead.M"], values["forces.live.M"]
    least = code.least_bare_moment(dead, live, values.flag("factors.sustained_live"))
    unaided = flexure(materials, bare, Forces(ZERO, least))
    return Working(
        materials, limits, reduction, member, after, _service(materials, member, dead + live), least, unaided
    )


def flexure(materials: Materials, section: Section, forces: Forces, reduction: Array = ZERO) -> Flexure:
    """Only the sign of the moment changes the state at the limit, so moments of one sign share one solution."""
    side = np.where(forces.moment < 0, -1.0, 1.0)
    nominal = capacity(section, Forces(ZERO, side if (side != side[..., :1]).any() else side[..., :1]))
    plane, concrete = nominal.plane, section.concrete_forces(nominal.plane)
    resultant = section.centroid + concrete.moment / np.maximum(concrete.axial, 1e-9)
    sheet = section.composite
    composite = ZERO if sheet is None else sheet.area * section.composite_stress(plane) * (resultant - sheet.height)
    steel = side * nominal.factor - composite
    offsets = bar_offsets(section, side < 0)
    strain = outermost(offsets, [plane.at(bar.height) for bar in section.bars])
    yielding = outermost(offsets, materials.yield_strains)
    phi = code.strength_reduction(strain, yielding)
    moment = code.design_moment(phi, steel, composite, reduction)
    factor = np.abs(moment / forces.moment)
    return Flexure(factor, Forces(ZERO, moment), plane, resultant, steel, composite, strain, yielding, phi)


def _service(materials: Materials, member: Member, moment: Array) -> Service:
    composite, initial_strain = member.composite, member.bonding.initial_strain
    section = materials.elastic_section.strengthened(
        composite.top, composite.area, composite.product["modulus"], UNLIMITED, initial_strain
    )
    plane = strains_under(section, Forces(ZERO, moment))
    stresses = [bar.stress(plane.at(bar.height)) for bar in section.bars]
    shares = [np.abs(stress) / limit for stress, limit in zip(stresses, materials.yield_strengths, strict=True)]
    concrete = materials.modulus * section.greatest_shortening(plane)
    steel, share = over_bars(section, stresses), over_bars(section, shares)
    return Service(moment, section, plane, steel, share, concrete, section.composite_stress(plane))

"""Flexural strength, and the limits on service stresses and on strengthening."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.deformation.bars import bar_offsets, outermost
from leanstruct.mechanics.deformation.capacity import Capacity, capacity
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.section import Forces, Section

COMPOSITE_REDUCTION = 0.85
"""The factor ψf on the composite's share of the moment. ACI 440.2R-17, 10.2.10."""
TENSION_CONTROLLED_STRAIN = 0.005
STEEL_SERVICE_SHARE = 0.80
CONCRETE_SERVICE_SHARE = 0.60
COMPOSITE_SERVICE_SHARES = {"carbon": 0.55, "glass": 0.20, "aramid": 0.30}
WEAKEST_SUBSTRATE = 17e6
DEAD_FACTOR = 1.1


@dataclass(frozen=True)
class FlexuralStrength(Capacity):
    """The limit state of a section in bending, with the terms of φMn. Moments are in N·m."""

    resultant: Array
    """The height in m of the concrete's resultant, about which the moments of the bars and the composite are taken."""
    steel_moment: Array
    composite_moment: Array
    steel_strain: Array
    """The strain of the outermost stretched bars at the limit."""
    yield_strain: Array
    """The yield strain of those bars."""
    phi: Array


def flexural_strength(
    section: Section, yield_strains: Sequence[Array], forces: Forces, reduction: Array = ZERO, nominal: bool = False
) -> FlexuralStrength:
    """Return the design strength φMn by strain compatibility, or Mn if `nominal`. ACI 440.2R-17, 10.2.

    `yield_strains` has an array for each row of bars, and `reduction` is ψf. `forces` has moments in N·m and no axial
    force, and may have a first axis of combinations. Moments of one sign share one limit state.
    """
    side = np.where(forces.moment < 0, -1.0, 1.0)
    limit = capacity(section, Forces(ZERO, side if (side != side[..., :1]).any() else side[..., :1]))
    plane, concrete = limit.plane, section.concrete_forces(limit.plane)
    resultant = section.centroid + concrete.moment / np.maximum(concrete.axial, 1e-9)
    sheet = section.composite
    composite = ZERO if sheet is None else sheet.area * section.composite_stress(plane) * (resultant - sheet.height)
    steel = side * limit.factor - composite
    offsets = bar_offsets(section, side < 0)
    strain = outermost(offsets, [plane.at(bar.height) for bar in section.bars])
    yielding = outermost(offsets, yield_strains)
    phi = np.ones(1) if nominal else strength_reduction(strain, yielding)
    moment = design_moment(phi, steel, composite, reduction)
    factor = np.abs(moment / forces.moment)
    return FlexuralStrength(factor, plane, Forces(ZERO, moment), resultant, steel, composite, strain, yielding, phi)


def strength_reduction(steel_strain: Array, yield_strain: Array) -> Array:
    """Return the strength reduction factor φ, from two strains of the outermost bars. ACI 440.2R-17, 10.2.7.

    Steel that yields only beyond a strain of 0.005 keeps 0.65 until it does.
    """
    share = (steel_strain - yield_strain) / np.maximum(TENSION_CONTROLLED_STRAIN - yield_strain, 1e-9)
    return 0.65 + 0.25 * np.clip(share, 0, 1)


def design_moment(phi: Array, steel_moment: Array, composite_moment: Array, reduction: Array) -> Array:
    """Return the design strength φ (Mns + ψf Mnf) in N·m, where `reduction` is ψf. ACI 440.2R-17, 10.2.10."""
    return phi * (steel_moment + reduction * composite_moment)


def live_factor(sustained: bool) -> float:
    """Return the factor on the live load in the strengthening limit. ACI 440.2R-17, 9.2."""
    return 1.0 if sustained else 0.75


def least_bare_moment(dead: Array, live: Array, sustained: bool) -> Array:
    """Return the moment in N·m that the member must still carry if the composite is lost. ACI 440.2R-17, 9.2.

    `dead` and `live` are unfactored moments, and `sustained` says whether the live load acts for a long time.
    """
    return DEAD_FACTOR * dead + live_factor(sustained) * live


def greatest_overhang(flange_depth: Array) -> Array:
    """Return the width in m of the flange that works on each side of the web, from its thickness in m. ACI 318, 6.3.2.

    The span limits this width too, which the caller must apply.
    """
    return 8 * flange_depth


def factored_moment(dead: Array, live: Array) -> Array:
    """Return the greater of 1.4 D and 1.2 D + 1.6 L in N·m, for moments of one sign. ACI 318, 5.3.1."""
    return np.sign(dead + live) * np.maximum(np.abs(1.4 * dead), np.abs(1.2 * dead + 1.6 * live))

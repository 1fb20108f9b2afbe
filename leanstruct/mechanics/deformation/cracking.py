"""The forces at which a section first cracks."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.section import Forces, Plane, Section
from leanstruct.mechanics.population import choose
from leanstruct.mechanics.roots import bracketed_root


@dataclass(frozen=True)
class CrackingState:
    """The section just before its first crack."""

    top: Mask
    """Whether the top face cracks first."""
    cracked: Mask
    """Whether the given forces go beyond it."""
    moment: Array
    """The cracking moment in N·m.

    It is zero if the axial force alone cracks the section, and infinite if the concrete is crushed before it cracks.
    """
    forces: Forces
    plane: Plane


@dataclass(frozen=True)
class Transformed:
    """The uncracked elastic section, with the bars counted as concrete."""

    area: Array
    centroid: Array
    inertia: Array

    def section_modulus(self, face: Array) -> Array:
        """Return the section modulus in m³ for the face at this height in m."""
        return self.inertia / np.abs(face - self.centroid)


def cracking_state(section: Section, forces: Forces, strain: Array, proportional: bool) -> CrackingState:
    """Return the state in which a face reaches the tensile `strain`. SP 63.13330.2018, 8.2.14.

    N is held while M grows, or M/N is held if `proportional`. The section's concrete must take tension.
    """
    even = Plane(strain, ZERO)
    pulled = section.forces(even)
    # Forces on either side of those of an even stretch crack opposite faces. The sign of M alone does not tell which.
    top = forces.moment < forces.axial * pulled.moment / pulled.axial
    side = 1.0 - 2.0 * top
    moment = forces.moment + ((forces.axial == 0) & (forces.moment == 0))

    def plane(other_face: Array) -> Plane:
        return Plane(np.where(top, other_face, strain), side * (strain - other_face) / section.depth)

    def excess(other_face: Array) -> Array:
        section_forces = section.forces(plane(other_face))
        if proportional:
            return np.asarray(side * (section_forces.axial * moment - section_forces.moment * forces.axial))
        return section_forces.axial - forces.axial

    crushes_first = excess(-section.concrete.crushing) < 0
    cracked_by_axial = (excess(strain) >= 0) & (forces.axial < 0)
    root = bracketed_root(excess, -section.concrete.crushing, strain, 1e-13)
    found = plane(np.where(crushes_first, -section.concrete.crushing, np.where(cracked_by_axial, strain, root)))
    section_forces = section.forces(found)
    if proportional:
        beyond = np.hypot(forces.axial * section.depth, forces.moment) > np.hypot(
            section_forces.axial * section.depth, section_forces.moment
        )
        return CrackingState(
            top,
            beyond & ~crushes_first,
            np.where(crushes_first, side * np.inf, section_forces.moment),
            section_forces,
            found,
        )
    beyond = cracked_by_axial | (side * forces.moment > side * section_forces.moment)
    return CrackingState(
        top,
        beyond & ~crushes_first,
        np.where(crushes_first, side * np.inf, section_forces.moment * ~cracked_by_axial),
        section_forces,
        found,
    )


def transformed(section: Section, modulus: Array) -> Transformed:
    """Return the area in m², centroid in m and inertia in m⁴, with the bars as concrete of this modulus in Pa."""
    parts = [(piece.area, piece.middle, piece.depth**2 / 12) for piece in section.pieces]
    parts += [(bar.area * bar.branches[0].slope / modulus, bar.height, ZERO) for bar in section.bars]
    area = sum((part for part, _, _ in parts), ZERO)
    centroid = sum((part * height for part, height, _ in parts), ZERO) / area
    return Transformed(area, centroid, sum((part * (own + (y - centroid) ** 2) for part, y, own in parts), ZERO))


def elastic_cracking_state(
    section: Section, forces: Forces, modulus: Array, strength: Array, plasticity: Array
) -> CrackingState:
    """Return the state in which a face of the transformed section reaches `plasticity` times the tensile strength.

    N is held while M grows. The concrete's `modulus` and `strength` are in Pa. SP 63.13330.2018, 8.2.11.
    """
    whole = transformed(section, modulus)
    shift = section.centroid - whole.centroid
    top = forces.moment + forces.axial * shift < 0
    side = 1.0 - 2.0 * top
    cracked_by_axial = -forces.axial >= strength * whole.area
    bending = side * whole.section_modulus(section.face(top)) * (plasticity * strength + forces.axial / whole.area)
    held = choose(cracked_by_axial, Forces(-strength * whole.area, ZERO), Forces(forces.axial, bending))
    curvature = held.moment / (modulus * whole.inertia)
    plane = Plane(curvature * whole.centroid - held.axial / (modulus * whole.area), curvature)
    section_forces = Forces(held.axial, held.moment - held.axial * shift)
    return CrackingState(
        top,
        cracked_by_axial | (side * forces.moment > side * section_forces.moment),
        section_forces.moment * ~cracked_by_axial,
        section_forces,
        plane,
    )

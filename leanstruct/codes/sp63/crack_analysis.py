"""A section in service: whether it cracks, and how wide. SP 63.13330.2018, 8.2.11–8.2.18."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from leanstruct.codes.sp63 import cracks as code
from leanstruct.codes.sp63.materials import Materials
from leanstruct.codes.sp63.steel import yield_strain
from leanstruct.mechanics.arrays import Array, Mask
from leanstruct.mechanics.deformation.bars import bar_offsets, outermost
from leanstruct.mechanics.deformation.cracking import CrackingState, cracking_state, elastic_cracking_state
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.equilibrium import strains_under
from leanstruct.mechanics.deformation.section import Forces, Plane, Section
from leanstruct.mechanics.population import choose, of_case, stacked
from leanstruct.mechanics.solver_calls import map_distinct

SERVICE, SUSTAINED, CRACKING = range(3)
"""The order of the cases along the first axis."""


@dataclass(frozen=True)
class Spacing:
    """The base distance ls between cracks, as `length`, and its terms. Lengths are in m and areas in m²."""

    zone: Array
    """The depth of the concrete that counts as stretched."""
    concrete_area: Array
    bar_area: Array
    diameter: Array
    length: Array


@dataclass(frozen=True)
class FaceCracks:
    """The cracks at one face. Widths are in m and stresses in Pa."""

    top: Mask
    spacing: Spacing
    surface_factor: Array
    modulus: Array
    stress: Array
    """Es times the strain of the outermost bars, with shape (3 cases, designs). Past yield it keeps rising."""
    loading_factor: Array
    psi: Array
    widths: Array
    """The widths with φ1 = 1 under the service and the sustained forces. Like φ3 and ψs, it has shape (2, designs)."""
    yielding: Array
    """The greatest strain of the outermost bars in service, over their yield strain."""
    uncontrolled: Mask
    """Whether the face cracks and has no bars in its half of the section."""

    @property
    def long(self) -> Array:
        """The long-term width in m, which is infinite where no bars control it. SP 63.13330.2018, 8.2.7."""
        return np.where(self.uncontrolled, np.inf, code.LONG_TERM_FACTOR * of_case(self.widths, SUSTAINED))

    @property
    def short(self) -> Array:
        """The short-term width in m. SP 63.13330.2018, 8.2.7."""
        return code.short_term_width(self.long, of_case(self.widths, SERVICE), of_case(self.widths, SUSTAINED))


@dataclass(frozen=True)
class Cracks:
    """The cracks of a section in service, and its state when the first of them forms."""

    section: Section
    onset: CrackingState
    faces: Sequence[FaceCracks]
    """The face that cracks first, and the other if axial tension or a reversed moment opens it too."""
    strain_ratio: Array
    """The greatest ratio, in service, of a strain to its limit or to the yield strain of the outermost bars."""
    sustained_alone: Array | None = None
    """The long-term width if no short-term load had ever acted. None without axial force, when it is never wider."""

    @property
    def long(self) -> Array:
        """The greater of the faces' long-term widths, in m."""
        return reduce(np.maximum, (face.long for face in self.faces))

    @property
    def short(self) -> Array:
        """The greater of the faces' short-term widths, in m."""
        return reduce(np.maximum, (face.short for face in self.faces))

    @property
    def steel_stress(self) -> Array:
        """The greatest tension of the outermost bars under the service forces, in Pa."""
        return reduce(np.maximum, (np.maximum(of_case(face.stress, SERVICE), 0) for face in self.faces))


def find_cracks(
    method: str, materials: Materials, section: Section, initial_strain: Array, service: Forces, sustained: Forces
) -> Cracks:
    """Return the cracks under the service and the sustained forces, in N and N·m. SP 63.13330.2018, 8.2.11–8.2.18.

    `method` says how the cracking moment is found. `section` is the cracked one with the normative strengths, and its
    composite was bonded at `initial_strain`.
    """
    cracks = _cracks(method, materials, initial_strain, section, [service, sustained])
    if not (service.axial.any() or sustained.axial.any()):
        return cracks
    # σs,crc follows the service N, so that adding short-term tension would otherwise narrow the long-term crack.
    alone = _cracks(method, materials, initial_strain, section, [sustained, sustained])
    return replace(cracks, sustained_alone=alone.long)


def _cracks(method: str, materials: Materials, initial_strain: Array, section: Section, given: list[Forces]) -> Cracks:
    """Return the cracks under the two `given` forces, which stand for the service and the sustained ones."""
    first = _first_crack(method, materials, initial_strain, section, stacked(given))
    cases = stacked([*given, choose(first.cracked, first.forces, Forces(ZERO, ZERO))])
    planes = strains_under(section, cases)
    faces = [_face_cracks(materials, section, first, first.top, cases, planes)]
    if (planes.at(section.face(~first.top))[:CRACKING] > 0).any():
        faces.append(_face_cracks(materials, section, first, ~first.top, cases, planes))
    strain_ratio = reduce(
        np.maximum, (face.yielding for face in faces), section.strain_ratio(planes)[:CRACKING].max(axis=0)
    )
    return Cracks(section, first, faces, strain_ratio)


def _first_crack(
    method: str, materials: Materials, initial_strain: Array, cracked: Section, forces: Forces
) -> CrackingState:
    """Return the state at which the first crack forms.

    It is found along the service forces, unless only the sustained ones crack the section, as with less compression.
    """
    concrete, whole = materials.concrete, materials.service_section(tension=True)
    if method == "section-modulus":
        plasticity = np.full(1, code.PLASTICITY_FACTOR)
        both = elastic_cracking_state(whole, forces, concrete.modulus, concrete.tensile_strength, plasticity)
    else:
        # A composite that stays slack changes nothing, and without it all designs of a member share one solution.
        if (initial_strain < concrete.cracking_strain).any():
            whole = replace(whole, composite=cracked.composite)
        both = map_distinct(cracking_state, whole, forces, concrete.cracking_strain, method == "constant-eccentricity")
    return of_case(both, (both.cracked[SUSTAINED] & ~both.cracked[SERVICE]).astype(np.intp))


def _face_cracks(
    materials: Materials, section: Section, first: CrackingState, top: Mask, cases: Forces, planes: Plane
) -> FaceCracks:
    """Return the cracks at the top or the bottom face, from the strain `planes` of the three `cases`."""
    offsets = bar_offsets(section, top)
    offset = reduce(np.minimum, offsets)
    strain = planes.at(np.where(top, section.depth - offset, offset))
    limit = _cracking_strain_limit(materials, section, top, of_case(cases, CRACKING), of_case(planes, CRACKING))
    strain = stacked([strain[SERVICE], strain[SUSTAINED], np.minimum(strain[CRACKING], limit)])
    modulus = outermost(offsets, [row.modulus for row in materials.bars])
    spacing = _spacing(materials, first, top, offsets)
    surface = outermost(offsets, [code.surface_factor(row.plain) for row in materials.bars])
    loading = code.loading_factor(cases.axial[:CRACKING] < 0)
    psi = code.strain_factor(modulus * strain[:CRACKING], modulus * strain[CRACKING])
    stretched = planes.at(section.face(top))[:CRACKING] > 0
    opened = first.cracked & stretched
    widths = opened * code.crack_width(surface * loading, psi, strain[:CRACKING], spacing.length)
    per_yield = [1 / yield_strain(row.modulus, row.normative_strength, row.hardening) for row in materials.bars]
    yielding = (stretched * strain[:CRACKING]).max(axis=0) * outermost(offsets, per_yield)
    uncontrolled = opened.any(axis=0) & (offset > section.depth / 2 + 1e-9)
    stress = modulus * strain * (stretched.any(axis=0) | (top == first.top))
    return FaceCracks(top, spacing, surface, modulus, stress, loading, psi, widths, yielding, uncontrolled)


def _cracking_strain_limit(materials: Materials, section: Section, top: Mask, forces: Forces, plane: Plane) -> Array:
    """A limit on the strain just after cracking, where axial tension bends the cracked section the other way.

    With few bars at the far face, a small moment then leaves only the cover in compression, and the bars are strained
    more than under a far greater moment. That would bring ψs down to its floor. They are taken to carry no more than
    their share of a tie whose other half lies at the far face.
    """
    offsets, far = bar_offsets(section, top), np.abs(section.face(~top) - section.centroid)
    near = (row.area * row.modulus * (a <= section.depth / 2) for row, a in zip(materials.bars, offsets, strict=True))
    tension = (np.where(top, -forces.moment, forces.moment) - forces.axial * far) / (
        section.depth - reduce(np.minimum, offsets)
    )
    backwards = (forces.axial < 0) & ((plane.curvature > 0) == top)
    return np.where(backwards, np.maximum(tension, 0) / np.maximum(sum(near, ZERO), 1.0), np.inf)


def _spacing(materials: Materials, first: CrackingState, top: Mask, offsets: Sequence[Array]) -> Spacing:
    """Return the distance between cracks at one face, from the `offsets` in m of each row of bars from that face.

    The concrete counts to half the depth at most, so bars beyond that do not count either.
    """
    outline, offset = materials.outline, reduce(np.minimum, offsets)
    face = outline.depth * top
    stretched = np.where(top == first.top, first.plane.at(face) / (np.abs(first.plane.curvature) + 1e-100), np.inf)
    zone = code.tension_depth(stretched, offset, outline.depth)
    zone_depth = np.maximum(np.minimum(stretched, outline.depth / 2), offset) + 1e-9
    area = built = per_diameter = concrete_area = ZERO
    for row, distance in zip(materials.bars, offsets, strict=True):
        assert row.geometry.diameter is not None  # a study without one is refused
        counted = distance <= zone_depth
        area, built = area + counted * row.area, built + counted * row.geometry.area
        per_diameter = per_diameter + counted * row.geometry.area / row.geometry.diameter
    for strip in outline.strips:
        near = np.minimum(np.abs(face - strip.bottom), np.abs(face - strip.top))
        concrete_area = concrete_area + strip.width * np.clip(zone - near, 0, strip.top - strip.bottom)
    diameter = built / per_diameter
    return Spacing(zone, concrete_area, area, diameter, code.crack_spacing(concrete_area, area, diameter))

"""The multiple of a pair of forces at which a section reaches a strain limit."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Mask
from leanstruct.mechanics.deformation.secant import rising_root
from leanstruct.mechanics.deformation.section import LARGEST_STRAIN, Forces, Plane, Section
from leanstruct.mechanics.population import entries, of_case
from leanstruct.mechanics.roots import bracketed_root
from leanstruct.mechanics.solver_calls import map_distinct

CONCRETE, STEEL, COMPOSITE = range(3)
SCAN = 256
"""The intervals into which the arc is cut where it may hold several roots."""
DIAGRAM_POINTS = 720


@dataclass(frozen=True)
class Capacity:
    """The state of a section at its first strain limit, as its forces grow in proportion."""

    factor: Array
    """The forces at the limit over the given ones. It is NaN if there is no equilibrium.

    For zero forces it is infinite, and the other fields are those of pure sagging.
    """
    plane: Plane
    forces: Forces


def capacity(section: Section, forces: Forces) -> Capacity:
    """Return the multiple of the forces at which the section reaches a strain limit, with its state there.

    This is the nonlinear deformation model of SP 63.13330.2018, 8.1.20–8.1.30. The forces, in N and N·m, may have shape
    (combinations, designs), and the result then has it too.
    """
    depth = section.depth
    size = np.sqrt(forces.axial**2 + (forces.moment / depth) ** 2)
    unloaded = size == 0
    axial_share, moment_share = forces.axial / (size + unloaded), (forces.moment / depth + unloaded) / (size + unloaded)
    # Only the direction of the forces decides the limit, so all sagging moments share one solution.
    limit, magnitude, balanced = map_distinct(_limit, section, _once_if_same(axial_share), _once_if_same(moment_share))
    factor = np.where(balanced, np.where(unloaded, np.inf, magnitude / (size + unloaded)), np.nan)
    plane = Plane(np.full(factor.shape, limit.bottom), np.full(factor.shape, limit.curvature))
    return Capacity(factor, plane, Forces(magnitude * axial_share, magnitude * moment_share * depth))


def _once_if_same(numbers: Array) -> Array:
    first = numbers.flat[:1]
    return numbers if np.count_nonzero(numbers != first) else first


def _limit(section: Section, axial_share: Array, moment_share: Array) -> tuple[Plane, Array, Mask]:
    """Radial loading to the strain limit, reduced to one bracketed root: the plane, |S|, and whether S is along F.

    Write the forces as F = (N, M/h) and a plane of strain as the conjugate pair e, so that F·e is work. Every direction
    of e, scaled to its first strain limit, gives a point S(e) of the N–M interaction curve. The capacity is where S is
    parallel to F: the root of the transverse residual S × F.

    Take the two directions ±n with F·n = 0. Stresses have the sign of their strains, so S(e)·e > 0 for every e. Hence
    S(n) and S(−n) lie on opposite sides of F, and the half circle between them brackets a root for any N and M.
    """
    depth, arm = section.depth, section.centroid / section.depth
    along, across = (
        Plane(moment_share * arm - axial_share, moment_share / depth),
        Plane((axial_share * arm + moment_share) / 2, axial_share / depth / 2),
    )
    arc = _LimitArc(section, along, across, moment_share, axial_share / depth)
    share = rising_root(_LimitArc.residual_at, arc, _guess(axial_share, moment_share), 0.03)
    limit = arc.plane(share)
    if section.composite and (pulled := (axial_share < 0) & _nearly_all_stretched(section, limit)).any():
        share[pulled] = _first_crossing(*entries((arc, share), pulled))
        limit = arc.plane(share)
    section_forces = section.forces(limit)
    magnitude = np.maximum(section_forces.axial * axial_share + section_forces.moment / depth * moment_share, 0)
    return limit, magnitude, np.abs(arc.transverse_residual(section_forces)) <= 1e-8 * magnitude + 1e-3


@dataclass(frozen=True)
class _LimitArc:
    """The planes at the limit, from `-across` through `along` to `across`, as a share goes from -1 to 1."""

    section: Section
    along: Plane
    across: Plane
    """It does no work on the given forces."""
    moment_share: Array
    lever: Array

    def plane(self, share: Array) -> Plane:
        """Return the plane of strain at the limit, at this place on the arc."""
        rest, along, across = 1 - share * share, self.along, self.across
        return at_limit(
            self.section,
            Plane(rest * along.bottom + share * across.bottom, rest * along.curvature + share * across.curvature),
        )

    def transverse_residual(self, section_forces: Forces) -> Array:
        """S × F: the component of the section forces that is perpendicular to the given forces."""
        return np.asarray(section_forces.moment * self.lever - section_forces.axial * self.moment_share)

    def residual_at(self, share: Array) -> Array:
        """Return the transverse residual in N at this place on the arc."""
        return self.transverse_residual(self.section.forces(self.plane(share)))


def _first_crossing(arc: _LimitArc, found: Array) -> Array:
    """The root that the rising load meets first.

    In a section that is nearly all stretched, yielding bars can turn the plane and relieve the composite. The load then
    passes the composite's limit, comes back within it and reaches a limit again, so there are three roots.
    """
    shares = np.linspace(-1, 1, SCAN + 1)
    rising = np.diff(np.sign(arc.residual_at(shares[:, None])), axis=0) > 0
    outer = np.stack([rising.argmax(axis=0), SCAN - 1 - rising[::-1].argmax(axis=0)])
    roots = np.vstack([found, bracketed_root(arc.residual_at, shares[outer], shares[outer + 1])])
    section_forces = arc.section.forces(arc.plane(roots))
    sizes = np.nan_to_num(np.hypot(section_forces.axial, section_forces.moment / arc.section.depth), nan=np.inf)
    sizes[0] *= 1 - 1e-9  # a tie keeps the root that was found
    return of_case(roots, sizes.argmin(axis=0))


def _nearly_all_stretched(section: Section, plane: Plane) -> Mask:
    """Less than about a twentieth of the depth is compressed."""
    top = plane.at(section.depth)
    return np.minimum(plane.bottom, top) > -0.05 * np.maximum(plane.bottom, top)


def _guess(axial_share: Array, moment_share: Array) -> Array:
    """Return the place on the arc at which the neutral axis usually lies. A poor guess only costs steps."""
    stretch, side = 0.25 - 0.25 * axial_share, np.copysign(1, moment_share)
    along, across = (
        np.maximum(side * moment_share - stretch * axial_share, 0.05),
        2 * (side * axial_share + stretch * moment_share),
    )
    return np.asarray(2 * across / (along + np.sqrt(along**2 + 4 * across**2)))


def at_limit(section: Section, plane: Plane) -> Plane:
    """Return the multiple of a plane, given with strains of the order of one, at which the first limit is reached."""
    return plane.scaled(1 / np.maximum(section.strain_ratio(plane), 0.1 / LARGEST_STRAIN))


def limiting_material(section: Section, plane: Plane) -> Indices:
    """Return `CONCRETE`, `STEEL` or `COMPOSITE` for each design: the material whose strain is nearest to its limit."""
    ratios = np.broadcast_arrays(section.concrete_strain_ratio(plane), *section.layer_strain_ratios(plane))
    materials = np.array([CONCRETE, *[STEEL] * len(section.bars), COMPOSITE])
    return np.asarray(materials[np.argmax(ratios, axis=0)])


def interaction_curve(section: Section) -> Forces:
    """Return the closed N–M diagram of a single design, in N and N·m, with shape (`DIAGRAM_POINTS` + 1,)."""
    angle = np.linspace(0, 2 * np.pi, DIAGRAM_POINTS + 1)
    return section.forces(at_limit(section, Plane(np.cos(angle), (np.cos(angle) - np.sin(angle)) / section.depth)))

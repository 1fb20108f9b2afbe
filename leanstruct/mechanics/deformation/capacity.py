"""The multiple of a pair of forces at which a section reaches a strain limit."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Mask
from leanstruct.mechanics.deformation.secant import rising_root
from leanstruct.mechanics.deformation.section import FARTHEST, Forces, Plane, Section
from leanstruct.mechanics.population import entries, of_case, once_each
from leanstruct.mechanics.roots import bracketed_root

CONCRETE, STEEL, COMPOSITE = range(3)
SCAN = 256
"""The intervals into which the arc is cut where it may hold several roots."""
DIAGRAM_POINTS = 720


@dataclass(frozen=True)
class Capacity:
    factor: Array
    """Infinite for zero forces, whose other fields are those of pure sagging. NaN if there is no equilibrium."""
    plane: Plane
    forces: Forces


def capacity(section: Section, forces: Forces) -> Capacity:
    """The forces may have a first axis of several combinations."""
    return once_each(_capacity, section, forces)


def _capacity(section: Section, forces: Forces) -> Capacity:
    """One bracketed root along the boundary of the admissible planes.

    Two opposite planes do no work on the given forces. A section's own forces always do work on the plane that raises
    them, so at those two they lie on opposite sides of the given ones. That brackets the root for any N and M.
    """
    depth, arm = section.depth, section.centroid / section.depth
    size = np.sqrt(forces.axial**2 + (forces.moment / depth) ** 2)
    idle = size == 0
    push, turn = forces.axial / (size + idle), (forces.moment / depth + idle) / (size + idle)
    along, across = Plane(turn * arm - push, turn / depth), Plane((push * arm + turn) / 2, push / depth / 2)
    arc = _Arc(section, along, across, turn, push / depth)
    share = rising_root(_Arc.sideways, arc, _guess(push, turn), 0.03)
    limit = arc.plane(share)
    if section.composite and (pulled := (push < 0) & _nearly_all_stretched(section, limit)).any():
        share[pulled] = _first_crossing(*entries((arc, share), pulled))
        limit = arc.plane(share)
    raised = section.forces(limit)
    reach = np.maximum(raised.axial * push + raised.moment / depth * turn, 0)
    balanced = np.abs(arc.aside(raised)) <= 1e-8 * reach + 1e-3
    factor = np.where(balanced, np.where(idle, np.inf, reach / (size + idle)), np.nan)
    return Capacity(factor, limit, Forces(reach * push, reach * turn * depth))


@dataclass(frozen=True)
class _Arc:
    """The planes at the limit, from `-across` through `along` to `across`, as a share goes from -1 to 1."""

    section: Section
    along: Plane
    across: Plane
    """It does no work on the given forces."""
    turn: Array
    lever: Array

    def plane(self, share: Array) -> Plane:
        rest, along, across = 1 - share * share, self.along, self.across
        return at_limit(
            self.section,
            Plane(rest * along.bottom + share * across.bottom, rest * along.curvature + share * across.curvature),
        )

    def aside(self, raised: Forces) -> Array:
        """The part of some forces that is square to the given ones."""
        return np.asarray(raised.moment * self.lever - raised.axial * self.turn)

    def sideways(self, share: Array) -> Array:
        return self.aside(self.section.forces(self.plane(share)))


def _first_crossing(arc: _Arc, found: Array) -> Array:
    """The root that the rising load meets first.

    In a section that is nearly all stretched, yielding bars can turn the plane and relieve the composite. The load then
    passes the composite's limit, comes back within it and reaches a limit again, so there are three roots.
    """
    shares = np.linspace(-1, 1, SCAN + 1)
    rising = np.diff(np.sign(arc.sideways(shares[:, None])), axis=0) > 0
    outer = np.stack([rising.argmax(axis=0), SCAN - 1 - rising[::-1].argmax(axis=0)])
    roots = np.vstack([found, bracketed_root(arc.sideways, shares[outer], shares[outer + 1])])
    raised = arc.section.forces(arc.plane(roots))
    sizes = np.nan_to_num(np.hypot(raised.axial, raised.moment / arc.section.depth), nan=np.inf)
    sizes[0] *= 1 - 1e-9  # a tie keeps the root that was found
    return of_case(roots, sizes.argmin(axis=0))


def _nearly_all_stretched(section: Section, plane: Plane) -> Mask:
    """Less than about a twentieth of the depth is compressed."""
    top = plane.at(section.depth)
    return np.minimum(plane.bottom, top) > -0.05 * np.maximum(plane.bottom, top)


def _guess(push: Array, turn: Array) -> Array:
    """The share at which the neutral axis lies where it usually does. It only saves steps."""
    stretch, side = 0.25 - 0.25 * push, np.copysign(1, turn)
    along, across = np.maximum(side * turn - stretch * push, 0.05), 2 * (side * push + stretch * turn)
    return np.asarray(2 * across / (along + np.sqrt(along**2 + 4 * across**2)))


def at_limit(section: Section, plane: Plane) -> Plane:
    """The multiple of a plane, given with strains of the order of one, at which the first limit is reached."""
    return plane.scaled(1 / np.maximum(section.usage(plane), 0.1 / FARTHEST))


def limiting_material(section: Section, plane: Plane) -> Indices:
    """`CONCRETE`, `STEEL` or `COMPOSITE`: whose strain is nearest to its limit."""
    usages = np.broadcast_arrays(section.concrete_usage(plane), *section.layer_usages(plane))
    materials = np.array([CONCRETE, *[STEEL] * len(section.bars), COMPOSITE])
    return np.asarray(materials[np.argmax(usages, axis=0)])


def interaction_curve(section: Section) -> Forces:
    """The closed N–M diagram of one design."""
    angle = np.linspace(0, 2 * np.pi, DIAGRAM_POINTS + 1)
    return section.forces(at_limit(section, Plane(np.cos(angle), (np.cos(angle) - np.sin(angle)) / section.depth)))

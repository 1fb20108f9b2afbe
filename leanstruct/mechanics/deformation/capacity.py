"""The multiple of a pair of forces at which a section reaches a strain limit."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices
from leanstruct.mechanics.deformation.section import FARTHEST, Forces, Plane, Section
from leanstruct.mechanics.population import once_each
from leanstruct.mechanics.roots import bracketed_root

CONCRETE, STEEL, COMPOSITE = range(3)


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
    depth = section.depth
    size = np.hypot(forces.axial, forces.moment / depth)
    idle = size == 0
    push, turn = forces.axial / (size + idle), (forces.moment / depth + idle) / (size + idle)
    along = Plane(turn * section.centroid / depth - push, turn / depth)
    across = Plane((push * section.centroid / depth + turn) / 2, push / depth / 2)
    lever = push / depth

    def plane(share: Array) -> Plane:
        rest = 1 - share * share
        return at_limit(
            section,
            Plane(rest * along.bottom + share * across.bottom, rest * along.curvature + share * across.curvature),
        )

    def sideways(raised: Forces) -> Array:
        return np.asarray(raised.moment * lever - raised.axial * turn)

    limit = plane(bracketed_root(lambda share: sideways(section.forces(plane(share))), -1.0, 1.0, 1e-13))
    raised = section.forces(limit)
    reach = np.maximum(raised.axial * push + raised.moment / depth * turn, 0)
    balanced = np.abs(sideways(raised)) <= 1e-8 * reach + 1e-3
    return Capacity(np.where(balanced, np.where(idle, np.inf, reach / (size + idle)), np.nan), limit, raised)


def at_limit(section: Section, plane: Plane) -> Plane:
    """The multiple of a plane, given with strains of the order of one, at which the first limit is reached."""
    return plane.scaled(1 / np.maximum(section.usage(plane), 0.1 / FARTHEST))


def limiting_material(section: Section, plane: Plane) -> Indices:
    """`CONCRETE`, `STEEL` or `COMPOSITE`: whose strain is nearest to its limit."""
    usages = np.broadcast_arrays(section.concrete_usage(plane), *section.layer_usages(plane))
    return np.take([CONCRETE, *[STEEL] * len(section.bars), COMPOSITE], np.argmax(usages, axis=0))


def interaction_curve(section: Section, points: int = 720) -> Forces:
    """The closed N–M diagram of one design."""
    angle = np.linspace(0, 2 * np.pi, points + 1)
    return section.forces(at_limit(section, Plane(np.cos(angle), (np.cos(angle) - np.sin(angle)) / section.depth)))

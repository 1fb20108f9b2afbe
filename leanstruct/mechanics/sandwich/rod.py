"""The rod, its supports and its loads, laid out on a mesh."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.sandwich.material import CORE
from leanstruct.mechanics.sandwich.mesh import Mesh, graded_mesh
from leanstruct.mechanics.sandwich.section import CURVATURE, SHEAR, SHEAR_RATE, STRETCH, Section

ELEMENTS = 32
THINNEST_LAYER = 4e-7
"""The thinnest boundary layer that the mesh follows, as a share of the length."""
_HINGE = 0.01
"""The scale of a plastic hinge at a support, as a share of the length."""
_YIELDED_LAYER = 0.25
"""Yielding faces make the boundary layer thinner than the elastic one by about this factor."""


@dataclass(frozen=True)
class Loads:
    """Transverse loads act towards the bottom face, axial ones in the middle of the core and away from x = 0.

    Moments are positive where they stretch the bottom face.
    """

    pressure: Array
    traction: Array
    axial_force: Array
    end_force: Array
    start_moment: Array
    end_moment: Array


@dataclass(frozen=True)
class Rod:
    supports: str
    """`clamped`, `simple` (held along its axis at x = 0) or `cantilever` (clamped at x = 0)."""
    length: Array
    section: Section
    loads: Loads
    elements: int
    halved: bool
    """Whether supports and loads are symmetric, so that the mesh stops at midspan, where ψ is zero as at an end."""
    mesh: Mesh
    statics: Array
    """Section forces in balance with the loads. A clamped rod adds its redundant reactions to them."""

    def deflection(self, strains: Array) -> Array:
        """Return the deflection in m with shape (designs, sections), from strains of shape (designs, 4, sections)."""
        w = self.mesh.integrate_twice(-strains[:, CURVATURE])
        if self.supports != "simple":
            return w
        if self.halved:
            turn: Array = (strains[:, CURVATURE] * self.mesh.weights).sum(axis=1, keepdims=True)
            return w + turn * self.mesh.x
        return w - w[:, -1:] * self.mesh.x / self.length[:, None]

    def remeshed(self, elements: int) -> "Rod":
        """Return the same rod with this number of elements."""
        return build_rod(self.supports, self.length, self.section, self.loads, elements)

    def whole(self, values: Array, sign: int = 1) -> Array:
        """Return values along the mesh, continued over the whole length by symmetry, or antisymmetry if `sign` is −1.

        A rod whose mesh is not halved returns them as they are.
        """
        return np.concatenate([values, sign * values[..., ::-1]], axis=-1) if self.halved else values


def build_rod(supports: str, length: Array, section: Section, loads: Loads, elements: int = ELEMENTS) -> Rod:
    """Return the rod of this length in m, on a mesh that is graded to its boundary layer."""
    layer = _YIELDED_LAYER * np.maximum(boundary_layer(section), THINNEST_LAYER * length)
    finest = 1 / (1 / (_HINGE * length) + (section.thickness[:, CORE] > 0) / layer)
    halved = (
        supports != "cantilever" and not loads.traction.any() and np.array_equal(loads.start_moment, loads.end_moment)
    )
    mesh = graded_mesh(length, finest, elements, halved)
    forces = statics(supports, length, section.width, loads, mesh.x)
    return Rod(supports, length, section, loads, elements, halved, mesh, forces)


def boundary_layer(section: Section) -> Array:
    """Return the length λ in m over which the elastic ψ recovers from a diaphragm, as 1 − exp(−x/λ).

    It is zero without a core.
    """
    stiffness = section.elastic
    coupling = stiffness[:, :2, SHEAR_RATE, None]
    relief = (coupling * np.linalg.solve(stiffness[:, :2, :2], coupling)).sum(axis=(1, 2))
    own = np.maximum(stiffness[:, SHEAR_RATE, SHEAR_RATE] - relief, 0)
    length: Array = np.sqrt(own / np.maximum(stiffness[:, SHEAR, SHEAR], 1e-300))
    return length


def statics(supports: str, length: Array, width: Array, loads: Loads, x: Array) -> Array:
    """Return the section forces in N and N·m that balance the loads at the positions x in m.

    Their shape is (designs, 4, sections). A clamped rod gets those of a simple span, without its redundant reactions.
    """
    share, rest, line = x / length[:, None], length[:, None] - x, (width * loads.pressure)[:, None]
    forces = np.zeros((len(length), 4, x.shape[1]))
    forces[:, STRETCH] = loads.axial_force[:, None] + (width * loads.traction)[:, None] * rest
    if supports == "cantilever":
        forces[:, CURVATURE] = loads.end_moment[:, None] - loads.end_force[:, None] * rest - line * rest**2 / 2
    else:
        ends = loads.start_moment[:, None] * (1 - share) + loads.end_moment[:, None] * share
        forces[:, CURVATURE] = ends + line * x * rest / 2
    return forces

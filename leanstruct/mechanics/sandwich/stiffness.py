"""The linear problem that each iteration solves.

Statics gives N and M at every section, up to the redundant reactions of a clamped rod. So u′ and κ are condensed
out section by section, and the only unknowns left are ψ at the nodes and those reactions. N and M are then in
exact balance with the loads, and thin faces cannot lock.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices
from leanstruct.mechanics.sandwich.mesh import DEGREE, POINTS, SLOPE, by_element
from leanstruct.mechanics.sandwich.rod import Rod

_SAME = np.eye(POINTS)


def _outer(left: Array, right: Array) -> Array:
    return (left.T[:, :, None] * right.T[:, None]).reshape(POINTS, -1)


_ELEMENT = np.concatenate([_outer(SLOPE, SLOPE), _outer(SLOPE, _SAME) + _outer(_SAME, SLOPE), _outer(_SAME, _SAME)])


@dataclass(frozen=True)
class Stiffness:
    flexibility: Array
    """The flexibility matrix that gives (u′, κ) under (N, M), by design, strain, force and section."""
    coupling: Array
    """How much (u′, κ) fall as (ψ′, ψ) rise under constant (N, M)."""
    modes: Array
    """(N, M) under each redundant reaction, by design, force, reaction and section."""
    matrix: Array
    """Scaled to a unit diagonal."""
    scale: Array


def assemble(rod: Rod, tangent: Array) -> Stiffness:
    """Return the rod's linear system, from the sections' `tangent` stiffness of shape (designs, 4, 4, sections)."""
    mesh = rod.mesh
    tangent = np.broadcast_to(tangent, (len(tangent), 4, 4, mesh.x.shape[1]))
    axial, mixed, bending = tangent[:, 0, 0], tangent[:, 0, 1], tangent[:, 1, 1]
    flexibility = np.stack([bending, -mixed, -mixed, axial], axis=1) / (axial * bending - mixed**2)[:, None]
    flexibility = flexibility.reshape(len(tangent), 2, 2, -1)
    coupling = _product(flexibility, tangent[:, :2, 2:])
    condensed = (tangent[:, 2:, 2:] - _product(tangent[:, 2:, :2], coupling)) * mesh.weights[:, None, None]
    terms, size = by_element(condensed), mesh.sizes[..., None]
    blocks = np.concatenate([terms[:, 0, 0] / size**2, terms[:, 0, 1] / size, terms[:, 1, 1]], axis=-1) @ _ELEMENT
    modes = _modes(rod)
    matrix = _banded(blocks, modes.shape[2])
    reactions = modes.shape[2]
    if reactions:
        border = _nodal(rod, _product(coupling.swapaxes(1, 2), modes).swapaxes(1, 2))
        matrix[:, -reactions:, :-reactions], matrix[:, :-reactions, -reactions:] = border, border.swapaxes(1, 2)
        weighted = modes * mesh.weights[:, None, None]
        matrix[:, -reactions:, -reactions:] = -(weighted @ _product(flexibility, modes).swapaxes(2, 3)).sum(axis=1)
    diagonal = np.einsum("nii->ni", matrix)
    diagonal[diagonal == 0] = 1  # without a core ψ means nothing, and this holds it at zero
    scale = np.abs(diagonal) ** -0.5
    matrix *= scale[:, None]
    matrix *= scale[..., None]
    return Stiffness(flexibility, coupling, modes, matrix, scale)


def correction(rod: Rod, stiffness: Stiffness, unbalanced: Array, inverse: Array | None = None) -> Array:
    """Return the compatible strains that take up the `unbalanced` section forces, both of shape (designs, 4, sections).

    A method that keeps its matrix from step to step gives the `inverse`.
    """
    mesh, modes = rod.mesh, stiffness.modes
    free = _applied(stiffness.flexibility, unbalanced[:, :2])
    on_shear = unbalanced[:, 2:] - _applied(stiffness.coupling.swapaxes(1, 2), unbalanced[:, :2])
    gaps = (modes @ (free * mesh.weights[:, None])[..., None]).sum(axis=(1, 3))
    known = (np.concatenate([_nodal(rod, on_shear), gaps], axis=1) * stiffness.scale)[..., None]
    found = (np.linalg.solve(stiffness.matrix, known) if inverse is None else inverse @ known)[..., 0] * stiffness.scale
    nodes = _nodes(mesh.sizes.shape[1])
    psi = np.zeros((len(found), nodes[-1, -1] + 1))
    psi[:, 1:-1], reactions = np.split(found, [nodes[-1, -1] - 1], axis=1)
    psi = psi[:, nodes]
    shear = np.stack([psi @ SLOPE / mesh.sizes[..., None], psi], axis=1).reshape(free.shape)
    restraint = (reactions[:, None, None] @ modes)[:, :, 0]
    bending = free + _applied(stiffness.flexibility, restraint) - _applied(stiffness.coupling, shear)
    return np.concatenate([bending, shear], axis=1)


def _product(left: Array, right: Array) -> Array:
    """Return the product of two-column by two-row matrices at every section."""
    return left[:, :, 0, None] * right[:, None, 0] + left[:, :, 1, None] * right[:, None, 1]


def _applied(matrix: Array, vector: Array) -> Array:
    return matrix[:, :, 0] * vector[:, None, 0] + matrix[:, :, 1] * vector[:, None, 1]


def _modes(rod: Rod) -> Array:
    x = rod.mesh.x
    if rod.supports != "clamped":
        return np.zeros((len(x), 2, 0, x.shape[1]))
    modes = np.zeros((len(x), 2, 2 if rod.halved else 3, x.shape[1]))
    modes[:, 0, 0] = modes[:, 1, 1] = 1
    if not rod.halved:
        modes[:, 1, 2] = x / rod.length[:, None] - 0.5
    return modes


@cache
def _nodes(elements: int) -> Indices:
    return np.arange(elements)[:, None] * DEGREE + np.arange(POINTS)


def _nodal(rod: Rod, forces: Array) -> Array:
    """The work of (H, Q), the last axis but one, on each node's ψ. The diaphragms take that of the two ends."""
    between = (slice(None), *(None,) * (forces.ndim - 3))
    parts = by_element(forces * rod.mesh.weights[between][..., None, :])
    work = parts[..., 0, :, :] @ SLOPE.T / rod.mesh.sizes[between][..., None] + parts[..., 1, :, :]
    work[..., 1:, 0] += work[..., :-1, -1]
    inner: Array = work[..., :-1].reshape(*work.shape[:-2], -1)[..., 1:]
    return inner


def _banded(blocks: Array, border: int) -> Array:
    """The elements' matrices added up, without the end nodes and with room for `border` more unknowns."""
    count, elements, _ = blocks.shape
    blocks[:, 1:, 0] += blocks[:, :-1, -1]
    size, source, target = _placement(elements, border)
    matrix = np.zeros((count, size * size))
    matrix[:, target] = blocks.reshape(count, -1)[:, source]
    return matrix.reshape(count, size, size)


@cache
def _placement(elements: int, border: int) -> tuple[int, Indices, Indices]:
    inner = elements * DEGREE - 1
    rows, columns = np.broadcast_arrays(_nodes(elements)[:, :, None] - 1, _nodes(elements)[:, None] - 1)
    kept = (np.minimum(rows, columns) >= 0) & (np.maximum(rows, columns) < inner)
    kept[:, -1, -1] = False  # already added to the next element's first term
    return inner + border, np.flatnonzero(kept), (rows * (inner + border) + columns)[kept]

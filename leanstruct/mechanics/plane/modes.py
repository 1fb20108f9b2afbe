"""The lowest modes of buckling and of vibration.

Both are the greatest eigenvalues μ of A φ = μ K φ, where K is the stiffness. A small structure goes to LAPACK as a
dense pair of matrices, and a large one to the Lanczos method as a sparse pair.
"""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre
from scipy.linalg import blas, lapack
from scipy.sparse import csr_array, linalg

from leanstruct.mechanics.arrays import Array, Indices
from leanstruct.mechanics.plane.grid import along
from leanstruct.mechanics.plane.members import Members, inverse_factor, product
from leanstruct.mechanics.plane.statics import Linear

MOST_DENSE = 160
"""With more coordinates than this, the Lanczos method is the faster for a few modes."""
MOST_FOR_LAPACK = 5000
"""A larger pair of dense matrices would take minutes and gigabytes."""
TIE, GOLDEN = 1e-6, (5**0.5 - 1) / 2
AXIAL_SHAPES = 3
"""The number of inner shapes in which a member vibrates along its axis."""
ROUNDING = 1e-9
"""An eigenvalue that is this small a share of the matrix's scale is rounding, and belongs to no mode."""


@dataclass(frozen=True)
class Modes:
    values: Array
    """Load factors, or frequencies in Hz, in rising order, with shape (modes, designs). Infinite if there are fewer."""
    shapes: Array
    """The structure's coordinates, with shape (modes, size, designs), at any scale."""


@dataclass(frozen=True)
class Inertia:
    """For each metre of a member, about its axis, with shape (points or 1, members, designs)."""

    mass: Array
    moment: Array
    rotary: Array
    """The mass in kg/m, its first moment in kg, and its second moment in kg·m."""


def tie_breakers(count: int) -> Array:
    """Return so many distinct factors that are all but 1.

    Like members buckle at the very same load, and rounding would then choose the shapes of their modes, differently for
    each design. With these factors on the members' forces each gets a mode of its own, so a search finds smooth checks.
    """
    return 1 + TIE * (np.arange(count) * GOLDEN % 1)


def buckling_modes(state: Linear, count: int) -> Modes:
    """Return the least positive λ of (K − λ K_G) φ = 0, with the axial forces of a linear analysis, and their φ.

    K_G comes from ∫ N w′² dx with the whole slope w′, as in Engesser's theory.
    """
    members, axial = state.members, state.axial
    slopes = _lifted(members, members.slopes, 1.0)
    weights = members.grid.weights[:, None, None] * members.length * tie_breakers(len(members.length))[:, None]
    matrices = -np.einsum("ig...,jg...->ij...", slopes * (weights * axial), slopes)
    # What rounding leaves of an axial force that is zero must not buckle anything.
    force = np.maximum(np.abs(axial).max(axis=0), np.abs(state.station_moments).max(axis=0) / members.length).max(
        axis=0
    )
    compressed = -axial.min(axis=(0, 1)) > ROUNDING * force
    inverse, shapes = _greatest(members, matrices, count, np.flatnonzero(compressed))
    softest = np.abs(members.flexibility * axial / members.length).max(axis=(0, 1))
    with np.errstate(divide="ignore"):
        return Modes(1 / np.where(inverse <= ROUNDING * np.maximum(inverse[0], 1e3 * softest), 0.0, inverse), shapes)


def vibration_modes(members: Members, inertia: Inertia, node_masses: Array, count: int) -> Modes:
    """Return the lowest natural frequencies of the unloaded structure in Hz, and their modes.

    The mass matrix is consistent, with rotary inertia. `node_masses` are in kg, and move in both directions.
    """
    grid, (cos, sin) = members.grid, (members.direction.real, members.direction.imag)
    across = _lifted(members, members.deflections, grid.points[:, None, None] * members.length)
    across[0] -= sin
    across[1] += cos
    turning = _lifted(members, members.rotations, 1.0)
    share, inner = _axial_shapes(members)
    lengthwise = np.zeros_like(across)
    lengthwise[[0, 1, 3, 4]] = (1 - share) * cos, (1 - share) * sin, share * cos, share * sin
    lengthwise = np.concatenate([lengthwise, inner])
    across, turning = (np.concatenate([part, np.zeros_like(inner)]) for part in (across, turning))
    weights = grid.weights[:, None, None] * members.length
    momenta = (
        (lengthwise, inertia.mass * lengthwise - inertia.moment * turning),
        (across, inertia.mass * across),
        (turning, inertia.rotary * turning - inertia.moment * lengthwise),
    )
    matrices = np.sum([np.einsum("ig...,jg...->ij...", speed * weights, moved) for speed, moved in momenta], axis=0)
    nodes = members.topology.nodes
    shared = (node_masses / np.bincount(nodes.ravel())[:, None])[nodes]
    for freedom, end in ((0, 0), (1, 0), (3, 1), (4, 1)):
        matrices[freedom, freedom] += shared[end]
    inverse, shapes = _greatest(members, matrices, count, np.arange(members.design_count))
    with np.errstate(divide="ignore"):
        return Modes(1 / (2 * np.pi * np.sqrt(np.maximum(inverse, 0))), shapes)


def _axial_shapes(members: Members) -> tuple[Array, Array]:
    """The share of a member's lengthening that lies before each point, and its inner axial shapes of unit stiffness."""
    grid = members.grid
    strains = np.broadcast_to(members.compliance * members.length, (len(grid.points), *members.length.shape))
    forces = legendre.legvander(2 * grid.points - 1, AXIAL_SHAPES if grid.count else 0).T
    stretches = forces[:, :, None, None] * strains
    shapes = product(
        inverse_factor(along(forces * grid.weights, stretches))[:, :, None], along(grid.to_points, stretches)
    )
    return shapes[0] / np.sqrt(members.flexibility), shapes[1:] * members.topology.bends[:, None]


def _tilt(members: Members) -> Array:
    """The rotation of a member's chord for x, y and θ at its start and at its end."""
    cos, sin = members.direction.real / members.length, members.direction.imag / members.length
    return np.array([sin, -cos, 0 * cos, -sin, cos, 0 * cos])


def _lifted(members: Members, field: Array, of_tilt: Array | float) -> Array:
    """A field at the points for each of a member's six freedoms and its inner coordinates.

    `field` is by bending coordinate and point, and `of_tilt` is the same field for a unit rotation of the chord.
    """
    lifted = _tilt(members)[:, None] * (of_tilt - field[-2:].sum(axis=0))
    if len(field):
        lifted[2], lifted[5] = field[-2:]
    return np.concatenate([lifted, field[:-2]])


def _stiffness(members: Members) -> Array:
    """Each member's stiffness matrix for its six freedoms. That of the inner coordinates is the identity."""
    cos, sin = members.direction.real, members.direction.imag
    stretch = np.array([-cos, -sin, 0 * cos, cos, sin, 0 * cos])
    matrices = stretch[:, None] * (stretch / members.flexibility)
    if members.grid.count:
        rotations = np.eye(6)[[2, 5], :, None, None] - _tilt(members)
        moments = np.einsum("ab...,bj...->aj...", members.end_stiffness, rotations)
        matrices += np.einsum("ai...,aj...->ij...", rotations, moments)
    return np.asarray(matrices)


@dataclass(frozen=True)
class _Entries:
    """A square matrix for each design, as entries that add up where they share a row and a column."""

    size: int
    rows: Indices
    columns: Indices
    values: Array
    """With shape (designs, entries)."""

    @classmethod
    def of(cls, matrices: Array, numbers: Indices, size: int) -> "_Entries":
        rows, columns = (part.ravel() for part in np.broadcast_arrays(numbers[:, None], numbers))
        kept = np.flatnonzero((rows >= 0) & (columns >= 0))
        return cls(size, rows[kept], columns[kept], matrices.reshape(-1, matrices.shape[-1]).T.take(kept, axis=1))

    @cached_property
    def _places(self) -> Indices:
        return self.rows * self.size + self.columns

    def dense(self, design: int) -> Array:
        summed = np.bincount(self._places, self.values[design], self.size**2)
        return np.asarray(summed, dtype=float).reshape(self.size, self.size).T

    def sparse(self, design: int) -> csr_array:
        return csr_array((self.values[design], (self.rows, self.columns)), shape=(self.size, self.size))

    def band(self, design: int, width: int) -> Array:
        lower = self.rows >= self.columns
        places = (self.columns * (width - 1) + self.rows)[lower]
        summed = np.bincount(places, self.values[design, lower], self.size * width)
        return np.asarray(summed, dtype=float).reshape(self.size, width).T


def _greatest(members: Members, matrices: Array, count: int, designs: Indices) -> tuple[Array, Array]:
    """The `count` greatest eigenvalues of these designs, and their vectors. Other designs get zeros, a failure NaN."""
    topology = members.topology
    size = topology.size + (len(matrices) - 6) * topology.member_count
    numbers = np.vstack([topology.end_numbers, np.arange(topology.size, size).reshape(-1, topology.member_count)])
    first, stiffness = (
        _Entries.of(matrices, numbers, size),
        _Entries.of(_stiffness(members), numbers[:6], topology.size),
    )
    finite = np.isfinite(first.values.sum(axis=1) + stiffness.values.sum(axis=1))
    values, shapes = np.zeros((count, members.design_count)), np.zeros((count, members.size, members.design_count))
    wanted = min(count, size)
    for design in designs.tolist() if wanted else ():
        found = None
        if finite[design] and size > max(MOST_DENSE, 8 * wanted):
            found = _by_lanczos(first.sparse(design), stiffness.band(design, topology.band_width), wanted)
        if finite[design] and found is None and size <= MOST_FOR_LAPACK:
            found = _by_lapack(first.dense(design), stiffness.dense(design), wanted)
        if found is None:
            values[:, design] = np.nan
        else:
            values[:wanted, design], shapes[:wanted, :, design] = found[0][::-1], found[1].T[::-1, : members.size]
    return values, shapes


def _by_lapack(matrix: Array, stiffness: Array, count: int) -> tuple[Array, Array] | None:
    """The greatest eigenvalues in rising order, and their vectors. `stiffness` is that of the nodes alone."""
    size, nodal = len(matrix), len(stiffness)
    if nodal:
        factor, failed = lapack.dpotrf(stiffness, lower=1, overwrite_a=1)
        if failed:
            return None
        inverse = lapack.dtrtri(factor, lower=1, overwrite_c=1)[0]
        matrix[:, :nodal] = matrix[:, :nodal] @ inverse.T
        matrix[:nodal, :nodal] = inverse @ matrix[:nodal, :nodal]
    values, vectors, _, _, failed = lapack.dsyevx(
        matrix, range="I", lower=1, il=size - count + 1, iu=size, overwrite_a=1
    )
    if nodal:
        vectors[:nodal] = inverse.T @ vectors[:nodal]
    return None if failed else (values[:count], vectors[:, :count])


def _by_lanczos(matrix: csr_array, band: Array, count: int) -> tuple[Array, Array] | None:
    """As `_by_lapack`, with the stiffness in LAPACK's lower band form.

    The method stalls if fewer eigenvalues than it is asked for stand clear of zero, and then gives None.
    """
    size, nodal = matrix.shape[0], band.shape[1]
    factor, failed = lapack.dpbtrf(band, lower=1, overwrite_ab=1)

    def divided(vector: Array, transposed: int) -> Array:
        """The vector over Cholesky's factor of the whole stiffness, or over its transpose."""
        if nodal:
            vector[:nodal] = blas.dtbsv(len(factor) - 1, factor, vector[:nodal], lower=1, trans=transposed)
        return vector

    operator = linalg.LinearOperator((size, size), lambda own: divided(matrix @ divided(own.copy(), 1), 0), dtype=float)
    start, basis = np.random.default_rng(0).normal(size=size), max(2 * count + 1, 24)
    if not failed:
        with suppress(linalg.ArpackError):
            values, vectors = linalg.eigsh(operator, count, which="LA", v0=start, ncv=basis, maxiter=300, tol=1e-13)
            return values, np.column_stack([divided(vector, 1) for vector in vectors.T])
    return None

"""Timoshenko members whose section may vary along them, each as one element.

The shapes of a member are those that polynomial bending moments give it, with the curvature M/EI and the shear angle
−M′/S. So they cannot lock, are exact for forces at the ends and for an even load whatever the taper, and converge
spectrally in buckling and vibration. A hinge just leaves out the moment at its end.

The bending coordinates q of a member are its inner ones, which have unit stiffness and no coupling, and last the
rotations of its two ends against its chord. A structure's coordinates are the freedoms of its nodes, and then the inner
coordinates of all its members.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Vectors
from leanstruct.mechanics.plane.grid import Grid, along
from leanstruct.mechanics.plane.topology import Topology


@dataclass(frozen=True)
class Stiffness:
    """EA in N, EI in N·m² and S in N, with shape (points or 1, members, designs). A bar's last two are not used."""

    axial: Array
    bending: Array
    shear: Array


@dataclass(frozen=True)
class Deformation:
    """What moves a member relative to its start."""

    stretch: Array
    """The lengthening of its chord, in m."""
    tilt: Array
    """The rotation of its chord, in radians."""
    bending: Array
    """The bending coordinates q, along the first axis."""


@dataclass(frozen=True, eq=False)
class Members:
    """The members of a population of structures. Build them with `build_members`."""

    topology: Topology
    grid: Grid
    places: Vectors
    """The places of the nodes, in m."""
    chord: Vectors
    length: Array
    compliance: Array
    """1/EA at the points, in 1/N."""
    flexibility: Array
    """The lengthening under a unit force, in m/N."""
    end_stiffness: Array
    """The moments at the two ends for a unit rotation of each, in N·m."""
    moments: Array
    """The coefficient of each polynomial of the moment (first axis) for each bending coordinate (second), in N·m."""
    rotations: Array
    slopes: Array
    """The rotation of the sections and the slope of the axis, against the chord, by bending coordinate and point."""

    @property
    def design_count(self) -> int:
        return int(self.length.shape[1])

    @property
    def inner_count(self) -> int:
        """The number of a member's inner coordinates."""
        return max(self.grid.count - 2, 0)

    @property
    def size(self) -> int:
        """The number of the structure's coordinates."""
        return self.topology.size + self.inner_count * self.topology.member_count

    @cached_property
    def direction(self) -> Vectors:
        return self.chord / self.length

    @cached_property
    def deflections(self) -> Array:
        """The distance of the axis from the chord in m, by bending coordinate and point."""
        return along(self.grid.to_points, self.slopes) * self.length

    def take(self, designs: Indices | slice) -> "Members":
        """Return the members of some of the designs."""
        arrays = [getattr(self, name)[..., designs] for name in list(self.__dataclass_fields__)[2:]]
        return Members(self.topology, self.grid, *arrays)

    def geometric(self, force: Array) -> Array:
        """Return ∫ N w′ w′ᵀ dx in the bending coordinates, for an axial force N in N at the points."""
        weighted = self.slopes * (self.grid.weights[:, None, None] * force * self.length)
        return np.asarray(np.einsum("ig...,jg...->ij...", weighted, self.slopes))

    def deformation(self, coordinates: Array) -> Deformation:
        """Return the small deformation that the structure's coordinates, of shape (size, designs), stand for."""
        ends = self.topology.at_ends(coordinates[: self.topology.size])
        cos, sin = self.direction.real, self.direction.imag
        tilt = (cos * ends[-1] - sin * ends[-2]) / self.length
        return Deformation(cos * ends[-2] + sin * ends[-1], tilt, bending_of(self.topology, coordinates, ends, tilt))

    def station_moments(self, bending: Array) -> Array:
        """Return the bending moment in N·m at the stations. It is positive where it shortens the left side."""
        return along(self.grid.station_moments, product(self.moments, bending))

    def station_shears(self, bending: Array) -> Array:
        """Return the shear force dM/dx in N at the stations."""
        return along(self.grid.station_slopes, product(self.moments, bending)) / self.length

    def station_shifts(self, coordinates: Array, axial: Array | None = None) -> Vectors:
        """Return the small movement in m of each station.

        A member stretches as the `axial` force in N at its points makes it, or evenly if that is not given.
        """
        start, end = self.topology.shifts(coordinates)[self.topology.nodes]
        stations = self.grid.stations[:, None, None]
        slope = np.einsum("ig...,i...->g...", self.slopes, self.deformation(coordinates).bending)
        own = 1j * along(self.grid.to_stations, slope)
        if axial is not None:
            stretch = along(self.grid.to_stations, axial * self.compliance)
            own = own + stretch - stations * stretch[-1]
        return np.asarray(start + stations * (end - start) + own * self.chord)


def product(matrices: Array, vectors: Array) -> Array:
    """Return each member's matrix, which runs along the first two axes, times its vector."""
    return np.asarray(np.einsum("ij...,j...->i...", matrices, vectors))


def bending_of(topology: Topology, coordinates: Array, ends: Array, tilt: Array) -> Array:
    """Return the bending coordinates, from the structure's coordinates, the end coordinates and the tilts."""
    inner = coordinates[topology.size :].reshape(-1, topology.member_count, coordinates.shape[1])
    return np.concatenate([inner, ends[:-2] - tilt])


def to_ends(forces: Array, direction: Vectors, length: Array) -> Array:
    """Turn the forces on (φ_start, φ_end, tilt, stretch), along the first axis, into those on the end coordinates.

    φ is the rotation of an end against the chord. Bars have only the last two.
    """
    across = (forces[-2] - forces[:-2].sum(axis=0)) / length
    cos, sin = direction.real, direction.imag
    turned = np.empty((len(forces), *across.shape))
    turned[:-2], turned[-2], turned[-1] = forces[:-2], cos * forces[-1] - sin * across, sin * forces[-1] + cos * across
    return turned


def matrix_to_ends(matrix: Array, direction: Vectors, length: Array) -> Array:
    """Return a symmetric matrix in the end coordinates, from one in the coordinates that `to_ends` takes."""
    return to_ends(to_ends(matrix, direction, length).swapaxes(0, 1), direction, length)


def build_members(topology: Topology, grid: Grid, places: Vectors, stiffness: Stiffness) -> Members:
    """Return the members between nodes at these `places`, in m, with shape (nodes, designs)."""
    chord = places[topology.nodes[1]] - places[topology.nodes[0]]
    length, compliance = np.abs(chord), 1 / stiffness.axial
    flexibility = grid.total(compliance) * length
    if not grid.count:
        none, shapes = np.zeros((0, 0, *length.shape)), np.zeros((0, len(grid.points), *length.shape))
        return Members(topology, grid, places, chord, length, compliance, flexibility, none, none, shapes, shapes)
    moments, end_stiffness = _moment_shapes(topology, grid, length, stiffness)
    by_coordinate = moments.swapaxes(0, 1)
    rotations = along(grid.to_points, along(grid.moments.T, by_coordinate) * (length / stiffness.bending))
    slopes = rotations - along(grid.moment_slopes.T, by_coordinate) / (length * stiffness.shear)
    mean = grid.total(slopes)[:, None]
    return Members(
        topology,
        grid,
        places,
        chord,
        length,
        compliance,
        flexibility,
        end_stiffness,
        moments,
        rotations - mean,
        slopes - mean,
    )


def _moment_shapes(topology: Topology, grid: Grid, length: Array, stiffness: Stiffness) -> tuple[Array, Array]:
    """The moment of each bending coordinate, and the stiffness of the ends.

    Cholesky's factor of the flexibility matrix, with the two linear polynomials first, makes the inner shapes
    orthonormal and leaves the ends at rest in them.
    """
    count = grid.count
    order = np.roll(np.arange(count), 2)
    used = np.vstack([topology.rigid, np.tile(topology.bends, (count - 2, 1))])[:, :, None]

    def integrals(functions: Array, weight: Array) -> Array:
        products = (functions[order, None] * functions[order] * grid.weights).reshape(count**2, -1)
        return along(products, weight).reshape(count, count, *length.shape)

    flexibility = integrals(grid.moments, length / stiffness.bending)
    flexibility += integrals(grid.moment_slopes, 1 / (length * stiffness.shear))
    flexibility = np.where(used[:, None] & used, flexibility, np.eye(count)[:, :, None, None])
    inverse = inverse_factor(flexibility) * used
    # By virtual work, the deformations that go with the moments 1 − t and t are −φ_start and φ_end.
    ends = inverse[:2, :2] * np.array([-1.0, 1.0])[:, None, None]
    moments = np.concatenate([inverse[2:], np.einsum("ki...,kj...->ij...", ends, inverse[:2])]).swapaxes(0, 1)
    return moments[np.argsort(order)], np.einsum("ki...,kj...->ij...", ends, ends)


def inverse_factor(matrices: Array) -> Array:
    """Return L⁻¹, where L Lᵀ is each member's positive definite matrix along the first two axes."""
    count = len(matrices)
    rows = np.concatenate([matrices, np.broadcast_to(np.eye(count)[:, :, None, None], matrices.shape)], axis=1)
    for k in range(count):
        busy = slice(k + 1, count + k + 1)
        rows[k, busy] /= np.sqrt(rows[k, k])
        rows[k + 1 :, busy] -= rows[k, k + 1 : count, None] * rows[k, busy]
    return rows[:, count:]

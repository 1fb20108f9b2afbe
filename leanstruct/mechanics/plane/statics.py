"""The linear analysis. One factorisation of each design serves all its combinations of loads."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Vectors
from leanstruct.mechanics.plane.band import solve_band
from leanstruct.mechanics.plane.grid import along
from leanstruct.mechanics.plane.members import Deformation, Members, matrix_to_ends, product, to_ends
from leanstruct.mechanics.plane.topology import Topology

SINGULAR = 1e-12
"""A pivot that is this small a share of its diagonal entry belongs to a mechanism."""


@dataclass(frozen=True)
class Loads:
    """One combination of loads, which keep their direction. The last axis may have one entry for all the designs."""

    forces: Vectors
    moments: Array
    """On the nodes, in N and in N·m, anticlockwise."""
    lines: Vectors | None = None
    """On the members in N/m, with shape (points or 1, members, designs). None if no member is loaded."""


@dataclass(frozen=True)
class SpanLoads:
    """What the line loads do within the members, once the lever rule has shared them between the ends."""

    work: Vectors
    """∫ p w dx for each bending coordinate. Its real part is that of the load along the member."""
    axial: Array
    station_axial: Array
    """The axial force in N less its mean, at the points and at the stations."""
    stretch: Array
    """The lengthening that this force causes, in m."""


@dataclass(frozen=True, eq=False)
class Linear:
    """The state under one combination, by the linear theory."""

    members: Members
    nodal: Array
    """The loads on the freedoms, with shape (equations, designs)."""
    spans: SpanLoads | None
    coordinates: Array
    """With shape (size, designs). NaN for a mechanism."""
    pivots: Array
    """Those of the stiffness matrix, with shape (equations, designs)."""

    @cached_property
    def deformation(self) -> Deformation:
        return self.members.deformation(self.coordinates)

    @cached_property
    def mean_axial(self) -> Array:
        """The mean axial force of each member in N, positive in tension."""
        return (self.deformation.stretch - (self.spans.stretch if self.spans else 0.0)) / self.members.flexibility

    @property
    def axial(self) -> Array:
        """The axial force in N, with shape (points or 1, members, designs)."""
        return self.mean_axial + self.spans.axial if self.spans else self.mean_axial[None]

    @property
    def station_axial(self) -> Array:
        """The axial force in N, with shape (stations or 1, members, designs)."""
        return self.mean_axial + self.spans.station_axial if self.spans else self.mean_axial[None]

    @cached_property
    def station_moments(self) -> Array:
        """The bending moment in N·m at the stations. Where all members are bars, it is one zero for all."""
        members = self.members
        return members.station_moments(self.deformation.bending) if members.grid.count else np.zeros((1, 1, 1))

    @cached_property
    def station_shifts(self) -> Vectors:
        """The movement of each station, in m."""
        members = self.members
        if not members.grid.count:
            return members.topology.shifts(self.coordinates)[members.topology.nodes]
        return members.station_shifts(self.coordinates, self.axial)

    def take(self, designs: Indices | slice) -> "Linear":
        """Return the state of some of the designs."""
        spans = self.spans and SpanLoads(*(part[..., designs] for part in vars(self.spans).values()))
        arrays = (part[..., designs] for part in (self.coordinates, self.pivots))
        return Linear(self.members.take(designs), self.nodal[..., designs], spans, *arrays)


def solve_linear(members: Members, combinations: Sequence[Loads]) -> list[Linear]:
    """Return the state under each combination."""
    topology = members.topology
    band = topology.band(_stiffness(members))
    loads = [_split(members, combination) for combination in combinations]
    known = np.array([nodal + _fixed_end_loads(members, spans) for nodal, spans in loads])
    solved, pivots = solve_band(band, known.transpose(2, 0, 1))
    solved[~(pivots > SINGULAR * band[:, :, 0]).all(axis=1)] = np.nan
    states = []
    for (nodal, spans), freedoms in zip(loads, solved.transpose(1, 2, 0), strict=True):
        coordinates = np.zeros((members.size, members.design_count))
        coordinates[: topology.size] = freedoms
        if spans:
            coordinates[topology.size :] = spans.work[:-2].imag.reshape(-1, members.design_count)
        states.append(Linear(members, nodal, spans, coordinates, pivots.T))
    return states


def reactions(state: Linear, loads: Loads) -> tuple[Vectors, Array]:
    """Return the force in N and the moment in N·m that the supports put on each node, under this state's `loads`."""
    members, topology = state.members, state.members.topology
    own = np.zeros((4, *members.length.shape))
    own[-1] = state.mean_axial
    if members.grid.count:
        own[:2] = product(members.end_stiffness, state.deformation.bending[-2:])
        own[:2] -= state.spans.work[-2:].imag if state.spans else 0.0
    ends = to_ends(own, members.direction, members.length)
    pull = ends[-2] + 1j * ends[-1]
    on_ends = np.array([-pull, pull]) - (0.0 if loads.lines is None else _shares(members, loads.lines))
    forces = topology.onto_nodes(on_ends) - loads.forces
    moments = topology.onto_nodes(ends[:2].astype(complex)).real - loads.moments
    held = topology.held[:, :, None]
    return forces.real * held[0] + 1j * forces.imag * held[1], moments * held[2]


def _shares(members: Members, lines: Vectors) -> Vectors:
    """The parts of each member's line load that go to its two ends by the lever rule, in N."""
    grid = members.grid
    return along(np.array([1 - grid.points, grid.points]) * grid.weights, lines * members.length)


def _stiffness(members: Members) -> Array:
    """The stiffness matrix of each member in its end coordinates."""
    count = members.topology.end_count
    if count == 2:
        cosines = np.array([members.direction.real, members.direction.imag])
        return np.asarray(cosines[:, None] * (cosines / members.flexibility))
    own = np.zeros((count, count, *members.length.shape))
    own[:2, :2], own[-1, -1] = members.end_stiffness, 1 / members.flexibility
    return matrix_to_ends(own, members.direction, members.length)


def _split(members: Members, loads: Loads) -> tuple[Array, SpanLoads | None]:
    """The loads on the freedoms, with the members' shares by the lever rule, and what remains within the members."""
    topology, grid, count = members.topology, members.grid, members.design_count
    if loads.lines is None:
        nodal = topology.on_freedoms(np.broadcast_to(loads.forces, members.places.shape), loads.moments)
        return nodal, None
    lines = np.broadcast_to(loads.lines * members.length, (len(grid.points), topology.member_count, count))
    shares = _shares(members, loads.lines)
    local, at_start = lines * members.direction.conj(), (shares[0] * members.direction.conj()).real
    axial = at_start - along(grid.to_points, local.real)
    spans = SpanLoads(
        np.einsum("ig...,g...->i...", members.deflections, local * grid.weights[:, None, None]),
        axial,
        at_start - along(grid.to_stations, local.real),
        grid.total(axial * members.compliance) * members.length,
    )
    return topology.on_freedoms(loads.forces + topology.onto_nodes(shares), loads.moments), spans


def _fixed_end_loads(members: Members, spans: SpanLoads | None) -> Array | float:
    if spans is None:
        return 0.0
    own = np.zeros((members.topology.end_count, *members.length.shape))
    own[:-2], own[-1] = spans.work[-2:].imag, spans.stretch / members.flexibility
    return members.topology.from_ends(to_ends(own, members.direction, members.length))


def free_motion(topology: Topology, places: Vectors) -> Vectors | None:
    """Return how each node moves in a motion that strains no member, or None if the structure is no mechanism.

    `places` are those of the nodes, in m. The motion is found by inverse iteration on members of like stiffness, and
    is then judged by its strains, which keep their accuracy where the matrix has lost it.
    """
    if not topology.size:
        return None
    chord = (places[topology.nodes[1]] - places[topology.nodes[0]])[:, None]
    length, count = np.abs(chord), topology.end_count
    scales = np.vstack([topology.rigid[: count - 2], np.zeros(len(chord)), 1 / length[:, 0]])[:, :, None]
    strains = to_ends(np.eye(count)[:, :, None, None] * scales, chord / length, length)
    band = topology.band(np.einsum("ik...,jk...->ij...", strains, strains))
    weights = np.maximum(band[0, :, 0], 1e-6 * band[0, :, 0].max(initial=length.max() ** -2))
    band[0, :, 0] += 1e-13 * weights
    motion = np.random.default_rng(0).normal(size=topology.size)
    for _ in range(8):
        motion = solve_band(band, (weights * motion)[None, None])[0][0, 0]
        motion /= np.sqrt(weights @ motion**2)
    energy = (np.einsum("ik...,i...->k...", strains, topology.at_ends(motion[:, None])) ** 2).sum()
    return None if energy > 1e-16 else topology.shifts(motion[:, None])[:, 0]

"""The equilibrium of an imperfect structure with large rotations, in the form that the arc-length method follows.

A member's chord may turn by any angle. Against the chord its slope w′ is moderate, so with the stress-free bow q₀, the
whole bow Q = q₀ + q, the mean axial force N, the stretch e of the chord and the load factor λ, its potential is

    Π = ½ qᵀK q + N (e + ½ QᵀG Q − ½ q₀ᵀG q₀ − λ e_p) − ½ f N² + λ (½ QᵀG_p Q − bᵀQ)

G is ∫ w′w′ᵀ dx and f the axial flexibility. e_p, G_p and b come from the line load, and b turns with the chord. N is an
unknown of its own, which keeps Newton's method fast in a slender member. N and the inner coordinates are eliminated
member by member, so only the nodes reach the banded equations.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Vectors
from leanstruct.mechanics.nonlinear.arc_length import State
from leanstruct.mechanics.plane.band import solve_band
from leanstruct.mechanics.plane.grid import along
from leanstruct.mechanics.plane.imperfections import Runs
from leanstruct.mechanics.plane.members import bending_of, matrix_to_ends, product, to_ends
from leanstruct.mechanics.plane.statics import Linear
from leanstruct.mechanics.plane.strength import Strength, out_of_plane

MOST_TILT = 1 / 20
"""The path ends when the chord of a run has turned by this much."""
STRIDE = 2.0
"""A step of unit length may move the structure by this multiple of its typical movement at failure."""


class Perfect:
    """What the paths of a population under one combination share. `buckling` is each design's least factor."""

    def __init__(self, linear: Linear, strength: Strength, runs: Runs, buckling: Array) -> None:
        self.linear, self.members, self.strength, self.runs = linear, linear.members, strength, runs
        self.buckling = buckling
        self.geometric = self.members.geometric(np.ones(1))
        self.load_geometric = self.members.geometric(linear.spans.axial) if linear.spans else None
        self.run_chords = runs.span(self.members.places)

    @cached_property
    def weights(self) -> Array:
        """The factors that turn the squares of the coordinates into those of movements, in m²."""
        members = self.members
        topology, weights = members.topology, np.ones((members.size, members.design_count))
        rotations = topology.numbers[2]
        weights[rotations[rotations >= 0]] = (members.length.mean(axis=0) / np.pi) ** 2
        weights[topology.size :] = 2 * members.grid.total(members.deflections[:-2] ** 2).reshape(-1, weights.shape[1])
        return weights


@dataclass(frozen=True)
class Forces:
    """At the stations, with shape (stations or 1, members, paths)."""

    axial: Array
    moment: Array
    strain: Array
    """The greatest strain of a face, over the yield strain."""
    bowed: Array
    """The part of that strain which the imperfection causes. It is worked out only where it is needed."""


@dataclass(frozen=True)
class Paths:
    """Imperfect structures, with one row for each path. Build them with `imperfect`.

    A state's unknowns are the structure's coordinates and the load factor, and its condensed part is N by member.
    """

    perfect: Perfect
    designs: Indices
    chord: Vectors
    bow: Array
    bow_length: Array
    """The stress-free chords in m, the bows q₀, and ½ q₀ᵀG q₀ in m."""
    metric: Array
    per_load: Array
    """The reciprocal of a load factor at which the path is to end, or zero."""

    def _of(self, by_design: Array) -> Array:
        return by_design.take(self.designs, axis=-1)

    def deformation(self, state: State) -> tuple[Vectors, Array, Array]:
        """Return the chords in m, their stretch in m, and the bending coordinates, with the paths on the last axis."""
        topology, coordinates, before = self.perfect.members.topology, state.unknowns[:, :-1].T, self.chord.T
        ends = topology.at_ends(coordinates[: topology.size])
        shift = ends[-2] + 1j * ends[-1]
        chord = before + shift
        stretch = (shift * (before + chord).conj()).real / (np.abs(chord) + np.abs(before))
        return chord, stretch, bending_of(topology, coordinates, ends, np.angle(chord * before.conj()))

    def newton_step(self, state: State, normal: Array) -> tuple[State, State, Array]:
        """Return Newton's correction within the plane with this `normal`, the tangent, and the least relative pivot."""
        topology, inner = self.perfect.members.topology, self.perfect.members.inner_count + 1
        chord, stretch, bending = self.deformation(state)
        length = np.abs(chord)
        direction = chord / length
        system = self._member_equations(state, direction, length, stretch, bending)
        for k in range(inner):
            row = system[k, k + 1 :] / system[k, k]
            system[k + 1 :, k + 1 :] -= system[k, k + 1 : -2, None] * row
            system[k, k + 1 :] = row
        outer = system[inner:, inner:-2]
        lower = np.tril_indices(len(outer), -1)
        outer[lower] = outer[lower[::-1]]

        known, nodal = to_ends(system[inner:, -2:], direction, length), self._of(self.perfect.linear.nodal)
        sides = [
            topology.from_ends(known[:, 0]) + state.unknowns[:, -1] * nodal,
            topology.from_ends(known[:, 1]) + nodal,
        ]
        band = topology.band(matrix_to_ends(outer, direction, length))
        freedoms, pivots = solve_band(band, np.array(sides).transpose(2, 0, 1))

        changes = np.empty((len(system), 2, *length.shape))
        for side in (0, 1):
            ends = topology.at_ends(freedoms[:, side].T)
            turn = (direction.real * ends[-1] - direction.imag * ends[-2]) / length
            changes[inner:-2, side], changes[-2, side] = ends[:-2] - turn, turn
            changes[-1, side] = direction.real * ends[-2] + direction.imag * ends[-1]
        for k in reversed(range(inner)):
            changes[k] = system[k, -2:] - np.einsum("j...,js...->s...", system[k, k + 1 : -2], changes[k + 1 :])
        least = (pivots / self._of(self.perfect.linear.pivots).T).min(axis=1, initial=1.0)
        least = np.minimum(least, system[range(1, inner), range(1, inner)].min(axis=(0, 1), initial=1.0))
        return *_within_plane(freedoms, changes[:inner], normal), least

    def _member_equations(
        self, state: State, direction: Vectors, length: Array, stretch: Array, bending: Array
    ) -> Array:
        """The upper half of each member's Hessian in (N, q, tilt, e), and then the columns −∇Π and −∂∇Π/∂λ."""
        perfect, members, count = self.perfect, self.perfect.members, len(bending)
        load, axial, whole = state.unknowns[:, -1], state.condensed.T, bending + self.bow.transpose(1, 2, 0)
        geometric, flexibility = self._of(perfect.geometric), self._of(members.flexibility)
        shortening, end_stiffness = product(geometric, whole), self._of(members.end_stiffness)
        system = np.zeros((count + 3, count + 5, *length.shape))
        bent, tilt, inner = slice(1, count + 1), count + 1, np.arange(1, count - 1)
        hessian, residual, per_load = system[:, :-2], system[:, -2], system[:, -1]
        hessian[0, 0], hessian[0, bent], hessian[0, -1] = -flexibility, shortening, 1.0
        np.multiply(geometric, axial, out=hessian[bent, bent])
        hessian[inner, inner] += 1.0
        hessian[bent, bent][-2:, -2:] += end_stiffness
        residual[0] = flexibility * axial - stretch - (whole * shortening).sum(axis=0) / 2 + self.bow_length.T
        residual[bent] = -axial * shortening - np.concatenate([bending[:-2], product(end_stiffness, bending[-2:])])
        residual[-1] = -axial
        spans = perfect.linear.spans
        if spans and perfect.load_geometric is not None:
            work = spans.work[..., self.designs] * (members.direction[:, self.designs] * direction.conj())
            load_geometric = self._of(perfect.load_geometric)
            per_load[0], per_load[bent] = self._of(spans.stretch), work.imag - product(load_geometric, whole)
            per_load[tilt] = -(work.real * whole).sum(axis=0)
            hessian[bent, bent] += load * load_geometric
            hessian[bent, tilt], hessian[tilt, tilt] = load * work.real, load * (work.imag * whole).sum(axis=0)
            residual += load * per_load
        # The stretch and the tilt are themselves curved functions of the movements of the nodes.
        hessian[tilt, tilt] += axial * length
        hessian[tilt, -1] = (residual[tilt] - residual[bent][-2:].sum(axis=0)) / length
        return system

    def least_stiffness(self, hessian: Array) -> Array:
        """Return the least pivot of the tangent stiffness over the same pivot at no load, as `newton_step` gave it.

        Beyond the loss of stability a pivot has poles, which would mislead the secant method, so there it is bounded.
        """
        return np.asarray(hessian / (1 + 4 * np.maximum(-hessian, 0)))

    def forces(self, state: State, with_bow: bool = False) -> Forces:
        """Return the forces in N and N·m and the strains at the stations."""
        perfect, load = self.perfect, state.unknowns[:, -1]
        spans, strength = perfect.linear.spans, perfect.strength.take(self.designs)
        axial = state.condensed.T + load * self._of(spans.station_axial) if spans else state.condensed.T[None]
        coefficients = product(self._of(perfect.members.moments), self.deformation(state)[2])
        moment, bowed = along(perfect.members.grid.station_moments, coefficients), np.zeros(1)
        if with_bow:
            # No moment of the perfect structure grows faster than by 1/(1 − λ/λ_cr).
            growth = load / np.maximum(1 - load / self._of(perfect.buckling), 1e-6)
            bowed = strength.bow_strain(moment, growth * np.abs(self._of(perfect.linear.station_moments)))
        return Forces(axial, moment, strength.strain(axial, moment), bowed)

    def station_ratios(self, state: State) -> list[Array]:
        """Return the ratios at the stations: that of yield, or with unbraced members the two of `out_of_plane`."""
        lateral = self.perfect.strength.lateral
        forces = self.forces(state, lateral is not None)
        if lateral is None:
            return [forces.strain]
        return list(out_of_plane(self._of(lateral), forces.axial, forces.moment, forces.strain, forces.bowed))

    def tilt_ratio(self, state: State) -> Array:
        """Return by path the greatest rotation of a run's chord, over `MOST_TILT`."""
        perfect = self.perfect
        shifts = perfect.members.topology.shifts(state.unknowns.T)
        tilts = (perfect.runs.take(self.designs).span(shifts) / perfect.run_chords[:, self.designs]).imag
        return np.asarray(np.abs(tilts).max(axis=0) / MOST_TILT)

    def ratios(self, state: State) -> Array:
        """Return by path the ratios of the given load and of the tilt, and then each of `station_ratios` by member."""
        overall = state.unknowns[:, -1] * self.per_load, self.tilt_ratio(state)
        return np.vstack([*overall, *(ratio.max(axis=0) for ratio in self.station_ratios(state))]).T


def _within_plane(freedoms: Array, inner: Array, normal: Array) -> tuple[State, State]:
    """The correction and the tangent, from the solutions for the residual and for a unit rise of the load."""
    count = len(normal)
    rise = np.broadcast_to([[0.0], [1.0]], (count, 2, 1))
    unknowns = np.concatenate([freedoms, inner[1:].transpose(3, 1, 0, 2).reshape(count, 2, -1), rise], axis=2)
    axial = inner[0].transpose(2, 0, 1)
    offset, rate = np.einsum("psk,pk->sp", unknowns, normal)[:, :, None]
    tangent = State(unknowns[:, 1] / rate, axial[:, 1] / rate)
    return State(unknowns[:, 0] - offset * tangent.unknowns, axial[:, 0] - offset * tangent.condensed), tangent


def imperfect(perfect: Perfect, designs: Indices, shapes: Array, typical_load: Array, per_load: Array) -> Paths:
    """Return the paths of these designs with stress-free `shapes`, which are coordinates of shape (size, paths).

    `typical_load` is a load factor near that of failure, and `per_load` is as in `Paths`.
    """
    members, strength = perfect.members.take(designs), perfect.strength.take(designs)
    start, end = members.topology.shifts(shapes)[members.topology.nodes]
    own = members.deformation(shapes)
    bow_length = (own.bending * product(perfect.geometric[..., designs], own.bending)).sum(axis=0) / 2
    # At failure the structure has moved as the loads move it, and in the shape of its imperfection until that yields.
    strain = strength.strain(own.stretch / members.flexibility, members.station_moments(own.bending)).max(axis=(0, 1))
    nearness = np.maximum(np.maximum(strain, np.abs(own.tilt).max(axis=0) / MOST_TILT), 1e-300)
    weights, moved = perfect.weights[:, designs], perfect.linear.coordinates[:, designs] * typical_load
    typical = (weights * (moved**2 + (shapes / nearness) ** 2)).sum(axis=0)
    metric = np.vstack([weights / np.maximum(STRIDE**2 * typical, 1e-300), typical_load**-2]).T
    chord = members.chord + end - start
    return Paths(perfect, designs, chord.T, own.bending.transpose(2, 0, 1), bow_length.T, metric, per_load)

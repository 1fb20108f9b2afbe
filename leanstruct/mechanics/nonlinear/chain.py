"""An elastic plane beam of any shape with large rotations, shortening and shear, under loads that keep their direction.

The beam is one chain of segments, held at its start. Statics then gives the force vector n(s) in every section from
the load, the dead load and the reactions of the other supports, whatever the deformation. With the rotation φ of the
sections, the shear angle γ, and the unit tangent t of the axis, which has turned by φ + γ, equilibrium is a stationary
point of

    Π = ∫ [ EI φ′²/2 + S γ²/2 − n·(t − t₀) − (n·t)²/(2 EA) ] ds

Varying a reaction gives the condition that its support stays in place. The shear force is normal to the axis, as in
Engesser's theory. This mixed form cannot lock, and needs about 15 unknowns where beam elements need 200.
Arrays run over the designs along their first axis. The `condensed` part of a state is γ at the Gauss points.
"""

from dataclasses import dataclass, replace

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.nonlinear.arc_length import State
from leanstruct.mechanics.nonlinear.basis import Basis, chain_basis


@dataclass(frozen=True)
class Stiffness:
    """EA, EI and S, by design and segment."""

    axial: Array
    bending: Array
    shear: Array


@dataclass(frozen=True)
class Chain:
    """Arrays by design and Gauss point. Build it with `build_chain`."""

    degrees: tuple[int, ...]
    clamped: bool
    angle: Array
    """The angle of the stress-free axis, in radians."""
    metric: Array
    """The derivative ds/dt of the arc length, in m."""
    lengths: Array
    """The quadrature weights for ∫ ds."""
    compliance: Array
    """The reciprocal of EA, in 1/N."""
    bending: Array
    shear: Array
    force_x: Array
    force_y: Array
    """n(s) for each unit reaction and, last, for the unit load: by design, force and point."""
    initial_axial: Array
    """n·t₀ for each of those."""
    dead_x: Array
    dead_y: Array
    """n(s) of the dead load, which stays as it is while the load rises."""
    bending_matrix: Array
    whitener: Array
    """The inverse of its Cholesky factor."""

    @property
    def basis(self) -> Basis:
        """The shape functions and the quadrature of this chain."""
        return chain_basis(self.degrees, self.clamped)

    @property
    def rotations(self) -> int:
        """The number of coefficients of φ. The unknowns are these, then the reactions, then the load."""
        return len(self.basis.values)

    def with_dead_load(self, share: Array) -> "Chain":
        """Return the same chain under a share of its dead load, with shape (designs,)."""
        return replace(self, dead_x=share[:, None] * self.dead_x, dead_y=share[:, None] * self.dead_y)

    def loaded_by_dead_load(self) -> "Chain":
        """Return the chain whose unit load is this one's dead load, and which carries nothing else."""
        force_x, force_y = self.force_x.copy(), self.force_y.copy()
        force_x[:, -1], force_y[:, -1] = self.dead_x, self.dead_y
        initial_axial = force_x * np.cos(self.angle)[:, None] + force_y * np.sin(self.angle)[:, None]
        weightless = self.with_dead_load(np.zeros(len(force_x)))
        return replace(weightless, force_x=force_x, force_y=force_y, initial_axial=initial_axial)


@dataclass(frozen=True)
class Deformed:
    """Forces and displacements by design, segment and station."""

    axial: Array
    """Positive in tension."""
    shear: Array
    moment: Array
    shift_x: Array
    shift_y: Array
    load: Array
    """By design."""


def build_chain(
    degrees: tuple[int, ...], clamped: bool, tangent: Array, forces: Array, dead: Array, stiffness: Stiffness
) -> Chain:
    """Return the chain with this stress-free shape and these section forces, which are complex numbers x + iy.

    `tangent` is dr/dt in m, with shape (designs, segments, points). `forces` is n for each unit reaction and for the
    unit load, with shape (designs, forces, segments, points). `dead` is n of the dead load in N, in the shape of
    `tangent`.
    """
    basis, count = chain_basis(degrees, clamped), len(tangent)
    axial, bending, shear = (np.repeat(part, len(basis.points), axis=1) for part in vars(stiffness).values())
    tangent, forces = tangent.reshape(count, -1), forces.reshape(count, forces.shape[1], -1)
    metric, weights, size = np.abs(tangent), np.tile(basis.weights, len(degrees)), len(basis.values)
    matrix = ((weights * bending / metric) @ basis.slope_products).reshape(count, size, size)
    return Chain(
        degrees,
        clamped,
        np.angle(tangent),
        metric,
        weights * metric,
        1 / axial,
        bending,
        shear,
        np.ascontiguousarray(forces.real),
        np.ascontiguousarray(forces.imag),
        (forces * (tangent / metric).conj()[:, None]).real,
        np.ascontiguousarray(dead.real).reshape(count, -1),
        np.ascontiguousarray(dead.imag).reshape(count, -1),
        matrix,
        _whitener(matrix),
    )


def newton_step(chain: Chain, state: State, normal: Array) -> tuple[State, State, Array]:
    """Return Newton's correction within the plane with this `normal`, the tangent of the path, and the Hessian of Π.

    `normal` has shape (designs, unknowns), and the tangent has a unit product with it. γ is condensed out point by
    point. All three are NaN for a design in which the compression has reached the shear stiffness.
    """
    size, shapes, total = chain.rotations, chain.basis.values, state.unknowns.shape[1]
    coefficients, forces = state.unknowns[:, :size], state.unknowns[:, None, size:]
    angle = (chain.angle + coefficients @ shapes + state.condensed)[:, None]
    cos, sin = np.cos(angle), np.sin(angle)
    along, across = chain.force_x * cos + chain.force_y * sin, chain.force_y * cos - chain.force_x * sin
    axial = (forces @ along)[:, 0] + chain.dead_x * cos[:, 0] + chain.dead_y * sin[:, 0]
    transverse = (forces @ across)[:, 0] + chain.dead_y * cos[:, 0] - chain.dead_x * sin[:, 0]
    stretch, per_axial = 1 + axial * chain.compliance, transverse * chain.compliance
    geometric = axial * stretch - transverse * per_axial
    coupling = across * stretch[:, None] + along * per_axial[:, None]
    softened = chain.shear + geometric
    flexibility = 1 / np.where(softened > 0, softened, np.nan)
    slip = (chain.shear * state.condensed - transverse * stretch) * flexibility
    weights = chain.lengths * chain.shear * flexibility

    system, known = np.empty((len(angle), total, total)), np.zeros((len(angle), total, 2))
    added = (weights * geometric) @ chain.basis.value_products
    system[:, :size, :size] = chain.bending_matrix + added.reshape(-1, size, size)
    mixed = ((coupling * -weights[:, None]).reshape(-1, shapes.shape[1]) @ shapes.T).reshape(len(angle), -1, size)
    system[:, size:, :size], system[:, :size, size:] = mixed, mixed.swapaxes(1, 2)
    system[:, size:, size:] = -(coupling * (chain.lengths * flexibility)[:, None]) @ coupling.swapaxes(1, 2)
    system[:, size:, size:] -= (along * (chain.lengths * chain.compliance)[:, None]) @ along.swapaxes(1, 2)
    system[:, -1] = normal
    known[:, :size, 0] = (chain.lengths * (transverse * stretch + geometric * slip)) @ shapes.T
    known[:, :size, :1] -= chain.bending_matrix @ coefficients[..., None]
    gaps = along * stretch[:, None] - chain.initial_axial - coupling * slip[:, None]
    known[:, size:-1, :1], known[:, -1, 1] = gaps[:, :-1] @ chain.lengths[..., None], 1.0

    solved = _solve(system, known).swapaxes(1, 2)
    turns = (solved[..., :size].reshape(-1, size) @ shapes).reshape(len(angle), 2, -1)
    shears = (solved[..., size:] @ coupling - geometric[:, None] * turns) * flexibility[:, None]
    return State(solved[:, 0], shears[:, 0] - slip), State(solved[:, 1], shears[:, 1]), system[:, :-1, :-1]


def least_stiffness(chain: Chain, hessian: Array) -> Array:
    """Return the least eigenvalue μ of K v = μ K_b v, which falls to zero at instability much as 1 − load/critical
    load.

    K is the tangent stiffness against the rotations, with the reactions condensed out, and K_b that of bending alone.
    """
    size = chain.rotations
    mixed = hessian[:, size:, :size]
    stiffness = hessian[:, :size, :size] - mixed.swapaxes(1, 2) @ _solve(hessian[:, size:, size:], mixed)
    relative = chain.whitener @ stiffness @ chain.whitener.swapaxes(1, 2)
    finite = np.isfinite(relative.sum(axis=(1, 2)))
    relative[~finite] = 0.0
    return np.where(finite, np.linalg.eigvalsh(relative)[:, 0], np.nan)


def deformed(chain: Chain, state: State) -> Deformed:
    """Return the forces in N and N·m and the displacements in m, with shape (designs, segments, stations)."""
    basis, size, count = chain.basis, chain.rotations, len(chain.angle)
    coefficients, forces = state.unknowns[:, :size], state.unknowns[:, None, size:]
    angle = chain.angle + coefficients @ basis.values + state.condensed
    cos, sin = np.cos(angle), np.sin(angle)
    x, y = (forces @ chain.force_x)[:, 0] + chain.dead_x, (forces @ chain.force_y)[:, 0] + chain.dead_y
    axial, moment = x * cos + y * sin, chain.bending * (coefficients @ basis.slopes) / chain.metric
    stretch = 1 + axial * chain.compliance
    rates = np.array([stretch * cos - np.cos(chain.angle), stretch * sin - np.sin(chain.angle)]) * chain.metric
    shape, points = (-1, count, len(chain.degrees), basis.interpolation.shape[1]), len(basis.points)
    resultants = (np.array([axial, y * cos - x * sin, moment]).reshape(-1, points) @ basis.interpolation).reshape(shape)
    shifts = (rates.reshape(-1, points) @ basis.integration).reshape(shape)
    shifts[:, :, 1:] += shifts[:, :, :-1, -1:].cumsum(axis=2)
    return Deformed(resultants[0], resultants[1], resultants[2], shifts[0], shifts[1], state.unknowns[:, -1])


def _whitener(bending: Array) -> Array:
    """Return the inverse of the Cholesky factor of the bending matrix.

    A chain between pins can turn without bending, so a small spring is added for each unknown.
    """
    diagonal = bending.diagonal(axis1=1, axis2=2)
    springs = 0.1 * diagonal.min(axis=1, keepdims=True) + 1e-12 * diagonal
    held = bending + springs[:, None] * np.eye(bending.shape[1])
    held[~np.isfinite(held.sum(axis=(1, 2)))] = np.eye(bending.shape[1])
    return np.asarray(np.linalg.inv(np.linalg.cholesky(held)), dtype=float)


def _solve(matrices: Array, known: Array) -> Array:
    """Solve a stack of systems. A singular one gets NaN, where it would otherwise stop the whole population."""
    try:
        return np.asarray(np.linalg.solve(matrices, known), dtype=float)
    except np.linalg.LinAlgError:
        singular = (np.linalg.slogdet(matrices).sign == 0)[:, None, None]
        return np.where(singular, np.nan, np.linalg.solve(np.where(singular, np.eye(known.shape[1]), matrices), known))

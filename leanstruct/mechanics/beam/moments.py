"""The moment diagram, by the force method.

The moment is that of the loads to the left, a cubic between stations, plus that of the reactions to the left, which is
straight in each bay. The unknowns are the latter's values at both ends of each span, as in the three-moment equation.
Solving again with the stiffness that the last diagram implies is Newton's method on the complementary energy.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Mask
from leanstruct.mechanics.beam.loads import Load, free_moment
from leanstruct.mechanics.beam.pieces import TIE, Pieces, denoised
from leanstruct.mechanics.beam.supports import Supports

MAX_ITERATIONS = 60
CONVERGED = 1e-10
"""After a step below this share of the loads' magnitude, Newton's next step would be rounding."""

# Three Gauss points on (0, 1) integrate a cubic times a straight line exactly.
_NODES = 0.5 + np.sqrt(0.15) * np.array([[-1.0], [0.0], [1.0]])
_WEIGHTS = np.array([[5.0], [8.0], [5.0]]) / 18


@dataclass(frozen=True)
class Bending:
    moment: Pieces
    """Within a piece neither the moment nor its derivative, the shear force, changes sign."""
    extremes: Array
    """The largest sagging and hogging moments, as magnitudes."""
    forces: Array
    """The upward reactions in N, with shape (designs, supports)."""
    couples: Array
    """The clockwise reactions in N·m, with the same shape."""
    iterations: Indices
    converged: Mask

    def largest_shear(self) -> Array:
        """Return the greatest magnitude of the shear force in N.

        It may lie inside a piece, where a load changes sign.
        """
        shear = self.moment.derivative()
        largest: Array = shear.cut(shear.derivative().crossing()[None]).extremes().max(axis=0)
        return largest


@dataclass(frozen=True)
class _Beam:
    supports: Supports
    free: Pieces
    """The moment of the loads alone."""
    closing: Array
    """The value at the last support and the slope of the reactions' moment on the right overhang."""

    def lines(self, ends: Array) -> tuple[Array, Array]:
        """Return the reactions' moment at the start of each bay and its slope, from `ends` of shape (designs, spans,
        2).
        """
        spans, count = self.supports.spans, self.supports.count
        value, slope = np.zeros((2, len(count), spans.shape[1] + 2))
        value[:, 1:-1] = ends[..., 0]
        np.divide(ends[..., 1] - ends[..., 0], spans, out=slope[:, 1:-1], where=spans > 0)
        value[np.arange(len(count)), count], slope[np.arange(len(count)), count] = self.closing
        return value, slope

    def moment(self, ends: Array) -> Pieces:
        """Return the whole moment diagram in N·m, for these moments of the reactions at the ends of the spans."""
        design, bay = self.free.design, self.supports.bay_of(self.free)
        value, slope = (line[design, bay] for line in self.lines(ends))
        origin = self.supports.position[design, np.maximum(bay - 1, 0)]
        return self.free.plus_line(value + slope * (self.free.start - origin), slope)

    def reactions(self, ends: Array) -> tuple[Array, Array]:
        """Return the forces in N and the couples in N·m of the supports, for those same moments."""
        value, slope = self.lines(ends)
        arriving = np.column_stack([np.zeros(len(ends)), ends[..., 1]])
        present = np.isfinite(self.supports.position)
        return np.diff(slope, axis=1) * present, (value[:, 1:] - arriving) * self.supports.fixed


def bend(
    length: Array, supports: Supports, loads: Sequence[Load], stiffness_ratio: Array, shear_ratio: Array | None = None
) -> Bending:
    """Return the moment diagram and the reactions of each design, by the force method.

    `length` is in m and has an entry for each design. `stiffness_ratio` is the stiffness in sagging over that in
    hogging. `shear_ratio` makes it Timoshenko's beam: it is the bending stiffness in sagging over the shear stiffness,
    in m², with shape (sagging or hogging, designs).
    """
    beam = _load(length, supports, loads)
    magnitude = sum((load.magnitude(length) for load in loads), np.zeros_like(length))
    noise = TIE * magnitude
    ends = np.zeros((*supports.spans.shape, 2))
    spanned = np.flatnonzero(supports.count > 1)
    ends[spanned, supports.count[spanned] - 2, 1] = beam.closing[0, spanned]
    busy = supports.redundants > 0
    if busy.any():
        ends += _correction(supports, beam.moment(ends), np.ones(1)) * busy[:, None, None]
    iterations = np.zeros(len(length), dtype=np.intp)
    moment = _of_one_sign(beam.moment(ends), noise)
    while busy.any() and iterations.max() < MAX_ITERATIONS:
        hogs = moment.middle < 0
        in_shear = None if shear_ratio is None else shear_ratio[hogs.astype(np.intp), moment.design]
        change = _correction(supports, moment, np.where(hogs, stiffness_ratio[moment.design], 1.0), in_shear)
        iterations += busy
        # A design that has settled stays as it is, so its neighbours do not change its answer.
        ends += change * busy[:, None, None]
        moment = _of_one_sign(beam.moment(ends), noise)
        busy &= ~(np.abs(change).max(axis=(1, 2)) <= CONVERGED * magnitude)
    forces, couples = beam.reactions(ends)
    forces, couples = denoised(forces, (magnitude / length)[:, None]), denoised(couples, magnitude[:, None])
    return Bending(moment, denoised(moment.extremes(), magnitude), forces, couples, iterations, ~busy)


def _load(length: Array, supports: Supports, loads: Sequence[Load]) -> _Beam:
    places = [np.zeros(1), length, *np.minimum(supports.position.T, length), *(x for w in loads for x in w.stations)]
    stations = np.sort(np.stack(np.broadcast_arrays(*places)), axis=0)
    terms, lengths = free_moment(loads, stations), np.diff(stations, axis=0)
    # Nothing lies between coincident stations: a load on a support goes straight into it.
    design, index = np.nonzero(lengths.T > 0)
    free = Pieces(design, stations[index, design], lengths[index, design], terms[:, index, design])
    moment, shear = terms[:2, -1]
    return _Beam(supports, free, -np.stack([moment + shear * (supports.last - length), shear]))


def _of_one_sign(moment: Pieces, noise: Array) -> Pieces:
    c, b, a = moment.derivative().terms
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        half = -(b + np.copysign(np.sqrt(b**2 - 4 * a * c), b)) / 2
        monotone = moment.cut(np.stack([half / a, c / half]))
    return monotone.cut(monotone.crossing(noise[monotone.design])[None])


def _rotations(supports: Supports, moment: Pieces, flexibility: Array, in_shear: Array | None) -> Array:
    """Mohr's integrals over each span: of the moment with a unit moment at either end, and of those with each other."""
    spans, bay = supports.spans, supports.bay_of(moment)
    within = (bay > 0) & (bay < supports.count[moment.design])
    weight = (_WEIGHTS * moment.length * flexibility)[:, within]
    moment, span = moment.take(within), bay[within] - 1
    distance, value = _NODES * moment.length, moment.at(_NODES * moment.length)
    right = (moment.start - supports.position[moment.design, span] + distance) / spans[moment.design, span]
    left, slot = 1 - right, moment.design * spans.shape[1] + span
    products = value * left, value * right, left * left, left * right, right * right
    integrals = np.array([(weight * product).sum(axis=0) for product in products])
    if in_shear is not None:
        # A unit moment at the right end gives a shear force of 1/span, and one at the left end the opposite.
        unit = 1 / spans[moment.design, span]
        mixed, own = unit * np.diff(moment.at(moment.ends), axis=0)[0], unit**2 * moment.length
        integrals += in_shear[within] * np.array([-mixed, mixed, own, -own, own])
    return np.reshape([np.bincount(slot, integral, spans.size) for integral in integrals], (5, *spans.shape))


def _correction(supports: Supports, moment: Pieces, flexibility: Array, in_shear: Array | None = None) -> Array:
    """The change of the spans' end moments that leaves no kink over a pinned support and no rotation at a fixed one."""
    rotation_left, rotation_right, left, mutual, right = _rotations(supports, moment, flexibility, in_shear)
    size, spans = left.shape
    present = supports.spans > 0
    held_left, held_right = supports.fixed[:, :-1] & present, supports.fixed[:, 1:]
    continuous = present[:, 1:] & ~held_right[:, :-1]
    turns_right = held_right | np.column_stack([continuous, np.zeros((size, 1), dtype=bool)])[:, :spans]
    # Two equations for each span, and the known side in the last column. An end that statics fixes does not change.
    system = np.zeros((size, 2 * spans, 2 * spans + 1))
    a, b = np.arange(0, 2 * spans, 2), np.arange(1, 2 * spans, 2)
    system[:, a, a] = np.where(held_left, left, 1.0)
    system[:, a, b], system[:, a, -1] = held_left * mutual, held_left * -rotation_left
    system[:, b, b] = np.where(turns_right, right, 1.0)
    system[:, b, a], system[:, b, -1] = turns_right * mutual, turns_right * -rotation_right
    # Over a pinned support the moments on both sides change alike, and the two rotations add up to nothing.
    system[:, a[1:], b[:-1]] = -1.0 * continuous
    system[:, b[:-1], a[1:]], system[:, b[:-1], b[1:]] = continuous * left[:, 1:], continuous * mutual[:, 1:]
    system[:, b[:-1], -1] -= continuous * rotation_left[:, 1:]
    return np.linalg.solve(system[..., :-1], system[..., -1:]).reshape(size, spans, 2).astype(float)

"""The most likely points of failure: those nearest to the origin on each limit state.

This is Hasofer and Lind's iteration, with two changes. It steps only from one point of the limit state to a nearer one,
so it cannot cycle. And it takes the normal from where neighbouring lines cross the limit state, so it needs no gradient
and works across a jump. It starts along the gradient, and again from each failure in a wide scan that the points found
so far do not account for.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Mask
from leanstruct.reliability.crossing import Crossing, first_crossing

LimitStates = Callable[[Array], Array]
"""g by point and limit state, for points by row."""

GREATEST_INDEX = 8.0
"""The greatest index that is told apart. Φ(−8) is 6·10⁻¹⁶."""
LEAST_PROBABILITY = 6.220960574271786e-16
"""Φ(−GREATEST_INDEX)."""
ABOVE_GREATEST_INDEX = f"> {GREATEST_INDEX:g}"
"""What reports show for any greater one."""
SCAN_SPREAD = (1.0, 4.0)
STEP = 0.05
BLENDS = np.array([1.0, 0.5, 0.15])
"""How far the trial directions turn towards the normal."""
MOST_ITERATIONS, MOST_SCAN_PASSES, STARTS_A_PASS = 12, 3, 10
PARALLEL = 0.98
"""The cosine from which two directions count as one."""


def is_resolved(index: float) -> bool:
    """Whether a reported index is a figure, and not `GREATEST_INDEX` itself after rounding."""
    return index < GREATEST_INDEX - 1e-9


@dataclass(frozen=True)
class DesignPoint:
    limit_state: int
    direction: Array
    index: float
    """β, the distance along `direction`. Negative if the origin fails."""
    jumps: bool


def find_design_points(g: LimitStates, size: int, scanned: int, rng: np.random.Generator) -> list[DesignPoint]:
    """Nearest first. A limit state that rises but is not reached has a point beyond `GREATEST_INDEX`."""
    steps = STEP * np.eye(size)
    scan = rng.standard_normal((scanned, size)) * rng.uniform(*SCAN_SPREAD, (scanned, 1))
    scan = np.clip(
        np.vstack([GREATEST_INDEX * np.eye(size), -GREATEST_INDEX * np.eye(size), scan]),
        -GREATEST_INDEX,
        GREATEST_INDEX,
    )
    at_origin, ahead, behind, at_scan = np.split(
        g(np.vstack([np.zeros(size), steps, -steps, scan])), [1, 1 + size, 1 + 2 * size]
    )
    gradients, safe = (ahead - behind).T, at_origin[0] <= 0
    rising = np.flatnonzero(np.linalg.norm(gradients, axis=1) > 1e-11)
    points = _descend(
        g, rising, _unit(gradients[rising]), np.where(safe[rising], GREATEST_INDEX + 1, -GREATEST_INDEX - 1)
    )
    return with_points_of_failures(g, points, scan, (at_scan > 0) & safe, 0.1)


def with_points_of_failures(
    g: LimitStates, known: Sequence[DesignPoint], draws: Array, failing: Mask, margin: float
) -> list[DesignPoint]:
    """The known design points, and those to which the failures that they do not account for lead. Nearest first.

    `failing` is by draw and limit state. A point accounts for what lies beyond its tangent plane, less `margin`.
    """
    order = np.argsort(np.linalg.norm(draws, axis=1), kind="stable")
    points, draws, unexplained = list(known), draws[order], failing[order]
    for _ in range(MOST_SCAN_PASSES):
        for point in points:
            accounted = (draws @ point.direction > point.index - margin) | (point.index < 0)
            unexplained[accounted, point.limit_state] = False
        rows, states = _distinct_starts(draws, unexplained)
        points += _descend(g, states, _unit(draws[rows]), np.linalg.norm(draws[rows], axis=1) * (1 + 1e-9))
    return _distinct(points)


def _distinct_starts(scan: Array, unexplained: Mask) -> tuple[Indices, Indices]:
    """The nearest failures that lie in different directions. They and their neighbours are struck off."""
    starts, directions = list[Indices](), _unit(scan)
    while unexplained.any() and len(starts) < STARTS_A_PASS:
        start = np.argwhere(unexplained)[0]
        starts.append(start)
        unexplained[directions @ directions[start[0]] > 0.9, start[1]] = False
    rows, states = np.array(starts, dtype=np.intp).reshape(-1, 2).T
    return rows, states


def _descend(g: LimitStates, states: Indices, directions: Array, distance: Array) -> list[DesignPoint]:
    """All starts advance together. `distance` is how far along each direction the limit state is looked for."""
    if not len(states):
        return []
    first = _cross(g, states, 0 * directions, directions, np.sort(distance[:, None] * np.linspace(0, 1, 7)), True)
    index, jumps, moving = first.distance, first.jumps, np.flatnonzero(first.found)
    index[~first.found & (distance > 0)] = np.maximum(index[~first.found & (distance > 0)], GREATEST_INDEX + 1)
    for _ in range(MOST_ITERATIONS):
        if not len(moving):
            break
        before = index[moving]
        normals = _normals(g, states[moving], directions[moving], before, jumps[moving])
        trials = _unit(directions[moving, None] + BLENDS[:, None] * (normals - directions[moving])[:, None])
        flat, knots = trials.reshape(-1, directions.shape[1]), before[:, None] + np.array([-4, -1.2, -0.3, 0.3])
        tried = _cross(
            g, np.repeat(states[moving], len(BLENDS)), 0 * flat, flat, np.repeat(knots, len(BLENDS), 0), True
        )
        distances = np.where(tried.found, tried.distance, np.inf).reshape(-1, len(BLENDS))
        best, rows = np.abs(distances).argmin(axis=1), np.arange(len(moving))
        gain = np.abs(before) - np.abs(distances[rows, best])
        better, turned = gain > 0, moving[gain > 0]
        directions[turned], index[turned] = trials[rows, best][better], distances[rows, best][better]
        jumps[turned] = tried.jumps.reshape(distances.shape)[rows, best][better]
        # A point far beyond the nearest adds nothing to the probability, and is wanted only roughly.
        moving = moving[gain > np.where(index[moving] > index.min() + 2.5, 0.1, 0.005)]
    return [
        DesignPoint(*found) for found in zip(states.tolist(), directions, index.tolist(), jumps.tolist(), strict=True)
    ]


def _normals(g: LimitStates, states: Indices, directions: Array, index: Array, jumps: Mask) -> Array:
    """A line that is shifted by h along an axis meets a plane sooner by h times that component of its normal."""
    size = directions.shape[1]
    shifts = np.tile(np.vstack([np.zeros(size), STEP * np.eye(size)]), (len(states), 1))
    own = np.repeat(np.arange(len(states)), size + 1)
    knots = index[own, None] + np.where(jumps[own, None], 0.6, 0.1) * np.array([-1, 1])
    reached = _cross(g, states[own], shifts, directions[own], knots, jumps[own]).distance.reshape(-1, size + 1)
    return _unit(reached[:, :1] - reached[:, 1:] + 1e-9 * directions)


def _cross(
    g: LimitStates, states: Indices, starts: Array, directions: Array, knots: Array, exact: Mask | bool
) -> Crossing:
    def along(lines: Indices, distance: Array) -> Array:
        return g(starts[lines] + distance[:, None] * directions[lines])[np.arange(len(lines)), states[lines]]

    return first_crossing(along, knots, exact)


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def _distinct(points: Sequence[DesignPoint]) -> list[DesignPoint]:
    kept: list[DesignPoint] = []
    for point in sorted(points, key=lambda point: point.index):
        if not any(k.limit_state == point.limit_state and k.direction @ point.direction > PARALLEL for k in kept):
            kept.append(point)
    return kept

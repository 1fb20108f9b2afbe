"""Where straight lines in standard normal space first enter the failure region."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Mask

SAFE, FAILED = -700.0, 13.8
"""A g at or beyond these says only that the point is safe or fails, and not by how much."""
FARTHEST = 40.0
TOLERANCE = 2e-4

AlongLines = Callable[[Indices, Array], Array]
"""g on some of the lines, at one distance along each."""


@dataclass(frozen=True)
class Crossing:
    distance: Array
    """Extrapolated where it is not `found` between two knots."""
    found: Mask
    jumps: Mask
    """Whether g is discontinuous there, as a crack width is where the section cracks."""


def first_crossing(g: AlongLines, knots: Array, exact: Mask | bool, at_knots: Array | None = None) -> Crossing:
    """Between rising knots, by line. Linear interpolation serves, unless it must be `exact` or says nothing."""
    lines = np.arange(len(knots))
    if at_knots is None:
        at_knots = g(np.repeat(lines, knots.shape[1]), knots.ravel()).reshape(knots.shape)
    ends, values = _first_bracket(knots, at_knots)
    found = (values[:, 0] <= 0) & (values[:, 1] > 0)
    slope = np.maximum(np.diff(values)[:, 0], 1e-12) / np.diff(ends)[:, 0]
    distance = np.clip(ends[:, 0] - values[:, 0] / slope, -FARTHEST, FARTHEST)
    jumps = np.zeros(len(knots), dtype=bool)
    rows = lines[found & (exact | _uninformative(values))]
    if len(rows):
        distance[rows], jumps[rows] = _narrowed(g, rows, ends[rows], values[rows])
    return Crossing(distance, found, jumps)


def _first_bracket(knots: Array, values: Array) -> tuple[Array, Array]:
    """The interval in which g first turns positive; else the one at the end that is nearer to doing so."""
    failing = values > 0
    upper = np.maximum(np.where(failing.any(axis=1), failing.argmax(axis=1), knots.shape[1] - 1), 1)
    pair = upper[:, None] + np.array([-1, 0])
    return np.take_along_axis(knots, pair, 1), np.take_along_axis(values, pair, 1)


def _uninformative(values: Array) -> Mask:
    return np.asarray((values[:, 0] <= SAFE) | (values[:, 1] >= FAILED))


def _narrowed(g: AlongLines, lines: Indices, ends: Array, values: Array) -> tuple[Array, Mask]:
    """Each step tries the midpoint, and a pair of points astride the secant's root, which ends it if g is smooth."""
    distance, jumps, open_rows = np.empty(len(lines)), np.empty(len(lines), dtype=bool), np.arange(len(lines))
    rise = np.diff(values)[:, 0]
    while len(open_rows):
        width, middle = np.diff(ends), ends.mean(axis=1, keepdims=True)
        secant = ends[:, :1] - values[:, :1] * width / np.diff(values)
        astride = np.clip(secant + np.array([-0.02, 0.02]) * width, ends[:, :1], ends[:, 1:])
        thirds = middle + np.array([-0.25, 0.25]) * width
        inner = np.sort(np.hstack([middle, np.where(_uninformative(values)[:, None], thirds, astride)]))
        tried = g(np.repeat(lines[open_rows], 3), inner.ravel()).reshape(inner.shape)
        ends, values = _first_bracket(
            np.hstack([ends[:, :1], inner, ends[:, 1:]]), np.hstack([values[:, :1], tried, values[:, 1:]])
        )
        width, step = np.diff(ends)[:, 0], np.diff(values)[:, 0]
        smooth = (width < 0.02) & (step < 0.1 * rise[open_rows]) & ~_uninformative(values)
        done = smooth | (width < TOLERANCE)
        distance[open_rows], jumps[open_rows] = ends[:, 0] - values[:, 0] * width / step, ~smooth
        open_rows, ends, values = open_rows[~done], ends[~done], values[~done]
    return distance, jumps

"""Basin hopping: from a local optimum to better ones nearby."""

from collections.abc import Callable
from functools import partial

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.goals import Scalarization
from leanstruct.optimizer.local.descent import Descent
from leanstruct.optimizer.local.local_problem import LocalProblem
from leanstruct.optimizer.local.moves import random_move

SCAN_POINTS = (6, 48)
"""The least and the most points on each line."""
PARABOLIC_STEPS = 3
BASINS_TRIED = 3


def hop_along_axes(descent: Descent, centre: int, random: np.random.Generator) -> int:
    """Scan each continuous variable, descend from the other valleys that show, and repeat while that gains."""
    archive = descent.archive
    while not archive.failed(centre) and len(archive.space.free(archive.designs[centre])):
        starts = descent.evaluate(_other_valleys(descent, centre, random)).tolist()
        leader = descent.best([centre, *descent.run(starts, False, 0)])
        if not descent.beats(leader, centre):
            return leader
        centre = leader
    return centre


def hop_at_random(descent: Descent, centre: int, random: np.random.Generator, count: int) -> int:
    """Descend from `count` random changes of the discrete variables."""
    archive = descent.archive
    moved = np.array([random_move(archive.space, archive.designs[centre], random) for _ in range(count)])
    return descent.best([centre, *descent.run(descent.evaluate(moved).tolist(), relax=False, categories=0)])


def _other_valleys(descent: Descent, centre: int, random: np.random.Generator) -> Array:
    """Designs with one variable in another valley of the Lagrangian, and one with every such move that gains."""
    archive, local = descent.archive, LocalProblem(descent.archive, descent.evaluate, centre)
    size, low, span = len(local.columns), local.axes.low, local.axes.high - local.axes.low
    count = int(np.clip(archive.remaining // (5 * size), *SCAN_POINTS))
    lagrangian = _lagrangian(archive, local, descent.goal)

    def moved(axes: Indices, positions: Array) -> Array:
        designs = np.tile(local.design, (len(axes), 1))
        designs[np.arange(len(axes)), local.columns[axes]] = positions
        return designs

    def merit(axes: Indices, positions: Array) -> Array:
        return lagrangian(descent.evaluate(moved(axes, positions)))[:, 0]

    grid = low[:, None] + span[:, None] * (np.arange(count) + random.random((size, 1))) / count
    lines = merit(np.repeat(np.arange(size), count), grid.ravel()).reshape(size, count)
    padded = np.pad(lines, ((0, 0), (1, 1)), constant_values=np.inf)
    away = np.abs(grid - local.design[local.columns, None]) > span[:, None] / count
    axes, places = np.nonzero((lines < padded[:, :-2]) & (lines <= padded[:, 2:]) & away)
    brackets = axes[:, None], np.clip(places[:, None] + np.arange(-1, 2), 0, count - 1).astype(np.intp)
    positions, depths = _floors(partial(merit, axes), grid[brackets], lines[brackets])
    order = np.argsort(depths, kind="stable")
    deepest = order[np.sort(np.unique(axes[order], return_index=True)[1])]
    starts = moved(axes[deepest], positions[deepest])[:BASINS_TRIED]
    gaining = deepest[depths[deepest] < lagrangian(np.array([centre])).item()]
    together = local.design.copy()
    together[local.columns[axes[gaining]]] = positions[gaining]
    if len(gaining) < 2:
        return starts
    gains_at_once = descent.beats(int(descent.evaluate(together[None])[0]), centre)
    return together[None] if gains_at_once else np.vstack([together, starts])


def _floors(merit: Callable[[Array], Array], x: Array, y: Array) -> tuple[Array, Array]:
    """The lowest point of each bracket of three, after a few steps of successive parabolic interpolation."""
    for _ in range(PARABOLIC_STEPS if len(x) else 0):
        left, right = x[:, 1] - x[:, 0], x[:, 2] - x[:, 1]
        with np.errstate(invalid="ignore", divide="ignore"):
            fall, rise = y[:, 0] - y[:, 1], y[:, 2] - y[:, 1]
            shift = (right**2 * fall - left**2 * rise) / (2 * (right * fall + left * rise))
        trial = x[:, 1] + np.where(np.isfinite(shift), shift, 0)
        x, y = np.column_stack([x, trial]), np.column_stack([y, merit(trial)])
        order = np.argsort(x, axis=1, kind="stable")
        x, y = np.take_along_axis(x, order, 1), np.take_along_axis(y, order, 1)
        kept = y[:, 1:3].argmin(axis=1)[:, None] + np.arange(3)
        x, y = np.take_along_axis(x, kept, 1), np.take_along_axis(y, kept, 1)
    return x[:, 1], y[:, 1]


def _lagrangian(archive: Archive, local: LocalProblem, goal: Scalarization) -> Scalarization:
    """The goal plus the price of each active check, so that a move which other variables can make up for is seen."""
    from scipy.optimize import nnls

    def largest(numbers: Indices) -> Array:
        return np.asarray(goal(numbers).max(axis=1, keepdims=True))

    def violation(numbers: Indices) -> Array:
        return np.where(archive.failed(numbers), np.inf, np.maximum(local.excess(numbers), 0).sum(axis=1))[:, None]

    if not archive.passed[local.start]:
        return violation
    active = local.excess(np.array([local.start]))[0] > -1e-4
    inside = (local.origin > 1e-6) & (local.origin < 1 - 1e-6)
    prices = np.zeros(len(active))
    if active.any() and inside.any():
        slopes = local.jacobian(local.excess, local.origin)[active][:, inside]
        prices[active] = nnls(slopes.T, -local.jacobian(largest, local.origin)[0, inside], maxiter=10_000)[0]

    def merit(numbers: Indices) -> Array:
        return np.asarray(largest(numbers) + local.excess(numbers) @ prices[:, None])

    return merit

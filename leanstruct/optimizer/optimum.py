"""Refining the best design for one goal, whichever engine found it."""

from functools import partial

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.line_search import scan, solve_lines
from leanstruct.optimizer.local_search import Scalarization, local_search, restore_feasibility
from leanstruct.optimizer.lockstep import run_in_lockstep
from leanstruct.optimizer.moves import bound_moves, box_moves, discrete_moves, paired_moves
from leanstruct.optimizer.ranking import farthest_first, ranked

COMBINATIONS_A_ROUND = 12
COARSE_TOLERANCE = 1e-6
"""The tolerance for comparing combinations; only the best is then optimised precisely."""
ON_CONSTRAINT = 1 - 1e-7


def weighted(archive: Archive, weights: Array) -> Scalarization:
    """The goal of a weighted sum of the objectives. Weights are positive."""
    return lambda numbers: (archive.objectives[numbers] * weights).sum(axis=1, keepdims=True)


def only_objective(archive: Archive) -> Scalarization:
    """The one objective, scaled so that it changes by about 1 across the designs seen."""
    values = archive.objectives[np.isfinite(archive.objectives)]
    spread = float(np.subtract(*np.percentile(values, [75, 25])) or np.abs(values).max()) if len(values) else 0.0
    return weighted(archive, np.array([1 / (spread or 1.0)]))


def ranking(archive: Archive, goal: Scalarization, among: Indices | None = None) -> Indices:
    numbers = np.arange(len(archive)) if among is None else among
    return numbers[ranked(goal(numbers).max(axis=1), archive.worst[numbers])]


def best_of_each_combination(
    archive: Archive, numbers: Indices, count: int, skip: set[bytes] | None = None
) -> list[int]:
    firsts: dict[bytes, int] = {}
    for number in numbers.tolist():
        if len(firsts) == count:
            break
        if (combination := archive.space.discrete_combination(archive.designs[number])) not in (skip or ()):
            firsts.setdefault(combination, number)
    return list(firsts.values())


def find_feasible(archive: Archive, goal: Scalarization) -> None:
    """If nothing passes yet, look for the design that fails least."""
    if not archive.passed.any() and archive.space.continuous.any():
        starts = best_of_each_combination(archive, ranking(archive, goal), _affordable_starts(archive))
        run_in_lockstep(archive.evaluate, [partial(restore_feasibility, archive, start) for start in starts])


def refine_optimum(archive: Archive, goal: Scalarization, tolerance: float = 1e-11, neighbours: bool = True) -> None:
    """Alternate local searches in the best discrete combinations with a neighbourhood search, until neither gains."""
    searched: set[bytes] = set()
    find_feasible(archive, goal)
    _local_searches(
        archive,
        best_of_each_combination(archive, ranking(archive, goal), _affordable_starts(archive)),
        goal,
        COARSE_TOLERANCE,
        searched,
    )
    while True:
        _local_searches(archive, ranking(archive, goal)[:1].tolist(), goal, tolerance, searched)
        before = _best_so_far(archive, goal)
        for moves in (_near_moves, _far_moves) if neighbours else ():
            moved = archive.evaluate(moves(archive, archive.designs[ranking(archive, goal)[0]]))
            _local_searches(archive, _most_promising(archive, moved, goal, searched), goal, COARSE_TOLERANCE, searched)
            find_feasible(archive, goal)
            if any(old - new > 1e-7 for old, new in zip(before, _best_so_far(archive, goal), strict=True)):
                break
        else:
            return


def multistart(archive: Archive, goal: Scalarization) -> None:
    """Local searches from designs that lie far apart, since the engine may have converged to a local optimum.

    Some starts pass. Others fail but would beat the best, since a disconnected feasible region may lie near them.
    """
    space, order = archive.space, ranking(archive, goal)
    if not (archive.passed.any() and space.continuous.any()):
        return
    points = (archive.designs - space.low) / (space.high - space.low)
    better = goal(order).max(axis=1) < goal(order[:1]).max()
    starts = []
    for among in (order[archive.passed[order]], order[better]):
        starts += among[
            farthest_first(points[among], points[order[:1]], _affordable_starts(archive), least=0.1)
        ].tolist()
    with archive.allowing(archive.remaining / 3):
        _local_searches(archive, starts, goal, COARSE_TOLERANCE, set())


def line_search_each_variable(archive: Archive, goal: Scalarization) -> None:
    """Coordinate search, for where SLSQP stopped with no active check, as it does at a jump in the model."""
    for column in archive.space.free(archive.designs[ranking(archive, goal)[0]]).tolist():
        best = ranking(archive, goal)[0]
        if ON_CONSTRAINT <= archive.worst[best] <= 1:
            return
        line = np.unique(np.r_[scan(archive, archive.designs[best][None], column, 9)[0], best])
        solve_lines(archive, line[np.argsort(archive.designs[line, column])][None], column, goal)


def _best_so_far(archive: Archive, goal: Scalarization) -> tuple[float, float]:
    """How far the best design fails, and its goal if it passes."""
    best = ranking(archive, goal)[:1]
    worst = float(archive.worst[best[0]])
    return max(worst, 1), float(goal(best).max()) if worst <= 1 else np.inf


def _local_searches(
    archive: Archive, starts: list[int], goal: Scalarization, tolerance: float, searched: set[bytes]
) -> None:
    if archive.passed.any():
        searched.update(archive.space.discrete_combination(archive.designs[start]) for start in starts)
        run_in_lockstep(
            archive.evaluate, [partial(local_search, archive, s, goal, tolerance) for s in dict.fromkeys(starts)]
        )


def _affordable_starts(archive: Archive) -> int:
    """How many combinations the budget can afford a local search in."""
    return int(np.clip(archive.remaining // (100 * len(archive.space)), 2, COMBINATIONS_A_ROUND))


def _near_moves(archive: Archive, design: Array) -> Array:
    space = archive.space
    return np.concatenate([discrete_moves(space, design), bound_moves(space, design), paired_moves(space, design, 1)])


def _far_moves(archive: Archive, design: Array) -> Array:
    """Along a check, the next better design is often many steps away in one variable and a few in another."""
    space, most = archive.space, min(4000, archive.remaining // 4)
    pairs = paired_moves(space, design, 32)[:most]
    return pairs if space.continuous.any() else np.concatenate([pairs, box_moves(space, design, most)])


def _most_promising(archive: Archive, numbers: Indices, goal: Scalarization, skip: set[bytes]) -> list[int]:
    """Of new combinations, the passing designs with the best goal and the failing ones that fail least.

    Of the best design's own, those that would beat it but fail a little: they may lead to another local optimum.
    """
    order, best = ranking(archive, goal, numbers[~archive.failed(numbers)]), ranking(archive, goal)[:1]
    passing, combination = archive.worst[order] <= 1, archive.space.discrete_combination(archive.designs[best[0]])
    better = order[(goal(order).max(axis=1) < goal(best).max()) & (archive.worst[order] < 1.1)].tolist()
    breadth = _affordable_starts(archive)
    starts = [
        number for number in better if archive.space.discrete_combination(archive.designs[number]) == combination
    ][:breadth]
    for part in (order[passing], order[~passing]):
        starts += best_of_each_combination(archive, part, breadth, skip)
    return starts

"""Refining the best design for one goal, whichever engine found it."""

from functools import partial

import numpy as np

from leanstruct.core.arrays import Array, Indices
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.descent import Goal, descend, relieve
from leanstruct.optimizer.lines import scan, solve_lines
from leanstruct.optimizer.lockstep import in_step
from leanstruct.optimizer.moves import bound_moves, box_moves, discrete_moves, paired_moves
from leanstruct.optimizer.ranking import farthest_first, ranked

KINDS_A_ROUND = 12
ROUGH = 1e-6
"""The tolerance for comparing kinds; only the best is then descended in finely."""
ON_CONSTRAINT = 1 - 1e-7


def weighted(archive: Archive, weights: Array) -> Goal:
    """The goal of a weighted sum of the objectives. Weights are positive."""
    return lambda numbers: (archive.objectives[numbers] * weights).sum(axis=1, keepdims=True)


def only_objective(archive: Archive) -> Goal:
    """The one objective, scaled so that it changes by about 1 across the designs seen."""
    values = archive.objectives[np.isfinite(archive.objectives)]
    spread = float(np.subtract(*np.percentile(values, [75, 25])) or np.abs(values).max()) if len(values) else 0.0
    return weighted(archive, np.array([1 / (spread or 1.0)]))


def standings(archive: Archive, goal: Goal, among: Indices | None = None) -> Indices:
    numbers = np.arange(len(archive)) if among is None else among
    return numbers[ranked(goal(numbers).max(axis=1), archive.worst[numbers])]


def first_of_each_kind(archive: Archive, numbers: Indices, count: int, skip: set[bytes] | None = None) -> list[int]:
    firsts: dict[bytes, int] = {}
    for number in numbers.tolist():
        if len(firsts) == count:
            break
        if (kind := archive.space.kind(archive.designs[number])) not in (skip or ()):
            firsts.setdefault(kind, number)
    return list(firsts.values())


def reach_passing(archive: Archive, goal: Goal) -> None:
    """If nothing passes yet, look for the design that fails least."""
    if not archive.passed.any() and archive.space.continuous.any():
        starts = first_of_each_kind(archive, standings(archive, goal), _breadth(archive))
        in_step(archive.evaluate, [partial(relieve, archive, start) for start in starts])


def refine_optimum(archive: Archive, goal: Goal, tolerance: float = 1e-11) -> None:
    """Descend in the most promising kinds of design and try the best one's neighbours, until neither helps."""
    descended: set[bytes] = set()
    reach_passing(archive, goal)
    _descend_from(
        archive, first_of_each_kind(archive, standings(archive, goal), _breadth(archive)), goal, ROUGH, descended
    )
    while True:
        _descend_from(archive, standings(archive, goal)[:1].tolist(), goal, tolerance, descended)
        before = _standing(archive, goal)
        for moves in (_near_moves, _far_moves):
            moved = archive.evaluate(moves(archive, archive.designs[standings(archive, goal)[0]]))
            _descend_from(archive, _most_promising(archive, moved, goal, descended), goal, ROUGH, descended)
            reach_passing(archive, goal)
            if any(old - new > 1e-7 for old, new in zip(before, _standing(archive, goal), strict=True)):
                break
        else:
            return


def restart(archive: Archive, goal: Goal) -> None:
    """Descend from designs that lie far apart, since the engine may have settled in the wrong valley.

    Some pass, and some fail but would beat the best: beside those may lie an island of passing designs.
    """
    space, order = archive.space, standings(archive, goal)
    if not (archive.passed.any() and space.continuous.any()):
        return
    points = (archive.designs - space.low) / (space.high - space.low)
    better = goal(order).max(axis=1) < goal(order[:1]).max()
    starts = []
    for among in (order[archive.passed[order]], order[better]):
        starts += among[farthest_first(points[among], points[order[:1]], _breadth(archive), least=0.1)].tolist()
    with archive.allowing(archive.remaining / 3):
        _descend_from(archive, starts, goal, ROUGH, set())


def land(archive: Archive, goal: Goal) -> None:
    """Where descent stopped short of every check, as at a jump, try each variable on its own."""
    for column in archive.space.free(archive.designs[standings(archive, goal)[0]]).tolist():
        best = standings(archive, goal)[0]
        if ON_CONSTRAINT <= archive.worst[best] <= 1:
            return
        line = np.unique(np.r_[scan(archive, archive.designs[best][None], column, 9)[0], best])
        solve_lines(archive, line[np.argsort(archive.designs[line, column])][None], column, goal)


def _standing(archive: Archive, goal: Goal) -> tuple[float, float]:
    """How far the best design fails, and its goal if it passes."""
    best = standings(archive, goal)[:1]
    worst = float(archive.worst[best[0]])
    return max(worst, 1), float(goal(best).max()) if worst <= 1 else np.inf


def _descend_from(archive: Archive, starts: list[int], goal: Goal, tolerance: float, descended: set[bytes]) -> None:
    if archive.passed.any():
        descended.update(archive.space.kind(archive.designs[start]) for start in starts)
        in_step(archive.evaluate, [partial(descend, archive, s, goal, tolerance) for s in dict.fromkeys(starts)])


def _breadth(archive: Archive) -> int:
    """How many kinds of design the budget can afford to descend in at once."""
    return int(np.clip(archive.remaining // (100 * len(archive.space)), 2, KINDS_A_ROUND))


def _near_moves(archive: Archive, design: Array) -> Array:
    space = archive.space
    return np.concatenate([discrete_moves(space, design), bound_moves(space, design), paired_moves(space, design, 1)])


def _far_moves(archive: Archive, design: Array) -> Array:
    """Along a check, the next better design is often many steps away in one variable and a few in another."""
    space, most = archive.space, min(4000, archive.remaining // 4)
    pairs = paired_moves(space, design, 32)[:most]
    return pairs if space.continuous.any() else np.concatenate([pairs, box_moves(space, design, most)])


def _most_promising(archive: Archive, numbers: Indices, goal: Goal, skip: set[bytes]) -> list[int]:
    """Of new kinds, the passing designs with the best goal and the failing ones that fail least.

    Of the best design's own kind, those that would beat it but fail a little: they may lead to another local optimum.
    """
    order, best = standings(archive, goal, numbers[~archive.failed(numbers)]), standings(archive, goal)[:1]
    passing, kind = archive.worst[order] <= 1, archive.space.kind(archive.designs[best[0]])
    better = order[(goal(order).max(axis=1) < goal(best).max()) & (archive.worst[order] < 1.1)].tolist()
    breadth = _breadth(archive)
    starts = [number for number in better if archive.space.kind(archive.designs[number]) == kind][:breadth]
    for part in (order[passing], order[~passing]):
        starts += first_of_each_kind(archive, part, breadth, skip)
    return starts

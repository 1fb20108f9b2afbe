"""Refining the best design for one goal, whichever engine found it."""

from functools import partial

import numpy as np

from leanstruct.core.arrays import Array, Indices
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.descent import Goal, descend, relieve
from leanstruct.optimizer.lines import scan, solve_lines
from leanstruct.optimizer.lockstep import in_step
from leanstruct.optimizer.moves import bound_moves, discrete_moves, paired_moves
from leanstruct.optimizer.ranking import ranked

KINDS_A_ROUND = 12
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
        starts = first_of_each_kind(archive, standings(archive, goal), KINDS_A_ROUND)
        in_step(archive.evaluate, [partial(relieve, archive, start) for start in starts])


def refine_optimum(archive: Archive, goal: Goal, tolerance: float = 1e-11) -> None:
    """Descend in the most promising kinds of design and try the best one's neighbours, until neither helps."""
    descended: set[bytes] = set()
    starts = first_of_each_kind(archive, standings(archive, goal), KINDS_A_ROUND)
    while True:
        before = _standing(archive, goal)
        reach_passing(archive, goal)
        _descend_from(archive, [int(standings(archive, goal)[0]), *starts], goal, tolerance, descended)
        moved = _neighbours(archive, archive.designs[standings(archive, goal)[0]])
        starts = _most_promising(archive, moved, goal, descended)
        _descend_from(archive, starts, goal, tolerance, descended)
        starts = []
        if not any(old - new > 1e-7 for old, new in zip(before, _standing(archive, goal), strict=True)):
            return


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


def _neighbours(archive: Archive, design: Array) -> Indices:
    space = archive.space
    reach = 1 if space.continuous.any() else 3
    moves = [discrete_moves(space, design), bound_moves(space, design), paired_moves(space, design, reach)]
    return archive.evaluate(np.concatenate(moves))


def _most_promising(archive: Archive, numbers: Indices, goal: Goal, skip: set[bytes]) -> list[int]:
    """The passing designs with the best goal, and the failing ones that fail least."""
    order = standings(archive, goal, numbers[~archive.failed(numbers)])
    passing = archive.worst[order] <= 1
    return [
        n for part in (order[passing], order[~passing]) for n in first_of_each_kind(archive, part, KINDS_A_ROUND, skip)
    ]

"""Improving the best design for one goal by its neighbours, and finding it precisely."""

from functools import partial

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.goals import COARSE_TOLERANCE, Scalarization, best_of_each_combination, ranking
from leanstruct.optimizer.local.descent import Descent
from leanstruct.optimizer.local.line_search import scan, solve_lines
from leanstruct.optimizer.local.local_search import local_search, restore_feasibility
from leanstruct.optimizer.local.lockstep import run_in_lockstep
from leanstruct.optimizer.local.moves import bound_moves, box_moves, discrete_moves, paired_moves

ON_CONSTRAINT = 1 - 1e-7
NEIGHBOURS_OPTIMISED = 3
CATEGORIES_OPTIMISED, COSTLY_CATEGORIES_OPTIMISED = 24, 8
"""How many other categories are optimised around the best design. It covers the whole of most catalogues."""
MOST_NEIGHBOURS = 4000
WIDE_RADIUS, MODEL_ERROR = 8, 0.003
"""The levels that the separable model spans around the best design, and the share of its swing by which it may err."""


def refine_optimum(archive: Archive, goal: Scalarization, tolerance: float = 1e-11, neighbours: bool = True) -> None:
    """Descend from the best design of the archive, search its neighbours, and polish the best of all."""
    if not archive.space.continuous.all() or not archive.passed.any():
        Descent(archive, goal).run([best_design(archive, goal)])
    polish(archive, goal, tolerance)
    if neighbours and search_neighbours(archive, goal):
        polish(archive, goal, tolerance)


def best_design(archive: Archive, goal: Scalarization) -> int:
    passing = np.flatnonzero(archive.passed)
    return int(ranking(archive, goal, passing if len(passing) else None)[0])


def polish(archive: Archive, goal: Scalarization, tolerance: float = 1e-11) -> None:
    """Optimise the best design to a tight tolerance. If nothing passes, minimise the governing utilisation."""
    restore_feasibility(archive, best_design(archive, goal), archive.evaluate)
    if archive.passed.any():
        local_search(archive, best_design(archive, goal), goal, tolerance, archive.evaluate)


def search_neighbours(archive: Archive, goal: Scalarization) -> bool:
    """Move the best design to better neighbours, the near ones first, while there are any. True if it moved."""
    descent, first = Descent(archive, goal), best_design(archive, goal)
    while True:
        best = best_design(archive, goal)
        if archive.space.ordered.any():
            descent.round(best, archive.evaluate, WIDE_RADIUS, MODEL_ERROR)
        if descent.beats(best_design(archive, goal), best):
            continue
        for moves in (_near_moves, _far_moves):
            moved = archive.evaluate(moves(archive, archive.designs[best]))
            if archive.space.continuous.any():
                starts = _most_promising(archive, moved, best, goal)
                tasks = [partial(local_search, archive, start, goal, COARSE_TOLERANCE, restarts=0) for start in starts]
                run_in_lockstep(archive.evaluate, tasks)
            leader = best_design(archive, goal)
            if descent.beats(leader, best):
                descent.run([leader], relax=False)
                break
        else:
            descent.change_categories([best], COSTLY_CATEGORIES_OPTIMISED if archive.costly else CATEGORIES_OPTIMISED)
            if not descent.beats(best_design(archive, goal), best):
                return best != first and descent.beats(best, first)


def line_search_each_variable(archive: Archive, goal: Scalarization) -> None:
    """Coordinate search, for where SLSQP stopped with no active check, as it does at a jump in the model."""
    for column in archive.space.free(archive.designs[best_design(archive, goal)]).tolist():
        best = best_design(archive, goal)
        if ON_CONSTRAINT <= archive.worst[best] <= 1:
            return
        line = np.unique(np.r_[scan(archive, archive.designs[best][None], column, 9)[0], best])
        if np.ptp(goal(line[~archive.failed(line)])) > 0 or not archive.passed[best]:
            solve_lines(archive, line[np.argsort(archive.designs[line, column])][None], column, goal)


def _affordable(archive: Archive) -> int:
    """Return how many neighbours one kind of move may evaluate."""
    return min(MOST_NEIGHBOURS // (10 if archive.costly else 1), archive.remaining // 12)


def _near_moves(archive: Archive, design: Array) -> Array:
    space, most = archive.space, _affordable(archive)
    singles = discrete_moves(space, design, radius=int(np.clip(most // (4 * len(space)), 2, 20)))
    return np.concatenate([singles, bound_moves(space, design), paired_moves(space, design, 1)[:most]])


def _far_moves(archive: Archive, design: Array) -> Array:
    """Along a check, the next better design is often many steps away in one variable and a few in another."""
    space, most = archive.space, _affordable(archive)
    pairs = paired_moves(space, design, 32)[:most]
    return pairs if space.continuous.any() else np.concatenate([pairs, box_moves(space, design, most)])


def _most_promising(archive: Archive, numbers: Indices, best: int, goal: Scalarization) -> list[int]:
    """Choose the neighbours from which to start local searches.

    From other discrete combinations, these are the passing designs with the best goal, and the better designs that fail
    least. From the best design's own, they are those that would beat it but fail a little, since they may lead to
    another local optimum.
    """
    order, space = ranking(archive, goal, numbers[~archive.failed(numbers)]), archive.space
    own = space.discrete_combination(archive.designs[best])
    better = order[(goal(order).max(axis=1) < goal(np.array([best])).max()) | ~archive.passed[best]]
    near = better[archive.worst[better] < 1.1].tolist()
    starts = [n for n in near if space.discrete_combination(archive.designs[n]) == own][:NEIGHBOURS_OPTIMISED]
    for part in (order[archive.passed[order]], better[~archive.passed[better]]):
        starts += best_of_each_combination(archive, part, NEIGHBOURS_OPTIMISED, {own})
    return starts

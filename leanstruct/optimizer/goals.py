"""What a local search minimises, and the order of designs under it."""

from collections.abc import Callable, Sequence

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.ranking import ranked

Scalarization = Callable[[Indices], Array]
"""Takes archive rows and returns scaled goals, shape (designs, goals). The largest of a row is minimised."""
COARSE_TOLERANCE = 1e-6
"""The tolerance for comparing local optima; only the best is then optimised precisely."""


def weighted(archive: Archive, weights: Array) -> Scalarization:
    """Return the goal that is a weighted sum of the objectives. The weights are positive."""
    return lambda numbers: (archive.objectives[numbers] * weights).sum(axis=1, keepdims=True)


def only_objective(archive: Archive) -> Scalarization:
    """Return the one objective as a goal, scaled to change by about 1 across the designs seen."""
    values = archive.objectives[np.isfinite(archive.objectives)]
    spread = float(np.subtract(*np.percentile(values, [75, 25])) or np.abs(values).max()) if len(values) else 0.0
    return weighted(archive, np.array([1 / (spread or 1.0)]))


def ranking(archive: Archive, goal: Scalarization, among: Indices | None = None) -> Indices:
    numbers = np.arange(len(archive)) if among is None else among
    return numbers[ranked(goal(numbers).max(axis=1), archive.worst[numbers])]


def best_of(archive: Archive, goal: Scalarization, numbers: Sequence[int] | Indices) -> int:
    return int(ranking(archive, goal, np.asarray(numbers, dtype=np.intp))[0])


def beats(archive: Archive, goal: Scalarization, one: int, other: int) -> bool:
    """Whether one design is better than the other by more than a local search can tell apart."""
    worst, (new, old) = archive.worst, goal(np.array([one, other])).max(axis=1)
    if worst[other] > 1:
        return bool(worst[one] <= 1 or worst[one] - 1 < (worst[other] - 1) * (1 - 1e-4))
    noise = 10 * COARSE_TOLERANCE * min(abs(old), 1) if archive.space.continuous.any() else 1e-12 * abs(old)
    return bool(worst[one] <= 1 and new < old - max(noise, 3 * archive.space.noise * abs(old)))


def best_of_each_combination(
    archive: Archive, numbers: Indices, count: int, skip: set[bytes] | None = None
) -> list[int]:
    firsts: dict[bytes, int] = {}
    for number in numbers.tolist():
        if len(firsts) == count:
            break
        combination = archive.space.discrete_combination(archive.designs[number])
        if combination not in (skip or ()):
            firsts.setdefault(combination, number)
    return list(firsts.values())

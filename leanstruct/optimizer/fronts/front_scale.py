"""The present front scaled to the unit cube, and the goals that lead a local search onto it."""

from collections.abc import Iterable

import numpy as np

from leanstruct.core import Array, Indices, Mask
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.goals import Scalarization, weighted
from leanstruct.optimizer.ranking import extent, farthest_first, front, thinned

TIE_BREAK = 1e-5
"""The weight of the other objectives in the search for an end, which keeps it from being weakly dominated."""
ON_FRONT = 2e-3, 5e-2
"""A design is off the scaled front if another beats it by the first in every objective, or by the second in one."""


class FrontScale:
    def __init__(self, archive: Archive) -> None:
        self.archive, self.count = archive, archive.objectives.shape[1]
        self.front = front(archive.objectives, archive.worst)
        points = archive.objectives[self.front]
        if len(points) <= self.count:  # too few to span anything, so the other designs give the scale
            points = archive.objectives[~archive.failed(np.arange(len(archive)))]
        self.ideal, self.scale = extent(points if len(points) else np.zeros((1, self.count)))

    def scaled(self, numbers: Iterable[int]) -> Array:
        return np.asarray((self.archive.objectives[list(numbers)] - self.ideal) / self.scale)

    def end_goals(self) -> list[Scalarization]:
        return [weighted(self.archive, np.maximum(axis, TIE_BREAK) / self.scale) for axis in np.eye(self.count)]

    def achievement(self, reference: Array, augmentation: float = 1e-3) -> Scalarization:
        """Wierzbicki's augmented achievement function, max_i g_i + ρ Σ g_i, with g = scaled objectives − reference.

        Unlike a weighted sum it reaches non-convex parts of the front. The sum excludes weakly dominated designs.
        """

        def goal(numbers: Indices) -> Array:
            gains: Array = (self.archive.objectives[numbers] - self.ideal) / self.scale - reference
            return np.asarray(gains + augmentation * gains.sum(axis=1, keepdims=True))

        return goal

    def targets(self, count: int, random: np.random.Generator) -> Array:
        """References for `achievement` whose rays pass through the largest holes of the front, or beside its ends."""
        points = self.scaled(self.front[thinned(self.archive.objectives[self.front], 100)])
        drawn = 1.2 * random.dirichlet(np.ones(self.count), 4 * count)
        taken, drawn = (p - p.mean(axis=1, keepdims=True) for p in (points, drawn))
        return np.asarray(drawn[farthest_first(drawn, taken, count)])

    def holds(self, numbers: Indices) -> Mask:
        """Which of these passing designs lie on the front."""
        lead = self.scaled(numbers)[:, None] - self.scaled(self.front)
        least, most = lead.min(axis=2), lead.max(axis=2)
        return np.asarray(~((least > ON_FRONT[0]) | ((least >= 0) & (most > ON_FRONT[1]))).any(axis=1))

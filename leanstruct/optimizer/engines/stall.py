"""Telling when an engine has stopped making progress, by counts alone, so that one seed gives one result."""

import numpy as np

from leanstruct.core import Indices
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.ranking import front, front_improvement, ranked


class StallDetector:
    """Is called with each generation of one run, and every `patience` generations tests what they gained."""

    def __init__(self, archive: Archive, patience: int, tolerance: float, known: Indices | None = None) -> None:
        """A run that goes on from `known` designs must improve on them."""
        self.archive, self.patience, self.tolerance = archive, patience, tolerance
        self.generations: list[Indices] = []
        self.known = np.empty(0, dtype=np.intp) if known is None else known
        self.best = archive.objectives[self.known]
        self.worst = np.inf

    def __call__(self, numbers: Indices) -> bool:
        self.generations.append(numbers)
        return len(self.generations) % self.patience == 0 and self._gain() < self.tolerance

    @property
    def seen(self) -> Indices:
        """The designs of this run."""
        return np.unique(np.concatenate([self.known, *self.generations]))

    def _gain(self) -> float:
        seen, best, before = self.seen, self.best, self.worst
        objectives, worst = self.archive.objectives[seen], self.archive.worst[seen]
        if worst.min() > 1:
            self.worst = worst.min()
            # While no design can even be evaluated, there is nothing to converge on: go on sampling.
            lost = self.archive.failed(seen).all() and len(self.generations) < 5 * self.patience
            return np.inf if lost else float((before - 1) / (self.worst - 1) - 1)
        if objectives.shape[1] > 1:
            self.best = objectives[front(objectives, worst)]
            return front_improvement(best, self.best)
        self.best = objectives[ranked(objectives[:, 0], worst)[:1]]
        typical = np.median(np.abs(objectives[worst <= 1] - self.best))
        scale = min(abs(self.best.item()), typical) or typical or 1.0
        return float((best - self.best).item() / scale) if len(best) else np.inf


class ExhaustionDetector:
    """Lets an engine run for as long as it proposes new designs. Ten generations without one end it."""

    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        self.sizes: list[int] = []

    def __call__(self, _: Indices) -> bool:
        self.sizes.append(len(self.archive))
        return len(self.sizes) > 10 and self.sizes[-11] == self.sizes[-1]

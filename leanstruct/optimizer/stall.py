"""Telling when an engine has stopped making progress, by counts alone, so that one seed gives one result."""

import numpy as np

from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.ranking import front, front_improvement, ranked


class StallDetector:
    """Asked after each generation. Every `patience` generations it looks at what they gained."""

    def __init__(self, archive: Archive, patience: int, tolerance: float) -> None:
        self.archive, self.patience, self.tolerance = archive, patience, tolerance
        self.generation = 0
        self.best = np.empty((0, archive.objectives.shape[1]))
        self.worst = np.inf

    def __call__(self) -> bool:
        self.generation += 1
        return self.generation % self.patience == 0 and self._gain() < self.tolerance

    def _gain(self) -> float:
        archive, best, worst = self.archive, self.best, self.worst
        if not archive.passed.any():
            self.worst = archive.worst.min()
            # While no design can even be evaluated, there is nothing to converge on: go on sampling.
            lost = archive.failed(np.arange(len(archive))).all() and self.generation < 5 * self.patience
            return np.inf if lost else float(worst / self.worst - 1)
        if archive.objectives.shape[1] > 1:
            self.best = archive.objectives[front(archive.objectives, archive.worst)]
            return front_improvement(best, self.best)
        self.best = archive.objectives[ranked(archive.objectives[:, 0], archive.worst)[:1]]
        typical = np.median(np.abs(archive.objectives[archive.passed] - self.best))
        scale = min(abs(self.best.item()), typical) or typical or 1.0
        return float((best - self.best).item() / scale) if len(best) else np.inf

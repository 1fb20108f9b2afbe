"""Judging the runs of one problem."""

from collections.abc import Iterable

import moocore
import numpy as np

from benchmarks.published.solvers import Found
from leanstruct.core import Array
from leanstruct.optimizer.ranking import thinned

NEAR = 1e-3
"""An optimum is reached within this share of it, or within this much of an optimum of zero."""
WHOLE_FRONT = 0.99
"""A front with less of the best known hypervolume is a miss."""


def gap(found: Found, optimum: float) -> float:
    return (found.points[0][0] - optimum) / (abs(optimum) or 1) if found.points else np.inf


class BestFront:
    """The front of all the runs together, scaled to the unit cube, and thinned to the designs that a run may report."""

    def __init__(self, runs: Iterable[Found]) -> None:
        points = np.array([point for run in runs for point in run.points] or [[0.0, 0.0]])
        points = points[moocore.is_nondominated(points)]
        self.ideal, self.scale = points.min(axis=0), np.maximum(np.ptp(points, axis=0), 1e-12)
        self.points = self._scaled(points[thinned(points)])

    def share(self, found: Found) -> float:
        """Of its hypervolume, with the reference point at 1.1. The thinning lets a share exceed 1 a little."""
        return self._volume(self._scaled(found.points)) / self._volume(self.points) if found.points else 0.0

    def at_least_as_good(self, own: Found, peer: Found) -> bool:
        """By hypervolume. Of two fronts that have none, the nearer one is better (IGD+)."""
        return (self.share(own), -self._distance(own)) >= (self.share(peer), -self._distance(peer))

    def _scaled(self, points: object) -> Array:
        return np.asarray((np.array(points) - self.ideal) / self.scale)

    def _volume(self, scaled: Array) -> float:
        return float(moocore.hypervolume(scaled, ref=np.full(len(self.ideal), 1.1)))

    def _distance(self, found: Found) -> float:
        return float(moocore.igd_plus(self._scaled(found.points), ref=self.points)) if found.points else np.inf

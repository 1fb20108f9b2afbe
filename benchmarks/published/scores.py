"""Judging the runs of one problem."""

from collections.abc import Callable, Iterable

import moocore
import numpy as np

from benchmarks.published.solvers import Found
from leanstruct.optimizer.ranking import thinned

NEAR = 1e-3
"""An optimum is reached within this share of it, or within this much of an optimum of zero."""
WHOLE_FRONT = 0.99
"""A front with less of the best known hypervolume is a miss."""


def gap(found: Found, optimum: float) -> float:
    return (found.points[0][0] - optimum) / (abs(optimum) or 1) if found.points else np.inf


def hypervolume_share(runs: Iterable[Found]) -> Callable[[Found], float]:
    """Against the front of all the runs together, scaled to the unit cube, with the reference point at 1.1.

    That front is thinned to the 400 designs that a run may report, so a share can exceed 1 a little.
    """
    best = np.array([point for run in runs for point in run.points])
    if not len(best):
        return lambda _: 0.0
    best = best[moocore.is_nondominated(best)]
    ideal, scale = best.min(axis=0), np.maximum(np.ptp(best, axis=0), 1e-12)

    def volume(points: object) -> float:
        return float(moocore.hypervolume((np.array(points) - ideal) / scale, ref=np.full(len(ideal), 1.1)))

    whole = volume(best[thinned(best)])
    return lambda found: volume(found.points) / whole if found.points else 0.0

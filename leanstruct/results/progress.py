"""How far several searches of one problem had come after each number of evaluations, on one scale."""

from collections.abc import Sequence

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.ranking import extent
from leanstruct.results.result import RunData


def progress_of(results: Sequence[RunData], counts: Indices, rows: int | None = None) -> Array:
    """Return a row for each run, or for the first `rows`, and a column for each of the rising `counts`.

    For one objective it holds the best value so far, negated if it is maximised, and infinity while nothing passes. For
    a front it holds the hypervolume as a share of that of all the runs' designs together.
    """
    points = [_passing_objectives(result) for result in results]
    if points[0].shape[1] == 1:
        return np.array([np.minimum.accumulate(own[:, 0])[np.minimum(counts, len(own)) - 1] for own in points])
    import moocore

    passing = np.vstack([own[np.isfinite(own[:, 0])] for own in points])
    if not len(passing):
        return np.zeros((len(results), len(counts)))
    best = moocore.filter_dominated(passing)
    ideal, spread = extent(best)
    volumes = np.array([_hypervolumes((own - ideal) / spread, counts.tolist()) for own in points[:rows]])
    return np.asarray(volumes / max(_hypervolumes((best - ideal) / spread, [len(best)])[0], volumes.max()))


def _passing_objectives(result: RunData) -> Array:
    assessment = result.record.assessment
    objectives = np.column_stack(assessment.to_minimize(result.legend.objectives))
    return np.where((assessment.worst <= 1)[:, None], objectives, np.inf)


def _hypervolumes(points: Array, counts: list[int]) -> list[float]:
    """Return the hypervolume of the first n points for each n of `counts`. Beyond three objectives it is estimated."""
    import moocore

    corner, front, volumes = np.full(points.shape[1], 1.1), points[:0], []
    for start, end in zip([0, *counts], counts, strict=False):
        front = np.vstack([front, points[start:end][(points[start:end] < corner).all(axis=1)]])
        if not len(front):
            volumes.append(0.0)
            continue
        front = moocore.filter_dominated(front)
        exact = len(corner) <= 3
        volumes.append(
            moocore.hypervolume(front, ref=corner) if exact else moocore.hv_approx(front, corner, nsamples=512)
        )
    return volumes

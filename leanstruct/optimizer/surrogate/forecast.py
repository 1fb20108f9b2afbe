"""What the evaluated designs say about the others: their objectives, their checks, and whether they will fail."""

from dataclasses import dataclass

import numpy as np
from scipy.special import log_ndtr

from leanstruct.core import Array, Indices, Mask
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.local.scaling import Excess
from leanstruct.optimizer.surrogate.cube import Cube
from leanstruct.optimizer.surrogate.model import Kriging

MOST_POINTS = 150
"""The models are fitted to so many designs, those nearest to the best ones."""
NOISE_RESERVE, MOST_RESERVE = 8, 0.03
"""A cautious proposal passes by so many standard deviations of the noise, but by no more than this utilisation."""
FAILURE_LIMIT = 0.35
"""A design is expected to be evaluable where the model of failure, which is fitted to 0 and 1, is below this."""


@dataclass(frozen=True)
class Prediction:
    """Each array has a row for each point. The objectives are on their models' scales."""

    objectives: Array
    objective_errors: Array
    excess: Array
    """For each check, and last for failure if any design has failed. It passes at 0 or less."""
    excess_errors: Array

    @property
    def log_chance(self) -> Array:
        """The logarithm of the probability that each design passes."""
        return np.asarray(log_ndtr(-self.excess / self.excess_errors).sum(axis=1))


class Forecast:
    def __init__(self, archive: Archive, cube: Cube, leaders: Indices) -> None:
        """The models are made to be accurate around the `leaders`, which are rows of the archive."""
        self.cube, self.count = cube, archive.objectives.shape[1]
        points, failed = cube.points(archive.designs), archive.failed(np.arange(len(archive)))
        order = np.argsort(cube.distances(points, points[leaders]).min(axis=1), kind="stable")
        rows = order[~failed[order]]
        rows = rows[:MOST_POINTS] if len(leaders) < MOST_POINTS / 2 else rows[np.argsort(-rows)][:MOST_POINTS]
        # A check that has never changed can steer nothing.
        varies = np.ptp(archive.utilizations[rows], axis=0) > 0
        values = np.hstack([archive.objectives[rows], archive.utilizations[rows][:, varies]])
        pivots = np.r_[archive.objectives[leaders].min(axis=0), np.ones(varies.sum())]
        weights = 1 / (np.arange(len(rows)) + len(archive.space) + 4.0 * len(leaders)) ** 2
        self._outputs = Kriging(cube, points[rows], values, pivots, weights / weights.sum())
        self.scales = self._outputs.scales.take(slice(self.count))
        """Those of the objectives."""
        self._limits = self._outputs.scales.forward(pivots)[self.count :]
        self.one_sided = ~Excess(archive).banded[varies]
        """The columns of the excess that can be given a margin. The two sides of an equality leave no room for one."""
        widest = self._limits - self._outputs.scales.forward(pivots * (1 - MOST_RESERVE))[self.count :]
        self.reserves = np.minimum(NOISE_RESERVE * self._outputs.noise[self.count :], widest)
        """The margins by which a design would still pass under the noise of each check."""
        self._failure = None
        if failed.any():
            rows = order[:MOST_POINTS]
            evenly = np.full(len(rows), 1 / len(rows))
            self._failure = Kriging(cube, points[rows], failed[rows, None].astype(float), np.array([0.5]), evenly)
            self._limits = np.r_[self._limits, self._failure.scales.forward(np.array([FAILURE_LIMIT]))]
            self.one_sided, self.reserves = np.r_[self.one_sided, True], np.r_[self.reserves, 0]

    def fails(self, points: Array) -> Mask:
        """Return which points are more likely to fail than to be evaluated."""
        if not self._failure:
            return np.zeros(len(points), dtype=bool)
        return np.asarray(self._failure.scales.back(self._failure.mean(points))[:, 0] > 0.5)

    def mean(self, points: Array) -> tuple[Array, Array]:
        """Return the objectives and the excess, as in a `Prediction`."""
        mean = self._outputs.mean(points)
        if self._failure:
            mean = np.hstack([mean, self._failure.mean(points)])
        return mean[:, : self.count], mean[:, self.count :] - self._limits

    def predict(self, points: Array) -> Prediction:
        parts = [model.predict(points) for model in (self._outputs, self._failure) if model]
        mean, error = (np.hstack(columns) for columns in zip(*parts, strict=True))
        count = self.count
        return Prediction(mean[:, :count], error[:, :count], mean[:, count:] - self._limits, error[:, count:])

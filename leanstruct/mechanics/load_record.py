"""What a measured load history says about the stationary normal process that stands for it."""

import math
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array

GAP = 5
"""A step of this many usual steps is a break in the recording."""
PARTS = 4
"""The number of equal parts whose statistics are compared to find a drift."""


@dataclass(frozen=True)
class LoadStatistics:
    """The statistics of a load record. The mean and the deviation have the unit of the load."""

    mean: float
    std: float
    crossings: int
    """The number of upward crossings of the mean level."""
    duration: float
    """The recorded time in s, without the gaps."""
    gaps: int
    samples: int
    skewness: float
    excess_kurtosis: float
    peak: float
    """The highest sample, in deviations above the mean."""

    @property
    def crossing_rate(self) -> float:
        """The rate of upward crossings of the mean, in 1/s."""
        return self.crossings / self.duration

    @property
    def plainly_not_normal(self) -> bool:
        """Whether the skewness or the kurtosis is large, and also beyond four standard errors.

        Each half-cycle counts as one observation.
        """
        observations = max(2 * self.crossings, 1)
        skewed = abs(self.skewness) > max(0.5, 4 * math.sqrt(6 / observations))
        return skewed or abs(self.excess_kurtosis) > max(1.0, 4 * math.sqrt(24 / observations))

    @property
    def has_outlier(self) -> bool:
        """Whether the peak is too high for a normal process.

        The largest of n normal samples lies near √(2 ln n) deviations, and hardly ever 1.5 above that.
        """
        return self.peak > math.sqrt(2 * math.log(self.samples)) + 1.5


def load_statistics(times: Array, loads: Array) -> LoadStatistics:
    """Return the statistics of a record, from its rising times in s and its loads, each of shape (samples,).

    They are averages over time, so that a logger that samples faster during events does not bias them.
    """
    steps = np.diff(times)
    usual = float(np.median(steps))
    recorded = steps <= GAP * usual
    padded = np.concatenate([[usual], np.where(recorded, steps, usual), [usual]])
    weights = padded[:-1] + padded[1:]
    weights /= weights.sum()
    mean = float(weights @ loads)
    std = math.sqrt(weights @ (loads - mean) ** 2 / (1 - weights @ weights))
    scaled = (loads - mean) / std
    return LoadStatistics(
        mean=mean,
        std=std,
        crossings=int(np.sum((scaled[:-1] < 0) & (scaled[1:] >= 0) & recorded)),
        duration=float(steps[recorded].sum()),
        gaps=int(np.sum(~recorded)),
        samples=len(loads),
        skewness=float(weights @ scaled**3),
        excess_kurtosis=float(weights @ scaled**4) - 3,
        peak=float(scaled.max()),
    )


def drifts(loads: Array) -> tuple[bool, bool]:
    """Return whether the mean, and whether the deviation, differs among the quarters of a record of shape (samples,).

    A difference counts if it is both large and beyond chance, with one cycle as one observation.
    """
    parts = np.array_split(loads, PARTS)
    means, stds = np.array([(part.mean(), part.std()) for part in parts]).T
    crossings = [np.sum((part[:-1] < part.mean()) & (part[1:] >= part.mean())) for part in parts]
    error = 1 / math.sqrt(max(float(np.mean(crossings)), 1))
    level = np.ptp(means) > stds.mean() * max(0.5, 5 * error)
    scatter = stds.max() > stds.min() * max(1.5, math.exp(4 * error))
    return bool(level), bool(scatter)

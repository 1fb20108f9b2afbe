"""What a measured load history says about the stationary normal process that stands for it."""

import math
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array

GAP = 5
"""A step of this many usual steps is a break in the recording."""
PARTS = 4
"""A record is cut into so many to look for drift."""


@dataclass(frozen=True)
class LoadStatistics:
    mean: float
    std: float
    crossings: int
    """Up-crossings of the mean level."""
    duration: float
    """Without the gaps."""
    gaps: int
    samples: int
    skewness: float
    excess_kurtosis: float
    peak: float
    """The highest sample, in deviations above the mean."""

    @property
    def crossing_rate(self) -> float:
        return self.crossings / self.duration

    @property
    def plainly_not_normal(self) -> bool:
        """Skewness or kurtosis is both large and past four standard errors, with a half-cycle as one observation."""
        observations = max(2 * self.crossings, 1)
        skewed = abs(self.skewness) > max(0.5, 4 * math.sqrt(6 / observations))
        return skewed or abs(self.excess_kurtosis) > max(1.0, 4 * math.sqrt(24 / observations))

    @property
    def has_outlier(self) -> bool:
        """The largest of n normal samples lies near √(2 ln n), and hardly ever 1.5 above it."""
        return self.peak > math.sqrt(2 * math.log(self.samples)) + 1.5


def load_statistics(times: Array, loads: Array) -> LoadStatistics:
    """Averages over time, so that a logger that samples faster during events does not bias them."""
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
    """Whether the mean, and whether the deviation, plainly differs among the quarters of the record.

    A difference counts if it is both large and beyond chance, with one cycle as one observation.
    """
    parts = np.array_split(loads, PARTS)
    means, stds = np.array([(part.mean(), part.std()) for part in parts]).T
    crossings = [np.sum((part[:-1] < part.mean()) & (part[1:] >= part.mean())) for part in parts]
    error = 1 / math.sqrt(max(float(np.mean(crossings)), 1))
    level = np.ptp(means) > stds.mean() * max(0.5, 5 * error)
    scatter = stds.max() > stds.min() * max(1.5, math.exp(4 * error))
    return bool(level), bool(scatter)

"""The probability of failure, by importance sampling from a mixture of normal distributions.

    Pf = E[ 1(g > 0) φ(u)/q(u) ],   u drawn from q

The mixture q has a unit normal at each design point, and is then fitted to the failures in some trial runs by
expectation–maximisation. Wide components stay in it, so that a failure region which the design points missed still gets
draws. The estimate takes only draws that were made after the mixture was fixed, so it is unbiased.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask
from leanstruct.reliability.design_points import REACH, DesignPoint, LimitStates

ONE_SIDED_95 = 1.645
LEAST_PROBABILITY = 6.220960574271786e-16
"""Φ(−REACH)."""
TRIAL_DRAWS, MOST_TRIALS, MOST_CENTRES = 600, 5, 24
SHARES = {"design points": 0.75, "around them": 0.13, "wide": 0.08, "plain": 0.04}
"""The plain standard normal bounds every weight by 1/0.04."""
WORST_VARIATION, HEAVIEST_DRAW, FEWEST_FAILURES = 0.1, 0.1, 30
"""Beyond these the estimate is too far from normal for its confidence bound to hold."""


@dataclass(frozen=True)
class Sample:
    points: Array
    failing: Mask
    """By draw and limit state."""
    weights: Array

    def estimate(self, states: Sequence[int] | slice = slice(None)) -> "Estimate":
        """Of the failure of any of these limit states."""
        terms = self.weights * self.failing[:, states].any(axis=1)
        if not (total := terms.sum()):
            return Estimate(0.0, 0.0, False)
        variation = float(terms.std() * np.sqrt(len(terms)) / total)
        settled = variation <= WORST_VARIATION and terms.max() <= HEAVIEST_DRAW * total
        # Where failure is likely, the draws that survive say more.
        probability = terms.mean() if terms.mean() < 0.5 else 1 - (self.weights - terms).mean()
        return Estimate(float(probability), variation, bool(settled and np.count_nonzero(terms) >= FEWEST_FAILURES))


@dataclass(frozen=True)
class Estimate:
    probability: float
    variation: float
    """The estimate's own coefficient of variation."""
    trusted: bool

    @property
    def bound(self) -> float:
        """The upper 95 % confidence bound."""
        return min(self.probability * (1 + ONE_SIDED_95 * self.variation), 1.0)


@dataclass(frozen=True)
class Mixture:
    centres: Array
    shares: Array

    def draw(self, g: LimitStates, count: int, rng: np.random.Generator) -> Sample:
        centres, spreads, shares = self._components()
        chosen = rng.choice(len(shares), count, p=shares)
        points = centres[chosen] + spreads[chosen, None] * rng.standard_normal((count, centres.shape[1]))
        return Sample(points, g(points) > 0, 1 / (_density_ratios(points, centres, spreads) @ shares))

    def fitted(self, sample: Sample) -> "Mixture":
        """A step of expectation–maximisation, damped where failures are few. A heavy draw becomes a new centre."""
        failed = sample.failing.any(axis=1)
        points, weights = sample.points[failed], sample.weights[failed] / sample.weights[failed].sum()
        heavy = np.argsort(-weights)[: min(3, MOST_CENTRES - len(self.centres))]
        heavy = heavy[weights[heavy] > max(0.03, 10 / len(weights))]
        centres, shares = np.vstack([self.centres, points[heavy]]), np.r_[self.shares, 0.3 * weights[heavy]]
        belonging = _density_ratios(points, centres, np.ones(len(centres))) * shares + 1e-300
        belonging *= (weights / belonging.sum(axis=1))[:, None]
        mass = belonging.sum(axis=0) + 1e-100
        effective = 1 / ((belonging / mass) ** 2 + 1e-100).sum(axis=0)
        trust = effective / (effective + 2 * points.shape[1] + 5) * (mass > 1e-3)
        centres += trust[:, None] * (belonging.T @ points / mass[:, None] - centres)
        return Mixture(centres, (shares := 0.7 * mass + 0.3 * shares / shares.sum()) / shares.sum())

    def _components(self) -> tuple[Array, Array, Array]:
        count, size = self.centres.shape
        wide = np.sqrt(1 + max(np.average((self.centres**2).sum(axis=1), weights=self.shares), 4) / size)
        spreads = np.r_[np.ones(count), np.full(count, 1 + 1 / np.sqrt(size)), wide, 1]
        near, around, *central = SHARES.values()
        shares = np.r_[near * self.shares, around * self.shares, central]
        return np.vstack([self.centres, self.centres, np.zeros((2, size))]), spreads, shares / shares.sum()


def _density_ratios(points: Array, centres: Array, spreads: Array) -> Array:
    """Each component's density over the standard normal one, by point and component."""
    squares = (points**2).sum(axis=1, keepdims=True)
    distances = squares - 2 * points @ centres.T + (centres**2).sum(axis=1)
    logarithms = (squares - distances / spreads**2) / 2 - points.shape[1] * np.log(spreads)
    return np.asarray(np.exp(np.minimum(logarithms, 600)))


def sample_failures(
    g: LimitStates, size: int, points: Sequence[DesignPoint], accuracy: float, most: int, rng: np.random.Generator
) -> tuple[Sample, Estimate]:
    """Draws until the estimate's coefficient of variation is `accuracy`, or `most` draws are spent."""
    mixture, batch = _around(points, size), min(TRIAL_DRAWS + 20 * size, most // 4)
    reached = any(point.index < REACH for point in points)
    for trials in range(1, MOST_TRIALS + 1):
        found = (sample := mixture.draw(g, batch, rng)).estimate()
        if not reached and found.bound <= LEAST_PROBABILITY:
            return sample, Estimate(LEAST_PROBABILITY, 0.0, True)
        mixture = mixture.fitted(sample) if found.probability else mixture
        # At a plane, a draw's coefficient of variation is 2 to 3. Fitting cannot do much better than that.
        if (found.trusted and found.variation * np.sqrt(batch) < 3.5) or (trials + 1) * batch > most / 2:
            break
    parts, wanted = [], 2 * batch
    while True:
        parts.append(mixture.draw(g, wanted, rng))
        sample = Sample(*(np.concatenate([vars(part)[name] for part in parts]) for name in vars(sample)))
        found, count = sample.estimate(), len(sample.weights)
        if (found.trusted and found.variation <= accuracy) or count >= most:
            return sample, found
        needed = 1.05 * count * (found.variation / accuracy) ** 2 if found.trusted else np.inf
        wanted = int(min(max(needed - count, batch / 2), 8 * count, most - count))


def _around(points: Sequence[DesignPoint], size: int) -> Mixture:
    from scipy.special import ndtr

    nearest = min((point.index for point in points), default=REACH)
    near = [point for point in points if point.index < min(max(nearest, 0) + 2.5, REACH)][: MOST_CENTRES // 2]
    if not near:
        return Mixture(np.zeros((1, size)), np.ones(1))
    shares = np.sqrt(ndtr([-point.index for point in near]))
    return Mixture(np.array([max(point.index, 0) * point.direction for point in near]), shares / shares.sum())


def index_of(probability: float) -> float:
    """β = −Φ⁻¹(Pf), within the reach."""
    from scipy.special import ndtri

    return float(np.clip(-ndtri(np.clip(probability, 0, 1)), -REACH, REACH))

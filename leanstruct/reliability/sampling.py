"""The probability of failure, by importance sampling from a mixture of normal distributions.

    Pf = E[ 1(g > 0) φ(u)/q(u) ],   u drawn from q

The mixture q has a unit normal at each design point, and is then fitted to the failures in some trial runs by
expectation–maximisation. Wide components stay in it, so that a failure region which the design points missed still gets
draws. The estimate takes only draws that were made after the mixture was fixed, so it is unbiased.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask
from leanstruct.reliability.design_points import GREATEST_INDEX, LEAST_PROBABILITY, DesignPoint, LimitStates
from leanstruct.reliability.survey import Survey

ONE_SIDED_95 = 1.645
TRIAL_DRAWS, MOST_TRIALS, MOST_CENTRES = 600, 5, 96
SHARES = {"design points": 0.75, "around them": 0.13, "wide": 0.08, "plain": 0.04}
"""The plain standard normal bounds every weight by 1/0.04."""
WORST_VARIATION, HEAVIEST_DRAW, FEWEST_FAILURES = 0.1, 0.1, 30
"""Beyond these the estimate is too far from normal for its confidence bound to hold."""
HEAVY_WEIGHT, MISSED_SHARE = 100.0, 0.03
"""The mixture misses a failure whose weight is so many times the probability, and may miss this share of it."""
NEW_CENTRES = 12
"""The most that one trial run adds for the failures that the mixture misses."""


@dataclass(frozen=True)
class Sample:
    points: Array
    failing: Mask
    """By draw and limit state."""
    weights: Array

    def estimate(self, states: Sequence[int] | slice = slice(None)) -> "Estimate":
        """Estimate the probability of failure in any of these limit states."""
        terms = self.weights * self.failing[:, states].any(axis=1)
        total = terms.sum()
        if not total:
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
        return Sample(points, g(points) > 0, self.weights(points))

    def weights(self, points: Array) -> Array:
        """The standard normal density over the mixture's, at each point."""
        centres, spreads, shares = self._components()
        blocks = np.array_split(points, 1 + len(points) // 5000)  # so that the table of ratios stays small
        return 1 / np.concatenate([_density_ratios(block, centres, spreads) @ shares for block in blocks])

    def missed(self, surveyed: Survey | None, probability: float, heaviest: float) -> Mask:
        """The surveyed failures whose weight is over `heaviest` times the probability, if together they matter."""
        if not surveyed:
            return np.zeros(0, dtype=bool)
        heavy = self.weights(surveyed.points) > heaviest * probability
        matter = float(surveyed.masses[heavy].sum()) > max(MISSED_SHARE * probability, LEAST_PROBABILITY)
        return heavy & matter

    def covering(self, points: Array, masses: Array) -> "Mixture":
        """With a centre amid each cluster of these failures, the most likely cluster first."""
        centres, left, size = list(self.centres), np.ones(len(points), dtype=bool), points.shape[1]
        while left.any() and len(centres) < min(len(self.centres) + NEW_CENTRES, MOST_CENTRES):
            # Two draws of one unit normal lie about √(2 size) apart.
            squares = ((points - points[np.argmax(masses * left)]) ** 2).sum(axis=1)
            cluster = left & (squares < 2 * size + 2 * np.sqrt(2 * size))
            centres.append(np.average(points[cluster], axis=0, weights=masses[cluster]))
            left &= ~cluster
        shares = np.r_[self.shares, np.full(len(centres) - len(self.centres), 1 / len(self.centres))]
        return Mixture(np.array(centres), shares / shares.sum())

    def fitted(self, points: Array, weights: Array) -> "Mixture":
        """A step of expectation–maximisation on weighted failures, damped where they are few.

        A heavy draw becomes a new centre.
        """
        weights = weights / weights.sum()
        heavy = np.argsort(-weights)[: min(3, MOST_CENTRES - len(self.centres))]
        heavy = heavy[weights[heavy] > max(0.03, 10 / len(weights))]
        centres, shares = np.vstack([self.centres, points[heavy]]), np.r_[self.shares, 0.3 * weights[heavy]]
        belonging = _density_ratios(points, centres, np.ones(len(centres))) * shares + 1e-300
        belonging *= (weights / belonging.sum(axis=1))[:, None]
        mass = belonging.sum(axis=0) + 1e-100
        effective = 1 / ((belonging / mass) ** 2 + 1e-100).sum(axis=0)
        trust = effective / (effective + 2 * points.shape[1] + 5) * (mass > 1e-3)
        centres += trust[:, None] * (belonging.T @ points / mass[:, None] - centres)
        shares = 0.7 * mass + 0.3 * shares / shares.sum()
        return Mixture(centres, shares / shares.sum())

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


def fit_mixture(
    g: LimitStates,
    size: int,
    points: Sequence[DesignPoint],
    surveyed: Survey | None,
    most: int,
    rng: np.random.Generator,
) -> tuple[Mixture, bool]:
    """The mixture after its trial runs, and whether it was extended to cover the failures that were `surveyed`."""
    mixture, batch, extended = _around(points, size), _batch(size, most), False
    for trials in range(1, MOST_TRIALS + 1):
        sample = mixture.draw(g, batch, rng)
        found = sample.estimate()
        failed = sample.failing.any(axis=1)
        failures, weights = sample.points[failed], sample.weights[failed] / batch
        missed = mixture.missed(surveyed, found.probability, HEAVY_WEIGHT)
        extended = extended or bool(missed.any())
        if surveyed and extended:
            mixture = mixture.covering(surveyed.points[missed], surveyed.masses[missed])
            failures, weights = np.vstack([failures, surveyed.points]), np.r_[weights, surveyed.masses]
        if weights.sum() <= LEAST_PROBABILITY and not any(point.index < GREATEST_INDEX for point in points):
            break
        mixture = mixture.fitted(failures, weights) if weights.sum() else mixture
        # At a plane, a draw's coefficient of variation is 2 to 3. Fitting cannot do much better than that.
        fits = found.trusted and found.variation * np.sqrt(batch) < 3.5 and not missed.any()
        if fits or (trials + 1) * batch > most / 2:
            break
    return mixture, extended


def sample_failures(
    g: LimitStates, mixture: Mixture, surveyed: Survey | None, accuracy: float, most: int, rng: np.random.Generator
) -> tuple[Sample, Estimate]:
    """Draws until the estimate's coefficient of variation is `accuracy`, or `most` draws are spent.

    The estimate is not trusted while the draws would miss failures that were `surveyed`. Those must not be the ones
    that the mixture was fitted to.
    """
    batch = _batch(mixture.centres.shape[1], most)
    parts, wanted = list[Sample](), 2 * batch
    while True:
        parts.append(mixture.draw(g, wanted, rng))
        sample = Sample(*(np.concatenate([vars(part)[name] for part in parts]) for name in vars(parts[0])))
        found, count = sample.estimate(), len(sample.weights)
        if mixture.missed(surveyed, found.probability, HEAVIEST_DRAW * count).any():
            found = replace(found, trusted=False)
        elif found.bound <= LEAST_PROBABILITY and (found.trusted or not mixture.centres.any()):
            return sample, found
        if (found.trusted and found.variation <= accuracy) or count >= most:
            return sample, found
        needed = 1.05 * count * (found.variation / accuracy) ** 2 if found.trusted else np.inf
        wanted = int(min(max(needed - count, batch / 2), 8 * count, most - count))


def _batch(size: int, most: int) -> int:
    """The draws of one trial run."""
    return min(TRIAL_DRAWS + 20 * size, most // 4)


def _around(points: Sequence[DesignPoint], size: int) -> Mixture:
    from scipy.special import ndtr

    nearest = min((point.index for point in points), default=GREATEST_INDEX)
    near = [point for point in points if point.index < min(max(nearest, 0) + 2.5, GREATEST_INDEX + 1)][
        : MOST_CENTRES // 2
    ]
    if not near:
        return Mixture(np.zeros((1, size)), np.ones(1))
    shares = np.sqrt(ndtr([-point.index for point in near]))
    return Mixture(np.array([max(point.index, 0) * point.direction for point in near]), shares / shares.sum())


def index_of(probability: float) -> float:
    """Return β = −Φ⁻¹(Pf), clipped to ±`GREATEST_INDEX`."""
    from scipy.special import ndtri

    return float(np.clip(-ndtri(np.clip(probability, 0, 1)), -GREATEST_INDEX, GREATEST_INDEX))

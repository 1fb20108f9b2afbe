"""Subset simulation (Au and Beck): a population of draws that climbs towards failure, a tenth of it at a time.

It needs no design point and no gradient, so it finds narrow and curved failure regions that a search along lines steps
over. Its estimate is rough. It serves to show where failure lies, and how rare it must be if it is not found.
"""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask
from leanstruct.reliability.design_points import LEAST_PROBABILITY, LimitStates

KEPT = 0.1
"""The share of each level from which the next one grows."""
CHAIN_LENGTH = 5
ACCEPTANCE = 0.4
"""The share of moves that the chains' step is tuned to accept."""
MOST_LEVELS = 40


@dataclass(frozen=True)
class Level:
    """The last level: draws of the standard normal distribution, given that they lie in a region around failure."""

    points: Array
    failing: Mask
    """By draw and limit state."""
    probability: float
    """The probability of that region."""
    stalled: bool
    """Whether g became flat before any draw failed, so that nothing showed the way on."""


def climb(g: LimitStates, points: Array, at_points: Array, rng: np.random.Generator) -> Level:
    """From plain draws and their g, until a tenth of a level fails, g is flat, or the level is too rare."""
    # Each limit state is measured by its own scatter, so that one which is near its limit but steady does not lead.
    scales = np.maximum(np.ptp(np.quantile(at_points, [0.9, 0.99], axis=0), axis=0), 1e-9)
    probability, step, chains = 1.0, 0.6, len(points) // CHAIN_LENGTH
    for _ in range(MOST_LEVELS):
        scores = (at_points / scales).max(axis=1)
        if (scores > 0).mean() >= KEPT or probability < LEAST_PROBABILITY:
            return Level(points, at_points > 0, probability, False)
        threshold = _threshold(scores)
        seeds = np.flatnonzero(scores > threshold)
        if not seeds.size:
            break
        probability *= len(seeds) / len(scores)
        starts = np.resize(rng.permutation(seeds), chains)
        states = [(points[starts], at_points[starts])]
        for _ in range(CHAIN_LENGTH):
            here, at_here = states[-1]
            # This move leaves the standard normal distribution as it is, in any number of variables.
            there = np.sqrt(1 - step**2) * here + step * rng.standard_normal(here.shape)
            at_there = g(there)
            moves = ((at_there / scales).max(axis=1) > threshold)[:, None]
            states.append((np.where(moves, there, here), np.where(moves, at_there, at_here)))
            step = min(step * np.exp(moves.mean() - ACCEPTANCE), 1.0)
        points, at_points = (np.concatenate(parts) for parts in zip(*states[1:], strict=True))
    return Level(points, at_points > 0, probability, not (at_points > 0).any())


def _threshold(scores: Array) -> float:
    """The score that a tenth of the draws exceed. If more than that share the highest, it is the next one down."""
    threshold, lower = float(np.quantile(scores, 1 - KEPT, method="lower")), scores[scores < scores.max()]
    return min(threshold, float(lower.max())) if len(lower) else threshold

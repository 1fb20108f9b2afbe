"""What may be stated about a probability of failure, given all the draws that were made."""

from dataclasses import dataclass

from leanstruct.reliability.design_points import LEAST_PROBABILITY
from leanstruct.reliability.sampling import Estimate
from leanstruct.reliability.survey import Survey, binomial_bound

SUBSET_FLOOR = 0.01
"""A bound that rests on subset simulation alone is stated no lower than this share of the probability allowed."""


@dataclass(frozen=True)
class Conclusion:
    probability: float
    bound: float
    basis: str
    """The draws that give the bound: "importance", "plain" or "subset"."""
    trusted: bool
    """Whether the bound may pass a design."""
    confirmed: bool
    """Whether a second kind of draws bears it out, or it comes from plain draws, which need none."""
    reached: bool
    """Whether any failure was found at an index below `GREATEST_INDEX`."""


def conclude(found: Estimate, surveyed: Survey, allowed: float) -> Conclusion:
    """`found` is from importance sampling, and `allowed` is the target's probability of failure."""
    level, plain = surveyed.level, surveyed.plain_bound
    if found.trusted and not surveyed.contradicts(found.bound):
        unseen = binomial_bound(0, surveyed.plain_draws)
        confirmed = not level.stalled or unseen <= max(allowed, found.probability)
        probability, bound = (max(figure, LEAST_PROBABILITY) for figure in (found.probability, found.bound))
        return Conclusion(probability, bound, "importance", True, confirmed, True)
    probability = max(found.probability, surveyed.plain_failures / surveyed.plain_draws)
    if probability <= LEAST_PROBABILITY and surveyed.masses.sum() <= 100 * LEAST_PROBABILITY:
        probability = max(min(plain, level.probability), LEAST_PROBABILITY)
        if plain <= allowed or level.probability > allowed:
            return Conclusion(probability, plain, "plain", True, plain <= allowed, False)
        return Conclusion(probability, max(probability, SUBSET_FLOOR * allowed), "subset", True, False, False)
    # The estimate is only a guess now, and the plain draws' bound is the one that still holds.
    probability = min(probability or float(surveyed.masses.sum()), plain)
    decides = plain <= allowed or surveyed.contradicts(allowed)
    return Conclusion(probability, plain, "plain", decides, decides, True)

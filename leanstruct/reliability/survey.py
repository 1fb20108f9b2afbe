"""Looking for failure without the design points, as a check on them.

Plain draws find any region that is likely enough, whatever its shape. Wide draws find small ones that lie far out, and
subset simulation finds those towards which g rises.
"""

from dataclasses import dataclass, replace

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask
from leanstruct.reliability.design_points import LEAST_PROBABILITY, LimitStates
from leanstruct.reliability.subset import Level, climb

WIDE_SPREADS = np.array([1.5, 2.0, 3.0])
"""The standard deviations of the wide draws."""
SPARE = 1.5
"""Plain draws that must confirm a target are this many times the least number that could."""


@dataclass(frozen=True)
class Effort:
    """The draws that a survey makes."""

    plain: int
    wide: int
    level: int
    """In each level of subset simulation."""
    most: int
    """The most plain draws, where nothing else can confirm the target."""


@dataclass(frozen=True)
class Survey:
    points: Array
    failing: Mask
    """The draws that failed, and their limit states."""
    masses: Array
    """The probability for which each of those stands."""
    plain_draws: int
    plain_failures: int
    level: Level

    @property
    def plain_bound(self) -> float:
        """The upper 95 % bound that the plain draws alone give. It holds for a failure region of any shape."""
        return binomial_bound(self.plain_failures, self.plain_draws)

    def with_fresh(self, fresh: "Survey") -> "Survey":
        """The failures of a second survey, which nothing was fitted to, and the plain draws of both."""
        draws, failures = self.plain_draws + fresh.plain_draws, self.plain_failures + fresh.plain_failures
        return replace(fresh, plain_draws=draws, plain_failures=failures)

    def contradicts(self, probability: float) -> bool:
        """Whether so many plain draws would fail less than once in 100,000 surveys, were this the probability."""
        from scipy.special import bdtrc

        return bool(self.plain_failures and bdtrc(self.plain_failures - 1, self.plain_draws, probability) < 1e-5)


def binomial_bound(failures: int, draws: int) -> float:
    """Clopper and Pearson's upper 95 % bound of a probability. With no failure it is about 3/draws."""
    from scipy.special import betaincinv

    return float(betaincinv(failures + 1, draws - failures, 0.95)) if failures < draws else 1.0


def draws_to_confirm(probability: float) -> int:
    """The least number of plain draws whose bound is this probability, if none of them fails."""
    return int(np.ceil(np.log(0.05) / np.log1p(-probability)))


def survey(
    g: LimitStates, size: int, effort: Effort, allowed: float, located: bool, rng: np.random.Generator
) -> Survey:
    """`allowed` is the target's probability of failure, and `located` says whether a design point was found."""
    plain = rng.standard_normal((max(effort.plain, effort.level), size))
    at_plain = g(plain)
    level = climb(g, plain[: effort.level], at_plain[: effort.level], rng)
    needed = draws_to_confirm(allowed)
    if level.stalled or (not located and needed <= effort.most):
        more = rng.standard_normal((max(min(int(SPARE * needed), effort.most) - len(plain), 0), size))
        if len(more):
            plain, at_plain = np.vstack([plain, more]), np.vstack([at_plain, g(more)])
    wide = np.resize(WIDE_SPREADS, effort.wide)[:, None] * rng.standard_normal((effort.wide, size))
    failing = np.vstack([at_plain, g(wide)] if effort.wide else [at_plain]) > 0
    failed, in_level = np.asarray(failing.any(axis=1)), np.asarray(level.failing.any(axis=1))
    points = np.vstack([plain, wide])[failed]
    # Plain and wide draws together are one sample of a mixture, whose density over the standard normal one is this.
    exponents = (points**2).sum(axis=1, keepdims=True) * (1 - WIDE_SPREADS**-2) / 2 - size * np.log(WIDE_SPREADS)
    densities = len(plain) + effort.wide * np.exp(np.minimum(exponents, 600)).mean(axis=1)
    in_level &= level.probability >= LEAST_PROBABILITY
    return Survey(
        np.vstack([points, level.points[in_level]]),
        np.vstack([failing[failed], level.failing[in_level]]),
        np.r_[1 / densities, np.full(in_level.sum(), level.probability / len(in_level))],
        len(plain),
        int(failed[: len(plain)].sum()),
        level,
    )

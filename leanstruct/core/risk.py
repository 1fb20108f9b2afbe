"""What sampling found about one design, in SI units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class InputRisk:
    """One random variable, by the first input that it drives."""

    name: str
    distribution: str
    mean: float
    std: float
    at_failure: float | None
    """At the most likely point of failure; None if no such point was found."""
    share: float
    """The input's share of the risk: α², averaged over the design points by their probabilities."""
    clipped: float
    """The chance that a draw lies outside the input's valid range."""


@dataclass(frozen=True)
class Risk:
    """The risk of one series system: the probability that any of its checks fails."""

    system: str
    """Either "strength" or "service"."""
    target: float
    index: float
    assured_index: float
    """The reliability index of the upper bound on the probability."""
    probability: float
    bound: float
    """The upper 95 % confidence bound of the probability."""
    variation: float
    """The coefficient of variation of the estimate by importance sampling."""
    draws: int
    """The number of draws in importance sampling."""
    trusted: bool
    unevaluated: float
    """The share of the probability that comes from draws which could not be evaluated."""
    indices: Mapping[str, float]
    """β of each check alone."""
    inputs: Sequence[InputRisk]
    """The greatest share first."""
    basis: str = "importance"
    """The draws that give the bound: "importance", "plain" or "subset"."""
    confirmed: bool | None = None
    """Whether draws that do not rely on the design points bear the bound out. None in a result that made none."""
    reached: bool = True
    """Whether any failure was found within β = 8. If not, the probability is an upper estimate."""
    plain_draws: int = 0
    plain_failures: int = 0

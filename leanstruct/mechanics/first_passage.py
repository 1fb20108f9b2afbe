"""The chance that a stationary normal load never exceeds a capacity.

    H = Φ(m) exp(−n exp(−max(m, 0)²/2))

m is the capacity's margin over the mean in standard deviations, and n the expected number of upward crossings of the
mean. Without Φ and max the formula is even in m, and calls a hopelessly weak member reliable.
"""

import functools

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.roots import bracketed_root


def crossing_rate(alpha: Array, beta: Array) -> Array:
    """Rice's rate for the correlation σ² exp(−α|τ|) (cos βτ + (α/β) sin β|τ|)."""
    return np.hypot(alpha, beta) / (2 * np.pi)


def log_reliability(margin: Array, crossings: Array) -> Array:
    from scipy.special import log_ndtr

    return np.asarray(log_ndtr(margin) - crossings * np.exp(-(np.maximum(margin, 0) ** 2) / 2))


def reliability_index(margin: Array, crossings: Array) -> Array:
    """Φ⁻¹(H), finite and accurate even where H or 1 − H underflows."""
    from scipy.special import log_ndtr, ndtri_exp

    log_h = log_reliability(margin, crossings)
    # When failure is this rare, its two ways simply add.
    log_failure = np.logaddexp(log_ndtr(-margin), np.log(crossings) - margin**2 / 2)
    return np.where(log_h > -1e-15, -ndtri_exp(np.minimum(log_failure, -1)), ndtri_exp(log_h))


def required_margin(norm: Array, crossings: Array) -> Array:
    """The margin at which H equals the norm."""
    if norm.size == crossings.size == 1:
        return np.array([_one_margin(norm.item(), crossings.item())])
    return _margins(norm, crossings)


@functools.lru_cache(maxsize=16)
def _one_margin(norm: float, crossings: float) -> float:
    """A search asks for the same one with every population."""
    return _margins(np.array([norm]), np.array([crossings])).item()


def _margins(norm: Array, crossings: Array) -> Array:
    target = np.log(-np.log(norm))
    return bracketed_root(lambda margin: np.log(-log_reliability(margin, crossings)) - target, -20.0, 20.0, 1e-16)

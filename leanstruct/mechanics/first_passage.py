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
    """Return Rice's rate of upward crossings of the mean, in 1/s, from α and β in 1/s.

    The load has the correlation function σ² exp(−α|τ|) (cos βτ + (α/β) sin β|τ|).
    """
    return np.hypot(alpha, beta) / (2 * np.pi)


def log_reliability(margin: Array, crossings: Array) -> Array:
    """Return ln H, from the margin m and the expected number of crossings n. All three are pure numbers."""
    from scipy.special import log_ndtr

    return np.asarray(log_ndtr(margin) - crossings * np.exp(-(np.maximum(margin, 0) ** 2) / 2))


def reliability_index(margin: Array, crossings: Array) -> Array:
    """Return the reliability index Φ⁻¹(H), from m and n. It stays accurate even where H or 1 − H underflows."""
    from scipy.special import log_ndtr, ndtri_exp

    log_h = log_reliability(margin, crossings)
    # When failure is this rare, its two ways simply add.
    log_failure = np.logaddexp(log_ndtr(-margin), np.log(crossings) - margin**2 / 2)
    return np.where(log_h > -1e-15, -ndtri_exp(np.minimum(log_failure, -1)), ndtri_exp(log_h))


def required_margin(norm: Array, crossings: Array) -> Array:
    """Return the margin m, in standard deviations of the load, at which the reliability H equals `norm`."""
    if norm.size == crossings.size == 1:
        return np.array([_one_margin(norm.item(), crossings.item())])
    return _margins(np.log(-np.log(norm)), crossings)


@functools.lru_cache(maxsize=16)
def _one_margin(norm: float, crossings: float) -> float:
    """Return `required_margin` for single numbers, which a search asks for again with every population."""
    return _margins(np.log(-np.log([norm])), np.array([crossings])).item()


def _margins(target: Array, crossings: Array) -> Array:
    """Return the margins at which ln(−ln H) equals `target`."""
    return bracketed_root(lambda margin: np.log(-log_reliability(margin, crossings)) - target, -20.0, 20.0, 1e-16)


def greatest_margin(z: Array, crossings: Array) -> Array:
    """Return the greatest load of the service life at the fractile Φ(z) of its distribution H.

    The load is given as a margin: in standard deviations above the mean.
    """
    from scipy.special import log_ndtr

    target = np.log(-log_ndtr(z))
    # Many crossings make Φ(m) equal to 1, and then H can be inverted in closed form.
    margin = np.sqrt(2 * np.maximum(np.log(crossings) - target, 0))
    few = np.broadcast_to(crossings < 1e5, margin.shape)
    if few.any():
        margin[few] = _margins(target[few], np.broadcast_to(crossings, margin.shape)[few])
    return np.asarray(margin)

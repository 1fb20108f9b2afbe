"""From standard normal variables to random inputs, each given by its mean and its standard deviation."""

from collections.abc import Callable
from functools import cache

import numpy as np

from leanstruct.mechanics.arrays import Array

Quantile = Callable[[Array], Array]
"""The value of an input whose chance of not being exceeded is Φ(z)."""


def _normal(z: Array, mean: Array, std: Array) -> Array:
    return mean + std * z


def _lognormal(z: Array, mean: Array, std: Array) -> Array:
    spread = np.sqrt(np.log1p(_variation(mean, std) ** 2))
    return np.asarray(mean * np.exp(spread * z - spread**2 / 2))


def _gumbel(z: Array, mean: Array, std: Array) -> Array:
    """Map standard normal values to Gumbel's distribution of greatest values."""
    from scipy.special import log_ndtr

    return np.asarray(mean - std * np.sqrt(6) / np.pi * (np.euler_gamma + np.log(-log_ndtr(z))))


def _weibull(z: Array, mean: Array, std: Array) -> Array:
    """Map standard normal values to the two-parameter Weibull distribution of least values."""
    from scipy.special import gamma, log_ndtr

    power = np.exp(np.interp(np.log(np.maximum(_variation(mean, std), 1e-9)), *_weibull_table()))
    return np.asarray(mean / gamma(1 + power) * (-log_ndtr(-z)) ** power)


def _uniform(z: Array, mean: Array, std: Array) -> Array:
    from scipy.special import erf

    return np.asarray(mean + std * np.sqrt(3) * erf(z / np.sqrt(2)))


DISTRIBUTIONS = {
    "normal": _normal,
    "lognormal": _lognormal,
    "gumbel": _gumbel,
    "weibull": _weibull,
    "uniform": _uniform,
}
ONE_SIDED = ("lognormal", "weibull")
"""These keep the sign of their mean, which therefore cannot be zero."""


def quantile(distribution: str, z: Array, mean: Array, std: Array) -> Array:
    """A negative mean mirrors the distribution, so that a hogging moment grows as a sagging one does."""
    return np.asarray(np.where(mean < 0, -1, 1) * DISTRIBUTIONS[distribution](z, np.abs(mean), std))


def _variation(mean: Array, std: Array) -> Array:
    return std / np.where(mean == 0, np.inf, mean)


@cache
def _weibull_table() -> tuple[Array, Array]:
    """The logarithms of the coefficient of variation and of 1/k, from CoV² = Γ(1 + 2/k)/Γ(1 + 1/k)² − 1."""
    from scipy.special import gammaln

    power = np.geomspace(1e-5, 20, 4000)
    return np.log(np.expm1(gammaln(1 + 2 * power) - 2 * gammaln(1 + power))) / 2, np.log(power)


def normal_correlation(first: Quantile, second: Quantile, wanted: float) -> float | None:
    """Nataf's model: the correlation of two normal variables that gives these inputs the one wanted, if any does."""
    from scipy.optimize import brentq

    nodes, weights = np.polynomial.hermite_e.hermegauss(32)
    weights = weights / weights.sum()

    def standardised(of: Quantile, z: Array) -> Array:
        mean = weights @ of(nodes)
        return np.asarray((of(z) - mean) / np.sqrt(weights @ (of(nodes) - mean) ** 2))

    def excess(rho: float) -> float:
        mixed = (rho * nodes[:, None] + np.sqrt(1 - rho**2) * nodes).ravel()
        others = standardised(second, mixed).reshape(len(nodes), -1) @ weights
        return float(weights @ (standardised(first, nodes) * others)) - wanted

    return float(brentq(excess, -1, 1)) if excess(-1) * excess(1) < 0 else None

"""The index of a series system, to first order."""

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.reliability.design_points import GREATEST_INDEX

GREATEST_CORRELATION = 0.995
"""Below 1, so that the index has no kink where two like modes change places."""


def series_index(indices: Array, correlations: Array) -> Array:
    """By Ditlevsen's upper bound, Pf ≤ Σ (P_k − max P_jk over j < k). `indices` are by design and mode.

    Where failure is likely or very rare, the modes are moved together to an index at which the bound is accurate. The
    result then keeps its slope, which a search needs.
    """
    from scipy.special import ndtr, ndtri

    least = indices.min(axis=1)
    if indices.shape[1] == 1:
        return np.asarray(least)
    anchor = np.clip(least, 1.5, GREATEST_INDEX - 1)
    moved = np.minimum(indices + (anchor - least)[:, None], 2 * GREATEST_INDEX)
    probability = ndtr(-moved).sum(axis=1)
    for k in range(1, indices.shape[1]):
        rho = np.clip(correlations[k, :k], -GREATEST_CORRELATION, GREATEST_CORRELATION)
        probability -= _both_fail(moved[:, :k], moved[:, k : k + 1], rho).max(axis=1)
    return np.asarray(least - anchor - ndtri(np.minimum(probability, 0.9)))


def _both_fail(a: Array, b: Array, rho: Array) -> Array:
    """Φ₂(−a, −b; ρ) for positive a and b, by Owen's T function."""
    from scipy.special import ndtr, owens_t

    root = np.sqrt(1 - rho**2)
    return np.asarray((ndtr(-a) + ndtr(-b)) / 2 - owens_t(a, (b / a - rho) / root) - owens_t(b, (a / b - rho) / root))

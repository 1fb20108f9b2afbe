"""Roots of a whole population of equations at once."""

from collections.abc import Callable

import numpy as np

from leanstruct.mechanics.arrays import Array


def bracketed_root(
    function: Callable[[Array], Array], low: Array | float, high: Array | float, tolerance: float = 1e-14
) -> Array:
    """Return a root of `function` between `low` and `high` for each design, or NaN if it has one sign at both.

    It is Chandrupatla's method: inverse quadratic steps where they are safe, else bisection, so it cannot diverge. A
    design stops when its own bracket is narrower than `tolerance` times the first, so its neighbours do not change its
    root. It stands in for scipy's `elementwise.find_root`, whose import takes longer than a whole check.
    """
    a, b = np.atleast_1d(np.asarray(low, dtype=float)), np.atleast_1d(np.asarray(high, dtype=float))
    a, b, fa, fb = np.broadcast_arrays(a, b, function(a), function(b))
    bracketed = np.sign(fa) * np.sign(fb) <= 0
    enough = tolerance * np.abs(b - a) + 4 * np.finfo(float).eps * np.maximum(np.abs(a), np.abs(b))
    root = np.where(np.abs(fa) < np.abs(fb), a, b)
    busy = bracketed & (fa != 0) & (fb != 0)
    share = np.full(a.shape, 0.5)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        for _ in range(200):
            if not np.count_nonzero(busy):
                break
            x = a + share * (b - a)
            fx = function(x)
            same = np.sign(fx) == np.sign(fa)
            c, fc = np.where(same, a, b), np.where(same, fa, fb)
            a, fa, b, fb = x, fx, np.where(same, b, a), np.where(same, fb, fa)
            root = np.where(busy, np.where(np.abs(fa) < np.abs(fb), a, b), root)
            bracketed = bracketed & ~(busy & np.isnan(fa))
            margin = enough / np.abs(b - a) / 2
            busy = busy & bracketed & (margin < 0.5) & (fa != 0)
            share = np.where(busy, np.minimum(np.maximum(_next_share(a, b, c, fa, fb, fc), margin), 1 - margin), 0.0)
    return np.where(bracketed & ~busy, root, np.nan)


def _next_share(a: Array, b: Array, c: Array, fa: Array, fb: Array, fc: Array) -> Array:
    xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
    quadratic = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
    return np.where((phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi), quadratic, 0.5)

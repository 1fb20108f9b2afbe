"""A safeguarded secant method for whole populations, where the capacity spends most of its time."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.population import take, unfinished

T = TypeVar("T")

TOLERANCE = 1e-12
MOST_STEPS = 200


def rising_root(function: Callable[[T, Array], Array], model: T, first: Array, stride: float) -> Array:
    """Return a root of `function(model, x)` for each design, which must be negative at x = -1 and positive at x = 1.

    Secant steps start from the guess `first` and a point one `stride` nearer the root. As in Brent's method, a step
    that leaves the bracket, or is not half the step before last, gives way to bisection, so it cannot diverge. Unlike
    `roots.bracketed_root` it spends nothing on the ends, and drops the designs that are done.
    """
    previous, before = first, function(model, first)
    low, high = np.maximum(-1, first - 2.0 * (before > 0)), np.minimum(1, first + 2.0 * (before < 0))
    x, root = np.clip(first - stride * np.sign(before), low, high), np.empty(before.shape)
    last = older = np.full(1, 4.0)
    busy, designs = np.ones(x.shape, dtype=bool), np.arange(x.shape[-1])
    with np.errstate(divide="ignore", invalid="ignore"):
        for _ in range(MOST_STEPS):
            value = function(model, x)
            # Arithmetic in place of `where`, which is slow on masks that have no pattern.
            low, high = np.maximum(low, x - 2.0 * (value > 0)), np.minimum(high, x + 2.0 * (value < 0))
            step = value * (previous - x) / (value - before)
            trusted = (x + step >= low) & (x + step <= high) & (np.abs(step) < 0.5 * older)
            step = np.where(trusted, step, (0.5 * (low + high) - x) * (value != 0)) * busy
            previous, before, x, older, last = x, value, x + step, last, np.abs(step)
            busy = last > TOLERANCE
            kept = unfinished(busy)
            if kept is not None:
                root[..., designs] = x
                if not kept.size:
                    return root
                state = take((model, previous, before, x, low, high, last, older, busy), kept)
                (model, previous, before, x, low, high, last, older, busy), designs = state, designs[kept]
    root[..., designs] = np.where(busy, np.nan, x)
    return root

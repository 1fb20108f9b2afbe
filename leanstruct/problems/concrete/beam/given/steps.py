"""The steps in which lengths and places are given to the builder, and the least sizes. All are in m."""

import numpy as np

from leanstruct.core import Array, Values
from leanstruct.core.dimensions import INCH


def _setting(values: Values, key: str, metric: float, inches: float) -> Array:
    return values.get_or(f"layout.{key}", inches * INCH if values.system == "us" else metric)


def layout_step(values: Values) -> Array:
    """A study that asks for no rounding gets a step that is too small to see."""
    return np.maximum(_setting(values, "step", 0.05, 2), 1e-7)


def least_length(values: Values) -> Array:
    return _setting(values, "least_length", 1.0, 40)


def least_lap(values: Values) -> Array:
    return _setting(values, "lap", 0.2, 8)


def round_up(length: Array, step: Array, origin: Array | float = 0.0) -> Array:
    """Return the least value not below `length` that lies a whole number of steps from the origin."""
    return np.asarray(np.round(origin + np.ceil((length - origin - 1e-11) / step) * step, 11))


def round_down(length: Array, step: Array, origin: Array | float = 0.0) -> Array:
    return -round_up(-length, step, -origin)

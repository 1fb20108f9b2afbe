"""The range and the ticks of an axis."""

import math
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array
from leanstruct.core.dimensions import NUMBER
from leanstruct.core.figures import Axis
from leanstruct.reports.pages.formatter import Formatter

MOST_DECADES = 16
"""A probability may fall to 1e-300; what lies so far below the top is cut off."""


@dataclass(frozen=True)
class Scale:
    """`low`, `high` and the ticks are in the unit of display, or are its decimal logarithms."""

    axis: Axis
    unit: float
    low: float
    high: float
    ticks: dict[float, str]

    @classmethod
    def fitting(cls, axis: Axis, values: Array, formatter: Formatter, count: int, tight: bool = False) -> "Scale":
        """With about `count` ticks. A tight scale ends exactly where the values do."""
        unit = axis.dimension.unit(formatter.system).size
        places = _places(values / unit, axis.logarithmic)
        places = places[np.isfinite(places)]
        low, high = (float(places.min()), float(places.max())) if len(places) else (0.0, 1.0)
        if axis.logarithmic:
            low = max(low, high - MOST_DECADES)
        if high - low <= 1e-12 * abs(high):
            low, high = low - (abs(low) / 10 or 1), high + (abs(high) / 10 or 1)
        elif not tight:
            low, high = low - (high - low) / 25, high + (high - low) / 25
        if not axis.logarithmic:
            return cls(
                axis, unit, low, high, {tick: _figure(tick, formatter) for tick in round_values(low, high, count)}
            )
        return cls(axis, unit, low, high, {math.log10(v): _figure(v, formatter) for v in _decades(low, high, count)})

    def share(self, place: float) -> float:
        """How far along the axis a tick lies, from 0 to 1."""
        share = (place - self.low) / (self.high - self.low)
        return 1 - share if self.axis.reversed else share

    def shares(self, values: Array) -> Array:
        """The same for SI values. NaN for one that the axis cannot show."""
        shares = (_places(values / self.unit, self.axis.logarithmic) - self.low) / (self.high - self.low)
        shares = np.where((shares > -1e-9) & (shares < 1 + 1e-9), shares, np.nan)
        return 1 - shares if self.axis.reversed else shares


def round_values(low: float, high: float, count: int) -> list[float]:
    """The multiples of 1, 2 or 5 times a power of ten that lie in the range: at most `count` + 1 of them."""
    rough = (high - low) / count
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough * (1 - 1e-9))
    return [index * step for index in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _decades(low: float, high: float, count: int) -> list[float]:
    if high - low < 1:
        return round_values(10**low, 10**high, count)
    stride, factors = math.ceil((high - low) / count), (1, 2, 5) if high - low < count / 3 else (1,)
    powers = [
        power for power in range(math.floor(low), math.ceil(high) + 1) if power % stride == 0 and abs(power) < 308
    ]
    return [f * 10.0**power for power in powers for f in factors if low <= power + math.log10(f) <= high]


def _places(values: Array, logarithmic: bool) -> Array:
    return np.log10(np.where(values > 0, values, np.nan)) if logarithmic else values


def _figure(value: float, formatter: Formatter) -> str:
    return formatter.figure(float(f"{value:.13g}"), NUMBER, digits=12).removeprefix("1·")

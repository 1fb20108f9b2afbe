"""The coordinates in which a local search sees variables and checks, chosen to make a sizing problem nearly linear.

Stresses and deflections are close to products of powers of the sizes, so logarithms straighten them.
"""

from functools import lru_cache

import numpy as np

from leanstruct.core import Array, Indices, Mask
from leanstruct.optimizer.archive import Archive

MARGIN = 2e-9
"""How far below 1 a refined utilisation is aimed, so that rounding in another population cannot fail it."""
SHIFT = 0.03
"""The share of its range that is added to a size before the logarithm, so that a small size can still move."""
LOGARITHM_FROM = 0.3
"""Below this utilisation its logarithm is continued as a straight line."""
AT_BOUND = 1e-7


class Axes:
    """Maps values to the unit cube: logarithmically for a positive size, else linearly."""

    def __init__(self, low: Array, high: Array) -> None:
        self.low, self.high = low, high
        self.growth = np.where(low > 0, np.log1p((high - low) / (np.abs(low) + SHIFT * (high - low))), 1e-30)

    def to_unit(self, values: Array) -> Array:
        return np.asarray(np.log1p((values - self.low) / (self.high - self.low) * np.expm1(self.growth)) / self.growth)

    def from_unit(self, points: Array) -> Array:
        """A point next to a bound gives exactly that bound."""
        values = self.low + (self.high - self.low) * np.expm1(points * self.growth) / np.expm1(self.growth)
        return np.where(points < AT_BOUND, self.low, np.where(points > 1 - AT_BOUND, self.high, values))


class Excess:
    """The excess of each check over its aim, for the checks that the archive knows now.

    It is the logarithm of a ratio of demand to capacity. A check that has been seen negative is no such ratio, and the
    two sides of a band must stay parallel, so those are left linear.
    """

    def __init__(self, archive: Archive) -> None:
        self.archive, names = archive, archive.check_names
        self.count = len(names)
        self.banded = banded(tuple(names))
        self.ratio: Mask = (archive.least_utilizations >= 0) & ~self.banded

    def __call__(self, numbers: Indices) -> Array:
        utilizations = self.archive.utilizations[numbers, : self.count] + MARGIN
        logarithm = np.log(np.maximum(utilizations, LOGARITHM_FROM)) + np.minimum(utilizations / LOGARITHM_FROM - 1, 0)
        return np.where(self.ratio, logarithm, utilizations - 1)


@lru_cache(maxsize=16)
def banded(names: tuple[str, ...]) -> Mask:
    """Which checks are one of a lower and an upper limit on the same quantity."""
    stems = [name.removesuffix("_min").removesuffix("_max") for name in names]
    return np.array([f"{stem}_min" in names and f"{stem}_max" in names for stem in stems], dtype=bool)

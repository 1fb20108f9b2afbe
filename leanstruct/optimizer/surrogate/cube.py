"""Designs as the points that the surrogate search moves, and as the features that its models see."""

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.local.scaling import Axes
from leanstruct.optimizer.space import Space

CATEGORY_DISTANCE = 0.5
"""Two designs that differ in one categorical variable are as far apart as by this share of a range."""
ZERO_SHIFT = 0.02
"""The share of its range that is added to a size that starts at zero, so that it has a logarithm."""


class Cube:
    """A point holds a place from 0 to 1 for each number, and the index of the option for each categorical variable.

    A point may lie between the levels of a stepped or listed variable. Only `snapped` points are designs.
    """

    def __init__(self, space: Space) -> None:
        self.space = space
        self.numeric = np.flatnonzero(space.continuous | space.ordered)
        self.categorical = np.flatnonzero(space.categorical)
        low, high = space.numbers(np.array([space.low, space.high]), self.numeric)
        self.axes = Axes(low, high)
        self._growth = np.log1p((high - low) / np.where(low > 0, low, ZERO_SHIFT * (high - low)))
        self._growth[low < 0] = 1e-30

    def points(self, designs: Array) -> Array:
        points = designs.copy()
        points[:, self.numeric] = self.axes.to_unit(self.space.numbers(designs, self.numeric))
        return points

    def designs(self, points: Array) -> Array:
        """Return the nearest design to each point."""
        designs = points.copy()
        designs[:, self.numeric] = self.axes.from_unit(np.clip(points[:, self.numeric], 0, 1))
        for column in np.flatnonzero(self.space.ordered).tolist():
            designs[:, column] = self.space.variables[column].codes(designs[:, column].tolist())
        return self.space.repair(designs)

    def snapped(self, points: Array) -> Array:
        return self.points(self.designs(points))

    def movable(self, point: Array, relaxed: bool) -> Indices:
        """Return the active continuous columns of a point, and if `relaxed` the stepped and listed ones too."""
        space = self.space
        return np.flatnonzero((space.continuous | (space.ordered & relaxed)) & space.active(point[None])[0])

    def sample(self, count: int, random: np.random.Generator) -> Array:
        """Return a Latin hypercube."""
        shape = count, len(self.space)
        points = (random.random(shape).argsort(axis=0) + random.random(shape)) / count
        return self.snapped(np.where(self.space.categorical, np.floor(points * self.space.levels), points))

    def mutated(self, parents: Array, radius: float, random: np.random.Generator) -> Array:
        """Return a design near each parent. A few of its variables move, by up to about `radius` or by a level."""
        space, count = self.space, len(parents)
        moves = random.random(parents.shape) < random.uniform(0, 1, (count, 1)) ** 2
        moves[np.arange(count), random.integers(len(space), size=count)] = True
        lengths = np.maximum(radius * 10 ** random.uniform(-1.3, 0, (count, 1)), space.ordered / (space.levels + 1e-9))
        moved = parents + lengths * random.normal(size=parents.shape)
        moved = np.where(space.categorical, np.floor(random.random(parents.shape) * space.levels), moved)
        return self.snapped(np.where(moves, moved, parents))

    def features(self, points: Array) -> tuple[Array, Array]:
        """Return two views of the points: linear in the sizes, and in their logarithms. Each is (points, features).

        A categorical variable has a column for each of its options.
        """
        shares = np.expm1(points[:, self.numeric] * self.axes.growth) / np.expm1(self.axes.growth)
        logarithms = np.log1p(shares * np.expm1(self._growth)) / self._growth
        if not len(self.categorical):
            return shares, logarithms
        options = self._options(points)
        return np.hstack([shares, options]), np.hstack([logarithms, options])

    def distances(self, points: Array, others: Array) -> Array:
        """Return the distance from each point to each of the others, shape (points, others)."""
        from scipy.spatial.distance import cdist

        one, other = (np.hstack([own[:, self.numeric], self._options(own)]) for own in (points, others))
        return cdist(one, other)

    def _options(self, points: Array) -> Array:
        flags = [points[:, [column]] == np.arange(self.space.levels[column]) for column in self.categorical]
        return np.hstack([points[:, :0], *flags]) * CATEGORY_DISTANCE / 2**0.5

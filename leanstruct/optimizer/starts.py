"""Independent starts: designs drawn at random over the whole space, each handed out once."""

import numpy as np

from leanstruct.core import Indices
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.engines.pymoo_engine import population_size
from leanstruct.optimizer.goals import Scalarization, ranking

MOST_DRAWS = 8


def sample_size(archive: Archive) -> int:
    size = population_size(archive, 30)
    return min(size, 4 + 4 * len(archive.space)) if archive.costly else size


def least_agreeing(archive: Archive) -> int:
    """How many independent starts must arrive at a result before it is called converged."""
    return 3 if archive.costly else 4


class Starts:
    def __init__(self, archive: Archive, seed: int) -> None:
        self.archive, self.random = archive, np.random.default_rng([seed, 1])
        self.sampled = False
        """Whether the search began with a sample, rather than with an engine or a scan."""
        self._unused: Indices = np.empty(0, dtype=np.intp)

    def draw_sample(self) -> None:
        self.sampled = True
        with self.archive.allowing(max(1, self.archive.remaining / 2)):
            self._draw(sample_size(self.archive))

    def _draw(self, count: int) -> None:
        """A Latin hypercube. scipy's would add the import of `scipy.stats` to every search."""
        shape = count, len(self.archive.space)
        points = (self.random.random(shape).argsort(axis=0) + self.random.random(shape)) / count
        self._unused = np.r_[self._unused, self.archive.evaluate(self.archive.space.from_unit(points))]

    def seed(self) -> int:
        """Return a new seed for a run of an engine."""
        return int(self.random.integers(2**32))

    def take(self, goal: Scalarization, count: int, best: bool = True) -> list[int]:
        """Return `count` starts: half are the best of the sample, and half are taken as they come.

        They are fewer if few designs can be evaluated.
        """
        archive = self.archive
        for _ in range(MOST_DRAWS):
            self._unused = self._unused[~archive.failed(self._unused)]
            if len(self._unused) >= 2 * count:
                break
            self._draw(max(sample_size(archive) // 2, 2 * count))
        usable = self._unused[~archive.failed(self._unused)]
        leaders = ranking(archive, goal, usable)[: (count + best) // 2]
        chosen = np.r_[leaders, usable[~np.isin(usable, leaders)]][:count]
        self._unused = usable[~np.isin(usable, chosen)]
        return [int(number) for number in chosen]

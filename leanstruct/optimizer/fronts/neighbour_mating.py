"""Improving a front without gradients, by children of designs that lie side by side on it.

Such parents differ little, so their children stay near the front, also where a kink or a jump stops a local search.
"""

from collections.abc import Callable

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.fronts.front_scale import FrontScale
from leanstruct.optimizer.ranking import thinned

BROOD = (12, 100)
"""The least and the most children in one call of the model."""
PARENTS = (6, 100)
"""Each brood has its own number of parents, spread evenly over the front. Among few, neighbours span its holes."""
NEIGHBOURS = 3
KINDS = (0.35, 0.25, 0.4)
"""The shares of children on the line to a neighbour, shifted by the difference of two, and changed in one variable."""
STEPS = (1e-3, 0.5)
"""The least and the greatest change of that variable, in the unit cube."""


def mate_neighbours(archive: Archive, random: np.random.Generator, stalled: Callable[[Indices], bool]) -> None:
    size, space = int(np.clip(archive.remaining // 12, *BROOD)), archive.space
    while archive.passed.any():
        scale = FrontScale(archive)
        parents = scale.front[thinned(archive.objectives[scale.front], int(_log_uniform(random, PARENTS, 1)[0]))]
        children = _children(space.to_unit(archive.designs[parents]), scale.scaled(parents), size, random)
        if stalled(archive.evaluate(space.from_unit(children))):
            return


def _children(places: Array, points: Array, count: int, random: np.random.Generator) -> Array:
    """From the parents' places in the unit cube and their points on the front. Lonely parents get more."""
    from scipy.spatial import KDTree

    neighbours = min(NEIGHBOURS, len(points) - 1)
    distance, near = map(np.asarray, KDTree(points).query(points, k=list(range(1, neighbours + 2))))
    room = distance.mean(axis=1) + 1e-12
    chosen = random.choice(len(points), count, p=room / room.sum())
    own = places[chosen]
    first, second = (
        places[near[chosen, random.integers(low, neighbours + 1, size=count)]] for low in (min(neighbours, 1), 0)
    )
    kind = random.choice(len(KINDS), (count, 1), p=KINDS)
    children = own + (kind == 0) * random.uniform(-0.3, 0.8, (count, 1)) * (first - own)
    children += (kind == 1) * random.uniform(0.2, 1, (count, 1)) * (first - second)
    mutants = np.flatnonzero((kind == 2) | (neighbours < 2))
    steps = _log_uniform(random, STEPS, len(mutants)) * random.choice([-1, 1], len(mutants))
    children[mutants, random.integers(places.shape[1], size=len(mutants))] += steps
    return np.asarray(children)


def _log_uniform(random: np.random.Generator, ends: tuple[float, float], count: int) -> Array:
    return np.exp(random.uniform(np.log(ends[0]), np.log(ends[1]), count))

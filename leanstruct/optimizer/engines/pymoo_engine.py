"""The global stage of a search, by one of pymoo's algorithms."""

from collections.abc import Callable
from typing import Any

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.ranking import extent, farthest_first, front

FAILED_OBJECTIVE = 1e30
"""Stands for the objectives of a design that could not be evaluated; NaN or infinity would upset pymoo."""


def default_algorithm(objectives: int) -> str:
    return "de" if objectives == 1 else "nsga2" if objectives <= 3 else "nsga3"


def population_size(archive: Archive, generations: int = 8) -> int:
    """Larger for more variables and objectives, yet small enough for the budget to last so many generations."""
    wanted = min(20 + 10 * len(archive.space), 100) + 20 * (archive.objectives.shape[1] - 1)
    return max(8, min(wanted, archive.remaining // generations))


def run_pymoo(
    archive: Archive,
    name: str,
    seed: int,
    stalled: Callable[[Indices], bool],
    size: int | None = None,
    parents: Indices | None = None,
) -> None:
    """The first generation is a Latin hypercube, unless `parents` from the archive are given."""
    from pymoo.config import Config
    from pymoo.core.problem import Problem
    from pymoo.core.termination import NoTermination
    from pymoo.operators.sampling.lhs import LHS

    Config.warnings["not_compiled"] = False
    space, count = archive.space, archive.objectives.shape[1]
    sampling = LHS(iterations=1) if parents is None else space.to_unit(archive.designs[parents])
    algorithm = _algorithm(name, size or population_size(archive), count, sampling)
    cube = Problem(n_var=len(space), n_obj=count, n_ieq_constr=1, xl=0.0, xu=1.0)
    algorithm.setup(cube, seed=seed, termination=NoTermination())
    while (population := algorithm.ask()) is not None:
        if parents is None or len(population) != len(parents):
            numbers = archive.evaluate(space.from_unit(population.get("X")))
        else:
            numbers = parents
        parents = None
        if stalled(numbers):
            return
        population.set(
            "F", np.minimum(archive.objectives[numbers], FAILED_OBJECTIVE), "G", _violations(archive, numbers)
        )
        population.set("H", np.empty((len(numbers), 0)))
        with np.errstate(all="ignore"):
            algorithm.tell(infills=population)


def survivors(archive: Archive, size: int) -> Indices:
    """A population to go on from: an even choice from the front, filled up from the next fronts and the near misses."""
    worst, chosen = archive.worst.copy(), np.empty(0, dtype=np.intp)
    while len(chosen) < size and len(layer := front(archive.objectives, worst)):
        # Designs that a local search left side by side would fill the population with copies.
        ideal, scale = extent(archive.objectives[layer])
        points = (archive.objectives[layer] - ideal) / scale
        apart = farthest_first(points, (archive.objectives[chosen] - ideal) / scale, size - len(chosen), 1e-3)
        chosen, worst[layer] = np.r_[chosen, layer[apart]], np.inf
    failing = np.flatnonzero(~archive.passed)
    failing = failing[np.argsort(archive.worst[failing], kind="stable")][: 20 * size]
    places = archive.space.to_unit(archive.designs[failing])
    _, distinct = np.unique(np.round(places * 20), axis=0, return_index=True)
    return np.asarray(np.r_[chosen, failing[np.sort(distinct)]][:size], dtype=np.intp)


def _violations(archive: Archive, numbers: Indices) -> Array:
    """Summed over the checks. No two are equal, because NSGA-III breaks such a tie without the seed."""
    excess = np.log(np.maximum(archive.utilizations[numbers], 1)).sum(axis=1)
    excess = np.where(archive.failed(numbers), FAILED_OBJECTIVE, excess)
    draw = np.random.default_rng(len(archive)).random(len(numbers))
    return np.where(archive.worst[numbers] > 1, excess * (1 + 1e-6 * draw), -1.0)[:, None]


def _algorithm(name: str, size: int, objectives: int, sampling: Any) -> Any:
    common = {"pop_size": size, "sampling": sampling}
    if name == "de":
        from pymoo.algorithms.soo.nonconvex.de import DE

        return DE(variant="DE/rand/1/bin", CR=0.9, **common)
    if name == "ga":
        from pymoo.algorithms.soo.nonconvex.ga import GA

        return GA(**common)
    if name == "nsga2":
        from pymoo.algorithms.moo.nsga2 import NSGA2

        return NSGA2(**common)
    if name == "sms-emoa":
        from pymoo.algorithms.moo.sms import SMSEMOA

        return SMSEMOA(**common)
    from pymoo.algorithms.moo.nsga3 import NSGA3

    return NSGA3(_directions(objectives, size), **common)


def _directions(objectives: int, size: int) -> Array:
    """The finest even lattice of directions that the population can fill."""
    from math import comb

    from pymoo.util.ref_dirs import get_reference_directions

    parts = max(p for p in range(1, size) if p == 1 or comb(p + objectives - 1, p) <= size)
    directions: Array = get_reference_directions("das-dennis", objectives, n_partitions=parts)
    return directions

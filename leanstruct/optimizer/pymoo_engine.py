"""The global stage of a search, by one of pymoo's algorithms."""

from collections.abc import Callable
from typing import Any

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive

FAILED_OBJECTIVE = 1e30
"""Stands for the objectives of a design that could not be evaluated; NaN or infinity would upset pymoo."""


def default_algorithm(objectives: int) -> str:
    return "de" if objectives == 1 else "nsga2" if objectives <= 3 else "nsga3"


def population_size(archive: Archive) -> int:
    """Larger for more variables and objectives, yet small enough for the budget to last some generations."""
    wanted = min(20 + 10 * len(archive.space), 100) + 20 * (archive.objectives.shape[1] - 1)
    return max(8, min(wanted, archive.remaining // 8))


def run_pymoo(archive: Archive, name: str, seed: int, stalled: Callable[[], bool]) -> None:
    from pymoo.config import Config
    from pymoo.core.problem import Problem
    from pymoo.core.termination import NoTermination

    Config.warnings["not_compiled"] = False
    count = archive.objectives.shape[1]
    algorithm = _algorithm(name, population_size(archive), count)
    cube = Problem(n_var=len(archive.space), n_obj=count, n_ieq_constr=1, xl=0.0, xu=1.0)
    algorithm.setup(cube, seed=seed, termination=NoTermination())
    while (population := algorithm.ask()) is not None:
        numbers = archive.evaluate(archive.space.from_unit(population.get("X")))
        population.set(
            "F", np.minimum(archive.objectives[numbers], FAILED_OBJECTIVE), "G", _violations(archive, numbers)
        )
        population.set("H", np.empty((len(numbers), 0)))
        with np.errstate(all="ignore"):
            algorithm.tell(infills=population)
        if stalled():
            return


def _violations(archive: Archive, numbers: Indices) -> Array:
    """No two are equal, because NSGA-III breaks such a tie without the seed."""
    excess = archive.worst[numbers] - 1
    draw = np.random.default_rng(len(archive)).random(len(numbers))
    return np.where(excess > 0, excess * (1 + 1e-6 * draw), -1.0)[:, None]


def _algorithm(name: str, size: int, objectives: int) -> Any:
    from pymoo.operators.sampling.lhs import LHS

    common = {"pop_size": size, "sampling": LHS(iterations=1)}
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

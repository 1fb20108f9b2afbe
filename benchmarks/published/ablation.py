"""What each stage of the search earns: the published problems, with one stage at a time left out.

`python -m benchmarks.published.ablation [--budget N] [--seeds N] [STAGE ...]`
"""

import argparse
from collections.abc import Callable
from typing import Any
from unittest.mock import patch

import numpy as np

from benchmarks.published.problem import Published
from benchmarks.published.scores import NEAR, WHOLE_FRONT, BestFront, gap
from benchmarks.published.solvers import Found, auto
from benchmarks.published.suite import HALVES, published

Stages = dict[str, tuple[str, Callable[..., Any]]]
"""By name: the function that runs a stage, and what stands in for it."""


def _nothing(*_: object) -> None:
    return None


_MULTISTART, _FRONT = "leanstruct.optimizer.multistart", "leanstruct.optimizer.fronts.front_search"
_REFINER = "leanstruct.optimizer.fronts.refinement.FrontRefiner"
OPTIMUM_STAGES: Stages = {
    "differential-evolution": (f"{_MULTISTART}.Multistart._global_start", lambda own: own._local_starts()),
    "random-hops": (f"{_MULTISTART}.Multistart._hop_at_random", _nothing),
    "hops-along-axes": (f"{_MULTISTART}.hop_along_axes", lambda _, centre, __: centre),
    "neighbours": (f"{_MULTISTART}.search_neighbours", _nothing),
    "polish": (f"{_MULTISTART}.polish", _nothing),
    "coordinate-search": (f"{_MULTISTART}.line_search_each_variable", _nothing),
}
FRONT_STAGES: Stages = {
    "front-hops": (f"{_FRONT}.hop_along_axes", lambda _, centre, __: centre),
    "mating": (f"{_FRONT}.mate_neighbours", _nothing),
    "evolution": (f"{_FRONT}.run_pymoo", _nothing),
    "filling-gaps": (f"{_REFINER}._fill_gaps", _nothing),
    "searching-breaks": (f"{_REFINER}._search_breaks", _nothing),
    "other-combinations": (f"{_REFINER}._try_other_combinations", _nothing),
    "settling": (f"{_FRONT}.settle_reported", _nothing),
}


def _runs(problems: list[Published], budget: int, seeds: int) -> list[list[Found]]:
    return [[auto(problem, budget, seed) for seed in range(seeds)] for problem in problems]


def _shortfalls(problem: Published, runs: list[Found]) -> list[float]:
    """How far each run is from the optimum, or from the hypervolume of all these runs together, as a share."""
    if problem.optimum is not None:
        return [gap(run, problem.optimum) for run in runs]
    best = BestFront(runs)
    return [1 - best.share(run) for run in runs]


def compare(problems: list[Published], stages: Stages, allowed: float, budget: int, seeds: int) -> None:
    """Print a line for each stage. A run is a miss if its shortfall is over `allowed`."""
    whole = _runs(problems, budget, seeds) if stages else []
    for name, (target, stand_in) in stages.items():
        with patch(target, stand_in):
            without = _runs(problems, budget, seeds)
        pairs = zip(problems, whole, without, strict=True)
        shortfalls = np.array([_shortfalls(problem, [*own, *other]) for problem, own, other in pairs])
        before, after = shortfalls[:, :seeds], shortfalls[:, seeds:]
        worse, better = (after > before + allowed / 10).sum(), (before > after + allowed / 10).sum()
        misses = f"{(before > allowed).sum()} misses with it, {(after > allowed).sum()} without"
        print(f"{name:<24}{misses}; without it {worse} of {after.size} runs are worse, {better} better", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--budget", type=int, default=2000)
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("stages", nargs="*", default=[*OPTIMUM_STAGES, *FRONT_STAGES])
    options = parser.parse_args()
    problems = [published(name) for half in HALVES.values() for name in half]
    for stages, allowed, fronts in ((OPTIMUM_STAGES, NEAR, False), (FRONT_STAGES, 1 - WHOLE_FRONT, True)):
        chosen = {name: stage for name, stage in stages.items() if name in options.stages}
        own = [problem for problem in problems if (problem.optimum is None) == fronts]
        compare(own, chosen, allowed, options.budget, options.seeds)


if __name__ == "__main__":
    main()

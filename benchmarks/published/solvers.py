"""The default search and its peers, each judged by the passing designs that it hands to its user."""

import json
import time
import warnings
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import Problem
from pymoo.optimize import minimize
from scipy.optimize import NonlinearConstraint, differential_evolution

import leanstruct
from benchmarks.published.problem import EQUALITY_TOLERANCE, Published
from leanstruct.core import Array


@dataclass(frozen=True)
class Found:
    points: list[list[float]]
    """The objectives of each passing design."""
    evaluations: int
    converged: bool = False


Solver = Callable[[Published, int, int], Found]
"""Takes a problem, a budget and a seed."""


def runs_of(
    problem: Published, name: str, solver: Solver, budget: int, seeds: int, kept: Path | None
) -> tuple[list[Found], float]:
    """Return the runs with their mean processor time. The peers' runs do not change, so they may be `kept`."""
    file = kept / f"{problem.name} {name} {budget} {seeds}.json" if kept and name != "auto" else None
    if file and file.exists():
        stored, seconds = json.loads(file.read_text())
        return [Found(**run) for run in stored], seconds
    start = time.process_time()
    runs = [solver(problem, budget, seed) for seed in range(seeds)]
    seconds = (time.process_time() - start) / seeds
    if file:
        file.parent.mkdir(exist_ok=True)
        file.write_text(json.dumps([[asdict(run) for run in runs], seconds]))
    return runs, seconds


def auto(problem: Published, budget: int, seed: int) -> Found:
    study = problem.study()
    result = leanstruct.run(study, budget=budget, seed=seed)
    points = [[design[objective.name] for objective in study.objectives] for design in result.designs if design.passed]
    return Found(points, result.evaluations, result.method.outcome in ("searched, converged", "enumerated, exact"))


class Coded(Problem):  # type: ignore[misc]  # pymoo has no types
    """A discrete variable is the index of its level, which is rounded here."""

    def __init__(self, problem: Published) -> None:
        self.problem, self.levels = problem, [problem.levels(column) for column in range(len(problem.ranges))]
        pairs = zip(problem.ranges, self.levels, strict=True)
        low, high = np.array([r[:2] if sizes is None else (-0.499, len(sizes) - 0.501) for r, sizes in pairs]).T
        objectives, inequalities, equalities = problem.counts()
        super().__init__(len(low), objectives, max(inequalities + equalities, 1), xl=low, xu=high)

    def outputs(self, codes: Array) -> tuple[Array, Array]:
        """From a row for each variable, to a row for each objective and for each constraint, which passes at 0."""
        x = [row if s is None else s[np.rint(row).astype(int)] for row, s in zip(codes, self.levels, strict=True)]
        with np.errstate(all="ignore"):
            f, g, h = self.problem.model(np.array(x))
        excess = [*(row - self.problem.ratios for row in g), *(np.abs(row) - EQUALITY_TOLERANCE for row in h)]
        return np.nan_to_num(f, nan=1e30), np.nan_to_num(excess or np.zeros((1, len(x[0]))), nan=1e30, posinf=1e30)

    def _evaluate(self, x: Array, out: dict[str, Any], *_: Any, **__: Any) -> None:
        out["F"], out["G"] = (rows.T for rows in self.outputs(x.T))


def stock_pymoo(problem: Published, budget: int, seed: int) -> Found:
    """GA or NSGA-II, as they come."""
    coded = Coded(problem)
    found = minimize(coded, GA() if coded.n_obj == 1 else NSGA2(), ("n_eval", budget), seed=seed)
    return Found([] if found.F is None else np.atleast_2d(found.F).tolist(), found.algorithm.evaluator.n_eval)


def scipy_de(problem: Published, budget: int, seed: int) -> Found:
    """As it comes, but run to the end of the budget, and without the polishing that would exceed it."""
    coded = Coded(problem)
    size = 15 * coded.n_var
    passes: Any = NonlinearConstraint(lambda x: coded.outputs(x.reshape(coded.n_var, -1))[1], -np.inf, 0)
    options: Any = {"tol": 0, "polish": False, "vectorized": True, "updating": "deferred", "constraints": passes}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        found = differential_evolution(
            lambda x: coded.outputs(x)[0][0] if x.size else np.empty(0),
            list(zip(coded.xl, coded.xu, strict=True)),
            maxiter=budget // size - 1,
            rng=seed,
            **options,
        )
    objectives, excess = coded.outputs(found.x[:, None])
    return Found(objectives.T.tolist() if excess.max() <= 0 else [], size * (found.nit + 1))

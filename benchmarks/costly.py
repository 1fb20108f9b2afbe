"""`python -m benchmarks.costly`: the search at 100 and 300 calls of a model whose answers have five digits."""

import argparse
import warnings
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import optuna
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize as minimize_by_pymoo
from scipy.optimize import NonlinearConstraint, minimize

import leanstruct
from benchmarks.published.problem import Columns, Published
from benchmarks.published.scores import BestFront, gap
from benchmarks.published.solvers import Coded, Found, runs_of, stock_pymoo
from benchmarks.published.suite import published
from leanstruct.core import Array

# fmt: off
HALVES = {
    "tuning": (
        "g2", "g4", "g6", "g7", "g10", "g12", "g18", "tension spring", "compression spring", "pressure vessel",
        "stepped cantilever", "10 bars", "10 bars, 42 sizes", "52 bars, 64 sizes",
        "ctp1", "ctp4", "ctp8", "mw3", "tnk", "osy", "truss2d", "10 bars, front",
    ),
    "held-out": (
        "g1", "g8", "g9", "g16", "g19", "g24", "hollow cantilever", "welded beam", "speed reducer", "3 bars",
        "concrete beam", "10 bars, 64 sizes", "25 bars, 30 sizes", "72 bars, 64 sizes",
        "ctp2", "ctp6", "mw2", "bnh", "srn", "welded_beam", "carside", "25 bars, front",
    ),
}
# fmt: on
"""Problems with inequalities, from the same halves as in `published`. The search is tuned on the first only."""
NEAR = 0.05
DIGITS = 5


def rounded(problem: Published) -> Published:
    """Return the problem with its answers rounded, as a program that prints them gives them."""

    def model(x: Array) -> Any:
        with np.errstate(all="ignore"):
            return tuple([_rounded(row) for row in part] for part in problem.model(x))

    return replace(problem, model=model)


def _rounded(row: Array) -> Array:
    return np.array([float(f"{value:.{DIGITS}g}") for value in row])


class _Spent(Exception):
    """A peer asked for more calls than the budget has."""


class _Calls:
    """Gives a peer the model one design at a time, and credits it with every passing design that it ever tried."""

    def __init__(self, problem: Published, budget: int) -> None:
        self.coded, self.budget = Coded(problem), budget
        self.answers: dict[bytes, tuple[Array, Array]] = {}

    def __call__(self, x: Columns | Array) -> tuple[Array, Array]:
        codes = np.clip(np.array(x, dtype=float), self.coded.xl, self.coded.xu)
        if codes.tobytes() not in self.answers:
            if len(self.answers) == self.budget:
                raise _Spent
            objectives, excess = self.coded.outputs(codes[:, None])
            self.answers[codes.tobytes()] = objectives[:, 0], excess[:, 0]
        return self.answers[codes.tobytes()]

    def found(self) -> Found:
        points = [objectives.tolist() for objectives, excess in self.answers.values() if excess.max() <= 0]
        return Found(sorted(points), len(self.answers))


def auto(problem: Published, budget: int, seed: int) -> Found:
    """Run the default search on a model of one design at a time, and count the model's calls."""
    calls = 0

    def counted(x: Array) -> Any:
        nonlocal calls
        calls += x.shape[1]
        return problem.model(x)

    study = replace(problem, model=counted).study(vectorized=False)
    calls = 0
    result = leanstruct.run(study, budget=budget, seed=seed)
    return Found([[d[goal.name] for goal in study.objectives] for d in result.designs if d.passed], calls)


def by_optuna(sampler: Any, problem: Published, budget: int, seed: int) -> Found:
    calls = _Calls(problem, budget)
    coded = calls.coded

    def objective(trial: optuna.Trial) -> list[float]:
        ranges = zip(coded.xl, coded.xu, coded.levels, strict=True)
        x = [
            trial.suggest_float(f"x{i}", low, high) if sizes is None else trial.suggest_int(f"x{i}", 0, len(sizes) - 1)
            for i, (low, high, sizes) in enumerate(ranges)
        ]
        objectives, excess = calls(np.array(x))
        for number, value in enumerate(excess.tolist()):
            trial.set_constraint(f"g{number}", value)
        return list(objectives.tolist())

    optuna.create_study(directions=["minimize"] * coded.n_obj, sampler=sampler(seed=seed)).optimize(objective, budget)
    return calls.found()


def nsga2(problem: Published, budget: int, seed: int) -> Found:
    """With a population of 20, since the stock one of 100 would only sample."""
    calls = _Calls(problem, budget)
    with suppress(_Spent):
        minimize_by_pymoo(
            calls.coded,
            NSGA2(pop_size=20),
            ("n_eval", budget),
            seed=seed,
            callback=lambda algorithm: [calls(x) for x in algorithm.off.get("X")],
        )
    return calls.found()


def cobyqa(problem: Published, budget: int, seed: int) -> Found:
    """In the unit cube, from random starts until the budget is spent. It aims a little inside the limits."""
    calls, random = _Calls(problem, budget), np.random.default_rng(seed)
    low, high = calls.coded.xl, calls.coded.xu

    def outputs(point: Array) -> tuple[Array, Array]:
        return calls(low + point * (high - low))

    passes: Any = NonlinearConstraint(lambda point: outputs(point)[1], -np.inf, -1e-4)
    options: Any = {"method": "COBYQA", "bounds": [(0, 1)] * len(low), "options": {"initial_tr_radius": 0.25}}
    with suppress(_Spent):
        while True:
            minimize(lambda point: outputs(point)[0][0], random.random(len(low)), constraints=passes, **options)
    return calls.found()


SOLVERS = {
    "auto": auto,
    "tpe": partial(by_optuna, optuna.samplers.TPESampler),
    "nsga2": nsga2,
    "cobyqa": cobyqa,
    "gp": partial(by_optuna, optuna.samplers.GPSampler),
}


def compare(name: str, budget: int, options: argparse.Namespace, tally: dict[str, list[float]]) -> None:
    problem = rounded(published(name))
    solvers = [solver for solver in options.solvers if solver != "cobyqa" or problem.optimum is not None]
    found = {s: runs_of(problem, s, SOLVERS[s], budget, options.seeds, options.keep) for s in solvers}
    if problem.optimum is None:
        reference = runs_of(problem, "reference", stock_pymoo, 5000, 1, options.keep)[0]
        best = BestFront([*reference, *(run for runs, _ in found.values() for run in runs)])
    said = []
    for solver, (runs, seconds) in found.items():
        tally[f"{solver}: seconds a run"].append(seconds)
        if problem.optimum is None:
            scores = [best.share(run) for run in runs]
            tally[f"{solver}: share of the best known hypervolume"] += scores
            if "tpe" in found and solver != "tpe":
                tally[f"{solver}: front at least as good as TPE's"] += map(best.at_least_as_good, runs, found["tpe"][0])
        else:
            scores = [gap(run, problem.optimum) for run in runs]
            tally[f"{solver}: within 5 % of the optimum"] += [score <= NEAR for score in scores]
            tally[f"{solver}: within 1 % of the optimum"] += [score <= 0.01 for score in scores]
        tally[f"{solver}: within the budget"] += [run.evaluations <= budget for run in runs]
        said.append(f"{solver} {np.median(scores):.1%} in {seconds:.1f} s")
    print(f"{name:<20}{budget:4}  {'; '.join(said)}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", dest="seeds", action="store_const", const=1, default=3, help="one seed")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--half", choices=list(HALVES))
    parser.add_argument("--problems", nargs="+", help="only these")
    parser.add_argument("--budgets", nargs="+", type=int, default=[100, 300])
    parser.add_argument("--solvers", nargs="+", choices=list(SOLVERS), default=list(SOLVERS)[:4], help="gp needs torch")
    parser.add_argument("--keep", type=Path, help="a folder for the peers' runs, which later calls reuse")
    options = parser.parse_args()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    warnings.simplefilter("ignore")
    for half in [options.half] if options.half else HALVES:
        for budget in options.budgets:
            tally: dict[str, list[float]] = defaultdict(list)
            for name in HALVES[half]:
                if name in (options.problems or [name]):
                    compare(name, budget, options, tally)
            print(f"\nThe {half} half at {budget} calls")
            for what, values in sorted(tally.items()):
                print(f"{what:<50}{np.mean(values):8.3f}, the mean of {len(values)}")


if __name__ == "__main__":
    main()

"""`auto` beside stock pymoo NSGA-II and stock Optuna NSGA-II: hypervolume against evaluations and time.

Each engine is judged by the front that it hands to its user, and all three evaluate the same study.
"""

import sys
import time
from collections.abc import Callable
from functools import partial

import moocore
import numpy as np
import optuna
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize

import leanstruct
from benchmarks import EXAMPLES
from benchmarks.re21 import re21_share, re21_study
from leanstruct.assessment.assess import assess
from leanstruct.core import Array
from leanstruct.mechanics.solver_calls import forget_calls
from leanstruct.optimizer.space import Space

BUDGETS = (500, 2000, 10_000)
POPULATION = 100

Found = tuple[Array, int]
"""The minimised objectives of a front, and the evaluations spent on it."""


def ours(study: leanstruct.Study, budget: int, seed: int) -> Found:
    result = leanstruct.run(study, budget=budget, seed=seed)
    points = [[objective.sign * design[objective.name] for objective in study.objectives] for design in result.designs]
    return np.array(points if result.feasible else []), result.evaluations


def stock_pymoo(study: leanstruct.Study, budget: int, seed: int) -> Found:
    found = minimize(leanstruct.to_pymoo(study), NSGA2(pop_size=POPULATION), ("n_eval", budget), seed=seed)
    return np.array([] if found.F is None else found.F), found.algorithm.evaluator.n_eval


def stock_optuna(study: leanstruct.Study, budget: int, seed: int) -> Found:
    """In memory and in batches, which is Optuna at its fastest."""
    problem = leanstruct.to_pymoo(study)
    box: dict[str, optuna.distributions.BaseDistribution] = {
        str(column): optuna.distributions.FloatDistribution(low, high)
        for column, (low, high) in enumerate(zip(problem.xl, problem.xu, strict=True))
    }
    sampler = optuna.samplers.NSGAIISampler(seed=seed, population_size=POPULATION)
    peer = optuna.create_study(directions=["minimize"] * problem.n_obj, sampler=sampler)
    passing = [np.empty((0, problem.n_obj))]
    for _ in range(budget // POPULATION):
        trials = [peer.ask(box) for _ in range(POPULATION)]
        objectives, excess = problem.evaluate(np.array([[trial.params[key] for key in box] for trial in trials]))
        for trial, values, violation in zip(trials, objectives.tolist(), excess[:, 0].tolist(), strict=True):
            trial.set_constraint("governing", violation)
            peer.tell(trial, values)
        passing.append(objectives[excess[:, 0] <= 0])
    points = np.concatenate(passing)  # `best_trials` is this front too, but takes far longer to work out
    return points[moocore.is_nondominated(points)] if len(points) else points, budget


def share_of_grid(study: leanstruct.Study) -> Callable[[Array], float]:
    """Against every design of a discrete space, or a 700 × 700 grid of a continuous one."""
    space, axis = Space(study.variables), np.linspace(0, 1, 700)
    grid = np.column_stack([part.ravel() for part in np.meshgrid(axis, axis)])
    designs = space.low + grid * (space.high - space.low) if space.continuous.any() else space.discrete_combinations()
    parts = [assess(study, part) for part in np.array_split(designs, 20)]
    rows = [
        np.column_stack([o.sign * p.responses[o.name] for o in study.objectives])[p.worst <= 1]
        for p in parts
        if (p.worst <= 1).any()
    ]
    reference = np.concatenate(rows)
    reference = reference[moocore.is_nondominated(reference)]
    ideal, scale = reference.min(axis=0), np.ptp(reference, axis=0)

    def volume(points: Array) -> float:
        return float(moocore.hypervolume((points - ideal) / scale, ref=[1.1, 1.1]))

    return lambda points: volume(points) / volume(reference)


def measure(engine: Callable[[int], Found], share: Callable[[Array], float], seeds: int) -> Array:
    """A row for each seed: the share of the hypervolume, the evaluations and the processor time."""
    rows = []
    for seed in range(seeds):
        forget_calls()
        start = time.process_time()
        points, evaluations = engine(seed)
        seconds = time.process_time() - start
        rows.append((share(points) if len(points) else 0.0, evaluations, seconds))
    return np.array(rows)


def main() -> None:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    seeds = 2 if "--quick" in sys.argv else 10
    frame, catalogue = (leanstruct.load(EXAMPLES / name) for name in ("frame-front.toml", "rc-cost-front.toml"))
    cases = {
        "RE21": (re21_study(), re21_share),
        "frame": (frame, share_of_grid(frame)),
        "catalogue": (catalogue, share_of_grid(catalogue)),
    }
    ours(frame, 200, 0)  # so that no engine pays for the imports
    print(f"Means over {seeds} seeds. Time is also given as a ratio to stock pymoo at the same budget.")
    print("problem    budget engine          volume    worst  evaluations  seconds  ratio")
    for name, (study, share) in cases.items():
        for budget in BUDGETS:
            engines = {"stock pymoo": stock_pymoo, "stock Optuna": stock_optuna, "auto": ours}
            found = {label: measure(partial(engine, study, budget), share, seeds) for label, engine in engines.items()}
            for label, rows in found.items():
                volume, evaluations, seconds = rows.mean(axis=0)
                ratio = seconds / found["stock pymoo"][:, 2].mean()
                figures = f"{volume:9.2%}{rows[:, 0].min():9.2%}{evaluations:13.0f}{seconds:9.2f}"
                print(
                    f"{name:<10}{budget:7} {label:<13}{figures}{ratio:7.2f}",
                    flush=True,
                )


if __name__ == "__main__":
    main()

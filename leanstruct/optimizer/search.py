"""Choosing how to search a space, and doing it: a global stage, then the refinement that all engines share."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from leanstruct.optimizer.archive import Archive, BudgetSpent
from leanstruct.optimizer.front import refine_front
from leanstruct.optimizer.line_search import scan, solve_lines
from leanstruct.optimizer.optimum import line_search_each_variable, multistart, only_objective, refine_optimum
from leanstruct.optimizer.pymoo_engine import default_algorithm, run_pymoo
from leanstruct.optimizer.space import Space
from leanstruct.optimizer.stall import StallDetector
from leanstruct.study.goals import Objective, Search

Outcome = Literal[
    "checked", "enumerated, exact", "searched, converged", "searched, unconfirmed", "budget used up", "interrupted"
]

MAX_ENUMERATION = 1_000_000
FINISH_BY_ENUMERATION = 5000
"""A space this small is enumerated even after the engine that the user asked for."""
MOST_TRIALS = {"tpe": 300, "nsga2": 1500}
"""Each of Optuna's trials costs more than the last, and past these the refinement does better."""
SCAN_POINTS = (17, 65)
"""The least and the most points on a line."""


@dataclass(frozen=True)
class Plan:
    engine: Literal["enumeration", "direct", "pymoo", "optuna"]
    algorithm: str | None = None


def plan_search(space: Space, objectives: int, settings: Search, budget: int) -> Plan:
    if settings.engine == "optuna":
        return Plan("optuna", settings.algorithm or "nsga2")
    if settings.engine == "auto" and _enumerable(space, min(budget, MAX_ENUMERATION)):
        return Plan("enumeration")
    if settings.engine == "auto" and _scan_points(space, budget):
        return Plan("direct")
    return Plan("pymoo", settings.algorithm or default_algorithm(objectives))


def search(archive: Archive, objectives: Sequence[Objective], settings: Search, journal: Path | None = None) -> Outcome:
    plan = plan_search(archive.space, len(objectives), settings, archive.budget)
    if plan.engine == "enumeration":
        archive.evaluate(archive.space.discrete_combinations())
        return "enumerated, exact"
    if plan.algorithm:
        # Under `auto` the engine has only to find the region; the refinement does the rest far more cheaply.
        quick = settings.engine == "auto" and len(objectives) > 1
        stalled = StallDetector(archive, patience=4 if quick else 10, tolerance=5e-3 if quick else 1e-3)
        share = max(1, archive.budget * (0.25 if quick else 0.5))
        with archive.allowing(min(share, MOST_TRIALS[plan.algorithm]) if plan.engine == "optuna" else share):
            if plan.engine == "pymoo":
                run_pymoo(archive, plan.algorithm, settings.seed, stalled)
            else:
                from leanstruct.optimizer.optuna_engine import run_optuna

                run_optuna(archive, objectives, plan.algorithm, settings.seed, stalled, journal)
    return refine(archive)


def refine(archive: Archive) -> Outcome:
    """Improve on what the archive holds, as far as local and direct methods can."""
    space = archive.space
    try:
        if _enumerable(space, min(archive.budget, FINISH_BY_ENUMERATION)):
            archive.evaluate(space.discrete_combinations())
            return "enumerated, exact"
        points, column = _scan_points(space, archive.remaining), int(space.continuous.argmax())
        lines = scan(archive, space.discrete_combinations(), column, points) if points else None
        if archive.objectives.shape[1] > 1:
            refine_front(archive)
        elif lines is not None:
            solve_lines(archive, lines, column, only_objective(archive))
        else:
            goal = only_objective(archive)
            multistart(archive, goal)
            refine_optimum(archive, goal)
            line_search_each_variable(archive, goal)
    except BudgetSpent:
        return "budget used up"
    return "searched, converged"


def _enumerable(space: Space, limit: int) -> bool:
    return not space.continuous.any() and space.count_combinations() <= limit


def _scan_points(space: Space, budget: int) -> int:
    """How many points on each line half the budget buys, if the space has one continuous variable; else 0."""
    points = budget // 2 // space.count_combinations() if space.continuous.sum() == 1 else 0
    return min(points, SCAN_POINTS[1]) if points >= SCAN_POINTS[0] else 0

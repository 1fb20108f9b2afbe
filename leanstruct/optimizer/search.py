"""Choosing how to search a space, and doing it. Every engine ends in the same local searches."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from leanstruct.optimizer.archive import Archive, BudgetSpent
from leanstruct.optimizer.engines.pymoo_engine import default_algorithm, run_pymoo
from leanstruct.optimizer.engines.stall import StallDetector
from leanstruct.optimizer.evidence import Evidence
from leanstruct.optimizer.evidence import Outcome as Outcome
from leanstruct.optimizer.fronts.front_search import FrontSearch
from leanstruct.optimizer.goals import only_objective
from leanstruct.optimizer.local.line_search import scan, solve_lines
from leanstruct.optimizer.local.optimum import refine_optimum
from leanstruct.optimizer.multistart import Multistart
from leanstruct.optimizer.space import Space
from leanstruct.optimizer.starts import Starts
from leanstruct.study.reading.goals import Objective, Search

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
    """Search the archive's space and return the outcome. The designs and the evidence are left in the archive."""
    plan = plan_search(archive.space, len(objectives), settings, archive.budget)
    if plan.engine == "enumeration":
        archive.evaluate(archive.space.discrete_combinations())
        return "enumerated, exact"
    starts = Starts(archive, settings.seed)
    if plan.algorithm and settings.engine != "auto":
        _run_engine(archive, objectives, plan.algorithm, settings, journal)
    try:
        exhaustive = _exhaust(archive)
        if exhaustive:
            return exhaustive
    except BudgetSpent:
        return "budget used up"
    if plan.algorithm and settings.engine == "auto":
        starts.draw_sample()
    if len(objectives) == 1:
        return Multistart(archive, starts, only_objective(archive)).run()
    return FrontSearch(archive, starts).run()


def _run_engine(
    archive: Archive, objectives: Sequence[Objective], algorithm: str, settings: Search, journal: Path | None
) -> None:
    """Run the engine that the user chose, until it stalls or has spent half the budget."""
    stalled, share = StallDetector(archive, patience=10, tolerance=1e-3), max(1, archive.budget / 2)
    with archive.allowing(min(share, MOST_TRIALS[algorithm]) if settings.engine == "optuna" else share):
        if settings.engine == "pymoo":
            run_pymoo(archive, algorithm, settings.seed, stalled)
        else:
            from leanstruct.optimizer.engines.optuna_engine import run_optuna

            run_optuna(archive, objectives, algorithm, settings.seed, stalled, journal)


def refine(archive: Archive) -> Outcome:
    """Improve on the best design that the archive holds for its one objective, without further starts."""
    try:
        exhaustive = _exhaust(archive)
        if exhaustive:
            return exhaustive
        refine_optimum(archive, only_objective(archive), 1e-8)
    except BudgetSpent:
        return "budget used up"
    return "searched, unconfirmed"


def _exhaust(archive: Archive) -> Outcome | None:
    """Enumerate a small space, or scan its one continuous variable. None if that does not settle the search."""
    space = archive.space
    if _enumerable(space, min(archive.budget, FINISH_BY_ENUMERATION)):
        archive.evaluate(space.discrete_combinations())
        return "enumerated, exact"
    points = _scan_points(space, archive.remaining)
    if points:
        column = int(space.continuous.argmax())
        lines = scan(archive, space.discrete_combinations(), column, points)
        if archive.objectives.shape[1] == 1:
            solve_lines(archive, lines, column, only_objective(archive))
            archive.evidence = Evidence(0, 0, scanned=points)
            return "searched, converged"
    return None


def _enumerable(space: Space, limit: int) -> bool:
    return not space.continuous.any() and space.count_combinations() <= limit


def _scan_points(space: Space, budget: int) -> int:
    """How many points on each line half the budget buys, if the space has one continuous variable; else 0."""
    points = budget // 2 // space.count_combinations() if space.continuous.sum() == 1 else 0
    return min(points, SCAN_POINTS[1]) if points >= SCAN_POINTS[0] else 0

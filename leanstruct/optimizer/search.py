"""Choosing how to search a space, and doing it. Given the budget, every engine ends in the same local searches."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from leanstruct.core import Indices
from leanstruct.optimizer.archive import SMALL_OF_SLOW, Archive, BudgetSpent
from leanstruct.optimizer.engines.pymoo_engine import default_algorithm, run_pymoo
from leanstruct.optimizer.engines.stall import ExhaustionDetector, StallDetector
from leanstruct.optimizer.evidence import Evidence
from leanstruct.optimizer.evidence import Outcome as Outcome
from leanstruct.optimizer.fronts.front_search import FrontSearch
from leanstruct.optimizer.goals import only_objective
from leanstruct.optimizer.local.line_search import scan, solve_lines
from leanstruct.optimizer.local.optimum import refine_optimum
from leanstruct.optimizer.multistart import Multistart
from leanstruct.optimizer.noise import measure_noise
from leanstruct.optimizer.ranking import front, front_gain
from leanstruct.optimizer.space import Space
from leanstruct.optimizer.starts import Starts
from leanstruct.study.reading.goals import Objective, Search

MAX_ENUMERATION = 1_000_000
FINISH_BY_ENUMERATION = 5000
"""A space this small is enumerated even after the engine that the user asked for."""
MOST_TRIALS = {"tpe": 300, "nsga2": 1500}
"""Each of Optuna's trials costs more than the last, and past these the refinement does better."""
CONFIRMATIONS = 3
"""The evaluations that the search of a user's own model leaves for confirming its result. One, if it is slow."""
MOST_SURROGATE = 600
"""The most evaluations that the surrogate search makes of a larger budget, before the local searches follow."""
TOO_NOISY = 2e-4
"""Beyond this noise, finite differences mislead, and the surrogate search takes the place of the local searches."""
SCAN_POINTS = (17, 65)
"""The least and the most points on a line."""


@dataclass(frozen=True)
class Plan:
    engine: Literal["enumeration", "direct", "surrogate", "pymoo", "optuna"]
    algorithm: str | None = None


def plan_search(space: Space, objectives: int, settings: Search, budget: int, small: bool = False) -> Plan:
    """A `small` budget is one that `has_small_budget`."""
    if settings.engine == "optuna":
        return Plan("optuna", settings.algorithm or "nsga2")
    if settings.engine == "auto" and _enumerable(space, min(budget, MAX_ENUMERATION)):
        return Plan("enumeration")
    if settings.engine == "auto" and _scan_points(space, budget) and not (small and objectives > 1):
        return Plan("direct")
    if settings.engine == "surrogate" or (settings.engine == "auto" and small):
        return Plan("surrogate")
    return Plan("pymoo", settings.algorithm or default_algorithm(objectives))


def search(archive: Archive, objectives: Sequence[Objective], settings: Search, journal: Path | None = None) -> Outcome:
    """Search the archive's space and return the outcome. The designs and the evidence are left in the archive."""
    space = archive.space
    plan = plan_search(space, len(objectives), settings, archive.budget, archive.small)
    if archive.black_box and not _enumerable(space, archive.budget):
        archive.keep_back(min(CONFIRMATIONS if archive.vectorized else 1, archive.budget // 5))
    starts = Starts(archive, settings.seed)
    if plan.engine == "surrogate" or settings.engine != "auto":
        _run_engine(archive, objectives, plan, settings, journal)
        if archive.remaining <= 0 and not _enumerable(space, len(archive)):
            return _outcome_without_evidence(archive)
    try:
        exhaustive = _exhaust(archive, MAX_ENUMERATION if plan.engine == "enumeration" else FINISH_BY_ENUMERATION)
        if exhaustive:
            return exhaustive
        if plan.algorithm and settings.engine == "auto":
            starts.draw_sample()
        unknown = archive.black_box and settings.noise is None and space.continuous.any()
        space.noise = measure_noise(archive) if unknown else settings.noise or 0.0
    except BudgetSpent:
        return "budget used up"
    if space.noise > TOO_NOISY and space.continuous.any():
        with archive.allowing(MOST_SURROGATE):
            _run_surrogate(archive, settings, StallDetector(archive, patience=25, tolerance=space.noise))
        return _outcome_without_evidence(archive)
    if len(objectives) == 1:
        return Multistart(archive, starts, only_objective(archive)).run()
    return FrontSearch(archive, starts).run()


def _run_engine(
    archive: Archive, objectives: Sequence[Objective], plan: Plan, settings: Search, journal: Path | None
) -> None:
    """Run an engine. It gets all of a small budget, and otherwise runs until it stalls or has spent its share."""
    stalled: Callable[[Indices], bool] = StallDetector(archive, patience=10, tolerance=1e-3)
    share = max(1, archive.budget // 2)
    whole = archive.small or (not archive.vectorized and archive.budget <= SMALL_OF_SLOW[1])
    if whole and not _enumerable(archive.space, archive.budget):
        share, stalled = archive.budget, ExhaustionDetector(archive)
    elif plan.engine != "pymoo":
        share = min(share, MOST_TRIALS[plan.algorithm] if plan.algorithm else MOST_SURROGATE)
    with archive.allowing(share):
        if plan.algorithm is None:
            _run_surrogate(archive, settings, stalled)
        elif plan.engine == "pymoo":
            run_pymoo(archive, plan.algorithm, settings.seed, stalled)
        else:
            from leanstruct.optimizer.engines.optuna_engine import run_optuna

            run_optuna(archive, objectives, plan.algorithm, settings.seed, stalled, journal)


def _run_surrogate(archive: Archive, settings: Search, stalled: Callable[[Indices], bool]) -> None:
    from leanstruct.optimizer.surrogate.search import run_surrogate

    run_surrogate(archive, settings.seed, settings.batch, stalled)


def _outcome_without_evidence(archive: Archive) -> Outcome:
    return "budget used up" if archive.remaining <= 0 and _still_improving(archive) else "searched, unconfirmed"


def _still_improving(archive: Archive) -> bool:
    """Whether the last third of the evaluations gained more than a thousandth, or they are too few to tell."""
    objectives, worst, early = archive.objectives, archive.worst, 2 * len(archive) // 3
    if len(archive) < 15 * (len(archive.space) + 1) or not archive.passed[:early].any():
        return True
    before, after = (objectives[front(objectives[:count], worst[:count])] for count in (early, len(archive)))
    gain = (before - after).max() / (np.abs(after).max() or 1) if after.shape[1] == 1 else front_gain(before, after)
    return bool(gain > 1e-3)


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


def _exhaust(archive: Archive, most: int = FINISH_BY_ENUMERATION) -> Outcome | None:
    """Enumerate a small space, or scan its one continuous variable. None if that does not settle the search."""
    space = archive.space
    if _enumerable(space, min(archive.budget, most)):
        archive.evaluate(space.discrete_combinations())
        return "enumerated, exact"
    points = _scan_points(space, archive.remaining + CONFIRMATIONS * archive.black_box)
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

"""Local search in the continuous variables of one design, by sequential quadratic programming."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive, Evaluate
from leanstruct.optimizer.ranking import ranked

Scalarization = Callable[[Indices], Array]
"""For each design, scaled numbers of which the largest is to be minimised."""

MARGIN = 2e-9
"""How far below 1 a refined utilisation is aimed, so that rounding in another population cannot fail it."""
STEP = 1e-6
FAILURE_PENALTY = 1e3


@dataclass
class LocalProblem:
    """The designs that differ from a start only in its free variables, which are scaled from 0 to 1."""

    archive: Archive
    evaluate: Evaluate
    start: int
    seen: list[int] = field(default_factory=list)

    def __post_init__(self) -> None:
        space = self.archive.space
        self.design = self.archive.designs[self.start].copy()
        self.columns = space.free(self.design)
        self.low, self.high = space.low[self.columns], space.high[self.columns]
        self.origin = (self.design[self.columns] - self.low) / (self.high - self.low)
        self.checks = len(self.archive.check_names)
        self.seen.append(self.start)
        self._numbers = {self.origin.tobytes(): np.array([self.start])}

    def visit(self, points: Array) -> Indices:
        if (key := points.tobytes()) not in self._numbers:
            designs = np.tile(self.design, (len(points), 1))
            inside = np.where(points > 1 - 1e-10, self.high, self.low + points * (self.high - self.low))
            designs[:, self.columns] = np.where(points < 1e-10, self.low, inside)
            self._numbers[key] = self.evaluate(designs)
            self.seen += self._numbers[key].tolist()
        return self._numbers[key]

    def excess(self, numbers: Indices) -> Array:
        """Of each utilisation over its aim. The logarithm tames the steep rise of a utilisation far above 1."""
        utilizations = self.archive.utilizations[numbers, : self.checks] + MARGIN
        return np.minimum(utilizations - 1, 0) + np.log(np.maximum(utilizations, 1))

    def jacobian(self, measure: Scalarization, point: Array) -> Array:
        """The Jacobian by finite differences, taken on the other side where a bound or a failure is in the way."""
        centre = self.visit(point[None])
        steps = np.where(point + STEP > 1, -STEP, STEP)
        numbers = self.visit(point + np.diag(steps))
        if (blocked := self.archive.failed(numbers)).any():
            steps = np.where(blocked, -steps, steps)
            numbers = self.visit(point + np.diag(steps))
        with np.errstate(invalid="ignore"):
            jacobian = (measure(numbers) - measure(centre)) / steps[:, None]
        return np.where(np.isfinite(jacobian) & ~self.archive.failed(numbers)[:, None], jacobian, 0.0).T

    def best(self, goal: Scalarization) -> int:
        seen = np.array(self.seen)
        return int(seen[ranked(goal(seen).max(axis=1), self.archive.worst[seen])[0]])


def local_search(archive: Archive, start: int, goal: Scalarization, tolerance: float, evaluate: Evaluate) -> int:
    """The best design met on the way from `start` to a local optimum of the goal that passes its checks."""
    local = LocalProblem(archive, evaluate, start)
    if archive.failed(start) or not len(local.columns):
        return start
    _project(local, _minimax(local, goal, local.excess, tolerance))
    return local.best(goal)


def restore_feasibility(archive: Archive, start: int, evaluate: Evaluate) -> int:
    """Feasibility restoration: minimise the governing utilisation from `start`, ignoring the objectives."""
    local = LocalProblem(archive, evaluate, start)
    if archive.failed(start) or not len(local.columns) or not local.checks:
        return start
    _minimax(local, local.excess, lambda numbers: np.empty((len(numbers), 0)), 1e-9)
    return local.best(local.excess)


def project_onto_constraints(archive: Archive, start: int, evaluate: Evaluate) -> None:
    """Find a passing design beside one that narrowly fails."""
    local = LocalProblem(archive, evaluate, start)
    if len(local.columns):
        _project(local, local.origin)


def _minimax(local: LocalProblem, goal: Scalarization, excess: Scalarization, tolerance: float) -> Array:
    """min max_i f_i(x), solved by SLSQP in its epigraph form: min t subject to f_i(x) ≤ t and excess_j(x) ≤ 0.

    The maximum has kinks, and this form has none.
    """
    from scipy.optimize import minimize

    first = goal(np.array([local.start]))[0]
    under_ceiling = np.r_[np.ones(len(first)), np.zeros(excess(np.array([local.start])).shape[1])]

    def measure(numbers: Indices) -> Array:
        return np.hstack([goal(numbers), excess(numbers)])

    def slack(point: Array) -> Array:
        number = local.visit(point[None, :-1])
        measured = np.where(local.archive.failed(number), first.max() + FAILURE_PENALTY, measure(number)[0])
        return np.asarray(under_ceiling * point[-1] - measured)

    def jacobian(point: Array) -> Array:
        return np.column_stack([-local.jacobian(measure, point[:-1]), under_ceiling])

    constraint: Any = {"type": "ineq", "fun": slack, "jac": jacobian}
    options: Any = {"ftol": tolerance, "maxiter": (12 if tolerance > 1e-8 else 60) + 2 * len(local.origin)}
    bounds: Any = [(0.0, 1.0)] * len(local.origin) + [(None, None)]
    found = minimize(
        _last,
        np.append(local.origin, first.max()),
        jac=_gradient_of_last,
        bounds=bounds,
        constraints=constraint,
        method="SLSQP",
        options=options,
    )
    reached: Array = found.x[:-1]
    return np.where(np.isfinite(reached), np.clip(reached, 0, 1), local.origin)


def _last(point: Array, *_: Any, **__: Any) -> float:
    return float(point[-1])


def _gradient_of_last(point: Array, *_: Any, **__: Any) -> Array:
    return np.append(np.zeros(len(point) - 1), 1.0)


def _project(local: LocalProblem, point: Array) -> None:
    """Gauss–Newton projection onto the violated checks: the least step d with J d = −excess.

    SLSQP may end just outside a constraint. Each step overshoots a little more, until the design passes.
    """
    for overshoot in (1.01, 1.1, 2.0, 10.0):
        number = local.visit(point[None])
        if local.archive.worst[number[0]] <= 1 or local.archive.failed(number)[0]:
            return
        excess = local.excess(number)[0]
        near = excess > -excess.max(initial=0)
        jacobian, wanted = local.jacobian(local.excess, point)[near], -overshoot * np.maximum(excess[near], 0)
        step = np.linalg.lstsq(jacobian, wanted)[0]
        movable = ~(((point <= 1e-10) & (step < 0)) | ((point >= 1 - 1e-10) & (step > 0)))
        point = np.clip(point + np.linalg.lstsq(jacobian * movable, wanted)[0], 0, 1)
    local.visit(point[None])

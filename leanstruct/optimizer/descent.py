"""Moving the continuous variables of one design to a local optimum, and back to the safe side of its checks."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from leanstruct.core.arrays import Array, Indices
from leanstruct.optimizer.archive import Archive, Evaluate
from leanstruct.optimizer.ranking import ranked

Goal = Callable[[Indices], Array]
"""For each design, scaled numbers of which the largest is to be minimised."""

MARGIN = 2e-9
"""How far below 1 a refined utilisation is aimed, so that rounding in another population cannot fail it."""
STEP = 1e-6
REPELLENT = 1e3


@dataclass
class Neighbourhood:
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

    def slopes(self, measure: Goal, point: Array) -> Array:
        """The Jacobian by finite differences, taken on the other side where a bound or a failure is in the way."""
        centre = self.visit(point[None])
        steps = np.where(point + STEP > 1, -STEP, STEP)
        numbers = self.visit(point + np.diag(steps))
        if (blocked := self.archive.failed(numbers)).any():
            steps = np.where(blocked, -steps, steps)
            numbers = self.visit(point + np.diag(steps))
        with np.errstate(invalid="ignore"):
            slopes = (measure(numbers) - measure(centre)) / steps[:, None]
        return np.where(np.isfinite(slopes) & ~self.archive.failed(numbers)[:, None], slopes, 0.0).T

    def best(self, goal: Goal) -> int:
        seen = np.array(self.seen)
        return int(seen[ranked(goal(seen).max(axis=1), self.archive.worst[seen])[0]])


def descend(archive: Archive, start: int, goal: Goal, tolerance: float, evaluate: Evaluate) -> int:
    """The best design met on the way from `start` to a local optimum of the goal that passes its checks."""
    around = Neighbourhood(archive, evaluate, start)
    if archive.failed(start) or not len(around.columns):
        return start
    _restore(around, _minimax(around, goal, around.excess, tolerance))
    return around.best(goal)


def relieve(archive: Archive, start: int, evaluate: Evaluate) -> int:
    """The design near `start` whose governing utilisation is least."""
    around = Neighbourhood(archive, evaluate, start)
    if archive.failed(start) or not len(around.columns) or not around.checks:
        return start
    _minimax(around, around.excess, lambda numbers: np.empty((len(numbers), 0)), 1e-9)
    return around.best(around.excess)


def restore(archive: Archive, start: int, evaluate: Evaluate) -> None:
    """Find a passing design beside one that narrowly fails."""
    around = Neighbourhood(archive, evaluate, start)
    if len(around.columns):
        _restore(around, around.origin)


def _minimax(around: Neighbourhood, goal: Goal, excess: Goal, tolerance: float) -> Array:
    """SLSQP on the free variables and a ceiling over the goal's numbers, which is what it minimises."""
    from scipy.optimize import minimize

    first = goal(np.array([around.start]))[0]
    under_ceiling = np.r_[np.ones(len(first)), np.zeros(excess(np.array([around.start])).shape[1])]

    def measure(numbers: Indices) -> Array:
        return np.hstack([goal(numbers), excess(numbers)])

    def slack(point: Array) -> Array:
        number = around.visit(point[None, :-1])
        measured = np.where(around.archive.failed(number), first.max() + REPELLENT, measure(number)[0])
        return np.asarray(under_ceiling * point[-1] - measured)

    def slopes(point: Array) -> Array:
        return np.column_stack([-around.slopes(measure, point[:-1]), under_ceiling])

    constraint: Any = {"type": "ineq", "fun": slack, "jac": slopes}
    options: Any = {"ftol": tolerance, "maxiter": (12 if tolerance > 1e-8 else 60) + 2 * len(around.origin)}
    bounds: Any = [(0.0, 1.0)] * len(around.origin) + [(None, None)]
    found = minimize(
        _last,
        np.append(around.origin, first.max()),
        jac=_slope_of_last,
        bounds=bounds,
        constraints=constraint,
        method="SLSQP",
        options=options,
    )
    reached: Array = found.x[:-1]
    return np.where(np.isfinite(reached), np.clip(reached, 0, 1), around.origin)


def _last(point: Array, *_: Any, **__: Any) -> float:
    return float(point[-1])


def _slope_of_last(point: Array, *_: Any, **__: Any) -> Array:
    return np.append(np.zeros(len(point) - 1), 1.0)


def _restore(around: Neighbourhood, point: Array) -> None:
    """Newton steps onto the violated checks, each overshooting a little more, until the design passes."""
    for overshoot in (1.01, 1.1, 2.0, 10.0):
        number = around.visit(point[None])
        if around.archive.worst[number[0]] <= 1 or around.archive.failed(number)[0]:
            return
        excess = around.excess(number)[0]
        near = excess > -excess.max(initial=0)
        slopes, wanted = around.slopes(around.excess, point)[near], -overshoot * np.maximum(excess[near], 0)
        step = np.linalg.lstsq(slopes, wanted)[0]
        movable = ~(((point <= 1e-10) & (step < 0)) | ((point >= 1 - 1e-10) & (step > 0)))
        point = np.clip(point + np.linalg.lstsq(slopes * movable, wanted)[0], 0, 1)
    around.visit(point[None])

"""One run of scipy's SLSQP on a local problem, scaled, and stopped once it makes no progress."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from leanstruct.core import Array
from leanstruct.optimizer.goals import Scalarization
from leanstruct.optimizer.local.local_problem import LocalProblem
from leanstruct.optimizer.local.scaling import MARGIN
from leanstruct.optimizer.space import STEP

FAILURE_PENALTY = 1e3
RESCALE = 10
"""If the goal has fallen by this factor, the solver's tolerance has lost its meaning, and it must start again."""
SMALLEST_GOAL = 1e-4
"""The tolerance is a share of the goal, or of this if the goal is nearer to zero."""
STALLED_ITERATIONS = 5
"""The run ends after this many iterations that do not reduce a violation."""
JAMMED = 1e-6
"""A step in the unit cube that is less than this share of the violation will not remove it."""
AMPLE_GRADIENTS = 300
"""While the budget buys so many gradients, they are asked for before the line search has accepted their point."""
FEW_VARIABLES = 4
"""With no more, a gradient is asked for at every trial point; otherwise only where that is likely to be accepted."""


class StopSolver(Exception):
    """Ends the solver at its last iterate."""


class ScaledSlsqp:
    """min max_i f_i(x) subject to excess_j(x) ≤ 0, with the goal and each check scaled by its slope at the start.

    The maximum has kinks, so several goals are taken in the epigraph form: min t subject to f_i(x) ≤ t.
    """

    def __init__(
        self, local: LocalProblem, goal: Scalarization, excess: Scalarization | None, longest_step: float = 1.0
    ) -> None:
        """`longest_step` limits the change of each variable in the unit cube."""
        self.local, self.longest_step, self.size = local, longest_step, len(local.origin)
        self.measure = goal if excess is None else lambda numbers: np.hstack([goal(numbers), excess(numbers)])
        self.first = goal(np.array([local.start]))[0]
        self.goals = len(self.first)
        self.point, self.converged = local.origin, False
        self.cornered = False
        """Whether it stepped into a failing region that is flat, from which no gradient leads back."""
        self.blocked = False
        """Whether the bounds keep it from a check: every variable that could relieve the check is at its bound."""
        self._set_scales()
        self._watch: Callable[[Array], None] | None = None
        self._trials_left, self._trials, self._accepted = np.inf, 0, True
        self._violations: list[float] = []
        self._last: tuple[bytes, Array] = b"", self.first
        self._last_slopes: tuple[bytes, Array] = b"", self.first

    def _set_scales(self) -> None:
        local, goals = self.local, self.goals
        jacobian = local.jacobian(self.measure, local.origin)
        slopes = np.linalg.norm(jacobian, axis=1)
        if goals == 1 and local.archive.passed[local.start]:
            # A variable that the goal holds against a bound will not move, and must not set the scale.
            held = np.where(jacobian[0] > 0, local.origin == 0, local.origin == 1)
            slopes[0] = max(np.linalg.norm(jacobian[0, ~held]), 1e-6 * slopes[0])
        self.flat = not slopes[:goals].any()
        self.slope = float(slopes[:goals].max()) or 1.0
        # The first step is as long as the scaled gradient, and the diagonal of the cube grows with its dimension.
        first_step = max(1, (self.size / 6) ** 0.5)
        self.scale = np.r_[np.full(goals, self.slope / first_step), np.maximum(slopes[goals:], 1e-3)]
        # A check that the free variables do not move may sit exactly at 1, where no margin can be had.
        self.offset = np.r_[np.full(goals, self.first.max()), 2 * MARGIN * (slopes[goals:] < 1e-6)]

    def solve(
        self,
        tolerance: float,
        iterations: int,
        watch: Callable[[Array], None] | None = None,
        trials: float = np.inf,
    ) -> Array:
        """`watch` sees each iterate, and `trials` limits the points that the line searches may try."""
        from scipy.optimize import minimize

        self._watch, self._trials_left = watch, min(trials, 3 * iterations)
        if self.flat and self.local.archive.passed[self.local.start]:
            self.converged = True
            return self.point
        tolerance = max(tolerance, self.local.archive.space.noise)
        origin, several = self.local.origin, self.goals > 1
        bounds: Any = list(
            zip(np.maximum(origin - self.longest_step, 0), np.minimum(origin + self.longest_step, 1), strict=True)
        )
        rows = slice(0 if several else 1, None)
        under = (np.arange(len(self.scale)) < self.goals).astype(float)[rows, None][:, : int(several)]
        constraint: Any = {
            "type": "ineq",
            "fun": lambda x: under @ x[self.size :] - self._values(x)[rows],
            "jac": lambda x: np.hstack([-self._jacobian(x)[rows], under]),
        }
        ceiling = np.r_[np.zeros(self.size), 1.0]
        objective: Any = (lambda x: x[-1]) if several else (lambda x: self._values(x)[0])
        gradient: Any = (lambda _: ceiling) if several else (lambda x: self._jacobian(x)[0].copy())
        magnitude = 1.0 if several else _magnitude(self.first[0])
        options: Any = {"ftol": tolerance * min(magnitude / self.slope, 1), "maxiter": iterations}
        with suppress(StopSolver):
            found = minimize(
                objective,
                np.r_[origin, np.zeros(int(several))],
                jac=gradient,
                bounds=bounds + [(None, None)] * several,
                constraints=constraint if len(under) else (),
                method="SLSQP",
                options=options,
            )
            if np.isfinite(found.x).all():
                self.point = np.clip(found.x[: self.size], 0, 1)
            shrunk = not several and RESCALE * _magnitude(self.first[0] + found.fun * self.scale[0]) < magnitude
            held = self.longest_step < 1 and np.abs(self.point - origin).max() > 0.99 * self.longest_step
            self.converged = found.status == 0 and not held and not shrunk
        return self.point

    def _values(self, x: Array) -> Array:
        point = np.clip(x[: self.size], 0, 1)
        key = point.tobytes()
        if key != self._last[0]:
            self._trials_left -= 1
            if self._trials_left < 0 or not np.isfinite(point).all() or self._jammed(point):
                raise StopSolver
            self._trials += 1
            archive, likely = self.local.archive, self._trials == 1 and self._accepted
            ample = archive.vectorized and archive.remaining_in_all > AMPLE_GRADIENTS * self.size
            values = self.local.values(self.measure, point, ample and (likely or self.size <= FEW_VARIABLES))
            failing = np.full(len(self.scale), FAILURE_PENALTY)
            self._last = key, failing if values is None else (values - self.offset) / self.scale
        return self._last[1]

    def _jacobian(self, x: Array) -> Array:
        point = np.clip(x[: self.size], 0, 1)
        key = point.tobytes()
        if key != self._last_slopes[0]:
            excess = (self._values(x) * self.scale)[self.goals :]
            if self._last_slopes[0]:
                self.point = point
                if self._watch:
                    self._watch(point)
            self._stop_if_stalled(excess.max(initial=0))
            jacobian = self.local.jacobian(self.measure, point) / self.scale[:, None]
            self._last_slopes, self._accepted, self._trials = (key, jacobian), self._trials <= 1, 0
            self._stop_if_trapped(point, jacobian[self.goals :][excess > 1e-4])
        return self._last_slopes[1]

    def _jammed(self, trial: Array) -> bool:
        """Whether the step is too short to matter, as where the linearised checks contradict each other.

        So is one that the line search has cut below the step of the differences, since at a kink the slopes mislead.
        """
        if not self._violations:
            return False
        shortest = (
            max(STEP, 10 * self.local.archive.space.noise) if self._trials else JAMMED * min(self._violations[-1], 1)
        )
        return bool(np.abs(trial - self.point).max() < shortest)

    def _stop_if_stalled(self, violation: float) -> None:
        self._violations.append(violation)
        recent = self._violations[-STALLED_ITERATIONS:]
        if len(recent) == STALLED_ITERATIONS and min(recent) > max(0.97 * max(recent), 1e-4):
            raise StopSolver

    def _stop_if_trapped(self, point: Array, slopes: Array) -> None:
        """From the slopes of the checks that fail."""
        if len(slopes):
            relieving = np.where(slopes > 0, point > 1e-7, point < 1 - 1e-7) & (np.abs(slopes) > 1e-7)
            self.cornered = not slopes.any(axis=1).all()
            self.blocked = not self.cornered and not relieving.any(axis=1).all()
            if self.cornered or self.blocked:
                raise StopSolver


def _magnitude(goal: float) -> float:
    """What the tolerance is a share of."""
    return float(np.clip(abs(goal), SMALLEST_GOAL, 1))

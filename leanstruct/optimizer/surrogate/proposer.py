"""Optimising on the models, to find the next designs that are worth an evaluation."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import minimize

from leanstruct.core import Array, Indices
from leanstruct.optimizer.surrogate.forecast import Forecast

Goal = Callable[[Array], Array]
"""Takes predicted objectives and returns goals, shape (points, goals). The largest of a row is minimised."""
Merit = Callable[[Array], Array]
"""Takes points and returns a number for each. The largest is the best."""

STEP = 1e-5
PENALTY = 30.0
"""What a unit of violation costs in units of the goal, both being scaled to unit slope."""
ITERATIONS = 25
BROOD, PARENTS = 120, 8


class Proposer:
    """It serves one batch. The points that are `taken` include the batch's earlier proposals."""

    def __init__(self, forecast: Forecast, taken: Array, random: np.random.Generator) -> None:
        self.forecast, self.cube, self.taken, self.random = forecast, forecast.cube, taken, random

    def clearance(self, points: Array) -> Array:
        """Return the distance from each point to the nearest one that is taken."""
        return np.asarray(self.cube.distances(points, self.taken).min(axis=1))

    def worth_trying(self, point: Array, least: float) -> bool:
        """Whether a point lies more than `least` from all that are taken, and is expected to be evaluable."""
        return bool(self.clearance(point[None])[0] > least and not self.forecast.fails(point[None])[0])

    def evolved(self, points: Array, merit: Merit, radius: float, generations: int = 3) -> Array:
        """Return the best design that a few generations of mutation make of these points."""
        values = merit(points)
        for generation in range(generations):
            best = np.argsort(-values, kind="stable")[:PARENTS]
            brood = self.cube.mutated(points[self.random.choice(best, BROOD)], radius / 2**generation, self.random)
            points, values = np.vstack([points[best], brood]), np.r_[values[best], merit(brood)]
        return np.asarray(points[values.argmax()])

    def optimum(self, start: Array, goal: Goal, radius: float, caution: float, apart: float = 0.0) -> Array:
        """Return the design within `radius` of `start` that is predicted to be best.

        Each check is to pass by `caution` standard errors, and the design is to lie `apart` from all that are taken.
        """
        cube, space = self.cube, self.cube.space
        box = np.maximum(start - radius, 0), np.minimum(start + radius, 1)
        margins = np.zeros(len(self.forecast.one_sided))
        point = self._solved(start, cube.movable(start, True), goal, box, margins, apart)
        margins = self._margins(point, caution)
        if caution and len(margins):
            point = self._solved(point, cube.movable(start, True), goal, box, margins, apart)
        if not space.ordered.any():
            return np.asarray(cube.snapped(point[None])[0])
        free = cube.movable(start, False)

        def merit(points: Array) -> Array:
            objectives, excess = self.forecast.mean(points)
            violation = np.maximum(excess + margins, 0).sum(axis=1)
            known = self.clearance(points) < max(apart / 2, 1e-9)
            return np.asarray(-goal(objectives).max(axis=1) - PENALTY * violation - 1e9 * known)

        jitter = self.random.uniform(-0.7, 0.7, (BROOD, len(point))) * space.ordered / np.maximum(space.levels, 1)
        rounded = cube.snapped(np.vstack([point, point + jitter]))
        if not len(free):
            return self.evolved(rounded, merit, 0.0)
        # The continuous variables may make up for a rounding, so the nearest one is tried beside the best as it stands.
        starts = np.unique(rounded[[0, 1, int(merit(rounded).argmax())]], axis=0)
        ends = cube.snapped(np.array([self._solved(own, free, goal, box, margins, apart) for own in starts]))
        return np.asarray(ends[merit(ends).argmax()])

    def _margins(self, point: Array, caution: float) -> Array:
        errors = self.forecast.predict(point[None]).excess_errors[0]
        reserves = self.forecast.reserves * (caution >= 0.5) * self.random.uniform(0.6, 1.4)
        return np.asarray(np.maximum(caution * (errors + 1e-7), reserves) * self.forecast.one_sided)

    def _solved(
        self, start: Array, columns: Indices, goal: Goal, box: tuple[Array, Array], margins: Array, apart: float
    ) -> Array:
        """Run SLSQP on min a + PENALTY·v subject to goals ≤ a and excess ≤ v, which always has a solution."""
        size = len(columns)
        if not size:
            return start
        stencil = np.vstack([np.zeros(size), STEP * np.eye(size)])
        last: dict[bytes, Array] = {}

        def rows(x: Array) -> Array:
            """Return the goals and the excess at x, and at a step from it along each axis."""
            key = x[:size].tobytes()
            if key not in last:
                points = np.tile(start, (size + 1, 1))
                points[:, columns] = np.clip(np.nan_to_num(x[:size]), 0, 1) + stencil
                objectives, excess = self.forecast.mean(points)
                crowding = [apart - self.clearance(points)[:, None]] if apart else []
                last[key] = np.hstack([goal(objectives), excess + margins, *crowding])
            return last[key]

        first = rows(start[columns])
        goals = goal(np.zeros((1, self.forecast.count))).shape[1]
        is_goal = np.arange(first.shape[1]) < goals
        slopes = np.linalg.norm(first[1:] - first[0], axis=0) / STEP
        scale = np.maximum(np.where(is_goal, slopes[:goals].max(), slopes), 1e-2)
        offset, slack = is_goal * first[0, :goals].max(), np.column_stack([is_goal, ~is_goal]) * 1.0
        constraint: Any = {
            "type": "ineq",
            "fun": lambda x: slack @ x[size:] - (rows(x)[0] - offset) / scale,
            "jac": lambda x: np.hstack([((rows(x)[0] - rows(x)[1:]) / STEP / scale).T, slack]),
        }
        cost = np.r_[np.zeros(size), 1, PENALTY]
        bounds: Any = [*zip(box[0][columns], box[1][columns], strict=True), (None, None), (0, None)]
        options: Any = {"maxiter": ITERATIONS, "ftol": 1e-6}

        def objective(x: Array) -> tuple[float, Array]:
            return float(cost @ x), cost.copy()

        found = minimize(
            objective,
            np.r_[np.clip(start, *box)[columns], 0, (first[0] / scale)[goals:].max(initial=0)],
            jac=True,
            bounds=bounds,
            constraints=constraint,
            method="SLSQP",
            options=options,
        )
        end = start.copy()
        if np.isfinite(found.x).all():
            end[columns] = np.clip(found.x[:size], 0, 1)
        return end

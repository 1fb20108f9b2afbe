"""Proposing discrete designs from a separable model: the effects of changing one variable at a time, added up.

The combinations are too many to list. A linear programme gives each change a reduced cost, and a beam search keeps the
partial combinations whose reduced costs, with the violation that they can no longer avoid, are least.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from leanstruct.core import Array, Indices

BEAM = 300
PENALTY = 30.0
"""The price of a unit of violation, where the goal and the checks are scaled to change by about 1."""
RECOURSES = 40


@dataclass(frozen=True, eq=False)
class Separable:
    """Rows hold the goals, of which the largest counts, and then the excesses, which must not be positive."""

    goals: int
    base: Array
    effects: list[Array]
    """For each discrete variable, a row for each option. The first option changes nothing."""
    slopes: Array
    """A row for each continuous variable."""
    room: Array
    """The least and the greatest change of each continuous variable."""

    def best_combinations(self, count: int, slack: float = 0.0) -> tuple[Indices, Array, Array]:
        """The option of each variable, the changes of the continuous ones, and the predicted goal, the best first.

        A combination that is predicted to fail comes with a penalty, unless by less than `slack`.
        """
        options, changes, merit = _combinations(self._without_idle_checks(slack))
        order = np.argsort(merit, kind="stable")[:count]
        return options[order], changes[order], merit[order]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Separable) and self._content == other._content

    def __hash__(self) -> int:
        return hash(self._content)

    @cached_property
    def _content(self) -> tuple[object, ...]:
        return (
            self.goals,
            *(array.tobytes() for array in (self.base, self.slopes, self.room)),
            tuple(e.tobytes() for e in self.effects),
        )

    def _combinations(self) -> tuple[Indices, Array, Array]:
        options, sums = self._beam()
        if not len(self.slopes):
            return options, np.empty((len(options), 0)), self._merit(sums)
        options, sums = options[:RECOURSES], sums[:RECOURSES]
        changes = self._recourse(sums)
        return options, changes, self._merit(sums + changes @ self.slopes)

    def _merit(self, sums: Array) -> Array:
        return np.asarray(sums[:, : self.goals].max(axis=1) + PENALTY * sums[:, self.goals :].max(axis=1, initial=0))

    def _without_idle_checks(self, slack: float) -> "Separable":
        """Return the model without the checks that cannot fail, scaled by the effects of the options."""
        swing = sum(np.abs(effect).max(axis=0) for effect in self.effects) + self._continuous(np.max)
        greatest = self.base + sum(effect.max(axis=0) for effect in self.effects) + self._continuous(np.max)
        kept = (np.arange(len(self.base)) < self.goals) | ((greatest > 0) & (swing > 0))
        scale = np.where(np.arange(len(swing)) < self.goals, swing[: self.goals].max() or 1.0, swing)[kept]
        base = self.base[kept] / scale
        base[: self.goals] -= base[: self.goals].max()
        base[self.goals :] -= slack
        effects = [effect[:, kept] / scale for effect in self.effects]
        return Separable(self.goals, base, effects, self.slopes[:, kept] / scale, self.room)

    def _continuous(self, extreme: Any) -> Array:
        """The least or the most that the continuous variables can add to each row."""
        return np.asarray(extreme(self.room.T[:, :, None] * self.slopes, axis=0).sum(axis=0))

    def _epigraph(self) -> Array:
        """The columns of the largest goal and the largest violation in a linear programme."""
        is_goal = np.arange(len(self.base)) < self.goals
        return -np.column_stack([is_goal, ~is_goal]).astype(float)

    def _multipliers(self) -> Array:
        """Return the multipliers of the linear programme in which each variable may mix its options."""
        from scipy.optimize import linprog

        sizes = [len(effect) for effect in self.effects]
        columns = np.hstack([np.vstack([*self.effects, self.slopes]).T, self._epigraph()])
        shares = np.pad(np.repeat(np.eye(len(sizes)), sizes, axis=1), ((0, 0), (0, len(self.slopes) + 2)))
        bounds: Any = [(0, 1)] * sum(sizes) + self.room.tolist() + [(None, None), (0, None)]
        cost = np.r_[np.zeros(columns.shape[1] - 2), 1, PENALTY]
        found: Any = linprog(cost, columns, -self.base, shares, np.ones(len(sizes)), bounds)
        return np.asarray(-found.ineqlin.marginals if found.success else -self._epigraph()[:, 0] / self.goals)

    def _beam(self) -> tuple[Indices, Array]:
        """The options of the most promising combinations, and their rows."""
        multipliers = self._multipliers()
        order = np.argsort([-np.ptp(effect[:, 0]) for effect in self.effects], kind="stable").tolist()
        relief = sum(effect.min(axis=0) for effect in self.effects) + self._continuous(np.min)
        options, sums = np.zeros((1, len(order)), dtype=np.intp), self.base[None]
        for variable in order:
            effect = self.effects[variable]
            relief = relief - effect.min(axis=0)
            sums = (sums[:, None] + effect).reshape(-1, len(self.base))
            unavoidable = (sums + relief)[:, self.goals :].max(axis=1, initial=0)
            kept = np.argsort(sums @ multipliers + PENALTY * unavoidable, kind="stable")
            kept = kept if variable == order[-1] else kept[:BEAM]
            options, sums = options[kept // len(effect)], sums[kept]
            options[:, variable] = kept % len(effect)
        return options, sums

    def _recourse(self, sums: Array) -> Array:
        """For each combination, the best change of the continuous variables: small programmes, solved as one."""
        from scipy.optimize import milp  # with no whole variables it is `linprog`, with half the overhead
        from scipy.sparse import csc_array

        block = np.hstack([self.slopes.T, self._epigraph()])
        bounds: Any = tuple(np.tile(np.vstack([self.room, (-np.inf, np.inf), (0, np.inf)]).T, len(sums)))
        cost = np.tile(np.r_[np.zeros(len(self.slopes)), 1, PENALTY], len(sums))
        places = np.arange(sums.size, dtype=np.int32).reshape(sums.shape).repeat(block.shape[1], axis=0)
        starts = np.arange(0, places.size + 1, len(block), dtype=np.int32)
        diagonal: Any = csc_array((np.tile(block.T.ravel(), len(sums)), places.ravel(), starts))
        found: Any = milp(cost, bounds=bounds, constraints=(diagonal, -np.inf, -sums.ravel()))
        changes = found.x if found.success else np.zeros(len(cost))
        return np.asarray(changes.reshape(len(sums), -1)[:, :-2])


_combinations = lru_cache(maxsize=32)(Separable._combinations)
"""Independent starts come to the same designs, and so to the same models."""

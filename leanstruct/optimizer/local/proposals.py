"""The designs that are worth optimising next, from changes of one or two variables around a design."""

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive, Evaluate
from leanstruct.optimizer.goals import Scalarization, beats, best_of, ranking
from leanstruct.optimizer.local.local_problem import LocalProblem
from leanstruct.optimizer.local.moves import categorical_moves, discrete_moves, level_moves
from leanstruct.optimizer.local.separable import Separable

RESIZED_RADIUS = 8
MOST_RESIZED = 600
"""The most resized designs in one call. They cost about as much as a few further calls of a vectorised model."""
CATEGORICAL_PROPOSALS = 1000
"""How many of the separable model's best combinations are asked for, so that other categories are among them."""
TRUST = 0.25
"""How far a linear model of the continuous variables is trusted, in the unit cube."""


class Proposer:
    def __init__(self, archive: Archive, goal: Scalarization) -> None:
        self.archive, self.space, self.goal = archive, archive.space, goal

    def designs(
        self, centre: int, probes: Indices, count: int, evaluate: Evaluate, slack: float = 0.0
    ) -> tuple[Array, Array]:
        """Fit a separable model to the probes, and return its best designs with its predicted goal for each."""
        archive, design = self.archive, self.archive.designs[centre]
        local, probes = LocalProblem(archive, evaluate, centre), probes[~archive.failed(probes)]

        def measure(numbers: Indices) -> Array:
            return np.hstack([self.goal(numbers), local.excess(numbers)])

        base, changes = measure(np.array([centre]))[0], archive.designs[probes] - design
        if not len(probes):
            return design[None], np.zeros(1)
        # A probe that changes both a category and a size counts as an option of the categorical variable.
        owners = np.argmax((changes != 0) * (1 + self.space.categorical), axis=1)
        groups = [np.flatnonzero(owners == column) for column in np.unique(owners)]
        effects = [np.vstack([0 * base, measure(probes[rows]) - base]) for rows in groups]
        slopes = local.jacobian(measure, local.origin).T if len(local.columns) else np.empty((0, len(base)))
        room = np.clip(np.column_stack([-local.origin, 1 - local.origin]), -TRUST, TRUST)
        model = Separable(len(base) - local.excess.count, base, effects, slopes, room)
        options, shifts, merit = model.best_combinations(count, slack)
        designs = local.designs(local.origin + shifts)
        for rows, chosen in zip(groups, options.T, strict=True):
            designs += np.vstack([0 * design, changes[rows]])[chosen]
        return self.space.repair(designs), merit

    def other_categories(self, centre: int, evaluate: Evaluate, count: int) -> list[int]:
        """Return starts with other categories than the centre's.

        That is one design if it is better as it stands. Otherwise they are the `count` most promising, with the sizes
        that the separable model gives them.
        """
        archive, design = self.archive, self.archive.designs[centre]
        categories, sizes = categorical_moves(self.space, design), level_moves(self.space, design)
        resized = self._resized(categories)
        numbers = evaluate(np.vstack([categories, sizes, *resized]))
        swaps, levels, pairs = np.split(numbers, np.cumsum([len(categories), len(sizes)]))
        leader = best_of(archive, self.goal, np.r_[swaps, pairs]) if len(pairs) else centre
        if archive.passed[leader] and beats(archive, self.goal, leader, centre):
            return [leader]
        # A product may not come in the present size, so a category that cannot be evaluated gets other sizes.
        lost = [discrete_moves(self.space, d, categories=False) for d in archive.designs[swaps[archive.failed(swaps)]]]
        if sum(map(len, lost)):
            parts = np.split(evaluate(np.concatenate(lost)), np.cumsum([len(part) for part in lost])[:-1])
            swaps = np.r_[swaps, [best_of(archive, self.goal, part) for part in parts if len(part)]].astype(np.intp)
        swaps = swaps[~archive.failed(swaps)]
        if archive.failed(centre) or len(swaps) <= count:
            return [int(number) for number in swaps[:count]]
        designs, _ = self.designs(centre, np.r_[levels, swaps], CATEGORICAL_PROPOSALS, evaluate)
        order = ranking(archive, self.goal, swaps)
        firsts: dict[bytes, Array] = {}
        for candidate in (*designs, *archive.designs[order]):
            firsts.setdefault(candidate[self.space.categorical].tobytes(), candidate)
        firsts.pop(design[self.space.categorical].tobytes(), None)
        return [int(number) for number in evaluate(np.array(list(firsts.values())[:count]))]

    def _resized(self, designs: Array) -> list[Array]:
        """Return each design with one size changed, as another product may need. A costly model gets none."""
        if self.archive.costly or not self.archive.vectorized:
            return []
        moves = [discrete_moves(self.space, design, RESIZED_RADIUS, categories=False) for design in designs]
        return moves if sum(map(len, moves)) <= min(MOST_RESIZED, self.archive.remaining // 20) else []

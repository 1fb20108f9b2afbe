"""From a start to a local optimum in any space: relax the ordered choices, round them, and try other names."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive, Evaluate
from leanstruct.optimizer.goals import Scalarization, ranking
from leanstruct.optimizer.local_problem import LocalProblem, difference_designs, evaluate_starts
from leanstruct.optimizer.local_search import local_search, relaxed_search, restore_feasibility
from leanstruct.optimizer.lockstep import run_in_lockstep
from leanstruct.optimizer.moves import discrete_moves, level_moves, name_moves, random_move
from leanstruct.optimizer.separable import Separable

COARSE_TOLERANCE = 1e-6
"""The tolerance for comparing local optima; only the best is then optimised precisely."""
MOST_ROUNDINGS = 30
NEAR_MISSES = 2
"""How often in a row a rounding goes on from a better design that narrowly fails."""
COMBINATIONS_TRIED = 3
NAMES_TRIED = 2
MOST_RESIZED = 600
PROMISING = 0.03
"""A combination is optimised if the separable model puts it within this share of its swing from the best one."""
PROPOSALS_FOR_NAMES = 1000
"""Enough of the model's best combinations for other names to be among them."""
TRUST = 0.25
"""How far a linear model of the continuous variables is trusted, in the unit cube."""


class Descent:
    """The starts go side by side, so that they share the calls of the model, and none waits for another."""

    def __init__(
        self,
        archive: Archive,
        goal: Scalarization,
        evaluate: Evaluate | None = None,
        random: np.random.Generator | None = None,
    ) -> None:
        """With `random`, each relaxed optimum is disturbed before it is rounded, so that starts round independently."""
        self.random = random
        self.archive, self.space, self.goal = archive, archive.space, goal
        self.evaluate = evaluate or archive.evaluate

    def run(self, starts: Sequence[int], relax: bool = True, names: int = NAMES_TRIED) -> list[int]:
        """The local optimum of each start. `names` is how many changes of names are optimised at each step."""
        return self._descend(starts, partial(self._with_names_fixed, relax=relax), names)

    def rename(self, ends: list[int], names: int) -> list[int]:
        """Change the names of local optima, and optimise the rest again, for as long as that gains."""
        return self._descend(ends, lambda end, _: end, names)

    def best(self, numbers: Sequence[int] | Indices) -> int:
        return int(ranking(self.archive, self.goal, np.asarray(numbers, dtype=np.intp))[0])

    def beats(self, one: int, other: int) -> bool:
        """By more than a local search can tell apart."""
        worst, (new, old) = self.archive.worst, self.goal(np.array([one, other])).max(axis=1)
        if worst[other] > 1:
            return bool(worst[one] <= 1 or worst[one] - 1 < (worst[other] - 1) * (1 - 1e-4))
        noise = 10 * COARSE_TOLERANCE * min(abs(old), 1) if self.space.continuous.any() else 1e-12 * abs(old)
        return bool(worst[one] <= 1 and new < old - noise)

    def _descend(self, starts: Sequence[int], optimise: Callable[[int, Evaluate], int], names: int) -> list[int]:
        onward: dict[int, int] = {}
        """Where other names lead from each local optimum. A start that comes to one of these need go no further."""

        def met(end: int) -> int:
            return next((known for known in onward if self._same(known, end)), end)

        def descend(start: int, evaluate: Evaluate) -> int:
            end = met(optimise(start, evaluate))
            while names and self.space.named.any() and end not in onward:
                onward[end] = end
                tasks = [partial(self._with_names_fixed, other) for other in self._other_names(end, evaluate, names)]
                if self.beats(found := met(self.best([end, *run_in_lockstep(evaluate, tasks)])), end):
                    onward[end], end = found, found
            return end

        def last(end: int) -> int:
            return end if onward.get(end, end) == end else last(onward[end])

        distinct = list(dict.fromkeys(starts))
        ends = run_in_lockstep(self.evaluate, [partial(descend, start) for start in distinct])
        return [last(ends[distinct.index(start)]) for start in starts]

    def _same(self, one: int, other: int) -> bool:
        """Equally good designs of one combination."""
        alike = self._combination(one) == self._combination(other)
        return alike and not self.beats(one, other) and not self.beats(other, one)

    def _with_names_fixed(self, start: int, evaluate: Evaluate, relax: bool = True) -> int:
        if not (self.space.ordered & self.space.active(self.archive.designs[start][None])[0]).any():
            return self._continuous(start, evaluate)
        nearest = relaxed_search(self.archive, start, self.goal, evaluate) if relax else start
        if relax and self.random and not self.archive.failed(nearest):
            design = self.archive.designs[nearest]
            moved = np.where(self.space.named, design, random_move(self.space, design, self.random))
            nearest = nearest if self.archive.failed(number := int(evaluate(moved[None])[0])) else number
        return self.best([start, self.round(nearest, evaluate)])

    def _continuous(self, start: int, evaluate: Evaluate) -> int:
        end = local_search(self.archive, start, self.goal, COARSE_TOLERANCE, evaluate)
        if self.archive.passed[end]:
            return end
        end = restore_feasibility(self.archive, end, evaluate, 1e-4)
        passes = self.archive.passed[end]
        return local_search(self.archive, end, self.goal, COARSE_TOLERANCE, evaluate) if passes else end

    def round(self, centre: int, evaluate: Evaluate, reach: int = 2, slack: float = 0.0) -> int:
        """Evaluate what a separable model around the design proposes, and move to the best, until none gains."""
        archive, best, misses = self.archive, centre, 0
        mixed = len(self.space.free(archive.designs[centre])) > 0
        visited: set[bytes] = set()
        for _ in range(0 if archive.failed(centre) else MOST_ROUNDINGS):
            probes = self._probes(centre, level_moves(self.space, archive.designs[centre], reach), evaluate)
            count = 4 * COMBINATIONS_TRIED if mixed else len(self.space) + 10
            designs, merit = self._proposals(centre, probes, count, evaluate, slack)
            if mixed:
                found = self._optimised(designs[merit <= max(merit[0], 0) + PROMISING], visited, evaluate)
            else:
                visited.add(self._combination(centre))
                found = np.r_[evaluate(designs), probes]
            if self.beats(leader := self.best([best, *found]), best):
                best, centre, misses = leader, leader, 0
                continue
            best = leader
            if mixed or misses == NEAR_MISSES or (miss := self._near_miss(found, best, visited)) is None:
                break
            centre, misses = miss, misses + 1
        return best

    def _probes(self, centre: int, moves: Array, evaluate: Evaluate) -> Indices:
        """The numbers of the moves. The gradient at the centre comes in the same call."""
        return evaluate(np.vstack([moves, difference_designs(self.space, self.archive.designs[centre])]))[: len(moves)]

    def _optimised(self, designs: Array, visited: set[bytes], evaluate: Evaluate) -> Indices:
        """The local optima of the first few combinations that are new."""
        fresh = [d for d in designs if self.space.discrete_combination(d) not in visited][:COMBINATIONS_TRIED]
        visited.update(map(self.space.discrete_combination, fresh))
        starts = evaluate_starts(self.space, np.array(fresh), evaluate) if fresh else []
        tasks = [
            partial(local_search, self.archive, start, self.goal, COARSE_TOLERANCE, restarts=0) for start in starts
        ]
        return np.array(run_in_lockstep(evaluate, tasks), dtype=np.intp)

    def _near_miss(self, numbers: Indices, best: int, visited: set[bytes]) -> int | None:
        if self.archive.passed[best]:
            numbers = numbers[self.goal(numbers).max(axis=1) < self.goal(np.array([best])).max()]
        numbers = numbers[~self.archive.failed(numbers)]
        nearest = numbers[np.argsort(self.archive.worst[numbers], kind="stable")].tolist()
        return next((number for number in nearest if self._combination(number) not in visited), None)

    def _other_names(self, centre: int, evaluate: Evaluate, count: int) -> list[int]:
        """The most promising designs with other names, each with the sizes that the separable model gives it."""
        archive, design = self.archive, self.archive.designs[centre]
        names, sizes = name_moves(self.space, design), level_moves(self.space, design)
        resized = self._resized(names)
        numbers = evaluate(np.vstack([names, sizes, *resized]))
        swaps, levels, pairs = np.split(numbers, np.cumsum([len(names), len(sizes)]))
        if len(pairs) and archive.passed[leader := self.best(np.r_[swaps, pairs])] and self.beats(leader, centre):
            return [leader]
        # A product may not come in the present size, so a name that cannot be evaluated is tried with other sizes.
        lost = [discrete_moves(self.space, d, names=False) for d in archive.designs[swaps[archive.failed(swaps)]]]
        if sum(map(len, lost)):
            parts = np.split(evaluate(np.concatenate(lost)), np.cumsum([len(part) for part in lost])[:-1])
            swaps = np.r_[swaps, [self.best(part) for part in parts if len(part)]].astype(np.intp)
        swaps = swaps[~archive.failed(swaps)]
        if archive.failed(centre) or len(swaps) <= count:
            return [int(number) for number in swaps[:count]]
        designs, _ = self._proposals(centre, np.r_[levels, swaps], PROPOSALS_FOR_NAMES, evaluate)
        order = ranking(archive, self.goal, swaps)
        firsts: dict[bytes, Array] = {}
        for candidate in (*designs, *archive.designs[order]):
            firsts.setdefault(candidate[self.space.named].tobytes(), candidate)
        firsts.pop(design[self.space.named].tobytes(), None)
        return [int(number) for number in evaluate(np.array(list(firsts.values())[:count]))]

    def _resized(self, designs: Array) -> list[Array]:
        """Each design with one size changed, as another product may need. None if designs cost more than calls."""
        archive, moves = self.archive, [discrete_moves(self.space, design, 8, names=False) for design in designs]
        cheap = archive.vectorized and not archive.costly
        return moves if cheap and sum(map(len, moves)) <= min(MOST_RESIZED, archive.remaining // 20) else []

    def _proposals(
        self, centre: int, probes: Indices, count: int, evaluate: Evaluate, slack: float = 0.0
    ) -> tuple[Array, Array]:
        """The best designs of the separable model that the probes give, and its goal for each."""
        archive, design = self.archive, self.archive.designs[centre]
        local, probes = LocalProblem(archive, evaluate, centre), probes[~archive.failed(probes)]

        def measure(numbers: Indices) -> Array:
            return np.hstack([self.goal(numbers), local.excess(numbers)])

        base, changes = measure(np.array([centre]))[0], archive.designs[probes] - design
        if not len(probes):
            return design[None], np.zeros(1)
        # A probe that changes a name and a size is an option of the name.
        owners = np.argmax((changes != 0) * (1 + self.space.named), axis=1)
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

    def _combination(self, number: int) -> bytes:
        return self.space.discrete_combination(self.archive.designs[number])

"""Local search in a mixed space: relax the ordered variables, round them, and try other categories."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive, Evaluate
from leanstruct.optimizer.goals import COARSE_TOLERANCE, Scalarization, beats, best_of
from leanstruct.optimizer.local.local_problem import difference_designs, evaluate_starts
from leanstruct.optimizer.local.local_search import local_search, relaxed_search, restore_feasibility
from leanstruct.optimizer.local.lockstep import run_in_lockstep
from leanstruct.optimizer.local.moves import level_moves, random_move
from leanstruct.optimizer.local.proposals import Proposer

MOST_ROUNDINGS = 30
NEAR_MISSES = 2
"""How many times in a row the rounding may move on to a design that is better but narrowly fails."""
COMBINATIONS_TRIED = 3
CATEGORIES_TRIED = 2
PROMISING = 0.03
"""A combination is optimised if the separable model puts it within this share of its swing from the best one."""


class Descent:
    """Leads starts to local optima. They advance side by side, so that they share the calls of the model."""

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
        self.proposer = Proposer(archive, goal)

    def run(self, starts: Sequence[int], relax: bool = True, categories: int = CATEGORIES_TRIED) -> list[int]:
        """Return the local optimum of each start. Each step optimises so many changes of `categories`."""
        return self._descend(starts, partial(self._with_categories_fixed, relax=relax), categories)

    def change_categories(self, ends: list[int], categories: int) -> list[int]:
        """Change the categories of local optima, and optimise the rest again, for as long as that gains."""
        return self._descend(ends, lambda end, _: end, categories)

    def best(self, numbers: Sequence[int] | Indices) -> int:
        return best_of(self.archive, self.goal, numbers)

    def beats(self, one: int, other: int) -> bool:
        return beats(self.archive, self.goal, one, other)

    def _descend(self, starts: Sequence[int], optimise: Callable[[int, Evaluate], int], categories: int) -> list[int]:
        """Alternate `optimise`, which keeps the categories, with changes of them.

        The changes are deterministic, so a start that arrives at another's local optimum ends where that one does.
        """
        onward: dict[int, int] = {}

        def met(end: int) -> int:
            return next((known for known in onward if self._same(known, end)), end)

        def descend(start: int, evaluate: Evaluate) -> int:
            end = met(optimise(start, evaluate))
            while categories and self.space.categorical.any() and end not in onward:
                onward[end] = end
                others = self.proposer.other_categories(end, evaluate, categories)
                tasks = [partial(self._in_other_categories, end, other) for other in others]
                found = met(self.best([end, *run_in_lockstep(evaluate, tasks)]))
                if self.beats(found, end):
                    onward[end], end = found, found
            return end

        def last(end: int) -> int:
            return end if onward.get(end, end) == end else last(onward[end])

        distinct = list(dict.fromkeys(starts))
        ends = run_in_lockstep(self.evaluate, [partial(descend, start) for start in distinct])
        return [last(ends[distinct.index(start)]) for start in starts]

    def _same(self, one: int, other: int) -> bool:
        """Whether two designs have the same discrete values and are equally good."""
        alike = self._combination(one) == self._combination(other)
        return alike and not self.beats(one, other) and not self.beats(other, one)

    def _with_categories_fixed(self, start: int, evaluate: Evaluate, relax: bool = True) -> int:
        if not self._has_levels(start):
            return self._continuous(start, evaluate)
        nearest = relaxed_search(self.archive, start, self.goal, evaluate)[0] if relax else start
        if relax and self.random and not self.archive.failed(nearest):
            design = self.archive.designs[nearest]
            moved = np.where(self.space.categorical, design, random_move(self.space, design, self.random))
            number = int(evaluate(moved[None])[0])
            nearest = nearest if self.archive.failed(number) else number
        return self.best([start, self.round(nearest, evaluate)])

    def _in_other_categories(self, rival: int, start: int, evaluate: Evaluate) -> int:
        """Return the local optimum of `start`. Skip the rounding if even its relaxation does not beat `rival`."""
        if not self._has_levels(start):
            return self._continuous(start, evaluate)
        nearest, passed = start, self.archive.passed
        if not (passed[start] and self.beats(start, rival)):
            nearest, least = relaxed_search(self.archive, start, self.goal, evaluate)
            if passed[rival] and least >= self.goal(np.array([rival])).max():
                return self.best([start, nearest])
        return self.best([start, self.round(nearest, evaluate)])

    def _has_levels(self, number: int) -> bool:
        return bool((self.space.ordered & self.space.active(self.archive.designs[number][None])[0]).any())

    def _continuous(self, start: int, evaluate: Evaluate) -> int:
        end = local_search(self.archive, start, self.goal, COARSE_TOLERANCE, evaluate)
        if self.archive.passed[end]:
            return end
        end = restore_feasibility(self.archive, end, evaluate, 1e-4)
        passes = self.archive.passed[end]
        return local_search(self.archive, end, self.goal, COARSE_TOLERANCE, evaluate) if passes else end

    def round(self, centre: int, evaluate: Evaluate, radius: int = 2, slack: float = 0.0) -> int:
        """Evaluate what a separable model around the design proposes, and move to the best, until none gains."""
        archive, best, misses = self.archive, centre, 0
        mixed = len(self.space.free(archive.designs[centre])) > 0
        visited: set[bytes] = set()
        for _ in range(0 if archive.failed(centre) else MOST_ROUNDINGS):
            probes = self._probes(centre, level_moves(self.space, archive.designs[centre], radius), evaluate)
            count = 4 * COMBINATIONS_TRIED if mixed else len(self.space) + 10
            designs, merit = self.proposer.designs(centre, probes, count, evaluate, slack)
            if mixed:
                found = self._optimised(designs[merit <= max(merit[0], 0) + PROMISING], visited, evaluate)
            else:
                visited.add(self._combination(centre))
                found = np.r_[evaluate(designs), probes]
            leader = self.best([best, *found])
            if self.beats(leader, best):
                best, centre, misses = leader, leader, 0
                continue
            best = leader
            if mixed or misses == NEAR_MISSES or (miss := self._near_miss(found, best, visited)) is None:
                break
            centre, misses = miss, misses + 1
        return best

    def _probes(self, centre: int, moves: Array, evaluate: Evaluate) -> Indices:
        """Evaluate the moves and return their rows. The gradient at the centre is fetched in the same call."""
        return evaluate(np.vstack([moves, difference_designs(self.space, self.archive.designs[centre])]))[: len(moves)]

    def _optimised(self, designs: Array, visited: set[bytes], evaluate: Evaluate) -> Indices:
        """Return the local optima of the first few discrete combinations that have not been visited."""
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

    def _combination(self, number: int) -> bytes:
        return self.space.discrete_combination(self.archive.designs[number])

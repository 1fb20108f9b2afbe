"""The search for one objective: local searches from independent starts, until enough of them agree.

Where they disagree the problem has several local optima, and each round adds basin hopping.
"""

import numpy as np

from leanstruct.core import Array
from leanstruct.optimizer.archive import Archive, BudgetSpent
from leanstruct.optimizer.evidence import Evidence, Outcome
from leanstruct.optimizer.goals import Scalarization
from leanstruct.optimizer.local.descent import Descent
from leanstruct.optimizer.local.hopping import hop_along_axes, hop_at_random
from leanstruct.optimizer.local.optimum import best_design, line_search_each_variable, polish, search_neighbours
from leanstruct.optimizer.starts import Starts, least_agreeing

STARTS_A_ROUND, COSTLY_STARTS_A_ROUND = 10, 4
AGREEMENT = 1e-4
"""Two optima agree if they differ by less than this share."""
UNSEEN, COSTLY_UNSEEN = 0.07, 0.17
"""The share of the space that may lead to optima which no start has found."""
FRUITLESS_ROUNDS = 4
"""A search that is not confirmed ends after this many rounds without a gain."""
RESERVE = 0.04
"""The share of the budget that is kept for the last polish and for the explanation."""


class Multistart:
    def __init__(self, archive: Archive, starts: Starts, goal: Scalarization) -> None:
        self.archive, self.starts, self.goal = archive, starts, goal
        self.descent = Descent(archive, self.goal)
        self.round_size = COSTLY_STARTS_A_ROUND if archive.costly else STARTS_A_ROUND
        self.ends: list[int] = []
        """Where each independent start ended."""
        self.cost = (12.0 + 2 * len(archive.space)) * (len(archive.space) + 1)
        """Evaluations for each descent: a guess, and then as measured."""
        self.examined: int | None = None
        """The last best design whose neighbours were searched."""
        self.scanned: int | None = None
        """The last best design whose axes were scanned for other valleys."""
        self.gained_at = 0
        """The number of evaluations at the last gain."""

    def run(self) -> Outcome:
        archive, finished = self.archive, False
        with archive.allowing(archive.remaining * (1 - RESERVE)):
            self._rounds()
            finished = True
        try:
            polish(archive, self.goal)
        except BudgetSpent:
            finished = False
        with archive.allowing(archive.remaining / 2):
            line_search_each_variable(archive, self.goal)
        archive.evidence = Evidence(len(self.ends), self._agreeing())
        if self._confirmed():
            return "searched, converged"
        improving = not self.ends or self.gained_at > len(archive) / 2
        return "budget used up" if improving and not finished else "searched, unconfirmed"

    def _rounds(self) -> None:
        archive, fruitless = self.archive, 0
        if not self.starts.sampled:
            self.ends += self.descent.run([self._best()])
        while fruitless < (2 if archive.costly else FRUITLESS_ROUNDS):
            before = self._best()
            self._local_starts()
            self._examine_best()
            if not archive.space.continuous.all() and not (archive.space.continuous.any() and self._clear_majority()):
                self._hop_at_random()
            if self._optima() > 1 and not (archive.costly and self._optima() < 3):
                self._hop_along_axes()
            if self._confirmed() and (self._explored() or len(self.ends) >= 2 * self.round_size):
                return
            fruitless = 0 if self.descent.beats(self._best(), before) else fruitless + 1

    def _hop_along_axes(self) -> None:
        if self.scanned is None or self.descent.beats(self._best(), self.scanned):
            hop_along_axes(self.descent, self._best(), self.starts.random)
            self._examine_best()
            self.scanned = self._best()

    def _optima(self) -> int:
        """Count the distinct local optima that the starts have found. All that fail count as one."""
        ends = np.array(self.ends, dtype=np.intp)
        values = np.sort(self.goal(ends[self.archive.passed[ends]])[:, 0])
        steps = np.diff(values) > self._tolerance(values[:-1])
        return int(steps.sum()) + (len(values) > 0) + (len(values) < len(ends))

    def _clear_majority(self) -> bool:
        return self._agreeing() >= max(least_agreeing(self.archive), 0.6 * len(self.ends))

    def _explored(self) -> bool:
        """Whether little of the space leads to optima not yet seen, by Boender and Rinnooy Kan's estimate."""
        optima, starts = self._optima(), len(self.ends)
        return optima * (optima + 1) <= (COSTLY_UNSEEN if self.archive.costly else UNSEEN) * starts * (starts - 1)

    def _tolerance(self, values: Array) -> Array:
        # The goal changes by about 1 across the space, so this is as near to zero as a descent comes.
        return max(AGREEMENT, 20 * self.archive.space.noise) * np.abs(values) + (
            1e-7 if self.archive.space.continuous.any() else 0.0
        )

    def _local_starts(self) -> None:
        archive = self.archive
        count = int(np.clip(archive.remaining / 2.5 // self.cost, 1, self.round_size))
        starts, spent = self.starts.take(self.goal, count), len(archive)
        self.ends += Descent(archive, self.goal, random=self.starts.random).run(starts)
        self.cost = max((len(archive) - spent) / count, 1)

    def _hop_at_random(self) -> None:
        archive = self.archive
        while True:
            best = self._best()
            count = int(np.clip(archive.remaining / 2 // self.cost, 1, self.round_size))
            if not self.descent.beats(hop_at_random(self.descent, best, self.starts.random, count), best):
                return
            self._examine_best()

    def _examine_best(self) -> None:
        if not self._examined():
            self.gained_at = len(self.archive)
            search_neighbours(self.archive, self.goal)
            self.examined = self._best()

    def _best(self) -> int:
        return best_design(self.archive, self.goal)

    def _agreeing(self) -> int:
        """Count the starts that ended at the best design's goal, or if nothing passes, at its utilisation."""
        archive, ends, best = self.archive, np.array(self.ends, dtype=np.intp), self._best()
        if not archive.passed[best]:
            near = archive.worst[ends] - 1 <= (archive.worst[best] - 1) * 1.01
            return int((near & ~archive.failed(ends)).sum())
        least = self.goal(np.array([best]))[0]
        return int((archive.passed[ends] & (self.goal(ends)[:, 0] <= least + self._tolerance(least))).sum())

    def _confirmed(self) -> bool:
        agreeing = self._agreeing()
        enough_starts = agreeing >= len(self.ends) / 2 or self._explored() or len(self.ends) >= 2 * self.round_size
        return agreeing >= least_agreeing(self.archive) and enough_starts and self._examined()

    def _examined(self) -> bool:
        return self.examined is not None and not self.descent.beats(self._best(), self.examined)

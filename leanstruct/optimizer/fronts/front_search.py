"""The search for a front: hops, refinement, evolution and independent starts take turns, until none of them gains."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from leanstruct.core import Array
from leanstruct.optimizer.archive import Archive, Evaluate
from leanstruct.optimizer.engines.pymoo_engine import default_algorithm, population_size, run_pymoo, survivors
from leanstruct.optimizer.engines.stall import StallDetector
from leanstruct.optimizer.evidence import Evidence, Outcome
from leanstruct.optimizer.fronts.front_scale import FrontScale
from leanstruct.optimizer.fronts.neighbour_mating import mate_neighbours
from leanstruct.optimizer.fronts.refinement import FrontRefiner, pareto_local_search
from leanstruct.optimizer.fronts.shortlist import settle_reported, settling_share
from leanstruct.optimizer.goals import Scalarization, weighted
from leanstruct.optimizer.local.descent import Descent
from leanstruct.optimizer.local.hopping import hop_along_axes
from leanstruct.optimizer.local.lockstep import run_in_lockstep
from leanstruct.optimizer.local.optimum import best_design
from leanstruct.optimizer.multistart import Multistart
from leanstruct.optimizer.ranking import front_gain, thinned
from leanstruct.optimizer.starts import Starts, least_agreeing

NO_GAIN = 5e-4
"""A stage that adds less than this share of the hypervolume, for two objectives, has gained nothing."""
STARTS_A_ROUND, COSTLY_STARTS_A_ROUND = 8, 4
FRUITLESS_ROUNDS = 3
"""A search that is not confirmed ends after this many rounds without a gain."""
FIRST_STARTS_SHARE, FIRST_HOP_SHARE, FIRST_EVOLUTION_SHARE = 0.25, 0.35, 0.2
LEADING_SHARE, OTHER_SHARE = 0.45, 0.15
"""Shares of the remaining budget: for the stage that last gained most per evaluation, and for each other stage."""

Stage = Callable[[], None]


class FrontSearch:
    def __init__(self, archive: Archive, starts: Starts) -> None:
        self.archive, self.starts, self.count = archive, starts, archive.objectives.shape[1]
        self.refiner = FrontRefiner(archive)
        self.ends: list[int] = []
        """Where each independent start ended."""
        self.cost = (12.0 + len(archive.space) / 2) * (len(archive.space) + 1)
        """Evaluations for each descent: a guess, and then as measured."""
        self.no_gain = NO_GAIN * (self.count - 1) ** 2
        self.refined = False

    def run(self) -> Outcome:
        archive, settled = self.archive, False
        with archive.allowing(archive.remaining * (1 - settling_share(archive))):
            settled = self._rounds()
        if not archive.passed.any():
            return Multistart(archive, self.starts, weighted(archive, 1 / FrontScale(archive).scale)).run()
        with archive.allowing(archive.remaining):
            settle_reported(archive, self.refiner)
        archive.evidence = Evidence(len(self.ends), self._agreeing())
        if not settled:
            return "budget used up"
        return "searched, converged" if self._confirmed() else "searched, unconfirmed"

    def _rounds(self) -> bool:
        """Run the stages in turn. Return whether the front stopped gaining before the budget ran out."""
        archive = self.archive
        self._gain_of(self._start_towards_ends, FIRST_STARTS_SHARE)
        for first, share in ((self._hop, FIRST_HOP_SHARE), (self._evolve_afresh, FIRST_EVOLUTION_SHARE)):
            if self._needs_global_stage():
                self._gain_of(first, share)
        shares: dict[Stage, float] = {self._hop: (LEADING_SHARE + OTHER_SHARE) / 2}
        shares |= dict.fromkeys([self._refine, self._evolve, self._mate], LEADING_SHARE)
        shares[self._start_towards_gaps] = OTHER_SHARE  # they give evidence, but seldom a gain
        fruitless = 0
        while fruitless < FRUITLESS_ROUNDS:
            if archive.remaining < 8:
                return False
            gains, rates = {}, {}
            for stage, share in shares.items():
                spent = len(archive)
                gains[stage] = self._gain_of(stage, share) if self._worth_its_time(stage) else 0.0
                rates[stage] = gains[stage] / max(len(archive) - spent, 1)
            shares = {s: LEADING_SHARE if rate >= max(rates.values()) else OTHER_SHARE for s, rate in rates.items()}
            quiet = max(gains[self._start_towards_gaps], gains[self._evolve], gains[self._mate]) < self.no_gain
            if quiet and self.refined and self._confirmed():
                return True
            fruitless = fruitless + 1 if max(gains.values()) < self.no_gain else 0
        return archive.remaining > self.cost

    def _worth_its_time(self, stage: Stage) -> bool:
        """Whether to run a stage. A costly model is searched further only if the starts disagree."""
        if stage == self._mate and self.refined and self._confirmed() and len(self._shown()) >= self.refiner.size:
            return False
        if not self.archive.costly or stage == self._refine:
            return True
        return not self._confirmed() if stage == self._start_towards_gaps else self._needs_global_stage()

    def _gain_of(self, stage: Stage, share: float) -> float:
        """Run a stage on a share of the remaining budget, and return the share of hypervolume that it added."""
        archive, before = self.archive, self._shown()
        with archive.allowing(max(share * archive.remaining, archive.budget / 20, 8)):
            stage()
        return front_gain(before, self._shown())

    def _shown(self) -> Array:
        points = self.archive.objectives[FrontScale(self.archive).front]
        return points[thinned(points)]

    def _refine(self) -> None:
        archive, self.refined = self.archive, False
        if not archive.passed.any():
            return
        if archive.space.ordered.any():
            for goal in FrontScale(archive).end_goals():
                self.refiner.add_anchors(Descent(archive, goal).run([best_design(archive, goal)], categories=0))
        self.refined = self.refiner.refine() if archive.space.continuous.any() else pareto_local_search(archive)

    def _hop(self) -> None:
        """Look for other valleys around a design from the middle of the front."""
        archive, random = self.archive, self.starts.random
        goal = weighted(archive, random.dirichlet(np.full(self.count, 4)) / FrontScale(archive).scale)
        self.refiner.add_anchors([hop_along_axes(Descent(archive, goal), best_design(archive, goal), random)])

    def _mate(self) -> None:
        stalled = StallDetector(self.archive, 5, self.no_gain / 10, known=FrontScale(self.archive).front)
        mate_neighbours(self.archive, self.starts.random, stalled)

    def _evolve_afresh(self) -> None:
        archive = self.archive
        stalled, size = StallDetector(archive, 15, self.no_gain), population_size(archive, 60)
        run_pymoo(archive, default_algorithm(self.count), self.starts.seed(), stalled, size)

    def _evolve(self) -> None:
        """Run the genetic algorithm from the best designs so far."""
        archive = self.archive
        if not archive.passed.any():
            self._evolve_afresh()
            return
        size, patience = population_size(archive, 20), 3 if self._confirmed() else 15
        stalled = StallDetector(archive, patience, self.no_gain, known=FrontScale(archive).front)
        run_pymoo(archive, default_algorithm(self.count), self.starts.seed(), stalled, size, survivors(archive, size))

    def _start_towards_ends(self) -> None:
        scale = FrontScale(self.archive)
        goals = [weighted(self.archive, 1 / scale.scale), *scale.end_goals()]
        self._descend([*goals, *self._goals_in_gaps(2)] if self.archive.costly else 2 * goals)

    def _start_towards_gaps(self) -> None:
        self._descend(self._goals_in_gaps(COSTLY_STARTS_A_ROUND if self.archive.costly else STARTS_A_ROUND))

    def _goals_in_gaps(self, count: int) -> list[Scalarization]:
        scale = FrontScale(self.archive)
        return [scale.achievement(point) for point in scale.targets(count, self.starts.random)]

    def _descend(self, goals: Sequence[Scalarization]) -> None:
        """Run a local search from an independent start for each goal, as far as the budget allows."""
        archive, spent = self.archive, len(self.archive)
        goals = goals[: max(int(archive.remaining // self.cost), 1)]
        starts = [(g, start) for g in goals for start in self.starts.take(g, 1, best=self.starts.random.random() < 0.5)]

        def descend(goal: Scalarization, start: int, evaluate: Evaluate) -> None:
            ends = Descent(archive, goal, evaluate).run([start], categories=1)
            self.ends += ends
            self.refiner.add_anchors(ends)

        run_in_lockstep(archive.evaluate, [partial(descend, goal, start) for goal, start in starts])
        self.cost = max((len(archive) - spent) / len(goals), 1)

    def _needs_global_stage(self) -> bool:
        """Whether most local searches end off the front, or there is hardly a front."""
        return len(FrontScale(self.archive).front) <= self.count or self._agreeing() < len(self.ends) / 2

    def _agreeing(self) -> int:
        ends = np.array(self.ends, dtype=np.intp)
        return int(FrontScale(self.archive).holds(ends[self.archive.passed[ends]]).sum())

    def _confirmed(self) -> bool:
        return self._agreeing() >= max(least_agreeing(self.archive), len(self.ends) / 2)

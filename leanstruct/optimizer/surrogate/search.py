"""The surrogate search: a small sample, and then batches of designs that the models propose.

No step depends on the budget or on the workers. So a run that is resumed with a larger budget goes on exactly as a
longer run would have.
"""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from scipy.special import log_ndtr

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.ranking import extent, front
from leanstruct.optimizer.surrogate.cube import Cube
from leanstruct.optimizer.surrogate.forecast import Forecast
from leanstruct.optimizer.surrogate.proposer import BROOD, Proposer

BATCH = 4
"""The designs that are proposed together, unless the study says otherwise."""
FIRST_RADIUS, LEAST_RADIUS, MOST_RADIUS = 0.25, 0.01, 0.5
"""Of the trust region, as shares of the ranges."""
LEAST_DISTANCE, LEAST_DISTANCE_ON_FRONT = 2e-5, 2e-3
"""A proposal that is nearer than this to a known design would teach nothing, and gives way to another."""
AUGMENTATION = 0.02
RECENT = 16
"""If most of so many latest designs fail, the models of the checks are too sure of themselves."""

Move = Callable[[], Array]


def run_surrogate(archive: Archive, seed: int, batch: int | None, stalled: Callable[[Indices], bool]) -> None:
    """Search until the budget is spent, which raises `BudgetSpent`, or until `stalled` says so of a batch."""
    search = _Search(archive, np.random.default_rng([seed, 2]), batch or BATCH)
    archive.evaluate(search.cube.designs(search.first_sample()))
    while True:
        known = len(archive)
        numbers = archive.evaluate(search.cube.designs(search.next_batch()))
        if len(archive) == known or stalled(numbers):
            return


class _Search:
    def __init__(self, archive: Archive, random: np.random.Generator, batch: int) -> None:
        self.archive, self.random, self.batch, self.cube = archive, random, batch, Cube(archive.space)
        self.turns = itertools.count()
        self.radius = FIRST_RADIUS
        self.leaders: Indices = np.empty(0, dtype=np.intp)

    def first_sample(self) -> Array:
        size = min(len(self.archive.space), 24) + 5
        return self.cube.sample(-(-size // self.batch) * self.batch, self.random)

    def next_batch(self) -> Array:
        archive = self.archive
        taken = self.cube.points(archive.designs)
        usable = np.flatnonzero(~archive.failed(np.arange(len(archive))))
        if len(usable) < 3:
            for _ in range(self.batch):
                taken = np.vstack([taken, _farthest(self.cube, taken, self.random)])
            return taken[len(archive) :]
        ranking = usable[np.lexsort((archive.objectives[usable, 0], _violations(archive, usable)))]
        several = archive.objectives.shape[1] > 1 and archive.passed.any()
        self._follow(front(archive.objectives, archive.worst) if several else ranking[:1])
        proposer = Proposer(Forecast(archive, self.cube, self.leaders), taken, self.random)
        moves = _FrontMoves(self, proposer) if several else _OptimumMoves(self, proposer, ranking)
        least = LEAST_DISTANCE_ON_FRONT if several else LEAST_DISTANCE
        for turn in itertools.islice(self.turns, self.batch):
            points = (move() for move in moves.in_turn(turn))
            point = next((point for point in points if proposer.worth_trying(point, least)), None)
            if point is None:
                point = _farthest(self.cube, proposer.taken, self.random, proposer.forecast)
            proposer.taken = np.vstack([proposer.taken, point])
        return proposer.taken[len(archive) :]

    def _follow(self, leaders: Indices) -> None:
        """Widen the trust region after a batch that gained, and narrow it after one that did not."""
        if len(self.leaders):
            self.radius *= 0.6 if np.isin(leaders, self.leaders).all() else 1.3
            self.radius = FIRST_RADIUS if self.radius < LEAST_RADIUS else min(self.radius, MOST_RADIUS)
        self.leaders = leaders


def _violations(archive: Archive, numbers: Indices) -> Array:
    """Return the sum of each design's excesses, each as a share of what is typical of its check."""
    excess = archive.utilizations[numbers] - 1
    typical = np.median(np.abs(excess), axis=0) + 1e-12
    return np.asarray(np.arcsinh(np.maximum(excess, 0) / typical).sum(axis=1))


def _farthest(cube: Cube, taken: Array, random: np.random.Generator, forecast: Forecast | None = None) -> Array:
    """Return a design in the largest hole between those that are taken, if possible one that can be evaluated."""
    points = cube.sample(BROOD, random)
    clearance = cube.distances(points, taken).min(axis=1)
    return np.asarray(
        points[np.where(forecast.fails(points) if forecast else False, clearance / 1e6, clearance).argmax()]
    )


class _OptimumMoves:
    """The proposals for one objective, and for a front while nothing passes."""

    def __init__(self, search: _Search, proposer: Proposer, ranking: Indices) -> None:
        self.search, self.proposer, self.ranking = search, proposer, ranking
        self.best = proposer.taken[ranking[0]]

    def in_turn(self, turn: int) -> Iterator[Move]:
        """Yield the move whose turn it is, and then those that stand in if it finds nothing new."""
        step, radius = partial(self.proposer.optimum, self.best, self._goal), self.search.radius
        if turn % 4 == 0:
            yield partial(step, radius, 0.1)
        elif turn % 4 == 1:
            yield partial(step, radius / 2, 1.0)
        elif turn % 4 == 2:
            yield (
                self._other_category if len(self.search.cube.categorical) else partial(step, 2 * radius, 0, radius / 2)
            )
        yield self._other_valley if self.search.random.random() < 0.5 else self._most_promising
        yield self._most_promising

    def _goal(self, objectives: Array) -> Array:
        return np.asarray(objectives.mean(axis=1, keepdims=True))

    def _other_category(self) -> Array:
        """Optimise the numbers under a few other options, and take the most promising."""
        cube, random = self.search.cube, self.search.random
        starts, levels = np.tile(self.best, (4, 1)), cube.space.levels
        for start in starts:
            column = random.choice(cube.categorical)
            start[column] = (start[column] + random.integers(1, max(levels[column], 2))) % levels[column]
        ends = np.array([self.proposer.optimum(own, self._goal, MOST_RADIUS, 0) for own in np.unique(starts, axis=0)])
        return np.asarray(ends[self._promise(ends).argmax()])

    def _other_valley(self) -> Array:
        """Go downhill from a good design far from the best, or from anywhere."""
        cube, random = self.search.cube, self.search.random
        points = self.proposer.taken[self.ranking]
        far = points[cube.distances(points, self.best[None])[:, 0] > 0.15 * len(self.best) ** 0.5]
        if len(far) and random.random() < 0.6:
            return self.proposer.optimum(far[min(random.geometric(0.5), len(far)) - 1], self._goal, FIRST_RADIUS, 0)
        return self.proposer.optimum(cube.sample(1, random)[0], self._goal, MOST_RADIUS, 0, 0.05)

    def _most_promising(self) -> Array:
        cube, random = self.search.cube, self.search.random
        near = cube.mutated(np.tile(self.best, (BROOD, 1)), MOST_RADIUS, random)
        return self.proposer.evolved(np.vstack([near, cube.sample(BROOD, random)]), self._promise, FIRST_RADIUS)

    def _promise(self, points: Array) -> Array:
        """Return the logarithm of the expected gain times the chance to pass. It is less near a taken point."""
        archive, forecast = self.search.archive, self.proposer.forecast
        found = forecast.predict(points)
        promise = found.log_chance + _log_novelty(self.proposer.clearance(points), 0.05)
        if not archive.passed.any():
            return np.asarray(promise)
        gain = forecast.scales.forward(archive.objectives[self.ranking[0]]) - found.objectives
        return np.asarray(promise + _log_expected(gain[:, 0], found.objective_errors[:, 0]))


def _log_novelty(clearance: Array, reach: float) -> Array:
    return np.where(clearance > 1e-9, 2 * np.log(np.clip(clearance / reach, 1e-9, 1)), -np.inf)


def _log_expected(gain: Array, error: Array) -> Array:
    """Return log E max(G, 0) for a normal G. Far below zero the formula cancels, and its asymptote takes over."""
    z = gain / error
    near = np.clip(z, -5, None)
    exact = np.log(near * np.exp(log_ndtr(near)) + np.exp(-(near**2) / 2) / (2 * np.pi) ** 0.5)
    return np.asarray(np.log(error) + exact - (np.minimum(z, -5) ** 2 - 25) / 2)


class _FrontMoves:
    """The proposals for a front. Each is believed to get its predicted objectives, so the next goes elsewhere."""

    def __init__(self, search: _Search, proposer: Proposer) -> None:
        self.search, self.proposer, self.forecast = search, proposer, proposer.forecast
        archive, cube, random = search.archive, search.cube, search.random
        self.front, self.members = archive.objectives[search.leaders], proposer.taken[search.leaders]
        usable = archive.objectives[~archive.failed(np.arange(len(archive)))]
        self.ideal = self.front.min(axis=0)
        self.scale = extent(self.front if len(self.front) > len(self.ideal) else usable)[1]
        one, other = self.members[random.integers(len(self.members), size=(2, BROOD))]
        between = np.where(cube.space.categorical, one, one + random.random((BROOD, 1)) * (other - one))
        self.pool = np.vstack([cube.snapped(between), cube.mutated(one, MOST_RADIUS, random), cube.sample(40, random)])

    def in_turn(self, turn: int) -> Iterator[Move]:
        """Yield the move whose turn it is, and then those that stand in if it finds nothing new."""
        count = len(self.ideal)
        if turn % 4 == 0 and (turn < 8 * count or turn % 12 == 0):
            yield partial(self._end, (turn // 4 if turn < 8 * count else turn // 12) % count)
        if turn % 4 == 3:
            yield self._unexplored
        elif self.search.archive.passed[-RECENT:].mean() > 0.4:
            yield partial(self._largest_gap, True)
        else:
            yield self._safe_gain
        yield partial(self._largest_gap, False)

    def _scaled(self, objectives: Array) -> Array:
        return np.asarray((self.forecast.scales.back(objectives) - self.ideal) / self.scale)

    def _believed(self, point: Array) -> Array:
        objectives = self.forecast.scales.back(self.forecast.mean(point[None])[0])
        self.front = np.vstack([self.front, objectives])
        return point

    def _end(self, objective: int) -> Array:
        weights = np.maximum(np.arange(len(self.ideal)) == objective, 1e-3)[:, None]
        start = self.members[self.front[: len(self.members), objective].argmin()]
        end = self.proposer.optimum(start, lambda found: self._scaled(found) @ weights, 2 * self.search.radius, 0.7)
        return self._believed(end)

    def _largest_gap(self, refined: bool) -> Array:
        """Find the design that is expected to add most to the front. If `refined`, move it onto the predicted front."""
        point = self.proposer.evolved(self.pool, self._promise, FIRST_RADIUS, 2)
        if refined:
            reference = self._scaled(self.forecast.mean(point[None])[0])

            def goal(objectives: Array) -> Array:
                gains = self._scaled(objectives) - reference
                return np.asarray(gains + AUGMENTATION * gains.sum(axis=1, keepdims=True))

            both = np.array([point, self.proposer.optimum(point, goal, self.search.radius, 1.0)])
            point = both[(self._promise(both) + np.array([0, 0.5])).argmax()]
        return self._believed(point)

    def _unexplored(self) -> Array:
        """Find a design far from all others that would beat the front. It may lie on an island of passing ones."""
        points = np.vstack([self.pool, self.search.cube.sample(BROOD, self.search.random)])
        return self.proposer.evolved(points, partial(self._promise, doubt=4, reach=0.2), FIRST_RADIUS, 1)

    def _safe_gain(self) -> Array:
        """Find a design that adds to the front and is likely to pass, even if it adds little."""
        return self._believed(self.proposer.evolved(self.pool, partial(self._promise, doubt=2, care=4), 0.1, 2))

    def _promise(self, points: Array, doubt: float = 1, care: float = 1, reach: float = 0.01) -> Array:
        """Return the logarithm of the expected lead over the front times the chance to pass.

        The lead of a design is how much worse it could be in every objective before a design of the front dominates it.
        The errors of the checks are multiplied by `doubt`, and the chance is raised to the power `care`. A design
        within `reach` of one that is taken promises less.
        """
        found = self.forecast.predict(points)
        scaled = self._scaled(found.objectives)
        errors = (scaled - self._scaled(found.objectives - found.objective_errors)).mean(axis=1) + 1e-9
        lead = (((self.front - self.ideal) / self.scale)[None] - scaled[:, None]).max(axis=2).min(axis=1)
        novelty = _log_novelty(self.proposer.clearance(points), reach)
        chance = replace(found, excess_errors=found.excess_errors * doubt).log_chance
        return np.asarray(_log_expected(lead, np.minimum(errors, 1)) + care * chance + novelty)

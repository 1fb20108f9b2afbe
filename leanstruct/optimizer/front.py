"""Refining a Pareto front, whichever engine found it: scalarisation with adaptive interpolation.

A genetic algorithm comes near the front quickly but converges onto it slowly, and a local search for every reported
design would cost too much. So only some designs, the anchors, are optimised exactly, each by minimising an achievement
function. The Pareto set is piecewise smooth, so the straight line between two neighbouring anchors in the design space
is nearly optimal too. Where its midpoint is not, that midpoint becomes an anchor, as in adaptive quadrature.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import partial

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive, BudgetSpent
from leanstruct.optimizer.local_search import Scalarization, local_search, project_onto_constraints
from leanstruct.optimizer.lockstep import run_in_lockstep
from leanstruct.optimizer.moves import bound_moves, box_moves, discrete_moves, paired_moves
from leanstruct.optimizer.optimum import best_of_each_combination, ranking, refine_optimum, weighted
from leanstruct.optimizer.ranking import FRONT_SIZE, extent, farthest_first, front, front_improvement, thinned

CONVERGED = 2e-5
"""A round that moves the scaled front less than this ends the refinement."""
INTERPOLATION_TOLERANCE = 5e-5
"""A midpoint this close to the scaled front needs no anchor."""
ANCHORS_A_ROUND = 10
FINAL_ROUNDS = 2
COMBINATIONS_WITH_ENDS = 30
TIE_BREAK = 1e-5
"""The weight of the other objectives in the search for an end, which keeps it from being weakly dominated."""

Pair = tuple[int, int]


def current_front(archive: Archive) -> Indices:
    return front(archive.objectives, archive.worst)


def refine_front(archive: Archive) -> None:
    if not archive.passed.any():
        refine_optimum(archive, weighted(archive, np.ones(archive.objectives.shape[1])), tolerance=1e-6)
    if not archive.passed.any():
        return
    if not archive.space.continuous.any():
        _pareto_local_search(archive)
        return
    refiner, converged = _FrontRefiner(archive), False
    with archive.allowing(archive.remaining - min(archive.remaining / 3, 2 * FRONT_SIZE)):
        refiner.find_ends()
        refiner.converge()
        converged = True
    refiner.fill_gaps()
    if not converged:
        raise BudgetSpent
    if refiner.count > 2:
        with archive.allowing(archive.remaining):
            refiner.refine_reported()


def _pareto_local_search(archive: Archive) -> None:
    """In a discrete space, evaluate the neighbours of every design on the front until none is new."""
    narrow = [partial(discrete_moves, reach=1), partial(paired_moves, reach=1)]
    wide = [partial(discrete_moves, reach=4), partial(paired_moves, reach=2), partial(box_moves, most=125)]
    # The wide moves are many, so they wait until the narrow ones have put the front in its place.
    for moves in (narrow, wide):
        tried: set[int] = set()
        while waiting := [number for number in current_front(archive).tolist() if number not in tried][:100]:
            tried.update(waiting)
            archive.evaluate(
                np.concatenate([move(archive.space, d) for d in archive.designs[waiting] for move in moves])
            )


class _FrontRefiner:
    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        self.count = archive.objectives.shape[1]
        self.anchors: set[int] = set()
        self.straight: set[Pair] = set()
        self.tried: set[Pair] = set()
        self.moved: set[int] = set()
        self.with_ends: set[bytes] = set()
        self.spacing = 1.5 / FRONT_SIZE ** (1 / (self.count - 1))
        self._rescale()

    def find_ends(self) -> None:
        for _ in range(2):  # the first pass finds the scale, by which the second weighs
            for goal in self._end_goals():
                refine_optimum(self.archive, goal, tolerance=1e-10)
            scale = self.scale
            self._rescale()
            if np.all(np.abs(np.log(scale / self.scale)) < 1):
                break
        self.anchors.update(int(ranking(self.archive, goal)[0]) for goal in self._end_goals())

    def converge(self) -> None:
        while True:
            before = self.archive.objectives[self.front]
            self._anchor_ends_of_combinations()
            self._anchor_sparse_regions()
            self._split_gaps()
            self._try_other_combinations()
            self._rescale()
            if front_improvement(before, self.archive.objectives[self.front]) < CONVERGED:
                return

    def fill_gaps(self) -> None:
        """Designs along the line between each two neighbouring anchors, as densely as the budget allows."""
        self._rescale()
        pairs = self._pairs()
        lengths = np.array([self._distance(pair) for pair in pairs])
        spacing = max(self.spacing / 2, lengths.sum() / max(min(0.9 * self.archive.remaining, 3 * FRONT_SIZE), 1))
        blocks = [np.empty((0, len(self.archive.space)))]
        for (a, b), length in zip(pairs, lengths.tolist(), strict=True):
            blocks.append(
                np.linspace(self.archive.designs[a], self.archive.designs[b], int(length / spacing) + 2)[1:-1]
            )
        numbers = self.archive.evaluate(np.concatenate(blocks))
        # The line cuts across a curved check, so that some designs fail slightly.
        missed = numbers[(self.archive.worst[numbers] > 1) & (self.archive.worst[numbers] < 1.05)]
        with self.archive.allowing(self.archive.remaining):
            run_in_lockstep(
                self.archive.evaluate,
                [partial(project_onto_constraints, self.archive, number) for number in missed.tolist()],
            )

    def refine_reported(self) -> None:
        """With three or more objectives a design can be non-dominated yet well behind the front, so optimise each."""
        for _ in range(FINAL_ROUNDS):
            self._rescale()
            shown = self.front[thinned(self.archive.objectives[self.front])].tolist()
            rough = [number for number in shown if number not in self.anchors]
            for start in range(0, len(rough), 100):  # in parts, so that the end of the budget wastes little
                self._anchor(
                    ((n, self._achievement_function(self._scaled([n])[0])) for n in rough[start : start + 100]), 1e-4
                )

    def _rescale(self) -> None:
        self.front = current_front(self.archive)
        self.ideal, self.scale = extent(self.archive.objectives[self.front])

    def _scaled(self, numbers: Iterable[int]) -> Array:
        return np.asarray((self.archive.objectives[list(numbers)] - self.ideal) / self.scale)

    def _distance(self, pair: Pair) -> float:
        return float(np.linalg.norm(np.subtract(*self._scaled(pair))))

    def _end_goals(self) -> list[Scalarization]:
        return [weighted(self.archive, np.maximum(axis, TIE_BREAK) / self.scale) for axis in np.eye(self.count)]

    def _achievement_function(self, reference: Array) -> Scalarization:
        """Wierzbicki's augmented achievement function, max_i g_i + 0.001 Σ g_i, with g = scaled objectives − reference.

        Unlike a weighted sum it reaches non-convex parts of the front. The sum excludes weakly dominated designs.
        """
        ideal, scale = self.ideal, self.scale

        def goal(numbers: Indices) -> Array:
            gains: Array = (self.archive.objectives[numbers] - ideal) / scale - reference
            return np.asarray(gains + 1e-3 * gains.sum(axis=1, keepdims=True))

        return goal

    def _anchor(self, starts: Iterable[tuple[int, Scalarization]], tolerance: float = 1e-6) -> list[int]:
        tasks = [partial(local_search, self.archive, start, goal, tolerance) for start, goal in starts]
        reached = run_in_lockstep(self.archive.evaluate, tasks)
        self.anchors.update(number for number in reached if self.archive.worst[number] <= 1)
        return reached

    def _anchor_ends_of_combinations(self) -> None:
        starts = []
        for goal in self._end_goals():
            order = ranking(self.archive, goal, self.front)
            starts += [
                (n, goal) for n in best_of_each_combination(self.archive, order, COMBINATIONS_WITH_ENDS, self.with_ends)
            ]
        self.with_ends.update(
            self.archive.space.discrete_combination(self.archive.designs[number]) for number, _ in starts
        )
        self._anchor(starts, tolerance=1e-9)

    def _anchor_sparse_regions(self) -> None:
        points, count = self._scaled(self.front), ANCHORS_A_ROUND * (self.count - 1) ** 2
        chosen = farthest_first(points, self._scaled(sorted(self.anchors)), count, max(0.05, self.spacing))
        self._anchor((int(self.front[row]), self._achievement_function(points[row])) for row in chosen)

    def _split_gaps(self) -> None:
        pairs = [
            p for p in self._pairs() if p not in self.tried | self.straight and self._distance(p) > 2 * self.spacing
        ]
        pairs = sorted(pairs, key=self._distance, reverse=True)[: FRONT_SIZE // 4]
        if not pairs:
            return
        self.tried.update(pairs)
        middles = self.archive.evaluate(self.archive.designs[np.array(pairs)].mean(axis=1))
        sound = [(pair, int(m)) for pair, m in zip(pairs, middles, strict=True) if not self.archive.failed(m)]
        goals = [self._achievement_function(self._scaled([middle])[0]) for _, middle in sound]
        reached = self._anchor(zip((middle for _, middle in sound), goals, strict=True))
        for (pair, _), goal, anchor in zip(sound, goals, reached, strict=True):
            if abs(goal(np.array([anchor])).max()) < INTERPOLATION_TOLERANCE:
                self.straight.update((min(end, anchor), max(end, anchor)) for end in pair)

    def _try_other_combinations(self) -> None:
        """Change one discrete variable of some anchors, and see whether that does better at the same place."""
        space, fresh = self.archive.space, sorted((self.anchors - self.moved) & set(self.front.tolist()))
        chosen = [fresh[row] for row in farthest_first(self._scaled(fresh), self._scaled(self.moved), 10, 0.05)]
        self.moved.update(chosen)
        starts = []
        for anchor in chosen:
            design, goal = self.archive.designs[anchor], self._achievement_function(self._scaled([anchor])[0])
            self.archive.evaluate(bound_moves(space, design))
            others = self.archive.evaluate(discrete_moves(space, design, reach=3))
            others = others[~self.archive.failed(others)]
            nearness = goal(others).max(axis=1) + np.maximum(self.archive.worst[others] - 1, 0)
            starts += [(number, goal) for number in others[np.argsort(nearness, kind="stable")[:4]].tolist()]
        self._anchor(starts, tolerance=1e-5)

    def _pairs(self) -> list[Pair]:
        """Neighbouring anchors of one combination, between which the front may still gain."""
        combinations: dict[bytes, list[int]] = defaultdict(list)
        for anchor in sorted(self.anchors):
            combinations[self.archive.space.discrete_combination(self.archive.designs[anchor])].append(anchor)
        pairs: set[Pair] = set()
        for members in map(np.array, combinations.values()):
            kept = members[front(self.archive.objectives[members], self.archive.worst[members])]
            pairs.update((min(a, b), max(a, b)) for a, b in kept[_neighbours(self._scaled(kept))].tolist())
        points = self._scaled(self.front)
        return [pair for pair in sorted(pairs) if not (points < self._scaled(pair).min(axis=0)).all(axis=1).any()]


def _neighbours(points: Array) -> Indices:
    """Pairs of rows: successive ones on a curve; on a surface, those with no point between (Gabriel's graph)."""
    if points.shape[1] == 2 or len(points) < 3:
        return np.column_stack([np.arange(len(points) - 1), np.arange(1, len(points))])
    from scipy.spatial import KDTree

    tree = KDTree(points)
    near = np.asarray(tree.query(points, k=min(len(points), 4 * points.shape[1]))[1])[:, 1:]
    pairs = np.column_stack([np.repeat(np.arange(len(points)), near.shape[1]), near.ravel()])
    radius = np.linalg.norm(points[pairs[:, 0]] - points[pairs[:, 1]], axis=1) / 2
    return np.asarray(pairs[tree.query(points[pairs].mean(axis=1))[0] > radius * (1 - 1e-9)])

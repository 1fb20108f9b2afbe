"""Refining a Pareto front, whichever engine found it: scalarisation with adaptive interpolation.

A genetic algorithm comes near the front quickly but converges onto it slowly, and a local search for every reported
design would cost too much. So only some designs, the anchors, are optimised exactly, each by minimising an achievement
function. The Pareto set is piecewise smooth, so the straight line between two neighbouring anchors in the design space
is nearly optimal too. Where its midpoint is not, that midpoint becomes an anchor, as in adaptive quadrature.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive, Evaluate
from leanstruct.optimizer.fronts.front_scale import FrontScale
from leanstruct.optimizer.goals import Scalarization, best_of_each_combination, ranking
from leanstruct.optimizer.local.local_problem import evaluate_starts
from leanstruct.optimizer.local.local_search import local_search, project_onto_constraints
from leanstruct.optimizer.local.lockstep import run_in_lockstep
from leanstruct.optimizer.local.moves import bound_moves, box_moves, discrete_moves, paired_moves
from leanstruct.optimizer.local.scaling import Axes
from leanstruct.optimizer.ranking import FRONT_SIZE, farthest_first, front, front_improvement, thinned

COSTLY_FRONT_SIZE = 200
CONVERGED = 2e-5
"""A round that moves the scaled front less than this ends the refinement."""
INTERPOLATION_TOLERANCE = 5e-5
"""A midpoint this close to the scaled front needs no anchor."""
END_TOLERANCE = 1e-9
COSTLY_TOLERANCE = 20
"""The factor by which the tolerances above are relaxed for a costly model."""
ANCHORS_A_ROUND = 10
COMBINATIONS_WITH_ENDS = 30

Pair = tuple[int, int]
Start = tuple[int, Scalarization]


def pareto_local_search(archive: Archive) -> bool:
    """In a discrete space, evaluate the neighbours of every design on the front until none is new."""
    single = [partial(discrete_moves, radius=1)]
    narrow = [*single, partial(paired_moves, radius=1)]
    wide = [partial(discrete_moves, radius=4), partial(paired_moves, radius=2), partial(box_moves, most=125)]
    # The wide moves are many, so they wait until the narrow ones have put the front in its place.
    for moves in (single, narrow, wide):
        tried: set[int] = set()
        while waiting := [n for n in front(archive.objectives, archive.worst).tolist() if n not in tried]:
            points = archive.objectives[waiting]
            chosen = np.array(waiting)[thinned(points, max(20, len(waiting) // 4))]
            designs = archive.designs[chosen]
            tried.update(chosen.tolist())
            archive.evaluate(np.concatenate([move(archive.space, d) for d in designs for move in moves]))
    return True


class FrontRefiner:
    """Moves a front onto the true one. It remembers its work, so it can run again after another stage."""

    def __init__(self, archive: Archive) -> None:
        self.archive, self.count = archive, archive.objectives.shape[1]
        self.size = COSTLY_FRONT_SIZE if archive.costly else FRONT_SIZE
        self.slack = COSTLY_TOLERANCE if archive.costly else 1
        self.spacing = 1.5 / self.size ** (1 / (self.count - 1))
        self.anchors: set[int] = set()
        self.ends: set[int] = set()
        self.done: set[Pair] = set()
        """Gaps that were split, or that need not be."""
        self.breaks: list[Array] = []
        """The objectives at the two ends of each break in the front that was searched."""
        self.filled_designs: list[int] = []
        self.moved: set[int] = set()
        """Anchors at which other combinations were tried."""
        self.with_ends: set[bytes] = set()
        """Combinations whose own ends were optimised."""
        self.scale = FrontScale(archive)

    def refine(self) -> bool:
        """Refine the front, and return whether that came to an end within the budget."""
        archive, converged = self.archive, False
        with archive.allowing(archive.remaining - min(archive.remaining / 3, 2 * self.size)):
            with archive.allowing(archive.remaining / 2):
                self._anchor_ends()
            while not converged:
                self.scale = FrontScale(archive)
                before = archive.objectives[self.scale.front]
                self.ends.update(self.anchor(self._overtaken_ends(), END_TOLERANCE))
                self.anchor([*self._sparse_regions(), *self._ends_of_combinations()])
                run_in_lockstep(archive.evaluate, [self._split_gaps, self._try_other_combinations])
                after = archive.objectives[front(archive.objectives, archive.worst)]
                converged = front_improvement(before, after) < CONVERGED * self.slack
        self._fill_gaps(converged)
        return converged

    def add_anchors(self, numbers: Iterable[int]) -> None:
        self.anchors.update(number for number in numbers if self.archive.passed[number])

    def anchor(self, starts: Sequence[Start], tolerance: float = 1e-6, evaluate: Evaluate | None = None) -> list[int]:
        """Optimise each start for its goal, as many at a time as the budget can be expected to finish."""
        archive = self.archive
        reached: list[int] = []

        def search(start: int, goal: Scalarization, evaluate: Evaluate) -> int:
            end = local_search(archive, start, goal, tolerance * self.slack, evaluate, restarts=1)
            self.add_anchors([end])
            return end

        while len(reached) < len(starts):
            part = starts[len(reached) :][: self._affordable()]
            reached += run_in_lockstep(evaluate or archive.evaluate, [partial(search, *start) for start in part])
        return reached

    def _affordable(self) -> int:
        """Return how many short local searches the remaining budget allows."""
        return max(self.archive.remaining // (8 * len(self.archive.space) + 8), 1)

    def _anchor_ends(self) -> None:
        """Optimise the ends of the front twice: a rough pass finds the scale by which the second weighs."""
        for tolerance in (1e-5, END_TOLERANCE):
            self.scale = FrontScale(self.archive)
            reached = self.anchor(self._new_ends(), tolerance)
        self.ends.update(reached)

    def _new_ends(self) -> list[Start]:
        starts = [(int(ranking(self.archive, goal, self.scale.front)[0]), goal) for goal in self.scale.end_goals()]
        return [start for start in starts if start[0] not in self.ends]

    def _overtaken_ends(self) -> list[Start]:
        """A design that beats an optimised end lies in another valley, where the front may reach further."""
        ends = np.array([end for end in self.ends if self.archive.passed[end]])
        if not len(ends):
            return []
        margin = INTERPOLATION_TOLERANCE * self.slack
        return [(n, goal) for n, goal in self._new_ends() if goal(np.array([n])).max() < goal(ends).min() - margin]

    def _ends_of_combinations(self) -> list[Start]:
        archive, starts = self.archive, []
        for goal in () if archive.space.continuous.all() else self.scale.end_goals():
            order = ranking(archive, goal, self.scale.front)
            starts += [
                (n, goal) for n in best_of_each_combination(archive, order, COMBINATIONS_WITH_ENDS, self.with_ends)
            ]
        self.with_ends.update(archive.space.discrete_combination(archive.designs[number]) for number, _ in starts)
        return starts

    def _sparse_regions(self) -> list[Start]:
        scale, count = self.scale, ANCHORS_A_ROUND * (self.count - 1) ** 2
        anchors = np.array(sorted(self.anchors), dtype=np.intp)
        points, taken = scale.scaled(scale.front), scale.scaled(anchors[scale.holds(anchors)])
        chosen = farthest_first(points, taken, count, max(0.05 * (1 + 2 * self.archive.costly), self.spacing))
        return [(int(scale.front[row]), scale.achievement(points[row])) for row in chosen]

    def _split_gaps(self, evaluate: Evaluate) -> None:
        archive = self.archive
        pairs = [pair for pair in self._pairs() if pair not in self.done and self._distance(pair) > 2 * self.spacing]
        pairs = sorted(pairs, key=self._distance, reverse=True)[: min(self.size // 4, self._affordable())]
        if not pairs:
            return
        self.done.update(pairs)
        middles = evaluate_starts(archive.space, np.concatenate([self._between(pair, 1) for pair in pairs]), evaluate)
        sound = [(pair, m) for pair, m in zip(pairs, middles, strict=True) if not archive.failed(m)]
        starts = [(middle, self.scale.achievement(self.scale.scaled([middle])[0])) for _, middle in sound]
        broken = []
        for (pair, _), (_, goal), anchor in zip(sound, starts, self.anchor(starts, evaluate=evaluate), strict=True):
            if abs(goal(np.array([anchor])).max()) < INTERPOLATION_TOLERANCE * self.slack:
                self.done.update((min(end, anchor), max(end, anchor)) for end in pair)
            elif min(self._distance((end, anchor)) for end in pair) < 0.15 * self._distance(pair):
                broken.append(pair)
        if self.count == 2 and not archive.costly:
            self._search_breaks(broken, evaluate)

    def _search_breaks(self, pairs: list[Pair], evaluate: Evaluate) -> None:
        """Where a midpoint fell back to an anchor the front is broken, and a piece may lie on either side of it."""
        scale, designs = self.scale, []
        for pair in pairs:
            ends = np.sort(self.archive.objectives[list(pair)], axis=0)
            if not any(
                (np.abs(ends - known) / scale.scale).max() < 0.2 * self._distance(pair) for known in self.breaks
            ):
                self.breaks.append(ends)
                designs.append(self._between(pair, 7)[[0, 1, 5, 6]])
        if designs:
            numbers = evaluate(np.concatenate(designs))
            sound = numbers[~self.archive.failed(numbers)].tolist()
            self.anchor([(number, scale.achievement(scale.scaled([number])[0])) for number in sound], evaluate=evaluate)

    def _try_other_combinations(self, evaluate: Evaluate) -> None:
        """Change one discrete variable of some anchors, and see whether that does better at the same place."""
        archive, scale = self.archive, self.scale
        fresh = sorted((self.anchors - self.moved) & set(front(archive.objectives, archive.worst).tolist()))
        apart = 0.05 * (1 + 3 * archive.costly)
        chosen = [fresh[row] for row in farthest_first(scale.scaled(fresh), scale.scaled(self.moved), 10, apart)]
        self.moved.update(chosen)

        def promising(anchor: int, evaluate: Evaluate) -> list[Start]:
            design, goal = archive.designs[anchor], scale.achievement(scale.scaled([anchor])[0])
            bounds = bound_moves(archive.space, design)[: archive.remaining // 50]
            others = evaluate(np.vstack([bounds, discrete_moves(archive.space, design, radius=3)]))[len(bounds) :]
            others = others[~archive.failed(others)]
            nearness = goal(others).max(axis=1) + np.maximum(archive.worst[others] - 1, 0)
            return [(number, goal) for number in others[np.argsort(nearness, kind="stable")[:4]].tolist()]

        found = run_in_lockstep(evaluate, [partial(promising, anchor) for anchor in chosen])
        self.anchor([start for own in found for start in own], 1e-5, evaluate)

    def _fill_gaps(self, converged: bool) -> None:
        """Designs along the line between each two neighbouring anchors, as densely as the budget allows."""
        archive, self.scale = self.archive, FrontScale(self.archive)
        # If the budget has left few anchors, some designs of the front stand in for them.
        stand_ins = self.scale.front[thinned(archive.objectives[self.scale.front], 8 * self.count)]
        pairs = self._pairs(() if converged else stand_ins.tolist())
        lengths = np.array([self._distance(pair) for pair in pairs])
        most = min(0.9 * archive.remaining, (1 if archive.costly else 3) * self.size)
        spacing = max(self.spacing / (1 if archive.costly else 2), lengths.sum() / max(most, 1))
        blocks = [self._between(pair, int(length / spacing)) for pair, length in zip(pairs, lengths, strict=True)]
        designs = np.concatenate([np.empty((0, len(archive.space))), *blocks])
        if len(designs) and archive.passed.any():
            from scipy.spatial import KDTree

            # Where the front already has a design as good as the line promises, there is nothing to fill.
            ends = zip(map(self.scale.scaled, pairs), blocks, strict=True)
            places = [np.linspace(first, last, len(block) + 2)[1:-1] for (first, last), block in ends]
            filled = np.intersect1d(self.filled_designs, self.scale.front).astype(np.intp)
            distance = KDTree(self.scale.scaled(filled)).query(np.concatenate(places))[0]
            designs = designs[distance > spacing / 2]
        numbers = archive.evaluate(designs)
        self.filled_designs += numbers[archive.passed[numbers]].tolist()
        # The line cuts across a curved check, so that some designs fail slightly.
        missed = numbers[~archive.passed[numbers] & (archive.worst[numbers] < 1.05)].tolist()
        missed = missed[:: len(missed) * (len(archive.space) + 2) // max(archive.remaining, 1) + 1]
        run_in_lockstep(archive.evaluate, [partial(project_onto_constraints, archive, number) for number in missed])

    def _between(self, pair: Pair, count: int) -> Array:
        """Designs at even steps between two, in the coordinates of the local search."""
        space, (first, last) = self.archive.space, self.archive.designs[list(pair)]
        axes = Axes(space.low, space.high)
        line = axes.from_unit(np.linspace(axes.to_unit(first), axes.to_unit(last), count + 2)[1:-1])
        return np.where(first == last, first, line)

    def _distance(self, pair: Pair) -> float:
        return float(np.linalg.norm(np.subtract(*self.scale.scaled(pair))))

    def _pairs(self, more: Iterable[int] = ()) -> list[Pair]:
        """Neighbouring anchors of one combination, between which the front may still gain."""
        archive = self.archive
        combinations: dict[bytes, list[int]] = defaultdict(list)
        for anchor in sorted(self.anchors.union(more)):
            combinations[archive.space.discrete_combination(archive.designs[anchor])].append(anchor)
        pairs: set[Pair] = set()
        for members in map(np.array, combinations.values()):
            kept = members[front(archive.objectives[members], archive.worst[members])]
            pairs.update((min(a, b), max(a, b)) for a, b in kept[_neighbours(self.scale.scaled(kept))].tolist())
        points = self.scale.scaled(self.scale.front)
        return [pair for pair in sorted(pairs) if not (points < self.scale.scaled(pair).min(axis=0)).all(axis=1).any()]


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

"""Line search along one continuous variable: a grid scan, then interval reduction around each local minimum.

It needs no derivatives, so jumps and regions that cannot be evaluated do not mislead it.
"""

from functools import partial

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive, Evaluate
from leanstruct.optimizer.goals import Scalarization
from leanstruct.optimizer.local.lockstep import run_in_lockstep
from leanstruct.optimizer.ranking import ranked

PRECISION = 1e-9
NEAREST_TRIED = 10


def along(design: Array, column: int, positions: Array) -> Array:
    designs = np.tile(design, (len(positions), 1))
    designs[:, column] = positions
    return designs


def scan(archive: Archive, designs: Array, column: int, points: int) -> Indices:
    """Evaluate a line through each design from bound to bound; a row of archive numbers for each."""
    positions = np.linspace(archive.space.low[column], archive.space.high[column], points)
    lines = np.concatenate([along(design, column, positions) for design in designs])
    return archive.evaluate(lines).reshape(len(designs), points)


def solve_lines(archive: Archive, lines: Indices, column: int, goal: Scalarization) -> None:
    """Narrow the bracket of every local minimum of the scanned lines that could still beat the incumbent."""
    brackets = np.array([bracket for line in lines for bracket in _local_minima(archive, line, goal)])
    brackets = brackets[ranked(goal(brackets[:, 1]).max(axis=1), archive.worst[brackets[:, 1]])]
    passing = np.flatnonzero(archive.passed)
    incumbent = [goal(passing).max(axis=1).min(initial=np.inf)]
    promising = [bracket for bracket in brackets if _optimistic_bound(archive, bracket, goal) <= incumbent[0]]
    tried = [bracket for bracket in promising if archive.worst[bracket[1]] <= 1]
    tried += [bracket for bracket in promising if archive.worst[bracket[1]] > 1][:NEAREST_TRIED]
    run_in_lockstep(
        archive.evaluate, [partial(_narrow_bracket, archive, bracket, column, goal, incumbent) for bracket in tried]
    )


def _local_minima(archive: Archive, line: Indices, goal: Scalarization) -> Indices:
    """Each point that ranks above both its neighbours, between them."""
    rank = np.pad(np.argsort(ranked(goal(line).max(axis=1), archive.worst[line])), 1, constant_values=len(line))
    places = np.flatnonzero((rank[1:-1] < rank[:-2]) & (rank[1:-1] < rank[2:]))
    return np.asarray(np.take(line, places[:, None] + np.array([-1, 0, 1]), mode="clip"))


def _optimistic_bound(archive: Archive, bracket: Indices, goal: Scalarization) -> float:
    """The least that the goal can be expected to reach inside a bracket."""
    values = goal(bracket[~archive.failed(bracket)]).max(axis=1)
    return float(values.min() - np.ptp(values)) if len(values) else np.inf


def _narrow_bracket(
    archive: Archive, bracket: Indices, column: int, goal: Scalarization, incumbent: list[float], evaluate: Evaluate
) -> None:
    """`incumbent` holds the best passing value of all the brackets, so that those which cannot beat it stop early."""
    least = 1e-3 * (archive.space.high[column] - archive.space.low[column])
    while _optimistic_bound(archive, bracket, goal) <= incumbent[0] and not archive.failed(bracket[1]):
        left, middle, right = archive.designs[bracket, column]
        # Stop sooner at a bound: more steps would only turn an exact zero into rounding noise.
        if right - left <= PRECISION * max(abs(middle), least * (1e5 if middle in (left, right) else 1)):
            return
        positions = np.unique(np.r_[np.linspace(left, middle, 5), np.linspace(middle, right, 5)])
        line = evaluate(along(archive.designs[bracket[1]], column, positions))
        values = goal(line).max(axis=1)
        best = ranked(values, archive.worst[line])[0]
        if archive.worst[line[best]] <= 1:
            incumbent[0] = min(incumbent[0], values[best])
        bracket = np.take(line, best + np.array([-1, 0, 1]), mode="clip")

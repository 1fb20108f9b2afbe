"""The designs of a front that stand out: its ends, its knee, and the best for given weights."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from leanstruct.core import Array, Text
from leanstruct.optimizer.ranking import extent
from leanstruct.results.design import Design
from leanstruct.results.result import RunData
from leanstruct.study.reading.goals import Objective

KNEE_DEPTH = 0.01
"""A front has a knee if it stands this far, when scaled, in front of the plane through its ends."""

_ENDS = {"minimize": Text("{name}: least", "{name}: минимум"), "maximize": Text("{name}: greatest", "{name}: максимум")}


class NotableDesign(NamedTuple):
    row: int
    name: Text
    end: bool = False


def notable_designs(result: RunData) -> list[NotableDesign]:
    """The knee of a front, then its ends; or the one design."""
    if len(result.designs) == 1:
        return [NotableDesign(0, Text("Best", "Лучший") if result.feasible else Text("Nearest", "Ближайший"))]
    objectives = result.legend.objectives
    points = scaled(result.designs, objectives)
    names = [_ENDS[objective.sense].format(name=objective.quantity.label) for objective in objectives]
    marks = [NotableDesign(row, name, end=True) for row, name in zip(ends(points), names, strict=True)]
    return [NotableDesign(knee(points), Text("Knee", "Излом")), *marks]


def scaled(designs: Sequence[Design], objectives: Sequence[Objective]) -> Array:
    """A row for each design, in which each objective runs from 0 at its best to 1 at its worst."""
    points = np.array([[objective.sign * design[objective.name] for objective in objectives] for design in designs])
    ideal, spread = extent(points)
    return np.asarray((points - ideal) / spread)


def ends(points: Array) -> list[int]:
    """For each objective, the design that is best in it."""
    return [weighted(points, weights) for weights in np.eye(points.shape[1])]


def weighted(points: Array, weights: Array) -> int:
    """The least weighted sum. A tie goes to the design that is better in the other objectives."""
    return int(np.lexsort((points.sum(axis=1), points @ weights))[0])


def knee(points: Array) -> int:
    """Where gaining in one objective starts to cost most in the others.

    A straight or non-convex front has no such place. Then it is the design whose worst objective is least bad.
    """
    sums = points.sum(axis=1)
    if sums.min() < sums[ends(points)].min() - KNEE_DEPTH:
        return int(sums.argmin())
    return int(np.lexsort((sums, points.max(axis=1)))[0])

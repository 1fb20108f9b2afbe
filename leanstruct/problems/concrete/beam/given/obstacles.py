"""What stands in the way of the composite. Positions are in m from the left end of the beam."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Mask, Values
from leanstruct.problems.concrete.beam.given.reading import read_bearings


@dataclass(frozen=True)
class Obstacle:
    kind: str
    left: Array
    right: Array
    below_soffit: Array
    """Whether it reaches below the soffit, as 1 or 0."""


def read_obstacles(values: Values) -> Iterator[Obstacle]:
    """Yield the obstacles that the study lists, and the columns that support the beam."""
    for row in values.rows("obstacles"):
        kind, half = row.option("kind"), row["width"] / 2
        deep = (row.get_or("depth", 0.0) > values["section.depth"]) | (kind == "wall-below")
        yield Obstacle(kind, row["position"] - half, row["position"] + half, deep.astype(float))
    for bearing in read_bearings(values):
        if bearing.supported_by == "columns":
            position, half = bearing.support.position, bearing.width / 2
            yield Obstacle("column", position - half, position + half, np.zeros(1))


def across_face(values: Values, top: bool) -> Array:
    """Return the stretches that strips on a face cannot cross. Shape (left or right, obstacles, designs)."""
    own = [o for o in read_obstacles(values) if (o.kind == "wall" if top else o.below_soffit.any())]
    return _stretches(values, ((o, top or o.below_soffit > 0) for o in own))


def columns_on_top(values: Values) -> Array:
    """Return the stretches in which strips on top must pass beside a column, in the same shape."""
    return _stretches(values, ((o, True) for o in read_obstacles(values) if o.kind == "column"))


def round_web(values: Values, over_top: bool) -> Array:
    """Return the stretches in which no wrap or clamp can stand, in the same shape.

    What stands on top blocks only those that pass `over_top`.
    """
    own = (o for o in read_obstacles(values) if over_top or o.kind in ("beam", "wall-below"))
    return _stretches(values, ((o, True) for o in own))


def column_width(values: Values) -> Array:
    """Return the width of a column across the beam, in m. Unless the study says, it is taken as at least square."""
    along = (o.right - o.left for o in read_obstacles(values) if o.kind == "column")
    return values.get_or("beam.column_width", np.max(np.broadcast_arrays(values["section.width"], *along), axis=0))


def _stretches(values: Values, obstacles: Iterable[tuple[Obstacle, Mask | bool]]) -> Array:
    """An obstacle that does not act in a design lies at infinity there."""
    ends = [[np.where(acts, end, np.inf) + np.zeros(values.size) for end in (o.left, o.right)] for o, acts in obstacles]
    return np.reshape(ends, (-1, 2, values.size)).swapaxes(0, 1)

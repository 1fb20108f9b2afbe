"""The reliability of a whole population, for a search: a few evaluations a design, and smooth in its variables.

Each known design point gives a ray. A design's index along a ray is where that check fails, which is the first-order
index as long as the design point lies on the ray, and above it otherwise. The rays combine as a series system. What
first order misses is added from the nearest designs that were sampled.
"""

from collections.abc import Sequence

import numpy as np

from leanstruct.constraints.reliability import RISK_RESPONSES
from leanstruct.core import Array, Indices, Values
from leanstruct.core.scatter import Anchor, Ray, Scatter
from leanstruct.reliability.crossing import SAFE, first_crossing
from leanstruct.reliability.design_points import REACH
from leanstruct.reliability.series import series_index
from leanstruct.study.guarded import UNEVALUATED
from leanstruct.study.scatter.drawing import Transform
from leanstruct.study.scatter.limit_states import LimitStates
from leanstruct.study.study import Study

KNOTS = np.array([-0.25, 0.25, 2.5])
"""Along each ray, from its design point. The origin is one more."""
KNOTS_FOR_A_FRONT = np.array([-0.25, 0.25, 1.5, 3, 5.5])
FIRST_GUESS = 0.05
"""Before any design point is known, a utilisation is taken to have this coefficient of variation."""


def first_order_indices(study: Study, scatter: Scatter, values: Values, rays: Sequence[Ray]) -> dict[str, Array]:
    """By system. One that has no check is left out."""
    states, count = LimitStates(Transform(study, scatter, values)), values.size
    names = states.transform.names
    directions = np.array([[ray.direction.get(name, 0) for name in names] for ray in rays]).reshape(-1, len(names))
    lengths = np.linalg.norm(directions, axis=1)
    rays, directions = (
        [r for r, n in zip(rays, lengths, strict=True) if n > 0.3],
        (directions.T / lengths).T[lengths > 0.3],
    )
    knots = _knots(study, scatter, rays)
    points = np.vstack([np.zeros(len(names)), (knots[..., None] * directions[:, None]).reshape(-1, len(names))])
    g = states.at(np.tile(points, (count, 1)), np.repeat(np.arange(count), len(points))).reshape(count, len(points), -1)
    checks = list(states.checks)
    present = np.array([number for number, ray in enumerate(rays) if ray.check in checks], dtype=np.intp)
    columns = np.array([checks.index(rays[number].check) for number in present], dtype=np.intp)
    design_of, ray_of = np.repeat(np.arange(count), len(present)), np.tile(np.arange(len(present)), count)

    def own(found: Array, lines: Indices) -> Array:
        """A point that cannot be evaluated fails every check."""
        column = columns[ray_of[lines]].reshape(-1, *[1] * (found.ndim - 1))
        return np.maximum(np.take_along_axis(found, column, -1)[..., 0], found[..., checks.index(UNEVALUATED.name)])

    def along(lines: Indices, distance: Array) -> Array:
        return own(states.at(distance[:, None] * directions[present[ray_of[lines]]], design_of[lines]), lines)

    places = np.column_stack([0 * present, 1 + present[:, None] * knots.shape[1] + np.arange(knots.shape[1])])
    at_knots = own(g[design_of[:, None], places[ray_of]], np.arange(len(ray_of)))
    jumps = np.array([rays[number].jumps for number in present], dtype=bool)
    lines = np.column_stack([np.zeros(len(rays)), knots])[present[ray_of]]
    distances = first_crossing(along, lines, jumps[ray_of], at_knots).distance.reshape(count, -1)
    indices = {}
    for system in scatter.targets:
        if members := states.columns(system):
            mine = np.isin(columns, members)
            cosines = directions[present[mine]] @ directions[present[mine]].T
            index = series_index(distances[:, mine], cosines) if mine.any() else np.full(count, 2 * REACH)
            unknown = g[:, 0, np.setdiff1d(members, columns)].max(axis=1, initial=SAFE)
            if scatter.approximation and not scatter.approximation.anchors:
                index = np.minimum(index, -unknown / FIRST_GUESS)
            indices[system] = np.where(unknown > 0, np.minimum(index, -unknown / FIRST_GUESS), index)
    return indices


def _knots(study: Study, scatter: Scatter, rays: Sequence[Ray]) -> Array:
    """Close around each design point, or the target if that is further, since there the index must be right."""
    least = min(target.index for target in scatter.targets.values())
    centres = np.clip([ray.index for ray in rays], max(least - 0.5, 0.5), REACH - 1)
    wide = any(goal.name in RISK_RESPONSES for goal in study.goals)
    return np.asarray(centres[:, None] + (KNOTS_FOR_A_FRONT if wide else KNOTS))


def corrections(study: Study, values: Values, anchors: Sequence[Anchor], system: str) -> tuple[Array, Array]:
    """The shift of the index and its standard error, by Shepard's interpolation between the anchors."""
    if not (anchors := [anchor for anchor in anchors if system in anchor.shifts]):
        return np.zeros(1), np.zeros(1)
    weights = np.array([1 / (distance(study, values, anchor.values) ** 4 + 1e-12) for anchor in anchors])
    shifts, errors = np.array([(anchor.shifts[system], anchor.errors[system]) for anchor in anchors]).T
    return shifts @ weights / weights.sum(axis=0), errors @ weights / weights.sum(axis=0)


def distance(study: Study, values: Values, other: Values) -> Array:
    """From each design to one other, with every range counted as 1."""
    squares = np.zeros(values.size)
    for variable in study.variables:
        a, b = values.entries.get(variable.path), other.entries.get(variable.path)
        if isinstance(a, np.ndarray) and isinstance(b, np.ndarray):
            squares += ((a - b) / (variable.high - variable.low)) ** 2
        elif variable.named:
            squares += a != b
    return np.sqrt(squares)

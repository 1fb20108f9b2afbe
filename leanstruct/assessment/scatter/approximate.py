"""The reliability of a whole population, for a search: a few evaluations a design, and smooth in its variables.

Each known design point gives a ray. A design's index along a ray is where that check fails, which is the first-order
index as long as the design point lies on the ray, and above it otherwise. The rays combine as a series system. What
first order misses is added from the nearest designs that were sampled.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from leanstruct.assessment.guarded import UNEVALUATED
from leanstruct.assessment.scatter.limit_states import LimitStates
from leanstruct.constraints.reliability import RISK_RESPONSES
from leanstruct.core import Array, Indices, Values
from leanstruct.core.scatter import Anchor, Ray, Scatter
from leanstruct.reliability.crossing import FARTHEST, first_crossing
from leanstruct.reliability.series import series_index
from leanstruct.study.scatter.drawing import Transform
from leanstruct.study.study import Study

KNOTS = np.array([-0.25, 0.25, 2.5])
"""Along each ray, from its design point. The origin is one more."""
KNOTS_FOR_A_FRONT = np.array([-0.25, 0.25, 1.5, 3, 5.5])
FIRST_GUESS = 0.05
"""Before any design point is known, a utilisation is taken to have this coefficient of variation."""


@dataclass(frozen=True)
class FirstOrder:
    """The indices of one system, by design."""

    index: Array
    of_checks: Mapping[str, Array]
    at_origin: Mapping[str, Array]
    """g of the checks that have no ray, as those that no scatter affects."""


def first_order_indices(study: Study, scatter: Scatter, values: Values, rays: Sequence[Ray]) -> dict[str, FirstOrder]:
    """By system. One that has no check is left out."""
    states = LimitStates(Transform(study, scatter, values))
    rays, directions = _directions(rays, states.transform.names)
    at_origin, distances = _distances(states, rays, directions, _knots(study, scatter, rays))
    checks, indices = list(states.checks), {}
    for system in scatter.targets:
        members = [checks[column] for column in states.columns(system)]
        if not members:
            continue
        mine = np.array([ray.check in members for ray in rays], dtype=bool)
        index = series_index(distances[:, mine], directions[mine] @ directions[mine].T) if mine.any() else FARTHEST
        own = {name: [number for number, ray in enumerate(rays) if ray.check == name] for name in members}
        of_checks = {name: distances[:, numbers].min(axis=1) for name, numbers in own.items() if numbers}
        others = {name: at_origin[:, checks.index(name)] for name, numbers in own.items() if not numbers}
        if scatter.approximation and not scatter.approximation.anchors:
            of_checks |= {name: np.minimum(-g / FIRST_GUESS, FARTHEST) for name, g in others.items()}
            others = {}
        indices[system] = FirstOrder(reduce(np.minimum, of_checks.values(), np.asarray(index)), of_checks, others)
    return indices


def _directions(rays: Sequence[Ray], names: Sequence[str]) -> tuple[list[Ray], Array]:
    """Among the variables that these designs have. A ray that lies mostly in others is left out."""
    directions = np.array([[ray.direction.get(name, 0) for name in names] for ray in rays]).reshape(-1, len(names))
    lengths = np.linalg.norm(directions, axis=1)
    kept = np.flatnonzero(lengths > 0.3)
    return [rays[number] for number in kept.tolist()], directions[kept] / lengths[kept, None]


def _distances(states: LimitStates, rays: Sequence[Ray], directions: Array, knots: Array) -> tuple[Array, Array]:
    """By design: g of each check at the origin, and the index along each ray. One call serves, unless a check jumps."""
    count, size = states.transform.values.size, directions.shape[1]
    points = np.vstack([np.zeros(size), (knots[..., None] * directions[:, None]).reshape(-1, size)])
    g = states.at(np.tile(points, (count, 1)), np.repeat(np.arange(count), len(points))).reshape(count, len(points), -1)
    checks, states.frozen = list(states.checks), True
    unevaluated = checks.index(UNEVALUATED.name)
    columns = np.array([checks.index(ray.check) if ray.check in checks else unevaluated for ray in rays], dtype=np.intp)
    design_of, ray_of = np.repeat(np.arange(count), len(rays)), np.tile(np.arange(len(rays)), count)

    def along(lines: Indices, distance: Array) -> Array:
        """A point that cannot be evaluated fails every check."""
        found = states.at(distance[:, None] * directions[ray_of[lines]], design_of[lines])
        return np.maximum(found[np.arange(len(lines)), columns[ray_of[lines]]], found[:, unevaluated])

    places = np.pad(1 + np.arange(knots.size).reshape(knots.shape), ((0, 0), (1, 0)))[ray_of]
    at_knots = np.maximum(
        g[design_of[:, None], places, columns[ray_of, None]], g[design_of[:, None], places, unevaluated]
    )
    jumps = np.array([ray.jumps for ray in rays], dtype=bool)[ray_of]
    distances = first_crossing(along, np.pad(knots, ((0, 0), (1, 0)))[ray_of], jumps, at_knots).distance
    # Where even the origin fails, the index must still say by how much.
    distances = np.where(at_knots[:, 0] > 0, np.maximum(distances, -at_knots[:, 0] / FIRST_GUESS), distances)
    return g[:, 0], distances.reshape(count, -1)


def _knots(study: Study, scatter: Scatter, rays: Sequence[Ray]) -> Array:
    """Close around each design point, but never far from the targets, since there the index must be right."""
    targets = [target.index for target in scatter.targets.values()]
    centres = np.clip([ray.index for ray in rays], max(min(targets), 0.5), max(targets) + 0.5)
    wide = any(goal.name in RISK_RESPONSES for goal in study.goals)
    return np.asarray(centres[:, None] + (KNOTS_FOR_A_FRONT if wide else KNOTS))


def corrections(study: Study, values: Values, anchors: Sequence[Anchor], system: str) -> tuple[Array, Array]:
    """The shift of the index and its standard error, by Shepard's interpolation between the anchors."""
    anchors = [anchor for anchor in anchors if system in anchor.shifts]
    if not anchors:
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
        elif variable.categorical:
            squares += a != b
    return np.sqrt(squares)

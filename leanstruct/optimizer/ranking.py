"""Which designs are best: the optimum, the front, and an even choice from it."""

import numpy as np

from leanstruct.core import Array, Indices

FRONT_SIZE = 400


def without_noise(objectives: Array) -> Array:
    """Rounded to twelve digits or so, so that 2 × 150 mm and 1 × 300 mm tie whatever their last bits are."""
    mantissa, exponent = np.frexp(objectives)
    return np.ldexp(np.rint(mantissa * 2.0**40) / 2.0**40, exponent)


def ranked(objective: Array, worst: Array) -> Indices:
    """Passing designs by objective, a tie going to the larger reserve; then failing ones, the nearest first."""
    return np.lexsort((without_noise(worst), without_noise(objective), without_noise(np.maximum(worst, 1)), worst > 1))


def front(objectives: Array, worst: Array) -> Indices:
    """The passing designs that no other dominates, by the first objective. Of equal ones, that with most reserve."""
    import moocore

    passing = np.flatnonzero(worst <= 1)
    if not len(passing):
        return passing
    if objectives.shape[1] == 1:
        return passing[ranked(objectives[passing, 0], worst[passing])[:1]]
    points = without_noise(objectives[passing])
    order = np.lexsort((without_noise(worst[passing]), *points.T[::-1]))
    order = order[np.r_[True, (np.diff(points[order], axis=0) != 0).any(axis=1)]]
    kept: Indices = passing[order[moocore.is_nondominated(points[order])]]
    return kept


def extent(points: Array) -> tuple[Array, Array]:
    """The ideal point and the range of each objective, which scale a front to the unit cube."""
    ideal, spread = points.min(axis=0), np.ptp(points, axis=0)
    return ideal, np.where(spread > 1e-9 * np.abs(ideal), spread, np.where(ideal == 0, 1.0, np.abs(ideal)))


def farthest_first(points: Array, taken: Array, count: int, least: float = 0.0) -> list[int]:
    """Up to `count` points, each the farthest from all taken so far, and more than `least` away from them."""
    distance = np.full(len(points), np.inf)
    for point in taken:
        distance = np.minimum(distance, ((points - point) ** 2).sum(axis=1))
    chosen: list[int] = []
    while len(chosen) < count and distance.max(initial=0) > least**2:
        chosen.append(int(distance.argmax()))
        distance = np.minimum(distance, ((points - points[chosen[-1]]) ** 2).sum(axis=1))
    return chosen


def thinned(points: Array, count: int = FRONT_SIZE) -> Indices:
    """An even choice from a front that keeps its ends and its order."""
    if len(points) <= count:
        return np.arange(len(points))
    ideal, scale = extent(points)
    scaled = (points - ideal) / scale
    ends = np.unique(scaled.argmin(axis=0))
    return np.sort(np.r_[ends, farthest_first(scaled, scaled[ends], count - len(ends))]).astype(np.intp)


def evenly(rows: Indices, count: int) -> Indices:
    """At most `count` of the rows, at even steps from the first to the last."""
    return rows if len(rows) <= count else rows[np.linspace(0, len(rows) - 1, count).round().astype(np.intp)]


def front_improvement(before: Array, after: Array) -> float:
    """How far a front has moved: the mean distance by which its points beat the earlier front, scaled (IGD+)."""
    import moocore

    if not len(before) or not len(after):
        return np.inf if len(after) else 0.0
    ideal, scale = extent(after)
    sample = after[:: len(after) // 1000 + 1]
    return float(moocore.igd_plus((before - ideal) / scale, ref=(sample - ideal) / scale))


def front_gain(before: Array, after: Array) -> float:
    """The share of the hypervolume that is new. Beyond four objectives that is too slow, and IGD+ stands for it."""
    import moocore

    if not len(before) or not len(after) or after.shape[1] > 4:
        return min(front_improvement(before, after), 1.0)
    ideal, scale = extent(np.vstack([before, after]))
    old, new = (moocore.hypervolume((p - ideal) / scale, ref=np.full(len(ideal), 1.1)) for p in (before, after))
    return max(1 - float(old / new), 0.0)


def best_designs(objectives: Array, worst: Array, most: int = FRONT_SIZE, shortlist: Indices | None = None) -> Indices:
    """The optimum or the thinned front; if nothing passes, the nearest design.

    With a `shortlist`, the front is those of its designs that nothing dominates, and for each other one that does.
    """
    if objectives.shape[1] == 1 or not (worst <= 1).any():
        return ranked(objectives[:, 0], worst)[:1]
    numbers = front(objectives, worst)
    if shortlist is not None:
        points = objectives[numbers]
        scale = extent(points)[1]
        beaten = shortlist[~np.isin(shortlist, numbers)]
        heirs = [((points - objectives[number]) / scale).max(axis=1).argmin() for number in beaten]
        numbers = numbers[np.isin(numbers, np.r_[shortlist, numbers[np.array(heirs, dtype=np.intp)]])]
    return numbers[thinned(objectives[numbers], most)]

"""Choosing the designs of a front that will be reported, and putting each exactly on it."""

import numpy as np

from leanstruct.core import Indices
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.fronts.front_scale import FrontScale
from leanstruct.optimizer.fronts.refinement import FrontRefiner
from leanstruct.optimizer.local.scaling import Axes
from leanstruct.optimizer.ranking import front, thinned

NEAR_BOUND = 1e-4
"""A variable within this share of its range from a bound is tried at the bound."""
LEAST_APART = 1e-4
"""Designs that differ by no larger share of any range are one design."""
NEGLIGIBLE, DEAR = 1e-4, 1e-3
"""A gain and a loss, as shares of the range of a front. Reported designs lie about 3e-3 apart."""
AUGMENTATION = 0.02
"""Large enough for a local search to notice a gain in one objective alone."""


def settling_share(archive: Archive) -> float:
    """Return the share of the budget to leave for `settle_reported`. A small budget goes to searching."""
    surface = archive.objectives.shape[1] > 2 and archive.space.continuous.any()
    return (0.4 if surface else 0.02) * min(1, archive.budget / (600 * len(archive.space)))


def reported_front(archive: Archive) -> Indices | None:
    """Return the designs of a front from which the report chooses, or None if it may choose from all."""
    if archive.objectives.shape[1] == 1 or not archive.space.continuous.any() or not archive.passed.any():
        return None
    shown = front(archive.objectives, archive.worst) if archive.shortlist is None else archive.shortlist
    return distinct(archive, shown)


def _without_strays(scale: FrontScale, refiner: FrontRefiner) -> Indices:
    """Return the front without the designs that pay dearly for a negligible gain on a better founded one.

    Where a front is steep, a design that lies well behind it can escape being dominated by a hair. An anchor is better
    founded than a design between two anchors, and that is better founded than any other.
    """
    points, stray = scale.scaled(scale.front), np.zeros(len(scale.front), dtype=bool)
    rank = np.where(np.isin(scale.front, list(refiner.anchors)), 2, np.isin(scale.front, refiner.filled_designs))
    for judge in np.flatnonzero(rank).tolist() if scale.count == 2 else ():
        lead = points - points[judge]
        stray |= (rank < rank[judge]) & (lead.min(axis=1) > -NEGLIGIBLE) & (lead.max(axis=1) > DEAR)
    stray[points.argmin(axis=0)] = False
    return np.asarray(scale.front[~stray])


def distinct(archive: Archive, numbers: Indices) -> Indices:
    """Leave out the designs that lie a hair from another, as the probes of a finite difference do.

    Of each such cluster the end of the front stays, or else the design that was evaluated first.
    """
    from scipy.spatial import KDTree

    space, unique = archive.space, np.unique(numbers)
    points, free = archive.designs[unique], space.continuous
    points[:, free] = Axes(space.low[free], space.high[free]).to_unit(points[:, free])
    near = KDTree(points).query_ball_point(points, max(LEAST_APART, 1.01 * space.step), p=np.inf)
    kept, covered = np.zeros((2, len(unique)), dtype=bool)
    for place in [*archive.objectives[unique].argmin(axis=0), *range(len(unique))]:
        if not covered[place]:
            kept[place], covered[near[place]] = True, True
    return numbers[np.isin(numbers, unique[kept])]


def settle_reported(archive: Archive, refiner: FrontRefiner) -> None:
    """Choose the designs to report, and move them onto the front.

    The archive gets the shortlist after each step, since the budget may end at any of them.
    """
    scale = FrontScale(archive)
    if not archive.space.continuous.any():
        return
    apart = distinct(archive, _without_strays(scale, refiner))
    archive.shortlist = shown = apart[thinned(archive.objectives[apart], refiner.size)]
    if scale.count > 2:
        # On a surface, a design can be non-dominated and yet lie well behind the front.
        ends = shown[archive.objectives[shown].argmin(axis=0)]
        rough = np.flatnonzero(~np.isin(shown, ends))
        with archive.allowing(archive.remaining * 0.95):
            for part in np.array_split(rough, 4):
                goals = [scale.achievement(point, AUGMENTATION) for point in scale.scaled(shown[part])]
                shown[part] = refiner.anchor(list(zip(shown[part].tolist(), goals, strict=True)))
    _move_to_bounds(archive, shown)


def _move_to_bounds(archive: Archive, shown: Indices) -> None:
    space, designs = archive.space, archive.designs[shown]
    near = NEAR_BOUND * (space.high - space.low) * space.continuous
    moved = np.where(designs < space.low + near, space.low, np.where(designs > space.high - near, space.high, designs))
    twins, scale = archive.evaluate(moved), FrontScale(archive)
    alike = archive.passed[twins] & (np.abs(scale.scaled(twins) - scale.scaled(shown)).max(axis=1) < 10 * NEAR_BOUND)
    shown[alike] = twins[alike]

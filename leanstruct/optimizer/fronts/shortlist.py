"""Choosing the designs of a front that will be reported, and putting each exactly on it."""

import numpy as np

from leanstruct.core import Indices
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.fronts.front_scale import FrontScale
from leanstruct.optimizer.fronts.refinement import FrontRefiner
from leanstruct.optimizer.ranking import thinned

NEAR_BOUND = 1e-4
"""A variable within this share of its range from a bound is tried at the bound."""
AUGMENTATION = 0.02
"""Large enough for a local search to notice a gain in one objective alone."""


def settling_share(archive: Archive) -> float:
    """Return the share of the budget to leave for `settle_reported`. A small budget goes to searching."""
    surface = archive.objectives.shape[1] > 2 and archive.space.continuous.any()
    return (0.4 if surface else 0.02) * min(1, archive.budget / (600 * len(archive.space)))


def settle_reported(archive: Archive, refiner: FrontRefiner) -> None:
    """Choose the designs to report, and move them onto the front.

    The archive gets the shortlist after each step, since the budget may end at any of them.
    """
    scale = FrontScale(archive)
    if not archive.space.continuous.any():
        return
    archive.shortlist = shown = scale.front[thinned(archive.objectives[scale.front], refiner.size)]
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

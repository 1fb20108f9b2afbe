"""Quantities over the rows of bars of a section."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask
from leanstruct.mechanics.deformation.section import Section


def over_bars(section: Section, quantities: Sequence[Array]) -> Array:
    """Return the greatest of a quantity, which has an array for each row of bars, over the rows that have any area."""
    present = (np.where(bar.area > 0, part, -np.inf) for bar, part in zip(section.bars, quantities, strict=True))
    return reduce(np.maximum, present)


def bar_offsets(section: Section, top: Mask) -> list[Array]:
    """Return the distance in m from the top or the bottom face to each row of bars.

    A row of no area is infinitely far.
    """
    return [np.where(bar.area > 0, np.abs(section.face(top) - bar.height), np.inf) for bar in section.bars]


def outermost(offsets: Sequence[Array], quantities: Sequence[Array | float]) -> Array:
    """Return the quantity of the row that is nearest to the face, from an offset and a quantity for each row.

    If several rows lie level it is the greatest of theirs, so that their order does not matter.
    """
    nearest = reduce(np.minimum, offsets) + 1e-9
    level = (np.where(offset <= nearest, part, -np.inf) for offset, part in zip(offsets, quantities, strict=True))
    return reduce(np.maximum, level)

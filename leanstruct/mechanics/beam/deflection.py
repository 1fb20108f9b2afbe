"""Deflection from bending alone."""

from dataclasses import dataclass, replace

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.beam.pieces import Pieces, greatest, leftmost_greatest
from leanstruct.mechanics.beam.supports import COINCIDENT, Supports


@dataclass(frozen=True)
class Deflection:
    line: Pieces
    largest: Array
    """Up or down, as a magnitude."""
    position: Array
    over_span: Array
    """The largest ratio of a bay's deflection to its span. The span of an overhang is twice its length."""


def deflect(length: Array, supports: Supports, moment: Pieces, sagging: Array, hogging: Array) -> Deflection:
    """Integrates w″ = −M/D, with the stiffness D that belongs to the sign of each piece."""
    stiffness = np.where(moment.middle < 0, hogging[moment.design], sagging[moment.design])
    line = _placed_on_supports(replace(moment, terms=-moment.terms / stiffness).integral().integral(), supports)
    # The curvature keeps its sign within a piece, so the slope has at most one zero there.
    distance = np.vstack([line.ends, np.nan_to_num(line.derivative().crossing())])
    size, design = np.abs(line.at(distance)), np.tile(line.design, 3)
    position = (line.start + distance).ravel()
    largest, index = leftmost_greatest(size.ravel(), design, position, len(length))
    span = supports.effective_spans(length)[line.design, supports.bay_of(line)]
    ratio = np.divide(size.max(axis=0), span, out=np.zeros_like(span), where=span > COINCIDENT * length[line.design])
    return Deflection(line, largest, position[index], greatest(ratio, line.design, len(length)))


def _placed_on_supports(line: Pieces, supports: Supports) -> Pieces:
    """Moved as a rigid body onto the outer supports, or into the only one, which is then fixed."""
    first, last = supports.position[:, 0], supports.last
    drop = line.value_at(first)
    tilt = line.derivative().value_at(first)
    np.divide(line.value_at(last) - drop, last - first, out=tilt, where=supports.count > 1)
    return line.plus_line(
        -drop[line.design] - tilt[line.design] * (line.start - first[line.design]), -tilt[line.design]
    )

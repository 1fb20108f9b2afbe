"""Deflection from bending alone, and with shear."""

from dataclasses import dataclass, replace

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.beam.pieces import Pieces, greatest, leftmost_greatest
from leanstruct.mechanics.beam.supports import COINCIDENT, Supports


@dataclass(frozen=True)
class Deflection:
    line: Pieces
    largest: Array
    """The greatest deflection in m, up or down, as a magnitude."""
    position: Array
    over_span: Array
    """The largest ratio of a bay's deflection to its span. The span of an overhang is twice its length."""


def deflect(length: Array, supports: Supports, moment: Pieces, sagging: Array, hogging: Array) -> Deflection:
    """Return the deflection in m under a moment diagram in N·m, by integrating w″ = −M/D.

    The stiffness D in N·m² is `sagging` or `hogging`, by the sign of each piece.
    """
    rotation = _over_stiffness(replace(moment, terms=-moment.terms), moment, sagging, hogging).integral()
    return _largest(length, supports, _placed_on_supports(rotation.integral(), rotation, supports))


def deflect_with_shear(length: Array, supports: Supports, moment: Pieces, bending: Array, shear: Array) -> Deflection:
    """Return the deflection in m of Timoshenko's beam, whose sections turn by θ′ = −M/D and whose slope is θ + Q/K.

    `bending` is D in N·m² and `shear` is K in N, each of shape (sagging or hogging, designs).
    """
    rotation = _over_stiffness(replace(moment, terms=-moment.terms), moment, *bending).integral()
    strain = _over_stiffness(moment.derivative(), moment, *shear).terms
    slope = replace(rotation, terms=rotation.terms + np.pad(strain, ((0, 2), (0, 0))))
    line = _placed_on_supports(slope.integral(), rotation, supports)
    # Cutting at the zeros of each derivative, from the highest down, leaves pieces on which w″ keeps its sign.
    for order in (4, 3, 2):
        derivative = line
        for _ in range(order):
            derivative = derivative.derivative()
        line = line.cut(derivative.crossing()[None])
    return _largest(length, supports, line)


def _over_stiffness(force: Pieces, moment: Pieces, sagging: Array, hogging: Array) -> Pieces:
    """Each piece of a force, divided by the stiffness that belongs to the sign of its moment."""
    return replace(force, terms=force.terms / np.where(moment.middle < 0, hogging[force.design], sagging[force.design]))


def _largest(length: Array, supports: Supports, line: Pieces) -> Deflection:
    """Return the extremes of a deflected line, whose curvature must keep its sign within each piece."""
    distance = np.vstack([line.ends, np.nan_to_num(line.derivative().crossing())])
    size, design = np.abs(line.at(distance)), np.tile(line.design, 3)
    position = (line.start + distance).ravel()
    largest, index = leftmost_greatest(size.ravel(), design, position, len(length))
    span = supports.effective_spans(length)[line.design, supports.bay_of(line)]
    ratio = np.divide(size.max(axis=0), span, out=np.zeros_like(span), where=span > COINCIDENT * length[line.design])
    return Deflection(line, largest, position[index], greatest(ratio, line.design, len(length)))


def _placed_on_supports(line: Pieces, rotation: Pieces, supports: Supports) -> Pieces:
    """Return the line moved as a rigid body onto the outer supports, or into the only one, which holds its rotation."""
    first, last = supports.position[:, 0], supports.last
    drop = line.value_at(first)
    tilt = rotation.value_at(first)
    np.divide(line.value_at(last) - drop, last - first, out=tilt, where=supports.count > 1)
    return line.plus_line(
        -drop[line.design] - tilt[line.design] * (line.start - first[line.design]), -tilt[line.design]
    )

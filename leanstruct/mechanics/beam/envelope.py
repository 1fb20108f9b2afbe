"""The forces in beams of one stiffness under many separate loads, and their envelopes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask
from leanstruct.mechanics.beam.loads import Couple, Distributed, Force, Load
from leanstruct.mechanics.beam.moments import bend
from leanstruct.mechanics.beam.pieces import TIE
from leanstruct.mechanics.beam.supports import Supports


@dataclass(frozen=True)
class Effects:
    """The moment in N·m and the shear force in N of each load alone, with shape (loads, stations, beams)."""

    moment: Array
    shear: Array


def part_of(load: Load, left: Array, right: Array, holds_right: Mask) -> Load:
    """Return the part of a load that stands between two positions in m.

    A force that is exactly on the right one counts only where `holds_right`.
    """
    if not isinstance(load, Distributed):
        inside = (left <= load.position) & ((load.position < right) | (holds_right & (load.position == right)))
        return replace(load, value=load.value * inside)
    start, end = np.clip(left, load.start, load.end), np.clip(right, load.start, load.end)
    slope, some = (load.last - load.first) / (load.end - load.start), end > start
    first, last = ((load.first + slope * (x - load.start)) * some for x in (start, end))
    return Distributed(np.where(some, start, load.start), np.where(some, end, load.end), first, last)


def effects_of(length: Array, supports: Supports, loads: Sequence[Load], x: Array) -> Effects:
    """Return the forces of each load alone at the stations `x`, in m with shape (stations, beams)."""
    count, beams = len(loads), len(length)
    forces, couples = reactions(length, supports, [_together(kind, loads, length) for kind in _kinds(loads)], count)
    moment, shear = reaction_effects(length, supports, forces, couples, x)
    for number, load in enumerate(loads):
        terms = (*load.moment_terms(x), 0.0)
        noise = TIE * np.broadcast_to(load.magnitude(length), beams)
        for table, own, scale in ((moment[number], terms[0], noise), (shear[number], terms[1], noise / length)):
            table += own
            table[np.abs(table) <= scale] = 0
    return Effects(moment, shear)


def reactions(length: Array, supports: Supports, loads: Sequence[Load], cases: int) -> tuple[Array, Array]:
    """Return the upward forces in N and the clockwise couples in N·m, with shape (cases, beams, supports).

    The loads' arrays run over the beams, case after case.
    """
    again = np.tile(np.arange(len(length)), cases)
    repeated = Supports(supports.position[again], supports.fixed[again], supports.count[again])
    found = bend(length[again], repeated, loads, np.ones(cases * len(length)))
    return found.forces.reshape(cases, len(length), -1), found.couples.reshape(cases, len(length), -1)


def reaction_effects(length: Array, supports: Supports, forces: Array, couples: Array, x: Array) -> tuple[Array, Array]:
    """Return the moment in N·m and the shear force in N of the reactions to the left of each station.

    Both have shape (cases, stations, beams).
    """
    moment, shear = np.zeros((2, len(forces), *x.shape))
    for number, position in enumerate(np.minimum(supports.position.T, length)):
        passed = position <= x
        force = forces[:, None, :, number] * passed
        shear += force
        moment += force * (x - position)
        if supports.fixed[:, number].any():
            moment += couples[:, None, :, number] * passed
    return moment, shear


def envelope(effect: Array, most: Array, least: Array) -> Array:
    """Return the greatest value and the greatest negated value of an effect, with shape (2, places, beams).

    `effect` has shape (loads, places, beams). Each load takes its factor `most` where it makes the effect worse and
    `least` where it relieves. Both have shape (loads, beams).
    """
    positive = np.maximum(effect, 0)
    sides = (positive, positive - effect)
    worse, relieving = (np.stack([np.einsum("lpb,lb->pb", side, own) for side in sides]) for own in (most, least))
    return np.asarray(worse - relieving[::-1])


def support_forces(length: Array, supports: Supports, loads: Sequence[Load]) -> Array:
    """Return the upward reactions in N of each load alone, with shape (loads, supports, beams)."""
    forces, _ = reactions(length, supports, [_together(kind, loads, length) for kind in _kinds(loads)], len(loads))
    return forces.swapaxes(1, 2)


def touches(load: Load, left: Array, right: Array) -> bool:
    """Return whether, on any beam, some of a load stands between two positions in m or on one of them."""
    start, end = load.stations[0], load.stations[-1]
    return bool(
        np.any((start < right) & (left < end) if isinstance(load, Distributed) else (left <= end) & (end <= right))
    )


def _kinds(loads: Sequence[Load]) -> list[type[Load]]:
    return [kind for kind in (Distributed, Force, Couple) if any(isinstance(load, kind) for load in loads)]


def _together(kind: type[Load], loads: Sequence[Load], length: Array) -> Load:
    """The loads of one kind as a single population. In the place of any other load it is zero."""
    zero = np.zeros_like(length)
    idle = Distributed(zero, length, zero, zero) if kind is Distributed else Force(zero, zero)
    rows = [vars(load if isinstance(load, kind) else idle).values() for load in loads]
    return kind(*(np.concatenate([part + zero for part in column]) for column in zip(*rows, strict=True)))

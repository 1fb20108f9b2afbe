"""Whether a beam lifts off a support."""

from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Mask
from leanstruct.mechanics.beam.envelope import support_forces
from leanstruct.mechanics.beam.supports import COINCIDENT
from leanstruct.mechanics.population import worst_of
from leanstruct.problems.concrete.beam.forces.member import Member, by_bay
from leanstruct.problems.concrete.beam.given.reading import read_bearings

HOLDING_FACTOR = 0.9
"""The load factor on the dead load that holds a beam down, under either code."""


@dataclass(frozen=True)
class Reaction:
    """The two parts of a support's least reaction, in N."""

    lifting: Array
    holding: Array
    position: Array

    @property
    def utilization(self) -> Array:
        return self.lifting / np.maximum(self.holding, 1e-3 * self.lifting + 1e-9)


@dataclass(frozen=True)
class Uplift:
    resting: Reaction
    """The worst among the pinned supports on walls, where nothing but the load holds the beam down."""
    force: Array
    """The greatest net uplift at any support, in N."""


def find_uplift(member: Member) -> Uplift:
    """Dead load takes its factor on the spans where it lifts a support, and at most 0.9 where it holds it down."""
    stations, length, position = member.stations, member.length, member.supports.position.T
    loads = [part for load in member.loads for part in ([load] if load.live else by_bay(load, stations, length))]
    forces = support_forces(length, member.supports, [part.load for part in loads])
    forces = np.where(np.abs(forces) > 1e-9 * np.abs(forces).max(axis=1, keepdims=True), forces, 0.0)
    lifting, holding = np.zeros((2, len(member.combinations["design"]), *position.shape))
    for number, combination in enumerate(member.combinations["design"]):
        most, least = combination.bounds(loads, len(length))
        lifting[number] = (np.maximum(-forces, 0) * most[:, None]).sum(axis=0)
        holding[number] = (np.maximum(forces, 0) * np.minimum(least, HOLDING_FACTOR)[:, None]).sum(axis=0)
    resting = Reaction(lifting * _on_walls(member), holding, np.minimum(position, length))
    return Uplift(worst_of(resting, resting.utilization), np.maximum(lifting - holding, 0).max(axis=(0, 1)))


def _on_walls(member: Member) -> Mask:
    resting = ~member.supports.fixed.T
    for bearing in read_bearings(member.values):
        there = np.abs(bearing.support.position - member.supports.position.T) <= COINCIDENT * member.length
        resting = resting & ~(there & (bearing.supported_by != "walls"))
    return resting

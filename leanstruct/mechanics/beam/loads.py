"""Loads on a beam, and the moment that they would cause if nothing to the left of a section held it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array


@dataclass(frozen=True)
class _Concentrated:
    position: Array
    value: Array

    @property
    def stations(self) -> tuple[Array, ...]:
        return (self.position,)


class Force(_Concentrated):
    def magnitude(self, length: Array) -> Array:
        return np.abs(self.value) * length

    def moment_terms(self, x: Array) -> tuple[Array, ...]:
        force = np.where(self.position <= x, self.value, 0.0)
        return -force * (x - self.position), -force


class Couple(_Concentrated):
    def magnitude(self, length: Array) -> Array:
        return np.abs(self.value)

    def moment_terms(self, x: Array) -> tuple[Array, ...]:
        return (np.where(self.position <= x, self.value, 0.0),)


@dataclass(frozen=True)
class Distributed:
    """Varies linearly from its first intensity at the start to its last at the end, which lies further right."""

    start: Array
    end: Array
    first: Array
    last: Array

    @property
    def stations(self) -> tuple[Array, ...]:
        return self.start, self.end

    def magnitude(self, length: Array) -> Array:
        force: Array = (np.abs(self.first) + np.abs(self.last)) / 2 * (self.end - self.start)
        return force * length

    def moment_terms(self, x: Array) -> tuple[Array, ...]:
        slope = (self.last - self.first) / (self.end - self.start)
        passed = np.clip(x, self.start, self.end) - self.start
        force = (self.first + slope * passed / 2) * passed
        moment = force * (x - self.start) - (self.first / 2 + slope * passed / 3) * passed**2
        under = (self.start <= x) & (x < self.end)
        return -moment, -force, -(self.first + slope * passed) / 2 * under, -slope / 6 * under


Load = Force | Couple | Distributed
"""Each has `stations`, where its diagram breaks; `magnitude`, a bound on its moment; and `moment_terms`."""


def free_moment(loads: Sequence[Load], x: Array) -> Array:
    """The moment of the loads at and to the left of `x[..., design]`, as a cubic in the distance past x."""
    terms = np.zeros((4, *x.shape))
    for load in loads:
        for power, term in enumerate(load.moment_terms(x)):
            terms[power] += term
    return terms

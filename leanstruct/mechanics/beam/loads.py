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
        """The positions in m at which the load breaks the moment diagram."""
        return (self.position,)


class Force(_Concentrated):
    """A force in N, positive downwards, at a position in m."""

    def magnitude(self, length: Array) -> Array:
        """Return a bound in N·m on the moment that it can cause in a beam of this length in m."""
        return np.abs(self.value) * length

    def moment_terms(self, x: Array) -> tuple[Array, ...]:
        """Return its moment in N·m just right of x, and the further coefficients of that in the distance past x."""
        force = np.where(self.position <= x, self.value, 0.0)
        return -force * (x - self.position), -force


class Couple(_Concentrated):
    """A couple in N·m, positive clockwise, at a position in m."""

    def magnitude(self, length: Array) -> Array:
        """Return a bound in N·m on the moment that it can cause."""
        return np.abs(self.value)

    def moment_terms(self, x: Array) -> tuple[Array, ...]:
        """Return its moment in N·m just right of x, which is constant beyond it."""
        return (np.where(self.position <= x, self.value, 0.0),)


@dataclass(frozen=True)
class Distributed:
    """A load in N/m that varies linearly from `first` at its start to `last` at its end, which lies further right."""

    start: Array
    end: Array
    first: Array
    last: Array

    @property
    def stations(self) -> tuple[Array, ...]:
        """The positions in m at which the load breaks the moment diagram."""
        return self.start, self.end

    def magnitude(self, length: Array) -> Array:
        """Return a bound in N·m on the moment that it can cause in a beam of this length in m."""
        force: Array = (np.abs(self.first) + np.abs(self.last)) / 2 * (self.end - self.start)
        return force * length

    def moment_terms(self, x: Array) -> tuple[Array, ...]:
        """Return its moment in N·m at x, and the further coefficients of that as a cubic in the distance past x."""
        slope = (self.last - self.first) / (self.end - self.start)
        passed = np.clip(x, self.start, self.end) - self.start
        force = (self.first + slope * passed / 2) * passed
        moment = force * (x - self.start) - (self.first / 2 + slope * passed / 3) * passed**2
        under = (self.start <= x) & (x < self.end)
        return -moment, -force, -(self.first + slope * passed) / 2 * under, -slope / 6 * under


Load = Force | Couple | Distributed


def free_moment(loads: Sequence[Load], x: Array) -> Array:
    """Return the moment in N·m of the loads at and to the left of x, as a cubic in the distance past x.

    `x` is in m with the designs along its last axis, and the result has the four coefficients along a new first axis.
    """
    terms = np.zeros((4, *x.shape))
    for load in loads:
        for power, term in enumerate(load.moment_terms(x)):
            terms[power] += term
    return terms

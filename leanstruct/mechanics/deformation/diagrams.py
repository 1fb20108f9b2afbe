"""Stress–strain diagrams, in forms that integrate exactly."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import pairwise

import numpy as np

from leanstruct.mechanics.arrays import Array

ZERO = np.zeros(1)
UNLIMITED = np.full(1, np.inf)
MOST_STACKED = 512
_NIL, _ONE = np.array(0.0), np.array(1.0)
"""numpy converts a Python number anew at every step."""


@dataclass(frozen=True)
class Ramp:
    """A stress that is zero up to the shortening `start`, and slope·u + bend·u² of the shortening u beyond it."""

    start: Array
    slope: Array
    bend: Array | None = None

    def integrals(self, most: Array, span: Array, reciprocal: Array) -> tuple[Array, Array]:
        """Return 2 ∫σ dx and 6 ∫σ x dx in Pa, with x as in `Concrete.integrals`. `reciprocal` is that of the span."""
        near = np.maximum(most - self.start, _NIL)
        share = np.minimum(near * reciprocal, _ONE)
        far = near - share * span
        weight, both = self.slope * share, near + far
        twice_mean, six_first = weight * both, weight * share * (both + far)
        if self.bend is not None:
            twice_mean = twice_mean + self.bend * share * (near * both + far**2) * (2 / 3)
            six_first = six_first + self.bend * share**2 * (both**2 + 2 * far**2) / 2
        return twice_mean, six_first

    def tangent_integrals(self, most: Array, _span: Array, reciprocal: Array) -> tuple[Array, Array, Array]:
        """Return ∫E dx, 2 ∫E x dx and 3 ∫E x² dx of the tangent modulus in Pa, with x as in `Concrete.integrals`."""
        share = np.minimum(np.maximum(most - self.start, _NIL) * reciprocal, _ONE)
        zeroth = self.slope * share
        first = zeroth * share
        return zeroth, first, first * share


@dataclass(frozen=True)
class Concrete:
    """Compressive stress against shortening, as a sum of ramps, less the stress on the plateau in tension."""

    ramps: Sequence[Ramp]
    crushing: Array
    """The limit of shortening at a face while the other face is stretched."""
    squashing: Array
    """The limit under uniform shortening."""
    tension: Array | None = None

    def stress(self, strain: Array) -> Array:
        """Return the stress in Pa at a strain.

        Tension is positive, as for every stress and strain outside this class.
        """
        total = ZERO if self.tension is None else self.tension
        for ramp in self.ramps:
            beyond = np.maximum(-strain - ramp.start, 0)
            total = total - beyond * (ramp.slope if ramp.bend is None else ramp.slope + ramp.bend * beyond)
        return total

    def integrals(self, most: Array, span: Array) -> tuple[Array, Array]:
        """Return ∫σ dx and ∫σ x dx in Pa, for x from 0 to 1, over which the shortening falls from `most` by `span`.

        Each ramp is integrated over the share of the depth that it loads, so nothing cancels as the span vanishes.
        """
        twice_mean, six_first = self._summed(Ramp.integrals, most, span)
        if self.tension is not None:
            twice_mean, six_first = twice_mean - 2 * self.tension, six_first - 3 * self.tension
        return twice_mean * 0.5, six_first * (1 / 6)

    def tangent_integrals(self, most: Array, span: Array) -> tuple[Array, Array, Array]:
        """Return ∫E dx, ∫E x dx and ∫E x² dx in Pa, of the tangent modulus of the ramps' straight parts."""
        zeroth, first, second = self._summed(Ramp.tangent_integrals, most, span)
        return zeroth, first / 2, second / 3

    def _summed(self, terms: Callable[..., tuple[Array, ...]], most: Array, span: Array) -> Iterable[Array]:
        """Return the sums of `terms` over the ramps. For a few designs it is quicker to take all ramps at once."""
        reciprocal = 1 / (span + 1e-100)
        if most.ndim == 1 and len(most) <= MOST_STACKED and self._stacked:
            return map(np.add.reduce, terms(self._stacked, most, span, reciprocal))
        each = [terms(ramp, most, span, reciprocal) for ramp in self.ramps]
        return (reduce(np.add, term) for term in zip(*each, strict=True))

    @cached_property
    def _stacked(self) -> Ramp | None:
        """The ramps along a first axis, if they are straight and have no axis of cases."""
        arrays = [array for ramp in self.ramps for array in (ramp.start, ramp.slope)]
        if any(ramp.bend is not None for ramp in self.ramps) or any(array.ndim > 1 for array in arrays):
            return None
        table = np.empty((len(arrays), max(map(len, arrays))))
        for row, array in zip(table, arrays, strict=True):
            row[:] = array
        return Ramp(table[::2].copy(), table[1::2].copy())


@dataclass(frozen=True)
class Branch:
    """The stress slope·(strain − origin), held between two limits.

    The diagram of a bar or a composite is a sum of these.
    """

    slope: Array
    least: Array
    most: Array
    origin: Array | None = None

    def unbounded(self, strain: Array) -> Array:
        """Return the stress in Pa that this strain would give if the branch had no limits."""
        return self.slope * (strain if self.origin is None else strain - self.origin)

    def stress(self, strain: Array) -> Array:
        """Return the stress in Pa at this strain, positive in tension."""
        return np.minimum(np.maximum(self.unbounded(strain), self.least), self.most)

    def tangent(self, strain: Array) -> Array:
        """Return the tangent modulus in Pa at this strain, which is zero beyond the limits."""
        stress = self.unbounded(strain)
        return self.slope * ((self.least <= stress) & (stress <= self.most))


def ramps_through(points: Sequence[tuple[Array, Array]]) -> list[Ramp]:
    """Return the ramps of straight lines through points of shortening and stress in Pa.

    The diagram is level before the first point and after the last.
    """
    slopes = [ZERO, *((s1 - s0) / (e1 - e0) for (e0, s0), (e1, s1) in pairwise(points)), ZERO]
    return [Ramp(start, after - before) for (start, _), (before, after) in zip(points, pairwise(slopes), strict=True)]


def parabola(strength: Array, peak: Array) -> list[Ramp]:
    """Return the ramps of a parabola that rises to `strength`, in Pa, at the shortening `peak`.

    Once the stress has fallen back to zero it stays there.
    """
    slope, bend = 2 * strength / peak, strength / peak**2
    return [Ramp(ZERO, slope, -bend), Ramp(2 * peak, slope, bend)]


def elastic_concrete(modulus: Array) -> Concrete:
    """Return a concrete that is linear in compression with this modulus in Pa, takes no tension, and has no limit."""
    return Concrete([Ramp(ZERO, modulus)], UNLIMITED, UNLIMITED)


def elastic_plastic(modulus: Array, tension: Array = UNLIMITED, compression: Array = UNLIMITED) -> list[Branch]:
    """Return the diagram of an elastic–plastic steel, from its modulus and the magnitudes of its strengths in Pa."""
    return [Branch(modulus, -compression, tension)]


def bonded(modulus: Array, initial_strain: Array) -> list[Branch]:
    """Return the diagram of a composite with this modulus in Pa, which was bonded at `initial_strain`.

    It is linear in what the face has stretched since bonding, and slack in compression.
    """
    return [Branch(modulus, ZERO, UNLIMITED, initial_strain)]

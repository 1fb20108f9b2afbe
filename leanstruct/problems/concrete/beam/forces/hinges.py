"""Redistribution: a support without composite yields, and the spans beside it take the moment that it sheds.

Lowering the moment at a support by Δ adds a sagging triangle to the two spans beside it. In each pattern of loads Δ is
the least that brings the moment at both faces down to their limit: the greatest of zero and one linear function of the
loads for each face. A span has one odd and one even support, so nine choices among these functions cover every span at
once, and each choice has an ordinary envelope.
"""

import itertools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np

from leanstruct.core import Array, Indices, Mask
from leanstruct.mechanics.beam.stations import Stations

Envelope = Callable[[Array], Array]
"""Takes an effect of each load, and gives its greatest value and its greatest negated value."""


@dataclass(frozen=True)
class Hinges:
    """Tables of supports have the shape (left or right face, supports, beams). Moments are in N·m."""

    stations: Stations
    support: Indices
    """The index of the odd and of the even support of each bay. Shape (2, bays)."""
    slope: Array
    """The slope in 1/m of that support's triangle in the bay, or zero if it has none there. Shape (2, bays, beams)."""
    hogging: Array
    """The hogging moment of each load at each face, along a new first axis."""
    lever: Array
    """The height of the triangle at each face. It is zero at a face that cannot yield."""
    limits: Mapping[str, Array]
    """By envelope, the moment to which each face is lowered."""
    allowed: Array
    """The greatest share by which each support's moment may be lowered. Shape (supports, beams)."""
    sufficient: Mask
    """Whether that share is enough for the support to pass in strength. Shape (supports, beams)."""
    yielding: Mask
    """Whether each support has no composite, and so does yield. Shape (supports, beams)."""
    elastic: Array
    """The greatest design moment at each face before it yields."""
    strength: Array
    """The ultimate moment there."""
    ductility: Array
    """`BareStrength.ductility` there."""
    shed: Array
    """The greatest share by which each support's moment is lowered. Shape (supports, beams)."""
    floors: Mapping[str, Array]
    """By envelope, the moment down to which each face's own check may count on yielding."""

    def moments(self, name: str, envelope: Envelope, effect: Array) -> Array:
        """Return the envelope of the sagging and of the hogging moments. Shape (2, stations, beams)."""
        stations = self.stations
        slope, (left, right) = stations.along(self.slope), stations.along(stations.edges)
        triangles = slope * (stations.x - np.where(slope > 0, left, right))
        sagging = self._greatest(self.limits[name], self.yielding, envelope, effect, triangles)[0]
        hogging = envelope(effect)[1]
        # Any one of the linear functions is at most Δ, so each gives an upper bound on what hogging is left.
        for parity, side in itertools.product((0, 1), (0, 1)):
            by_load, constant = self._drop(self.floors[name], self.yielding, parity, side)
            near = np.where(triangles[parity] > 0.5 + 1e-9, triangles[parity], 0)
            hogging = np.minimum(hogging, envelope(effect + near * by_load)[1] - near * constant)
        return np.stack([sagging, hogging])

    def added_shear(self, name: str, envelope: Envelope, effect: Array) -> Array:
        """Return how much yielding can add to the shear forces of either sign, in N. Shape (2, stations, beams).

        Shear is brittle, so it is never lowered, and every support that could yield is taken to, whatever is laid.
        """
        slopes = self.stations.along(self.slope)
        return self._greatest(self.limits[name], self.sufficient, envelope, effect, slopes) - envelope(effect)

    def _greatest(self, limit: Array, acting: Mask, envelope: Envelope, effect: Array, shapes: Array) -> Array:
        """`shapes` holds the effect of Δ = 1 at the odd and at the even supports."""

        def choices(parity: int) -> Iterator[tuple[Array | float, Array | float]]:
            yield 0.0, 0.0
            for side in (0, 1):
                by_load, constant = self._drop(limit, acting, parity, side)
                yield shapes[parity] * by_load, shapes[parity] * constant

        signs, pairs = np.array([1.0, -1.0])[:, None, None], itertools.product(choices(0), choices(1))
        found = (envelope(effect + odd[0] + even[0]) + signs * (odd[1] + even[1]) for odd, even in pairs)
        return np.asarray(reduce(np.maximum, found))

    def _drop(self, limit: Array, acting: Mask, parity: int, side: int) -> tuple[Array, Array]:
        """Return the Δ that one face asks for, at every station: the share of each load, and the constant term."""
        lever, own = self.lever[side], self.support[parity]
        scale = acting * (lever > 0) / np.maximum(lever, 1e-9)
        by_load, constant = self.hogging[:, side] * scale, -limit[side] * scale
        return self.stations.along(by_load[:, own]), self.stations.along(constant[own])

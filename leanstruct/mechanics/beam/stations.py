"""Stations along a population of beams, at which diagrams are tabulated. Arrays are `[station, beam]`."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Mask
from leanstruct.mechanics.beam.supports import COINCIDENT, Supports

Table = TypeVar("Table", Array, Mask)

INTERVALS = 192
"""The number of intervals in each bay. The peak of a parabola between two stations is missed by under 0.01 %."""
COARSE_STRIDE = 6
BESIDE = 1e-9
"""The share of the length by which stations stand off a support or a break, so that each is on one side of a jump."""
OUTWARDS = np.array([[-1.0], [1.0]])
"""Times the two ends of a stretch, it gives outward positions: at either end, a greater one is further out."""


@dataclass(frozen=True)
class Stations:
    """Every bay has the same number of stations, in order. Those of a bay of no length coincide."""

    x: Array
    bays: Indices
    """The numbers of the bays that some beam has. Bay 0 is the left overhang, and the last is the right one."""
    edges: Array
    """The ends of those bays in m, with shape (left or right, bays, beams)."""
    coarse: Indices
    """Some of the stations, in order, with the ends of the bays and both sides of every break."""

    @property
    def real(self) -> Mask:
        """Whether each bay has any length, with shape (bays, beams)."""
        return np.asarray(self.edges[1] - self.edges[0] > COINCIDENT * self.x[-1])

    @cached_property
    def is_coarse(self) -> Mask:
        """Whether each station is one of the `coarse` ones, with shape (stations, beams)."""
        chosen = np.zeros(self.x.shape, dtype=bool)
        chosen[self.coarse, np.arange(self.x.shape[1])] = True
        return chosen

    def by_bay(self, table: Table) -> Table:
        """Return a table of all or of the coarse stations in the shape (..., bays, stations of a bay, beams)."""
        return table.reshape(*table.shape[:-2], len(self.bays), -1, table.shape[-1])

    def along(self, by_bay: Table, like: Array | None = None) -> Table:
        """Return a table of shape (..., bays, beams) repeated at each station of a bay, or each that `like` has."""
        return np.repeat(by_bay, len(self.x if like is None else like) // len(self.bays), axis=-2)

    def bay_of(self, station: Indices) -> Indices:
        """Return the index, among the `bays`, of the bay in which each of these stations lies."""
        return station // (len(self.x) // len(self.bays))

    def at_coarse(self, table: Table) -> Table:
        """Return a table of shape (..., stations, beams) at the coarse stations alone."""
        return table[..., self.coarse, np.arange(self.x.shape[1])]

    def locate(self, positions: Array, beam: Indices) -> "Places":
        """Return where `positions` in m lie among the stations.

        `beam` says, along their last axis, which beam each is on.
        """
        count, length = len(self.x), self.edges[1, -1, beam]
        inside = np.clip(positions, BESIDE * length, length - BESIDE * length)
        found = np.searchsorted(self._keys, inside + self._pitch * beam, side="right") - 1
        left = np.clip(found - count * beam, 0, count - 2) * self.x.shape[1] + beam
        start, end = self.x.take(left), self.x.take(left + self.x.shape[1])
        return Places(left, self.x.shape[1], np.clip((inside - start) / np.maximum(end - start, 1e-300), 0, 1))

    @cached_property
    def _pitch(self) -> float:
        return float(2 * self.x.max())

    @cached_property
    def _keys(self) -> Array:
        """All beams end to end, so that one sorted search serves them all."""
        return (self.x + self._pitch * np.arange(self.x.shape[1])).T.ravel()


@dataclass(frozen=True)
class Places:
    """Positions between stations."""

    left: Indices
    """The index of the station before each position, in a flattened table."""
    stride: int
    share: Array

    def of(self, table: Array) -> Array:
        """Return the values of a table of shape (stations, beams), interpolated linearly at these positions."""
        before = table.take(self.left)
        return before + self.share * (table.take(self.left + self.stride) - before)

    def worse_of(self, table: Array) -> Array:
        """Return the greater of the table's values at the two stations beside each position."""
        return np.maximum(table.take(self.left), table.take(self.left + self.stride))


def bay_edges(supports: Supports, length: Array) -> Array:
    """Return the ends of the bays in m, with shape (left or right, bays, beams).

    Where supports coincide, the spans that are lost come last and are empty.
    """
    inner = np.minimum(supports.position, supports.last[:, None]).T
    bounds = np.vstack([np.zeros_like(length), inner, length])
    return np.stack([bounds[:-1], bounds[1:]])


def breaks_by_bay(edges: Array, breaks: Sequence[Array]) -> Array:
    """Return the distinct positions in m that lie inside each bay, with shape (bays, breaks of a bay, beams).

    `edges` are the ends of the bays, as `Stations.edges`. A bay that has fewer than the others is filled up with NaN.
    """
    (left, right), beams = edges[:, :, None], edges.shape[-1]
    places = np.sort(np.reshape([np.broadcast_to(place, beams) for place in breaks], (-1, beams)), axis=0)
    inside = (left < places) & (places < right) & (np.diff(places, axis=0, prepend=-np.inf) > 0)
    return np.sort(np.where(inside, places, np.nan), axis=1)[:, : inside.sum(axis=1).max(initial=0)]


def place_stations(supports: Supports, length: Array, breaks: Sequence[Array]) -> Stations:
    """Return evenly spaced stations in every bay, and one on each side of each of the `breaks`.

    Those are the positions in m at which a load or the section changes.
    """
    edges = bay_edges(supports, length)
    bays = np.flatnonzero((edges[1] - edges[0] > COINCIDENT * length).any(axis=1))
    (left, right), gap = edges[:, bays, None], BESIDE * length
    even = left + np.linspace(0, 1, INTERVALS + 1)[:, None] * (right - left)
    own = breaks_by_bay(edges[:, bays], breaks)
    x = np.concatenate([even, *(np.fmax(own + side * gap, left) for side in (-1, 1))], axis=1)
    inset = np.minimum(gap, (right - left) / 2)
    x = np.clip(x, left + inset, right - inset)
    order = np.argsort(x, axis=1, kind="stable")
    kept = np.r_[0 : INTERVALS + 1 : COARSE_STRIDE, INTERVALS + 1 : x.shape[1]]
    coarse = np.sort(np.argsort(order, axis=1)[:, kept], axis=1) + x.shape[1] * np.arange(len(bays))[:, None, None]
    x = np.take_along_axis(x, order, axis=1)
    return Stations(x.reshape(-1, len(length)), bays, edges[:, bays], coarse.reshape(-1, len(length)))


def outward_ends(x: Array, excess: Array, within: Mask, interpolate: bool = True) -> Array:
    """Return the ends of the stretch over which `excess` is positive, as outward positions in m (see `OUTWARDS`).

    The arguments have shape (stations, beams), and the result (left or right, beams). It is -∞ if there is no such
    stretch. Only the stations `within` count. Without `interpolate` each end is the first station outside the stretch.
    """
    over, columns = (excess > 0) & within, np.arange(excess.shape[1])
    inner = np.stack([over.argmax(axis=0), len(over) - 1 - over[::-1].argmax(axis=0)])
    outer = np.clip(inner + OUTWARDS.astype(np.intp), 0, len(over) - 1)
    outer = np.where(within[outer, columns], outer, inner)
    high, low = excess[inner, columns], excess[outer, columns]
    share = np.clip(high / np.maximum(high - low, 1e-300), 0, 1) if interpolate else 1.0
    ends = x[inner, columns] + share * (x[outer, columns] - x[inner, columns])
    return np.where(over.any(axis=0), OUTWARDS * ends, -np.inf)

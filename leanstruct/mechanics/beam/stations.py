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
"""In each bay. The peak of a parabola between two stations is missed by under 0.01 %."""
COARSE_STRIDE = 6
BESIDE = 1e-9
"""The share of the length by which stations stand off a support or a break, so that each is on one side of a jump."""
OUTWARDS = np.array([[-1.0], [1.0]])
"""A reach is a position times this: for the left and the right end of a stretch alike, greater is further out."""


@dataclass(frozen=True)
class Stations:
    """Every bay has the same number of stations, in order. Those of a bay of no length coincide."""

    x: Array
    bays: Indices
    """The numbers of the bays that some beam has. Bay 0 is the left overhang, and the last is the right one."""
    edges: Array
    """`[left or right, bay, beam]`, for those bays."""
    coarse: Indices
    """Some of the stations, in order, with the ends of the bays and both sides of every break."""

    @property
    def real(self) -> Mask:
        """`[bay, beam]`: whether the bay has any length."""
        return np.asarray(self.edges[1] - self.edges[0] > COINCIDENT * self.x[-1])

    @cached_property
    def is_coarse(self) -> Mask:
        chosen = np.zeros(self.x.shape, dtype=bool)
        chosen[self.coarse, np.arange(self.x.shape[1])] = True
        return chosen

    def by_bay(self, table: Table) -> Table:
        """A table of all or of the coarse stations, as `[..., bay, station, beam]`."""
        return table.reshape(*table.shape[:-2], len(self.bays), -1, table.shape[-1])

    def along(self, by_bay: Table, like: Array | None = None) -> Table:
        """A value for each bay, `[..., bay, beam]`, at each of its stations, or of those that `like` lists."""
        return np.repeat(by_bay, len(self.x if like is None else like) // len(self.bays), axis=-2)

    def at_coarse(self, table: Table) -> Table:
        return table[..., self.coarse, np.arange(self.x.shape[1])]

    def locate(self, positions: Array, beam: Indices) -> "Places":
        """`beam` says, along the last axis of the positions, which beam each is on."""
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
    """Of the station before each, in a flattened table."""
    stride: int
    share: Array

    def of(self, table: Array) -> Array:
        """The values of a table `[station, beam]`, interpolated."""
        before = table.take(self.left)
        return before + self.share * (table.take(self.left + self.stride) - before)

    def worse_of(self, table: Array) -> Array:
        """The greater of the values at the two stations beside each position."""
        return np.maximum(table.take(self.left), table.take(self.left + self.stride))


def bay_edges(supports: Supports, length: Array) -> Array:
    """`[left or right, bay, beam]`. Where supports coincide, the spans that are lost come last and are empty."""
    inner = np.minimum(supports.position, supports.last[:, None]).T
    bounds = np.vstack([np.zeros_like(length), inner, length])
    return np.stack([bounds[:-1], bounds[1:]])


def place_stations(supports: Supports, length: Array, breaks: Sequence[Array]) -> Stations:
    """`breaks` are the positions at which a load or the section changes."""
    edges = bay_edges(supports, length)
    bays = np.flatnonzero((edges[1] - edges[0] > COINCIDENT * length).any(axis=1))
    (left, right), gap = edges[:, bays, None], BESIDE * length
    even = left + np.linspace(0, 1, INTERVALS + 1)[:, None] * (right - left)
    beside = np.reshape([place + side * gap for place in breaks for side in (-1, 1)], (-1, len(length)))
    x = np.concatenate([even, np.broadcast_to(beside, (len(bays), *beside.shape))], axis=1)
    inset = np.minimum(gap, (right - left) / 2)
    x = np.clip(x, left + inset, right - inset)
    order = np.argsort(x, axis=1, kind="stable")
    kept = np.r_[0 : INTERVALS + 1 : COARSE_STRIDE, INTERVALS + 1 : x.shape[1]]
    coarse = np.sort(np.argsort(order, axis=1)[:, kept], axis=1) + x.shape[1] * np.arange(len(bays))[:, None, None]
    x = np.take_along_axis(x, order, axis=1)
    return Stations(x.reshape(-1, len(length)), bays, edges[:, bays], coarse.reshape(-1, len(length)))


def reach_of(x: Array, excess: Array, within: Mask, interpolate: bool = True) -> Array:
    """The reaches of the stretch over which `excess` is positive, as `[left or right, beam]`; -∞ if it is nowhere.

    Only the stations `within` count. Without `interpolate` each end is the first station that is outside the stretch.
    """
    over, columns = (excess > 0) & within, np.arange(excess.shape[1])
    inner = np.stack([over.argmax(axis=0), len(over) - 1 - over[::-1].argmax(axis=0)])
    outer = np.clip(inner + OUTWARDS.astype(np.intp), 0, len(over) - 1)
    outer = np.where(within[outer, columns], outer, inner)
    high, low = excess[inner, columns], excess[outer, columns]
    share = np.clip(high / np.maximum(high - low, 1e-300), 0, 1) if interpolate else 1.0
    ends = x[inner, columns] + share * (x[outer, columns] - x[inner, columns])
    return np.where(over.any(axis=0), OUTWARDS * ends, -np.inf)

"""The supports of a population of beams, put in order."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Mask
from leanstruct.mechanics.beam.pieces import Pieces

COINCIDENT = 1e-6
"""Supports nearer to each other than this share of the beam's length are one support."""


@dataclass(frozen=True)
class Support:
    position: Array
    fixed: bool


@dataclass(frozen=True)
class Supports:
    """Arrays of `[design, support]`, from left to right. Those that merged into another follow, at infinity.

    They divide a beam into bays: bay 0 is the left overhang, and bay `count` the right one.
    """

    position: Array
    fixed: Mask
    count: Indices

    @property
    def last(self) -> Array:
        """The position in m of each design's rightmost support."""
        return self.position[np.arange(len(self.count)), self.count - 1]

    @property
    def spans(self) -> Array:
        """The distances in m between neighbouring supports, with shape (designs, spans).

        They are zero beyond the last.
        """
        return np.diff(np.minimum(self.position, self.last[:, None]), axis=1)

    @property
    def redundants(self) -> Indices:
        """The degree of static indeterminacy; negative for a mechanism."""
        redundants: Indices = self.count + self.fixed.sum(axis=1) - 2
        return redundants

    def bay_of(self, pieces: Pieces) -> Indices:
        """Return the number of the bay in which each piece lies."""
        bay: Indices = (self.position[pieces.design] <= pieces.start[:, None]).sum(axis=1)
        return bay

    def effective_spans(self, length: Array) -> Array:
        """Return the length of each bay in m, doubled for an overhang, with shape (designs, bays)."""
        bays = np.diff(np.minimum(self.position, length[:, None]), axis=1, prepend=0.0, append=length[:, None])
        bay = np.arange(bays.shape[1])
        return np.where((bay == 0) | (bay == self.count[:, None]), 2 * bays, bays)


def arrange(supports: Sequence[Support], length: Array) -> Supports:
    """Return the supports of beams of this length in m, from left to right.

    Where supports coincide one remains, and it is fixed if any of them is.
    """
    position = np.stack(np.broadcast_arrays(length, *(support.position for support in supports))[1:], axis=1)
    order = np.argsort(position, axis=1, kind="stable")
    position, fixed = np.take_along_axis(position, order, axis=1), np.array([s.fixed for s in supports])[order]
    distinct = np.diff(position, axis=1, prepend=-np.inf) > COINCIDENT * length[:, None]
    rank = distinct.cumsum(axis=1) - 1
    merged = Supports(np.full(position.shape, np.inf), np.zeros(position.shape, dtype=bool), rank[:, -1] + 1)
    merged.position[np.nonzero(distinct)[0], rank[distinct]] = position[distinct]
    merged.fixed[np.nonzero(fixed)[0], rank[fixed]] = True
    return merged

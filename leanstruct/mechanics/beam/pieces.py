"""Piecewise polynomials along a population of beams, each of which has its own number of pieces."""

from dataclasses import dataclass, replace

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Mask
from leanstruct.mechanics.roots import bracketed_root

TIE = 1e-12
"""Values this near to each other, relatively, differ only by rounding."""


@dataclass(frozen=True)
class Pieces:
    """A function along each beam. Its arrays have an entry for each piece: design after design, from left to right."""

    design: Indices
    start: Array
    length: Array
    terms: Array
    """The coefficients in rising powers of the distance in m from the start of the piece: shape (powers, pieces)."""

    def at(self, distance: Array) -> Array:
        """Return the value at a distance in m into each piece. Further axes of `distance` go in front."""
        value: Array = self.terms[-1] + 0 * distance
        for term in self.terms[-2::-1]:
            value = value * distance + term
        return value

    @property
    def ends(self) -> Array:
        """The distances in m to both ends of each piece, with shape (2, pieces)."""
        return np.stack([np.zeros_like(self.length), self.length])

    @property
    def middle(self) -> Array:
        """The value at the middle of each piece."""
        return self.at(self.length / 2)

    def take(self, index: Indices | Mask) -> "Pieces":
        """Return only these pieces."""
        return Pieces(self.design[index], self.start[index], self.length[index], self.terms[:, index])

    def derivative(self) -> "Pieces":
        """Return the derivative along the beam, piece by piece."""
        return replace(self, terms=self.terms[1:] * np.arange(1, len(self.terms))[:, None])

    def integral(self) -> "Pieces":
        """Return the integral along each beam, which is continuous and is zero at its left end."""
        raised = self.terms / np.arange(1, len(self.terms) + 1)[:, None]
        rank = np.arange(len(self.design)) - np.searchsorted(self.design, self.design)
        # One running sum over all pieces would let one design's rounding into the next.
        gains = np.zeros((self.design[-1] + 1, rank.max() + 2))
        gains[self.design, rank + 1] = replace(self, terms=raised).at(self.length) * self.length
        return replace(self, terms=np.vstack([gains.cumsum(axis=1)[self.design, rank], raised]))

    def plus_line(self, value: Array, slope: Array) -> "Pieces":
        """Return the function with a straight line added to each piece, given by its first value and its slope."""
        return replace(self, terms=np.vstack([self.terms[0] + value, self.terms[1] + slope, self.terms[2:]]))

    def cut(self, distances: Array) -> "Pieces":
        """Return the same function in shorter pieces, cut at `distances` in m of shape (cuts, pieces).

        Distances that are NaN or off the piece are ignored.
        """
        inside = np.where((distances > 0) & (distances < self.length), distances, 0.0)
        edges = np.sort(np.vstack([inside, self.ends]), axis=0).T
        parent, part = np.nonzero(edges[:, 1:] > edges[:, :-1])
        offset, terms = edges[parent, part], self.terms[:, parent]
        for lowest in range(len(terms) - 1):  # Taylor's shift, by repeated synthetic division
            for power in range(len(terms) - 2, lowest - 1, -1):
                terms[power] += offset * terms[power + 1]
        return Pieces(self.design[parent], self.start[parent] + offset, edges[parent, part + 1] - offset, terms)

    def crossing(self, noise: Array | float = 0.0) -> Array:
        """Return the distance in m at which each monotone piece changes sign by over `noise`, or else NaN."""
        first, last = self.at(self.ends)
        crosses = (np.minimum(first, last) < -noise) & (np.maximum(first, last) > noise)
        distance = np.full(len(crosses), np.nan)
        if crosses.any():
            crossed = self.take(crosses)
            distance[crosses] = bracketed_root(crossed.at, 0.0, crossed.length)
        return distance

    def extremes(self) -> Array:
        """Return how far the ends of each design's pieces rise above zero and fall below it: shape (2, designs)."""
        ends, size = self.at(self.ends), int(self.design[-1]) + 1
        return np.stack([greatest(extreme, self.design, size) for extreme in (ends.max(axis=0), -ends.min(axis=0))])

    def value_at(self, position: Array) -> Array:
        """Return the value at one position in m on each beam. At a jump it is the value on the right."""
        begun = np.bincount(self.design[self.start <= position[self.design]], minlength=len(position))
        piece = self.take(np.searchsorted(self.design, np.arange(len(position))) + begun - 1)
        return piece.at(position - piece.start)

    def along(self, positions: Array) -> Array:
        """Return the values at `positions` in m along a single design. At a jump it is the value on the right."""
        pieces = self.take(np.maximum(np.searchsorted(self.start, positions, side="right") - 1, 0))
        return pieces.at(positions - pieces.start)


def denoised(values: Array, scale: Array) -> Array:
    """Return the values with zero in place of what is only the rounding of numbers of this scale."""
    return np.where(np.abs(values) <= TIE * scale, 0.0, values)


def greatest(values: Array, groups: Indices, size: int) -> Array:
    """Return the greatest value in each of `size` groups, and no less than zero.

    `groups` gives the group of each value.
    """
    most = np.zeros(size)
    np.maximum.at(most, groups, values)
    return most


def leftmost_greatest(values: Array, groups: Indices, positions: Array, size: int) -> tuple[Array, Indices]:
    """Return the greatest value in each group, and its index.

    Of values that tie, as on a symmetric beam, the index is that of the leftmost.
    """
    most = greatest(values, groups, size)
    tied = np.flatnonzero(values >= most[groups] * (1 - TIE))
    tied = tied[np.argsort(positions[tied], kind="stable")]
    found, first = np.unique(groups[tied], return_index=True)
    index = np.zeros(size, dtype=np.intp)
    index[found] = tied[first]
    return most, index

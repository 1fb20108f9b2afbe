"""The points along a member at which it is integrated and checked. t runs from 0 at its start to 1 at its end."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import TypeVar, cast

import numpy as np
from numpy.polynomial import legendre

from leanstruct.mechanics.arrays import Array, Vectors

Field = TypeVar("Field", Array, Vectors)

STATIONS = 33
"""A parabola's peak between two of so many equal steps is missed by 0.2 % at most."""
DEGREE, FINE_DEGREE = 6, 10
"""The degree of the bending moment along a member: in general, and where members taper or are few."""
PANEL_POINTS = 7


@dataclass(frozen=True, eq=False)
class Grid:
    """The moment is a sum of polynomials: those that vanish at both ends, and last 1 − t and t."""

    points: Array
    weights: Array
    """Gauss's rule, between each two places at which a section has a kink."""
    stations: Array
    to_points: Array
    to_stations: Array
    """These two matrices turn values at the points into their integral from t = 0, at the points and the stations."""
    moments: Array
    moment_slopes: Array
    """The polynomials and their derivatives in t, with shape (polynomials, points)."""
    station_moments: Array
    station_slopes: Array
    """The same with shape (stations, polynomials)."""

    @property
    def count(self) -> int:
        """The number of a member's bending coordinates."""
        return len(self.moments)

    def total(self, values: Array) -> Array:
        """Return ∫ f dt over the whole member, from f at the points along the third axis from the last."""
        return along(self.weights[None], values)[..., 0, :, :]


def along(matrix: Array, values: Field) -> Field:
    """Apply a matrix to the third axis from the last. If that has one entry, the values are the same all along."""
    *outer, count, members, designs = values.shape
    matrix = matrix.sum(axis=1, keepdims=True) if count == 1 else matrix
    product = matrix @ values.reshape(*outer, count, members * designs)
    return cast(Field, product.reshape(*outer, len(matrix), members, designs))


@lru_cache(maxsize=32)
def member_grid(degree: int, knots: tuple[float, ...] = ()) -> Grid:
    """Return the grid for moments of this degree, or for bars alone if that is 0.

    `knots` are the values of t, with 0 and 1, between which the sections vary linearly. Without any, none varies.
    """
    if knots:
        edges = np.interp(np.arange(2 * len(knots) - 1) / 2, np.arange(len(knots)), knots)
        count = max(PANEL_POINTS, 2 * (degree + 3) // (len(edges) - 1))
    else:
        edges, count = np.array([0.0, 1.0]), degree + 3 if degree else 2
    roots, weights = legendre.leggauss(count)
    points = (edges[:-1, None] + np.diff(edges)[:, None] * (roots + 1) / 2).ravel()
    stations = np.array(sorted({*np.linspace(0, 1, STATIONS if degree else 2).tolist(), *knots}))
    primitives = legendre.legint(np.linalg.inv(legendre.legvander(roots, count - 1)), lbnd=-1)

    def integration(ends: Array) -> Array:
        blocks = [
            (high - low) / 2 * legendre.legval(np.clip(2 * (ends - low) / (high - low) - 1, -1, 1), primitives).T
            for low, high in pairwise(edges)
        ]
        return np.hstack(blocks)

    series = [legendre.Legendre.basis(n, domain=[0, 1]) for n in range(degree + 1)]
    linear = [(series[0] - series[1]) / 2, (series[0] + series[1]) / 2] if degree else []
    polynomials = [*(series[n] - series[n - 2] for n in range(2, degree + 1)), *linear]

    def sampled(places: Array, order: int) -> Array:
        return np.array([own.deriv(order)(places) for own in polynomials]).reshape(-1, len(places))

    return Grid(
        points,
        (np.diff(edges)[:, None] * weights / 2).ravel(),
        stations,
        integration(points),
        integration(stations),
        sampled(points, 0),
        sampled(points, 1),
        sampled(stations, 0).T,
        sampled(stations, 1).T,
    )

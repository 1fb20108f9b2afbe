"""The polynomials and the quadrature along a chain of segments, on each of which t runs from 0 to 1."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial import legendre

from leanstruct.mechanics.arrays import Array

STATIONS = np.linspace(0, 1, 33)
"""Where forces and displacements are reported along each segment."""


@dataclass(frozen=True, eq=False)
class Basis:
    """Shape functions for a rotation that is continuous along the chain, at the Gauss points of all its segments."""

    points: Array
    weights: Array
    """The quadrature weights of one segment."""
    values: Array
    slopes: Array
    """By function and point."""
    value_products: Array
    slope_products: Array
    """By point and pair of functions, so that one matrix product integrates a stiffness matrix."""
    interpolation: Array
    integration: Array
    """From the points of a segment to its stations: the value, and the integral from t = 0."""


@cache
def chain_basis(degrees: tuple[int, ...], clamped: bool) -> Basis:
    """Return the shape functions of the p-version of the finite element method, for segments of these degrees.

    They are a linear function for each joint, and integrated Legendre polynomials inside each segment. `clamped` holds
    the rotation at both ends of the chain.
    """
    count = max(degrees) + 2
    roots, weights = legendre.leggauss(count)
    segments, functions = len(degrees), []
    for joint in range(clamped, segments + 1 - clamped):
        functions.append({joint - 1: legendre.Legendre([0.5, 0.5]), joint: legendre.Legendre([0.5, -0.5])})
    for segment, degree in enumerate(degrees):
        # Scaled to the bending energy of the linear functions, which keeps the matrices well conditioned.
        inner = (legendre.Legendre.basis(n).integ(lbnd=-1) * np.sqrt(2 * n + 1) / 2 for n in range(1, degree))
        functions += [{segment: polynomial} for polynomial in inner]
    zero = legendre.Legendre([0.0])
    values, slopes = (
        np.array([[2**order * f.get(s, zero).deriv(order)(roots) for s in range(segments)] for f in functions]).reshape(
            len(functions), -1
        )
        for order in (0, 1)
    )
    to_series, stations = np.linalg.inv(legendre.legvander(roots, count - 1)), 2 * STATIONS - 1
    return Basis(
        (roots + 1) / 2,
        weights / 2,
        values,
        slopes,
        np.einsum("ip,jp->pij", values, values).reshape(segments * count, -1),
        np.einsum("ip,jp->pij", slopes, slopes).reshape(segments * count, -1),
        legendre.legval(stations, to_series),
        legendre.legval(stations, legendre.legint(to_series, lbnd=-1)) / 2,
    )

"""Spectral elements along the rod, graded towards both ends.

The sections of an element are its Gauss–Lobatto points, so the supports, where the strain peaks, are sections.
A quantity along the rod has one entry for each section of each element: neighbours both hold their common end.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from leanstruct.mechanics.arrays import Array

DEGREE = 3
POINTS = DEGREE + 1
_GRADED_SHARE = 0.12
"""The length at each end, as a share of the rod's, beyond which the elements stop growing."""

_LEGENDRE = legendre.Legendre.basis(DEGREE)
_NODES = np.concatenate([[-1], np.sort(_LEGENDRE.deriv().roots().real), [1]])
_SHAPES = np.linalg.inv(legendre.legvander(_NODES, DEGREE))
_WEIGHTS = 1 / (DEGREE * POINTS * _LEGENDRE(_NODES) ** 2)
# On an element of unit length, `values @ matrix` gives the named quantity at its sections.
SLOPE: Array = legendre.legval(_NODES, legendre.legder(_SHAPES, scl=2))
_INTEGRAL = legendre.legval(_NODES, legendre.legint(_SHAPES, lbnd=-1, scl=0.5))
_SECOND_INTEGRAL = legendre.legval(_NODES, legendre.legint(_SHAPES, m=2, lbnd=-1, scl=0.5))
_BETWEEN = legendre.legval(np.union1d(_NODES, np.linspace(-1, 1, 13)), _SHAPES)


@dataclass(frozen=True)
class Mesh:
    sizes: Array
    """The lengths of the elements in m, with shape (designs, elements)."""
    x: Array
    """The positions of the sections in m, with shape (designs, sections)."""
    weights: Array
    """The length of rod that each section stands for."""

    def integrate_twice(self, values: Array) -> Array:
        """Return the function that has these second derivatives at the sections, and starts level from zero."""
        size, parts = self.sizes[..., None], by_element(values)
        turn = (parts @ _INTEGRAL[:, -1:]) * size
        local = (np.cumsum(turn, axis=1) - turn) * size * (_NODES + 1) / 2 + (parts @ _SECOND_INTEGRAL) * size**2
        rise = local[..., -1:]
        whole: Array = np.cumsum(rise, axis=1) - rise + local
        return whole.reshape(values.shape)


def by_element(values: Array) -> Array:
    """Return values of shape (..., sections) in the shape (..., elements, sections of an element)."""
    return values.reshape(*values.shape[:-1], -1, POINTS)


def peak(values: Array) -> Array:
    """Return the greatest of values of shape (..., sections) along the rod, interpolated between the sections too."""
    dense = values.reshape(-1, POINTS) @ _BETWEEN
    greatest: Array = dense.reshape(*values.shape[:-1], -1).max(axis=-1)
    return greatest


def graded_mesh(length: Array, finest: Array, elements: int, halved: bool) -> Mesh:
    """Return a mesh whose elements grow geometrically from the size `finest`, in m, at each end, and then level off.

    Their number must be even. The nodes move smoothly with `finest`, so responses stay smooth in the design. A `halved`
    mesh stops at midspan.
    """
    graded_length = (_GRADED_SHARE * length)[:, None]
    start = finest[:, None] / graded_length
    growth = np.log1p(np.expm1(0.5 / _GRADED_SHARE) / start)
    half = np.diff(graded_length * np.log1p(start * np.expm1(growth * np.linspace(0, 1, elements // 2 + 1))))
    sizes = half if halved else np.concatenate([half, half[:, ::-1]], axis=1)
    x = (np.cumsum(sizes, axis=1) - sizes)[..., None] + sizes[..., None] * (_NODES + 1) / 2
    return Mesh(sizes, x.reshape(len(length), -1), (sizes[..., None] * _WEIGHTS).reshape(len(length), -1))

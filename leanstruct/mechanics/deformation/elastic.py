"""The bending stiffness of a linearly elastic section, whole or cracked. Depths run from the compressed face."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.deformation.diagrams import ZERO


@dataclass(frozen=True)
class Flanged:
    """Two rectangles, one on the other. A plain rectangle has the same width twice."""

    near_width: Array
    near_depth: Array
    far_width: Array
    depth: Array


@dataclass(frozen=True)
class Reinforcement:
    """Bars or a composite, at a depth in m from the compressed face."""

    depth: Array
    stiffness: Array
    """The axial stiffness E A, in N."""


@dataclass(frozen=True)
class ElasticSection:
    axis: Array
    """The depth of the neutral axis, in m."""
    stiffness: Array
    """The bending stiffness E I, in N·m²."""


def uncracked(shape: Flanged, modulus: Array, layers: Sequence[Reinforcement] = ()) -> ElasticSection:
    """Return the neutral axis and the bending stiffness of the whole section, whose concrete has this modulus in Pa."""
    excess = shape.near_width - shape.far_width
    axial = modulus * (shape.far_width * shape.depth + excess * shape.near_depth)
    first = modulus * (shape.far_width * shape.depth**2 + excess * shape.near_depth**2) / 2
    second = modulus * (shape.far_width * shape.depth**3 + excess * shape.near_depth**3) / 3
    for layer in layers:
        axial, first = axial + layer.stiffness, first + layer.stiffness * layer.depth
        second = second + layer.stiffness * layer.depth**2
    return ElasticSection(first / axial, second - first**2 / axial)


def cracked(shape: Flanged, modulus: Array, layers: Sequence[Reinforcement]) -> ElasticSection:
    """Return the neutral axis and the bending stiffness if the concrete, of this modulus in Pa, takes no tension.

    The first moment about the neutral axis is zero, which is a quadratic equation in its depth.
    """
    axial = sum((layer.stiffness for layer in layers), ZERO) / modulus
    first = sum((layer.stiffness * layer.depth for layer in layers), ZERO) / modulus
    deep = first - axial * shape.near_depth > shape.near_width * shape.near_depth**2 / 2
    width = np.where(deep, shape.far_width, shape.near_width)
    wings = (shape.near_width - width) * shape.near_depth
    linear, constant = axial + wings, first + wings * shape.near_depth / 2
    axis = 2 * constant / (linear + np.sqrt(linear * linear + 2 * width * constant) + 1e-100)
    lever = axis - shape.near_depth / 2
    stiffness = modulus * (width * axis * axis * axis / 3 + wings * (lever * lever + shape.near_depth**2 / 12))
    for layer in layers:
        stiffness = stiffness + layer.stiffness * np.square(layer.depth - axis)
    return ElasticSection(axis, stiffness)

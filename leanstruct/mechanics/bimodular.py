"""An elastic, uncracked section whose filler has one modulus in tension and another in compression.

After Kadomtseva and Beskopylny, with the bars counted in the first moment for τ. Bars displace no filler.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.outline import BarRow, Outline

SAGGING, HOGGING = 0, 1
_BELOW = np.array([[1.0], [-1.0]])
"""The zone below the neutral axis in each sense of bending: 1 for tension, −1 for compression."""


@dataclass(frozen=True)
class ElasticBars:
    row: BarRow
    modulus: Array


@dataclass(frozen=True)
class Layers:
    """Slices within which nothing changes: they meet at the flanges, the rows of bars and the neutral axis.

    Arrays of `[layer, sense, design]`. z is the distance from the neutral axis. A layer may have no thickness.
    """

    near: Array
    far: Array
    """The least and the greatest z."""
    side: Array
    """1 above the axis, −1 below it."""
    zone: Array
    """1 in tension, −1 in compression."""
    width: Array
    modulus: Array
    root_squared: Array
    """z₀² in m²: the square of the z at which the layer's parabola of τ would come to zero."""

    def first_moment(self, z: Array) -> Array:
        """Return S(z) in N·m: the first moment, weighted by the moduli, of everything beyond z in m, bars included."""
        return self.modulus * self.width * (self.root_squared - z**2) / 2


@dataclass(frozen=True)
class BimodularSection:
    """Arrays of `[sense, design]`, where the sense is `SAGGING` or `HOGGING`."""

    axis: Array
    """The height of the neutral axis."""
    tension_inertia: Array
    compression_inertia: Array
    bar_stiffness: Array
    stiffness: Array
    layers: Layers


def bimodular_section(
    outline: Outline, bars: Sequence[ElasticBars], tension: Array, compression: Array, size: int
) -> BimodularSection:
    """Return the neutral axes and the stiffnesses of `size` designs, from the filler's two moduli in Pa.

    The bending stiffness is D = Et It + Ec Ic + Σ Ea (π d⁴/64 + A z²), in N·m².
    """
    below, above = np.where(_BELOW > 0, tension, compression), np.where(_BELOW > 0, compression, tension)
    axis = _neutral_axis(outline, bars, below, above, size)
    lower, upper = _moments(outline, axis, 2)
    stretched, squeezed = np.where(_BELOW > 0, lower, upper), np.where(_BELOW > 0, upper, lower)
    steel = sum((bar.modulus * _bar_inertia(bar.row, axis) for bar in bars), np.zeros_like(axis))
    stiffness = tension * stretched + compression * squeezed + steel
    return BimodularSection(axis, stretched, squeezed, steel, stiffness, _layers(outline, bars, below, above, axis))


def shear_stiffness(section: BimodularSection, poisson: Array) -> Array:
    """Return the shear stiffness K = D²/∫ S(z)²/(G b) dz in N, with shape (2 senses, designs).

    G is E/(2 (1 + μ)) of each zone.
    It equates the work of the shear force with the energy of τ, and is 5/6 G A for a plain rectangle.
    """
    layers = section.layers

    def antiderivative(z: Array) -> Array:
        """Return the antiderivative of (z₀² − z²)², to which S(z)² is proportional within a layer."""
        return layers.root_squared**2 * z - 2 / 3 * layers.root_squared * z**3 + z**5 / 5

    integrals = layers.modulus * layers.width * (antiderivative(layers.far) - antiderivative(layers.near))
    return np.asarray(2 * section.stiffness**2 / ((1 + poisson) * integrals.sum(axis=0)))


def normal_stress(moment: Array, modulus: Array, z: Array, stiffness: Array) -> Array:
    """Return σ = M E z/D in Pa, from M in N·m, E in Pa, z in m and D in N·m²."""
    return moment * modulus * z / stiffness


def shear_stress(shear: Array, modulus: Array, root_squared: Array, z: Array, stiffness: Array) -> Array:
    """Return τ = Q S(z)/(D b) in Pa by Zhuravsky's formula, from Q in N and the terms of one of the `Layers`."""
    return shear * modulus * (root_squared - z**2) / (2 * stiffness)


def stresses_at(
    section: BimodularSection, sense: int, moment: Array, shear: Array, heights: Array
) -> tuple[Array, Array]:
    """Return σ and τ in Pa in the filler of a single design, at `heights` in m of shape (points,).

    On the edge of two layers, τ is that of the upper one.
    """
    layers, axis, stiffness = section.layers, section.axis[sense], section.stiffness[sense]
    near, far, side = layers.near[:, sense, 0], layers.far[:, sense, 0], layers.side[:, sense, 0]
    real = np.flatnonzero(far > near)
    bottoms = (axis + np.where(side > 0, near, -far))[real]
    layer = real[np.maximum(np.searchsorted(bottoms, heights, side="right") - 1, 0)]
    modulus, root_squared, z = layers.modulus[layer, sense, 0], layers.root_squared[layer, sense, 0], axis - heights
    return normal_stress(moment, modulus, z, stiffness), shear_stress(shear, modulus, root_squared, z, stiffness)


def bar_stress(section: BimodularSection, bars: ElasticBars, moments: Array) -> Array:
    """Return the magnitude of the stress in Pa at the axis of a row of bars, or zero if the row has none.

    `moments` are magnitudes in N·m, of shape (2 senses, designs).
    """
    stress = normal_stress(moments, bars.modulus, np.abs(bars.row.height - section.axis), section.stiffness)
    return np.where(bars.row.area > 0, stress, 0.0)


def _bar_inertia(row: BarRow, axis: Array) -> Array:
    own = 0.0 if row.diameter is None else row.diameter**2 / 16
    return row.area * (own + (row.height - axis) ** 2)


def _moments(outline: Outline, axis: Array, order: int) -> tuple[Array, Array]:
    """The integrals of |z| to this power over the outline below the axis, and above it."""
    lower, upper = np.zeros_like(axis), np.zeros_like(axis)
    for strip in outline.strips:
        bottom, top = strip.bottom - axis, strip.top - axis
        lower += strip.width * (np.maximum(-bottom, 0) ** (order + 1) - np.maximum(-top, 0) ** (order + 1))
        upper += strip.width * (np.maximum(top, 0) ** (order + 1) - np.maximum(bottom, 0) ** (order + 1))
    return lower / (order + 1), upper / (order + 1)


def _neutral_axis(outline: Outline, bars: Sequence[ElasticBars], below: Array, above: Array, size: int) -> Array:
    """Return the height at which the first moment, weighted by the moduli, is zero.

    That moment is monotone and curves one way, so Newton's method cannot fail.
    """
    axial = sum((bar.modulus * bar.row.area for bar in bars), np.zeros(1))
    first = sum((bar.modulus * bar.row.area * bar.row.height for bar in bars), np.zeros(1))
    axis, busy = outline.centroid + np.zeros((2, size)), np.ones((2, size), dtype=bool)
    for _ in range(100):
        (lower_area, upper_area), (lower, upper) = _moments(outline, axis, 0), _moments(outline, axis, 1)
        step = (above * upper - below * lower + first - axial * axis) / (
            below * lower_area + above * upper_area + axial
        )
        axis = axis + step * busy
        busy &= np.abs(step) > 1e-11 * outline.depth
        if not busy.any():
            break
    return np.where(busy, np.nan, axis)


def _layers(outline: Outline, bars: Sequence[ElasticBars], below: Array, above: Array, axis: Array) -> Layers:
    levels = [axis, outline.depth, *(strip.bottom for strip in outline.strips), *(bar.row.height for bar in bars)]
    edges = np.sort(np.clip(np.stack(np.broadcast_arrays(*levels)), 0.0, outline.depth), axis=0)
    # Levels that differ only by rounding, such as a row of bars in line with a flange, have no layer between them.
    bottom, top = edges[:-1], np.where(np.diff(edges, axis=0) > 1e-13 * outline.depth, edges[1:], edges[:-1])
    middle = (bottom + top) / 2
    side = np.where(middle > axis, 1.0, -1.0)
    width, modulus = outline.width_at(middle), np.where(side > 0, above, below)
    own = modulus * width * (top - bottom) * (axis - middle)
    first = own.cumsum(axis=0) - own
    for bar in bars:
        first += bar.modulus * bar.row.area * (axis - bar.row.height) * (bar.row.height < middle)
    near, far = np.sort(np.abs([bottom - axis, top - axis]), axis=0)
    # Nothing lies beyond the top face, though the sum from below leaves its rounding there.
    root_squared = np.where(top < outline.depth, 2 * first / (modulus * width) + (axis - bottom) ** 2, far**2)
    return Layers(near, far, side, -side * _BELOW, width, modulus, root_squared)

"""A reinforced section, and the section forces under a plane of strain."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask
from leanstruct.mechanics.deformation.diagrams import ZERO, Branch, Concrete, bonded
from leanstruct.mechanics.outline import Outline, Strip

LARGEST_STRAIN = 10.0
"""A strain that stands in for no limit, so that the set of admissible planes is bounded."""


@dataclass(frozen=True)
class Forces:
    axial: Array
    """Positive in compression."""
    moment: Array
    """About the centroid of the outline; positive when it stretches the bottom."""


@dataclass(frozen=True)
class Plane:
    """Strains, positive in tension."""

    bottom: Array
    curvature: Array
    """Positive when the bottom is stretched more than the top."""

    def at(self, height: Array) -> Array:
        return self.bottom - self.curvature * height

    def scaled(self, factor: Array) -> "Plane":
        return Plane(self.bottom * factor, self.curvature * factor)


@dataclass(frozen=True)
class Layer:
    """A row of bars or a composite, acting at one height. It displaces no concrete."""

    height: Array
    area: Array
    branches: Sequence[Branch]
    limit: Array
    """Of the section's strain at this height."""

    def stress(self, strain: Array) -> Array:
        return reduce(np.add, [branch.stress(strain) for branch in self.branches])

    @cached_property
    def per_limit(self) -> Array:
        """A layer of no area sets no limit. A limit of zero or less gives NaN."""
        return np.where(
            self.area > 0, 1 / np.where(self.limit > 0, np.minimum(self.limit, LARGEST_STRAIN), np.nan), 0.0
        )


@dataclass(frozen=True)
class Section:
    outline: Outline
    concrete: Concrete
    bars: Sequence[Layer]
    composite: Layer | None = None

    @cached_property
    def centroid(self) -> Array:
        return self.outline.centroid

    @property
    def depth(self) -> Array:
        return self.outline.depth

    @property
    def layers(self) -> Sequence[Layer]:
        return self.bars if self.composite is None else (*self.bars, self.composite)

    def face(self, top: Mask) -> Array:
        """The height of the top face where `top` holds, else of the bottom face."""
        return self.depth * top if top.any() else ZERO

    def strengthened(self, top: Mask, area: Array, modulus: Array, limit: Array, initial_strain: Array) -> "Section":
        """With a composite that was bonded at `initial_strain` and can itself stretch by `limit`."""
        composite = Layer(self.face(top), area, bonded(modulus, initial_strain), initial_strain + limit)
        return replace(self, composite=composite)

    def concrete_forces(self, plane: Plane) -> Forces:
        return Forces(*self._concrete_forces(plane))

    def _concrete_forces(self, plane: Plane) -> tuple[Array, Array]:
        bend, side = np.abs(plane.curvature), np.sign(plane.curvature)
        axial: list[Array] = []
        moment: list[Array] = []
        for piece in self.pieces:
            mean, first = self.concrete.integrals(*piece.shortening(plane, bend))
            axial.append(force := piece.area * mean)
            moment += force * piece.arm, piece.area_depth * side * (0.5 * mean - first)
        return reduce(np.add, axial), reduce(np.add, moment)

    def forces(self, plane: Plane) -> Forces:
        axial, moment = self._concrete_forces(plane)
        for layer, arm in zip(self.layers, self.arms, strict=True):
            pull = layer.area * layer.stress(plane.at(layer.height))
            axial, moment = axial - pull, moment - pull * arm
        return Forces(axial, moment)

    def greatest_shortening(self, plane: Plane) -> Array:
        """Zero if the whole section is stretched."""
        return np.maximum(-np.minimum(plane.bottom, plane.at(self.depth)), 0)

    def composite_stress(self, plane: Plane) -> Array:
        """Zero where there is no composite."""
        sheet = self.composite
        return ZERO if sheet is None else sheet.stress(plane.at(sheet.height)) * (sheet.area > 0)

    def concrete_strain_ratio(self, plane: Plane) -> Array:
        """The greatest shortening over its limit, which falls linearly with the ratio of the two faces' shortening."""
        top = plane.at(self.depth)
        most, least = np.maximum(-np.minimum(plane.bottom, top), 1e-100), np.minimum(np.maximum(plane.bottom, top), 0)
        crushing, drop = self._concrete_limits
        return most / (crushing + drop * least / most)

    def layer_strain_ratios(self, plane: Plane) -> Iterator[Array]:
        return (plane.at(layer.height) * layer.per_limit for layer in self.layers)

    def strain_ratio(self, plane: Plane) -> Array:
        """The largest ratio of a strain to its limit. It is proportional to the plane."""
        return reduce(np.maximum, self.layer_strain_ratios(plane), self.concrete_strain_ratio(plane))

    @cached_property
    def pieces(self) -> list["Piece"]:
        return [Piece.of(strip, self.centroid) for strip in self.outline.strips]

    @cached_property
    def arms(self) -> list[Array]:
        """The height of each layer above the centroid."""
        return [layer.height - self.centroid for layer in self.layers]

    @cached_property
    def _concrete_limits(self) -> tuple[Array, Array]:
        crushing = np.minimum(self.concrete.crushing, LARGEST_STRAIN)
        return crushing, crushing - np.minimum(self.concrete.squashing, LARGEST_STRAIN)


@dataclass(frozen=True)
class Piece:
    """What every step of a solver needs to know of a strip."""

    middle: Array
    depth: Array
    area: Array
    area_depth: Array
    arm: Array

    @classmethod
    def of(cls, strip: Strip, centroid: Array) -> "Piece":
        middle, depth = (strip.bottom + strip.top) / 2, strip.top - strip.bottom
        return cls(middle, depth, strip.area, strip.area * depth, middle - centroid)

    def shortening(self, plane: Plane, bend: Array) -> tuple[Array, Array]:
        """At its more compressed edge, and by how much less at the other. `bend` is the size of the curvature."""
        span = bend * self.depth
        return 0.5 * span - plane.at(self.middle), span

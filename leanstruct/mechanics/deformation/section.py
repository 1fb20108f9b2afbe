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
    """The axial force in N, positive in compression."""
    moment: Array
    """The moment in N·m about the centroid of the outline, positive when it stretches the bottom."""


@dataclass(frozen=True)
class Plane:
    """A plane of strain, given by the strain of the bottom face and the curvature. Tension is positive."""

    bottom: Array
    curvature: Array
    """The curvature in 1/m, positive when the bottom is stretched more than the top."""

    def at(self, height: Array) -> Array:
        """Return the strain at a height in m above the bottom face."""
        return self.bottom - self.curvature * height

    def scaled(self, factor: Array) -> "Plane":
        """Return the plane whose strains are all `factor` times these."""
        return Plane(self.bottom * factor, self.curvature * factor)


@dataclass(frozen=True)
class Layer:
    """A row of bars or a composite, acting at one height. It displaces no concrete."""

    height: Array
    area: Array
    branches: Sequence[Branch]
    limit: Array
    """The greatest strain that the section may have at this height."""

    def stress(self, strain: Array) -> Array:
        """Return the stress in Pa when the section has this strain at the layer's height."""
        return reduce(np.add, [branch.stress(strain) for branch in self.branches])

    @cached_property
    def per_limit(self) -> Array:
        """The reciprocal of the strain limit.

        It is zero for a layer of no area, and NaN for a limit of zero or less.
        """
        return np.where(
            self.area > 0, 1 / np.where(self.limit > 0, np.minimum(self.limit, LARGEST_STRAIN), np.nan), 0.0
        )


@dataclass(frozen=True)
class Section:
    """An outline of concrete with its rows of bars, and perhaps a bonded composite."""

    outline: Outline
    concrete: Concrete
    bars: Sequence[Layer]
    composite: Layer | None = None

    @cached_property
    def centroid(self) -> Array:
        """The height in m of the centroid of the outline, about which moments are taken."""
        return self.outline.centroid

    @property
    def depth(self) -> Array:
        """The whole depth, in m."""
        return self.outline.depth

    @property
    def layers(self) -> Sequence[Layer]:
        """The rows of bars, followed by the composite if there is one."""
        return self.bars if self.composite is None else (*self.bars, self.composite)

    def face(self, top: Mask, offset: Array = ZERO) -> Array:
        """Return the height in m of the top face where `top` holds, else that of the bottom face.

        With an `offset` in m it is the height of the level that lies so far inside that face.
        """
        return np.where(top, self.depth - offset, offset) if top.any() else offset

    def strengthened(
        self, top: Mask, area: Array, modulus: Array, limit: Array, initial_strain: Array, offset: Array = ZERO
    ) -> "Section":
        """Return the section with a composite of this area in m² and modulus in Pa on the top or the bottom face.

        The composite was bonded at `initial_strain`, and can itself stretch by `limit`. It lies `offset` m inside.
        """
        composite = Layer(self.face(top, offset), area, bonded(modulus, initial_strain), initial_strain + limit)
        return replace(self, composite=composite)

    def weakened(self, concrete: Array, steel: Array) -> "Section":
        """Return the bare section in which every stress of the concrete and of the bars is times these factors."""
        ramps = [
            replace(ramp, slope=concrete * ramp.slope, bend=None if ramp.bend is None else concrete * ramp.bend)
            for ramp in self.concrete.ramps
        ]
        bars = [
            replace(
                bar, branches=[Branch(steel * b.slope, steel * b.least, steel * b.most, b.origin) for b in bar.branches]
            )
            for bar in self.bars
        ]
        return Section(self.outline, replace(self.concrete, ramps=ramps, tension=None), bars)

    def concrete_forces(self, plane: Plane) -> Forces:
        """Return the part of N and M that the concrete carries under this plane of strain."""
        return Forces(*self._concrete_forces(plane))

    def _concrete_forces(self, plane: Plane) -> tuple[Array, Array]:
        bend, side = np.abs(plane.curvature), np.sign(plane.curvature)
        axial: list[Array] = []
        moment: list[Array] = []
        for piece in self.pieces:
            mean, first = self.concrete.integrals(*piece.shortening(plane, bend))
            force = piece.area * mean
            axial.append(force)
            moment += force * piece.arm, piece.area_depth * side * (0.5 * mean - first)
        return reduce(np.add, axial), reduce(np.add, moment)

    def forces(self, plane: Plane) -> Forces:
        """Return the N and M that the whole section carries under this plane of strain."""
        axial, moment = self._concrete_forces(plane)
        for layer, arm in zip(self.layers, self.arms, strict=True):
            pull = layer.area * layer.stress(plane.at(layer.height))
            axial, moment = axial - pull, moment - pull * arm
        return Forces(axial, moment)

    def greatest_shortening(self, plane: Plane) -> Array:
        """Return the compressive strain of the more compressed face, or zero if the whole section is stretched."""
        return np.maximum(-np.minimum(plane.bottom, plane.at(self.depth)), 0)

    def composite_stress(self, plane: Plane) -> Array:
        """Return the stress of the composite in Pa, or zero where there is none."""
        sheet = self.composite
        return ZERO if sheet is None else sheet.stress(plane.at(sheet.height)) * (sheet.area > 0)

    def concrete_strain_ratio(self, plane: Plane) -> Array:
        """Return the concrete's greatest shortening over its limit. SP 63.13330.2018, 8.1.30.

        In a wholly compressed section the limit falls linearly with the ratio of the two faces' shortening.
        """
        top = plane.at(self.depth)
        most, least = np.maximum(-np.minimum(plane.bottom, top), 1e-100), np.minimum(np.maximum(plane.bottom, top), 0)
        crushing, drop = self._concrete_limits
        return most / (crushing + drop * least / most)

    def layer_strain_ratios(self, plane: Plane) -> Iterator[Array]:
        """Yield the strain of each of the `layers` over its limit."""
        return (plane.at(layer.height) * layer.per_limit for layer in self.layers)

    def strain_ratio(self, plane: Plane) -> Array:
        """Return the largest ratio of a strain to its limit, which is proportional to the plane."""
        return reduce(np.maximum, self.layer_strain_ratios(plane), self.concrete_strain_ratio(plane))

    @cached_property
    def pieces(self) -> list["Piece"]:
        """The strips of the outline, in the form that the solvers use."""
        return [Piece.of(strip, self.centroid) for strip in self.outline.strips]

    @cached_property
    def arms(self) -> list[Array]:
        """The height of each layer above the centroid, in m."""
        return [layer.height - self.centroid for layer in self.layers]

    @cached_property
    def _concrete_limits(self) -> tuple[Array, Array]:
        crushing = np.minimum(self.concrete.crushing, LARGEST_STRAIN)
        return crushing, crushing - np.minimum(self.concrete.squashing, LARGEST_STRAIN)


@dataclass(frozen=True)
class Piece:
    """What every step of a solver needs to know of a strip.

    `arm` is the height in m of its middle above the centroid.
    """

    middle: Array
    depth: Array
    area: Array
    area_depth: Array
    arm: Array

    @classmethod
    def of(cls, strip: Strip, centroid: Array) -> "Piece":
        """Return the piece of a strip, in a section whose centroid is at this height in m."""
        middle, depth = (strip.bottom + strip.top) / 2, strip.top - strip.bottom
        return cls(middle, depth, strip.area, strip.area * depth, middle - centroid)

    def shortening(self, plane: Plane, bend: Array) -> tuple[Array, Array]:
        """Return the shortening at the more compressed edge, and by how much it is less at the other edge.

        `bend` is the magnitude of the curvature, in 1/m.
        """
        span = bend * self.depth
        return 0.5 * span - plane.at(self.middle), span

"""The frame and the arch as built: their imperfect shapes, supports and loads, as chains for the nonlinear solver."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.nonlinear.basis import chain_basis
from leanstruct.mechanics.nonlinear.chain import Chain, Stiffness, build_chain
from leanstruct.mechanics.nonlinear.path import Loading
from leanstruct.mechanics.porous.arch import ANTISYMMETRIC, arc_from_crown
from leanstruct.mechanics.porous.events import Criteria, Segment, by_segment, criteria_of
from leanstruct.mechanics.porous.frame import column_mode, with_shear

SWAY_LIMIT = 1 / 20
FRAME_DEGREES = {True: (5, 3, 5), False: (8, 7, 8)}
"""For a frame that sways, and for one that is held and so buckles in shorter waves."""
ARCH_DEGREES = {True: (7, 7), False: (6, 6)}
"""For fixed ends, and for pinned ones."""
_FINE = np.linspace(0, 1, 201)


@dataclass(frozen=True)
class Frame:
    """The chain runs up the left column, along the girder and down the right column."""

    height: Array
    span: Array
    fixed: bool
    sway: bool
    root: Array
    """x of the classical mode, which is the shape of the imperfection."""
    amplitude: Array
    """Positive to the right for a frame that sways, and inwards for one that is held."""
    horizontal: Array
    unit_weight: Array
    """The weight of the solid material, in N/m³. Zero leaves the self-weight out."""

    def axis(self, t: Array) -> tuple[Array, Array]:
        """Return the stress-free axis and its derivative in m, as x + iy of shape (designs, segments, len(t))."""
        height, span, root = self.height[:, None], self.span[:, None], self.root[:, None]
        peak = np.abs(column_mode(root, self.fixed, self.sway, np.ones(1) if self.sway else _FINE)[0]).max(axis=1)
        scale, side = (self.amplitude / peak)[:, None], 1 if self.sway else -1
        (up, up_slope), (down, down_slope) = (column_mode(root, self.fixed, self.sway, at) for at in (t, 1 - t))
        top = self.amplitude[:, None] * self.sway + 1j * height
        points = scale * up + 1j * height * t, top + span * t, span + side * scale * down + 1j * height * (1 - t)
        slopes = scale * up_slope + 1j * height, span + 0j * t, -side * scale * down_slope - 1j * height
        return _stacked(points), _stacked(slopes)

    def loading(self, segments: Sequence[Segment], count: int) -> Loading[Criteria]:
        """Return the chain of `count` frames under a unit load G on each column, with the scales of their paths."""
        degrees, section, strain = FRAME_DEGREES[self.sway], segments[0].section, segments[0].yield_strain
        # The reactions of the right base, the support that holds the top of the right column, and the loads.
        holding = [] if self.sway else [np.array([[1, 1, 0]])]
        forces = _stacked([np.ones((1, 3)), np.full((1, 3), 1j), *holding, (self.horizontal - 1j)[:, None] * [2, 1, 0]])
        t = chain_basis(degrees, self.fixed).points
        column = (self.unit_weight * section.solid_area * self.height)[:, None]
        girder = (self.unit_weight * segments[1].section.solid_area * self.span)[:, None]
        weight_beyond = _stacked([column * (2 - t) + girder, column + girder * (1 - t), column * (1 - t)])
        buckling = with_shear(self.root**2 * section.bending_stiffness / self.height**2, section.shear_stiffness)
        return Loading(
            _chain(degrees, self.fixed, self.axis(t)[1], forces[..., None], weight_beyond, segments, count),
            criteria_of(segments, self.sway / (SWAY_LIMIT * self.height), np.zeros(1), count),
            np.full(count, np.minimum(buckling, section.axial_stiffness * strain)),
            np.full(count, 2 * np.minimum(strain * self.height / section.depth, SWAY_LIMIT)),
        )


@dataclass(frozen=True)
class Arch:
    """The chain is the two halves of the arch. Both imperfections move the left half down."""

    span: Array
    rise: Array
    fixed: bool
    antisymmetric: Array
    flattening: Array
    """The amplitudes of the two shapes."""
    uneven: Array
    unit_weight: Array
    """The weight of the solid material, in N/m³. Zero leaves the self-weight out."""

    def axis(self, t: Array) -> tuple[Array, Array]:
        """Return the stress-free axis and its derivative in m, as x + iy of shape (designs, segments, len(t))."""
        x = np.array([t, 1 + t]) - 1
        k = np.sqrt(ANTISYMMETRIC[self.fixed])
        peak = np.abs(np.sin(k * _FINE) - _FINE * np.sin(k)).max()
        odd = (np.sin(k * x) - x * np.sin(k)) / peak, (k * np.cos(k * x) - np.sin(k)) / peak
        even = np.cos(np.pi * x / 2), -np.pi / 2 * np.sin(np.pi * x / 2)
        if self.fixed:
            even = even[0] ** 2, 2 * even[0] * even[1]
        half, rise, first, second = (
            a[:, None, None] for a in (self.span / 2, self.rise, self.antisymmetric, self.flattening)
        )
        return (
            half * (x + 1) + 1j * (rise * (1 - x**2) + first * odd[0] - second * even[0]),
            half + 1j * (-2 * rise * x + first * odd[1] - second * even[1]),
        )

    def loading(self, segments: Sequence[Segment], count: int) -> Loading[Criteria]:
        """Return the chain of `count` arches under a unit load in N/m of the span, with the scales of their paths."""
        section, strain, t = (
            segments[0].section,
            segments[0].yield_strain,
            chain_basis(ARCH_DEGREES[self.fixed], self.fixed).points,
        )
        uneven, crown, length = self.uneven[:, None], self.rise - self.flattening, np.hypot(self.span / 2, self.rise)
        # The load beyond each point, less that beyond the crown, which the vertical reaction takes up.
        beyond = _stacked([(1 + uneven) * (1 - t), -(1 - uneven) * t]) * (self.span / 2)[:, None, None]
        forces = _stacked([np.ones((1, 1, 1)), np.full((1, 1, 1), 1j), -1j * beyond])
        arc = arc_from_crown(self.span[:, None, None], self.rise[:, None, None], np.array([t - 1, t]))
        weight_beyond = -(self.unit_weight * section.solid_area)[:, None, None] * arc
        buckling = with_shear(
            ANTISYMMETRIC[self.fixed] * section.bending_stiffness / length**2, section.shear_stiffness
        )
        thrust = np.minimum(buckling, section.axial_stiffness * np.minimum(strain, (crown / self.span) ** 2))
        as_arch = 4 * crown / (length * self.span) * thrust
        as_beam = (
            80 * (1 + 4 * self.fixed) * section.bending_stiffness * np.minimum(crown, section.depth) / self.span**4
        )
        return Loading(
            _chain(ARCH_DEGREES[self.fixed], self.fixed, self.axis(t)[1], forces, weight_beyond, segments, count),
            criteria_of(segments, np.zeros(1), 1 / crown, count),
            np.full(count, np.maximum(as_arch, np.minimum(as_beam, section.shear_stiffness * crown / self.span**2))),
            np.full(count, 2 * np.minimum(np.minimum(strain * length / section.depth, crown / length), 0.3)),
        )


def _stacked(parts: Sequence[Array]) -> Array:
    return np.stack(np.broadcast_arrays(*parts), axis=1)


def _chain(
    degrees: tuple[int, ...],
    fixed: bool,
    tangent: Array,
    forces: Array,
    weight: Array,
    segments: Sequence[Segment],
    count: int,
) -> Chain:
    """`weight` is the self-weight in N that lies beyond each point of the chain, by design, segment and point."""
    stiffnesses = [
        (s.section.axial_stiffness, s.section.bending_stiffness, s.section.shear_stiffness) for s in segments
    ]
    tangent = np.broadcast_to(tangent, (count, *tangent.shape[1:]))
    forces = np.broadcast_to(forces, (count, forces.shape[1], *tangent.shape[1:]))
    stiffness = Stiffness(*(by_segment(parts, count) for parts in zip(*stiffnesses, strict=True)))
    return build_chain(degrees, fixed, tangent, forces, np.broadcast_to(-1j * weight, tangent.shape), stiffness)

"""The critical point of a bimodular beam: the greatest utilisation over its whole length and depth, without a grid.

Over the depth, a `Cone` peaks at the edge of a layer or at one point inside it, which is the root of a cubic.

Along the beam, the states (M, Q²) that keep every point of a section below some utilisation form a convex set. So on
any polygon in that plane the greatest utilisation is at a corner. Under a uniform load a piece of the moment diagram
is a straight line there, and its ends suffice. Under a varying load it is an arc, which the triangle of its chord and
tangents encloses: the arc is divided until no such triangle can hold more than has been found.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices
from leanstruct.mechanics.beam.pieces import TIE, Pieces, denoised, greatest, leftmost_greatest
from leanstruct.mechanics.bimodular import BimodularSection, normal_stress, shear_stress
from leanstruct.mechanics.cone import Cone

_BLOCK = 2048
"""Sections that are searched at once: few enough to stay in the processor's cache."""
_QUARTERS = np.linspace(0, 1, 5)[:, None]


@dataclass(frozen=True)
class CriticalPoint:
    """The point of greatest utilisation under one criterion, with its forces in N and N·m and its stresses in Pa."""

    utilization: Array
    position: Array
    height: Array
    z: Array
    """The distance in m downwards from the neutral axis."""
    moment: Array
    shear: Array
    sigma: Array
    tau: Array
    sense: Indices
    layer: Indices


@dataclass(frozen=True)
class _Search:
    section: BimodularSection
    moment: Pieces
    sense: Indices
    """Whether each piece sags or hogs."""
    cones: Array
    """The coefficients of the cones, with shape (3, cones, designs)."""
    zones: Array
    criterion: Indices
    """The criterion to which each cone belongs."""

    def group(self, cone: Indices, piece: Indices) -> Indices:
        """Return one number for each pair of a criterion and a design."""
        size: int = self.cones.shape[2]
        return self.criterion[cone] * size + self.moment.design[piece]

    def forces(self, piece: Indices, distance: Array) -> tuple[Array, Array]:
        """Return M in N·m and Q in N at a distance in m into each piece."""
        moment = self.moment.take(piece)
        return moment.at(distance), moment.derivative().at(distance)

    def peak(self, cone: Indices, piece: Indices, moment: Array, shear: Array) -> Array:
        """Return the greatest utilisation over the depth of each section."""
        peak = np.empty(len(cone))
        for start in range(0, len(cone), _BLOCK):
            part = slice(start, start + _BLOCK)
            peak[part] = self.candidates(cone[part], piece[part], moment[part], shear[part])[0].max(axis=(0, 1))
        return peak

    def candidates(self, cone: Indices, piece: Indices, moment: Array, shear: Array) -> tuple[Array, ...]:
        """Return the utilisation, z, σ and τ at the three points of a layer that can govern: (3, layers, sections)."""
        layers, sense, design = self.section.layers, self.sense[piece], self.moment.design[piece]
        near, far, zone, modulus, root_squared = (
            part[:, sense, design]
            for part in (layers.near, layers.far, layers.zone, layers.modulus, layers.root_squared)
        )
        measure = Cone(*self.cones[:, cone, design])
        moment, shear, stiffness = np.abs(moment), np.abs(shear), self.section.stiffness[sense, design]
        z = np.stack([near, far, np.clip(_inner_peak(measure, moment, shear, root_squared), near, far)])
        sigma = normal_stress(moment, zone * modulus, z, stiffness)
        tau = shear_stress(shear, modulus, root_squared, z, stiffness)
        return measure(sigma, tau) * ((far > near) & (zone * self.zones[cone] >= 0)), z, sigma, tau


def critical_points(
    section: BimodularSection, moment: Pieces, criteria: Sequence[Sequence[Cone]]
) -> list[CriticalPoint]:
    """Return the critical point of every design under each criterion, which is the greatest of its cones.

    `moment` is the diagram in N·m. Neither it nor the shear force may change sign within a piece.
    """
    size, cones = section.axis.shape[1], [cone for criterion in criteria for cone in criterion]
    coefficients = np.empty((3, len(cones), size))
    for index, cone in enumerate(cones):
        coefficients[0, index], coefficients[1, index], coefficients[2, index] = cone.linear, cone.normal, cone.shear
    owners = np.repeat(np.arange(len(criteria)), [len(criterion) for criterion in criteria])
    zones = np.array([cone.zone for cone in cones], dtype=float)
    search = _Search(section, moment, (moment.middle < 0).astype(np.intp), coefficients, zones, owners)
    tried = zip(*_trials(search, len(criteria) * size), strict=True)
    which, piece, distance, utilization = (np.concatenate(column) for column in tried)
    position, group = moment.start[piece] + distance, search.group(which, piece)
    most, best = leftmost_greatest(utilization, group, position, len(criteria) * size)
    # On a face all criteria agree. Rounding must not make a different one govern from design to design.
    worst = np.tile(most.reshape(-1, size).max(axis=0), len(criteria))
    most = np.where(most >= worst * (1 - TIE), worst, most)
    columns = [most, position[best], *_describe(search, which[best], piece[best], distance[best])]
    return [CriticalPoint(*row) for row in zip(*(column.reshape(-1, size) for column in columns), strict=True)]


def _trials(search: _Search, groups: int) -> Iterator[tuple[Indices, Indices, Array, Array]]:
    """Batches of cone, piece, distance into it and utilisation, among which is every critical section."""
    moment = search.moment
    cone, piece = np.indices((len(search.zones), len(moment.design))).reshape(2, -1)
    edges = tried = moment.ends[:, piece]
    # An arc that sags towards smaller Q² stays below its chord.
    bulges = moment.terms[3] * moment.derivative().middle < 0
    found = np.zeros(groups)
    while len(piece):
        cones, pieces, distance = np.tile(cone, len(tried)), np.tile(piece, len(tried)), tried.ravel()
        utilization = search.peak(cones, pieces, *search.forces(pieces, distance))
        yield cones, pieces, distance, utilization
        found = np.maximum(found, greatest(utilization, search.group(cones, pieces), groups))
        cone, piece = np.tile(cone, len(edges) - 1), np.tile(piece, len(edges) - 1)
        arcs = bulges[piece]
        cone, piece, low, high = cone[arcs], piece[arcs], edges[:-1].ravel()[arcs], edges[1:].ravel()[arcs]
        bound = search.peak(cone, piece, *_apex(moment.take(piece), np.stack([low, high])))
        promising = bound > found[search.group(cone, piece)] * (1 + TIE)
        cone, piece, edges = cone[promising], piece[promising], (low + _QUARTERS * (high - low))[:, promising]
        tried = edges[1:-1]


def _apex(moment: Pieces, ends: Array) -> tuple[Array, Array]:
    """M and Q where the tangents at the ends of an arc meet in the plane of M and Q², whose slope is 2 M″."""
    shear = moment.derivative()
    (first, last), squares, slopes = moment.at(ends), shear.at(ends) ** 2, 2 * shear.derivative().at(ends)
    rises = slopes * (last - first)
    turn = rises[0] - rises[1]
    share = np.clip(np.divide(squares[1] - squares[0] - rises[1], turn, out=np.zeros_like(turn), where=turn > 0), 0, 1)
    return first + share * (last - first), np.sqrt(np.maximum(squares[0] + share * rises[0], 0))


def _inner_peak(cone: Cone, moment: Array, shear: Array, root_squared: Array) -> Array:
    """The z of the only local maximum that a layer can hold; some other z if it holds none.

    With v = z²/z₀² the utilisation goes as λ√(r v) + √(r v + (1 − v)²), where λ = |linear|/normal. It is stationary
    where 4v³ − (4h + λ²r) v² + h (h + λ²r) v − λ²r = 0, with h = 2 − r, and the least root is the maximum.
    """
    bending, shearing = (2 * cone.normal * moment) ** 2, (cone.shear * shear) ** 2 * root_squared
    r = np.divide(bending, shearing, out=np.ones_like(shearing), where=bending < 2 * shearing)
    h, lean = 2 - r, (cone.linear / cone.normal) ** 2 * r
    centre, linear = (4 * h + lean) / 12, h * (h + lean) / 4
    radius = np.sqrt(np.maximum(centre**2 - linear / 3, 1e-30))
    cosine = (2 * centre**2 * centre - centre * linear + lean / 4) / (2 * radius**2 * radius)
    v = centre + 2 * radius * np.cos((np.arccos(np.clip(cosine, -1, 1)) + 2 * np.pi) / 3)
    z: Array = np.sqrt(np.maximum(v * root_squared, 0))
    return z


def _describe(search: _Search, cone: Indices, piece: Indices, distance: Array) -> list[np.ndarray]:
    """The fields of a `CriticalPoint` from its height on."""
    moment, shear = search.forces(piece, distance)
    # Where a force vanishes, the report should say zero.
    whole = search.moment.take(piece)
    moment = denoised(moment, np.abs(whole.at(whole.ends)).max(axis=0))
    shear = denoised(shear, np.abs(whole.derivative().at(whole.ends)).max(axis=0))
    utilization, *stresses = search.candidates(cone, piece, moment, shear)
    point, layer = np.divmod(utilization.reshape(-1, len(cone)).argmax(axis=0), utilization.shape[1])
    z, sigma, tau = (part[point, layer, np.arange(len(cone))] for part in stresses)
    sense, design = search.sense[piece], search.moment.design[piece]
    z = -search.section.layers.side[layer, sense, design] * z
    return [search.section.axis[sense, design] - z, z, moment, shear, sigma, tau, sense, layer]

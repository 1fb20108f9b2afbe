"""The classic trusses of structural optimisation, in their customary units: inches and kips, or SI for 52 bars."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from benchmarks.published.problem import Columns, Published
from leanstruct.core import Array

# fmt: off
AREAS_42 = [
    1.62, 1.8, 1.99, 2.13, 2.38, 2.62, 2.63, 2.88, 2.93, 3.09, 3.13, 3.38, 3.47, 3.55, 3.63, 3.84, 3.87, 3.88, 4.18,
    4.22, 4.49, 4.59, 4.8, 4.97, 5.12, 5.74, 7.22, 7.97, 11.5, 13.5, 13.9, 14.2, 15.5, 16, 16.9, 18.8, 19.9, 22, 22.9,
    26.5, 30, 33.5,
]
AREAS_64 = sorted([
    *AREAS_42, 0.111, 0.141, 0.196, 0.25, 0.307, 0.391, 0.442, 0.563, 0.602, 0.766, 0.785, 0.994, 1, 1.228, 1.266,
    1.457, 1.563, 8.53, 9.3, 10.85, 24.5, 28,
])
# fmt: on
SQUARE_INCH = 0.0254**2


@dataclass(frozen=True)
class Truss:
    nodes: Sequence[Sequence[float]]
    """The supports come last."""
    supports: int
    groups: Sequence[Sequence[tuple[int, int]]]
    """The bars that share each area."""
    loads: Sequence[Mapping[int, Sequence[float]]]
    modulus: float = 1e4
    density: float = 0.1

    @cached_property
    def _matrices(self) -> tuple[Array, Array, Array, Array]:
        """Stresses from displacements; each group's length and stiffness for a unit area; the loads."""
        nodes, bars = np.array(self.nodes, dtype=float), np.array([bar for group in self.groups for bar in group])
        span = nodes[bars[:, 1]] - nodes[bars[:, 0]]
        length, rows = np.linalg.norm(span, axis=1), np.arange(len(bars))
        strain = np.zeros((len(bars), *nodes.shape))
        strain[rows, bars[:, 1]], strain[rows, bars[:, 0]] = span / length[:, None] ** 2, -span / length[:, None] ** 2
        strain = strain[:, : -self.supports].reshape(len(bars), -1)
        lengths = np.repeat(np.eye(len(self.groups)), [len(group) for group in self.groups], axis=1) * length
        forces = np.zeros((len(self.loads), len(nodes) - self.supports, nodes.shape[1]))
        for case, load in enumerate(self.loads):
            forces[case, list(load)] = list(load.values())
        stiffness = self.modulus * np.einsum("gb,bi,bj->gij", lengths, strain, strain)
        return self.modulus * strain, lengths.sum(axis=1), stiffness, forces.reshape(len(forces), -1).T

    def solve(self, areas: Array) -> tuple[Array, Array, Array]:
        """The weight, and the greatest stress of each group and displacement of each freedom, for each column."""
        to_stress, lengths, stiffness, forces = self._matrices
        moved = np.linalg.solve(np.tensordot(areas.T, stiffness, 1), forces[None])
        firsts = np.cumsum([0] + [len(group) for group in self.groups[:-1]])
        stress = np.maximum.reduceat(np.abs(to_stress @ moved).max(axis=2), firsts, axis=1)
        return self.density * lengths @ areas, stress.T, np.abs(moved).max(axis=2).T


_TEN = Truss(
    [(720, 360), (720, 0), (360, 360), (360, 0), (0, 360), (0, 0)],
    2,
    [[bar] for bar in [(4, 2), (2, 0), (5, 3), (3, 1), (2, 3), (0, 1), (4, 3), (5, 2), (2, 1), (3, 0)]],
    [{1: (0, -100), 3: (0, -100)}],
)
_CORNERS = [(-1, 1), (1, 1), (1, -1), (-1, -1)]
_TWENTY_FIVE = Truss(
    [(-37.5, 0, 200), (37.5, 0, 200), *((r * x, r * y, z) for r, z in ((37.5, 100), (100, 0)) for x, y in _CORNERS)],
    4,
    [
        [(0, 1)],
        [(0, 3), (1, 2), (0, 4), (1, 5)],
        [(1, 4), (1, 3), (0, 2), (0, 5)],
        [(2, 5), (3, 4)],
        [(2, 3), (4, 5)],
        [(2, 9), (5, 6), (3, 8), (4, 7)],
        [(2, 7), (3, 6), (5, 8), (4, 9)],
        [(2, 6), (3, 7), (4, 8), (5, 9)],
    ],
    [{0: (1, -10, -10), 1: (0, -10, -10), 2: (0.5, 0, 0), 5: (0.6, 0, 0)}],
)


def _storeys(sides: Sequence[tuple[int, int]], more: Sequence[tuple[int, int]] = ()) -> list[list[tuple[int, int]]]:
    """From the ground up, for four nodes a level: the columns, the diagonals, the beams, and any `more` in plan."""
    groups = []
    for top in (12, 8, 4, 0):
        groups.append([(top + i, top + 4 + i) for i in range(4)])
        groups.append([(top + a, top + 4 + b) for side in sides for a, b in (side, side[::-1])])
        groups += [[(top + a, top + b) for a, b in bars] for bars in (sides, more) if bars]
    return groups


_FIFTY_TWO = Truss(
    [(x, y) for y in (12, 9, 6, 3, 0) for x in (0, 2, 4, 6)],
    4,
    _storeys(list(itertools.pairwise(range(4)))),
    [dict.fromkeys(range(4), (100e3, 200e3))],
    207e9,
    7860,
)
_SEVENTY_TWO = Truss(
    [(x, y, z) for z in (240, 180, 120, 60, 0) for x, y in ((0, 0), (120, 0), (120, 120), (0, 120))],
    4,
    _storeys([(0, 1), (1, 2), (2, 3), (3, 0)], [(0, 2), (1, 3)]),
    [{0: (5, 5, -5)}, dict.fromkeys(range(4), (0, 0, -5))],
)


def _ten(areas: Array) -> tuple[Columns, Columns, Columns]:
    weight, stress, moved = _TEN.solve(areas)
    return [weight], [*stress / 25, *moved[1::2] / 2], []


def _twenty_five(areas: Array) -> tuple[Columns, Columns, Columns]:
    weight, stress, moved = _TWENTY_FIVE.solve(areas)
    return [weight], [*stress / 40, *moved[:6] / 0.35], []


def _fifty_two(areas: Array) -> tuple[Columns, Columns, Columns]:
    weight, stress, _ = _FIFTY_TWO.solve(areas * SQUARE_INCH)
    return [weight], list(stress / 180e6), []


def _seventy_two(areas: Array) -> tuple[Columns, Columns, Columns]:
    """With only the governing stress and displacement, as many users would write it."""
    weight, stress, moved = _SEVENTY_TWO.solve(areas)
    return [weight], [stress.max(axis=0) / 25, moved[:12].max(axis=0) / 0.25], []


def _weight_against_displacement(truss: Truss, allowed: float, name: str, sizes: list[float]) -> Published:
    def model(areas: Array) -> tuple[Columns, Columns, Columns]:
        weight, stress, moved = truss.solve(areas)
        return [weight, moved.max(axis=0)], list(stress / allowed), []

    return Published(name, [sizes] * len(truss.groups), model)


_HALVES = [0.1, *(n / 2 for n in range(1, 64))]
_TENTHS = [*(n / 10 for n in range(1, 27)), 2.8, 3.0, 3.2, 3.4]
# fmt: off
TRUSSES = [
    Published("10 bars", [(0.1, 35)] * 10, _ten, 5060.85,
              [30.522, 0.1, 23.2, 15.223, 0.1, 0.551, 7.457, 21.036, 21.528, 0.1]),
    Published("10 bars, 42 sizes", [AREAS_42] * 10, _ten, 5490.74,
              [33.5, 1.62, 22.9, 14.2, 1.62, 1.62, 7.97, 22.9, 22, 1.62]),
    Published("10 bars, 64 sizes", [_HALVES] * 10, _ten, 5067.33, [29.5, 0.1, 24, 15, 0.1, 0.5, 7.5, 21.5, 21.5, 0.1]),
    Published("25 bars, 30 sizes", [_TENTHS] * 8, _twenty_five, 484.85, [0.1, 0.3, 3.4, 0.1, 2.1, 1, 0.5, 3.4]),
    Published("52 bars, 64 sizes", [AREAS_64] * 12, _fifty_two, 1902.605,
              [7.22, 1.8, 0.766, 5.12, 1.457, 0.766, 3.47, 1.563, 0.766, 1.99, 1.8, 0.766]),
    Published("72 bars, stepped", [(0.1, 3.2, 0.1)] * 16, _seventy_two, 385.54,
              [2, 0.5, 0.1, 0.1, 1.3, 0.5, 0.1, 0.1, 0.5, 0.5, 0.1, 0.1, 0.2, 0.6, 0.4, 0.6]),
    Published("72 bars, 64 sizes", [AREAS_64] * 16, _seventy_two, 389.33,
              [1.99, 0.563, 0.111, 0.111, 1.228, 0.442, 0.111, 0.111, 0.563, 0.563, 0.111, 0.111, 0.196, 0.563, 0.391,
               0.563]),
    _weight_against_displacement(_TEN, 25, "10 bars, front", AREAS_42),
    _weight_against_displacement(_TWENTY_FIVE, 40, "25 bars, front", _TENTHS),
]
# fmt: on

"""The classic sizing problems of beams and machine parts, with each constraint written as a utilisation."""

import numpy as np

from benchmarks.published.problem import Columns, Published
from leanstruct.core import Array

Outputs = tuple[Columns, Columns, Columns]


def _tension_spring(x: Array) -> Outputs:
    wire, coil, turns = x
    shear = (4 * coil**2 - wire * coil) / (12566 * np.abs(coil * wire**3 - wire**4)) + 1 / (5108 * wire**2)
    checks = [71785 * wire**4 / (coil**3 * turns), shear, coil**2 * turns / (140.45 * wire), (wire + coil) / 1.5]
    return [(turns + 2) * coil * wire**2], checks, []


def _compression_spring(x: Array) -> Outputs:
    turns, coil, wire = x
    index, stiffness = coil / wire, 11.5e6 * wire**4 / (8 * turns * coil**3)
    wahl = (4 * index - 1) / (4 * index - 4) + 0.615 / index
    checks = [
        8 * wahl * 1000 * coil / (np.pi * wire**3) / 189_000,
        (1000 / stiffness + 1.05 * (turns + 2) * wire) / 14,
        0.2 / wire,
        3 / index,
        300 / stiffness / 6,
        1.25 * stiffness / 700,
    ]
    return [np.pi**2 * coil * wire**2 * (turns + 2) / 4], checks, []


def _pressure_vessel(x: Array) -> Outputs:
    shell, head, radius, length = x
    cost = 0.6224 * shell * radius * length + 1.7781 * head * radius**2 + shell**2 * (3.1661 * length + 19.84 * radius)
    volume = np.pi * radius**2 * (length + 4 / 3 * radius)
    return [cost], [0.0193 * radius / shell, 0.00954 * radius / head, 1_296_000 / volume], []


def _hollow_cantilever(x: Array) -> Outputs:
    return [0.0624 * x.sum(axis=0)], [np.array([61, 37, 19, 7, 1]) @ x**-3.0], []


def _stepped_cantilever(x: Array) -> Outputs:
    """Five segments of 100 cm under 50 kN, from the support to the tip."""
    width, depth = x[::2], x[1::2]
    stress = 6 * 50_000 * np.array([500, 400, 300, 200, 100])[:, None] / (width * depth**2)
    tip = 50_000 * 100**3 / (3 * 2e7) * np.array([61, 37, 19, 7, 1]) @ (12 / (width * depth**3))
    return [100 * (width * depth).sum(axis=0)], [*stress / 14_000, *depth / width / 20, tip / 2.7], []


def _welded_beam(x: Array) -> Outputs:
    weld, length, depth, width = x
    direct, square = 6000 / (2**0.5 * weld * length), ((weld + depth) / 2) ** 2
    radius = np.sqrt(length**2 / 4 + square)
    twist = 6000 * (14 + length / 2) * radius / (2 * 2**0.5 * weld * length * (length**2 / 12 + square))
    buckling = 4.013 * 30e6 * depth * width**3 / 6 / 14**2 * (1 - depth / 28 * (30 / 48) ** 0.5)
    bar = 0.04811 * depth * width * (14 + length)
    checks = [
        np.sqrt(direct**2 + direct * twist * length / radius + twist**2) / 13_600,
        6 * 6000 * 14 / (width * depth**2) / 30_000,
        weld / width,
        (0.10471 * weld**2 + bar) / 5,
        0.125 / weld,
        4 * 6000 * 14**3 / (30e6 * depth**3 * width) / 0.25,
        6000 / buckling,
    ]
    return [1.10471 * weld**2 * length + bar], checks, []


def _speed_reducer(x: Array) -> Outputs:
    face, module, teeth, span1, span2, shaft1, shaft2 = x
    weight = 0.7854 * face * module**2 * (3.3333 * teeth**2 + 14.9334 * teeth - 43.0934)
    weight += 7.4777 * (shaft1**3 + shaft2**3) - 1.508 * face * (shaft1**2 + shaft2**2)
    checks = [
        27 / (face * module**2 * teeth),
        397.5 / (face * module**2 * teeth**2),
        1.93 * span1**3 / (module * teeth * shaft1**4),
        1.93 * span2**3 / (module * teeth * shaft2**4),
        np.sqrt((745 * span1 / (module * teeth)) ** 2 + 16.9e6) / (110 * shaft1**3),
        np.sqrt((745 * span2 / (module * teeth)) ** 2 + 157.5e6) / (85 * shaft2**3),
        module * teeth / 40,
        5 * module / face,
        face / (12 * module),
        (1.5 * shaft1 + 1.9) / span1,
        (1.1 * shaft2 + 1.9) / span2,
    ]
    return [weight + 0.7854 * (span1 * shaft1**2 + span2 * shaft2**2)], checks, []


def _three_bars(x: Array) -> Outputs:
    outer, middle = x
    both = 2**0.5 * outer**2 + 2 * outer * middle
    checks = [(2**0.5 * outer + middle) / both, middle / both, 1 / (outer + 2**0.5 * middle)]
    return [100 * (2 * 2**0.5 * outer + middle)], checks, []


def _concrete_beam(x: Array) -> Outputs:
    steel, depth, width = x
    strength = (180 + 7.375 * steel**2 / width) / (steel * depth)
    return [29.4 * steel + 0.6 * width * depth], [depth / width / 4, strength], []


_WIRES = [0.207, 0.225, 0.244, 0.263, 0.283, 0.307, 0.331, 0.362, 0.394, 0.4375, 0.5]
_THIN_WIRES = [0.105, 0.12, 0.135, 0.148, 0.162, 0.177, 0.192]
_PLATE, _WIDTHS, _DEPTHS = (0.0625, 6.1875, 0.0625), [2.4, 2.6, 2.8, 3.1], [45.0, 50.0, 55.0, 60.0]
# fmt: off
PARTS = [
    Published("tension spring", [(0.05, 2), (0.25, 1.3), (2, 15)], _tension_spring, 0.01266523,
              [0.051689, 0.356718, 11.28897]),
    Published("compression spring", [(1, 70, 1), (0.6, 3), _THIN_WIRES + _WIRES], _compression_spring, 2.658559,
              [9, 1.223041, 0.283]),
    Published("pressure vessel", [_PLATE, _PLATE, (10, 200), (10, 200)], _pressure_vessel, 6059.714,
              [0.8125, 0.4375, 42.098446, 176.636596]),
    Published("hollow cantilever", [(0.01, 100)] * 5, _hollow_cantilever, 1.339956,
              [6.016, 5.3092, 4.4943, 3.5015, 2.1527]),
    Published("stepped cantilever",
              [(1, 5, 1), (30, 65, 1), _WIDTHS, _DEPTHS, _WIDTHS, _DEPTHS, (1, 5), (30, 65), (1, 5), (30, 65)],
              _stepped_cantilever, 64578.19, [3, 60, 3.1, 55, 2.6, 50, 2.2809, 45.6177, 1.7498, 34.9951]),
    Published("welded beam", [(0.1, 2), (0.1, 10), (0.1, 10), (0.1, 2)], _welded_beam, 1.724852,
              [0.20573, 3.470489, 9.036624, 0.20573]),
    Published("speed reducer", [(2.6, 3.6), (0.7, 0.8), (17, 28, 1), (7.3, 8.3), (7.3, 8.3), (2.9, 3.9), (5, 5.5)],
              _speed_reducer, 2994.471, [3.5, 0.7, 17, 7.3, 7.71532, 3.350215, 5.286654]),
    Published("3 bars", [(0, 1), (0, 1)], _three_bars, 263.8958, [0.788675, 0.408248]),
    Published("concrete beam", [[6, 6.16, 6.32, 6.6, 7, 7.11, 7.2, 7.8, 7.9, 8, 8.4], (28, 40, 1), (5, 10)],
              _concrete_beam, 359.208, [6.32, 34, 8.5]),
]
# fmt: on

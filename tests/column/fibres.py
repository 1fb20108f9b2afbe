"""A column as a grid of fibres in two dimensions, in N, mm and MPa. It shares no code with the product."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq


@dataclass
class Fibres:
    """Coordinates run from the centre. Shortening and compression are positive."""

    concrete: tuple  # x, y and area
    bars: tuple
    half: tuple  # half the width and half the depth
    round: bool

    @classmethod
    def rectangle(cls, width, depth, bars, cells=120):
        steps = (np.arange(cells) + 0.5) / cells - 0.5
        x, y = (grid.ravel() for grid in np.meshgrid(steps * width, steps * depth))
        return cls((x, y, width * depth / cells**2), tuple(np.array(bars).T), (width / 2, depth / 2), False)

    @classmethod
    def circle(cls, diameter, bars, cells=120):
        steps = (np.arange(cells) + 0.5) / cells
        radius, angle = (grid.ravel() for grid in np.meshgrid(steps * diameter / 2, steps * 2 * math.pi))
        area = radius * (diameter / 2 / cells) * (2 * math.pi / cells)
        return cls(
            (radius * np.cos(angle), radius * np.sin(angle), area), tuple(np.array(bars).T), (diameter / 2,) * 2, True
        )

    def reach(self, turn):
        return self.half[0] if self.round else abs(math.sin(turn)) * self.half[0] + abs(math.cos(turn)) * self.half[1]

    def forces(self, laws, near, far, turn=0.0):
        """N, M and M2 for these shortenings of the two faces, and the least shortening of a bar."""
        total, reach = np.zeros(3), self.reach(turn)
        for (x, y, area), law in zip((self.concrete, self.bars), laws, strict=True):
            strain = far + (near - far) * (x * math.sin(turn) + y * math.cos(turn) + reach) / (2 * reach)
            force = law(strain) * area
            total += force.sum(), (force * y).sum(), (force * x).sum()
        return total, strain.min()

    def at_eccentricity(self, laws, limit, eccentricity, turn=0.0):
        """The forces at the limit whose M/N is given. `limit` gives the near face's strain from the ratio far/near."""

        def state(ratio):
            return self.forces(laws, limit(ratio), limit(ratio) * ratio, turn)

        def excess(ratio):
            axial, first, second = state(ratio)[0]
            return first * math.cos(turn) + second * math.sin(turn) - eccentricity * axial

        return state(brentq(excess, -30, 1, xtol=1e-7))

    def in_both_planes(self, laws, limit, first, second):
        """The same for two eccentricities, by turning the neutral axis."""

        def state(turn):
            return self.at_eccentricity(laws, limit, first * math.cos(turn) + second * math.sin(turn), turn)

        def excess(turn):
            _, about_first, about_second = state(turn)[0]
            return about_second * first - about_first * second

        return state(brentq(excess, 0.01, math.pi / 2 - 0.01, xtol=1e-4))


def steel(tension, compression):
    return lambda strain: np.clip(200e3 * strain, -tension, compression)


def three_lines(strength, modulus):
    return lambda strain: np.interp(strain, [0, 0.6 * strength / modulus, 0.002], [0, 0.6 * strength, strength])


def sp_limit(ratio):
    return 0.0035 - 0.0015 * max(ratio, 0)


def lam_and_teng(strength, slope=0.0):
    modulus = 4700 * math.sqrt(strength)

    def law(strain):
        rising = modulus * strain - (modulus - slope) ** 2 * strain**2 / (4 * strength)
        return np.where(strain < 2 * strength / (modulus - slope), rising, strength + slope * strain) * (strain > 0)

    return law


def confined(strength, stiffness, strain, sides=None, diameter=None, radius=0.0, ratio=0.0):
    """f'cc, εccu and fl of ACI 440.2R-17, chapter 12. `stiffness` is n Ef tf."""
    on_strength = on_strain = 1.0
    if sides:
        b, h = sorted(sides)
        share = (1 - (b / h * (h - 2 * radius) ** 2 + h / b * (b - 2 * radius) ** 2) / (3 * b * h) - ratio) / (
            1 - ratio
        )
        on_strength, on_strain, diameter = share * (b / h) ** 2, share * math.sqrt(h / b), math.hypot(b, h)
    pressure = 2 * stiffness * strain / diameter
    peak = strength + 0.95 * 3.3 * on_strength * pressure
    ultimate = 0.002 * (1.5 + 12 * on_strain * pressure / strength * (strain / 0.002) ** 0.45)
    if ultimate > 0.01:
        peak, ultimate = strength + (peak - strength) * 0.01 / ultimate, 0.01
    return peak, ultimate, pressure

"""Random sections, and a slow way to integrate them that shares nothing with the solver."""

from dataclasses import dataclass

import numpy as np

from leanstruct.codes.sp63 import concrete, steel
from leanstruct.mechanics.deformation.section import Forces, Layer, Plane, Section
from leanstruct.mechanics.outline import tee


def one(value):
    return np.full(1, float(value))


@dataclass(frozen=True)
class Drawn:
    """Tees, half of them with no overhang, with three rows of bars, of which the last two may be empty."""

    width: np.ndarray
    depth: np.ndarray
    flange_width: np.ndarray
    flange_depth: np.ndarray
    strength: np.ndarray
    modulus: np.ndarray
    steel: np.ndarray
    heights: tuple
    areas: tuple
    composite: np.ndarray
    composite_modulus: np.ndarray
    limit: np.ndarray
    initial: np.ndarray
    top: np.ndarray

    @classmethod
    def at_random(cls, seed, size):
        rng = np.random.default_rng(seed)

        def draw(low, high):
            return rng.uniform(low, high, size)

        width, depth, strength = draw(0.15, 0.6), draw(0.25, 1.2), draw(6e6, 33e6)
        flange = width * np.where(draw(0, 1) < 0.5, 1, draw(1, 5)), depth * draw(0.08, 0.3)
        heights = depth * draw(0.04, 0.15), depth * draw(0.2, 0.8), depth * draw(0.85, 0.96)
        areas = tuple(width * depth * 10 ** draw(-3, -1.5) * (draw(0, 1) < share) for share in (1, 0.3, 0.7))
        composite = width * draw(0, 2e-3) * (draw(0, 1) < 0.8), draw(70e9, 300e9), draw(0.003, 0.012), draw(0, 0.002)
        materials = strength, draw(20e9, 40e9), draw(210e6, 520e6)
        return cls(width, depth, *flange, *materials, heights, areas, *composite, draw(0, 1) < 0.3)

    def section(self, hardening=False):
        points = concrete.three_lines(self.strength, self.modulus, one(0.002))
        law = steel.diagram(one(200e9), self.steel, np.minimum(self.steel, 400e6), hardening)
        bars = [Layer(height, area, law, one(0.025)) for height, area in zip(self.heights, self.areas, strict=True)]
        outline = tee(self.width, self.depth, self.flange_width, self.flange_depth)
        bare = Section(outline, concrete.diagram(points, one(0.0035), one(0.002)), bars)
        return bare.strengthened(self.top, self.composite, self.composite_modulus, self.limit, self.initial)

    def any_forces(self, seed):
        """In every direction of the N–M plane, and of the size of the squash load."""
        angle = np.random.default_rng(seed).uniform(0, 2 * np.pi, len(self.depth))
        squash = self.strength * self.width * self.depth
        return Forces(squash * np.cos(angle), squash * self.depth * np.sin(angle) / 4)

    def forces_by_fibres(self, plane: Plane, fibres=2000):
        share = (np.arange(fibres)[:, None] + 0.5) / fibres
        web = self.depth - self.flange_depth
        y = np.concatenate([share * web, web + share * self.flange_depth])
        area = np.repeat([self.width * web, self.flange_width * self.flange_depth], fibres, axis=0) / fibres
        centroid = (area * y).sum(axis=0) / area.sum(axis=0)
        shortening, knee = plane.curvature * y - plane.bottom, 0.6 * self.strength / self.modulus
        stress = self.strength * (0.6 * np.clip(shortening / knee, 0, 1))
        stress += self.strength * 0.4 * np.clip((shortening - knee) / (0.002 - knee), 0, 1)
        pushes = [(stress * area, y)]
        for height, bars in zip(self.heights, self.areas, strict=True):
            stress = np.clip(200e9 * plane.at(height), -np.minimum(self.steel, 400e6), self.steel)
            pushes.append((-stress * bars[None], height))
        face = self.depth * self.top
        pushes.append(
            (-self.composite[None] * self.composite_modulus * np.maximum(plane.at(face) - self.initial, 0), face)
        )
        axial = sum(push.sum(axis=0) for push, _ in pushes)
        return Forces(axial, sum((push * (height - centroid)).sum(axis=0) for push, height in pushes))

"""A cross-section as stacked rectangles with rows of bars. Heights are measured up from the bottom face."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask


@dataclass(frozen=True)
class Strip:
    bottom: Array
    top: Array
    width: Array

    @property
    def area(self) -> Array:
        return self.width * (self.top - self.bottom)


@dataclass(frozen=True)
class Outline:
    """Strips from the bottom up, symmetric about a vertical axis."""

    strips: Sequence[Strip]

    @property
    def depth(self) -> Array:
        return self.strips[-1].top

    @property
    def area(self) -> Array:
        return sum((strip.area for strip in self.strips), np.zeros(1))

    @property
    def centroid(self) -> Array:
        return sum((s.area * (s.bottom + s.top) / 2 for s in self.strips), np.zeros(1)) / self.area

    def width_at(self, height: Array) -> Array:
        """The narrower width at a joint of two strips, and zero outside the section."""
        width: Array = np.full(1, np.inf)
        for strip in self.strips:
            width = np.where((strip.bottom <= height) & (height <= strip.top), np.minimum(width, strip.width), width)
        return np.where(np.isinf(width), 0.0, width)


@dataclass(frozen=True)
class BarRow:
    height: Array
    area: Array
    """Of the whole row."""
    diameter: Array | None = None
    count: Array | None = None
    """Both are known unless the row was given by its area."""

    @property
    def radius(self) -> Array:
        return np.zeros(1) if self.diameter is None else self.diameter / 2

    @property
    def breadth(self) -> Array:
        """The width that its bars take up side by side."""
        return np.zeros(1) if self.diameter is None else 4 * self.area / (np.pi * self.diameter)


def rectangle(width: Array, depth: Array) -> Outline:
    return Outline([Strip(np.zeros(1), depth, width)])


def tee(width: Array, depth: Array, flange_width: Array, flange_depth: Array) -> Outline:
    """The flange is on top."""
    return Outline([Strip(np.zeros(1), depth - flange_depth, width), Strip(depth - flange_depth, depth, flange_width)])


def i_section(width: Array, depth: Array, top: tuple[Array, Array], bottom: tuple[Array, Array]) -> Outline:
    """Each flange is its width and its depth."""
    web = Strip(bottom[1], depth - top[1], width)
    return Outline([Strip(np.zeros(1), web.bottom, bottom[0]), web, Strip(web.top, depth, top[0])])


def bar_area(count: Array, diameter: Array) -> Array:
    return count * np.pi * diameter**2 / 4


def crowded(row: BarRow, rows: Sequence[BarRow], outline: Outline) -> Mask:
    """Whether the row, with all rows that reach its level, is wider than the section there. Bars may touch."""
    level = [np.abs(other.height - row.height) < (other.radius + row.radius) * (1 - 1e-9) for other in rows]
    taken = sum((other.breadth * near for other, near in zip(rows, level, strict=True)), np.zeros(1))
    width = np.minimum(outline.width_at(row.height - row.radius), outline.width_at(row.height + row.radius))
    return (row.area > 0) & (taken > width * (1 + 1e-12))

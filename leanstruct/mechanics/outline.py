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


LEAST_COVER, LEAST_GAP = 0.010, 0.025
"""Neither the cover nor the clear spacing of bars may be less than a bar's diameter either. SP 63.13330.2018, 10.3."""


def cover_share(rows: Sequence[BarRow], outline: Outline) -> Array:
    """The least clear cover to the top or the bottom face, over the cover that bond needs."""
    least: Array = np.full(1, np.inf)
    for row in rows:
        diameter = _diameter(row, outline)
        cover = np.minimum(row.height, outline.depth - row.height) - diameter / 2
        least = np.minimum(least, np.where(row.area > 0, cover / np.maximum(diameter, LEAST_COVER), np.inf))
    return least


def width_share(
    rows: Sequence[BarRow],
    outline: Outline,
    covers: Array | float = 1.0,
    gaps: Array | float = 1.0,
    bundles: bool = False,
) -> Array:
    """The width that a level of bars needs, with so many times the usual cover and spacing, over the width that it has.

    Rows without that spacing between their levels count as side by side, unless `bundles` lets them touch.
    """
    diameters = [_diameter(row, outline) for row in rows]
    worst = np.zeros(1)
    for row, own in zip(rows, diameters, strict=True):
        cover, gap = covers * np.maximum(own, LEAST_COVER), gaps * np.maximum(own, LEAST_GAP)
        needed = 2 * cover - gap
        for other, diameter in zip(rows, diameters, strict=True):
            beside = (other.area > 0) & (
                np.abs(other.height - row.height) < ((own + diameter) / 2 + gap * (not bundles)) * (1 - 1e-9)
            )
            needed = needed + beside * np.maximum(other.area / bar_area(np.ones(1), diameter), 1) * (diameter + gap)
        reach = (own / 2 + cover) * (1 - 1e-9)
        width = np.minimum(
            *(outline.width_at(np.clip(row.height + side, 0, outline.depth)) for side in (-reach, reach))
        )
        worst = np.maximum(worst, (row.area > 0) * needed / width)
    return worst


def _diameter(row: BarRow, outline: Outline) -> Array:
    """A row that is given by its area alone is taken as the thickest bars that have their cover."""
    if row.diameter is not None:
        return row.diameter
    offset = np.minimum(row.height, outline.depth - row.height)
    return np.maximum(
        np.minimum(np.minimum(offset / 1.5, 2 * (offset - LEAST_COVER)), np.sqrt(4 * row.area / np.pi)), 1e-3
    )

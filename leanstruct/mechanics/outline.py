"""A cross-section as stacked rectangles with rows of bars. Heights are measured up from the bottom face."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask

CIRCLE_STRIPS = 24
"""So many strips overstate the second moment of a circle's area by 0.3 %."""


@dataclass(frozen=True)
class Strip:
    """One rectangle of a section: the heights of its lower and upper edges, and its width, in m."""

    bottom: Array
    top: Array
    width: Array

    @property
    def area(self) -> Array:
        """The area of the rectangle, in m²."""
        return self.width * (self.top - self.bottom)


@dataclass(frozen=True)
class Outline:
    """Strips from the bottom up, symmetric about a vertical axis."""

    strips: Sequence[Strip]

    @property
    def depth(self) -> Array:
        """The whole depth of the section, in m."""
        return self.strips[-1].top

    @property
    def area(self) -> Array:
        """The area of the section, in m²."""
        return sum((strip.area for strip in self.strips), np.zeros(1))

    @property
    def centroid(self) -> Array:
        """The height of the centroid above the bottom face, in m."""
        return sum((s.area * (s.bottom + s.top) / 2 for s in self.strips), np.zeros(1)) / self.area

    def width_at(self, height: Array) -> Array:
        """Return the width in m at a height in m. It is the narrower one at a joint of strips, and zero outside."""
        width: Array = np.full(1, np.inf)
        for strip in self.strips:
            width = np.where((strip.bottom <= height) & (height <= strip.top), np.minimum(width, strip.width), width)
        return np.where(np.isinf(width), 0.0, width)


@dataclass(frozen=True)
class BarRow:
    """A row of bars, whose axes lie at one height in m."""

    height: Array
    area: Array
    """The area of all its bars together, in m²."""
    diameter: Array | None = None
    count: Array | None = None
    """The number of its bars. It and the diameter are None if the row was given by its area alone."""

    @property
    def radius(self) -> Array:
        """The radius of a bar in m, or zero if the diameter is not known."""
        return np.zeros(1) if self.diameter is None else self.diameter / 2

    @property
    def breadth(self) -> Array:
        """The width in m that its bars take up when they touch, or zero if the diameter is not known."""
        return np.zeros(1) if self.diameter is None else 4 * self.area / (np.pi * self.diameter)


def rectangle(width: Array, depth: Array) -> Outline:
    """Return the outline of a rectangle, from its sizes in m."""
    return Outline([Strip(np.zeros(1), depth, width)])


def tee(width: Array, depth: Array, flange_width: Array, flange_depth: Array) -> Outline:
    """Return the outline of a tee with its flange on top, from its sizes in m. `width` is that of the web."""
    return Outline([Strip(np.zeros(1), depth - flange_depth, width), Strip(depth - flange_depth, depth, flange_width)])


def i_section(width: Array, depth: Array, top: tuple[Array, Array], bottom: tuple[Array, Array]) -> Outline:
    """Return the outline of an I-section, from its sizes in m. Each flange is a pair of its width and its depth."""
    web = Strip(bottom[1], depth - top[1], width)
    return Outline([Strip(np.zeros(1), web.bottom, bottom[0]), web, Strip(web.top, depth, top[0])])


def circle(diameter: Array) -> Outline:
    """Return a circle of this diameter in m as `CIRCLE_STRIPS` strips, each with the area of the slice it stands for.

    The slices span equal angles, so they are thinnest where the width changes fastest.
    """
    angles = np.linspace(0, np.pi, CIRCLE_STRIPS + 1)
    heights, areas = (1 - np.cos(angles)) / 2, (angles - np.sin(angles) * np.cos(angles)) / 4
    slices = zip(heights, heights[1:], np.diff(areas) / np.diff(heights), strict=False)
    return Outline([Strip(low * diameter, high * diameter, width * diameter) for low, high, width in slices])


def bar_area(count: Array, diameter: Array) -> Array:
    """Return the area in m² of `count` round bars of a diameter in m."""
    return count * np.pi * diameter**2 / 4


def crowded(row: BarRow, rows: Sequence[BarRow], outline: Outline) -> Mask:
    """Return whether the row, with all the rows that overlap its level, is wider than the section there.

    Bars may touch each other.
    """
    level = [np.abs(other.height - row.height) < (other.radius + row.radius) * (1 - 1e-9) for other in rows]
    taken = sum((other.breadth * near for other, near in zip(rows, level, strict=True)), np.zeros(1))
    width = np.minimum(outline.width_at(row.height - row.radius), outline.width_at(row.height + row.radius))
    return (row.area > 0) & (taken > width * (1 + 1e-12))


LEAST_COVER, LEAST_GAP = 0.010, 0.025
"""The least cover and clear spacing of bars in m, if their diameter is not more. SP 63.13330.2018, 10.3."""


def cover_share(rows: Sequence[BarRow], outline: Outline) -> Array:
    """Return the least clear cover to the top or the bottom face, over the cover that bond needs.

    SP 63.13330.2018, 10.3.
    """
    least: Array = np.full(1, np.inf)
    for row in rows:
        diameter = _diameter(row, outline)
        cover = np.minimum(row.height, outline.depth - row.height) - diameter / 2
        least = np.minimum(least, np.where(row.area > 0, cover / np.maximum(diameter, LEAST_COVER), np.inf))
    return least


def clear_cover(rows: Sequence[BarRow], outline: Outline, top: Mask) -> Array:
    """Return the distance in m from the top or the bottom face to the surface of the nearest bars."""
    least: Array = np.full(1, np.inf)
    for row in rows:
        cover = np.where(top, outline.depth - row.height, row.height) - _diameter(row, outline) / 2
        least = np.minimum(least, np.where(row.area > 0, cover, np.inf))
    return least


def width_share(
    rows: Sequence[BarRow],
    outline: Outline,
    covers: Array | float = 1.0,
    gaps: Array | float = 1.0,
    bundles: bool = False,
) -> Array:
    """Return the width that the most crowded level of bars needs, over the width that it has. SP 63.13330.2018, 10.3.

    `covers` and `gaps` multiply the least cover and clear spacing. Rows without that spacing between their levels count
    as side by side, unless `bundles` lets them touch.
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
        clearance = (own / 2 + cover) * (1 - 1e-9)
        width = np.minimum(
            *(outline.width_at(np.clip(row.height + side, 0, outline.depth)) for side in (-clearance, clearance))
        )
        worst = np.maximum(worst, (row.area > 0) * needed / width)
    return worst


def _diameter(row: BarRow, outline: Outline) -> Array:
    """Return the diameter in m. A row that is given by its area alone has the thickest bars that keep their cover."""
    if row.diameter is not None:
        return row.diameter
    offset = np.minimum(row.height, outline.depth - row.height)
    return np.maximum(
        np.minimum(np.minimum(offset / 1.5, 2 * (offset - LEAST_COVER)), np.sqrt(4 * row.area / np.pi)), 1e-3
    )

"""From a study's inputs to the column: its bars, its section in each plane of bending, and its loads."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from leanstruct.core import Array, Values
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.outline import BarRow, Outline, bar_area, circle, rectangle
from leanstruct.mechanics.population import mapped, stacked
from leanstruct.problems.concrete.reading import Bars

Level = tuple[Array, int]
"""A distance in m from the bottom or the left face, and the number of bars at it."""


@dataclass(frozen=True)
class BarGroup:
    """The bars of one `[[bars]]` table."""

    row: Values
    places: Sequence[tuple[Array, Array]]
    """The axis of each bar, in m from the left and the bottom face."""
    levels: tuple[Sequence[Level], Sequence[Level]]
    """The same bars as each plane of bending sees them."""
    inset: Array
    """The least distance in m from an axis to a face."""
    pitch: Array
    """The least distance in m between two of its axes."""

    @property
    def area(self) -> Array:
        """Return the area in m² of all its bars that corrosion has left."""
        return bar_area(self.row["count"], self.row["diameter"]) * (1 - self.row["corrosion"])


@dataclass(frozen=True)
class PlaneSection:
    """The section for bending in one plane, whose depth lies in that plane. Lengths are in m."""

    outline: Outline
    bars: Bars
    width: Array
    inertia: Array
    """The second moment of area of the concrete, in m⁴."""
    effective_length: Array
    slenderness: Array
    """The effective length over the radius of gyration."""
    long_term: bool = False

    @property
    def depth(self) -> Array:
        return self.outline.depth


@dataclass(frozen=True)
class Loads:
    """Forces in N and N·m, with shape (combinations, designs). Each pair is for the two planes."""

    axial: Array
    moments: tuple[Array, Array]
    shears: tuple[Array, Array]

    def plus(self, own: Array | float, other: "Loads", factor: Array | float) -> "Loads":
        """Return `own` times these loads plus `factor` times the other ones."""
        return mapped(lambda first, second: own * first + factor * second, self, other)


@dataclass(frozen=True)
class Column:
    """The column as it stands. A circle has its diameter for both its width and its depth.

    The two planes of a circle have its bars turned by half their pitch, since their place on site is not known.
    """

    circular: bool
    width: Array
    depth: Array
    area: Array
    groups: Sequence[BarGroup]
    planes: tuple[PlaneSection, PlaneSection]

    @property
    def steel_area(self) -> Array:
        return sum((group.area for group in self.groups), ZERO)

    @property
    def sides(self) -> tuple[Array, Array]:
        """Return the shorter and the longer side, in m."""
        return np.minimum(self.width, self.depth), np.maximum(self.width, self.depth)

    @property
    def inset(self) -> Array:
        """Return the least distance in m from the axis of a bar to a face."""
        return reduce(np.minimum, [group.inset for group in self.groups])

    @property
    def slenderness(self) -> Array:
        return np.maximum(self.planes[0].slenderness, self.planes[1].slenderness)

    def moments(self, loads: Loads) -> tuple[Array, Array]:
        """Return the moment in each plane. A circle takes their resultant in both; a rectangle's sides are alike."""
        if self.circular:
            resultant = np.hypot(*loads.moments)
            return resultant, resultant
        return loads.moments[0], np.abs(loads.moments[1])


def read_column(values: Values) -> Column:
    section, lengths = values.table("section"), values.table("column")
    circular = section.option("shape") == "circle"
    width, depth = (section["diameter"],) * 2 if circular else (section["width"], section["depth"])
    area, rows = width * depth * (np.pi / 4 if circular else 1), values.rows("bars")
    outermost = reduce(np.minimum, [np.minimum(row["offset"], depth - row["offset"]) for row in rows])
    groups = [_ring(row, depth) if circular else _in_rectangle(row, width, depth, outermost) for row in rows]
    first_length = lengths.get_or("effective_length", lengths["length"])

    def plane(index: int, across: Array, along: Array, length: Array) -> PlaneSection:
        radius = along / (4 if circular else np.sqrt(12))
        bars = [_level(group.row, *level) for group in groups for level in group.levels[index]]
        outline = circle(along) if circular else rectangle(across, along)
        return PlaneSection(outline, bars, across, area * radius**2, length, length / radius)

    second = plane(1, depth, width, lengths.get_or("effective_length_2", first_length))
    planes = plane(0, width, depth, first_length), second
    return Column(circular, width, depth, area, groups, planes)


def _level(row: Values, height: Array, count: int) -> tuple[Values, BarRow, Array]:
    counted = np.full(1, float(count))
    built = bar_area(counted, row["diameter"])
    return row, BarRow(height, built, row["diameter"], counted), built * (1 - row["corrosion"])


def whole(row: Values, key: str) -> int:
    """Return a count that all designs share."""
    return round(float(row[key][0]))


def _spread(count: int, inset: Array, size: Array) -> list[Array]:
    return [size / 2] if count == 1 else [inset + (size - 2 * inset) * n / (count - 1) for n in range(count)]


def _in_rectangle(row: Values, width: Array, depth: Array, outermost: Array) -> BarGroup:
    """`outermost` is the least distance in m of any bars from the top or the bottom."""
    count, offset = whole(row, "count"), row["offset"]
    side = row.get_or("side_offset", outermost if "face" in row else offset)
    if "face" in row:
        height, xs = offset if row.option("face") == "bottom" else depth - offset, _spread(count, side, width)
        inset = np.minimum(np.minimum(offset, depth - offset), np.minimum(xs[0], width - xs[0]))
        pitch = xs[1] - xs[0] if count > 1 else np.full(1, np.inf)
        return BarGroup(row, [(x, height) for x in xs], ([(height, count)], [(x, 1) for x in xs]), inset, pitch)
    across = whole(row, "across") if "across" in row else count // 4 + 1
    xs, ys = _spread(across, side, width), _spread(count // 2 - across + 2, offset, depth)

    def levels(own: list[Array], other: list[Array]) -> list[Level]:
        return [(own[0], len(other)), *((inner, 2) for inner in own[1:-1]), (own[-1], len(other))]

    places = [(x, y) for y in (ys[0], ys[-1]) for x in xs] + [(x, y) for x in (xs[0], xs[-1]) for y in ys[1:-1]]
    pitch = np.minimum(xs[1] - xs[0], ys[1] - ys[0])
    return BarGroup(row, places, (levels(ys, xs), levels(xs, ys)), np.minimum(offset, side), pitch)


def _ring(row: Values, diameter: Array) -> BarGroup:
    count, centre = whole(row, "count"), diameter / 2
    radius, angles = centre - row["offset"], 2 * np.pi * np.arange(count) / count

    def levels(turn: float) -> list[Level]:
        cosines = Counter(np.round(np.cos(angles + turn), 12).tolist())
        return [(centre + radius * cosine, number) for cosine, number in cosines.items()]

    places = [(centre + radius * np.sin(angle), centre + radius * np.cos(angle)) for angle in angles]
    return BarGroup(row, places, (levels(0), levels(np.pi / count)), row["offset"], 2 * radius * np.sin(np.pi / count))


def read_loads(values: Values, key: str) -> Loads:
    """Return one of the sets of `[forces]`. Only the design forces have more than one combination."""
    forces = values.table("forces")

    def of(row: Values) -> Loads:
        return Loads(row["N"], (row["M"], row.get_or("M2", 0)), (row.get_or("Q", 0), row.get_or("Q2", 0)))

    return stacked([of(row) for row in (forces.rows(key) if key == "design" else [forces.table(key)])])

"""The supports and the loads of a beam in elevation."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from leanstruct.core import Text
from leanstruct.core.dimensions import FORCE, LINE_LOAD, MOMENT, SPAN
from leanstruct.core.figures import Arrow, Label, Line, Measure, Polygon, Shape, Support
from leanstruct.mechanics.beam.loads import Couple, Distributed, Force, Load
from leanstruct.mechanics.beam.supports import Supports

TIER = 2.3
"""The height of a distributed load with its label, over that of its arrows."""


def draw_supports(supports: Supports, length: float, depth: float) -> Iterator[Shape]:
    count = supports.count.item()
    positions, fixed = supports.position[0, :count].tolist(), supports.fixed[0, :count].tolist()
    for index, (x, held) in enumerate(zip(positions, fixed, strict=True)):
        if held and x in (0, length):
            yield Support((x, depth / 2), "fixed", "right" if x else "left")
        else:
            yield Support((x, 0), "fixed" if held else "roller" if index or any(fixed) else "pinned")
    for left, right in pairwise(sorted({0.0, length, *positions})):
        yield Measure((left, 0), (right, 0), "below", SPAN, tier=2)


def draw_loads(loads: Sequence[Load], length: float, depth: float) -> Iterator[Shape]:
    """Distributed loads are stacked where they overlap; forces reach down through them."""
    rise = length / 22
    placed: list[tuple[float, float, int]] = []
    for load in loads:
        if isinstance(load, Distributed):
            start, end = load.start.item(), load.end.item()
            tier = max((used + 1 for left, right, used in placed if left < end and start < right), default=0)
            placed.append((start, end, tier))
            yield from _distributed(load, depth + TIER * rise * tier, rise)
    top = depth + TIER * rise * max((tier + 1 for *_, tier in placed), default=1)
    for load in loads:
        if isinstance(load, Force):
            x, value = load.position.item(), load.value.item()
            yield _arrow(x, depth, top, value)
            yield Label((x, top), Text(""), "above", abs(value), FORCE)
        elif isinstance(load, Couple):
            yield from _couple(load, depth, rise)


def _arrow(x: float, low: float, high: float, value: float) -> Arrow:
    return Arrow((x, high), (x, low)) if value >= 0 else Arrow((x, low), (x, high))


def _distributed(load: Distributed, base: float, rise: float) -> Iterator[Shape]:
    start, end, first, last = (part.item() for part in (load.start, load.end, load.first, load.last))
    scale = rise / (max(abs(first), abs(last)) or 1.0)
    share = np.linspace(0, 1, max(2, round((end - start) / rise) + 1))
    xs, intensities = (start + share * (end - start)).tolist(), (first + share * (last - first)).tolist()
    tops = [(x, base + scale * abs(q)) for x, q in zip(xs, intensities, strict=True)]
    yield Polygon([(start, base), *tops, (end, base)], "load", shade=0.12)
    for (x, top), q in zip(tops, intensities, strict=True):
        if top - base > rise / 4:
            yield _arrow(x, base, top, q)
    if first == last:
        yield Label((start + 0.3 * (end - start), base + rise), Text(""), "above", abs(first), LINE_LOAD)
    else:
        yield from (
            Label(at, Text(""), "above", abs(q), LINE_LOAD) for at, q in ((tops[0], first), (tops[-1], last)) if q
        )


def _couple(load: Couple, depth: float, rise: float) -> Iterator[Shape]:
    """A pair of opposite forces on a lever."""
    x, value = load.position.item(), load.value.item()
    low, high, arrow_length = -rise / 2, depth + rise / 2, rise if value >= 0 else -rise
    yield Line([(x, low), (x, high)], "load")
    yield Arrow((x, high), (x + arrow_length, high))
    yield Arrow((x, low), (x - arrow_length, low))
    yield Label((x + arrow_length, high), Text(""), "right" if value >= 0 else "left", abs(value), MOMENT)

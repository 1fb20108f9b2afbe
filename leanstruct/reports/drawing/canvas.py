"""The marks of a drawing at one scale. Arrowheads, supports and words keep their size whatever the scale."""

import html
import math
from dataclasses import dataclass, field
from typing import NamedTuple

from leanstruct.core.figures import Arrow, Callout, Label, Measure, Point, Support
from leanstruct.reports.drawing import svg
from leanstruct.reports.drawing.svg import LINE, Box
from leanstruct.reports.pages.formatter import Formatter

OUTWARD = {"above": (0, -1), "below": (0, 1), "left": (-1, 0), "right": (1, 0)}
TIER = 20
"""From a part to its dimension line, and from one tier to the next."""
LABEL_WIDTH = 150
MARK_RADIUS = 7

# Standing on the origin, with the ground below.
_GROUND = "M-11 {0}H11M-7 {0}l-4 4M-2 {0}l-4 4M3 {0}l-4 4M8 {0}l-4 4"
_SUPPORTS = {
    "pinned": "M0 0L-7 12H7Z" + _GROUND.format(12),
    "roller": "M0 0L-7 10H7Z" + _GROUND.format(14),
    "fixed": "M-18 0H18" + "".join(f"M{x} 0l-5 6" for x in range(-13, 19, 5)),
}
_TURNS = {"below": 0, "left": 90, "right": -90}


class Placed(NamedTuple):
    """Where the words of a note came to stand, in pixels, so that a CAD drawing can put them in the same place."""

    note: Measure | Label | Callout
    words: list[str]
    box: Box
    upright: bool = False
    line: Point = (0.0, 0.0)
    """A point of a dimension line."""


@dataclass
class Canvas:
    formatter: Formatter
    scale: float
    """Pixels to the metre."""
    boxes: list[Box]
    """All that must fit in the picture."""
    taken: list[Box] = field(default_factory=list)
    """What words must keep clear of."""
    elements: list[str] = field(default_factory=list)
    placed: list[Placed] = field(default_factory=list)

    def at(self, point: Point) -> Point:
        return point[0] * self.scale, -point[1] * self.scale

    def arrow(self, arrow: Arrow) -> None:
        (x0, y0), (x1, y1) = self.at(arrow.tail), self.at(arrow.head)
        length = math.hypot(x1 - x0, y1 - y0)
        if not length:
            return
        dx, dy = (part * min(7.0, 0.7 * length) / length for part in (x1 - x0, y1 - y0))
        head = [(x1, y1), (x1 - dx + dy / 3, y1 - dy - dx / 3), (x1 - dx - dy / 3, y1 - dy + dx / 3)]
        shaft = svg.trace([(x0, y0), (x1 - dx, y1 - dy)])
        self.elements.append(svg.path(shaft + svg.trace(head, closed=True), f"arrow {arrow.ink}"))

    def support(self, support: Support) -> None:
        x, y = self.at(support.at)
        place = f"translate({x:.1f} {y:.1f}) rotate({_TURNS[support.ground]})"
        self.elements.append(f'<path class="support" transform="{place}" d="{_SUPPORTS[support.kind]}"/>')
        half, depth = (18, 6) if support.kind == "fixed" else (11, 18)
        around = {"below": (-half, 0, half, depth), "left": (-depth, -half, 0, half), "right": (0, -half, depth, half)}
        self._take(Box(*around[support.ground]).moved(x, y))

    def measure(self, measure: Measure) -> None:
        (x0, y0), (x1, y1) = self.at(measure.start), self.at(measure.end)
        (dx, dy), upright = OUTWARD[measure.side], measure.side in ("left", "right")
        if upright:
            x = dx * (max(dx * x0, dx * x1) + TIER * measure.tier + 4 * (dx > 0))
            ends, size = [(x, y0), (x, y1)], abs(measure.end[1] - measure.start[1])
        else:
            y = dy * (max(dy * y0, dy * y1) + TIER * measure.tier + 4 * (dy > 0))
            ends, size = [(x0, y), (x1, y)], abs(measure.end[0] - measure.start[0])
        data = svg.trace(ends)
        for (from_x, from_y), (x, y) in zip(((x0, y0), (x1, y1)), ends, strict=True):
            data += svg.trace([(from_x + 3 * dx, from_y + 3 * dy), (x + 4 * dx, y + 4 * dy)])
            data += f"M{x - 3:.1f} {y + 3:.1f}l6-6"
            self.boxes.append(Box(x - 4, y - 4, x + 4, y + 4))
        self.elements.append(svg.path(data, "measure"))
        words = self.formatter.figure(size, measure.dimension) if measure.bare else self._valued(size, measure)
        if measure.repeats > 1:
            words = f"{measure.repeats}×{self.formatter.figure(size / measure.repeats, measure.dimension)}={words}"
        self._size(words, ends, measure)

    def callout(self, callout: Callout) -> None:
        (x, y), (dx, dy) = self.at(callout.at), OUTWARD[callout.side]
        away = callout.clear * self.scale + MARK_RADIUS + 5
        wanted = _centred(x + (dx * away or 6), y + (dy * away or -4), 2 * MARK_RADIUS + 1, 2 * MARK_RADIUS + 1)
        box = self._free(wanted, [(1, 0), (-1, 0), (0, dy)] if dy else [(0, 1), (0, -1)])
        centre = (box.left + box.right) / 2, (box.top + box.bottom) / 2
        self.elements += [svg.path(svg.trace([(x, y), centre]), "leader"), svg.circle(x, y, 1.2, "dot outline")]
        self.elements += [svg.circle(*centre, MARK_RADIUS, "mark"), svg.text(*centre, html.escape(callout.mark))]
        self.placed.append(Placed(callout, [html.escape(callout.mark)], box))

    def label(self, label: Label) -> None:
        value = "" if label.value is None else self._valued(label.value, label)
        words = f"{self.formatter.prose(label.text)} {value}".strip()
        (x, y), (dx, dy) = self.at(label.at), OUTWARD[label.side]
        lines = svg.wrapped(words, LABEL_WIDTH)
        if label.second_line:
            lines.append(f"{self.formatter.prose(label.second_line[0])} {self._valued(label.second_line[1], label)}")
        width, height = max(map(svg.text_width, lines)), LINE * len(lines) + 3 * ("<sub>" in lines[-1])
        wanted = _centred(x + dx * (width / 2 + 6), y + dy * (height / 2 + 3), width, height)
        # Beside a point, words may slide up or down; above or below it, only further out.
        box = self._free(wanted, [(0, dy)] if dy else [(0, -1), (0, 1)])
        self.placed.append(Placed(label, lines, box))
        anchor: svg.Anchor = "middle" if dy else "start" if dx > 0 else "end"
        start = x if dy else box.left if dx > 0 else box.right
        self.elements += [svg.text(start, box.top + LINE * (i + 0.5), line, anchor) for i, line in enumerate(lines)]
        if abs(box.top - wanted.top) > LINE / 2:
            end = (x, box.top if dy > 0 else box.bottom) if dy else (start - dx, box.top + height / 2)
            self.elements.append(svg.path(svg.trace([(x, y), end]), "measure"))

    def _valued(self, value: float, mark: Label | Measure) -> str:
        unit = html.escape(self.formatter.unit(mark.dimension))
        return f"{self.formatter.figure(value, mark.dimension)}\u00a0{unit}".strip()

    def _size(self, words: str, ends: list[Point], measure: Measure) -> None:
        """Above its line or to the left of it, as on a drawing; beyond the line if it is too short for the words."""
        (x0, y0), (x1, y1) = ends
        (dx, dy), x, y, width = OUTWARD[measure.side], (x0 + x1) / 2, (y0 + y1) / 2, svg.text_width(words)
        fits = width + 4 <= math.hypot(x1 - x0, y1 - y0)
        if dy:
            wanted = _centred(x, y - 7 if fits else y + 11 * dy, width, LINE)
        else:
            wanted = _centred(x - 7, y, LINE, width) if fits else _centred(x + dx * (width / 2 + 7), y, width, LINE)
        box = self._free(wanted, [(dx, dy)])
        middle = (box.left + box.right) / 2, (box.top + box.bottom) / 2
        self.elements.append(svg.text(*middle, words, upright=fits and not dy))
        self.placed.append(Placed(measure, [words], box, fits and not dy, ends[0]))

    def _free(self, wanted: Box, ways: list[tuple[int, int]]) -> Box:
        """Take the nearest place that no other words have."""
        places = (wanted.moved(dx * step, dy * step) for step in range(0, 200, 2) for dx, dy in ways)
        return self._take(next((box for box in places if not any(map(box.meets, self.taken))), wanted))

    def _take(self, box: Box) -> Box:
        self.boxes.append(box)
        self.taken.append(box)
        return box


def _centred(x: float, y: float, width: float, height: float) -> Box:
    return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

"""SVG elements, and the room that text takes. Lengths are in pixels, with y downwards.

Words come here as HTML, already escaped.
"""

import functools
import html
import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from markupsafe import Markup

from leanstruct.core.figures import Point

HALF, FULL = 324, 668
"""The widths of a figure beside another and of one alone, on A4."""
FONT = 11
LINE = 13
Anchor = Literal["start", "middle", "end"]

_SHIFTS = {"<sub>": 3, "</sub>": -3, "<sup>": -4, "</sup>": 4}
_TAG = re.compile("(</?su[bp]>)")
_NARROW, _WIDE = frozenset(" \u00a0\u202f.,:;·'′|!()[]/-ijlftrI²³⁴⁻"), frozenset("mwMWжмфшщыюЖМФШЩЫЮ%—")


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def moved(self, dx: float, dy: float) -> "Box":
        return Box(self.left + dx, self.top + dy, self.right + dx, self.bottom + dy)

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


def document(box: Box, elements: Iterable[str], title: str) -> Markup:
    size = f'width="{box.width:.0f}" height="{box.height:.0f}"'
    view = f'viewBox="{box.left:.0f} {box.top:.0f} {box.width:.0f} {box.height:.0f}"'
    return Markup(
        f'<svg class="figure" {size} {view} role="img" aria-label="{html.escape(title)}">{"".join(elements)}</svg>'
    )


def trace(points: Iterable[Point], closed: bool = False) -> str:
    """The data of a path through the points."""
    return "M" + " ".join([f"{x:.1f} {y:.1f}" for x, y in points]) + "Z" * closed


def path(data: str, classes: str) -> str:
    return f'<path class="{classes}" d="{data}"/>'


def circle(x: float, y: float, radius: float, classes: str) -> str:
    return f'<circle class="{classes}" cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}"/>'


def text(x: float, y: float, words: str, anchor: Anchor = "middle", upright: bool = False) -> str:
    """`y` is the middle of the line. `words` may hold <sub> and <sup>. An upright line reads from below."""
    turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
    return f'<text class="{anchor}" x="{x:.1f}" y="{y + 0.35 * FONT:.1f}"{turn}>{_spans(str(words))}</text>'


@functools.lru_cache(maxsize=256)
def text_width(words: str) -> float:
    """A slight overestimate for Arial, since the reader's font is not known here."""
    letters = html.unescape(_TAG.sub("", str(words)))
    return FONT * sum(0.32 if c in _NARROW else 0.88 if c in _WIDE else 0.73 if c.isupper() else 0.58 for c in letters)


def wrapped(words: str, width: float) -> list[str]:
    if text_width(words) <= width:
        return [words]
    lines: list[str] = []
    for word in str(words).split(" "):
        if lines and (text_width(lines[-1] + " " + word) <= width or len(_TAG.findall(lines[-1])) % 2):
            lines[-1] += " " + word
        else:
            lines.append(word)
    return lines


def _spans(words: str) -> str:
    """Scripts are moved with dy, because not every browser knows baseline-shift."""
    first, *rest = _TAG.split(words)
    spans, depth, shift = [first], 0, 0
    for tag, run in zip(rest[::2], rest[1::2], strict=True):
        depth, shift = depth + (-1 if "/" in tag else 1), shift + _SHIFTS[tag]
        if run:
            spans.append(f'<tspan dy="{shift}" class="{"script" * (depth > 0)}">{run}</tspan>')
            shift = 0
    return "".join(spans)

"""A figure as an SVG file of its own, for the PDF and for Word, whose readers of SVG know no CSS variables.

Its colours and lines still come from figures.css, which is resolved here into the attributes of each element.
"""

import functools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from leanstruct.reports.drawing import svg
from leanstruct.reports.drawing.svg import LINE

FONT = "Libertinus Serif"
_PAGE_COLOURS = {"--text": "#1b2430", "--muted": "#5d6877", "--rule": "#d9dee5"}
_PICTURE = re.compile(r'<svg class="figure"[^>]* viewBox="([^"]*)"[^>]*>(.*?)</svg>', re.S)
_KEY_ENTRY = re.compile(r"<span>(?:<svg[^>]*>(.*?)</svg>)?(.*?)</span>", re.S)
_CLASSES = re.compile(r' class="([^"]*)"')
_VARIABLE = re.compile(r"var\((--\w+)(?:, ([^()]*))?\)")
_SWATCH, _GAP = 26, 8


@dataclass(frozen=True)
class Picture:
    """A whole SVG file, and its size in pixels."""

    svg: str
    width: float
    height: float


def standalone(figure: str) -> Picture:
    """Return a drawing, or a chart with its key, from what the page shows of it."""
    found = _PICTURE.match(figure)
    assert found
    left, top, width, height = map(float, found[1].split())
    elements = [found[2]]
    for line in _key_lines(_KEY_ENTRY.findall(figure, found.end()), width):
        x, y = left + (width - sum(room for *_, room in line) + _GAP) / 2, top + height + 2
        for sample, name, room in line:
            elements.append(f'<g transform="translate({x:.1f} {y + 1.5:.1f})">{sample}</g>')
            elements.append(svg.text(x + _SWATCH * bool(sample), y + LINE / 2, name, "start"))
            x += room
        height += LINE + 2
    body = _CLASSES.sub(lambda own: _attributes(own[1]), "".join(elements))
    body = body.replace("<text ", f'<text fill="{_PAGE_COLOURS["--text"]}" ')
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height:g}" fill="none" '
        f'viewBox="{left:g} {top:g} {width:g} {height:g}" stroke-linejoin="round" '
        f'font-family="{FONT}" font-size="11.5">'
    )
    return Picture(f"{opening}{body}</svg>", width, height)


def _key_lines(entries: Sequence[tuple[str, str]], width: float) -> Iterator[list[tuple[str, str, float]]]:
    """Yield the lines of a key: for each entry its sample, its name and the room that it takes."""
    line: list[tuple[str, str, float]] = []
    for sample, name in entries:
        room = _SWATCH * bool(sample) + 0.9 * svg.text_width(name) + _GAP
        if line and sum(own for *_, own in line) + room > width:
            yield line
            line = []
        line.append((sample, name, room))
    if line:
        yield line


@functools.cache
def _rules() -> list[tuple[set[str], dict[str, str]]]:
    """Return the classes and the declarations of each rule for the elements of a figure, in order."""
    sheet = Path(__file__).with_name("figures.css").read_text(encoding="utf-8")
    rules = []
    for selectors, block in re.findall(r"^(\.figure \..*?) \{(.*?)\}", sheet, re.M):
        declarations = dict(re.findall(r"([\w-]+): ([^;]*);", block))
        rules += [(set(own.split(".")), declarations) for own in re.findall(r"\.figure \.([\w.-]+)", selectors)]
    return rules


@functools.cache
def _attributes(classes: str) -> str:
    declared = dict(_PAGE_COLOURS)
    for needed, declarations in _rules():
        declared |= declarations if needed <= set(classes.split()) else {}

    def resolved(value: str) -> str:
        while "var(" in value:
            value = _VARIABLE.sub(lambda found: declared.get(found[1]) or found[2] or "none", value)
        return value

    return "".join(f' {name}="{resolved(value)}"' for name, value in declared.items() if not name.startswith("--"))

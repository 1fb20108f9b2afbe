"""The frame and the title blocks of GOST R 21.101, as lines and words. Lengths are in mm from the top left corner.

Form 3 is for a drawing, form 5 for the first sheet of a text, and form 6 for its other sheets.
"""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Literal

from leanstruct.core import Text
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.study.reading.project import SIGNATORIES

Form = Literal[3, 5, 6]
HEIGHTS: dict[Form | None, float] = {3: 55, 5: 40, 6: 15, None: 0}
WIDTH, BINDING, EDGE, ROW = 185, 20, 5, 5
POINT = 25.4 / 72
_CHANGES = (
    (Text("Rev.", "Изм."), 10),
    (Text("Parts", "Кол.уч."), 10),
    (Text("Sheet", "Лист"), 10),
    (Text("Doc.", "№ док."), 10),
    (Text("Signed", "Подп."), 15),
    (Text("Date", "Дата"), 10),
)
_FILING = (
    (Text("Original no.", "Инв. № подл."), 25),
    (Text("Signed, date", "Подп. и дата"), 35),
    (Text("Replaces no.", "Взам. инв. №"), 25),
)
_SHEET = Text("Sheet", "Лист")


@dataclass(frozen=True)
class Box:
    """A cell of a title block, whose lines stand in its middle."""

    left: float
    top: float
    width: float
    height: float
    lines: Sequence[str]
    size: float
    """The size of its letters, in points."""
    upright: bool = False
    counter: Literal["page", "pages"] | None = None
    """Stands for a number that only the format knows."""


@dataclass
class Frame:
    formatter: Formatter
    rules: list[tuple[float, float, float, float, bool]] = field(default_factory=list)
    """The two ends of each line, and whether it is heavy."""
    boxes: list[Box] = field(default_factory=list)

    def outline(self, left: float, top: float, width: float, height: float) -> None:
        right, bottom = left + width, top + height
        corners = [(left, top), (right, top), (right, bottom), (left, bottom)]
        self.rules += [(*corners[side - 1], *corners[side], True) for side in range(4)]

    def write(self, place: tuple[float, float, float, float], words: Text | str, size: float = 8) -> None:
        """Put words into a cell, in the largest letters up to `size` in which they fit."""
        text, (*_, width, height) = " ".join(self.formatter.say(words).split()), place
        while True:
            lines = textwrap.wrap(text, max(int((width - 0.6) / (0.5 * size * POINT)), 1))
            if len(lines) * 1.15 * size * POINT <= height or size <= 4:
                break
            size -= 0.5
        if lines:
            self.boxes.append(Box(*place, lines[: max(int(height / (1.15 * size * POINT)), 1)], size))

    def cell(self, place: tuple[float, float, float, float], words: Text | str = "", size: float = 8) -> None:
        self.outline(*place)
        self.write(place, words, size)

    def count(self, place: tuple[float, float, float, float], counter: Literal["page", "pages"]) -> None:
        self.outline(*place)
        self.boxes.append(Box(*place, [], 9, counter=counter))


def frame_of(
    form: Form | None, paper: tuple[float, float], project: Mapping[str, str], title: str, formatter: Formatter
) -> Frame:
    """Return the frame of a sheet of this width and height. Without a `form` it has no title block."""
    frame, (width, height) = Frame(formatter), paper
    frame.outline(BINDING, EDGE, width - BINDING - EDGE, height - 2 * EDGE)
    bottom = height - EDGE
    for words, length in _FILING:
        bottom -= length
        frame.outline(BINDING - 12, bottom, 5, length)
        frame.outline(BINDING - 7, bottom, 7, length)
        frame.boxes.append(Box(BINDING - 12, bottom, 5, length, [formatter.say(words)], 8, upright=True))
    if form:
        left, top = width - EDGE - WIDTH, height - EDGE - HEIGHTS[form]
        _signatures(frame, left, top, form, project)
        _titles(frame, left + 65, top, form, project, title)
    return frame


def _signatures(frame: Frame, left: float, top: float, form: Form, project: Mapping[str, str]) -> None:
    """Draw the left part of a title block: the table of changes, and under it those who sign."""
    changes, height = 25 if form == 3 else 15, HEIGHTS[form]
    for x, words, width in _columns(left):
        frame.outline(x, top, width, changes)
        frame.cell((x, top + changes - ROW, width, ROW), words, 7)
    frame.rules += [(left, top + y, left + 65, top + y, False) for y in range(ROW, int(height), ROW)]
    if form == 6:
        return
    for x, width in ((0, 20), (20, 20), (40, 15), (55, 10)):
        frame.outline(left + x, top + changes, width, height - changes)
    for row, (key, role) in enumerate(SIGNATORIES.items()):
        if key != "approved_by" or key in project:
            frame.write((left, top + changes + ROW * row, 20, ROW), role)
            frame.write((left + 20, top + changes + ROW * row, 20, ROW), project.get(key, ""))


def _columns(left: float) -> Iterator[tuple[float, Text, float]]:
    edges = accumulate((width for _, width in _CHANGES), initial=0)
    return ((left + x, words, width) for x, (words, width) in zip(edges, _CHANGES, strict=False))


def _titles(frame: Frame, left: float, top: float, form: Form, project: Mapping[str, str], title: str) -> None:
    """Draw the right part of a title block."""
    number, company = project.get("number", ""), project.get("company", "")
    if form == 6:
        frame.cell((left, top, 110, 15), number, 14)
        frame.cell((left + 110, top, 10, 7), _SHEET)
        frame.count((left + 110, top + 7, 10, 8), "page")
        return
    if form == 5:
        frame.cell((left, top, 120, 15), number, 14)
        frame.cell((left, top + 15, 70, 25), title, 11)
    else:
        frame.cell((left, top, 120, 10), number, 14)
        frame.cell((left, top + 10, 120, 15), project.get("name", ""), 11)
        frame.cell((left, top + 25, 70, 15), title, 11)
        frame.cell((left, top + 40, 70, 15), Text("Working drawing", "Рабочий чертёж"), 10)
    heads, high = (top + 15, 5) if form == 5 else (top + 25, 10)
    for x, words, width in ((70, Text("Stage", "Стадия"), 15), (85, _SHEET, 15), (100, Text("Sheets", "Листов"), 20)):
        frame.cell((left + x, heads, width, ROW), words)
    frame.cell((left + 70, heads + ROW, 15, high), project.get("stage", ""), 9)
    frame.count((left + 85, heads + ROW, 15, high), "page")
    frame.count((left + 100, heads + ROW, 20, high), "pages")
    frame.cell((left + 70, top + HEIGHTS[form] - 15, 50, 15), company, 10)

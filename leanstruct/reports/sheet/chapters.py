"""A problem's chapters, laid out in blocks that the template can print."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup

from leanstruct.core import Text
from leanstruct.core.calculation import Chapter, Condition, Grid, Item, Step
from leanstruct.core.figures import Chart, Drawing
from leanstruct.reports.drawing.chart import plot
from leanstruct.reports.drawing.drawing import HEIGHT, DrawingRenderer, is_wide
from leanstruct.reports.drawing.svg import FULL, HALF
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.formulas import typeset_condition, typeset_step
from leanstruct.reports.sheet.tables import TypesetGrid, typeset_grid

Block = tuple[str, list[Any]]
"""A run of items of one kind: "steps", "conditions", "figures", "grids" or "words"."""

_KINDS = {Step: "steps", Condition: "conditions", Drawing: "figures", Chart: "figures", Grid: "grids", Text: "words"}
LARGE_HEIGHT = 290


@dataclass(frozen=True)
class Figure:
    number: int
    title: Text
    picture: Markup
    wide: bool


@dataclass
class Layout:
    """Numbers the figures and the tables of one sheet."""

    formatter: Formatter
    passed: Mapping[str, bool]
    """The verdict of each check, which settles a condition whose sides differ by rounding only."""
    _figures: Iterator[int] = field(default_factory=lambda: itertools.count(1))
    _tables: dict[TypesetGrid, int] = field(default_factory=dict)

    def chapters(self, chapters: Sequence[Chapter]) -> list[tuple[Text, list[Block]]]:
        return [(chapter.title, list(self._blocks(chapter))) for chapter in chapters]

    def _blocks(self, chapter: Chapter) -> Iterator[Block]:
        for kind, items in itertools.groupby(chapter.items, lambda item: _KINDS[type(item)]):
            yield kind, [self._prepared(item) for item in items]

    def _prepared(self, item: Item) -> object:
        formatter = self.formatter
        if isinstance(item, Step):
            return item, typeset_step(item, formatter)
        if isinstance(item, Condition):
            return item, typeset_condition(item, formatter, self.passed.get(item.check))
        if isinstance(item, Grid):
            table = typeset_grid(item, formatter)
            repeated = table in self._tables
            return item.title, self._tables.setdefault(table, len(self._tables) + 1), None if repeated else table
        if isinstance(item, Drawing):
            wide = is_wide(item)
            renderer = DrawingRenderer(formatter, FULL if wide else HALF, LARGE_HEIGHT if item.large else HEIGHT)
            return Figure(next(self._figures), item.title, renderer.draw(item), wide)
        if isinstance(item, Chart):
            picture = plot(item, formatter, FULL if item.wide else HALF)
            return Figure(next(self._figures), item.title, picture, item.wide)
        return item

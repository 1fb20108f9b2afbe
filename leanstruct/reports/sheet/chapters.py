"""A problem's chapters, laid out in blocks that the template can print."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from leanstruct.core import Text
from leanstruct.core.calculation import Chapter, Condition, Grid, Item, Step, Term
from leanstruct.core.figures import Chart, Drawing
from leanstruct.reports.drawing.chart import plot
from leanstruct.reports.drawing.drawing import DrawingRenderer, is_wide
from leanstruct.reports.drawing.svg import FULL, HALF
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.formulas import typeset_condition, typeset_step, value_of

Block = tuple[str, list[Any]]
"""A run of items of one kind: "steps", "conditions", "figures", "grids" or "words"."""

_KINDS = {Step: "steps", Condition: "conditions", Drawing: "figures", Chart: "figures", Grid: "grids", Text: "words"}


@dataclass(frozen=True)
class Figure:
    number: int
    title: Text
    picture: Markup
    wide: bool


def lay_out(chapters: Sequence[Chapter], formatter: Formatter) -> list[tuple[Text, list[Block]]]:
    numbers = itertools.count(1)
    return [(chapter.title, list(_blocks(chapter, formatter, numbers))) for chapter in chapters if chapter.items]


def _blocks(chapter: Chapter, formatter: Formatter, numbers: Iterator[int]) -> Iterator[Block]:
    for kind, items in itertools.groupby(chapter.items, lambda item: _KINDS[type(item)]):
        yield kind, [_prepared(item, formatter, numbers) for item in items]


def _prepared(item: Item, formatter: Formatter, numbers: Iterator[int]) -> object:
    if isinstance(item, Step):
        return item, typeset_step(item, formatter)
    if isinstance(item, Condition):
        return item, typeset_condition(item, formatter)
    if isinstance(item, Grid):
        numeric = [
            any(isinstance(cell, Term) for cell in cells) for cells in itertools.zip_longest(item.header, *item.rows)
        ]
        return item, numeric, [[_cell(cell, formatter) for cell in row] for row in item.rows]
    if isinstance(item, Drawing):
        wide = is_wide(item)
        return Figure(next(numbers), item.title, DrawingRenderer(formatter, FULL if wide else HALF).draw(item), wide)
    if isinstance(item, Chart):
        return Figure(next(numbers), item.title, plot(item, formatter, FULL if item.wide else HALF), item.wide)
    return item


def _cell(cell: Text | Term, formatter: Formatter) -> Markup:
    return formatter.prose(cell) if isinstance(cell, Text) else formatter.quantity(value_of(cell), cell.dimension)

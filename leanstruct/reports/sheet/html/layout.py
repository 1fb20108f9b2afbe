"""The sections of a sheet, laid out in blocks that the template can print."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup

from leanstruct.core import Text
from leanstruct.core.calculation import Condition, Grid, Step
from leanstruct.core.figures import Chart, Drawing
from leanstruct.reports.drawing.chart import plot
from leanstruct.reports.drawing.drawing import HEIGHT, DrawingRenderer, is_wide
from leanstruct.reports.drawing.svg import FULL, HALF
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.document import Bullets, CheckTable, Inputs, Listing, Paragraph, Part, ResultList, Section
from leanstruct.reports.sheet.html.formulas import TypesetCondition, typeset_condition, typeset_step
from leanstruct.reports.sheet.html.tables import TypesetGrid, typeset_grid

Block = tuple[str, list[Any]]
"""A run of parts of one kind, by the name under which `parts.html` prints that kind."""

_KINDS = {
    Step: "steps",
    Condition: "conditions",
    Drawing: "figures",
    Chart: "figures",
    Grid: "grids",
    Text: "paragraphs",
    Paragraph: "paragraphs",
    Bullets: "bullets",
    Listing: "listings",
    CheckTable: "checks",
    ResultList: "results",
    Inputs: "inputs",
}
LARGE_HEIGHT, SMALL_HEIGHT = 290, 175


@dataclass(frozen=True)
class Figure:
    number: str
    title: Text
    picture: Markup
    wide: bool


@dataclass
class Layout:
    """Numbers the figures and the tables of one sheet."""

    formatter: Formatter
    passed: Mapping[str, bool]
    """The verdict of each check, which settles a condition whose sides differ by rounding only."""
    prefix: str = ""
    """Stands before the number of each figure and table, such as "4." in the fourth chapter of a report."""
    _figures: Iterator[int] = field(default_factory=lambda: itertools.count(1))
    _tables: dict[TypesetGrid, str] = field(default_factory=dict)

    def sections(self, sections: Sequence[Section]) -> list[tuple[Section, list[Block]]]:
        return [(section, list(self._blocks(section))) for section in sections]

    def _blocks(self, section: Section) -> Iterator[Block]:
        for kind, parts in itertools.groupby(section.parts, lambda part: _KINDS[type(part)]):
            yield kind, [self._prepared(part) for part in parts]

    def _condition(self, condition: Condition) -> TypesetCondition:
        return typeset_condition(condition, self.formatter, self.passed.get(condition.check))

    def _prepared(self, item: Part) -> object:
        formatter = self.formatter
        if isinstance(item, Step):
            return item, typeset_step(item, formatter)
        if isinstance(item, Condition):
            return item, self._condition(item)
        if isinstance(item, CheckTable):
            return [(row, row.condition and self._condition(row.condition).inequality) for row in item.rows]
        if isinstance(item, Grid):
            table = typeset_grid(item, formatter)
            repeated = table in self._tables
            number = self._tables.setdefault(table, f"{self.prefix}{len(self._tables) + 1}")
            return item.title, number, None if repeated else table
        if isinstance(item, Drawing):
            wide = is_wide(item)
            height = LARGE_HEIGHT if item.large else SMALL_HEIGHT if item.small else HEIGHT
            picture = DrawingRenderer(formatter, FULL if wide else HALF, height).draw(item)
            return Figure(f"{self.prefix}{next(self._figures)}", item.title, picture, wide)
        if isinstance(item, Chart):
            picture = plot(item, formatter, FULL if item.wide else HALF)
            return Figure(f"{self.prefix}{next(self._figures)}", item.title, picture, item.wide)
        return Paragraph([item]) if isinstance(item, Text) else item

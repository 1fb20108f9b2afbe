"""A worksheet that is written line by line, with formulas whose results are stored beside them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from leanstruct.core import Text
from leanstruct.core.dimensions import NUMBER, Dimension
from leanstruct.reports.package.paged.blocks import printable
from leanstruct.reports.pages.formatter import Formatter

_LOOKS: dict[str, dict[str, Any]] = {
    "cell": {"border": 1, "border_color": "#c3c9d1", "text_wrap": True, "valign": "top"},
    "head": {"border": 1, "bold": True, "text_wrap": True, "valign": "vcenter", "bg_color": "#edf0f4"},
    "title": {"bold": True, "font_size": 14},
    "note": {"text_wrap": True, "valign": "top"},
    "warning": {"text_wrap": True, "valign": "top", "bold": True, "font_color": "#bf2f26"},
}


@dataclass(frozen=True)
class Column:
    key: str
    label: Text
    dimension: Dimension = NUMBER
    """That of its heading. Its cells are given in that unit."""
    figures: str = "General"
    width: int = 11
    bold: bool = False


@dataclass(frozen=True)
class Formula:
    """In its text, the key of a column in braces stands for that column's cell in the same line."""

    text: str
    result: float | str


Value = Formula | Text | str | float | None


class Worksheet:
    def __init__(self, book: Any, name: Text, formatter: Formatter, paper: int) -> None:
        self.name, self.formatter = formatter.say(name), formatter
        self.sheet = book.add_worksheet(self.name)
        self.sheet.set_landscape()
        self.sheet.set_paper(paper)
        self.sheet.fit_to_pages(1, 0)
        self.sheet.set_footer("&L&A&R&P / &N")
        self.row = 0
        self.columns: Sequence[Column] = ()
        self._look = cache(
            lambda kind, figures="General", bold=False: book.add_format(
                {"num_format": figures, "bold": bold} | _LOOKS[kind]
            )
        )

    def set_widths(self, columns: Sequence[Column]) -> None:
        for place, column in enumerate(columns):
            self.sheet.set_column(place, place, column.width)

    def say(self, words: Text | str, look: str = "note", across: int = 11) -> None:
        """Write a sentence across the page."""
        text = printable(self.formatter.say(words))[:2000]
        self.sheet.set_row(self.row, 22 if look == "title" else 15 * (1 + len(text) // 125))
        self.sheet.merge_range(self.row, 0, self.row, across, "", self._look(look))
        self.sheet.write_string(self.row, 0, text, self._look(look))
        self.row += 1

    def head(self, columns: Sequence[Column], frozen: bool = False) -> None:
        """Begin a table. A `frozen` head stays in view, and is printed on every page."""
        self.columns = columns
        self.sheet.set_row(self.row, 62)
        for place, column in enumerate(columns):
            self.sheet.write_string(
                self.row, place, self.formatter.titled(column.label, column.dimension), self._look("head")
            )
        if frozen:
            self.set_widths(columns)
            self.sheet.freeze_panes(self.row + 1, 1)
            self.sheet.repeat_rows(self.row)
        self.row += 1

    def line(self, values: Mapping[str, Value]) -> None:
        """Text is always written as a string, so that none is taken for a formula, a number or a link."""
        cells = {column.key: f"{xl_col_to_name(place)}{self.row + 1}" for place, column in enumerate(self.columns)}
        for place, column in enumerate(self.columns):
            value, look = values.get(column.key), self._look("cell", column.figures, column.bold)
            if isinstance(value, Formula):
                self.sheet.write_formula(self.row, place, "=" + value.text.format(**cells), look, value.result)
            elif isinstance(value, Text | str):
                self.sheet.write_string(self.row, place, printable(self.formatter.say(value))[:2000], look)
            elif value is None:
                self.sheet.write_blank(self.row, place, None, look)
            else:
                self.sheet.write_number(self.row, place, value, look)
        self.row += 1

    def span(self, key: str, first: int) -> str:
        """Return the address of a column's cells from the line `first`, counted from 0, to the last one written."""
        letter = xl_col_to_name([column.key for column in self.columns].index(key))
        return f"'{self.name}'!${letter}${first + 1}:${letter}${max(self.row, first + 1)}"

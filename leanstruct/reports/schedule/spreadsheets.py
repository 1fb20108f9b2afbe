"""A schedule as CSV and as a workbook. Users' text never becomes a formula."""

import csv
import io
from collections.abc import Callable, Sequence
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name

from leanstruct.core import Language
from leanstruct.core.dimensions import System
from leanstruct.reports.schedule.grid import Field, Grid
from leanstruct.reports.schedule.labels import STATUS, WORDS
from leanstruct.reports.schedule.print_layout import column_widths, heading_height, pages_across
from leanstruct.reports.schedule.worksheet_rows import LONGEST_TEXT, with_rows
from leanstruct.results.design import rounded_utilization
from leanstruct.results.history_file import DELIMITERS, MARK, as_cell, russian_header

_HEADING = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3A5F", "text_wrap": True}
_CELL = {"valign": "top", "font_name": "Calibri", "font_size": 11}
_FAIL_FILL, _ERROR_FILL = "#FADBD8", "#FDEBD0"
_FORMULA_STARTS = ("=", "+", "-", "@", "#")
_PAPERS = {"si": 9, "us": 1}
"""A4 and Letter, as Excel numbers them."""
_figure: Callable[[float], str] = "{:.12g}".format
"""A number in a CSV file. Its further digits are rounding noise, as in 7.739999999999999."""


def csv_text(grid: Grid, language: Language, note: str = "") -> str:
    """In Russian with semicolons and decimal commas, which is what Russian Excel opens."""
    russian = language == "ru"

    def header(field: Field) -> str:
        if russian:
            return russian_header(field.label, field.unit, field.key)
        return f"{field.key} [{field.unit}]" if field.unit else field.key

    def number(field: Field) -> Callable[[float], str]:
        figure = _utilization_figure if field.key == "utilization" else _figure
        return (lambda value: figure(value).replace(".", ",")) if russian else figure

    text = io.StringIO()
    writer = csv.writer(text, delimiter=DELIMITERS[language], lineterminator="\n")
    writer.writerow(as_cell(header(field)) for field in grid.fields)
    writer.writerows(zip(*grid.columns(number, lambda _, words: words and as_cell(words)), strict=True))
    if note:
        writer.writerow([note])
    return MARK + text.getvalue()


def _utilization_figure(value: float) -> str:
    """A check that fails must not read as 1."""
    figure = _figure(value)
    return repr(value) if figure == "1" and value > 1 else figure


def workbook_bytes(
    schedule: Grid, bill: Grid, left_out: str, warnings: Sequence[str], language: Language, system: System = "si"
) -> bytes:
    book = _Workbook(system)
    first = book.add_sheet(WORDS["schedule"].say(language), schedule, rows=False)
    book.mark_failures(first, schedule, language)
    if bill.lines:
        sheet = book.add_sheet(WORDS["materials"].say(language), bill)
        if left_out:
            book.write_text(sheet, len(bill.lines) + 2, 0, left_out)
    if warnings:
        title = WORDS["warnings"].say(language)
        book.add_sheet(title, Grid([Field("warnings", title)], [[warning] for warning in warnings]))
    return with_rows(book.close(), schedule, _rounding, book.style_number)


class _Workbook:
    def __init__(self, system: System) -> None:
        self._paper = _PAPERS[system]
        self._stream = io.BytesIO()
        self._book = Workbook(self._stream, {"in_memory": True, "default_format_properties": _CELL})
        self._heading = self._book.add_format(_HEADING)
        self._text = self._book.add_format({"text_wrap": True, "align": "left", "indent": 1})
        # The prefix keeps it text when the user edits it.
        self._quoted = self._book.add_format({"text_wrap": True, "align": "left", "indent": 1, "quote_prefix": True})

    def close(self) -> bytes:
        self._book.close()
        return self._stream.getvalue()

    def style_number(self, text: str) -> int:
        """Known once the workbook is closed."""
        return int(self._style(text).xf_index)

    def add_sheet(self, title: str, grid: Grid, rows: bool = True) -> Any:
        """Without `rows`, two blank cells give the sheet its extent and keep the styles of text in the workbook."""
        sheet, widths = self._book.add_worksheet(title), column_widths(grid)
        for column, (field, width) in enumerate(zip(grid.fields, widths, strict=True)):
            sheet.set_column(column, column, width)
            self.write_text(sheet, 0, column, field.title, self._heading)
        if not rows:
            sheet.write_blank(max(len(grid.lines), 1), 0, None, self._text)
            sheet.write_blank(max(len(grid.lines), 1), 1, None, self._quoted)
        for row, line in enumerate(grid.lines if rows else (), 1):
            for column, value in enumerate(line):
                if isinstance(value, str):
                    self.write_text(sheet, row, column, value)
                elif value is not None:
                    sheet.write_number(row, column, float(_rounding(grid.fields[column])(value)))
        sheet.set_row(0, heading_height(grid, widths))
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(grid.lines), len(grid.fields) - 1)
        _set_up_printing(sheet, widths, self._paper)
        return sheet

    def write_text(self, sheet: Any, row: int, column: int, text: str, style: Any = None) -> None:
        style, text = style or self._style(text), text[:LONGEST_TEXT]
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would copy it into the file as markup
            sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
        else:
            sheet.write_string(row, column, text, style)

    def _style(self, text: str) -> Any:
        return self._quoted if text.startswith(_FORMULA_STARTS) else self._text

    def mark_failures(self, sheet: Any, grid: Grid, language: Language) -> None:
        status = xl_col_to_name(grid.place("status"))
        for key, colour in (("fails", _FAIL_FILL), ("error", _ERROR_FILL)):
            rule = {"type": "formula", "criteria": f'=${status}2="{STATUS[key].say(language)}"'}
            fill = self._book.add_format({"bg_color": colour})
            sheet.conditional_format(1, 0, len(grid.lines), len(grid.fields) - 1, rule | {"format": fill})


def _rounding(field: Field) -> Callable[[float], str]:
    if field.key == "utilization":
        return lambda value: rounded_utilization(value, value <= 1) if abs(value) < 1000 else f"{value:.6g}"
    return "{}".format if field.variable else "{:.6g}".format


def _set_up_printing(sheet: Any, widths: Sequence[int], paper: int) -> None:
    sheet.set_landscape()
    sheet.set_paper(paper)
    sheet.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.6)
    sheet.set_footer("&L&A&R&P / &N")
    sheet.hide_gridlines(0)
    sheet.repeat_rows(0)
    sheet.repeat_columns(0)
    sheet.print_across()
    sheet.fit_to_pages(pages_across(widths), 0)

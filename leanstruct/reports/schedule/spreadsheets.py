"""A schedule as CSV and as a workbook. Users' text never becomes a formula."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from leanstruct.core import Language
from leanstruct.reports.schedule.grid import Field, Grid, Value, rounded_utilization
from leanstruct.reports.schedule.labels import STATUS, WORDS
from leanstruct.results.history_file import MARK, as_cell

_HEADER_FILL, _FAIL_FILL, _ERROR_FILL = "1F3A5F", "FADBD8", "FDEBD0"
_WIDEST = 70
_LONGEST_TEXT = 32_767
"""What a cell of Excel can hold."""
_A4 = 9


def csv_text(grid: Grid, language: Language, note: str = "") -> str:
    """In Russian with semicolons and decimal commas, which is what Russian Excel opens."""
    russian = language == "ru"

    def cell(value: Value) -> str | None:
        if value is None or isinstance(value, str):
            return value and as_cell(value)
        return repr(value).removesuffix(".0").replace(".", "," if russian else ".")

    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if russian else ",", lineterminator="\n")
    writer.writerow(as_cell(f"{field.key} [{field.unit}]" if field.unit else field.key) for field in grid.fields)
    writer.writerows(map(cell, line) for line in grid.lines)
    if note:
        writer.writerow([note])
    return MARK + text.getvalue()


def workbook_bytes(schedule: Grid, bill: Grid, left_out: str, warnings: Sequence[str], language: Language) -> bytes:
    from openpyxl import Workbook

    book, stream = Workbook(write_only=True), io.BytesIO()
    _mark_failures(_add_sheet(book, WORDS["schedule"].say(language), schedule), schedule, language)
    if bill.lines:
        sheet = _add_sheet(book, WORDS["materials"].say(language), bill)
        if left_out:
            sheet.append([])
            sheet.append([_text(sheet, left_out)])
    if warnings:
        title = WORDS["warnings"].say(language)
        _add_sheet(book, title, Grid([Field("warnings", title)], [[warning] for warning in warnings]))
    book.save(stream)
    return stream.getvalue()


def _add_sheet(book: Any, title: str, grid: Grid) -> Any:
    from openpyxl.utils import get_column_letter

    sheet = book.create_sheet(title)
    for place, field in enumerate(grid.fields):
        longest = max((len(text) for line in grid.lines if isinstance(text := line[place], str)), default=0)
        width = max(longest, *map(len, field.label.split()), len(field.label) // 2, 9) + 4
        sheet.column_dimensions[get_column_letter(place + 1)].width = min(width, _WIDEST)
    sheet.row_dimensions[1].height = 48
    sheet.freeze_panes, sheet.print_title_rows = "B2", "1:1"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(grid.fields))}{len(grid.lines) + 1}"
    sheet.page_setup.orientation, sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = "landscape", _A4, 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.append([_heading(sheet, field) for field in grid.fields])
    for line in grid.lines:
        sheet.append([_cell(sheet, field, value) for field, value in zip(grid.fields, line, strict=True)])
    return sheet


def _heading(sheet: Any, field: Field) -> Any:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font, PatternFill

    cell = WriteOnlyCell(sheet, field.title)
    cell.data_type, cell.font, cell.fill = "s", Font(bold=True, color="FFFFFF"), PatternFill("solid", _HEADER_FILL)
    cell.alignment = Alignment(wrap_text=True, vertical="top")
    return cell


def _cell(sheet: Any, field: Field, value: Value) -> Any:
    """Numbers are rounded and not styled, because a styled cell takes twice as long to write."""
    if isinstance(value, str):
        return _text(sheet, value)
    if value is None or field.variable:
        return value
    if field.key == "utilization" and abs(value) < 1000:
        return float(rounded_utilization(value))
    return float(f"{value:.6g}")


def _text(sheet: Any, text: str) -> Any:
    if not text.startswith(("=", "+", "-", "@", "#")):
        return text[:_LONGEST_TEXT]
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, text[:_LONGEST_TEXT])
    cell.data_type, cell.quotePrefix = "s", True  # the prefix keeps it text when the user edits it
    return cell


def _mark_failures(sheet: Any, grid: Grid, language: Language) -> None:
    from openpyxl.formatting.formatting import ConditionalFormattingList
    from openpyxl.formatting.rule import Rule
    from openpyxl.styles import PatternFill
    from openpyxl.styles.differential import DifferentialStyle
    from openpyxl.utils import get_column_letter

    rules: ConditionalFormattingList = sheet.conditional_formatting
    cells, status = f"A2:{sheet.auto_filter.ref.partition(':')[2]}", get_column_letter(grid.place("status") + 1)
    for key, colour in (("fails", _FAIL_FILL), ("error", _ERROR_FILL)):
        style = DifferentialStyle(fill=PatternFill(bgColor=colour))
        rules.add(cells, Rule("expression", formula=[f'${status}2="{STATUS[key].say(language)}"'], dxf=style))

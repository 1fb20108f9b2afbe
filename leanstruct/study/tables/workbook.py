"""Excel workbooks, read by openpyxl as they stream."""

import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import Any
from xml.etree.ElementTree import iterparse

from leanstruct.core import Fault, StudyError, suggest
from leanstruct.study.names import match
from leanstruct.study.tables.cells import (
    MAX_CELLS,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    Cell,
    Grid,
    Row,
    Unreadable,
    too_large,
)
from leanstruct.study.tables.delimited import visible

MAX_PACKING = 100
"""Real sheets shrink 5 to 30 times in the archive."""
SMALL_BYTES = 8 * 2**20
_NO_VALUE = Unreadable("the formula has no saved value", "Open the workbook in Excel or LibreOffice and save it")
_MERGED = Unreadable("the cell is merged with the one to its left", "Unmerge them")
_LITERALS = re.compile(r'"[^"]*"|\\.')
_EXCEL_DAY_ZERO = datetime(1899, 12, 30)


def sheet_grids(data: bytes, wanted: str | None) -> list[Grid]:
    """The sheet of that name, or else all that are not hidden."""
    import openpyxl

    with _refusing_damage():
        _check_size(data)
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        sheets = {sheet.title: sheet for sheet in book.worksheets}
    if wanted is None:
        names = [name for name, sheet in sheets.items() if sheet.sheet_state == "visible"]
    elif name := match(wanted, sheets):
        names = [name]
    else:
        raise StudyError(Fault("sheet", f'the workbook has no sheet "{wanted[:60]}"', suggest(wanted, sheets)))
    return [Grid(_Sheet(sheets[name]).rows, sheet=name) for name in names]


@contextmanager
def _refusing_damage() -> Iterator[None]:
    """On a damaged archive openpyxl and the libraries under it raise errors of any kind."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (StudyError, MemoryError):
        raise
    except Exception:
        raise StudyError(Fault("", "this is not a sound xlsx workbook", "Save it again as .xlsx or CSV")) from None


def _check_size(data: bytes) -> None:
    # zipfile never unpacks more than an entry declares, so the declared sizes can be trusted.
    unpacked = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
    limit = min(MAX_UNPACKED_BYTES, max(SMALL_BYTES, MAX_PACKING * len(data)))
    if unpacked > limit:
        cause = f"the workbook unpacks to {unpacked / 2**20:.0f} MB, past the limit of {limit / 2**20:.0f} MB"
        raise StudyError(Fault("", f"{cause} for a file of its size", "Save the table alone, as CSV"))


@dataclass
class _Marks:
    """What openpyxl does not tell while it streams, by row. Columns count from 0."""

    unsaved: dict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    merges: dict[int, list[tuple[int, int, int]]] = field(default_factory=lambda: defaultdict(list))
    """The first and last column, and the last row."""


@dataclass
class _Sheet:
    sheet: Any

    @cached_property
    def marks(self) -> _Marks:
        with self.sheet._get_source() as source:
            xml = source.read()
        if xml.count(b"row>") > MAX_ROWS:
            raise too_large(MAX_ROWS, "rows")
        if xml.count(b"c>") > MAX_CELLS:
            raise too_large(MAX_CELLS, "cells")
        return _find_marks(xml) if re.search(rb"[<:](?:f[\s>/]|mergeCell)", xml) else _Marks()

    def rows(self) -> Iterator[Row]:
        self.sheet.reset_dimensions()  # other programs often state them wrongly
        carried: dict[int, tuple[Cell, int]] = {}
        with _refusing_damage():
            marks, seen = self.marks, 0
            for number, cells in enumerate(self.sheet.iter_rows(), 1):
                row = [_cell(cell) for cell in cells]
                for column in marks.unsaved.get(number, ()):
                    row[column] = _NO_VALUE
                carried = _fill_merged(row, number, marks.merges.get(number, []), carried)
                if (seen := seen + len(row)) > MAX_CELLS:
                    raise too_large(MAX_CELLS, "cells")
                yield row


def _find_marks(xml: bytes) -> _Marks:
    from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

    marks, row = _Marks(), 0
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}mergeCell"):
            left, top, right, bottom = (bound or 1 for bound in range_boundaries(element.attrib["ref"]))
            marks.merges[top].append((left - 1, right - 1, bottom))
        elif element.tag.endswith("}row"):
            row, column = int(element.get("r", row + 1)), 0
            for cell in element:
                column = coordinate_to_tuple(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
                parts = {part.tag.rpartition("}")[2]: part.text for part in cell}
                # A formula whose result is empty text is saved with the type "str".
                if "f" in parts and not parts.get("v") and not ("v" in parts and cell.get("t") == "str"):
                    marks.unsaved[row].append(column - 1)
            element.clear()
    return marks


def _fill_merged(
    row: Row, number: int, merges: list[tuple[int, int, int]], carried: dict[int, tuple[Cell, int]]
) -> dict[int, tuple[Cell, int]]:
    """A merged value holds for every row it spans, but for one column only. Returns what goes on to the next row."""
    for left, right, bottom in merges:
        if left < len(row) and row[left] != "":
            carried |= dict.fromkeys(range(left + 1, right + 1), (_MERGED, bottom)) | {left: (row[left], bottom)}
    for column, (cell, _) in carried.items():
        row += [""] * (column + 1 - len(row))
        row[column] = cell
    return {column: held for column, held in carried.items() if held[1] > number}


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return Unreadable(f"the cell holds the error {value}", "Mend its formula")
    if isinstance(value, str | bool):
        return visible(str(value)).strip()
    if isinstance(value, int | float):
        return _as_shown(float(value), cell.number_format)
    return _moment(value)


def _as_shown(value: float, style: str) -> Cell:
    """A format that changes what the user reads: 0.12 shown as 12 %, or 7 as 007."""
    if "%" in style and "%" in _LITERALS.sub("", style):
        return f"{value * 100:.15g} %"
    if len(style) > 1 and not style.strip("0") and value.is_integer() and value >= 0:
        return f"{value:0{len(style)}.0f}"
    return value


def _moment(value: date | time | timedelta) -> datetime:
    if isinstance(value, timedelta):
        return _EXCEL_DAY_ZERO + value
    if isinstance(value, time):
        return datetime.combine(_EXCEL_DAY_ZERO, value)
    return value if isinstance(value, datetime) else datetime.combine(value, time())

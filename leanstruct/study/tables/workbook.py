"""Excel workbooks, read by openpyxl as they stream."""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, iterparse

from leanstruct.core import Text
from leanstruct.study.tables.cells import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    Cell,
    Grid,
    Row,
    Unreadable,
    cell_text,
    too_large,
)
from leanstruct.study.tables.delimited import visible
from leanstruct.study.tables.spreadsheets import (
    NO_VALUE,
    ONLY_ZEROS,
    RECALCULATE,
    Merges,
    as_shown,
    chosen_sheets,
    error_cell,
    fill_merged,
    refusing_damage,
)

_NOT_CALCULATED = Unreadable(Text("the formula was never calculated", "формула ни разу не вычислялась"), RECALCULATE)
LARGE_SHEET_BYTES = 2**20
_EMPTY_CELL = re.compile(rb"<c r=[^<>]*+(?:(?<=/)>|></c>)")
_EMPTY_ROW = re.compile(rb"<row r=[^<>]*+(?:(?<=/)>|></row>)")
_UNPLACED = re.compile(rb"<(?:c|row)(?:>|/| (?!r=))")
_HIDDEN_ROW = re.compile(rb"""[<:]row\s[^<>]*?\bhidden\s*=\s*["'](?:1|true)""")
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
"""Strict Open XML differs from the usual kind in its namespaces alone, as far as a table goes."""
_TRANSITIONAL = rb"http://schemas.openxmlformats.org/\1/2006/"


def sheet_grids(data: bytes, wanted: str | None) -> list[Grid]:
    import openpyxl

    with refusing_damage("xlsx"):
        book = openpyxl.load_workbook(_prepared(data), read_only=True, data_only=True, keep_links=False)
        # openpyxl reports this flag as set where the file leaves it out.
        stale = bool(re.search(rb"""fullCalcOnLoad=["'](?:1|true)""", _workbook_xml(data)))
        sheets = {sheet.title: _Sheet(sheet, stale) for sheet in book.worksheets}
    names = chosen_sheets({name: own.sheet.sheet_state == "visible" for name, own in sheets.items()}, wanted)
    return [Grid(sheets[name].rows, sheet=name, hidden=sheets[name].hidden, notes=sheets[name].notes) for name in names]


def _workbook_xml(data: bytes) -> bytes:
    archive = zipfile.ZipFile(io.BytesIO(data))
    return b"".join(archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))


def _prepared(data: bytes) -> io.BytesIO:
    """In the namespaces that openpyxl knows, and without the empty cells of a large sheet.

    Styling a whole column can leave a million empty rows, which openpyxl would parse one by one.
    """
    source, lean = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    strict = _STRICT.search(_workbook_xml(data))
    if not strict and all(entry.file_size < LARGE_SHEET_BYTES for entry in source.infolist()):
        return io.BytesIO(data)
    with zipfile.ZipFile(lean, "w") as target:
        for name in dict.fromkeys(source.namelist()):
            xml = _STRICT.sub(_TRANSITIONAL, source.read(name)) if strict else source.read(name)
            # Cells and rows that do not give their own place are counted, so none before them may go.
            if "worksheets/" in name and not _UNPLACED.search(xml):
                xml = _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", xml))
            target.writestr(name, xml)
    return lean


@dataclass
class _Marks:
    """What openpyxl does not tell while it streams, by row. Columns count from 0."""

    unsaved: dict[int, list[tuple[int, Unreadable]]] = field(default_factory=lambda: defaultdict(list))
    merges: dict[int, Merges] = field(default_factory=lambda: defaultdict(list))
    hidden: list[int] = field(default_factory=list)
    arrays: dict[int, list["_Array"]] = field(default_factory=lambda: defaultdict(list))
    """The array formulas that may not have been calculated, by their first row."""
    results: set[str | None] = field(default_factory=set)
    """Up to two of the distinct values that formulas were saved with."""


class _Array(NamedTuple):
    """Only the first cell of an array formula holds it. The others look like typed numbers, or are missing."""

    columns: range
    last_row: int
    unsaved: bool
    """Whether its first cell has no value. Otherwise only its zeros are in doubt."""

    def mark(self, row: Row) -> None:
        row += [""] * (self.columns.stop - len(row))
        for column in self.columns:
            if self.unsaved:
                row[column] = NO_VALUE
            elif row[column] in ("", 0) or cell_text(row[column]).startswith("0 "):
                row[column] = _NOT_CALCULATED


@dataclass
class _Sheet:
    sheet: Any
    stale: bool
    """The workbook asks to be calculated on opening, so a formula's zero is only a placeholder."""

    @cached_property
    def marks(self) -> _Marks:
        with self.sheet._get_source() as source:
            xml = source.read()
        if xml.count(b"row>") > MAX_ROWS:
            raise too_large(MAX_ROWS, "rows")
        if xml.count(b"c>") > MAX_CELLS:
            raise too_large(MAX_CELLS, "cells")
        marked = re.search(rb"[<:](?:f[\s>/]|mergeCell)", xml) or (b"hidden" in xml and _HIDDEN_ROW.search(xml))
        return _find_marks(xml, self.stale) if marked else _Marks()

    def notes(self) -> list[Text]:
        return [ONLY_ZEROS] if self.marks.results == {"0"} and not self.stale else []

    def hidden(self) -> list[int]:
        return self.marks.hidden

    def rows(self) -> Iterator[Row]:
        self.sheet.reset_dimensions()  # other programs often state them wrongly
        carried: dict[int, tuple[Cell, int]] = {}
        arrays: list[_Array] = []
        with refusing_damage("xlsx"):
            marks, seen = self.marks, 0
            for number, cells in enumerate(self.sheet.iter_rows(), 1):
                row = [_cell(cell) for cell in cells]
                arrays = [array for array in (*arrays, *marks.arrays.get(number, ())) if array.last_row >= number]
                for array in arrays:
                    array.mark(row)
                for column, unreadable in marks.unsaved.get(number, ()):
                    row[column] = unreadable
                carried = fill_merged(row, number, marks.merges.get(number, []), carried)
                seen = seen + len(row)
                if seen > MAX_CELLS:
                    raise too_large(MAX_CELLS, "cells")
                yield row


def _find_marks(xml: bytes, stale: bool) -> _Marks:
    from openpyxl.utils.cell import coordinate_to_tuple

    marks, row = _Marks(), 0
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}mergeCell"):
            left, top, right, bottom = _bounds(element)
            marks.merges[top].append((left - 1, right - 1, bottom))
        elif element.tag.endswith("}row"):
            row, column = int(element.get("r", row + 1)), 0
            marks.hidden += [row] if element.get("hidden") in ("1", "true") else []
            for cell in element:
                column = coordinate_to_tuple(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
                _mark_formula(marks, cell, row, column - 1, stale)
            element.clear()
    return marks


def _mark_formula(marks: _Marks, cell: Element, row: int, column: int, stale: bool) -> None:
    parts = {part.tag.rpartition("}")[2]: part for part in cell}
    if "f" not in parts:
        return
    value = parts["v"].text if "v" in parts else None
    # A formula whose result is empty text is saved with the type "str".
    unsaved = not value and not ("v" in parts and cell.get("t") == "str")
    if unsaved or (stale and value == "0"):
        marks.unsaved[row].append((column, NO_VALUE if unsaved else _NOT_CALCULATED))
    if (unsaved or stale) and parts["f"].get("t") in ("array", "dataTable") and "ref" in parts["f"].attrib:
        left, _, right, bottom = _bounds(parts["f"])
        marks.arrays[row].append(_Array(range(left - 1, min(right, MAX_COLUMNS)), bottom, unsaved))
    if len(marks.results) < 2:
        marks.results.add(value)


def _bounds(element: Element) -> tuple[int, ...]:
    """The first column, first row, last column and last row of the range that an element refers to, from 1."""
    from openpyxl.utils.cell import range_boundaries

    return tuple(bound or 1 for bound in range_boundaries(element.attrib["ref"]))


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return error_cell(value)
    if isinstance(value, str | bool):
        return visible(_unescaped(str(value))).strip()
    if isinstance(value, int | float):
        return as_shown(float(value), cell.number_format)
    return _moment(value, cell.parent.parent.epoch)


def _unescaped(text: str) -> str:
    """A workbook writes a carriage return as _x000D_, and other control characters alike."""
    return re.sub("_x(00[01][0-9A-Fa-f])_", lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _moment(value: date | time | timedelta, epoch: datetime) -> datetime:
    """A time that has no date is put on the day before that which openpyxl gives to a time past 24:00."""
    day_zero = epoch + timedelta(days=epoch.year < 1900)
    if isinstance(value, timedelta):
        return day_zero + value
    if isinstance(value, time):
        return datetime.combine(day_zero, value)
    return value if isinstance(value, datetime) else datetime.combine(value, time())

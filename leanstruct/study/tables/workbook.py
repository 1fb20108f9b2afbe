"""Excel workbooks, read by openpyxl as they stream."""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import Any
from xml.etree.ElementTree import iterparse

from leanstruct.core import Text
from leanstruct.study.tables.cells import (
    MAX_CELLS,
    MAX_ROWS,
    Cell,
    Grid,
    Row,
    Unreadable,
    too_large,
)
from leanstruct.study.tables.delimited import visible
from leanstruct.study.tables.spreadsheets import (
    Merges,
    as_shown,
    chosen_sheets,
    error_cell,
    fill_merged,
    refusing_damage,
)

_SAVE_IT = Text(
    "Open the workbook in Excel or LibreOffice and save it", "Откройте книгу в Excel или LibreOffice и сохраните её"
)
_NO_VALUE = Unreadable(Text("the formula has no saved value", "у формулы нет сохранённого значения"), _SAVE_IT)
_NOT_CALCULATED = Unreadable(Text("the formula was never calculated", "формула ни разу не вычислялась"), _SAVE_IT)
LARGE_SHEET_BYTES = 2**20
_EMPTY_CELL = re.compile(rb"<c r=[^<>]*+(?:(?<=/)>|></c>)")
_EMPTY_ROW = re.compile(rb"<row r=[^<>]*+(?:(?<=/)>|></row>)")
_UNPLACED = re.compile(rb"<(?:c|row)(?:>|/| (?!r=))")
_HIDDEN_ROW = re.compile(rb'<row r="(\d+)"[^<>]*? hidden="(?:1|true)"')
_EXCEL_DAY_ZERO = datetime(1899, 12, 30)


def sheet_grids(data: bytes, wanted: str | None) -> list[Grid]:
    import openpyxl

    with refusing_damage("xlsx"):
        book = openpyxl.load_workbook(_without_empty_cells(data), read_only=True, data_only=True, keep_links=False)
        # openpyxl reports this flag as set where the file leaves it out.
        stale = bool(re.search(rb'fullCalcOnLoad="(?:1|true)"', _workbook_xml(data)))
        sheets = {sheet.title: _Sheet(sheet, stale) for sheet in book.worksheets}
    names = chosen_sheets({name: own.sheet.sheet_state == "visible" for name, own in sheets.items()}, wanted)
    return [Grid(sheets[name].rows, sheet=name, hidden=sheets[name].hidden) for name in names]


def _workbook_xml(data: bytes) -> bytes:
    archive = zipfile.ZipFile(io.BytesIO(data))
    return b"".join(archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))


def _without_empty_cells(data: bytes) -> io.BytesIO:
    """Styling a whole column can leave a million empty rows, which openpyxl would parse one by one."""
    source, lean = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    if all(entry.file_size < LARGE_SHEET_BYTES for entry in source.infolist()):
        return io.BytesIO(data)
    with zipfile.ZipFile(lean, "w") as target:
        for name in dict.fromkeys(source.namelist()):
            xml = source.read(name)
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
        marks = _find_marks(xml, self.stale) if re.search(rb"[<:](?:f[\s>/]|mergeCell)", xml) else _Marks()
        marks.hidden += map(int, _HIDDEN_ROW.findall(xml) if b"hidden=" in xml else ())
        return marks

    def hidden(self) -> list[int]:
        return self.marks.hidden

    def rows(self) -> Iterator[Row]:
        self.sheet.reset_dimensions()  # other programs often state them wrongly
        carried: dict[int, tuple[Cell, int]] = {}
        with refusing_damage("xlsx"):
            marks, seen = self.marks, 0
            for number, cells in enumerate(self.sheet.iter_rows(), 1):
                row = [_cell(cell) for cell in cells]
                for column, unreadable in marks.unsaved.get(number, ()):
                    row[column] = unreadable
                carried = fill_merged(row, number, marks.merges.get(number, []), carried)
                if (seen := seen + len(row)) > MAX_CELLS:
                    raise too_large(MAX_CELLS, "cells")
                yield row


def _find_marks(xml: bytes, stale: bool) -> _Marks:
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
                    marks.unsaved[row].append((column - 1, _NO_VALUE))
                elif "f" in parts and stale and parts["v"] == "0":
                    marks.unsaved[row].append((column - 1, _NOT_CALCULATED))
            element.clear()
    return marks


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return error_cell(value)
    if isinstance(value, str | bool):
        return visible(str(value)).strip()
    if isinstance(value, int | float):
        return as_shown(float(value), cell.number_format)
    return _moment(value)


def _moment(value: date | time | timedelta) -> datetime:
    if isinstance(value, timedelta):
        return _EXCEL_DAY_ZERO + value
    if isinstance(value, time):
        return datetime.combine(_EXCEL_DAY_ZERO, value)
    return value if isinstance(value, datetime) else datetime.combine(value, time())

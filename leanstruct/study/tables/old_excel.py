"""Workbooks of Excel 97 to 2003, read by xlrd."""

import io
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from leanstruct.study.tables.cells import Cell, Grid, Row
from leanstruct.study.tables.delimited import visible
from leanstruct.study.tables.spreadsheets import (
    Merges,
    as_shown,
    chosen_sheets,
    error_cell,
    fill_merged,
    refusing_damage,
)


def xls_grids(data: bytes, wanted: str | None) -> list[Grid]:
    import xlrd

    with refusing_damage("xls"):
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    sheets = {sheet.name: _Sheet(book, sheet) for sheet in book.sheets()}
    names = chosen_sheets({name: own.sheet.visibility == 0 for name, own in sheets.items()}, wanted)
    return [Grid(sheets[name].rows, sheet=name, hidden=sheets[name].hidden) for name in names]


@dataclass(frozen=True)
class _Sheet:
    book: Any
    sheet: Any

    def rows(self) -> Iterator[Row]:
        merges: dict[int, Merges] = defaultdict(list)
        for top, below, left, beyond in self.sheet.merged_cells:
            merges[top + 1].append((left, beyond - 1, below))
        carried: dict[int, tuple[Cell, int]] = {}
        with refusing_damage("xls"):
            for index in range(self.sheet.nrows):
                row = [self._cell(cell) for cell in self.sheet.row(index)]
                carried = fill_merged(row, index + 1, merges[index + 1], carried)
                yield row

    def hidden(self) -> list[int]:
        return [index + 1 for index, row in self.sheet.rowinfo_map.items() if row.hidden]

    def _cell(self, cell: Any) -> Cell:
        import xlrd

        if cell.ctype == xlrd.XL_CELL_NUMBER:
            return as_shown(cell.value, self.book.format_map[self.book.xf_list[cell.xf_index].format_key].format_str)
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment: Cell = xlrd.xldate_as_datetime(cell.value, self.book.datemode)
            return moment
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code[cell.value])
        return str(bool(cell.value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else visible(cell.value).strip()

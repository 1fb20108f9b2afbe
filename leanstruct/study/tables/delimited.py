"""Text tables: CSV and TSV."""

import csv
import io
from collections.abc import Iterator
from functools import partial

from leanstruct.core import Fault, StudyError, Text
from leanstruct.study.reading.files import decode
from leanstruct.study.tables.cells import MAX_CELLS, MAX_ROWS, Grid, Row, too_large
from leanstruct.study.tables.sap_text import sap_grids

DELIMITERS = ";\t|,"
"""The comma loses a tie: `load, kN` above `810,5` is one column."""
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\xad\x1a"))


def text_grids(data: bytes, encoding: str | None, wanted: str | None = None) -> list[Grid]:
    """The text cut at each of the usual delimiters, or else the `wanted` tables of a text file of SAP2000."""
    text = decode(data if encoding is None else _as_utf8(data, encoding), "")
    if text.count("\n") > MAX_ROWS:
        raise too_large(MAX_ROWS, "rows")
    if max(map(text.count, DELIMITERS[:-1])) > MAX_CELLS or text.count(",") > 2 * MAX_CELLS:
        raise too_large(MAX_CELLS, "cells")
    text = visible(text)
    delimited = [Grid(partial(_rows, text, delimiter), delimiter=delimiter) for delimiter in DELIMITERS]
    return sap_grids(text, wanted) or delimited


def visible(text: str) -> str:
    """Without the marks of no width that come along when text is pasted."""
    return text.translate(_INVISIBLE)


def _as_utf8(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except (LookupError, ValueError):
        remedy = Text(
            "Give one such as utf-8, windows-1251, windows-1252 or cp866",
            "Укажите, например, utf-8, windows-1251, windows-1252 или cp866",
        )
        raise StudyError(
            Fault(
                "encoding",
                Text('the file cannot be read as "{encoding}"', 'файл не читается в кодировке "{encoding}"').format(
                    encoding=encoding[:60]
                ),
                remedy,
            )
        ) from None


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 0
    try:
        for cells in reader:
            if reader.line_num > line + 1 and any(_holds_rows(cell, delimiter, len(cells)) for cell in cells):
                raise _open_quote(line + 1)
            line = reader.line_num
            yield [cell.strip() for cell in cells]
    except csv.Error:
        raise _open_quote(line + 1) from None


def _holds_rows(cell: str, delimiter: str, width: int) -> bool:
    """A cell may run over several lines, but not over lines that are cut like rows: those would be lost."""
    cuts = cell.count(delimiter)
    if delimiter == ",":  # the commas of a sentence cut nothing
        cuts -= cell.count(", ") + cell.count(",\n")
    return bool(cell.partition("\n")[2]) and cuts >= max(width - 1, 1)


def _open_quote(line: int) -> StudyError:
    cause = Text(
        "a quotation mark is not closed, or a cell is far too long", "не закрыта кавычка или ячейка слишком длинна"
    )
    return StudyError(
        Fault(
            Text("line {line}", "строка {line}").format(line=line),
            cause,
            Text("Close or remove the mark", "Закройте или удалите кавычку"),
        )
    )

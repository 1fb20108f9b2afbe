"""Small tables, written as people's programs write them."""

import io
import zipfile
from collections.abc import Callable
from pathlib import Path

import openpyxl

from leanstruct.core.dimensions import MOMENT
from leanstruct.study.tables.read import TableFile, read_table
from leanstruct.study.tables.table import DataTable


def read(folder: Path, content: str | bytes, **options) -> DataTable:
    path = folder / "table.dat"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_table(TableFile(path, **options), ["member", "M", "N", "widths"])


def moments(table: DataTable) -> list[float]:
    """In kN·m."""
    return (table.quantities(table.require("M"), MOMENT) / 1e3).tolist()


def names(table: DataTable) -> list[str]:
    column = table.require("member")
    return table.each(column, column.text)


def workbook(rows: list[list], change: Callable = lambda sheet: None) -> bytes:
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(stream)
    return stream.getvalue()


def edited(data: bytes, change: Callable[[bytes], bytes], packing: int = zipfile.ZIP_DEFLATED) -> bytes:
    """The workbook with the XML of its first sheet changed."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream, "w", packing) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name.endswith("sheet1.xml") else old.read(name))
    return stream.getvalue()

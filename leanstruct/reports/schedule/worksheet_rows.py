"""The rows of a long worksheet, written straight as its XML (ECMA-376, part 1, 18.3.1).

XlsxWriter takes several times as long over them. It still writes all the rest, with a placeholder for the last row.
"""

import io
import re
from collections.abc import Callable
from html import escape
from zipfile import ZIP_DEFLATED, ZipFile

from xlsxwriter.utility import xl_col_to_name

from leanstruct.reports.schedule.grid import Field, Grid

LONGEST_TEXT = 32_767
"""What a cell of Excel can hold."""
_FIRST_SHEET = "xl/worksheets/sheet1.xml"
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
"""What XML cannot hold, and text that would be read as the code for such a character."""
_ROW = "\0"
"""Stands for the row's number in the address of a cell. No text holds it, since it is unwritable."""


def with_rows(
    workbook: bytes, grid: Grid, rounding: Callable[[Field], Callable[[float], str]], style: Callable[[str], int]
) -> bytes:
    """The workbook with the grid's lines under the heading of its first sheet. `style` gives that of a text."""
    starts = {field: f'<c r="{xl_col_to_name(place)}{_ROW}"' for place, field in enumerate(grid.fields)}

    def number_cell(field: Field) -> Callable[[float], str]:
        start, figure = starts[field], rounding(field)
        return lambda value: f"{start}><v>{figure(value)}</v></c>"

    def text_cell(field: Field, text: str | None) -> str:
        return "" if text is None else f'{starts[field]} s="{style(text)}" t="inlineStr">{inline_text(text)}</c>'

    columns = grid.columns(number_cell, text_cell)
    lines = enumerate(map("".join, zip(*columns, strict=True)), 2)
    rows = [f'<row r="{number}">{line.replace(_ROW, str(number))}</row>' for number, line in lines]
    stream = io.BytesIO()
    with ZipFile(io.BytesIO(workbook)) as source, ZipFile(stream, "w") as target:
        for part in source.infolist():
            content = source.read(part)
            if part.filename == _FIRST_SHEET:
                start, end = content.index(b"</row>") + len(b"</row>"), content.index(b"</sheetData>")
                content = b"".join([content[:start], "".join(rows).encode(), content[end:]])
            target.writestr(part, content, ZIP_DEFLATED, compresslevel=1)
    return stream.getvalue()


def inline_text(text: str) -> str:
    text = text[:LONGEST_TEXT]
    if text.isalnum():
        return f"<is><t>{text}</t></is>"
    safe = _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", escape(text, quote=False))
    space = ' xml:space="preserve"' if text != text.strip() else ""
    return f"<is><t{space}>{safe}</t></is>"

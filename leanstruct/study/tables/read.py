"""Reading a CSV file or a workbook as people save it.

file = TableFile.named(document["composite"]["catalogue"], "composite.catalogue", folder, document)
table = read_table(file, ["name", "марка", "thickness", "толщина"])
thickness = table.quantities(table.require("thickness", "толщина"), LENGTH)
"""

import functools
import io
import itertools
import os
import re
import zipfile
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from leanstruct.core import Fault, Message, StudyError, Text, suggest
from leanstruct.core.problem import Document
from leanstruct.study.notation.quantities import DecimalMark
from leanstruct.study.reading.confinement import may_read
from leanstruct.study.reading.document import BACKSLASH_REMEDY, decimal_of
from leanstruct.study.reading.files import read_bytes
from leanstruct.study.tables.body import body_of, listed
from leanstruct.study.tables.cells import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_FILE_BYTES,
    MAX_ROWS,
    Grid,
    Row,
    cell_text,
    too_large,
)
from leanstruct.study.tables.delimited import text_grids
from leanstruct.study.tables.header import Header, Ranker, Recogniser, find_header, is_unit, rejoined, split_header
from leanstruct.study.tables.numbers import Notation, signs_in
from leanstruct.study.tables.old_excel import xls_grids
from leanstruct.study.tables.open_document import ods_grids
from leanstruct.study.tables.spreadsheets import check_size, refusing_damage
from leanstruct.study.tables.table import Column, DataTable, fold_header
from leanstruct.study.tables.two_rows import with_header_joined
from leanstruct.study.tables.workbook import sheet_grids

FILE_KEYS = ("file", "sheet", "encoding", "decimal")
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class TableFile:
    """A file, and the options that settle what it leaves open."""

    path: Path
    decimal: DecimalMark = None
    sheet: str | None = None
    encoding: str | None = None

    @classmethod
    def named(cls, typed: object, key: str, folder: Path, document: Document, more: Sequence[str] = ()) -> "TableFile":
        """From a study's `key = "file.csv"` or `key = { file = "file.xlsx", sheet = "2" }`.

        `more` lists the further keys that the caller reads from that table itself.
        """
        given: Document = typed if isinstance(typed, dict) else {"file": typed}
        for name, value in given.items():
            if name not in (*FILE_KEYS, *more):
                raise StudyError(
                    Fault(
                        f"{key}.{name}",
                        Text("there is no such key", "такого ключа нет"),
                        suggest(name, [*FILE_KEYS, *more]),
                    )
                )
            if name in FILE_KEYS and not isinstance(value, str):
                raise StudyError(
                    Fault(
                        key,
                        Text("the {name} must be text", "значение {name} должно быть текстом").format(name=name),
                        Text("Put it in quotes", "Возьмите его в кавычки"),
                    )
                )
        if not given.get("file"):
            raise StudyError(
                Fault(
                    key,
                    Text("it names no file", "не указан файл"),
                    Text('Add file = "table.csv"', 'Добавьте file = "table.csv"'),
                )
            )
        if given.get("decimal", ".") not in (".", ","):
            raise StudyError(
                Fault(
                    f"{key}.decimal",
                    Text("this is not a decimal mark", "это не десятичный разделитель"),
                    Text('Write "," or "."', 'Напишите "," или "."'),
                )
            )
        decimal = decimal_of(given) or decimal_of(document)
        path = folder / given["file"].replace("\\", "/")
        if not may_read(path):
            outside = Text("this file lies outside the app's folder", "файл находится вне папки приложения")
            raise StudyError(Fault(key, outside, Text("Copy it into the folder", "Скопируйте его в эту папку")))
        if not os.path.exists(path):  # noqa: PTH110 (never raises)
            remedy = (
                Text("Give its path from the study's folder", "Укажите путь к нему от папки задания")
                if given["file"].isprintable()
                else BACKSLASH_REMEDY
            )
            raise StudyError(
                Fault(key, Text("there is no such file as {path}", "нет файла {path}").format(path=path), remedy)
            )
        return cls(path, decimal, given.get("sheet"), given.get("encoding"))


def read_table(
    file: TableFile,
    names: Collection[str],
    known: Recogniser | None = None,
    ranker: Ranker | None = None,
    suffices: Callable[[Row], bool] = bool,
) -> DataTable:
    """The table under the row that holds the most of these names, or of those that `known` accepts.

    `ranker` tells the headers of known layouts. Of several sheets, those whose header `suffices` come first.
    Raises `StudyError` if there is no such table, or no row under its header.
    """
    folded = set(map(fold_header, names))
    recognise = functools.cache(lambda header: fold_header(header) in folded or bool(known and known(header)))
    try:
        grids = list(map(with_header_joined, _grids(read_bytes(file.path, MAX_FILE_BYTES), file)))
        found = [(grid, header) for grid in grids if (header := find_header(grid, recognise, ranker))]
        if not found:
            examples = ", ".join(f'"{name}"' for name in itertools.islice(names, 6))
            raise StudyError(
                Fault(
                    "",
                    Text("no row of headers was found", "не найдена строка заголовков"),
                    Text("Name the columns, such as {examples}", "Озаглавьте столбцы, например: {examples}").format(
                        examples=examples
                    ),
                )
            )
        grid, header = _choose([pair for pair in found if suffices(pair[1].cells)] or found)
        others = listed([f'"{other.sheet}"' for other in grids if other.sheet != grid.sheet])
        notes = (
            [
                Message.of(
                    Text(
                        '{name}: the sheet "{sheet}" was read, and not {others}.',
                        '{name}: прочитан лист "{sheet}"; не прочитаны: {others}.',
                    ).format(name=file.path.name, sheet=grid.sheet, others=others)
                )
            ]
            if others
            else []
        )
        return _table(file, grid, header, recognise, notes)
    except StudyError as error:
        raise StudyError(error.faults, str(file.path)) from None


def sheet_names(file: TableFile) -> list[str]:
    """The visible sheets of a workbook, or the titled tables in a text file of SAP2000."""
    return [grid.sheet for grid in _grids(read_bytes(file.path, MAX_FILE_BYTES), file) if grid.sheet]


def _grids(data: bytes, file: TableFile) -> list[Grid]:
    """The contents tell the format, because exports often have the wrong extension."""
    if not data.strip():
        raise StudyError(Fault("", Text("the file is empty", "файл пуст")))
    if data.startswith(_OLD_EXCEL):
        return xls_grids(data, file.sheet)
    if not data.startswith(_ZIP):
        return text_grids(data, file.encoding, file.sheet)
    with refusing_damage("xlsx"):
        check_size(data)
        is_ods = "content.xml" in zipfile.ZipFile(io.BytesIO(data)).namelist()
    return (ods_grids if is_ods else sheet_grids)(data, file.sheet)


def _choose(found: list[tuple[Grid, Header]]) -> tuple[Grid, Header]:
    """A program's export comes first, unless a sheet of the user's own holds such a table."""
    if any(header.rank for _, header in found) and not any(g.sheet and not h.rank and h.score[0] > 1 for g, h in found):
        best = max(found, key=lambda pair: pair[1].rank)
        rivals = [grid.sheet for grid, header in found if grid.sheet and header.rank == best[1].rank]
    else:
        best = max(found, key=lambda pair: pair[1].score)
        rivals = [grid.sheet for grid, header in found if grid.sheet and header.score[0] >= min(2, best[1].score[0])]
    if len(rivals) > 1:
        remedy = Text(
            'Name one: --worksheet NAME for a schedule, or {{ file = "...", sheet = "{sheet}" }} in a study',
            'Укажите один: --worksheet ИМЯ для ведомости или {{ file = "...", sheet = "{sheet}" }} в задании',
        ).format(sheet=rivals[0])
        raise StudyError(
            Fault(
                "sheet",
                Text(
                    "several sheets hold such a table: {listed}", "такая таблица есть на нескольких листах: {listed}"
                ).format(listed=", ".join(rivals[:30])),
                remedy,
            )
        )
    return best


def _table(file: TableFile, grid: Grid, header: Header, known: Recogniser, notes: list[str]) -> DataTable:
    rows = dict(_filled_rows(grid))
    titles = rows[header.number]
    units, body, passed_over = body_of(rows, header, known)
    hidden = [number for number in grid.hidden() if number in body]
    if hidden:
        passed_over.append(
            Text(
                "hidden rows were read like the others: {rows}", "скрытые строки прочитаны наравне с остальными: {rows}"
            ).format(rows=listed(hidden))
        )
    passed_over += grid.notes()
    if grid.delimiter == ",":
        titles = rejoined(titles, len(units or next(iter(body.values()))), known)
    width = len(titles) if grid.delimiter else max(map(len, (titles, *body.values())))
    if width * len(body) > MAX_CELLS:
        raise too_large(MAX_CELLS, "cells")
    usual = max(width, min(map(len, body.values())))
    too_long = (any(row[width:]) or (len(row) > usual and _may_be_split(row, grid)) for row in body.values())
    broken = {
        index: _overflow(number, grid) for index, (number, long) in enumerate(zip(body, too_long, strict=True)) if long
    }
    if usual > width and not broken and any(_may_be_split(row[width - 2 : width], grid) for row in body.values()):
        passed_over.append(
            Text(
                "every row has more cells than the header. If a comma splits a number, put it in quotes",
                "в каждой строке ячеек больше, чем в заголовке. Если запятая разрывает число, возьмите его в кавычки",
            )
        )
    notes += [Message.of(Text("{file}: {note}.").format(file=file.path.name, note=note)) for note in passed_over]
    columns = _columns(titles, units, [row[:width] for row in body.values()], file.decimal, grid.delimiter)
    return DataTable(str(file.path), columns, list(body), broken, notes)


def _filled_rows(grid: Grid) -> Iterator[tuple[int, Row]]:
    for number, row in enumerate(grid.rows(), grid.first):
        if number > MAX_ROWS:
            raise too_large(MAX_ROWS, "rows")
        if len(row) > MAX_COLUMNS and any(row[MAX_COLUMNS:]):
            raise too_large(MAX_COLUMNS, "columns")
        if row.count("") < len(row):
            yield number, row[:MAX_COLUMNS]


def _may_be_split(row: Row, grid: Grid) -> bool:
    """Whether two neighbouring cells could be one number with a comma in it."""
    pairs = itertools.pairwise(map(cell_text, row)) if grid.delimiter == "," else ()
    return any(re.fullmatch(r"[-+−]?\d+,\d.*", f"{left},{right}") for left, right in pairs)


def _overflow(number: int, grid: Grid) -> Fault:
    remedy = (
        Text("Put a number with a comma in quotes", "Возьмите число с запятой в кавычки")
        if grid.delimiter == ","
        else Text("Remove the extra cell, or head it", "Удалите лишнюю ячейку или озаглавьте её столбец")
    )
    return Fault(
        Text("row {number}", "строка {number}").format(number=number),
        Text("it has more cells than the header", "в ней больше ячеек, чем в заголовке"),
        remedy,
    )


def _columns(titles: Row, units: list[str], rows: list[Row], decimal: DecimalMark, delimiter: str) -> list[Column]:
    cells = list(itertools.zip_longest(*rows, fillvalue=""))
    cells += [("",) * len(rows)] * (len(titles) - len(cells))
    signs = [signs_in(column) for column in cells]
    # "1,2" may be a list of names, unless its column has a unit or semicolons show where the file comes from.
    trusted = [
        own if delimiter == ";" or below or is_unit(split_header(cell_text(title))[1]) else frozenset()
        for own, (title, below) in zip(signs, itertools.zip_longest(titles, units, fillvalue=""), strict=False)
    ]
    commas = any("decimal comma" in own for own in signs)
    columns = []
    for place, (title, below, column) in enumerate(
        itertools.zip_longest(titles, units[: len(cells)], cells, fillvalue="")
    ):
        header = " ".join(cell_text(title).split())
        if header or any(cell != "" for cell in column):
            name, unit = split_header(header)
            notation = Notation(
                decimal,
                signs[place],
                frozenset().union(*trusted[:place], *trusted[place + 1 :]),
                commas,
                delimiter == ";",
            )
            if unit and below and fold_header(unit) != fold_header(below):
                raise StudyError(
                    Fault(
                        Text('column "{header}"', 'столбец "{header}"').format(header=header),
                        Text(
                            'the row under it gives another unit, "{below}"',
                            'в строке под ним указана другая единица, "{below}"',
                        ).format(below=below),
                        Text("Keep one", "Оставьте одну"),
                    )
                )
            columns.append(Column(header or _unnamed(place), name, unit or below, column, notation))
    return columns


def _unnamed(place: int) -> str:
    return Message.of(Text("({letter}, no header)", "({letter}, без заголовка)").format(letter=_letter(place)))


def _letter(place: int) -> str:
    """The name that Excel gives a column."""
    return (_letter(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)

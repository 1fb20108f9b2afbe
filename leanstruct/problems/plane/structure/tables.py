"""Reading tables of nodes, members and loads into the study, which then stands alone."""

from functools import partial
from pathlib import Path
from typing import Any

from leanstruct.core import Fault, StudyError, Text, suggest
from leanstruct.core.errors import NOT_A_TABLE
from leanstruct.core.inputs import Input, Number, Option, Rows
from leanstruct.core.problem import Document
from leanstruct.problems.plane.inputs import LOADS, MEMBERS, NODES
from leanstruct.study.notation.quantities import QuantityError
from leanstruct.study.reading.ranges import read_value
from leanstruct.study.tables.read import TableFile, read_table
from leanstruct.study.tables.table import Column

_NAME = ("name", "id", "label", "no", "№", "имя", "номер", "название", "обозначение")
_MASS = ("mass", "added mass", "масса", "присоединённая масса", "присоединенная масса")
_HEADERS: dict[str, dict[str, tuple[str, ...]]] = {
    "nodes": {
        "name": (*_NAME, "node", "joint", "узел"),
        "x": ("x", "координата x"),
        "y": ("y", "координата y"),
        "support": ("support", "restraint", "опора", "закрепление"),
        "mass": _MASS,
        "x_from": ("x_from", "x от"),
        "y_from": ("y_from", "y от"),
        "mirror": ("mirror", "симметричен"),
    },
    "members": {
        "name": (*_NAME, "member", "element", "bar", "стержень", "элемент"),
        "start": ("start", "from", "i", "node i", "node 1", "начало", "узел 1", "начальный узел"),
        "end": ("end", "to", "j", "node j", "node 2", "конец", "узел 2", "конечный узел"),
        "section": ("section", "сечение"),
        "hinges": ("hinges", "releases", "шарниры"),
        "lateral_length": ("lateral_length", "длина из плоскости", "расчётная длина из плоскости"),
        "mass": _MASS,
    },
    "loads": {
        "node": ("node", "joint", "узел"),
        "member": ("member", "element", "стержень", "элемент"),
        "x": ("x", "fx", "px"),
        "y": ("y", "fy", "py"),
        "qx": ("qx", "wx"),
        "qy": ("qy", "wy"),
        "moment": ("moment", "m", "mz", "момент"),
        "name": _NAME,
        "case": ("case", "load case", "загружение"),
    },
}
_REMARKS: tuple[str, ...] = ("note", "notes", "remark", "remarks", "comment", "comments", "description")
_REMARKS += ("примечание", "примечания", "комментарий", "описание")
"""The one other column that a table of loads may have. Any further one could hold a load, or change its sign."""
_REQUIRED = {"nodes": ("name", "x", "y"), "members": ("start", "end", "section"), "loads": ()}
_MAY_BE_BLANK = ("x", "y")
_EMPTY = Text("the cell is empty", "ячейка пуста"), Text("Fill it in", "Заполните её")
_NOT_READ = Text(
    'the column "{header}" is not known, and a load in it would be lost',
    'столбец "{header}" неизвестен, и нагрузка в нём была бы потеряна',
)


def read_tables(document: Document, folder: Path) -> list[str]:
    """Put the rows of the files in `[tables]` after the study's own, in place, and return what to tell the user."""
    files, said = document.pop("tables", {}), []
    if not isinstance(files, dict):
        raise StudyError(
            Fault(
                "tables",
                NOT_A_TABLE,
                Text(
                    'Write [tables], and under it nodes = "nodes.csv"', 'Напишите [tables], а ниже nodes = "nodes.csv"'
                ),
            )
        )
    specs = {spec.key: spec for spec in (NODES, MEMBERS, LOADS)}
    for key, typed in files.items():
        if key not in specs:
            raise StudyError(
                Fault(f"tables.{key}", Text("there is no such key", "такого ключа нет"), suggest(key, specs))
            )
        rows, remarks = _read_rows(TableFile.named(typed, f"tables.{key}", folder, document), specs[key])
        own = document.get(key, [])
        document[key] = [*(own if isinstance(own, list) else [own]), *rows]
        said += remarks
    return said


def _read_rows(file: TableFile, spec: Rows) -> tuple[list[Document], list[str]]:
    headers, required = _HEADERS[spec.key], _REQUIRED[spec.key]
    table = read_table(file, [name for names in headers.values() for name in names])
    columns = {key: (table.require if key in required else table.find)(*names) for key, names in headers.items()}
    if spec is LOADS:
        for other in table.columns:
            if other not in columns.values() and not (table.find(*_REMARKS) is other or set(other.cells) == {""}):
                names = [names[0] for names in headers.values()]
                raise StudyError(Fault("", _NOT_READ.format(header=other.header), suggest("", names)), table.source)
    rows: list[Document] = [{} for _ in range(len(table))]
    for key, column in columns.items():
        if column is not None and (key, spec) != ("name", LOADS):
            table.each(
                column, partial(_read_cell, rows, column, key, spec, key in required and key not in _MAY_BE_BLANK)
            )
    return rows, table.remarks(columns.values())


def _read_cell(rows: list[Document], column: Column, key: str, table: Rows, needed: bool, index: int) -> None:
    """Put a cell into its row as a study would hold it. It is checked here, where a fault can name its place."""
    if column.blank(index):
        if needed:
            raise QuantityError(*_EMPTY)
        return
    row, own = rows[index], key.removeprefix("q")
    twins = [spec for spec in table.inputs if spec.key == own]
    # Of a load's two declarations of x or y, the first is a force and the second a line load.
    spec = twins[-1] if key != own or "member" in row else twins[0]
    misplaced = (key != own and "member" not in row) or own in row or (key == "moment" and "member" in row)
    if (misplaced or (len(twins) > 1 and "member" in row)) and column.notation.split(column.cells[index])[0] == 0:
        return
    if misplaced:
        cause = Text(
            "a node takes x, y and moment, and a member takes either x and y or qx and qy",
            "для узла задаются x, y и moment, а для стержня — либо x и y, либо qx и qy",
        )
        raise QuantityError(cause)
    row[own] = _typed(column, spec, index)


def _typed(column: Column, spec: Input, index: int) -> Any:
    if isinstance(spec, Number):
        typed = column.typed(index, spec.dimension)
        read_value(typed, spec, ".")
        return typed
    return read_value(column.text(index), spec) if isinstance(spec, Option) else column.text(index)

"""What a cell can hold, and how large a table may be."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from leanstruct.core import Fault, StudyError, Text, Words

MAX_FILE_BYTES = 64 * 2**20
MAX_UNPACKED_BYTES = 256 * 2**20
MAX_ROWS = 2**20
"""As in Excel."""
MAX_COLUMNS = 1000
MAX_CELLS = 10_000_000
_COUNTED = {"rows": Text("rows", "строк"), "columns": Text("columns", "столбцов"), "cells": Text("cells", "ячеек")}


@dataclass(frozen=True)
class Unreadable:
    """A cell that has no value to rely on. It is a fault only if its column is used."""

    cause: Words
    remedy: Words = ""


MERGED = Unreadable(
    Text("the cell is merged with the one to its left", "ячейка объединена с соседней слева"),
    Text("Unmerge them", "Отмените объединение"),
)

Cell = str | float | datetime | Unreadable
"""Text is trimmed, and an empty cell is empty text. Only a workbook holds the other kinds."""

Row = list[Cell]


@dataclass(frozen=True)
class Grid:
    """One way to see a file as rows: a sheet of a workbook, or text cut at one delimiter."""

    rows: Callable[[], Iterator[Row]]
    """Every row from the first, the empty ones too, so that they can be numbered as Excel does."""
    sheet: str = ""
    delimiter: str = ""
    hidden: Callable[[], Iterable[int]] = tuple
    """The numbers of the hidden rows, once the rows have been read."""
    notes: Callable[[], Iterable[Text]] = tuple
    """What else the user should know about it, once the rows have been read."""
    first: int = 1
    """The number of its first row. A table in a file of several begins further down."""


def cell_text(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if isinstance(cell, Unreadable) else str(cell)


def too_large(limit: int, things: str) -> StudyError:
    return StudyError(
        Fault(
            "",
            Text(
                "the table has more than the limit of {limit:,} {things}",
                "в таблице больше допустимых {limit} {things}",
            ).format(limit=limit, things=_COUNTED[things]),
            Text("Split it", "Разделите её"),
        )
    )

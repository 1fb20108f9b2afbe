"""Finding the header among title rows, and telling a column's name from its unit."""

import itertools
import re
from collections.abc import Callable
from dataclasses import dataclass, field

from leanstruct.core import StudyError
from leanstruct.study.notation.names import fold
from leanstruct.study.notation.units import KNOWN
from leanstruct.study.tables.cells import MAX_COLUMNS, Cell, Grid, Row, cell_text

Recogniser = Callable[[str], bool]
"""Whether a header, or the name in it, is one that the caller looks for."""

Ranker = Callable[[Row], int]

SEARCHED_ROWS = 200
MAX_HEADER = 200
_BRACKETED = re.compile(r"(.+?)[\s,]*(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))")
_KEYED = re.compile(r"(.*[а-я].*) \[([a-z_]{3,}(?:\.\w+)+|member|combination)\]")
"""The header that our own Russian tables give an input."""
_TIME = re.compile(r"^t$|time|durat|врем|длител", re.I)
_UNIT_WORDS = {fold(name) for name in KNOWN}
_NO_UNIT = {"", "-", "text", "unitless", "ts", "rn", *map(fold, ("шт", "шт.", "pcs"))}


@dataclass(frozen=True)
class Header:
    number: int
    """The number of its row, from 1."""
    score: tuple[int, int]
    """How many of its names are recognised, and how many of those have a likely unit or none."""
    rank: int = 0
    """Above zero if it is the whole header of a known layout. Of several sheets, the highest is read."""
    cells: Row = field(default_factory=list, compare=False)


def find_header(grid: Grid, known: Recogniser, ranker: Ranker | None = None) -> Header | None:
    """The first of the rows with the most names that the caller knows."""
    best, rows = None, enumerate(itertools.islice(grid.rows(), SEARCHED_ROWS), grid.first)
    try:
        for number, row in rows:
            found = [cell for cell in row[:MAX_COLUMNS] if isinstance(cell, str) and _recognised(cell, known)]
            score = len(found), sum(known(cell) or _likely(split_header(cell)[1]) for cell in found)
            if ranker and (rank := ranker(row[:MAX_COLUMNS])):
                return Header(number, score, rank, row)
            if found and (best is None or score > best.score):
                best = Header(number, score, cells=row)
    except StudyError:
        # Quotes that seem open at one delimiter may be sound at another. The full reading raises this again.
        if grid.sheet:
            raise
    return best


def _recognised(header: str, known: Recogniser) -> bool:
    return 0 < len(header) <= MAX_HEADER and (known(header) or known(split_header(header)[0]))


def _likely(unit: str) -> bool:
    return not unit or is_unit(unit)


def split_header(header: str) -> tuple[str, str]:
    """The name and the unit of `M [kN*m]`, `M (kN*m)`, `M, кН·м`, `M kN*m` or `Ширина, мм [section.width]`."""
    header = " ".join(header[:MAX_HEADER].split())
    keyed = _KEYED.fullmatch(header)
    if keyed and not is_unit(keyed[2]):
        unit = keyed[1].rpartition(", ")[2]
        return keyed[2], unit if is_unit(unit) else ""
    name, comma, unit = header.rpartition(",")
    bracketed = _BRACKETED.fullmatch(header)
    if bracketed and not (comma and is_unit(unit) and unit.strip()[0] not in "[("):
        name, unit = bracketed[1], bracketed[2] or bracketed[3] or ""
    elif not (comma and name):
        name, _, unit = header.rpartition(" ")
        if not (name and is_unit(unit) and (len(unit) > 1 or unit == "%")):  # in "force N" it is a symbol
            return header, ""
        if unit.casefold() in ("min", "мин") and not _TIME.search(name):  # in "M min" it is the least
            return header, ""
    return name.strip(), "" if fold(unit) in _NO_UNIT else unit.strip()


def is_unit(text: str) -> bool:
    """Whether it is made of everyday unit symbols. Unlike `parse_unit`, this never has to start pint."""
    words = re.findall(r"[^\W\d²³⁴¹]+|[%‰$€₽]", text)
    return bool(words) and not re.match(r"\s*[-+−]?(?!1/)[\d.,]", text) and _UNIT_WORDS.issuperset(map(fold, words))


def units_below(header: Row, row: Row, next_row: Row, known: Recogniser) -> list[str] | None:
    """The units, if this row under the header holds nothing else, as in the exports of analysis programs.

    A word above a number is a unit too, known or not, unless it stands first like the name of a row.
    """
    units: list[str] = []
    row = _without_own_numbers(header, row, next_row, known)
    for above, cell, under in itertools.zip_longest(header, row, next_row[: len(row)], fillvalue=""):
        text = cell_text(cell).strip("[]() ")
        if not isinstance(cell, str):
            return None
        if cell == above or fold(text) in _NO_UNIT:
            units.append("")
        elif is_unit(text) or (units and is_number(under) and not any(is_number(other) for other in row)):
            units.append(text)
        elif sum(is_unit(cell_text(other)) for other in row) > 1 and not any(map(is_number, row)):
            units.append("")  # a stray word among several units
        else:
            return None
    return units


def _without_own_numbers(header: Row, row: Row, next_row: Row, known: Recogniser) -> Row:
    """A user's own column may run through the row of units. Its cell there is emptied, if the row has a unit.

    That unit must stand above a number, and not first, where it may be the name of a row.
    """
    columns = list(itertools.zip_longest(header, row, next_row, fillvalue=""))[: len(row)]
    if not any(is_unit(cell_text(cell).strip("[]() ")) and is_number(under) for _, cell, under in columns[1:]):
        return row
    own = (not _recognised(cell_text(above), known) for above, _, _ in columns)
    return [
        "" if unknown and (is_number(cell) or not isinstance(cell, str)) else cell
        for cell, unknown in zip(row, own, strict=True)
    ]


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or cell_text(cell).lstrip("+-−")[:1].isdigit()


def is_header(row: Row, least: int, known: Recogniser) -> bool:
    """Whether a row without numbers holds at least so many of the names that the caller knows."""
    return not any(map(is_number, row)) and sum(isinstance(c, str) and _recognised(c, known) for c in row) >= least


def rejoined(header: Row, width: int, known: Recogniser) -> Row:
    """Repair `member,M, kN*m`, typed without quotes above comma-separated rows of this width."""
    joined: Row = []
    for cell in header:
        text = cell_text(cell)
        if joined and is_unit(text) and not known(text) and not split_header(cell_text(joined[-1]))[1]:
            joined[-1] = f"{joined[-1]}, {cell}"
        else:
            joined.append(cell)
    return joined if len(joined) == width else header

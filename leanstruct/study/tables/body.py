"""Telling the rows of data from what surrounds them: titles, units, repeated headers, a total, a second table."""

import itertools
import math

from leanstruct.core import Fault, StudyError
from leanstruct.study.quantities import QuantityError, split_quantity
from leanstruct.study.tables.cells import Cell, Row, cell_text
from leanstruct.study.tables.header import Header, Recogniser, is_header, is_number, units_below

Rows = dict[int, Row]
"""By the number that Excel shows."""

_TOTALS = ("total", "totals", "grand total", "sum", "итого", "итог", "всего", "сумма")


def body_of(rows: Rows, header: Header, known: Recogniser) -> tuple[list[str], Rows, list[str]]:
    """The row of units if there is one, the rows of data, and notes on what was passed over."""
    titles, notes = rows[header.number], []
    above = {number: row for number, row in rows.items() if number < header.number}
    if data := [str(number) for number, row in above.items() if sum(map(is_number, row)) > 1]:
        notes.append(f"rows above the header were not read: {', '.join(data)}")
    # Long exports repeat their header on every page.
    body = {number: row for number, row in rows.items() if number > header.number and row != titles}
    leading = iter(body.values())
    first, second = next(leading, []), next(leading, [])
    if units := units_below(titles, first, second) or []:
        body = {number: row for number, row in body.items() if row != first}
    if other := _other_header(rows, header, body, known):
        mend = "Merge the tables under one header, or put each in a file of its own"
        raise StudyError(Fault(f"row {other}", f"this heads another table than that of row {header.number}", mend))
    if len(body) > 1 and _is_total(body):
        notes.append(f"row {body.popitem()[0]} is a total, and was not read")
    if not body:
        raise StudyError(Fault("", f"there are no rows under the header in row {header.number}"))
    return units, body, notes


def _other_header(rows: Rows, header: Header, body: Rows, known: Recogniser) -> int | None:
    """Rows under another header, or under other units, would be lost or read by the wrong columns."""
    titles, least = rows[header.number], min(2, header.score[0])
    before: Row = []
    for (number, row), (following, under) in itertools.pairwise([*rows.items(), (0, [])]):
        if number in body and (is_header(row, least, known) or (before == titles and units_below(titles, row, under))):
            return number
        if 0 < following < header.number and any(map(is_number, under)) and is_header(row, 2, known):
            return number
        before = row
    return None


def _is_total(body: Rows) -> bool:
    """The last row must be so headed and must add up: "Total" is also a common name for a combination."""
    *rows, last = body.values()
    (_, label), *cells = [(place, cell) for place, cell in enumerate(last) if cell != ""]
    return cell_text(label).rstrip(": ").casefold() in _TOTALS and all(
        math.isclose(
            _number(cell), sum(_number(row[place]) for row in rows if row[place:] and row[place] != ""), rel_tol=1e-3
        )
        for place, cell in cells
    )


def _number(cell: Cell) -> float:
    try:
        return cell if isinstance(cell, float) else split_quantity(cell_text(cell), ",")[0]
    except QuantityError:
        return math.nan

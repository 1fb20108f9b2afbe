"""Telling the rows of data from what surrounds them: titles, units, repeated headers, a total, a second table."""

import itertools
import math
import re
from collections.abc import Sequence

from leanstruct.core import Fault, Message, StudyError, Text, Words
from leanstruct.study.notation.quantities import QuantityError, split_quantity
from leanstruct.study.tables.cells import MERGED, Cell, Row, cell_text
from leanstruct.study.tables.header import Header, Recogniser, is_header, is_number, is_unit, units_below

Rows = dict[int, Row]
"""By the number that Excel shows."""

_PROCESSING = {"", "smp", "avg", "max", "min", "tot", "std", "tmx", "tmn"}
_WORDS = re.compile(r"^\*|:$|[^\W\d]{4}.*\s|\s.*[^\W\d]{4}|^[^\W\d]{4,}$")
_AND_MORE = Text("{first} and {more:,} more", "{first} и ещё {more}")
_TOTALS = ("total", "totals", "grand total", "sum", "итого", "итог", "всего", "сумма")


def body_of(rows: Rows, header: Header, known: Recogniser) -> tuple[list[str], Rows, list[Text]]:
    """The row of units if there is one, the rows of data, and notes on what was passed over."""
    titles, notes = rows[header.number], []
    above = {number: row for number, row in rows.items() if number < header.number}
    data = [number for number, row in above.items() if sum(map(is_number, row)) > 1]
    if data:
        notes.append(
            Text("rows above the header were not read: {rows}", "строки над заголовком не прочитаны: {rows}").format(
                rows=listed(data)
            )
        )
    # Long exports repeat their header on every page.
    body = {number: row for number, row in rows.items() if number > header.number and row != titles}
    notes += _passed_over(
        body,
        _column_numbers(body),
        Text("numbers the columns", "номера столбцов"),
        Text("number the columns", "номера столбцов"),
    )
    notes += _passed_over(
        body,
        _processing(body),
        Text("tells how a logger sampled", "способ записи показаний"),
        Text("tell how a logger sampled", "способ записи показаний"),
    )
    notes += _passed_over(
        body,
        _headings(body, titles),
        Text("is a heading or a note", "подзаголовок или примечание"),
        Text("are headings or notes", "подзаголовки или примечания"),
    )
    leading = iter(body.values())
    first, second = next(leading, []), next(leading, [])
    units = units_below(titles, first, second, known) or []
    if units:
        body = {number: row for number, row in body.items() if row != first}
    other = _other_header(rows, header, body, known)
    if other:
        remedy = Text(
            "Merge the tables under one header, or put each in a file of its own",
            "Объедините таблицы под одним заголовком или разнесите их по файлам",
        )
        raise StudyError(
            Fault(
                Text("row {number}", "строка {number}").format(number=other),
                Text(
                    "this heads another table than that of row {number}",
                    "это заголовок другой таблицы, не той, что начата в строке {number}",
                ).format(number=header.number),
                remedy,
            )
        )
    if len(body) > 1 and _is_total(body):
        notes.append(
            Text("row {number} is a total, and was not read", "строка {number} — итог, она не прочитана").format(
                number=body.popitem()[0]
            )
        )
    if not body:
        raise StudyError(
            Fault(
                "",
                Text(
                    "there are no rows under the header in row {number}", "под заголовком в строке {number} нет данных"
                ).format(number=header.number),
            )
        )
    return units, body, notes


def listed(items: Sequence[object], most: int = 20) -> str:
    first, more = Text(", ").join([i if isinstance(i, Words) else str(i) for i in items[:most]]), len(items) - most
    return Message.of(_AND_MORE.format(first=first, more=more) if more > 0 else first)


def _passed_over(body: Rows, numbers: Sequence[int], one: Text, several: Text) -> list[Text]:
    """Takes these rows out, and says so."""
    for number in numbers:
        del body[number]
    if len(numbers) == 1:
        return [
            Text("row {number} {one}, and was not read", "строка {number} не прочитана: это {one}").format(
                number=numbers[0], one=one
            )
        ]
    return (
        [
            Text("rows {rows} {several}, and were not read", "строки {rows} не прочитаны: это {several}").format(
                rows=listed(numbers), several=several
            )
        ]
        if numbers
        else []
    )


def _column_numbers(body: Rows) -> list[int]:
    """1, 2, 3 and so on under the header or its units, and wherever a new page repeats it."""
    for row in itertools.islice(body.values(), 2):
        cells = [text for cell in row if (text := cell_text(cell))]
        if len(cells) > 2 and cells == [str(number) for number in range(1, len(cells) + 1)]:
            return [number for number, other in body.items() if other == row]
        if any(map(is_number, row)):
            break
    return []


def _processing(body: Rows) -> list[int]:
    leading = itertools.islice(body.items(), 1, 2)
    return [number for number, row in leading if _PROCESSING.issuperset(cell_text(cell).casefold() for cell in row)]


def _headings(body: Rows, titles: Row) -> list[int]:
    """Words alone in a row. A name whose other cells are empty is no heading, and must be reported as at fault."""
    if sum(cell != "" for cell in titles) < 2:
        return []
    filled = ((number, row) for number, row in body.items() if row.count("") + row.count(MERGED) == len(row) - 1)
    lone = {number: next((p, cell) for p, cell in enumerate(row) if cell not in ("", MERGED)) for number, row in filled}
    shapes = {
        place: {_shape(row[place]) for number, row in body.items() if number not in lone and len(row) > place}
        for place in {place for place, _ in lone.values()}
    }
    return [
        number
        for number, (place, cell) in lone.items()
        if isinstance(cell, str)
        and len(lone) < len(body)
        and not is_unit(cell.strip("[]() "))
        and _shape(cell) not in shapes[place]
        and (MERGED in body[number] or (place < 2 and _WORDS.search(cell)))
    ]


def _shape(cell: Cell) -> str:
    return re.sub(r"\d+", "0", cell_text(cell).casefold())


def _other_header(rows: Rows, header: Header, body: Rows, known: Recogniser) -> int | None:
    """Rows under another header, or under other units, would be lost or read by the wrong columns."""
    titles, least = rows[header.number], 2 if header.rank else min(2, header.score[0])
    before: Row = []
    for (number, row), (following, under) in itertools.pairwise([*rows.items(), (0, [])]):
        if number in body and (
            is_header(row, least, known) or (before == titles and units_below(titles, row, under, known))
        ):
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

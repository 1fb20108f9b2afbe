"""The two text forms of SAP2000's tables: printed in columns of fixed width, and as records (`.s2k`, `.$2k`).

A file may hold many tables, each under a line that begins with "TABLE:". They are read like worksheets.
"""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from leanstruct.core import Fault, StudyError, Text
from leanstruct.study.tables.cells import MAX_CELLS, MAX_COLUMNS, Grid, Row, Unreadable, too_large
from leanstruct.study.tables.header import is_number
from leanstruct.study.tables.spreadsheets import chosen_sheets

Lines = dict[int, str]
"""The lines of one table that are not empty, by their number in the file."""
Rows = dict[int, Row]

_TITLE = re.compile(r'\s*table:\s+"?([^"]+?)(?:, part (\d+) of \d+)?"?', re.I)
_PAGE_OR_END = re.compile(r"\s*(SAP2000 v|END TABLE DATA)", re.I)
_FIELD = re.compile(r'\s*([^\s=]+)=(?:"([^"]*)"|(\S*))')
_CURRENT_UNITS = re.compile(r'\bCurrUnits="(\w+), ?(\w+)')
_UNITS = {"Station ElemStation": "{length}", "P V2 V3": "{force}", "T M2 M3": "{force}-{length}"}
"""A record has no units. The file states those of force and length once, in its table PROGRAM CONTROL."""
_MISALIGNED = Unreadable(
    Text("the line does not fit the columns of the header", "строка не совпадает со столбцами заголовка"),
    Text("Export the table again, or to Excel", "Выгрузите таблицу заново или в Excel"),
)
_NO_END = Text(
    'it does not end with "END TABLE DATA", so it may be cut off',
    'в конце нет "END TABLE DATA": возможно, файл обрезан',
)
_BAD_RECORD = Unreadable(
    Text("the line is not a list of Name=value", "строка не является списком вида Имя=значение"), _MISALIGNED.remedy
)


def sap_grids(text: str, wanted: str | None) -> list[Grid]:
    """A grid for each table, or for the `wanted` one. There are none if the text is in neither form."""
    if not re.search(r"(?im)^[ \t\f]*table:", text):
        return []
    tables = _tables(text)
    first_lines = [next(iter(lines.values())) for parts in tables.values() for lines in parts.values()]
    notes = []
    if first_lines and all(map(_FIELD.match, first_lines)):
        notes = [] if "END TABLE DATA" in text else [_NO_END]
        read = partial(_records, units=_record_units(text))
    elif first_lines and all(map(_is_printed_header, first_lines)):
        read = partial(_printed)
    else:
        return []
    names = chosen_sheets(dict.fromkeys(tables, True), wanted)
    return [_grid(name, _joined([read(lines) for lines in tables[name].values()]), notes) for name in names]


def _tables(text: str) -> dict[str, dict[str, Lines]]:
    """By title, and then by part: a wide table is printed in several. A title may be repeated on each page."""
    tables: dict[str, dict[str, Lines]] = defaultdict(lambda: defaultdict(dict))
    title = None
    for number, line in enumerate(text.split("\n"), 1):
        line = line.lstrip("\f").rstrip()
        found = _TITLE.fullmatch(line)
        if found:
            title = found
        elif line and title and not _PAGE_OR_END.match(line):
            tables[title[1]][title[2]][number] = line
    return tables


def _grid(name: str, rows: Rows, notes: list[Text]) -> Grid:
    """Rows keep the numbers of their lines in the file."""
    first, last = min(rows), max(rows)
    numbers = range(first, last + 1)
    return Grid(lambda: (rows.get(number, []) for number in numbers), name, notes=notes.copy, first=first)


def _record_units(text: str) -> dict[str, str]:
    found = _CURRENT_UNITS.search(text)
    if not found:
        return {}
    return {key: unit.format(force=found[1], length=found[2]) for keys, unit in _UNITS.items() for key in keys.split()}


def _records(lines: Lines, units: dict[str, str]) -> Rows:
    """A header of all the names in the records, on the line above the first, and then a row for each record."""
    records = {number: _fields(line) for number, line in _continued(lines)}
    keys = list(dict.fromkeys(key for fields in records.values() for key in fields or ()))
    if len(keys) > MAX_COLUMNS or len(keys) * len(records) > MAX_CELLS:
        raise too_large(MAX_CELLS, "cells")
    rows: Rows = {min(lines) - 1: [f"{key} [{units[key]}]" if key in units else key for key in keys]}
    for number, fields in records.items():
        rows[number] = [_BAD_RECORD if fields is None else fields.get(key, "") for key in keys]
    return rows


def _continued(lines: Lines) -> Iterator[tuple[int, str]]:
    """A line that ends with an underscore goes on in the next."""
    pieces: list[str] = []
    start = 0
    for number, line in lines.items():
        start = start if pieces else number
        pieces.append(line.removesuffix(" _"))
        if not line.endswith(" _"):
            yield start, " ".join(pieces)
            pieces = []
    if pieces:
        yield start, "_"  # the file ends within a record


def _fields(line: str) -> dict[str, str] | None:
    """None if the line holds anything but fields, or one name twice."""
    fields, position = {}, 0
    while (found := _FIELD.match(line, position)) and found[1] not in fields:
        fields[found[1]], position = (found[2] or found[3] or "").strip(), found.end()
    return fields if position == len(line) else None


def _is_printed_header(line: str) -> bool:
    return "  " in line.strip() and not re.search(r"[;\t|,=]", line)


def _printed(lines: Lines) -> Rows:
    """The header and the units that each page repeats are kept once."""
    header, *following = itertools.islice(lines.values(), 2)
    spans = [word.span() for word in re.finditer(r"\S+", header)]
    if len(spans) > MAX_COLUMNS or len(spans) * len(lines) > MAX_CELLS:
        raise too_large(MAX_CELLS, "cells")
    repeated = [header, *(line for line in following if not any(map(is_number, line.split())))]
    kept = (item for place, item in enumerate(lines.items()) if place < len(repeated) or item[1] not in repeated)
    return {number: _columns(line, spans) for number, line in kept}


def _columns(line: str, spans: Sequence[tuple[int, int]]) -> Row:
    """Each cell ends where its header ends, and may be empty or hold spaces. `spans` are those of the headers."""
    padded = line.ljust(spans[-1][1] + 1)
    cells = [padded[start:end] for (_, start), (_, end) in itertools.pairwise([(0, 0), *spans])]
    whole = all(padded[end] == " " for _, end in spans) and len(line) <= spans[-1][1]
    if whole and not any(cell.endswith(" ") for cell in cells if cell.strip()):
        return [cell.strip() for cell in cells]
    # A line that is aligned in another way is still clear if each word stands under one header of its own.
    row: Row = [""] * len(spans)
    for word in re.finditer(r"\S+", line):
        under = [place for place, (start, end) in enumerate(spans) if start < word.end() and word.start() < end]
        if len(under) != 1 or row[under[0]]:
            return [_MISALIGNED] * len(spans)
        row[under[0]] = word[0]
    return row


def _joined(parts: Sequence[Rows]) -> Rows:
    """The parts of one table, side by side. Each repeats the columns that tell its rows apart."""
    whole, *others = parts
    for part in others:
        header, own = next(iter(whole.values())), next(iter(part.values()))
        shared = [(header.index(name), place) for place, name in enumerate(own) if name in header]
        new = [place for place, name in enumerate(own) if name not in header]
        pairs = list(zip(whole.items(), part.values(), strict=False))
        if len(part) != len(whole) or any(
            row[left] != more[right] for (_, row), more in pairs for left, right in shared
        ):
            cause = Text(
                "this part of the table does not have the rows of the first",
                "строки этой части таблицы не те, что в первой",
            )
            line = Text("line {line}", "строка {line}").format(line=min(part))
            raise StudyError(Fault(line, cause, _MISALIGNED.remedy))
        whole = {number: [*row, *(more[place] for place in new)] for (number, row), more in pairs}
    return whole

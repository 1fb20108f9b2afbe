"""What the formats of workbooks share: choosing sheets, merged cells, and number formats that change a value."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache

from leanstruct.core import Fault, StudyError, Text, suggest
from leanstruct.study.notation.names import match
from leanstruct.study.tables.cells import MAX_UNPACKED_BYTES, MERGED, Cell, Row, Unreadable
from leanstruct.study.tables.header import is_unit

MAX_PACKING = 100
"""Real sheets shrink 5 to 30 times in the archive."""
SMALL_BYTES = 8 * 2**20
_LITERALS = re.compile(r'"([^"]*)"|\\(.)')
Merges = list[tuple[int, int, int]]
"""Those that begin in one row: the first and last column, from 0, and the number of the last row."""

RECALCULATE = Text(
    "Open the workbook in Excel and save it. In LibreOffice, recalculate it with Ctrl+Shift+F9 before saving",
    "Откройте книгу в Excel и сохраните её. В LibreOffice перед сохранением пересчитайте её: Ctrl+Shift+F9",
)
NO_VALUE = Unreadable(Text("the formula has no saved value", "у формулы нет сохранённого значения"), RECALCULATE)
ONLY_ZEROS = Text(
    "every formula of the sheet gives 0, as if it was never calculated. {advice}",
    "все формулы листа дают 0, как будто они не вычислялись. {advice}",
).format(advice=RECALCULATE)
"""LibreOffice saves the zeros that stand in for values as if they were results."""


def chosen_sheets(visible: Mapping[str, bool], wanted: str | None) -> list[str]:
    """The sheet of that name, or else all that are not hidden."""
    if wanted is None:
        return [name for name, shown in visible.items() if shown]
    name = match(wanted, visible)
    if name:
        return [name]
    raise StudyError(
        Fault(
            "sheet",
            Text('the workbook has no sheet "{wanted}"', 'в книге нет листа "{wanted}"').format(wanted=wanted[:60]),
            suggest(wanted, visible),
        )
    )


@contextmanager
def refusing_damage(kind: str) -> Iterator[None]:
    """On a damaged file the libraries that read it raise errors of any kind."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (StudyError, MemoryError):
        raise
    except Exception:
        raise StudyError(
            Fault(
                "",
                Text(
                    "this is not a sound {kind} workbook, or it has a password",
                    "книга {kind} повреждена или защищена паролем",
                ).format(kind=kind),
                Text("Save it again as .xlsx or CSV", "Сохраните её заново как .xlsx или CSV"),
            )
        ) from None


def check_size(data: bytes) -> None:
    # zipfile never unpacks more than an entry declares, so the declared sizes can be trusted.
    unpacked = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
    limit = min(MAX_UNPACKED_BYTES, max(SMALL_BYTES, MAX_PACKING * len(data)))
    if unpacked > limit:
        cause = Text(
            "the workbook unpacks to {unpacked:.0f} MB, past the limit of {limit:.0f} MB",
            "в распакованном виде книга занимает {unpacked:.0f} МБ, больше допустимых {limit:.0f} МБ",
        ).format(unpacked=unpacked / 2**20, limit=limit / 2**20)
        raise StudyError(
            Fault(
                "",
                Text("{cause} for a file of its size", "{cause} для файла такого размера").format(cause=cause),
                Text("Save the table alone, as CSV", "Сохраните одну таблицу в CSV"),
            )
        )


def fill_merged(
    row: Row, number: int, merges: Merges, carried: dict[int, tuple[Cell, int]]
) -> dict[int, tuple[Cell, int]]:
    """A merged value holds for every row it spans, but for one column only. Returns what goes on to the next row."""
    for left, right, bottom in merges:
        if left < len(row) and row[left] != "":
            carried |= dict.fromkeys(range(left + 1, right + 1), (MERGED, bottom)) | {left: (row[left], bottom)}
    for column, (cell, _) in carried.items():
        row += [""] * (column + 1 - len(row))
        row[column] = cell
    return {column: held for column, held in carried.items() if held[1] > number}


def error_cell(code: object) -> Unreadable:
    return Unreadable(
        Text("the cell holds the error {code}", "в ячейке ошибка {code}").format(code=code),
        Text("Correct its formula", "Исправьте её формулу"),
    )


def as_shown(value: float, style: str) -> Cell:
    """Where an Excel format changes what the user reads: 0.12 shown as 12 %, 7 as 007, or 80 as 80 тс·м."""
    if style == "General":
        return value
    unit, factor = _shown_unit(style)
    if unit:
        return with_unit(value * factor, unit)
    if len(style) > 1 and not style.strip("0") and value.is_integer() and value >= 0:
        return f"{value:0{len(style)}.0f}"
    return value


def with_unit(value: float, unit: str) -> str:
    """A fourth decimal keeps 1.125 from being taken for thousands."""
    digits = f"{value:.15g}"
    return f"{digits}0 {unit}" if digits[-4:-3] == "." else f"{digits} {unit}"


def shows_unit(text: str) -> bool:
    """A currency is only a label, and leaves the header's unit in force."""
    return is_unit(text) and not re.fullmatch(r"(?i)[$€₽]|руб\.?|р\.?|usd|eur|rub", text)


@lru_cache(maxsize=256)
def _shown_unit(style: str) -> tuple[str, float]:
    """Each comma after the last digit of a format divides by a thousand."""
    positive = re.sub(r'("[^"]*"|\\.)|\[[^\]]*\]|[_*].', r"\1", style).partition(";")[0]
    digits, words = _LITERALS.sub("", positive), "".join(map("".join, _LITERALS.findall(positive))).strip()
    if "%" in digits:
        return "%", 100.0
    digits = digits.strip()
    return (words, 1000.0 ** (len(digits.rstrip(",")) - len(digits))) if shows_unit(words) else ("", 1.0)

"""A column of time: numbers with a unit, or the dates and clock times that a logger writes."""

import re
from datetime import UTC, datetime

import numpy as np

from leanstruct.core import Array, StudyError, Text, write
from leanstruct.core.dimensions import TIME
from leanstruct.study.notation.quantities import QuantityError
from leanstruct.study.tables.cells import Cell, cell_text
from leanstruct.study.tables.table import Column, DataTable

_DAY = 86400.0
_DAY_FIRST = re.compile(r"^(\d\d)\.(\d\d)\.(\d{4})")
_SLASHED = re.compile(r"(\d\d?)/(\d\d?)/(\d{4})")
_CLOCK = re.compile(r"(\d+):([0-5]\d):([0-5]\d(?:[.,]\d+)?)")
_STAMP = re.compile(r".*\d:\d|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}")


def read_times(table: DataTable, column: Column) -> Array:
    """Seconds from any origin, strictly rising."""
    first = column.cells[0]
    if isinstance(first, datetime) or (isinstance(first, str) and _STAMP.match(first)):
        order = _slash_order(column)
        times = np.array(table.each(column, lambda index: _seconds(column.text(index), order)))
        if all(map(_is_time_of_day, column.cells)):
            times += _DAY * np.cumsum(np.diff(times, prepend=times[0]) < -_DAY / 2)  # the clock passed midnight
    elif not column.unit and re.fullmatch(r"[\d.,]+", cell_text(first)):
        raise StudyError(
            table.fault(
                0,
                column,
                Text("a time needs its unit", "для времени нужна единица измерения"),
                Text("Put it in the header, like [s]", "Укажите её в заголовке, например [с]"),
            ),
            table.source,
        )
    else:
        times = table.quantities(column, TIME)
    back = np.flatnonzero(np.diff(times) <= 0)
    if len(back):
        remedy = Text(
            "Sort the rows; if the clock is coarser than the sampling, give the interval instead",
            "Отсортируйте строки; если часы грубее шага записи, задайте вместо времени interval",
        )
        raise StudyError(
            table.fault(int(back[0]) + 1, column, Text("the time does not advance", "время не возрастает"), remedy),
            table.source,
        )
    return times


def _is_time_of_day(cell: Cell) -> bool:
    """Whether it has no date. A workbook puts such a time on the first day of its calendar, in 1899 or 1904."""
    return cell.year <= 1904 if isinstance(cell, datetime) else bool(_CLOCK.fullmatch(cell_text(cell)))


def _slash_order(column: Column) -> str | None:
    """How to turn 01/02/2024 into a date, if the column shows it or has only one day."""
    days = {tuple(map(int, found.groups())) for cell in column.cells if (found := _SLASHED.match(cell_text(cell)))}
    if any(first > 12 for first, _, _ in days):
        return "{2}-{1:0>2}-{0:0>2}"
    return "{2}-{0:0>2}-{1:0>2}" if len(days) == 1 or any(second > 12 for _, second, _ in days) else None


def _seconds(text: str, slash_order: str | None) -> float:
    clock = _CLOCK.fullmatch(text)
    if clock:
        return float(clock[1]) * 3600 + float(clock[2]) * 60 + float(clock[3].replace(",", "."))
    slashed = _SLASHED.match(text)
    if slashed:
        if slash_order is None:
            raise QuantityError(
                Text(
                    '"{date}" is ambiguous: the day or the month may be first',
                    'дата "{date}" неоднозначна: первым может быть и день, и месяц',
                ).format(date=slashed[0]),
                write("2024-05-31"),
            )
        text = slash_order.format(*slashed.groups()) + text[slashed.end() :]
    try:
        moment = datetime.fromisoformat(re.sub(r" (\d:)", r" 0\1", _DAY_FIRST.sub(r"\3-\2-\1", text)).replace("/", "-"))
    except ValueError:
        raise QuantityError(
            Text('"{text}" is not a time', '"{text}" — не время').format(text=text[:60]),
            Text("Write it like 2024-05-31 14:30:00", "Запишите так: 2024-05-31 14:30:00"),
        ) from None
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()

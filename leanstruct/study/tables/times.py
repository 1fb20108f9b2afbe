"""A column of time: numbers with a unit, or the dates and clock times that a logger writes."""

import re
from datetime import UTC, datetime

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.dimensions import TIME
from leanstruct.core.errors import StudyError
from leanstruct.study.quantities import QuantityError
from leanstruct.study.tables.table import Column, DataTable

_DAY_FIRST = re.compile(r"^(\d\d)\.(\d\d)\.(\d{4})")
_CLOCK = re.compile(r"(\d+):([0-5]\d):([0-5]\d(?:[.,]\d+)?)")
_STAMP = re.compile(r".*\d:\d|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}")


def read_times(table: DataTable, column: Column) -> Array:
    """Seconds from any origin, strictly rising."""
    first = column.cells[0]
    if isinstance(first, datetime) or (isinstance(first, str) and _STAMP.match(first)):
        times = np.array(table.each(column, lambda index: _seconds(column.text(index))))
    else:
        times = table.quantities(column, TIME)
    if len(back := np.flatnonzero(np.diff(times) <= 0)):
        mend = "Sort the rows; if the clock is coarser than the sampling, give the interval instead"
        raise StudyError(table.fault(int(back[0]) + 1, column, "the time does not advance", mend), table.source)
    return times


def _seconds(text: str) -> float:
    if clock := _CLOCK.fullmatch(text):
        return float(clock[1]) * 3600 + float(clock[2]) * 60 + float(clock[3].replace(",", "."))
    try:
        moment = datetime.fromisoformat(re.sub(r" (\d:)", r" 0\1", _DAY_FIRST.sub(r"\3-\2-\1", text)))
    except ValueError:
        mend = "Write 2024-05-31 14:30:00, 31.05.2024 14:30:00 or 14:30:00; with slashes the order is ambiguous"
        raise QuantityError(f'"{text[:60]}" is not a time', mend) from None
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()

"""history.csv and front.csv: SI values with every digit, so that a search can be replayed from them."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from leanstruct.core import Array, Fault, StudyError, Text
from leanstruct.core.variables import Variable
from leanstruct.results.history import CHECK_PREFIX, Columns, History
from leanstruct.results.legend import Legend
from leanstruct.study.assess import VERDICT_COLUMNS, Assessment

MARK = "\ufeff"
"""Without a byte-order mark Excel misreads Russian names."""
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


def as_cell(text: str) -> str:
    """Text that a spreadsheet will not take for a formula, on one line."""
    line = " ".join(text.splitlines())
    return f"'{line}" if line.startswith(_FORMULA_STARTS) else line


def csv_header(names: Iterable[str], legend: Legend) -> str:
    units = {name: legend.quantity(name).dimension.base for name in names}
    return MARK + _lines([[as_cell(f"{name} [{unit}]" if unit else name) for name, unit in units.items()]])


def csv_rows(columns: Columns, names: Iterable[str]) -> str:
    size = len(columns["passed"])
    return _lines(zip(*(_cells(columns[name]) if name in columns else [None] * size for name in names), strict=True))


def csv_table(history: History, legend: Legend) -> str:
    columns = history.columns(legend.variables)
    return csv_header(columns, legend) + csv_rows(columns, columns)


def front_table(front: History, legend: Legend) -> str:
    """Unlike the history it is not replayed, so what describes a part that is not there is left blank."""
    columns, responses = front.columns(legend.variables), front.assessment.responses
    for name, column in columns.items():
        if name not in responses and np.any(idle := legend.idle_where(name, responses)):
            columns[name] = np.where(
                idle, np.array(None), np.array(_cells(column) if column.dtype.kind == "f" else column, dtype=object)
            )
    return csv_header(columns, legend) + csv_rows(columns, columns)


def _cells(column: NDArray[Any]) -> list[Any]:
    if column.dtype.kind == "f":
        return [None if value != value else value for value in column.tolist()]
    return [as_cell(value) if isinstance(value, str) else value for value in column.tolist()]


def _lines(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def read_history(path: Path, variables: Sequence[Variable]) -> History:
    """A last line that a crash cut short is left out."""
    try:
        data = path.read_bytes()
        rows = list(csv.reader(io.StringIO(data[: data.rfind(b"\n") + 1].decode("utf-8-sig"))))
        if len(rows) < 2:
            return History.joined([], len(variables))
        names = [name.removeprefix("'").partition(" [")[0] for name in rows[0]]
        return _history(dict(zip(names, zip(*rows[1:], strict=True), strict=True)), variables)
    except (OSError, ValueError, KeyError, csv.Error) as error:
        fault = Fault(
            "",
            Text("the history cannot be read ({error})", "историю поиска не удаётся прочитать ({error})").format(
                error=error
            ),
            Text("Restore the file, or run the study afresh", "Восстановите файл или выполните расчёт заново"),
        )
        raise StudyError(fault, str(path)) from None


def _history(cells: dict[str, tuple[str, ...]], variables: Sequence[Variable]) -> History:
    reasons = np.array([reason.removeprefix("'") for reason in cells["failure"]], dtype=object)
    codes = np.array([_codes(variable, cells[variable.path]) for variable in variables]).reshape(-1, len(reasons)).T
    named = {variable.path for variable in variables if variable.named}
    assessment = Assessment(len(reasons), reasons)
    for name, column in cells.items():
        if name.startswith(CHECK_PREFIX):
            assessment.utilizations[name.removeprefix(CHECK_PREFIX)] = _numbers(column)
        elif name not in VERDICT_COLUMNS and name not in named:
            assessment.responses[name] = _numbers(column)  # a variable among them may be an objective
    return History(np.ascontiguousarray(codes), assessment)


def _numbers(cells: Sequence[str]) -> Array:
    return np.array([cell or "nan" for cell in cells], dtype=float)


def _codes(variable: Variable, cells: Sequence[str]) -> Array:
    """An empty cell is an inactive variable, which a search holds at its least."""
    if variable.named:
        index = {as_cell(str(choice)): code for code, choice in enumerate(variable.choices)}
        return np.array([index[cell] if cell else index.get("", 0) for cell in cells], dtype=float)
    return variable.codes(np.nan_to_num(_numbers(cells), nan=variable.low).tolist())

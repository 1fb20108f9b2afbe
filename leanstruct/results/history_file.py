"""history.csv and front.csv: SI values with every digit, so that a search can be replayed from them."""

import csv
import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from leanstruct.assessment.assess import VERDICT_COLUMNS, Assessment
from leanstruct.core import Array, Fault, Language, Message, StudyError, Text, say
from leanstruct.core.foreign_errors import damage_reason
from leanstruct.core.variables import Variable
from leanstruct.results.history import CHECK_PREFIX, Columns, History
from leanstruct.results.json_bytes import json_bytes
from leanstruct.results.legend import Legend
from leanstruct.results.stored_failures import identified

MARK = "\ufeff"
"""Without a byte-order mark Excel misreads Russian names."""
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")
DELIMITERS = {"en": ",", "ru": ";"}
_RUSSIAN_FAILURE = "failure.ru"
_VERDICT_LABELS = {
    "max_utilization": "Наибольший коэф. использования",
    "governing": "Определяющая проверка",
    "passed": "Проходит",
    _RUSSIAN_FAILURE: "Почему не рассчитан",
    "failure": "То же по-английски",
    "outcome": "Итог поиска",
}


def as_cell(text: str) -> str:
    """Text that a spreadsheet will not take for a formula, on one line."""
    line = " ".join(text.splitlines())
    return f"'{line}" if line.startswith(_FORMULA_STARTS) else line


def russian_header(label: str, unit: str, key: str) -> str:
    """As in `Высота, м [section.depth]`. Programs, ours too, find a column by the key."""
    return f"{label}, {unit} [{key}]" if unit else f"{label} [{key}]"


def csv_header(names: Iterable[str], legend: Legend, language: Language = "en") -> str:
    def header(name: str) -> str:
        unit = legend.quantity(name).dimension.base_symbol.say(language)
        if language == "ru":
            return russian_header(_label(name, legend), unit, name)
        return f"{name} [{unit}]" if unit else name

    return MARK + _lines([[as_cell(header(name)) for name in names]], language)


def csv_rows(columns: Columns, names: Iterable[str], language: Language = "en") -> str:
    size = len(columns["passed"])
    cells = (_cells(columns[name], language) if name in columns else [None] * size for name in names)
    return _lines(zip(*cells, strict=True), language)


def csv_text(columns: Columns, legend: Legend, language: Language = "en") -> str:
    """In Russian with semicolons and decimal commas, which is what Russian Excel opens."""
    if language == "ru":
        columns = _in_russian(columns, legend)
    return csv_header(columns, legend, language) + csv_rows(columns, columns, language)


def csv_plain(labels: Mapping[str, str], rows: Sequence[Sequence[Any]], language: Language = "en") -> str:
    """Return a table whose rows are no designs. `labels` holds the Russian for each column's key."""
    header = [russian_header(label, "", key) if language == "ru" else key for key, label in labels.items()]
    return MARK + _lines([header, *(_cells(np.array(row, dtype=object), language) for row in rows)], language)


def front_table(front: History, legend: Legend, language: Language = "en") -> str:
    """Unlike the history it is not replayed, so what describes a part that is not there is left blank."""
    columns, responses = front.columns(legend.variables), front.assessment.responses
    for name, column in columns.items():
        if name not in responses and np.any(idle := legend.idle_where(name, responses)):
            columns[name] = np.where(idle, np.array(np.nan if column.dtype.kind == "f" else None), column)
    return csv_text(columns, legend, language)


def csv_table(history: History, legend: Legend, language: Language = "en") -> str:
    return csv_text(history.columns(legend.variables), legend, language)


def _label(name: str, legend: Legend) -> str:
    if name.startswith(CHECK_PREFIX):
        return f"Коэф. использования: {legend.check(name.removeprefix(CHECK_PREFIX)).label.lowered().say('ru')}"
    return _VERDICT_LABELS.get(name) or legend.quantity(name).label.say("ru")


def _in_russian(columns: Columns, legend: Legend) -> Columns:
    """Only what is never read back is reworded. So a failure's English stays, beside its Russian."""

    def worded(name: str, word: Callable[[Any], str]) -> NDArray[Any]:
        words = {cell: word(cell) for cell in set(columns[name].tolist())}
        return np.array([words[cell] for cell in columns[name].tolist()], dtype=object)

    russian = dict(columns)
    russian["governing"] = worded("governing", lambda name: legend.check(name).label.say("ru") if name else "")
    russian["passed"] = worded("passed", lambda passed: "да" if passed else "нет")
    if "failure" in columns:
        del russian["failure"]
        russian[_RUSSIAN_FAILURE] = np.array([say(reason, "ru") for reason in columns["failure"]], dtype=object)
        russian["failure"] = columns["failure"]
    return russian


def _cells(column: NDArray[Any], language: Language) -> list[Any]:
    if column.dtype.kind == "f":
        return _figures(column, language)
    cells = [as_cell(value) if isinstance(value, str) else value for value in column.tolist()]
    return [str(c).replace(".", ",") if isinstance(c, float) else c for c in cells] if language == "ru" else cells


def _figures(column: Array, language: Language) -> list[str]:
    """The shortest digits that read back exactly, which `repr` takes several times as long to find. NaN is empty."""
    text = json_bytes(np.ascontiguousarray(column, float)).decode()[1:-1].replace(",", " ")
    figures = (text.replace(".", ",") if language == "ru" else text).split()
    for row in np.flatnonzero(~np.isfinite(column)).tolist():
        figures[row] = "" if np.isnan(column[row]) else str(column[row])
    return figures


def _lines(rows: Iterable[Iterable[object]], language: Language) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=DELIMITERS[language], lineterminator="\n").writerows(rows)
    return text.getvalue()


def read_history(path: Path, variables: Sequence[Variable]) -> History:
    """In either language. A last line that a crash cut short is left out."""
    try:
        data = path.read_bytes()
        text = data[: data.rfind(b"\n") + 1].decode("utf-8-sig")
        russian = f"[{_RUSSIAN_FAILURE}]" in text.partition("\n")[0]
        rows = list(csv.reader(io.StringIO(text), delimiter=DELIMITERS["ru" if russian else "en"]))
        if len(rows) < 2:
            return History.joined([], len(variables))
        names = [
            header.rpartition(" [")[2].removesuffix("]") if russian else header.removeprefix("'").partition(" [")[0]
            for header in rows[0]
        ]
        return _history(dict(zip(names, zip(*rows[1:], strict=True), strict=True)), variables)
    except (OSError, ValueError, KeyError, csv.Error) as error:
        fault = Fault(
            "",
            Text("the history cannot be read ({error})", "историю поиска не удаётся прочитать ({error})").format(
                error=damage_reason(error)
            ),
            Text("Restore the file, or run the study afresh", "Восстановите файл или выполните расчёт заново"),
        )
        raise StudyError(fault, str(path)) from None


def _history(cells: dict[str, tuple[str, ...]], variables: Sequence[Variable]) -> History:
    reasons = np.array([reason.removeprefix("'") for reason in cells["failure"]], dtype=object)
    for row, russian in enumerate(cells.pop(_RUSSIAN_FAILURE, ())):
        if russian:
            reasons[row] = Message.of(Text(reasons[row], russian.removeprefix("'")))
    for row in np.flatnonzero(reasons.astype(bool)).tolist():
        reasons[row] = identified(reasons[row])
    codes = np.array([_codes(variable, cells[variable.path]) for variable in variables]).reshape(-1, len(reasons)).T
    named = {variable.path for variable in variables if variable.categorical}
    assessment = Assessment(len(reasons), reasons)
    for name, column in cells.items():
        if name.startswith(CHECK_PREFIX):
            assessment.utilizations[name.removeprefix(CHECK_PREFIX)] = _numbers(column)
        elif name not in VERDICT_COLUMNS and name not in named:
            assessment.responses[name] = _numbers(column)  # a variable among them may be an objective
    return History(np.ascontiguousarray(codes), assessment)


def _numbers(cells: Sequence[str]) -> Array:
    return np.array([cell.replace(",", ".") or "nan" for cell in cells], dtype=float)


def _codes(variable: Variable, cells: Sequence[str]) -> Array:
    """An empty cell is an inactive variable, which a search holds at its least."""
    if variable.categorical:
        index = {as_cell(str(choice)): code for code, choice in enumerate(variable.choices)}
        return np.array([index[cell] if cell else index.get("", 0) for cell in cells], dtype=float)
    return variable.codes(np.nan_to_num(_numbers(cells), nan=variable.low).tolist())

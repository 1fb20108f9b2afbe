"""Opening the folder of a sweep, a sensitivity analysis or a comparison, and saving any result's table as LaTeX."""

import json
from os import PathLike
from pathlib import Path
from typing import Any

from leanstruct.core import Fault, Language, Message, Response, StudyError, Text
from leanstruct.core.dimensions import System
from leanstruct.core.variables import Scalar
from leanstruct.jobs.reopen import load_result
from leanstruct.jobs.results import Comparison, Result, Sensitivity, Sweep
from leanstruct.jobs.studies.sweep import swept_in
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.studies.front import designs_table
from leanstruct.reports.studies.latex import MAKER
from leanstruct.results.legend import Legend
from leanstruct.results.studies import comparison, sensitivity, sweep
from leanstruct.study.reading.document import shown_in

Found = Result | Sweep | Sensitivity | Comparison


def reopened(folder: str | PathLike[str]) -> Found:
    """Return whatever kind of result the folder holds."""
    path = Path(folder)
    if not path.is_dir():
        remedy = Text("Give the one that leanstruct run wrote", "Укажите папку, которую создала команда leanstruct run")
        raise StudyError(Fault("", Text("there is no such folder", "такой папки нет"), remedy), str(folder))
    for name, read in ((sweep.JSON, _sweep), (sensitivity.JSON, _sensitivity), (comparison.JSON, _comparison)):
        if (path / name).is_file():
            try:
                return read(path, json.loads((path / name).read_bytes()))
            except StudyError:
                raise
            except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
                raise StudyError(Fault("", Text("this file is damaged", "файл повреждён")), str(path / name)) from None
    return load_result(path)


def _sweep(folder: Path, stored: dict[str, Any]) -> Sweep:
    results = [load_result(folder / str(number)) for number in range(1, len(stored["runs"]) + 1)]
    study = results[0].study

    def side(prefix: str) -> tuple[Response, list[Scalar]]:
        key, values = str(stored[f"{prefix}key"]), [run[f"{prefix}value"] for run in stored["runs"]]
        if not all(isinstance(value, str | int | float) for value in values):
            raise ValueError(key)
        return swept_in(study, key)[0] if study else results[0].legend.quantity(key), values

    second, second_values = side("second_") if "second_key" in stored else (None, [])
    return Sweep(*side(""), results, second, second_values)


def _sensitivity(_: Path, stored: dict[str, Any]) -> Sensitivity:
    from pydantic import TypeAdapter

    legend = TypeAdapter(Legend).validate_python(stored["labels"]["legend"])
    indices = TypeAdapter(dict[str, dict[str, sensitivity.Index]]).validate_python(stored["indices"])
    warnings = [Message.of(Text(**words)) for words in stored["labels"]["warnings"]]
    return Sensitivity(str(stored["title"]), legend, indices, stored["samples"], stored["evaluations"], warnings)


def _comparison(folder: Path, stored: dict[str, Any]) -> Comparison:
    engines = stored["engines"]
    numbers = {
        name: [place + step * len(engines) for step in range(own["runs"])]
        for place, (name, own) in enumerate(engines.items(), 1)
    }
    if not numbers or not all(numbers.values()):
        raise ValueError(engines)
    results = {name: [load_result(folder / str(number)) for number in own] for name, own in numbers.items()}
    return Comparison(results, bool(stored["interrupted"]))


def save_table(
    found: Found | str | PathLike[str],
    file: str | PathLike[str],
    *,
    rows: int | None = None,
    lang: Language = "en",
    units: System | None = None,
) -> Path:
    """Write the table of a run, a sweep, a sensitivity analysis or a comparison as a LaTeX `tabular`, with units.

    `found` may be the folder of one. Of a front it takes 20 designs at even steps, or so many `rows`. It replaces an
    earlier table of leanstruct's, but no other file.
    """
    path = Path(file)
    found = reopened(found) if isinstance(found, str | PathLike) else found
    if path.suffix.lower() != ".tex":
        remedy = Text("End its name in .tex", "Имя должно оканчиваться на .tex")
        raise StudyError(Fault("", Text("this is not the name of a table", "это не имя таблицы"), remedy), str(path))
    if rows is not None and (rows < 1 or not isinstance(found, Result)):
        cause = Text("this takes a number above zero, and one run", "нужно число больше нуля и папка одного расчёта")
        raise StudyError(Fault("rows", cause))
    if isinstance(found, Result):
        table = designs_table(found, Formatter(lang, shown_in(found.document, lang, units)), rows)
    else:
        table = found.view(lang, units).table()
    try:
        if path.exists() and not path.read_bytes().startswith(MAKER.encode()):
            cause = Text("this file is not a table of leanstruct's", "этот файл не является таблицей leanstruct")
            remedy = Text("Move it, or choose another name", "Переместите его или выберите другое имя")
            raise StudyError(Fault("", cause, remedy), str(path))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(table.latex(), encoding="utf-8")
    except OSError as error:
        cause = Text("the table cannot be written here: {reason}", "сюда нельзя записать таблицу: {reason}")
        raise StudyError(Fault("", cause.format(reason=error.strerror)), str(path)) from None
    return path

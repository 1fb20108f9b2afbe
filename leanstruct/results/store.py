"""Writing a result to its folder, and reading it back. The files are plain TOML, JSON and CSV."""

import json
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from leanstruct.core import Fault, Language, Message, StudyError, Text
from leanstruct.core.foreign_errors import damage_reason
from leanstruct.core.problem import Document
from leanstruct.results.design import Design, responses_in
from leanstruct.results.explanation import Explanation
from leanstruct.results.folder import Folder
from leanstruct.results.history_file import csv_table, front_table, read_history
from leanstruct.results.legend import Legend
from leanstruct.results.phrases import AnyRunData, phrases_of, with_russian
from leanstruct.results.result import FORMAT, Method, RunData
from leanstruct.study.reading.document import document_text, read_document
from leanstruct.study.reading.files import read_bytes

STUDY, HISTORY, JOURNAL = "study.toml", "history.csv", "optuna-journal.log"
RESULT, LEGEND, FRONT = "result.json", "legend.json", "front.csv"
SPARE_HISTORY = "history-whole.csv"
"""Takes the place of the history if another program held that open to the end of the search."""
CALLS = "calls.json"
"""Counts the calls of a user's own model that are not in the history, for the budget of a resumed run."""
DATA_FILES = (RESULT, LEGEND, FRONT, STUDY, HISTORY, SPARE_HISTORY, JOURNAL, CALLS)
MAX_JSON_BYTES = 200 * 2**20


def to_json_text(document: object) -> str:
    return json.dumps(document, ensure_ascii=False, allow_nan=False, indent=1) + "\n"


def write_study(folder: Folder, document: Document) -> None:
    folder.write(STUDY, document_text(document))


def write_data(result: RunData, folder: Folder, language: Language = "en") -> None:
    legend = replace(result.legend, remarks=phrases_of(result))
    folder.write(LEGEND, to_json_text({"format": FORMAT, **asdict(legend)}))
    folder.write(FRONT, front_table(result.passing, legend, language))
    folder.write(RESULT, to_json_text(result.to_json()))
    if language != "en":  # a history grows in English, since its checks have no labels until the search ends
        with suppress(PermissionError):  # Excel holds the file, which is whole as it stands
            folder.write(history_in(folder.path).name, csv_table(result.record, legend, language))


def history_in(path: Path) -> Path:
    return path / SPARE_HISTORY if (path / SPARE_HISTORY).exists() else path / HISTORY


def read_result(path: Path, into: type[AnyRunData]) -> AnyRunData:
    from pydantic import TypeAdapter

    if (path / HISTORY).exists() and not (path / RESULT).exists():
        raise StudyError(
            Fault(
                "",
                Text("this run did not finish", "этот расчёт не был закончен"),
                Text("Carry it on with leanstruct run --resume", "Продолжите его командой leanstruct run --resume"),
            ),
            str(path),
        )
    stored, names = read_json(path / RESULT), read_json(path / LEGEND)
    try:
        legend = TypeAdapter(Legend).validate_python(names)
        designs = TypeAdapter(list[Design]).validate_python(
            [design | {"responses": responses_in(design)} for design in stored["designs"]]
        )
        method, explanation = TypeAdapter(tuple[Method, Explanation]).validate_python(
            (stored["method"], stored["explanation"])
        )
        said = {key: stored[key] for key in ("problem", "title", "study_hash", "version")}
        said["warnings"] = TypeAdapter(list[str]).validate_python(stored["warnings"])
        if not designs:
            raise ValueError(Message.of(Text("it holds no design", "в нём нет ни одного варианта")))
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise StudyError(
            Fault(
                "",
                Text("the stored result is damaged: {error}", "сохранённый результат повреждён: {error}").format(
                    error=damage_reason(error)
                ),
            ),
            str(path),
        ) from None
    record, document = read_history(history_in(path), legend.variables), read_document(path / STUDY)
    if len(record) != stored.get("evaluations"):
        cause = Text(
            "it has {count:,} of the run's {total} evaluations", "в файле не все расчёты: {count} из {total}"
        ).format(count=len(record), total=stored.get("evaluations"))
        raise StudyError(
            Fault(
                "",
                cause,
                Text("Restore the file, or run the study afresh", "Восстановите файл или выполните расчёт заново"),
            ),
            str(history_in(path)),
        )
    result = into(
        designs=designs,
        method=method,
        explanation=explanation,
        legend=legend,
        record=record,
        document=document,
        folder=path,
        **said,
    )
    return with_russian(result, legend.remarks)


def read_json(path: Path) -> dict[str, Any]:
    data = read_bytes(path, MAX_JSON_BYTES)
    try:
        stored = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise StudyError(
            Fault(
                "",
                Text("this is not valid JSON: {error}", "файл JSON повреждён: {error}").format(
                    error=damage_reason(error)
                ),
            ),
            str(path),
        ) from None
    if not isinstance(stored, dict) or stored.get("format") != FORMAT:
        cause = Text(
            "this version of leanstruct reads results of format {format} only",
            "эта версия leanstruct читает только результаты формата {format}",
        ).format(format=FORMAT)
        raise StudyError(Fault("format", cause, Text("Upgrade leanstruct", "Обновите leanstruct")), str(path))
    return stored

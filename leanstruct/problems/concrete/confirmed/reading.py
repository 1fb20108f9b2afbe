"""Reading an office's file of confirmed values into a study, which then stands alone."""

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import Any

from leanstruct.core import Fault, StudyError, Text, Values, suggest
from leanstruct.core.errors import NOT_A_TABLE
from leanstruct.core.inputs import Input, Name, Number, Rows, Table
from leanstruct.core.problem import Document
from leanstruct.problems.concrete.confirmed.rules import RULES
from leanstruct.study.notation.quantities import QuantityError
from leanstruct.study.reading.confinement import may_read
from leanstruct.study.reading.document import read_document
from leanstruct.study.reading.ranges import read_value

KEY = "confirmed"
MOST_LETTERS = 200
CONFIRMED = Table(
    KEY,
    Text("Confirmed values of the codes", "Подтверждённые значения норм"),
    [
        Name(
            "file",
            Text("The office's file", "Файл организации"),
            optional=True,
            help=Text(
                "A TOML file that confirms or replaces values that no source confirmed.",
                "Файл TOML, в котором подтверждены или заменены значения, не подтверждённые источниками.",
            ),
        ),
        Rows(
            "entries",
            Text("Confirmed value", "Подтверждённое значение"),
            [
                Name("name", Text("Name", "Название")),
                Name("clause", Text("Clause", "Пункт норм")),
                Name("by", Text("Confirmed by", "Подтвердил")),
                Number("value", Text("Value, in SI units", "Значение в единицах СИ"), optional=True, fixed=True),
            ],
            optional=True,
            help=Text("What was read from that file.", "То, что прочитано из этого файла."),
        ),
    ],
    optional=True,
    settings=True,
)
_EXPOSURE_FACTOR = Number("value", Text(""), above=0, most=1)
_UNKNOWN_KEY = Text("there is no such key", "такого ключа нет")
_NEEDED = {
    "by": Text("Say who read the code's text", "Укажите, кто сверил текст норм"),
    "clause": Text("Give the code and its clause", "Укажите нормы и их пункт"),
}


def confirmation(values: Values, name: str) -> Values | None:
    """Return the entry that confirms a rule, if the study has one."""
    return next((row for row in values.whole.rows(f"{KEY}.entries") if row.option("name") == name), None)


def read_confirmed(document: Document, folder: Path, code: str, inputs: Sequence[Input]) -> None:
    """Put the file's entries for this code in its place, and their values into the inputs that are left out."""
    table = document.get(KEY)
    if not isinstance(table, dict) or not isinstance(table.get("file"), str):
        return
    path = folder / table.pop("file").replace("\\", "/")
    if not may_read(path):
        cause = Text("this file lies outside the app's folder", "этот файл находится вне папки приложения")
        raise StudyError(Fault(f"{KEY}.file", cause))
    office = read_document(path)
    faults = list(_faults(office))
    entries = []
    for name, typed in {} if faults else office.get(code, {}).items():
        said = office | typed
        by = ", ".join(" ".join(str(said[key]).split()) for key in ("by", "date") if key in said)
        entry: Document = {"name": name, "clause": " ".join(str(said["clause"]).split()), "by": by}
        spec = _EXPOSURE_FACTOR if name.startswith("gamma_f1") else _declared(RULES[code][name].path, inputs)
        if "value" in typed and spec:
            try:
                entry["value"] = read_value(typed["value"], spec)
            except QuantityError as error:
                faults.append(Fault(f"{code}.{name}.value", error.cause, error.remedy))
            _set_default(document, RULES[code][name].path, typed["value"])
        # A value that this problem has no input for would be confirmed without being used.
        entries += [entry] if spec or "value" not in typed else []
    if faults:
        raise StudyError(faults, str(path))
    if entries:
        table["entries"] = entries


def _declared(path: str, inputs: Sequence[Input]) -> Number | None:
    table, _, key = path.partition(".")
    members = (own for spec in inputs if spec.key == table and isinstance(spec, Table) for own in spec.inputs)
    return next((own for own in members if own.key == key and isinstance(own, Number)), None)


def _set_default(document: Document, path: str, typed: Any) -> None:
    """The study's own value stands. Wraps that it does not have are not brought about by a limit on their spacing."""
    table, _, key = path.partition(".")
    if key and (table in document or table != "wraps") and isinstance(document.setdefault(table, {}), dict):
        document[table].setdefault(key, typed)


def _faults(office: Document) -> Iterator[Fault]:
    known = [*RULES, "by", "date"]
    yield from (Fault(key, _UNKNOWN_KEY, suggest(key, known)) for key in office if key not in known)
    for code in (code for code in RULES if code in office):
        if not isinstance(office[code], dict):
            yield Fault(code, NOT_A_TABLE)
            continue
        for name, typed in office[code].items():
            if name not in RULES[code]:
                cause = Text("no unconfirmed value has this name", "неподтверждённого значения с таким именем нет")
                yield Fault(f"{code}.{name}", cause, suggest(name, RULES[code]))
            elif not isinstance(typed, dict):
                yield Fault(
                    f"{code}.{name}",
                    NOT_A_TABLE,
                    Text("Write [{key}]", "Напишите [{key}]").format(key=f"{code}.{name}"),
                )
            else:
                yield from _entry_faults(
                    f"{code}.{name}", typed, office, bool(RULES[code][name].path) or "gamma" in name
                )


def _entry_faults(path: str, typed: Document, office: Document, replaceable: bool) -> Iterator[Fault]:
    known = ["clause", "value", "by", "date"]
    yield from (Fault(f"{path}.{key}", _UNKNOWN_KEY, suggest(key, known)) for key in typed if key not in known)
    said = office | typed
    for key in ("by", "clause", "date"):
        words = said.get(key, "")
        if not isinstance(words, str | date) or len(str(words)) > MOST_LETTERS:
            cause = Text(
                "this must be text of up to {most} letters", "здесь должен быть текст не длиннее {most} знаков"
            )
            yield Fault(
                f"{path}.{key}", cause.format(most=MOST_LETTERS), Text("Put it in quotes", "Заключите его в кавычки")
            )
        elif key in _NEEDED and not str(words).strip():
            yield Fault(f"{path}.{key}", Text("this input is missing", "параметр не задан"), _NEEDED[key])
    if "value" in typed and not replaceable:
        cause = Text("this rule is more than one number", "это правило не сводится к одному числу")
        remedy = Text("Confirm it as it is, or leave it out", "Подтвердите его как есть или уберите из файла")
        yield Fault(f"{path}.value", cause, remedy)

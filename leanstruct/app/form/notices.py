"""Putting each fault and warning of a study beside the field that it is about."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from markupsafe import Markup

from leanstruct.app.file.outline import Keys
from leanstruct.app.form.common import OBJECTIVES
from leanstruct.app.form.fields import Field
from leanstruct.app.form.form import SENSES, Form
from leanstruct.app.form.wording import Wording
from leanstruct.core import StudyError, Text
from leanstruct.core.errors import MOST_FAULTS, Fault
from leanstruct.core.inputs import File

_EMPTY = {
    "number": Text("Enter a value.", "Введите значение."),
    "name": Text("Enter a value.", "Введите значение."),
    "option": Text("Choose one.", "Выберите из списка."),
    "list": Text("Add at least one.", "Добавьте хотя бы одну запись."),
}
_ENDS = Text("Enter both ends of the range.", "Введите обе границы диапазона.")
_CHOICES = Text("Give at least one choice.", "Укажите хотя бы один вариант.")
_LIMIT = Text("Enter the least or the greatest value.", "Введите наименьшее или наибольшее значение.")
_TARGET = Text("Enter either the index or the reliability.", "Задайте либо индекс надёжности, либо надёжность.")
_NO_OBJECTIVE = Text("A study with a range needs an objective.", "При заданном диапазоне нужен критерий.")


@dataclass(frozen=True)
class Notice:
    path: str
    """The path of the field that it concerns; empty if it has none."""
    title: str
    words: Markup


def place_faults(form: Form, error: StudyError, study_file: Path, wording: Wording) -> list[Notice]:
    fields, language = {own.path: own for own in form.by_keys.values()}, wording.formatter.language
    elsewhere = Path(error.source).name if error.source not in ("", str(study_file)) else ""
    files = [own for own in fields.values() if isinstance(own.spec, File) and own.typed is not None]
    named = next((own for own in files if elsewhere and elsewhere in str(own.typed)), None)
    notices = []
    for fault in error.faults[:MOST_FAULTS]:
        if fault.key in SENSES:
            words = _without_key(fault) if form.objectives else _NO_OBJECTIVE
            notices.append(Notice(SENSES[0], OBJECTIVES.say(language), wording.fault(words)))
        elif own := named or (None if elsewhere else _nearest(str(fault.key), fields)):
            # A value that cannot be read also counts as missing, which is the same fault.
            if (own.tabled and own.typed is None) or (own.faults and own.kind == "number"):
                continue
            own.faults.append(wording.fault(fault.text if named else _worded(fault, own), _scope(own)))
            notices.append(Notice(own.path, own.title.say(language), own.faults[-1]))
        else:
            notices.append(Notice("", elsewhere, wording.fault(fault.text)))
    return notices


def place_warnings(form: Form, warnings: Iterable[Text | str], wording: Wording) -> None:
    """A warning about one input begins with its path."""
    fields = {own.path: own for own in form.by_keys.values()}
    for warning in map(wording.formatter.say, warnings):
        path, _, words = warning.partition(": ")
        if words and path in fields:
            fields[path].warnings.append(wording.linked(words, fields[path].table))


def _scope(own: Field) -> Keys:
    """The fault of a range speaks of its own min and max."""
    return own.keys if own.kind == "number" and own.form == "range" else own.table


def _without_key(fault: Fault) -> Text:
    return Fault("", fault.cause, fault.remedy).text


def _nearest(path: str, fields: dict[str, Field]) -> Field | None:
    while path and path not in fields:
        path = path.rpartition(".")[0]
    return fields.get(path)


def _worded(fault: Fault, own: Field) -> Text:
    """For what is missing, a fault tells how to write it in a file, which is of no use in a form."""
    required = not own.spec.optional and getattr(own.spec, "default", None) is None
    if fault.key != own.path:
        return _without_key(fault)
    if own.kind in _EMPTY and (own.typed == "" or (own.typed is None and required)):
        return _EMPTY[own.kind]
    if own.kind == "number" and own.form == "range" and not {"min", "max"} <= own.typed.keys():
        return _ENDS
    if own.kind in ("number", "option", "flag", "name") and own.form == "choices" and not own.values:
        return _CHOICES
    if own.keys[0] == "limits" and own.typed == {}:
        return _LIMIT
    if own.path == "reliability.index" and own.typed is None:
        return _TARGET
    return _without_key(fault)

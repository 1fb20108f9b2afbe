"""Putting each fault and warning of a study beside the field that it is about."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from leanstruct.app.form.fields import Field
from leanstruct.app.form.form import SENSES, Form
from leanstruct.app.pages import fault_sentence
from leanstruct.core import Language, StudyError, Text
from leanstruct.core.errors import MOST_FAULTS, Fault
from leanstruct.core.inputs import File
from leanstruct.reports.pages.formatter import Formatter

OBJECTIVES = "minimize"
"""The path under which the objectives stand in the form."""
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
    """Of its field; empty if it has none."""
    title: str
    words: str


def place_faults(form: Form, error: StudyError, study_file: Path, language: Language) -> list[Notice]:
    fields = {own.path: own for own in form.by_keys.values()}
    elsewhere = Path(error.source).name if error.source not in ("", str(study_file)) else ""
    files = [own for own in fields.values() if isinstance(own.spec, File) and own.typed is not None]
    named = next((own for own in files if elsewhere and elsewhere in str(own.typed)), None)
    notices = []
    for fault in error.faults[:MOST_FAULTS]:
        if fault.key in SENSES:
            words = fault_sentence(fault, language) if form.objectives else _NO_OBJECTIVE.say(language)
            notices.append(Notice(OBJECTIVES, Text("Objectives", "Критерии").say(language), words))
        elif own := named or (None if elsewhere else _nearest(str(fault.key), fields)):
            # A value that cannot be read also counts as missing, which is the same fault.
            if (own.tabled and own.typed is None) or (own.faults and own.kind == "number"):
                continue
            words = fault.text.say(language) if named else _worded(fault, own, language)
            own.faults.append(words := words if named else form.with_labels(words, own, language))
            notices.append(Notice(own.path, own.title.say(language), words))
        else:
            notices.append(Notice("", elsewhere, fault.text.say(language)))
    return notices


def place_warnings(form: Form, warnings: Iterable[Text | str], formatter: Formatter) -> None:
    """A warning about one input begins with its path."""
    fields = {own.path: own for own in form.by_keys.values()}
    for warning in map(formatter.say, warnings):
        path, _, words = warning.partition(": ")
        if words and path in fields:
            fields[path].warnings.append(form.with_labels(words, fields[path], formatter.language))


def _nearest(path: str, fields: dict[str, Field]) -> Field | None:
    while path and path not in fields:
        path = path.rpartition(".")[0]
    return fields.get(path)


def _worded(fault: Fault, own: Field, language: Language) -> str:
    """For what is missing, a fault tells how to write it in a file, which is of no use in a form."""
    required = not own.spec.optional and getattr(own.spec, "default", None) is None
    if fault.key != own.path:
        return fault_sentence(fault, language)
    if own.kind in _EMPTY and (own.typed == "" or (own.typed is None and required)):
        return _EMPTY[own.kind].say(language)
    if own.kind == "number" and own.form == "range" and not {"min", "max"} <= own.typed.keys():
        return _ENDS.say(language)
    if own.kind in ("number", "option", "flag", "name") and own.form == "choices" and not own.values:
        return _CHOICES.say(language)
    if own.keys[0] == "limits" and own.typed == {}:
        return _LIMIT.say(language)
    if own.path == "reliability.index" and own.typed is None:
        return _TARGET.say(language)
    return fault_sentence(fault, language)

"""The `[project]` table: words for the title block of a sheet. No result depends on them."""

import re
from collections.abc import Mapping
from datetime import date
from typing import Any

from leanstruct.core import Fault, Text, suggest
from leanstruct.core.errors import NOT_A_TABLE
from leanstruct.core.inputs import Name, Table
from leanstruct.study.notation.names import match

MOST_LETTERS = 300
SIGNATORIES = {
    "prepared_by": Text("Prepared by", "Разработал"),
    "checked_by": Text("Checked by", "Проверил"),
    "approved_by": Text("Approved by", "Утвердил"),
}
_LABELS = {
    "name": Text("Project", "Объект"),
    "member": Text("Member", "Конструкция"),
    "quantity": Text("Number of like members", "Число одинаковых элементов"),
    "client": Text("Client", "Заказчик"),
    "company": Text("Company", "Организация"),
    "number": Text("Job number", "Шифр"),
    "stage": Text("Stage", "Стадия"),
    "revision": Text("Revision", "Изменение"),
    "date": Text("Date", "Дата"),
}
PROJECT = Table(
    "project",
    Text("Title block", "Основная надпись"),
    [Name(key, label, optional=True) for key, label in (_LABELS | SIGNATORIES).items()],
    optional=True,
    help=Text("Printed at the head of the calculation sheet.", "Печатается в начале расчётной записки."),
)
_OTHER_NAMES = {"organisation": "company", "organization": "company"}


def quantity_of(project: Mapping[str, str]) -> float | None:
    """Return how many times a bill counts the member: for a slab, the number of its strips. None if it is no number.

    A comma before three digits may part thousands or decimals, so it is refused.
    """
    typed = project.get("quantity") or "1"
    number = float(typed.replace(",", ".")) if re.fullmatch(r"\d{1,6}(\.\d+|,\d\d?)?", typed) else 0.0
    return number or None


def read_project(typed: Any, faults: list[Fault]) -> dict[str, str]:
    """In the order of the title block. A number or a TOML date is taken as its text."""
    if not isinstance(typed, dict):
        faults.append(Fault(PROJECT.key, NOT_A_TABLE, Text("Write [project]", "Напишите [project]")))
        return {}
    keys, given = [spec.key for spec in PROJECT.inputs], {}
    for word, value in typed.items():
        key, path = match(word, keys) or _OTHER_NAMES.get(word), f"{PROJECT.key}.{word}"
        if key is None:
            faults.append(Fault(path, Text("this key is not known", "такого ключа нет"), suggest(word, keys)))
        elif key in given:
            faults.append(Fault(path, Text("it is given twice", "задано дважды"), Text("Keep one", "Оставьте одно")))
        elif (
            isinstance(value, bool) or not isinstance(value, str | int | float | date) or len(str(value)) > MOST_LETTERS
        ):
            cause = Text(
                "this must be text of up to {most} letters", "здесь должен быть текст не длиннее {most} знаков"
            )
            faults.append(
                Fault(path, cause.format(most=MOST_LETTERS), Text("Put it in quotes", "Заключите его в кавычки"))
            )
        else:
            given[key] = " ".join(str(value).split())
    if quantity_of(given) is None:
        cause = Text("this must be a number above zero", "здесь должно быть число больше нуля")
        faults.append(Fault(f"{PROJECT.key}.quantity", cause, Text("Write quantity = 12", "Напишите quantity = 12")))
    return {key: given[key] for key in keys if given.get(key)}

"""The inputs that every study may have besides its problem's, declared in the same way."""

from collections.abc import Iterator
from dataclasses import replace

from leanstruct.core import Text
from leanstruct.core.inputs import Input, Name, Option, Table
from leanstruct.core.problem import Problem
from leanstruct.study.reading.goals import SEARCH_INPUTS
from leanstruct.study.scatter.reading import SETTINGS

TITLE = Name("title", Text("Title", "Название"), optional=True)
DECIMAL = Option(
    "decimal",
    Text("Decimal mark", "Десятичный разделитель"),
    [".", ","],
    names={".": Text("point", "точка"), ",": Text("comma", "запятая")},
    optional=True,
    fixed=True,
    help=Text("Settles a number such as 1,250, here and in tables.", "Для чисел вида 1,250 — здесь и в таблицах."),
)
SEARCH = Table("search", Text("Settings of the search", "Настройки поиска"), SEARCH_INPUTS)
LIMITS = Text("Further limits", "Дополнительные ограничения")
OBJECTIVES = Text("Objectives", "Критерии")
FLAG_NAMES = {"true": Text("yes", "да"), "false": Text("no", "нет")}
SIDES = {"min": Text("At least", "Не менее"), "max": Text("At most", "Не более")}


def with_sampling(problem: Problem) -> Iterator[Input]:
    """A problem may have a `[reliability]` of its own, which the settings of sampling then join."""
    for spec in problem.inputs:
        if spec.key == SETTINGS.key and isinstance(spec, Table):
            known = {own.key for own in spec.inputs}
            spec = replace(spec, inputs=[*spec.inputs, *(own for own in SETTINGS.inputs if own.key not in known)])
        yield spec
    if all(spec.key != SETTINGS.key for spec in problem.inputs):
        yield SETTINGS

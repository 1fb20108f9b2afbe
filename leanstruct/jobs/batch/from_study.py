"""Naming the loads and sizes that a member of a schedule takes from the study, because the table does not give them."""

from collections.abc import Container, Iterator, Sequence
from typing import Literal

from leanstruct.core import Text, Words
from leanstruct.core.dimensions import AREA, COUNT, LENGTH, System
from leanstruct.core.inputs import Number, Table
from leanstruct.core.problem import Document
from leanstruct.core.variables import Variable
from leanstruct.jobs.batch.layout import Layout
from leanstruct.study.reading.document import leaves
from leanstruct.study.study import Study

_SIZES = (LENGTH.name, AREA.name, COUNT.name)
_LOADS_FROM_STUDY = Text(
    "No column gives these loads, so the study's values are used for every member: {values}.",
    "Для этих нагрузок нет столбцов, поэтому для всех элементов приняты значения из задания: {values}.",
)
_SIZES_FROM_STUDY = Text(
    "No column gives these sizes, so the study's values are used for every member: {values}.",
    "Для этих размеров нет столбцов, поэтому для всех элементов приняты значения из задания: {values}.",
)
_EMPTY = Text('The column "{header}" is empty, so {instead}.', 'Столбец "{header}" пуст, поэтому {instead}.')
_STUDY_VALUE = Text("the study's value is used: {value}", "принято значение из задания: {value}")
_DEFAULT = Text("the default is used: {value}", "принято значение по умолчанию: {value}")
_STUDY_RANGE = Text("the study's range is searched", "перебирается диапазон из задания")
_NOT_GIVEN = Text("it counts as not given", "параметр считается не заданным")


def taken_from_study(
    layout: Layout, typed: Document, study: Study, given: Container[str], system: System
) -> Iterator[Text]:
    """Warnings for one row of the table, whose cells set the paths in `given` and so make `study` of `typed`.

    It looks only at what the study holds in the end, so it does not matter how a column came to be mapped.
    """
    headers = {binding.target.path: binding.column.header for binding in layout.inputs}
    if "length" in layout.roles and study.problem.schedule_rules.member_length:
        headers.setdefault(study.problem.schedule_rules.member_length, layout.roles["length"].column.header)
    for path, header in headers.items():
        if path not in given:
            yield _EMPTY.format(header=header, instead=_in_place_of(path, typed, study, system))
    kinds = {path: _kind(path, study) for path in study.slots if path not in headers and path not in given}
    for kind, sentence in (("load", _LOADS_FROM_STUDY), ("size", _SIZES_FROM_STUDY)):
        values = [_stated(path, study, system) for path, own in kinds.items() if own == kind]
        if values:
            yield sentence.format(values=Text("; ").join(values))


def _kind(path: str, study: Study) -> Literal["load", "size"] | None:
    """Whether the study types one value at this path, which is a load or a size of the member."""
    slot, tables = study.slots[path], _tables_around(path, study)
    typed = isinstance(slot.content, float | int) and not slot.defaulted
    if not (typed and isinstance(slot.spec, Number)) or any(table.settings for table in tables):
        return None
    if any(table.load for table in tables):
        return "load" if slot.spec.dimension.base else None
    return "size" if slot.spec.dimension.name in _SIZES else None


def _in_place_of(path: str, typed: Document, study: Study, system: System) -> Text:
    """What stands for an empty cell. An end of a range and a limit have no slot, and are quoted as typed."""
    slot, values = study.slots.get(path), dict(leaves(typed))
    if slot and not isinstance(slot.content, Variable | tuple):
        return (_DEFAULT if slot.defaulted else _STUDY_VALUE).format(value=_stated(path, study, system))
    if path in values:
        return _STUDY_VALUE.format(value=f"{path} = {values[path]}")
    return _STUDY_RANGE if slot or any(key.startswith(f"{path}.") for key in values) else _NOT_GIVEN


def _tables_around(path: str, study: Study) -> Sequence[Table]:
    keys = path.split(".")
    slots = (study.slots.get(".".join(keys[:depth])) for depth in range(1, len(keys)))
    return [slot.spec for slot in slots if slot and isinstance(slot.spec, Table)]


def _stated(path: str, study: Study, system: System) -> Text:
    """Such as "beam.length = 6 m". The path is also the header of the column that would give it."""
    spec, content = study.slots[path].spec, study.slots[path].content
    value: Words = str(content).lower() if isinstance(content, bool) else str(content)
    if isinstance(spec, Number) and isinstance(content, float | int):
        value = spec.dimension.text(content, system, 6)
    return Text("{path} = {value}").format(path=path, value=value)

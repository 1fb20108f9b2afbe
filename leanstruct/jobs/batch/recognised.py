"""The columns of a known export that the study does not map itself."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from leanstruct.core import Fault, Message, StudyError, Text, prefixed
from leanstruct.core.dimensions import NUMBER
from leanstruct.core.problem import Document, Problem
from leanstruct.core.schedule_rules import DESIGN_FORCES
from leanstruct.jobs.batch.exports import Export
from leanstruct.jobs.batch.layout import Binding
from leanstruct.jobs.batch.mapping import ColumnMapping
from leanstruct.jobs.batch.paths import Target, resolve
from leanstruct.study.build import COMBINATIONS
from leanstruct.study.notation.quantities import QuantityError
from leanstruct.study.tables.table import Column, DataTable, joined

_RECOGNISED = Text("{file} was recognised as {export}", "В файле {file} распознаны {export}")
_TAKEN = Text("{what} from {header}{unit}{sign}", "{what} — из столбца {header}{unit}{sign}")
_ROLES_IN_RUSSIAN = {
    "member": "элемент",
    "combination": "сочетание",
    "station": "сечение",
    "storey": "этаж",
    "case_type": "тип загружения",
    "step_type": "тип шага",
}
_OTHER_MEMBERS = Text(
    "This table may hold members of another kind than the study's. Keep the right ones with columns.where.",
    "В этой таблице могут быть элементы другого вида, чем в задании. Оставьте нужные с помощью columns.where.",
)
_IN_UNIT = Text(" in {unit}", " в {unit}")
_IN_TENSION = Text(", positive in tension", ", положительна при растяжении")


@dataclass(frozen=True)
class Recognised:
    export: Export
    table: DataTable
    problem: Problem
    document: Document

    @cached_property
    def columns(self) -> dict[str, Column]:
        return self.export.columns(self.table)

    def bindings(
        self,
        mapping: ColumnMapping,
        mapped: Mapping[str, Sequence[Column]],
        own: Sequence[Binding],
        ignored: Sequence[Column | None],
    ) -> tuple[list[Binding], list[str]]:
        """Those to add, and what to say. Forces are taken only if the study and the headers give no design force."""
        self._refuse_unsigned(mapping, mapped)
        given = [*mapped, *(binding.target.path for binding in own if "." in binding.target.path)]
        takes_forces = not any(path.casefold().startswith(DESIGN_FORCES) for path in given)
        # A study that maps its forces and not its members has each row as a member of its own.
        kept = [*mapped, *([] if takes_forces or COMBINATIONS in self.document else ["member"])]
        found = [b for b in self._roles() if b.target.path not in kept and b.column not in ignored]
        forces = list(self._forces(ignored)) if takes_forces else []
        taken = {
            *(column.header for columns in mapped.values() for column in columns),
            *(b.column.header for b in forces),
        }
        return [*found, *forces], list(
            map(Message.of, (*self._told([*found, *forces]), *self._left_out(taken, ignored)))
        )

    def _refuse_unsigned(self, mapping: ColumnMapping, mapped: Mapping[str, Sequence[Column]]) -> None:
        opposite = [self.columns[path] for path in self.export.signs if path in self.columns]
        for key, columns in mapped.items():
            if not mapping.entries[key].signed and (column := next((c for c in columns if c in opposite), None)):
                cause = Text(
                    "in {export}, {name} is positive in tension, but N in compression",
                    "это {export}: в них {name} положительна при растяжении, а N — при сжатии",
                ).format(export=self.export.title, name=column.name)
                remedy = Text(
                    'Give its sign: {{ header = "{name}", sign = -1 }}, or sign = 1 if it was already reversed',
                    'Укажите знак: {{ header = "{name}", sign = -1 }} или sign = 1, если он уже изменён',
                ).format(name=column.name)
                raise StudyError(Fault(f"columns.{key}", cause, remedy))

    def _roles(self) -> Iterator[Binding]:
        for key, column in self.columns.items():
            if key == "member":
                yield Binding(Target(key), joined([self.columns[r] for r in self.export.member if r in self.columns]))
            elif "." not in key:
                yield Binding(Target(key), column)

    def _forces(self, ignored: Sequence[Column | None]) -> Iterator[Binding]:
        for path, column in self.columns.items():
            wanted = "." in path and path not in self.problem.schedule_rules.untaken_loads and column not in ignored
            if wanted and (target := resolve(path, self.problem.inputs, self.document)):
                unit = self.export.unit(column.unit)
                yield Binding(target, replace(column, unit=unit), self.export.signs.get(path, 1))

    def _told(self, found: Sequence[Binding]) -> Iterator[Text]:
        def said(binding: Binding) -> Text:
            path, column = binding.target.path, binding.column
            return _TAKEN.format(
                what=Text(path.replace("_", " "), _ROLES_IN_RUSSIAN.get(path, path)),
                header=column.header,
                unit=_IN_UNIT.format(unit=column.unit) if "." in path and column.unit else "",
                sign=_IN_TENSION if binding.factor < 0 else "",
            )

        recognised = _RECOGNISED.format(file=Path(self.table.source).name, export=self.export.title)
        taken = prefixed(recognised, Text("; ").join(list(map(said, found)))) if found else recognised
        yield Text("{taken}.").format(taken=taken)
        if self.problem.schedule_rules.member_kind not in ("", self.export.members):
            yield _OTHER_MEMBERS

    def _left_out(self, taken: set[str], ignored: Sequence[Column | None]) -> Iterator[Text]:
        for path, column in self.columns.items():
            if "." in path and column.header not in taken and column not in ignored and (most := _greatest(column)):
                figure = NUMBER.text(most, digits=6)
                amount = Text(" ").join([figure, column.unit]) if column.unit else figure
                yield Text(
                    "{name} reaches {amount}, but is not taken into account as {path}.",
                    "{name} достигает {amount}, но не учитывается как {path}.",
                ).format(name=column.name, amount=amount, path=path)


def _greatest(column: Column) -> float:
    greatest = 0.0
    for cell in column.cells:
        with suppress(QuantityError):
            greatest = max(greatest, abs(column.notation.split(cell)[0]))
    return greatest

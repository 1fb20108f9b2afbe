"""The columns of a known export that the study does not map itself."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from leanstruct.core import Fault, StudyError
from leanstruct.core.problem import Document, Problem
from leanstruct.jobs.batch.combinations import DESIGN
from leanstruct.jobs.batch.exports import Export
from leanstruct.jobs.batch.layout import Binding
from leanstruct.jobs.batch.mapping import ColumnMapping
from leanstruct.jobs.batch.paths import Target, resolve
from leanstruct.study.build import COMBINATIONS
from leanstruct.study.quantities import QuantityError
from leanstruct.study.tables.table import Column, DataTable, joined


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
        takes_forces = not any(path.casefold().startswith(DESIGN) for path in given)
        # A study that maps its forces and not its members has each row as a member of its own.
        kept = [*mapped, *([] if takes_forces or COMBINATIONS in self.document else ["member"])]
        found = [b for b in self._roles() if b.target.path not in kept and b.column not in ignored]
        forces = list(self._forces(ignored)) if takes_forces else []
        taken = {
            *(column.header for columns in mapped.values() for column in columns),
            *(b.column.header for b in forces),
        }
        return [*found, *forces], [*self._told([*found, *forces]), *self._left_out(taken, ignored)]

    def _refuse_unsigned(self, mapping: ColumnMapping, mapped: Mapping[str, Sequence[Column]]) -> None:
        opposite = [self.columns[path] for path in self.export.signs if path in self.columns]
        for key, columns in mapped.items():
            if not mapping.entries[key].signed and (column := next((c for c in columns if c in opposite), None)):
                cause = f"in {self.export.name}, {column.name} is positive in tension, but N in compression"
                mend = (
                    f'Give its sign: {{ header = "{column.name}", sign = -1 }}, or sign = 1 if it was already reversed'
                )
                raise StudyError(Fault(f"columns.{key}", cause, mend))

    def _roles(self) -> Iterator[Binding]:
        for key, column in self.columns.items():
            if key == "member":
                yield Binding(Target(key), joined([self.columns[r] for r in self.export.member if r in self.columns]))
            elif "." not in key:
                yield Binding(Target(key), column)

    def _forces(self, ignored: Sequence[Column | None]) -> Iterator[Binding]:
        for path, column in self.columns.items():
            wanted = "." in path and path not in self.problem.untaken_loads and column not in ignored
            if wanted and (target := resolve(path, self.problem.inputs, self.document)):
                unit = self.export.unit(column.unit)
                yield Binding(target, replace(column, unit=unit), self.export.signs.get(path, 1))

    def _told(self, found: Sequence[Binding]) -> Iterator[str]:
        def said(binding: Binding) -> str:
            column, unit = binding.column, binding.column.unit if "." in binding.target.path else ""
            sign = ", positive in tension" if binding.factor < 0 else ""
            return f"{binding.target.path.replace('_', ' ')} from {column.header}{f' in {unit}' if unit else ''}{sign}"

        taken = f": {'; '.join(map(said, found))}" if found else ""
        yield f"{Path(self.table.source).name} was recognised as {self.export.name}{taken}."

    def _left_out(self, taken: set[str], ignored: Sequence[Column | None]) -> Iterator[str]:
        for path, column in self.columns.items():
            if "." in path and column.header not in taken and column not in ignored and (most := _greatest(column)):
                yield f"{column.name} reaches {most:g} {column.unit}, but is not taken into account as {path}."


def _greatest(column: Column) -> float:
    greatest = 0.0
    for cell in column.cells:
        with suppress(QuantityError):
            greatest = max(greatest, abs(column.notation.split(cell)[0]))
    return greatest

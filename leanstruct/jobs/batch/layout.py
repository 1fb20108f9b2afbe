"""A table whose columns are bound to inputs and roles."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from leanstruct.core import Message, Words
from leanstruct.core.schedule_rules import DESIGN_FORCES
from leanstruct.jobs.batch.exports import Export
from leanstruct.jobs.batch.paths import Target
from leanstruct.study.notation.quantities import QuantityError
from leanstruct.study.notation.units import UnitError, parse_unit
from leanstruct.study.tables.cells import cell_text
from leanstruct.study.tables.table import Column, DataTable


@dataclass(frozen=True)
class Binding:
    target: Target
    column: Column
    factor: float = 1.0

    @cached_property
    def values(self) -> list[str | float | QuantityError | None]:
        """Each row's cell as a study would hold it, or why it is unreadable; None if it is empty."""
        cells = self.column.cells
        read = {cell: self._value(index) for cell, index in dict(zip(cells, itertools.count())).items()}
        return list(map(read.__getitem__, cells))

    def size(self, index: int) -> float:
        """The number in one row, in SI units if it has a unit, for comparing rows. Raises `QuantityError`."""
        number, unit = self.column.notation.split(self.column.cells[index])
        try:
            return number * self.factor * parse_unit(unit or self.column.unit).size
        except UnitError as error:
            raise QuantityError(error.cause) from None

    def _value(self, index: int) -> str | float | QuantityError | None:
        if self.column.blank(index):
            return None
        try:
            return self.column.written(index, self.factor) if self.target.numeric else self.column.text(index)
        except QuantityError as error:
            return error


@dataclass(frozen=True)
class Layout:
    table: DataTable
    inputs: list[Binding]
    """An input that is bound several times has alternative loads side by side, until they become rows."""
    roles: dict[str, Binding]
    unused: list[str]
    export: Export | None = None
    warnings: Sequence[str] = ()
    filters: Mapping[Column, Sequence[str]] = field(default_factory=dict)
    forces_recognised: bool = False
    """Whether the design forces were taken from a known export, and not mapped by the study or their headers."""

    @property
    def forces(self) -> list[Binding]:
        """The columns of design forces. For a problem that has none, the columns of all its loads."""
        loads = [binding for binding in self.inputs if binding.target.load and binding.target.numeric]
        return [binding for binding in loads if binding.target.path.startswith(DESIGN_FORCES)] or loads

    def texts(self, role: str) -> list[str]:
        """For each row; empty if the table has no such column."""
        return list(map(cell_text, self.roles[role].column.cells)) if role in self.roles else [""] * len(self.table)

    def take(self, indices: Sequence[int]) -> "Layout":
        """These rows, which may repeat. Each keeps its number."""
        table, taken = self.table, {b.column: b.column.take(indices) for b in (*self.inputs, *self.roles.values())}
        broken = {place: table.broken[index] for place, index in enumerate(indices) if index in table.broken}
        return replace(
            self,
            table=replace(table, columns=(), numbers=[table.numbers[index] for index in indices], broken=broken),
            inputs=[replace(b, column=taken[b.column]) for b in self.inputs],
            roles={role: replace(b, column=taken[b.column]) for role, b in self.roles.items()},
            filters={},
        )

    def keeping(self, kept: Sequence[bool]) -> "Layout":
        """The rows that are marked, and those whose cells do not line up, so that they are reported."""
        return self.take([index for index, keep in enumerate(kept) if keep or index in self.table.broken])

    def stations(self) -> list[tuple[str, str, str]]:
        """The member, the storey and the station of each row."""
        return list(zip(self.texts("member"), self.texts("storey"), self.texts("station"), strict=True))

    def warned(self, *warnings: Words) -> "Layout":
        return replace(self, warnings=[*self.warnings, *map(Message.of, warnings)])

    def named(self, combinations: Sequence[str]) -> "Layout":
        """With these names for the rows' loads."""
        column = replace(self.inputs[0].column, header="combination", cells=combinations)
        return replace(self, roles=self.roles | {"combination": Binding(Target("combination"), column)})

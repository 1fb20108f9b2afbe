"""A table that has been read: named columns, whose cells are turned into values on request."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeVar

import numpy as np

from leanstruct.core import Array, Fault, Message, StudyError, Text, Words, prefixed
from leanstruct.core.dimensions import Dimension
from leanstruct.study.notation.dimension_names import name_of
from leanstruct.study.notation.names import US_SPELLINGS, fold
from leanstruct.study.notation.quantities import (
    QuantityError,
    parse_quantity,
    point_warnings,
    quantity_warnings,
    unit_size,
)
from leanstruct.study.notation.units import unit_warnings
from leanstruct.study.tables.cells import Cell, Unreadable, cell_text
from leanstruct.study.tables.numbers import Notation
from leanstruct.study.tables.spreadsheets import with_unit

T = TypeVar("T")
MAX_FAULTS = 20


@dataclass(frozen=True, eq=False)
class Column:
    """Methods that take the index of a row raise `QuantityError`; `DataTable.each` adds the row and the column."""

    header: str
    """As typed. A column without one is called by its letter."""
    name: str
    unit: str
    """From the header or a row of units under it. A unit in a cell overrules it."""
    cells: Sequence[Cell] = field(repr=False)
    notation: Notation = field(repr=False)

    def blank(self, index: int) -> bool:
        return self.cells[index] == ""

    def warnings(self) -> list[Text]:
        """Warn of the column's unit, and of its first cell, that may have been meant otherwise than it is read."""
        ambiguous = self.notation.points_ambiguous
        texts = (c for c in self.cells if isinstance(c, str) and (c[-1:].isalpha() or (ambiguous and "." in c)))
        first = next((text for text in texts if quantity_warnings(text, ambiguous)), "")
        remedy = Text(
            ' Set decimal = "." to confirm that, or retype the numbers.',
            ' Подтвердите это, задав decimal = ".", или введите числа заново.',
        )
        of_points = [Text("").join([warning, remedy]) for warning in point_warnings(first) if ambiguous]
        place = Text('column "{header}"', 'столбец "{header}"').format(header=self.header)
        found = (*unit_warnings(self.unit), *of_points, *quantity_warnings(first, points_ambiguous=False))
        return [prefixed(place, warning) for warning in found]

    def take(self, indices: Sequence[int]) -> "Column":
        return replace(self, cells=[self.cells[index] for index in indices])

    def text(self, index: int) -> str:
        cell = self.cells[index]
        if isinstance(cell, Unreadable):
            raise QuantityError(cell.cause, cell.remedy)
        return cell_text(cell)

    def written(self, index: int, factor: float = 1.0) -> str | float:
        """The number as a study would hold it, such as "0.167 мм", with no doubt left about its decimal mark."""
        number, unit = self.notation.split(self.cells[index])
        number = number * factor + 0.0
        if not math.isfinite(number):
            raise QuantityError(
                Text("the number is beyond the range of real values", "число вне диапазона реальных значений"),
                Text("Check the exponent", "Проверьте порядок числа"),
            )
        unit = unit or self.unit
        return with_unit(number, unit) if unit else number

    def standalone(self, index: int, factor: float = 1.0) -> Cell:
        """The cell with its unit in it, so that it can stand in another column."""
        try:
            return "" if self.blank(index) else self.written(index, factor)
        except QuantityError as error:
            return Unreadable(error.cause, error.remedy)

    def typed(self, index: int, dimension: Dimension) -> str | float:
        """As `written`, but a dimension that has a unit must be given one."""
        number, unit = self.notation.split(self.cells[index])
        return _written(number, unit or self.unit, dimension)

    def quantity(self, index: int, dimension: Dimension) -> float:
        """The SI value."""
        return parse_quantity(self.typed(index, dimension), dimension)

    def listed(self, index: int, dimension: Dimension) -> list[float]:
        """The SI values in a cell such as `50; 100; 150`. A unit after the last serves for all."""
        cell = self.cells[index]
        items: Sequence[Cell] = self.notation.items(cell) if isinstance(cell, str) and cell else [cell]
        parts = [self.notation.split(item) for item in items or [""]]
        shared = parts[-1][1] or self.unit
        return [parse_quantity(_written(number, unit or shared, dimension), dimension) for number, unit in parts]


def _written(number: float, unit: str, dimension: Dimension) -> str | float:
    if dimension.base and not unit:
        remedy = Text(
            "Put it in the header, like [{symbol}], or in the cell",
            "Укажите её в заголовке, например [{symbol}], или в ячейке",
        ).format(symbol=dimension.si.symbol)
        raise QuantityError(
            Text("a {name} needs its unit", "для величины «{name}» нужна единица измерения").format(
                name=name_of(dimension)
            ),
            remedy,
        )
    return f"{number:.15g} {unit}" if unit else number


@dataclass(frozen=True, eq=False)
class DataTable:
    """Rows are addressed by their index from 0. Messages give their numbers, as Excel shows them."""

    source: str
    columns: Sequence[Column]
    numbers: Sequence[int] = field(repr=False)
    broken: Mapping[int, Fault]
    """Rows, by index, whose cells do not line up with the header. No value in them can be trusted."""
    notes: Sequence[str]
    """What was passed over in the file, for the user to know."""

    def __len__(self) -> int:
        return len(self.numbers)

    def find(self, *names: str) -> Column | None:
        """The column with one of these names, or with one as its whole header, in any letter case."""
        wanted = set(map(fold_header, names))
        whole = [column for column in self.columns if fold_header(column.header) in wanted]
        found = [column for column in self.columns if column in whole or fold_header(column.name) in wanted]
        if len(found) > 1:
            cause = Text(
                'the columns "{first}" and "{second}" both give {name}',
                'столбцы "{first}" и "{second}" оба задают {name}',
            ).format(first=found[0].header, second=found[1].header, name=names[0])
            raise StudyError(Fault("", cause, Text("Keep one", "Оставьте один")), self.source)
        return found[0] if found else None

    def require(self, *names: str) -> Column:
        column = self.find(*names)
        if column is None:
            headers = ", ".join(f'"{column.header}"' for column in self.columns[:30])
            raise StudyError(
                Fault(
                    "",
                    Text('there is no column "{name}"', 'нет столбца "{name}"').format(name=names[0]),
                    Text("The table has {headers}", "В таблице есть {headers}").format(headers=headers),
                ),
                self.source,
            )
        return column

    def unused(self, used: Iterable[Column | None]) -> list[str]:
        """The headers of the other columns."""
        taken = set(used)
        return [column.header for column in self.columns if column not in taken]

    def remarks(self, used: Iterable[Column | None]) -> list[str]:
        """The notes, and one that lists the columns that were not used."""
        columns, name = list(filter(None, used)), Path(self.source).name
        said = [prefixed(name, warning) for own in columns for warning in own.warnings()]
        unused = ", ".join(self.unused(columns))
        if unused:
            said.append(
                Text("{name}: columns not used: {unused}.", "{name}: не использованы столбцы: {unused}.").format(
                    name=name, unused=unused
                )
            )
        return [*self.notes, *map(Message.of, said)]

    def fault(self, index: int, column: Column, cause: Words, remedy: Words = "") -> Fault:
        return Fault(
            Text('row {number}, column "{header}"', 'строка {number}, столбец "{header}"').format(
                number=self.numbers[index], header=column.header
            ),
            cause,
            remedy,
        )

    def each(self, column: Column, read: Callable[[int], T]) -> list[T]:
        """`read(index)` for every row. Raises `StudyError` with the rows at fault."""
        values, faults = [], list(self.broken.values())[:MAX_FAULTS]
        for index in range(len(self)):
            if len(faults) >= MAX_FAULTS:
                break
            try:
                values.append(read(index))
            except QuantityError as error:
                faults.append(self.fault(index, column, error.cause, error.remedy))
        if faults:
            raise StudyError(faults, self.source)
        return values

    def quantities(self, column: Column, dimension: Dimension) -> Array:
        """The SI values of a whole column, in which no cell may be empty."""
        try:
            size = unit_size(column.unit, dimension)
        except QuantityError:
            size = 0.0  # each cell must then give its own unit

        def read(index: int) -> float:
            # A record may have a million rows, so the header's unit is looked up once.
            number, unit = column.notation.split(column.cells[index])
            if not unit and 1e-30 < abs(value := number * size) < 1e30:
                return float(f"{value:.15g}")
            return column.quantity(index, dimension)

        return np.array(self.each(column, read))


def fold_header(header: str) -> str:
    """Headers are also broken over lines and padded."""
    folded = fold(" ".join(header.split()))
    return US_SPELLINGS.get(folded, folded)


def joined(columns: Sequence[Column]) -> Column:
    """One column of names from several, such as a storey and a label. A row that lacks any part has no name."""

    def name(parts: Sequence[Cell]) -> Cell:
        unreadable = [part for part in parts if isinstance(part, Unreadable) or part == ""]
        return unreadable[0] if unreadable else "/".join(map(cell_text, parts))

    cells = list(map(name, zip(*(column.cells for column in columns), strict=True)))
    return replace(columns[0], header=" / ".join(column.header for column in columns), cells=cells)

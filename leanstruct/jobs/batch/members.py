"""Gathering the rows of a table into members, and reading their cells."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import compress
from typing import Any

from leanstruct.core import Fault, Message, Text
from leanstruct.core.dimensions import COUNT, SPAN, Dimension
from leanstruct.core.problem import Document, Problem
from leanstruct.jobs.batch.layout import Binding, Layout
from leanstruct.study.notation.names import fold
from leanstruct.study.notation.quantities import QuantityError, parse_quantity, split_quantity
from leanstruct.study.notation.units import UnitError, parse_unit
from leanstruct.study.reading.document import leaves
from leanstruct.study.tables.spreadsheets import with_unit
from leanstruct.study.tables.table import fold_header

Overrides = dict[str, Any]
"""Values by dotted path, as a study would hold them."""


@dataclass
class TableMember:
    """A member as the table gives it. One with faults is not run."""

    name: str
    indices: list[int]
    """Its rows in the table."""
    overrides: list[Overrides] = field(default_factory=list)
    """For each row."""
    length: float | None = None
    quantity: int = 1
    faults: list[Fault] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unloaded: bool = False
    """Whether all its design loads in the table are zero."""


def read_members(layout: Layout, document: Document, problem: Problem) -> list[TableMember]:
    """In the order of their first rows. A member's length also sets the problem's, unless a column does."""
    members, length_input, stations = _named(layout), problem.schedule_rules.member_length, layout.texts("station")
    paths = [f"{path}." for path, _ in leaves(document)]
    given = {b.target.path for b in layout.inputs if any(path.startswith(f"{b.target.path}.") for path in paths)}
    by_station = [
        stations if b.target.path.partition(".")[0] in problem.schedule_rules.by_station else None
        for b in layout.inputs
    ]
    rows, shared = _whole_rows(layout)
    unloaded = _unloaded_rows(layout)
    for member in members:
        member.faults += [layout.table.broken[index] for index in member.indices if index in layout.table.broken]
        if member.faults:
            continue
        own_shared = [shared[index] for index in member.indices]
        if own_shared[0] is not None and own_shared.count(own_shared[0]) == len(own_shared):
            member.overrides = [rows[index] for index in member.indices]
        else:
            member.overrides = [{} for _ in member.indices]
            for binding, own in zip(layout.inputs, by_station, strict=True):
                _read_input(member, binding, layout, binding.target.path in given, own)
        member.unloaded = unloaded.issuperset(member.indices)
        member.length = _amount(member, "length", SPAN, layout)
        if member.length and length_input:
            typed = with_unit(member.length, "m")
            for overrides in member.overrides:
                overrides.setdefault(length_input, typed)
        member.quantity = int(_amount(member, "quantity", COUNT, layout) or 1)
    _warn_of_twins(members)
    return members


def row_name(number: int) -> str:
    return Message.of(Text("row {number}", "строка {number}").format(number=number))


def _named(layout: Layout) -> list[TableMember]:
    table = layout.table
    if "member" not in layout.roles:
        return [TableMember(row_name(number), [index]) for index, number in enumerate(table.numbers)]
    column, above = layout.roles["member"].column, None
    members: dict[str | int, TableMember] = {}
    for index, number in enumerate(table.numbers):
        try:
            name = column.text(index)
            if not name:
                raise QuantityError(
                    Text("the row names no member", "в строке не указана марка элемента"),
                    Text(
                        "Type the name in every row, or merge the cells",
                        "Укажите марку в каждой строке или объедините ячейки",
                    ),
                )
        except QuantityError as error:
            fault = table.fault(index, column, error.cause, error.remedy)
            members[index] = TableMember(row_name(number), [index], faults=[fault])
            if above:
                above.warnings.append(
                    Message.of(
                        Text(
                            "Row {row} has no name. If it belongs to this member, it is not covered.",
                            "В строке {row} нет марки. Если она относится к этому элементу, то в расчёте не учтена.",
                        ).format(row=number)
                    )
                )
        else:
            above = members.get(name)
            if above is None:
                above = members[name] = TableMember(name, [])
            above.indices.append(index)
    return list(members.values())


def _warn_of_twins(members: list[TableMember]) -> None:
    """B1 in Latin letters and В1 in Russian ones look like one member."""
    alike = defaultdict(list)
    for member in members:
        alike[fold_header(member.name)].append(member)
    for group in (group for group in alike.values() if len(group) > 1):
        for member in group:
            twin = group[1] if member is group[0] else group[0]
            member.warnings.append(
                Message.of(
                    Text(
                        '"{name}" is taken as another member: its letters or spaces differ.',
                        '"{name}" считается другим элементом: в марке другие буквы (русские или латинские) или '
                        "пробелы.",
                    ).format(name=twin.name)
                )
            )


def _whole_rows(layout: Layout) -> tuple[list[Overrides], list[list[Any] | None]]:
    """Each row's inputs, and those of them that are not loads; None for a row with an empty or unreadable cell.

    Most members have only whole rows that agree, and need no more reading than this.
    """
    paths, shared = [b.target.path for b in layout.inputs], [not b.target.load for b in layout.inputs]
    rows = list(zip(*(b.values for b in layout.inputs), strict=True)) or [()] * len(layout.table)
    gaps = {index for b in layout.inputs for index, value in enumerate(b.values) if not isinstance(value, (str, float))}
    return (
        [dict(zip(paths, row, strict=True)) for row in rows],
        [None if index in gaps else list(compress(row, shared)) for index, row in enumerate(rows)],
    )


def _unloaded_rows(layout: Layout) -> set[int]:
    """The rows whose design loads are all zero, as when a workbook was saved without calculating its formulas."""
    rows = set(range(len(layout.table)) if layout.forces else ())
    for binding in layout.forces:
        values = binding.values
        zeros = {value for value in {values[row] for row in rows} if value in (None, 0) or str(value).startswith("0 ")}
        rows = {row for row in rows if values[row] in zeros}
    return rows


def _read_input(
    member: TableMember, binding: Binding, layout: Layout, in_study: bool, stations: Sequence[str] | None
) -> None:
    """With `stations`, the input may change from one to the next. An empty cell that is no fault sets nothing."""
    target, column = binding.target, binding.column
    if target.load:
        cells = _cells(member, binding, layout)
    else:
        cells = _shared(member, binding, layout) if stations is None else _by_station(member, binding, layout, stations)
    for index, overrides in zip(member.indices, member.overrides, strict=True):
        if index in cells:
            overrides[target.path] = cells[index]
        elif not column.blank(index):
            continue
        elif cells and not target.load:
            cause = Text(
                "the cell is empty, and the other stations differ", "ячейка пуста, а в других сечениях значения разные"
            )
            member.faults.append(
                layout.table.fault(index, column, Message.of(cause), Message.of(Text("Fill it in", "Заполните её")))
            )
        elif target.load and (in_study or target.combinations):
            member.faults.append(
                layout.table.fault(
                    index,
                    column,
                    Text("the load is missing", "нагрузка не задана"),
                    Text("Fill it in, if only with 0", "Заполните ячейку, хотя бы нулём"),
                )
            )


def _cells(member: TableMember, binding: Binding, layout: Layout) -> dict[int, Any]:
    """The member's cells that are filled and readable, by row."""
    cells = {}
    for index in member.indices:
        value = binding.values[index]
        if isinstance(value, QuantityError):
            member.faults.append(layout.table.fault(index, binding.column, value.cause, value.remedy))
        elif value is not None:
            cells[index] = value
    return cells


def _shared(member: TableMember, binding: Binding, layout: Layout) -> dict[int, Any]:
    """What is not a load is the same in all the rows, so one may give it for the rest."""
    cells = _cells(member, binding, layout)
    if not cells:
        return {}
    (first, value), *others = cells.items()
    for index, other in others:
        if other != value and not _same(value, other, binding.target.numeric):
            cause = Text(
                '"{other}" contradicts "{value}" in row {row} of the same member',
                '"{other}" противоречит значению "{value}" в строке {row} того же элемента',
            ).format(other=other, value=value, row=layout.table.numbers[first])
            remedy = Text(
                "Only loads may differ between its rows: make them agree, or give them different names",
                "В строках одного элемента могут различаться только нагрузки: исправьте значения или задайте "
                "разные марки",
            )
            member.faults.append(layout.table.fault(index, binding.column, cause, remedy))
    return dict.fromkeys(member.indices, value)


def _by_station(member: TableMember, binding: Binding, layout: Layout, stations: Sequence[str]) -> dict[int, Any]:
    """The rows of one station agree. Without a column of stations, each row is one."""
    groups: dict[object, list[int]] = defaultdict(list)
    for index in member.indices:
        groups[stations[index] or index].append(index)
    cells: dict[int, Any] = {}
    for rows in groups.values():
        cells |= _shared(replace(member, indices=rows), binding, layout)
    first, *others = list(cells.values()) or [None]
    alike = bool(cells) and all(other == first or _same(first, other, binding.target.numeric) for other in others)
    return dict.fromkeys(member.indices, first) if alike else cells


def _same(one: object, other: object, numeric: bool) -> bool:
    if not numeric:
        return fold(str(one)) == fold(str(other))
    (number, unit), (other_number, other_unit) = split_quantity(str(one)), split_quantity(str(other))
    try:
        measure, other_measure = parse_unit(unit), parse_unit(other_unit)
    except UnitError:
        return False
    same_size = math.isclose(number * measure.size, other_number * other_measure.size, rel_tol=1e-12)
    return same_size and measure.powers == other_measure.powers


def _amount(member: TableMember, role: str, dimension: Dimension, layout: Layout) -> float | None:
    if role not in layout.roles:
        return None
    cells = _shared(member, layout.roles[role], layout)
    if not cells:
        if dimension == COUNT and not member.faults:
            member.warnings.append(
                Message.of(Text("The quantity is empty, so it counts as 1.", "Количество не указано, принято 1."))
            )
        return None
    index, typed = next(iter(cells.items()))
    try:
        return _positive(typed, role, dimension)
    except QuantityError as error:
        member.faults.append(layout.table.fault(index, layout.roles[role].column, error.cause, error.remedy))
        return None


@lru_cache(maxsize=1024)
def _positive(typed: str | float, role: str, dimension: Dimension) -> float:
    amount = parse_quantity(typed, dimension)
    if amount <= 0 or (dimension == COUNT and not amount.is_integer()):
        wanted = (
            Text("a whole number above zero", "целым числом больше нуля")
            if dimension == COUNT
            else Text("above zero", "больше нуля")
        )
        raise QuantityError(
            Text("the {role} must be {wanted}", "значение должно быть {wanted}").format(role=role, wanted=wanted)
        )
    return amount

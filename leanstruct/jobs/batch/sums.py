"""Forming the forces of the study's combinations from the table's load cases, station by station."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from leanstruct.core import Text
from leanstruct.jobs.batch.combinations import Combinations, Factors
from leanstruct.jobs.batch.envelopes import PAIRED, envelope_rows, leading_force, one_side_warnings, spectrum_rows
from leanstruct.jobs.batch.layout import Binding, Layout
from leanstruct.jobs.batch.load_cases import case_and_side, some_names
from leanstruct.study.notation.quantities import QuantityError
from leanstruct.study.notation.units import UnitError, parse_unit
from leanstruct.study.tables.cells import Cell, Unreadable
from leanstruct.study.tables.spreadsheets import with_unit

MOST_ALTERNATIVES = 1024
_IDLE = Text("No combination uses these cases: {names}.", "Ни в одно сочетание не вошли загружения: {names}.")
_DIFFERS = Unreadable(
    Text("it differs between the cases of one station", "значения в загружениях одного сечения различаются"),
    Text("Make them agree", "Задайте их одинаковыми"),
)
_TOO_MANY = Unreadable(
    Text("the cases have too many steps at this station", "у загружений слишком много шагов в этом сечении"),
    Text("Export their envelopes instead", "Выгрузите вместо них огибающие"),
)
_NO_ROW = Text(
    'the case "{case}" has no row for this member at this station',
    'у загружения "{case}" нет строки для этого сечения элемента',
)
_SEVERAL_ROWS = Text(
    'the case "{case}" has several rows for this member', 'у загружения "{case}" несколько строк для этого элемента'
)
_TELL_APART = Text(
    'Name the column that tells them apart in [columns], like station = "Station"',
    'Укажите в [columns] столбец, по которому они различаются, например station = "Сечение"',
)
_BAD_CELL = Text('for the case "{case}" in row {row}, {cause}', 'загружение "{case}", строка {row}: {cause}')


def combined(layout: Layout, combinations: Combinations, one_sided: dict[str, str]) -> Layout:
    """A row for each station and design combination, or several where its cases have steps or are envelopes."""
    forces, further = combinations.forces, [factors for _, factors in combinations.others]
    table = _Cases(layout, forces, spectrum_rows(layout, one_sided), envelope_rows(layout))
    sources: list[int] = []
    names: list[str] = []
    sums: list[Sequence[Cell]] = []
    origins: list[int] = []
    stations = _stations(layout)
    for place, rows in enumerate(stations):
        station = _Station(table, rows)
        for name, factors in combinations.design.items():
            for source, cells in station.sums([factors, *further]):
                sources.append(source)
                names.append(name)
                sums.append(cells)
                origins.append(place)
    targets = [*(b.target for b in forces), *(target for own, _ in combinations.others for target in own)]
    columns = [
        replace(b.column, unit="", cells=cells) for b, cells in zip(itertools.cycle(forces), zip(*sums, strict=True))
    ]
    formed = {target.path for target in targets}
    # A column that is also scaled into another load, as 0.4 of the design moment, follows the combination.
    following = [
        Binding(b.target, columns[place], b.factor / force.factor)
        for b in layout.inputs
        for place, force in enumerate(forces)
        if b.target.path not in formed and b.target.load and b.column.header == force.column.header
    ]
    formed |= {binding.target.path for binding in following}
    inputs = [
        *(_shared(b, stations, origins) for b in layout.inputs if b.target.path not in formed),
        *map(Binding, targets, columns),
        *following,
    ]
    used = {case for factors in (*combinations.design.values(), *further) for case in factors}
    warnings = _case_warnings(table, used, one_sided)
    return replace(layout.take(sources), inputs=inputs).named(names).warned(*warnings)


def _case_warnings(table: "_Cases", used: set[str], one_sided: dict[str, str]) -> Iterator[Text]:
    spellings = dict.fromkeys(table.spellings)
    idle = [name for name, case in spellings if name not in used and case not in used]
    if idle:
        yield _IDLE.format(names=", ".join(idle[:50]))
    envelopes = (table.spellings[row] for row in table.envelopes if len(table.forces) > 1)
    paired = [case for name, case in envelopes if name in used or case in used]
    if paired:
        yield PAIRED.format(names=some_names(paired))
    halves = {case for name, case in spellings if case in one_sided and used & {name, case}}
    yield from one_side_warnings(table.layout, halves, table.unsigned)


def _shared(binding: Binding, stations: Sequence[Sequence[int]], origins: Sequence[int]) -> Binding:
    """A column that is not combined must say one thing for all the cases of a station."""

    def cell(rows: Sequence[int]) -> Cell:
        given = list(dict.fromkeys(own for row in rows if (own := binding.column.cells[row]) != "")) or [""]
        return given[0] if len(given) == 1 else _DIFFERS

    cells = list(map(cell, stations))
    return replace(binding, column=replace(binding.column, cells=[cells[place] for place in origins]))


def _stations(layout: Layout) -> list[list[int]]:
    """The rows of each station of each member."""
    rows = defaultdict(list)
    for index, station in enumerate(layout.stations()):
        rows[station].append(index)
    return list(rows.values())


@dataclass(frozen=True)
class _Cases:
    """What the rows of the table hold."""

    layout: Layout
    forces: Sequence[Binding]
    unsigned: Sequence[bool]
    """Which rows act both ways, as those of a response spectrum do."""
    envelopes: Mapping[int, Sequence[int]]

    @cached_property
    def spellings(self) -> list[tuple[str, str]]:
        """The name of each row, and that of its case. They differ for one side of an envelope, such as "ENV Max"."""
        cases = (case for case, _ in case_and_side(self.layout))
        return list(zip(self.layout.texts("combination"), cases, strict=True))


class _Bounds(NamedTuple):
    """The least and the greatest of each force of one case. They are equal where its forces act together."""

    row: int
    low: tuple[float, ...]
    high: tuple[float, ...]


class _CellError(Exception):
    """One force of one row cannot be read."""

    def __init__(self, place: int, cell: Unreadable) -> None:
        self.place, self.cell = place, cell


@dataclass
class _Station:
    table: _Cases
    rows: Sequence[int]
    _units: dict[int, str] = field(default_factory=dict)
    """For each force, the unit of the first cell that was read, in which all sums are taken."""
    _alternatives: dict[str, list[_Bounds]] = field(default_factory=dict)

    def sums(self, wanted: Sequence[Factors]) -> Iterator[tuple[int, Sequence[Cell]]]:
        """The row that stands for each result, and the forces of each of the `wanted` combinations in turn.

        A case may have several steps, and every choice among the steps of the cases is taken.
        """
        needed = list(dict.fromkeys(case for factors in wanted for case in factors))
        broken = [row for row in self.rows if row in self.table.layout.table.broken]
        count = len(self.table.forces)
        try:
            steps = list(map(self._steps, needed))
            if math.prod(map(len, steps)) > MOST_ALTERNATIVES:
                raise QuantityError(_TOO_MANY.cause, _TOO_MANY.remedy)
        except QuantityError as error:
            yield (broken or self.rows)[0], [Unreadable(error.cause, error.remedy)] * (count * len(wanted))
            return
        except _CellError as error:
            cells: list[Cell] = [error.cell if place == error.place else 0.0 for place in range(count)]
            yield (broken or self.rows)[0], cells * len(wanted)
            return
        for choice in itertools.product(*steps):
            for totals in _corners(dict(zip(needed, choice, strict=True)), wanted):
                yield (broken or [choice[0].row])[0], [self._cell(place % count, x) for place, x in enumerate(totals)]

    def _cell(self, place: int, total: float) -> Cell:
        total, unit = total * self.table.forces[place].factor, self._units[place]
        return with_unit(total, unit) if unit else total

    def _steps(self, case: str) -> list[_Bounds]:
        if case not in self._alternatives:
            self._alternatives[case] = self._read_steps(case)
        return self._alternatives[case]

    def _read_steps(self, case: str) -> list[_Bounds]:
        """The alternatives that a case has here. All the rows of an envelope together make one."""
        table = self.table
        rows = [row for row in self.rows if case in table.spellings[row]]
        if not rows:
            raise QuantityError(_NO_ROW.format(case=case), Text("Export it too", "Выгрузите и её"))
        steps: dict[object, _Bounds] = {}
        for row in rows:
            bounds = self._bounds(case, row, rows)
            steps.setdefault(bounds[1:], bounds)
        if len(steps) > 1 and not {"station", "step_type"} & set(table.layout.roles):
            raise QuantityError(_SEVERAL_ROWS.format(case=case), _TELL_APART)
        return list(steps.values())

    def _bounds(self, case: str, row: int, named: Sequence[int]) -> _Bounds:
        """If only one side of an envelope is `named`, the moment is that side's, and the other forces are either's."""
        envelope, leading = self.table.envelopes.get(row, [row]), leading_force(self.table.forces)
        signs = (1, -1) if self.table.unsigned[row] else (1,)
        values = [
            [
                sign * self._number(case, own, place)
                for own in envelope
                if place != leading or own in named
                for sign in signs
            ]
            for place in range(len(self.table.forces))
        ]
        return _Bounds(row, tuple(map(min, values)), tuple(map(max, values)))

    def _number(self, case: str, row: int, place: int) -> float:
        column = self.table.forces[place].column
        try:
            number, unit = column.notation.split(column.cells[row])
            return number * _in_terms_of(unit or column.unit, self._units.setdefault(place, unit or column.unit))
        except QuantityError as error:
            cause = _BAD_CELL.format(case=case, row=self.table.layout.table.numbers[row], cause=error.cause)
            raise _CellError(place, Unreadable(cause, error.remedy)) from None


def _corners(cases: Mapping[str, _Bounds], wanted: Sequence[Factors]) -> list[tuple[float, ...]]:
    """The forces of the `wanted` combinations, one after another, with each extreme of each force.

    A sum of envelopes is an envelope, so their number does not matter. A case takes one value in all combinations.
    """
    count = len(next(iter(cases.values())).low)
    if all(bounds.low == bounds.high for bounds in cases.values()):
        return [tuple(sum(f * cases[case].low[p] for case, f in own.items()) for own in wanted for p in range(count))]
    first_factors = {case: factor for factors in reversed(wanted) for case, factor in factors.items()}
    corners = []
    for pushed in wanted:
        rising = {case: (pushed.get(case) or factor) >= 0 for case, factor in first_factors.items()}
        for upwards in itertools.product((True, False), repeat=count):
            taken = {
                case: [(bounds.high if up == rising[case] else bounds.low)[p] for p, up in enumerate(upwards)]
                for case, bounds in cases.items()
            }
            corners.append(
                tuple(sum(f * taken[case][p] for case, f in own.items()) for own in wanted for p in range(count))
            )
    return list(dict.fromkeys(corners))


def _in_terms_of(unit: str, other: str) -> float:
    try:
        if unit == other:
            return 1.0
        own = parse_unit(unit)
        first = parse_unit(other)
        if own.powers == first.powers:
            return own.size / first.size
    except UnitError as error:
        raise QuantityError(error.cause) from None
    raise QuantityError(
        Text('"{unit}" cannot be added to "{other}"', 'нельзя сложить "{unit}" и "{other}"').format(
            unit=unit, other=other
        )
    )

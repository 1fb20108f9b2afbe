"""The study's `[combinations]`: forces formed from load cases, station by station."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from leanstruct.core import Fault, StudyError, Text, suggest
from leanstruct.core.problem import Document, Problem
from leanstruct.jobs.batch.layout import Binding, Layout
from leanstruct.jobs.batch.paths import Target, resolve
from leanstruct.study.names import match
from leanstruct.study.quantities import QuantityError
from leanstruct.study.tables.cells import Cell, Unreadable
from leanstruct.study.tables.spreadsheets import with_unit
from leanstruct.study.units import UnitError, parse_unit

DESIGN = "forces.design"
MOST_COMBINATIONS, MOST_ALTERNATIVES = 1000, 1024
Factors = Mapping[str, float]
"""By the name of a case, as the table spells it."""
Term = tuple[int, tuple[int, ...]]
"""A row of the table, and a sign for each of its forces."""


@dataclass(frozen=True)
class Combinations:
    forces: Sequence[Binding]
    """The columns that are combined."""
    design: Mapping[str, Factors]
    others: Sequence[tuple[Sequence[Target], Factors]]
    """For each further kind of forces, such as those in service: where each column goes, and its combination."""


def read_combinations(typed: Any, layout: Layout, problem: Problem, document: Document) -> Combinations:
    if not (isinstance(typed, dict) and 0 < len(typed) <= MOST_COMBINATIONS):
        raise StudyError(
            Fault(
                "combinations",
                Text(
                    "this must be a table of 1 to {most} combinations", "нужна таблица сочетаний, числом от 1 до {most}"
                ).format(most=MOST_COMBINATIONS),
            )
        )
    if "combination" not in layout.roles:
        mend = Text(
            'Name it in [columns], like combination = "Output Case"',
            'Укажите его в [columns], например combination = "Output Case"',
        )
        raise StudyError(
            Fault(
                "combinations",
                Text("no column of the table names the load cases", "в таблице нет столбца с названиями загружений"),
                mend,
            )
        )
    cases, loads = list(dict.fromkeys(layout.texts("combination"))), [b for b in layout.inputs if b.target.load]
    forces = [b for b in loads if b.target.path.startswith(DESIGN) and b.target.numeric] or [
        b for b in loads if b.target.numeric
    ]
    design: dict[str, Factors] = {}
    others = []
    for name, given in typed.items():
        key = f"combinations.{name}"
        places = (
            resolve(f"forces.{name}.{b.target.path.rpartition('.')[2]}", problem.inputs, document) for b in forces
        )
        if name.casefold() == "design" and not isinstance(given, dict):
            named = [_factors(one, key, cases) for one in (given if isinstance(given, list) else [given])]
            design |= {" + ".join(factors): factors for factors in named}
        elif name.casefold() != "design" and len(targets := list(filter(None, places))) == len(forces) > 0:
            if taken := [t.path for t in targets if any(t.path == b.target.path for b in loads)]:
                raise StudyError(
                    Fault(
                        key,
                        Text("a column sets {path} too", "{path} уже задаётся столбцом таблицы").format(path=taken[0]),
                        Text("Keep one", "Оставьте что-то одно"),
                    )
                )
            others.append((targets, _factors(given, key, cases)))
        else:
            design[name] = _factors(given, key, cases)
    if not (design and forces):
        mend = Text(
            'Map a column to a load, and add one such as "ULS" = { Dead = 1.2, Live = 1.6 }',
            'Свяжите столбец с нагрузкой и добавьте сочетание, например "РСН1" = { "Постоянная" = 1.1, '
            '"Временная" = 1.2 }',
        )
        raise StudyError(
            Fault(
                "combinations",
                Text(
                    "there is no design combination, or no load to combine",
                    "нет ни одного расчётного сочетания или нет нагрузок для него",
                ),
                mend,
            )
        )
    return Combinations(forces, design, others)


def _factors(typed: Any, key: str, cases: Sequence[str]) -> Factors:
    """A name alone is that case with a factor of 1."""
    given = {str(typed): 1} if type(typed) in (str, int) else typed
    if not (
        isinstance(given, dict) and given and all(type(f) in (int, float) and abs(f) < 1e6 for f in given.values())
    ):
        raise StudyError(
            Fault(
                key,
                Text(
                    "this must name a case, or give a factor for each",
                    "нужно название загружения или коэффициент для каждого загружения",
                ),
                Text("Write { Dead = 1.2, Live = 1.6 }", 'Напишите { "Постоянная" = 1.1, "Временная" = 1.2 }'),
            )
        )
    factors: dict[str, float] = defaultdict(float)
    for name, factor in given.items():
        if (case := match(name, cases)) is None:
            raise StudyError(
                Fault(
                    key,
                    Text('the table has no case "{name}"', 'в таблице нет загружения "{name}"').format(name=name[:60]),
                    suggest(name, cases),
                )
            )
        factors[case] += factor
    return factors


def combined(layout: Layout, combinations: Combinations, unsigned: Sequence[bool]) -> Layout:
    """A row for each station and design combination. `unsigned` rows, as of a response spectrum, act both ways."""
    cases, forces = layout.texts("combination"), combinations.forces
    sources: list[int] = []
    names: list[str] = []
    sums: list[list[Cell]] = []
    origins: list[list[int]] = []
    for rows in _stations(layout):
        station = _Station(layout, forces, rows, cases, unsigned)
        for name, factors in combinations.design.items():
            for source, cells in station.sums([factors, *(own for _, own in combinations.others)]):
                sources.append(source)
                names.append(name)
                sums.append(cells)
                origins.append(rows)
    targets = [*(b.target for b in forces), *(target for own, _ in combinations.others for target in own)]
    columns = [
        replace(b.column, unit="", cells=cells) for b, cells in zip(itertools.cycle(forces), zip(*sums, strict=True))
    ]
    new, formed = layout.take(sources), {target.path for target in targets}
    # A column that is also scaled into another load, as 0.4 of the design moment, follows the combination.
    following = [
        Binding(b.target, columns[place], b.factor / force.factor)
        for b in layout.inputs
        for place, force in enumerate(forces)
        if b.target.path not in formed and b.target.load and b.column.header == force.column.header
    ]
    formed |= {binding.target.path for binding in following}
    inputs = [
        *(_shared(b, origins) for b in layout.inputs if b.target.path not in formed),
        *map(Binding, targets, columns),
        *following,
    ]
    used = {
        case
        for factors in (*combinations.design.values(), *(own for _, own in combinations.others))
        for case in factors
    }
    idle = [case for case in dict.fromkeys(cases) if case not in used]
    new = replace(new, inputs=inputs).named(names)
    return (
        new.warned(
            Text(
                "No combination uses these cases: {names}.", "Ни в одно сочетание не вошли загружения: {names}."
            ).format(names=", ".join(idle[:50]))
        )
        if idle
        else new
    )


def _shared(binding: Binding, origins: Sequence[Sequence[int]]) -> Binding:
    """A column that is not combined must say one thing for all the cases of a station."""

    def cell(rows: Sequence[int]) -> Cell:
        given = list(dict.fromkeys(own for row in rows if (own := binding.column.cells[row]) != "")) or [""]
        return (
            given[0]
            if len(given) == 1
            else Unreadable(
                Text(
                    "it differs between the cases of one station", "значения в загружениях одного сечения различаются"
                ),
                Text("Make them agree", "Задайте их одинаковыми"),
            )
        )

    return replace(binding, column=replace(binding.column, cells=list(map(cell, origins))))


def _stations(layout: Layout) -> Iterator[list[int]]:
    """The rows of each station of each member."""
    rows = defaultdict(list)
    for index, key in enumerate(zip(*map(layout.texts, ("member", "storey", "station")), strict=True)):
        rows[key].append(index)
    return iter(rows.values())


@dataclass
class _Station:
    layout: Layout
    forces: Sequence[Binding]
    rows: Sequence[int]
    cases: Sequence[str]
    unsigned: Sequence[bool]

    def sums(self, wanted: Sequence[Factors]) -> Iterator[tuple[int, list[Cell]]]:
        """The row that stands for each result, and the forces of each combination in turn.

        A case may have several rows here, as the two sides of an envelope do. Every choice among them is taken.
        """
        needed = list(dict.fromkeys(case for factors in wanted for case in factors))
        broken = [row for row in self.rows if row in self.layout.table.broken]
        try:
            choices = list(itertools.islice(itertools.product(*map(self._terms, needed)), MOST_ALTERNATIVES + 1))
            if len(choices) > MOST_ALTERNATIVES:
                raise QuantityError(
                    Text(
                        "the cases have too many rows at this station",
                        "у загружений слишком много строк в этом сечении",
                    ),
                    Text("Export their envelopes instead", "Выгрузите вместо них огибающие"),
                )
        except QuantityError as error:
            yield (broken or self.rows)[0], [Unreadable(error.cause, error.mend)] * (len(wanted) * len(self.forces))
            return
        for choice in choices:
            terms = dict(zip(needed, choice, strict=True))
            cells = [self._sum(place, factors, terms) for factors in wanted for place in range(len(self.forces))]
            yield (broken or [choice[0][0]])[0], cells

    def _terms(self, case: str) -> list[Term]:
        own = {
            tuple(b.column.cells[row] for b in self.forces): row for row in self.rows[::-1] if self.cases[row] == case
        }
        if not own:
            raise QuantityError(
                Text(
                    'the case "{case}" has no row for this member at this station',
                    'у загружения "{case}" нет строки для этого сечения элемента',
                ).format(case=case),
                Text("Export it too", "Выгрузите и её"),
            )
        if len(own) > 1 and not {"station", "step_type"} & set(self.layout.roles):
            mend = Text(
                'Name the column that tells them apart in [columns], like station = "Station"',
                'Укажите в [columns] столбец, по которому они различаются, например station = "Сечение"',
            )
            raise QuantityError(
                Text(
                    'the case "{case}" has several rows for this member',
                    'у загружения "{case}" несколько строк для этого элемента',
                ).format(case=case),
                mend,
            )
        signs = {True: (1, -1), False: (1,)}
        return [
            (row, s)
            for row in sorted(own.values())
            for s in itertools.product(signs[self.unsigned[row]], repeat=len(self.forces))
        ]

    def _sum(self, place: int, factors: Factors, terms: Mapping[str, Term]) -> Cell:
        binding, total, unit = self.forces[place], 0.0, None
        for case, factor in factors.items():
            row, signs = terms[case]
            try:
                number, own = binding.column.notation.split(binding.column.cells[row])
                unit = (own or binding.column.unit) if unit is None else unit
                total += factor * signs[place] * number * _in_terms_of(own or binding.column.unit, unit)
            except QuantityError as error:
                return Unreadable(
                    Text(
                        'for the case "{case}" in row {row}, {cause}', 'загружение "{case}", строка {row}: {cause}'
                    ).format(case=case, row=self.layout.table.numbers[row], cause=error.cause),
                    error.mend,
                )
        return with_unit(total * binding.factor, unit) if unit else total * binding.factor


def _in_terms_of(unit: str, other: str) -> float:
    try:
        if unit == other:
            return 1.0
        if (own := parse_unit(unit)).powers == (first := parse_unit(other)).powers:
            return own.size / first.size
    except UnitError as error:
        raise QuantityError(error.cause) from None
    raise QuantityError(
        Text('"{unit}" cannot be added to "{other}"', 'нельзя сложить "{unit}" и "{other}"').format(
            unit=unit, other=other
        )
    )

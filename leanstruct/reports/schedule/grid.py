"""A schedule and its bill as plain tables, which the CSV files, the workbook, the page and the terminal all show."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from leanstruct.core import Language, Text, say
from leanstruct.core.dimensions import NUMBER, System
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.schedule import labels
from leanstruct.results.design import rounded_utilization
from leanstruct.results.schedule.member import Member, Part
from leanstruct.results.schedule.schedule import ScheduleData

T = TypeVar("T")
Value = str | float | None
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]")
_NAMED_IN_FULL = 40


@dataclass(frozen=True)
class Field:
    key: str
    label: str
    unit: str = ""
    size: float = 0.0
    """The size of the unit, in SI. Zero for a field that is not a variable or a response."""
    variable: bool = False

    @property
    def title(self) -> str:
        return f"{self.label}, {self.unit}" if self.unit else self.label


@dataclass(frozen=True)
class Grid:
    fields: list[Field]
    lines: Sequence[Sequence[Value]]
    members: Sequence[Member] = ()
    parts: Sequence[Part | None] = ()
    """The part of a member that each line of a schedule shows."""

    def place(self, key: str) -> int:
        return [field.key for field in self.fields].index(key)

    @cached_property
    def by_field(self) -> list[Sequence[Value]]:
        return list(zip(*self.lines, strict=True)) or [() for _ in self.fields]

    def columns(
        self, number: Callable[[Field], Callable[[float], T]], text: Callable[[Field, str | None], T]
    ) -> Iterator[list[T]]:
        """Each column in writing. `number` gives a field's way with numbers. A value that repeats is written once."""
        for field, column in zip(self.fields, self.by_field, strict=True):
            write, distinct = number(field), set(column)
            if 2 * len(distinct) > len(column):
                yield [text(field, v) if v is None or isinstance(v, str) else write(v) for v in column]
            else:
                cells = {v: text(field, v) if v is None or isinstance(v, str) else write(v) for v in distinct}
                yield list(map(cells.__getitem__, column))

    def foremost(self, most: int) -> list[int]:
        """The places of all the lines, or if there are too many, of those that need attention first."""
        places = list(range(len(self.lines)))
        if len(places) <= most:
            return places
        ranks = [(member.feasible, not member.unloaded, not member.warnings) for member in self.members]
        return sorted(places, key=ranks.__getitem__)[:most]


def printable(text: str) -> str:
    """Control characters would break a workbook, or drive a terminal."""
    return text if text.isprintable() else _CONTROLS.sub(" ", text)


_grids: WeakKeyDictionary[ScheduleData, dict[tuple[Language, System | None], Grid]] = WeakKeyDictionary()
"""The files and then the terminal ask for the same one."""


def schedule_grid(schedule: ScheduleData, language: Language, system: System | None) -> Grid:
    """Without a system, numbers stay in SI base units. Fields that are empty in every line are left out."""
    made = _grids.setdefault(schedule, {})
    if (language, system) not in made:
        made[language, system] = _schedule_grid(schedule, language, system)
    return made[language, system]


def _schedule_grid(schedule: ScheduleData, language: Language, system: System | None) -> Grid:
    quantities = list(_quantities(schedule, language, system))
    fields = [*_plain(language, "member", "part", "status"), *quantities]
    fields += _plain(language, "utilization", "governing", "combination", "summary", "remarks")
    no_part: Sequence[Part | None] = [None]
    members, parts = zip(*[(m, part) for m in schedule.members for part in m.parts or no_part], strict=True)
    columns = _ColumnWriter(schedule, language, members, parts).columns(quantities)
    kept = {
        field: column
        for field, column in zip(fields, columns, strict=True)
        if field.key == "utilization" or column.count(None) < len(column)
    }
    return Grid(list(kept), list(zip(*kept.values(), strict=True)), members, parts)


def bill_grid(schedule: ScheduleData, language: Language, system: System) -> Grid:
    lines: list[list[Value]] = []
    for line in schedule.bill.lines:
        unit = line.dimension.unit(system)
        lines.append(
            [printable(line.name.say(language)), line.total / unit.size, unit.symbol.say(language), line.pieces]
        )
    return Grid(_plain(language, "material", "amount", "unit", "pieces"), lines)


def left_out_note(schedule: ScheduleData, language: Language) -> str:
    names = schedule.bill.left_out
    if not names:
        return ""
    listed = Text(", ").join(names if len(names) <= _NAMED_IN_FULL else [*names[:_NAMED_IN_FULL], "…"])
    return printable(labels.LEFT_OUT.format(count=len(names), names=listed).say(language))


def general_warnings(schedule: ScheduleData, language: Language) -> list[str]:
    """With the notes that all the designs share."""
    said = (*schedule.warnings, *schedule.notes)
    return [printable(say(schedule.phrases.get(english, english), language)) for english in said]


def shown(field: Field, value: Value, language: Language) -> str:
    """A variable gets more digits than a response, since it may be typed into a study again."""
    if value is None or isinstance(value, str):
        return value or ""
    if field.key != "utilization":
        return NUMBER.figure(value, language=language, digits=7 if field.variable else 4)
    return Formatter(language).decimal(rounded_utilization(value, value <= 1)) if abs(value) < 1000 else "—"


def _plain(language: Language, *keys: str) -> list[Field]:
    return [Field(key, labels.WORDS[key].say(language)) for key in keys]


def _quantities(schedule: ScheduleData, language: Language, system: System | None) -> Iterator[Field]:
    legend = schedule.legend
    variables = [variable.path for variable in legend.variables]
    headline = [response.name for response in legend.responses if response.headline]
    names = dict.fromkeys([*variables, *(objective.name for objective in legend.objectives), *headline])
    labels = Counter(legend.quantity(name).label for name in names)
    for quantity in map(legend.quantity, names):
        label = quantity.label.say(language)
        if labels[quantity.label] > 1:
            label += f" ({quantity.name})"
        unit = quantity.dimension.unit(system) if system else None
        symbol, size = (unit.symbol.say(language), unit.size) if unit else (quantity.dimension.base, 1.0)
        yield Field(quantity.name, printable(label), symbol, size, quantity.name in variables)


@dataclass(frozen=True)
class _ColumnWriter:
    """Each line is one part of a member, or a member with bad input, which has none."""

    schedule: ScheduleData
    language: Language
    members: Sequence[Member]
    parts: Sequence[Part | None]

    def columns(self, quantities: Sequence[Field]) -> Iterator[list[Value]]:
        """In the order of the schedule's fields."""
        designs = [part.design if part else None for part in self.parts]
        status = {key: self._say(words) for key, words in labels.STATUS.items()}
        check = cache(lambda name: self._say(self.schedule.check_label(name)))
        yield [printable(say(member.name, self.language)) for member in self.members]
        yield [self._say(part.label) if part and part.label else None for part in self.parts]
        yield [status["error" if d is None else "passes" if d.passed else "fails"] for d in designs]
        yield from (_values(self.schedule.legend.cells(designs, field.key), field.size) for field in quantities)
        yield [None if d is None or d.failure else d.utilization for d in designs]
        yield [check(d.governing) if d and d.governing else None for d in designs]
        yield [self._combination(part) if part else None for part in self.parts]
        yield [printable(self._translated(d.summary)) if d and d.summary else None for d in designs]
        yield [printable(" ".join(remarks)) or None for remarks in map(self._remarks, self.members, self.parts)]

    def _combination(self, part: Part) -> str:
        place = part.governing()
        if place is None:
            return self._say(labels.WORDS["all"])
        return printable(part.combinations[place]) or f"{self._say(labels.WORDS['row'])} {part.rows[place]}"

    def _remarks(self, member: Member, part: Part | None) -> Iterator[str]:
        for fault in member.errors:
            yield self._say(fault.text)
        if part and part.design.failure:
            yield self._translated(part.design.failure).rstrip(".") + "."
        for warning in (*member.warnings, *(part.design.warnings if part else ())):
            if warning not in self.schedule.warnings:
                yield self._translated(warning)
        if part and len(part.finding.answers) > 1:
            yield self._say(labels.FRONT.format(count=len(part.finding.answers)))
        if part and part.finding.outcome in labels.UNFINISHED:
            yield self._say(labels.UNFINISHED[part.finding.outcome])

    def _translated(self, english: str) -> str:
        return say(self.schedule.phrases.get(english, english), self.language)

    def _say(self, text: Text) -> str:
        return text.say(self.language)


def _values(column: list[Any], size: float) -> list[Value]:
    if size == 1 and set(map(type, column)) == {float} and math.isfinite(sum(column)):
        return column
    cells = {value: _value(value, size) for value in set(column)}
    return list(map(cells.__getitem__, column))


def _value(value: object, size: float) -> Value:
    if isinstance(value, bool | str):
        return printable(value) if isinstance(value, str) else str(value).lower()
    if not isinstance(value, int | float) or not math.isfinite(value):
        return None
    return float(f"{value / size:.14g}") if size != 1 else value

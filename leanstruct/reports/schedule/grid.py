"""A schedule and its bill as plain tables, which the CSV files, the workbook, the page and the terminal all show."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar
from weakref import WeakKeyDictionary

from leanstruct.core import Language, Text, say
from leanstruct.core.dimensions import NUMBER, System
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.schedule import labels
from leanstruct.results.design import Verdict, utilization_figure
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
    """Of the unit, in SI. Zero for a field that is not a variable or a response."""
    variable: bool = False

    @property
    def title(self) -> str:
        return f"{self.label}, {self.unit}" if self.unit else self.label


@dataclass(frozen=True)
class Grid:
    fields: list[Field]
    lines: list[list[Value]]
    members: Sequence[Member] = ()
    parts: Sequence[Part | None] = ()
    """Of each line of a schedule."""

    def place(self, key: str) -> int:
        return [field.key for field in self.fields].index(key)

    def columns(self, written: Callable[[Field, Value], T]) -> Iterator[list[T]]:
        """Each column as `written`, which sees each of its distinct values once."""
        for place, field in enumerate(self.fields):
            column = [line[place] for line in self.lines]
            cells = {value: written(field, value) for value in set(column)}
            yield [cells[value] for value in column]

    def foremost(self, most: int) -> list[int]:
        """The places of all the lines, or if there are too many, of those that need attention first."""
        places = list(range(len(self.lines)))
        return places if len(places) <= most else sorted(places, key=lambda p: self.members[p].feasible)[:most]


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
    writer = _LineWriter(schedule, language, quantities, frozenset(schedule.warnings))
    no_part: Sequence[Part | None] = [None]
    pairs = [(member, part) for member in schedule.members for part in member.parts or no_part]
    lines = [writer.line(member, part) for member, part in pairs]
    kept = [i for i, f in enumerate(fields) if f.key == "utilization" or any(line[i] is not None for line in lines)]
    members, parts = zip(*pairs, strict=True)
    return Grid([fields[i] for i in kept], [[line[i] for i in kept] for line in lines], members, parts)


def bill_grid(schedule: ScheduleData, language: Language, system: System) -> Grid:
    lines: list[list[Value]] = []
    for line in schedule.bill.lines:
        unit = line.dimension.unit(system)
        lines.append(
            [printable(line.name.say(language)), line.total / unit.size, unit.symbol.say(language), line.pieces]
        )
    return Grid(_plain(language, "material", "amount", "unit", "pieces"), lines)


def left_out_note(schedule: ScheduleData, language: Language) -> str:
    if not (names := schedule.bill.left_out):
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
    return Formatter(language).decimal(rounded_utilization(value)) if abs(value) < 1000 else "—"


def rounded_utilization(value: float) -> str:
    return utilization_figure(Verdict(value, value <= 1))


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
class _LineWriter:
    schedule: ScheduleData
    language: Language
    quantities: list[Field]
    general: frozenset[str]

    def line(self, member: Member, part: Part | None) -> list[Value]:
        name, remarks = (
            printable(say(member.name, self.language)),
            printable(" ".join(self._remarks(member, part))) or None,
        )
        if part is None:
            return [name, None, self._say(labels.STATUS["error"]), *[None] * (len(self.quantities) + 4), remarks]
        design = part.design
        return [
            name,
            self._say(part.label) if part.label else None,
            self._say(labels.STATUS["passes" if design.passed else "fails"]),
            *(_value(self.schedule.legend.cell(design, field.key), field.size) for field in self.quantities),
            None if design.failure else design.utilization,
            self._say(self.schedule.check_label(design.governing)) if design.governing else None,
            self._combination(part),
            printable(self._translated(design.summary)) if design.summary else None,
            remarks,
        ]

    def _combination(self, part: Part) -> str:
        if (place := part.governing()) is None:
            return self._say(labels.WORDS["all"])
        return printable(part.combinations[place]) or f"{self._say(labels.WORDS['row'])} {part.rows[place]}"

    def _remarks(self, member: Member, part: Part | None) -> Iterator[str]:
        yield from (self._say(fault.text) for fault in member.errors)
        if part and part.design.failure:
            yield self._translated(part.design.failure).rstrip(".") + "."
        own = (*member.warnings, *(part.design.warnings if part else ()))
        yield from (self._translated(warning) for warning in own if warning not in self.general)
        if part and len(part.finding.answers) > 1:
            yield self._say(labels.FRONT.format(count=len(part.finding.answers)))
        if part and part.finding.outcome in labels.UNFINISHED:
            yield self._say(labels.UNFINISHED[part.finding.outcome])

    def _translated(self, english: str) -> str:
        return say(self.schedule.phrases.get(english, english), self.language)

    def _say(self, text: Text) -> str:
        return text.say(self.language)


def _value(value: object, size: float) -> Value:
    if isinstance(value, bool | str):
        return printable(value) if isinstance(value, str) else str(value).lower()
    if not isinstance(value, int | float) or not math.isfinite(value):
        return None
    return float(f"{value / size:.14g}") if size != 1 else value

"""From members to tasks: one for each design that is to be found."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from leanstruct.core import Fault, Message, StudyError, Text
from leanstruct.core.dimensions import System
from leanstruct.jobs.batch.cases import Case, CaseMaker, Repeat
from leanstruct.jobs.batch.from_study import taken_from_study
from leanstruct.jobs.batch.layout import Binding, Layout
from leanstruct.jobs.batch.members import Overrides, TableMember, row_name
from leanstruct.jobs.batch.screen import Side, cases_with_conflicts, sides
from leanstruct.results.json_bytes import json_bytes

MAX_GATHERED = 50
"""More combinations than this are evaluated side by side, which keeps the arrays small."""
TRIAL_MEMBERS = 30
"""A fault that the study has with each of so many members is taken for the study's own."""


@dataclass(slots=True)
class Task:
    """One design must pass all of `cases`."""

    cases: Sequence[Case]
    singles: Sequence[Case]
    """The same loads, one row of the table each."""
    indices: Sequence[int]
    """Those rows."""
    side: Side | None
    key: str = field(init=False)
    """Equal for tasks of one study that must get the same answer."""

    def __post_init__(self) -> None:
        inputs = [(case.shared, case.overrides) for case in self.singles]
        self.key = hashlib.sha256(json_bytes(inputs, sort_keys=True)).hexdigest()[:32]


class _Gathering(NamedTuple):
    """How the rows of a member become one case. It is the same for all members of one shape."""

    repeat: Repeat
    sources: list[tuple[str, int, str]]
    """Each path of that case, with the row and the path that it is taken from."""
    stacking: set[str]


@dataclass(frozen=True)
class Planner:
    layout: Layout
    maker: CaseMaker
    system: System = "si"
    _warnings: dict[int, Sequence[str]] = field(default_factory=dict)
    _gatherings: dict[object, _Gathering | None] = field(default_factory=dict)

    def plan(self, members: Sequence[TableMember]) -> list[list[Task]]:
        """The tasks of each member. A member found at fault gets its faults, and no task."""
        self._refuse_bad_study([member for member in members if not member.faults][:TRIAL_MEMBERS])
        singles = [self._singles(member) for member in members]
        cases = [case for own in singles for case in own]
        owners = [(m, index) for m, own in zip(members, singles, strict=True) if own for index in m.indices]
        for place in cases_with_conflicts(cases):
            try:
                self.maker.study(cases[place].overrides)
            except StudyError as error:
                owners[place][0].faults += self._located(error, owners[place][1])
        side_of = {owners[place][1]: side for place, side in sides(cases).items()}
        return [self._tasks(member, own, side_of) for member, own in zip(members, singles, strict=True)]

    @cached_property
    def _bindings(self) -> dict[str, Binding]:
        return {binding.target.path: binding for binding in self.layout.inputs}

    @cached_property
    def _stacking(self) -> set[str]:
        """Under scatter each case is sampled by itself, and so gets a study of its own."""
        paths = [path for path, binding in self._bindings.items() if binding.target.stacks]
        paths += filter(None, [self.maker.problem.schedule_rules.member_length])
        return set() if "scatter" in self.maker.document else set(paths)

    def _refuse_bad_study(self, members: Sequence[TableMember]) -> None:
        """A fault of the study alone that no member's cells lift is the study's, and is told once."""
        faults = self._faults({})
        for member in members:
            remaining = self._faults(member.overrides[0]) if faults else []
            faults = [fault for fault in faults if fault in remaining]
        if members and faults:
            raise StudyError(faults, self.maker.source)

    def _faults(self, overrides: Overrides) -> list[Fault]:
        try:
            self.maker.study(overrides)
        except StudyError as error:
            return list(error.faults)
        return []

    def _singles(self, member: TableMember) -> list[Case]:
        if member.faults:
            return []
        cases = []
        for index, overrides in zip(member.indices, member.overrides, strict=True):
            try:
                case = self.maker.case(overrides, self._stacking)
                cases.append(case)
            except StudyError as error:
                member.faults += self._located(error, index)
            else:
                member.warnings += (*case.warnings, *self._warnings_of(case))
        return [] if member.faults else cases

    def _warnings_of(self, case: Case) -> Sequence[str]:
        """Those that a case shares with all of its template, which have the same cells filled."""
        key = id(case.template)
        if key not in self._warnings:
            taken = taken_from_study(self.layout, self.maker.document, case.template, case.overrides, self.system)
            self._warnings[key] = (*case.template.warnings, *map(Message.of, taken))
        return self._warnings[key]

    def _located(self, error: StudyError, index: int) -> Iterator[Fault]:
        table = self.layout.table
        for fault in error.faults:
            inside = [b for path, b in self._bindings.items() if f"{path}.".startswith(f"{fault.key}.")]
            if len(inside) == 1:
                yield table.fault(index, inside[0].column, fault.cause, fault.remedy)
            else:
                row = row_name(table.numbers[index])
                yield Fault(Text(", ").join([row, fault.key]) if fault.key else row, fault.cause, fault.remedy)

    def _tasks(self, member: TableMember, singles: list[Case], side_of: dict[int, Side]) -> list[Task]:
        if member.faults:
            return []
        parts: dict[Side | None, dict[int, Case]] = defaultdict(dict)
        for index, case in zip(member.indices, singles, strict=True):
            parts[side_of.get(index)][index] = case
        try:
            return [self._task(cases, side, len(parts) > 1) for side, cases in parts.items()]
        except StudyError as error:
            member.faults += self._located(error, member.indices[0])
            return []

    def _task(self, by_row: dict[int, Case], side: Side | None, split: bool) -> Task:
        singles = list(by_row.values())
        if side and split:
            singles = [self.maker.case(case.overrides | {side.path: side.option}, self._stacking) for case in singles]
        first = singles[0].template
        if first.problem.schedule_rules.one_row_a_member and any(
            case.overrides != singles[0].overrides for case in singles
        ):
            cause = Text("the rows of this member have different loads", "в строках этого элемента разные нагрузки")
            remedy = Text(
                "Give each beam one row, with all its loads",
                "Задайте каждую балку одной строкой со всеми её нагрузками",
            )
            raise StudyError(Fault("", cause, remedy))
        others = [case.template for case in singles if case.template is not first]
        if any(other.variables != first.variables for other in others):
            raise StudyError(
                Fault(
                    "",
                    Text(
                        "the rows of this member have different design variables",
                        "в строках этого элемента разные переменные",
                    ),
                    Text("Make them agree", "Задайте их одинаковыми"),
                )
            )
        return Task(singles if others else self._gathered(singles), singles, list(by_row), side)

    def _gathered(self, singles: list[Case]) -> list[Case]:
        """Rows of one template that differ only inside the problem's own list of combinations become that list."""
        first = singles[0]
        if len(singles) == 1:
            return singles
        cells = first.overrides
        varying = frozenset([path for case in singles[1:] for path in cells if case.overrides[path] != cells[path]])
        key = id(first.template), len(singles), varying
        if key not in self._gatherings:
            self._gatherings[key] = self._gathering(first, len(singles), varying)
        gathering = self._gatherings[key]
        if gathering is None:
            return singles
        repeat, sources, stacking = gathering
        overrides = {path: singles[row].overrides[source] for path, row, source in sources}
        return [self.maker.case(overrides, stacking, repeat)]

    def _gathering(self, first: Case, rows: int, varying: frozenset[str]) -> _Gathering | None:
        lists = {(self._bindings[path].target.combinations, self._bindings[path].target.most) for path in varying}
        home, most = lists.pop() if len(lists) == 1 else ("", 0)
        # A range in the list would become a variable of its own in each copy.
        if rows > min(most, MAX_GATHERED) or any(v.path.startswith(home) for v in first.template.variables):
            return None
        sources = []
        for path in first.overrides:
            if path.startswith(f"{home}."):
                key = path.removeprefix(f"{home}.").removeprefix("0.")
                sources += [(f"{home}.{row}.{key}", row, path) for row in range(rows)]
            else:
                sources.append((path, 0, path))
        return _Gathering((home, rows), sources, {path for path, _, source in sources if source in first.numbers})

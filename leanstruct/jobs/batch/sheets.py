"""A calculation sheet for each design of a schedule."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from leanstruct.core import Language, Text
from leanstruct.core.dimensions import System
from leanstruct.core.phases import advance, begin
from leanstruct.core.variables import encode
from leanstruct.jobs.batch.cases import CaseMaker
from leanstruct.jobs.batch.plan import Task
from leanstruct.jobs.results import Schedule
from leanstruct.jobs.workers import Workers
from leanstruct.reports.schedule.files import sheet_name
from leanstruct.results.design import Design, evaluate_design
from leanstruct.results.folder import Folder
from leanstruct.results.schedule.member import Member, Part
from leanstruct.study.study import Study

_ONE_ROW = Text(
    "This sheet shows the loads of row {row} of the schedule, which govern among the rows {rows}.",
    "Расчёт приведён для нагрузок из строки {row} ведомости; они определяющие среди строк {rows}.",
)
_ONE_PART = Text(
    "This sheet covers only the rows {rows} of the schedule. The member's other rows have a sheet of their own.",
    "Расчёт охватывает только строки {rows} ведомости. Для остальных строк элемента есть отдельный расчёт.",
)


@dataclass(frozen=True)
class _Order:
    name: str
    study: Study
    design: Design
    warnings: Sequence[Text | str]


def write_sheets(
    schedule: Schedule,
    tasks: Sequence[Sequence[Task]],
    maker: CaseMaker,
    folder: Folder,
    pool: Workers,
    language: Language,
    system: System,
) -> None:
    orders = _orders(schedule, tasks, maker, language)
    begin(Text("Writing the calculation sheets", "Запись расчётных записок"), sum(map(len, tasks)))
    for name, page in pool.map(partial(_page, language=language, system=system), orders):
        folder.write(name, page)
        advance(1)


def sheet_named(
    name: str, schedule: Schedule, tasks: Sequence[Sequence[Task]], maker: CaseMaker, language: Language, system: System
) -> str | None:
    """The one sheet that would be written to this file. Return None if there is no such sheet."""
    orders = (order for order in _orders(schedule, tasks, maker, language) if order.name == name)
    return next((_page(order, language, system)[1] for order in orders), None)


def _orders(
    schedule: Schedule, tasks: Sequence[Sequence[Task]], maker: CaseMaker, language: Language
) -> Iterator[_Order]:
    for member, own in zip(schedule.members, tasks, strict=True):
        for part, task in zip(member.parts, own, strict=True):
            yield _order(schedule, member, part, task, maker, language)


def _order(schedule: Schedule, member: Member, part: Part, task: Task, maker: CaseMaker, language: Language) -> _Order:
    case = task.cases[part.shown_case]
    name = f"{member.name} ({part.label.say(language)})" if part.label else member.name
    study = replace(maker.study(case.overrides, case.repeat), title=f"{name} — {schedule.title}")
    warnings: list[Text | str] = [*scope_warnings(part.rows, len(member.parts) > 1, part.shown_row), *member.warnings]
    # A sheet is filed and read without its schedule, so it repeats what holds for every member.
    warnings += [schedule.phrases.get(warning, warning) for warning in schedule.warnings]
    return _Order(sheet_name(member, part), study, part.design, warnings)


def scope_warnings(rows: Sequence[int], one_of_parts: bool, shown_row: int | None) -> Iterator[Text]:
    """Say which of a member's rows a calculation covers, unless that is all of them."""
    listed = ", ".join(map(str, rows))
    if one_of_parts:
        yield _ONE_PART.format(rows=listed)
    if shown_row is not None:
        yield _ONE_ROW.format(row=shown_row, rows=listed)


def _page(order: _Order, language: Language, system: System) -> tuple[str, str]:
    from leanstruct.reports.sheet.html.page import sheet_page

    study = order.study
    code = encode(study.variables, [order.design.variables])[0]
    return order.name, sheet_page(study, evaluate_design(study, code), language, system, warnings=order.warnings)

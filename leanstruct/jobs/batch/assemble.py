"""Putting the table's members and the designs that were found together."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from leanstruct.core import Message, Text, Words
from leanstruct.jobs.batch.cases import CaseMaker
from leanstruct.jobs.batch.journal import Journal
from leanstruct.jobs.batch.layout import Layout
from leanstruct.jobs.batch.members import TableMember
from leanstruct.jobs.batch.plan import Task
from leanstruct.jobs.results import Schedule
from leanstruct.results.legend import Legend
from leanstruct.results.schedule.member import Answer, Member, Part

_UNLOADED = Message.of(
    Text(
        "All its design loads in the table are zero. If they are formulas, recalculate the workbook.",
        "Все его расчётные нагрузки в таблице равны нулю. Если это формулы, пересчитайте книгу.",
    )
)


def assemble(
    maker: CaseMaker,
    layout: Layout,
    table_members: Sequence[TableMember],
    tasks: Sequence[Sequence[Task]],
    journal: Journal,
    resumed: int,
) -> Schedule:
    numbers, names = layout.table.numbers, layout.texts("combination")
    members = [_member(listed, own, numbers, names, journal) for listed, own in zip(table_members, tasks, strict=True)]
    members = [_unanimous(member, maker.problem.schedule_rules.unanimous_warnings) for member in members]
    common = _common_warnings([member for member in members if member.parts])
    members = [_with_own_warnings(member, common) for member in members]
    return Schedule(
        problem=maker.problem.name,
        title=str(maker.document.get("title", "")) or Path(layout.table.source).stem,
        source=layout.table.source,
        members=members,
        legend=_legend(tasks),
        phrases=journal.phrases,
        warnings=[*map(Message.of, _table_warnings(layout)), *common],
        unused_columns=layout.unused,
        resumed=resumed,
        folder=journal.folder.path if journal.folder else None,
    )


def _member(
    listed: TableMember, tasks: Sequence[Task], numbers: Sequence[int], names: Sequence[str], journal: Journal
) -> Member:
    """`numbers` and `names` are those of all the table's rows."""
    parts = []
    for task in tasks:
        name, label = (task.side.option, task.side.label) if task.side else (None, None)
        rows, combinations = [numbers[i] for i in task.indices], [names[i] for i in task.indices]
        cases = [(case.template.document, {path: case.overrides[path] for path in case.numbers}) for case in task.cases]
        parts.append(Part(name, label, rows, combinations, journal.findings[task.key], cases))
    errors, warnings = tuple(dict.fromkeys(listed.faults)), tuple(dict.fromkeys(listed.warnings))
    rows = [numbers[index] for index in listed.indices]
    return Member(listed.name, rows, parts, errors, warnings, listed.length, listed.quantity, listed.unloaded)


def _unanimous(member: Member, warnings: Sequence[str]) -> Member:
    """Without those of the warnings that only some of its parts have."""
    partial = [w for w in warnings if 0 < sum(w in p.design.warnings for p in member.parts) < len(member.parts)]
    if not partial:
        return member

    def without(answer: Answer) -> Answer:
        return replace(
            answer, design=replace(answer.design, warnings=[w for w in answer.design.warnings if w not in partial])
        )

    parts = [
        replace(p, finding=replace(p.finding, answers=list(map(without, p.finding.answers)))) for p in member.parts
    ]
    return replace(member, parts=parts)


def _with_own_warnings(member: Member, common: Sequence[str]) -> Member:
    """A member that has no load says so itself, even if no member has any."""
    own = [warning for warning in member.warnings if warning not in common]
    return replace(member, warnings=[_UNLOADED, *own] if member.unloaded and member.parts else own)


def _common_warnings(members: Sequence[Member]) -> list[str]:
    """Return the warnings that every member has. They count as the study's, and are shown once."""
    common: list[str] | None = None
    for member in members:
        for part in member.parts:
            own = [*member.warnings, *part.design.warnings]
            common = own if common is None else [warning for warning in common if warning in own]
        if not common:
            break
    return common or []


def _table_warnings(layout: Layout) -> Iterator[Words]:
    yield from (*layout.table.notes, *layout.warnings)
    if layout.unused:
        yield Text("Columns that are not used: {names}.", "Не использованы столбцы: {names}.").format(
            names=Text(", ").join(layout.unused)
        )
    if "member" not in layout.roles:
        yield Text(
            'There is no column "member", so each row is a member of its own.',
            'Нет столбца "элемент" (member), поэтому каждая строка считается отдельным элементом.',
        )


def _legend(tasks: Sequence[Sequence[Task]]) -> Legend:
    studies = {id(case.template): case.template for own in tasks for task in own for case in task.cases}.values()
    variables = {variable.path: variable for study in studies for variable in study.variables}
    responses = {response.name: response for study in studies for response in (*study.responses, *study.goals)}
    objectives = next((study.objectives for study in studies), ())
    return Legend(tuple(variables.values()), objectives, tuple(responses.values()), {}, {})

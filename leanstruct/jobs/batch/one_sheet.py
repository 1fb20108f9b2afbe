"""The calculation sheet of one member of a schedule that has been run, made from the design that the run found."""

from pathlib import Path

from leanstruct.core import Fault, Language, StudyError, Text
from leanstruct.core.problem import Document
from leanstruct.jobs.batch.assemble import assemble
from leanstruct.jobs.batch.columns import read_layout
from leanstruct.jobs.batch.journal import JOURNAL, Journal
from leanstruct.jobs.batch.plan import Planner
from leanstruct.jobs.batch.prepare import opened_study, prepare
from leanstruct.jobs.batch.sheets import sheet_named
from leanstruct.reports.schedule.files import row_of_sheet
from leanstruct.study.reading.document import decimal_of, typed_system
from leanstruct.study.tables.read import TableFile

_NOT_FOUND = Fault(
    "",
    Text(
        "this run holds no such design, or a file that its study names has changed since",
        "в этом расчёте нет такого решения, либо изменился файл, на который ссылается задание",
    ),
    Text("Run the schedule again", "Рассчитайте ведомость заново"),
)


def sheet_of_member(
    document: Document, study: Path, table: Path, worksheet: str | None, out: Path, name: str, language: Language
) -> str:
    """The HTML that `batch` would have written to the file `name` in the folder `out`. Nothing is searched again.

    `document` and `table` must be what was run, in the study's own units. If they are not, it raises `StudyError`.
    """
    maker, expanded = opened_study(document, {}, study)
    layout = read_layout(TableFile(table, decimal_of(document), worksheet), maker.problem, maker.document)
    prepared, system, row = prepare(maker, expanded, layout), typed_system(document), row_of_sheet(name)
    maker, layout = prepared.maker, prepared.layout
    members = [member for member in prepared.members if any(layout.table.numbers[i] == row for i in member.indices)]
    tasks = Planner(layout, maker, system).plan(members)
    journal = Journal(None, prepared.stamp(system))
    journal.recall(out / JOURNAL)
    if all(task.key in journal.findings for own in tasks for task in own):
        page = sheet_named(name, assemble(maker, layout, members, tasks, journal, 0), tasks, maker, language, system)
        if page:
            return page
    raise StudyError(_NOT_FOUND)

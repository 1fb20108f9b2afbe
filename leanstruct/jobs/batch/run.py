"""`batch`: a study, run for every member of a table."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from leanstruct.core import Fault, Language, StudyError, Text
from leanstruct.core.dimensions import System
from leanstruct.core.phases import advance, begin
from leanstruct.jobs.batch.assemble import assemble
from leanstruct.jobs.batch.columns import read_layout
from leanstruct.jobs.batch.journal import JOURNAL, Journal
from leanstruct.jobs.batch.plan import Planner, Task
from leanstruct.jobs.batch.prepare import StudySource, opened_study, prepare
from leanstruct.jobs.batch.sheets import write_sheets
from leanstruct.jobs.batch.solve import blocks, solve_block
from leanstruct.jobs.results import Schedule
from leanstruct.jobs.workers import Workers, open_workers
from leanstruct.reports.schedule.files import DATA, FILES, clear, write_schedule
from leanstruct.results.folder import opened
from leanstruct.study.reading.document import decimal_of, shown_in
from leanstruct.study.tables.read import TableFile

Progress = Callable[[int, int], None]
"""Called with the number of designs found so far, and the number to find."""
_READING = Text("Reading the table", "Чтение таблицы")
_PLANNING = Text("Checking the members' inputs", "Проверка данных элементов")
_DESIGNING = Text("Designing the members", "Расчёт элементов")
_WRITING = Text("Writing the schedule", "Запись ведомости")


def batch(
    study: StudySource,
    table: str | PathLike[str],
    out: str | PathLike[str] | None = None,
    *,
    overrides: Mapping[str, Any] | None = None,
    worksheet: str | None = None,
    encoding: str | None = None,
    workers: int = 1,
    scheduler: str | None = None,
    resume: bool = False,
    sheets: bool = False,
    lang: Language = "en",
    units: System | None = None,
    progress: Progress | None = None,
) -> Schedule:
    """Check or optimise every member of a CSV file or a workbook, whose columns override the study's inputs.

    The study may leave out what the table gives. A fault of the study or of the whole table raises `StudyError`; a
    member with a bad row gets `errors`, and the others still run. With `out`, the schedule's files are written there,
    `sheets` adds calculation sheets, and `resume` skips the members that the folder holds with the same inputs.
    `workers` local processes, or the Dask cluster at `scheduler`, share the work and do not change the result.
    """
    if out is None and (resume or sheets):
        raise StudyError(
            Fault(
                "resume" if resume else "sheets",
                Text("this needs a folder", "для этого нужна папка"),
                Text("Give it as `out`", "Укажите её в `out`"),
            )
        )
    begin(_READING)
    maker, expanded = opened_study(study, overrides or {})
    units = shown_in(maker.document, lang, units)
    file = TableFile(Path(table), decimal_of(maker.document), worksheet, encoding)
    try:
        prepared = prepare(maker, expanded, read_layout(file, maker.problem, maker.document))
    except StudyError as error:
        raise StudyError(error.faults, error.source or maker.source) from None
    maker, layout, members = prepared.maker, prepared.layout, prepared.members
    begin(_PLANNING)
    tasks = Planner(layout, maker, units).plan(members)
    with open_workers(workers, scheduler) as pool, opened(out, (*FILES, JOURNAL)) as folder:
        journal = Journal(folder, prepared.stamp(units))
        # What a stopped run finished is kept, even if the user forgets to ask.
        journal.open(resume or bool(folder and not (folder.path / DATA).exists()))
        resumed = sum(bool(own) and all(task.key in journal.findings for task in own) for own in tasks)
        if folder:
            clear(folder)
        _solve((task for own in tasks for task in own), journal, pool, prepared.worded, units, progress)
        journal.close()
        begin(_WRITING, kind="writing")
        schedule = assemble(maker, layout, members, tasks, journal, resumed)
        if folder:
            writing = partial(write_sheets, schedule, tasks, maker, folder, pool, lang, units)
            write_schedule(schedule, folder, writing if sheets else None, lang, units)
    return schedule


def _solve(
    tasks: Iterable[Task], journal: Journal, pool: Workers, worded: bool, system: System, progress: Progress | None
) -> None:
    """Members with the same inputs are solved once."""
    pending = list({task.key: task for task in tasks if task.key not in journal.findings}.values())
    pieces, done = list(blocks(pending)), 0
    begin(_DESIGNING, len(pending), "members")
    solved = pool.map(partial(solve_block, worded=worded, system=system), pieces)
    for piece, (findings, phrases) in zip(pieces, solved, strict=True):
        journal.add({task.key: finding for task, finding in zip(piece, findings, strict=True)}, phrases)
        advance(len(piece))
        if progress:
            done = done + len(piece)
            progress(done, len(pending))

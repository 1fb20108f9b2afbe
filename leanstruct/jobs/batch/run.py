"""`batch`: a study, run for every member of a table."""

import copy
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from leanstruct.core import Fault, Language, StudyError, Text
from leanstruct.core.dimensions import System
from leanstruct.core.problem import Document
from leanstruct.jobs.batch.assemble import assemble
from leanstruct.jobs.batch.cases import CaseMaker
from leanstruct.jobs.batch.columns import read_layout
from leanstruct.jobs.batch.journal import JOURNAL, Journal, stamp_of
from leanstruct.jobs.batch.members import read_members
from leanstruct.jobs.batch.plan import Planner, Task
from leanstruct.jobs.batch.rows import rows_of_loads
from leanstruct.jobs.batch.sheets import write_sheets
from leanstruct.jobs.batch.side_by_side import as_one_combination
from leanstruct.jobs.batch.solve import blocks, solve_block
from leanstruct.jobs.results import Schedule
from leanstruct.jobs.workers import Workers, open_workers
from leanstruct.problems.registry import find_problem
from leanstruct.reports.schedule.files import DATA, FILES, clear, write_schedule
from leanstruct.results.folder import opened
from leanstruct.study.document import decimal_of, overridden, read_document, shown_in
from leanstruct.study.study import Study
from leanstruct.study.tables.read import TableFile

StudySource = Study | str | PathLike[str] | Mapping[str, Any]
Progress = Callable[[int, int], None]
"""Called with the number of designs found so far, and the number to find."""

WORDED_MEMBERS = 500
"""An answer in words can take longer than finding the design, so longer schedules go without."""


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
    maker, expanded = _opened(study, overrides or {})
    units = shown_in(maker.document, lang, units)
    file = TableFile(Path(table), decimal_of(maker.document), worksheet, encoding)
    try:
        layout = read_layout(file, maker.problem, maker.document)
        layout, single = as_one_combination(layout, maker.document)
        maker, expanded = replace(maker, document=overridden(maker.document, single)), overridden(expanded, single)
        layout = rows_of_loads(layout, maker.problem, maker.document)
    except StudyError as error:
        raise StudyError(error.faults, error.source or maker.source) from None
    members = read_members(layout, expanded, maker.problem)
    tasks = Planner(layout, maker, units).plan(members)
    worded = len(members) <= WORDED_MEMBERS
    with open_workers(workers, scheduler) as pool, opened(out, (*FILES, JOURNAL)) as folder:
        journal = Journal(folder, stamp_of(expanded, worded, units))
        # What a stopped run finished is kept, even if the user forgets to ask.
        journal.open(resume or bool(folder and not (folder.path / DATA).exists()))
        resumed = sum(bool(own) and all(task.key in journal.findings for task in own) for own in tasks)
        if folder:
            clear(folder)
        _solve((task for own in tasks for task in own), journal, pool, worded, units, progress)
        journal.close()
        schedule = assemble(maker, layout, members, tasks, journal, resumed)
        if folder:
            writing = partial(write_sheets, schedule, tasks, maker, folder, pool, lang, units)
            write_schedule(schedule, folder, writing if sheets else None, lang, units)
    return schedule


def _opened(study: StudySource, overrides: Mapping[str, Any]) -> tuple[CaseMaker, Document]:
    """The study as typed, which need not be complete, and the same with the files that it names read in."""
    if isinstance(study, Study):
        document, source = study.as_typed, study.source
    elif isinstance(study, Mapping):
        document, source = dict(study), ""
    else:
        document, source = read_document(Path(study)), str(study)
    try:
        document = overridden(document, overrides)
        problem = study.problem if isinstance(study, Study) else find_problem(document.get("problem"))
        problem, expanded = problem.variant(document), copy.deepcopy(document)
        list(problem.expand(expanded, Path(source).parent))
    except StudyError as error:
        raise StudyError(error.faults, error.source or source) from None
    return CaseMaker(problem, document, source), expanded


def _solve(
    tasks: Iterable[Task], journal: Journal, pool: Workers, worded: bool, system: System, progress: Progress | None
) -> None:
    """Members with the same inputs are solved once."""
    pending = list({task.key: task for task in tasks if task.key not in journal.findings}.values())
    pieces, done = list(blocks(pending)), 0
    solved = pool.map(partial(solve_block, worded=worded, system=system), pieces)
    for piece, (findings, phrases) in zip(pieces, solved, strict=True):
        journal.add({task.key: finding for task, finding in zip(piece, findings, strict=True)}, phrases)
        if progress:
            progress(done := done + len(piece), len(pending))

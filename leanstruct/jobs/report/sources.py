"""What a package is made from: runs, sweeps and schedules, in memory or in their folders."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from os import PathLike
from pathlib import Path

from leanstruct.core import Fault, StudyError, Text
from leanstruct.core.dimensions import System
from leanstruct.core.problem import Document, Problem
from leanstruct.jobs.batch.journal import JOURNAL
from leanstruct.jobs.reopen import load_result
from leanstruct.jobs.report.entries import entry_of_run
from leanstruct.jobs.report.schedules import entries_of_old_schedule, entries_of_schedule, heading_of
from leanstruct.jobs.results import Result, Schedule, Sweep
from leanstruct.reports.package.entry import Entry
from leanstruct.reports.schedule.files import DATA
from leanstruct.results.schedule.studies import STUDIES, studies_bytes
from leanstruct.results.store import HISTORY, RESULT, STUDY, read_json
from leanstruct.results.studies.sweep import JSON as SWEEP_FILE
from leanstruct.study.reading.document import read_document

Run = Result | Schedule | Sweep | str | PathLike[str]
_GIVE_A_FOLDER = Text(
    "Give a folder that leanstruct run, pick, sweep or batch wrote",
    "Укажите папку, которую создала команда leanstruct run, pick, sweep или batch",
)


@dataclass(frozen=True)
class Source:
    """A run or a schedule that has been found, but whose members are read only when they are needed."""

    count: int
    document: Document
    """Its study, or one of them, which tells the units."""
    entries: Callable[[System], Iterable[Entry]]


def sources_of(run: Run, problem: Problem | None) -> list[Source]:
    """Raises `StudyError` for what holds no result. `problem` is the user's own, which some of the runs may have."""
    if isinstance(run, Result):
        return [Source(1, run.document, lambda system: [entry_of_run(run, system)])]
    if isinstance(run, Sweep):
        return [source for result in run.results for source in sources_of(result, problem)]
    if isinstance(run, Schedule):
        lines = studies_bytes(run).splitlines()
        return [Source(*heading_of(lines, run.source), partial(entries_of_schedule, lines, run.source, problem))]
    return _in_folder(Path(run), problem)


def _in_folder(folder: Path, problem: Problem | None) -> list[Source]:
    if (folder / SWEEP_FILE).is_file():
        runs = range(1, len(read_json(folder / SWEEP_FILE).get("runs") or ()) + 1)
        return [source for number in runs for source in _in_folder(folder / str(number), problem)]
    if (folder / RESULT).is_file() or (folder / HISTORY).is_file():
        return [Source(1, read_document(folder / STUDY), partial(_stored_run, folder, problem))]
    if (folder / STUDIES).is_file():
        file = folder / STUDIES
        heading = heading_of(_lines(file), str(file))
        return [Source(*heading, lambda system: entries_of_schedule(_lines(file), str(file), problem, system))]
    if (folder / DATA).is_file():
        entries = entries_of_old_schedule(folder, problem)
        return [Source(len(entries), {}, lambda _: entries)]
    if (folder / JOURNAL).is_file():
        cause = Text("this schedule did not finish", "эта ведомость не была рассчитана до конца")
        remedy = Text("Carry it on with leanstruct batch --resume", "Продолжите командой leanstruct batch --resume")
        raise StudyError(Fault("", cause, remedy), str(folder))
    cause = Text("this folder holds no results", "в этой папке нет результатов")
    if not folder.is_dir():
        cause = (
            Text("this is a file", "это файл")
            if folder.exists()
            else Text("there is no such folder", "такой папки нет")
        )
    raise StudyError(Fault("", cause, _GIVE_A_FOLDER), str(folder))


def _lines(file: Path) -> Iterator[bytes]:
    with file.open("rb") as lines:
        yield from (line for line in lines if line.strip())


def _stored_run(folder: Path, problem: Problem | None, system: System) -> list[Entry]:
    result = load_result(folder)
    if problem and problem.name == result.problem:
        result = load_result(folder, problem=problem)
    return [entry_of_run(result, system)]

"""The runs of a study over tables of members.

A schedule's folder does not say which study it came from, and its table may since have changed. So the app leaves a
hidden folder in it with both, from which the run is found again, continued, and asked for the sheet of any member.
"""

import shutil
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from http import HTTPStatus
from pathlib import Path

from pydantic import BaseModel, ValidationError

from leanstruct.app.refusal import Refusal
from leanstruct.app.runs.listing import INPUTS, NO_RUN, State, StoredRun, Summary
from leanstruct.app.runs.stored import result_file
from leanstruct.app.runs.worker import Order
from leanstruct.app.workspace import STUDIES, TABLES, Workspace
from leanstruct.core import Language, StudyError
from leanstruct.jobs.batch.journal import JOURNAL
from leanstruct.jobs.batch.one_sheet import sheet_of_member
from leanstruct.reports.schedule import files
from leanstruct.results.store import MAX_JSON_BYTES
from leanstruct.results.writing import create_file
from leanstruct.study.reading.confinement import lies_within
from leanstruct.study.reading.document import parse_document
from leanstruct.study.reading.files import read_bytes

RECORD = "order.json"
_STATES: dict[str, State] = {files.DATA: "finished", files.PAGE: "stopped", JOURNAL: "cut-off"}
"""By the file that a run writes last, and those that it writes before."""


class Record(BaseModel):
    """What a schedule was run with."""

    study: str
    """The name of the study's file, which lies beside the folder of results."""
    values: str
    """The study as it was run, in TOML."""
    table: str
    worksheet: str
    sheets: bool
    digest: str


@dataclass(frozen=True)
class ScheduleRun(StoredRun):
    record: Record


def note_inputs(out: Path, record: Record, table: Path) -> None:
    """Begin a folder of results with the record and a copy of the table."""
    create_file(out / INPUTS / RECORD, record.model_dump_json().encode())
    shutil.copyfile(table, out / INPUTS / table.name)


def runs_of(study: Path, workspace: Workspace, running: Path | None = None) -> list[ScheduleRun]:
    """The latest first. `running` is the folder that a run is writing, if any is."""
    folders = [file.parents[1] for file in study.parent.glob(f"*/{INPUTS}/{RECORD}")]
    runs = [run for out in folders for run in _run_in(out, workspace, out == running) if run.record.study == study.name]
    return sorted(runs, key=lambda run: run.order, reverse=True)


def order_of(name: str, workspace: Workspace, language: Language) -> Order:
    """The order that runs the schedule in this folder, or what is left of it."""
    out = workspace.path(name)
    record = _record(out, workspace)
    if not record:
        raise Refusal(NO_RUN, HTTPStatus.NOT_FOUND, name=name)
    table = out / INPUTS / workspace.file(record.table, TABLES).name
    if not all(lies_within(file, workspace.root) for file in (table, out / JOURNAL)):
        raise Refusal(NO_RUN, HTTPStatus.FORBIDDEN, name=name)
    study = workspace.file("".join([*name.rpartition("/")[:2], record.study]), STUDIES)
    document = parse_document(record.values, name)
    worksheet = record.worksheet or None
    return Order(workspace.root, study, document, out, language, table, worksheet, record.sheets, resume=True)


def overview(name: str, workspace: Workspace) -> str:
    return read_bytes(result_file(f"{name}/{files.PAGE}", workspace), MAX_JSON_BYTES).decode(errors="replace")


def member_sheet(order: Order, sheet: str) -> str:
    """The calculation sheet of one line of the overview, which names it by the file that it would be written to."""
    assert order.table
    return sheet_of_member(order.document, order.study, order.table, order.worksheet, order.out, sheet, order.language)


def _record(out: Path, workspace: Workspace) -> Record | None:
    file = out / INPUTS / RECORD
    if lies_within(file, workspace.root) and file.is_file():
        with suppress(ValidationError, StudyError):
            return Record.model_validate_json(read_bytes(file, MAX_JSON_BYTES))
    return None


def _run_in(out: Path, workspace: Workspace, running: bool) -> Iterator[ScheduleRun]:
    record = _record(out, workspace)
    if record and running:
        yield ScheduleRun(workspace.name_of(out), datetime.now(), Summary("running"), record)
    elif record:
        for name in [name for name in _STATES if (out / name).is_file()][:1]:
            time = datetime.fromtimestamp((out / name).stat().st_mtime)
            yield ScheduleRun(workspace.name_of(out), time, Summary(_STATES[name]), record)

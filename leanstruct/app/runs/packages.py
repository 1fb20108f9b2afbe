"""The report, the drawing and the bill of runs that the user chooses among all that the folder holds."""

import itertools
import os
import shutil
import threading
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from http import HTTPStatus
from pathlib import Path
from typing import Any

from leanstruct.app.messages import Message, Reporting
from leanstruct.app.pages import render
from leanstruct.app.refusal import Refusal
from leanstruct.app.runs.runner import Runner
from leanstruct.app.workspace import LISTED_DEPTH, MOST_FOLDERS, Workspace
from leanstruct.core import StudyError, Text
from leanstruct.core.phases import Phase, reporting_to
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.schedule.files import DATA
from leanstruct.results.folder import Folder, fresh_path
from leanstruct.results.store import RESULT, STUDY
from leanstruct.study.reading.confinement import lies_within
from leanstruct.study.reading.document import read_document

FOLDER = "report"
FILES = {"pdf": "report.pdf", "docx": "report.docx", "html": "report.html", "dxf": "drawing.dxf", "xlsx": "bill.xlsx"}
_BUSY = Text("Another report is being written. Wait for it.", "Оформляется другая записка. Дождитесь её.")
_NO_RUN = Text('"{name}" holds no finished run.', "В «{name}» нет завершённого расчёта.")


@dataclass(frozen=True)
class ListedRun:
    name: str
    title: str
    time: datetime


class Packages:
    """Each method takes a message from the page. A package goes into a new folder, so that none replaces another."""

    def __init__(self, workspace: Workspace, runner: Runner) -> None:
        self._workspace, self._runner = workspace, runner
        self._writing = threading.Lock()
        self._phase: Phase | None = None

    def choice(self, message: Message) -> dict[str, Any]:
        runs = list(self._runs())
        return {"html": render("package.html", Formatter(message.lang), runs=runs)}

    def package(self, message: Reporting) -> dict[str, Any]:
        from leanstruct.jobs.report.run import report

        folders = list(map(self._finished, dict.fromkeys(message.runs)))
        if not self._writing.acquire(blocking=False):
            raise Refusal(_BUSY, HTTPStatus.CONFLICT)
        out = fresh_path(self._workspace.root / FOLDER)
        try:
            Folder(out)  # its ledger marks it as a folder of results, whose files are served
            with reporting_to(self._note):
                files = [out / FILES[ending] for ending in message.formats]
                written = report(folders, files, lang=message.lang, full=message.full, frame=message.frame)
        except BaseException:
            shutil.rmtree(out, ignore_errors=True)
            raise
        finally:
            self._phase = None
            self._writing.release()
        names = [self._workspace.name_of(file) for file in written.files]
        return {"html": render("packaged.html", Formatter(message.lang), written=written, names=names)}

    def progress(self, message: Message) -> dict[str, Any]:
        phase = self._phase
        return {"text": phase.text.say(message.lang) if phase else ""}

    def _note(self, phase: Phase) -> None:
        self._phase = phase

    def _finished(self, name: str) -> Path:
        """Return the folder of a run, none of whose files may be a link that leads out of the app's folder."""
        folder = self._workspace.path(name)
        whole = any((folder / mark).is_file() for mark in (RESULT, DATA)) and folder != self._runner.busy_folder
        if not (whole and all(lies_within(file, self._workspace.root) for file in folder.rglob("*"))):
            raise Refusal(_NO_RUN, HTTPStatus.NOT_FOUND, name=name)
        return folder

    def _runs(self) -> Iterator[ListedRun]:
        root = self._workspace.root
        for place, folders, files in itertools.islice(os.walk(root), MOST_FOLDERS):
            here = Path(place)
            deep = len(here.relative_to(root).parts) > LISTED_DEPTH
            folders[:] = [] if deep else sorted(name for name in folders if not name.startswith("."))
            marks = [name for name in (RESULT, DATA) if name in files and lies_within(here / name, root)]
            if marks and here not in (root, self._runner.busy_folder):
                time = datetime.fromtimestamp((here / marks[0]).stat().st_mtime)
                yield ListedRun(self._workspace.name_of(here), self._title(here), time)

    def _title(self, folder: Path) -> str:
        with suppress(StudyError):
            if lies_within(folder / STUDY, self._workspace.root):
                return str(read_document(folder / STUDY).get("title", ""))
        return ""

"""The runs of a study that its folder holds, finished or not."""

import functools
import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from http import HTTPStatus
from pathlib import Path
from typing import Literal, TypeVar

from leanstruct.app.refusal import Refusal
from leanstruct.app.runs.stored import document_of
from leanstruct.app.workspace import Workspace
from leanstruct.core import StudyError, Text
from leanstruct.jobs.resume import changed_keys
from leanstruct.results.folder import results_name
from leanstruct.results.store import HISTORY, MAX_JSON_BYTES, RESULT
from leanstruct.study.reading.confinement import lies_within
from leanstruct.study.reading.files import read_bytes
from leanstruct.study.study import Study

INPUTS = ".inputs"
"""The folder in which the run of a schedule holds its study and its table."""
NO_RUN = Text('"{name}" holds no run of this study.', "В «{name}» нет расчёта этого задания.")
State = Literal["running", "finished", "stopped", "out-of-budget", "cut-off"]
"""A run that was cut off, as by a crash, has kept its evaluations but has no result to show."""
_STATES: dict[str, State] = {"interrupted": "stopped", "budget used up": "out-of-budget"}


@dataclass(frozen=True)
class Summary:
    """What the list of runs needs of a result."""

    state: State
    searched: bool = False
    study_hash: str = ""
    budget: int = 0

    @property
    def has_result(self) -> bool:
        return self.state not in ("running", "cut-off")


@dataclass(frozen=True)
class StoredRun:
    name: str
    time: datetime
    summary: Summary

    @property
    def order(self) -> tuple[datetime, int, str]:
        """Copying a folder may give all its runs one time. Their numbers then tell which is later."""
        return self.time, len(self.name), self.name

    @property
    def stamp(self) -> str:
        """Changes when the run is continued."""
        return self.name if self.summary.state == "running" else f"{self.name} {self.time.timestamp()}"


AnyRun = TypeVar("AnyRun", bound=StoredRun)


def runs_of(study: Path, workspace: Workspace, running: Path | None = None) -> list[StoredRun]:
    """The latest first. `running` is the folder that a run is writing, if any is."""
    pattern = re.compile(rf"{re.escape(results_name(study.stem))}(-\d+)?")
    folders = [folder for folder in study.parent.iterdir() if pattern.fullmatch(folder.name) and folder != running]
    runs = [run for folder in folders for run in _run_in(folder, workspace)]
    runs.sort(key=lambda run: run.order, reverse=True)
    if running and running.parent == study.parent and pattern.fullmatch(running.name) and not is_schedule(running):
        runs.insert(0, StoredRun(workspace.name_of(running), datetime.now(), Summary("running")))
    return runs


def is_schedule(folder: Path) -> bool:
    return (folder / INPUTS).is_dir()


def chosen_run(runs: Sequence[AnyRun], name: str, latest: str) -> AnyRun | None:
    """The run that the user chose, unless another has come since. `latest` is the stamp of the latest at that time."""
    return next((run for run in runs if run.name == name and runs[0].stamp == latest), None)


def find_run(name: str, study: Path, workspace: Workspace) -> StoredRun:
    """The run of this study in the folder of this name."""
    workspace.path(name)
    for run in runs_of(study, workspace):
        if run.name == name:
            return run
    raise Refusal(NO_RUN, HTTPStatus.NOT_FOUND, name=name)


def is_current(run: StoredRun, study: Study, workspace: Workspace) -> bool:
    """Whether it is a run of this very study. Continuing a run may have raised its budget."""
    if run.summary.study_hash == study.digest:
        return True
    with suppress(StudyError):
        stored = document_of(run.name, workspace)
        return stored.get("title") == study.document.get("title") and not changed_keys(stored, study.document)
    return False


def _run_in(folder: Path, workspace: Workspace) -> Iterator[StoredRun]:
    for file in (folder / RESULT, folder / HISTORY):
        if lies_within(file, workspace.root) and file.is_file():
            changed = file.stat().st_mtime
            summary = _summary(file, changed) if file.name == RESULT else Summary("cut-off")
            yield StoredRun(workspace.name_of(folder), datetime.fromtimestamp(changed), summary)
            return


@functools.lru_cache(maxsize=256)
def _summary(file: Path, _changed: float) -> Summary:
    """A damaged result is listed as finished. Opening it tells what is wrong."""
    with suppress(ValueError, LookupError, TypeError, RecursionError):
        stored = json.loads(read_bytes(file, MAX_JSON_BYTES))
        method = stored["method"]
        state = _STATES.get(method["outcome"], "finished")
        return Summary(state, method["outcome"] != "checked", str(stored["study_hash"]), int(method["budget"] or 0))
    return Summary("finished")

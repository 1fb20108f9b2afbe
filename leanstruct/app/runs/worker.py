"""The process that runs a study or a schedule. Stop reaches it as Ctrl-C reaches the command line."""

import _thread
import os
import shutil
import signal
import threading
import time
import traceback
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from pathlib import Path

from leanstruct.core import Language, StudyError
from leanstruct.core.phases import Phase, reporting_to
from leanstruct.core.problem import Document, Problem
from leanstruct.problems.registry import model_in_use, using_model
from leanstruct.study.reading.confinement import confined_to


@dataclass(frozen=True)
class Order:
    root: Path
    study: Path
    document: Document
    """As the form has it, which may differ from the file."""
    out: Path
    language: Language
    table: Path | None = None
    """Makes it a schedule. It is the run's own copy, in a folder within `out`."""
    worksheet: str | None = None
    sheets: bool = False
    resume: bool = False
    budget: int | None = None
    """In place of the study's, for a search that has used that up."""
    model: Problem | None = field(default_factory=model_in_use)
    """The problem of `--model`, which the new process does not know by itself."""


Ending = StudyError | RuntimeError | KeyboardInterrupt | None
LEAST_INTERVAL = 0.1
"""Seconds between two reports on one phase."""


def work(order: Order, reports: Connection, commands: Connection) -> None:
    """Sends any number of `Phase`, and then one `Ending`."""
    supervisor = _Supervisor(reports)
    signal.signal(signal.SIGINT, supervisor.interrupt)
    ending: Ending = None
    try:
        threading.Thread(target=_await_stop, args=(commands,), daemon=True).start()
        with confined_to(order.root), using_model(order.model), reporting_to(supervisor.report):
            _carry_out(order)
        supervisor.spent = True
    except (StudyError, KeyboardInterrupt) as error:
        ending = error
    except Exception as error:
        traceback.print_exc()
        ending = RuntimeError(f"{type(error).__name__}: {error}")
    supervisor.spent = True
    if order.table and list(order.out.glob("*")) == [order.table.parent]:
        # It ended before it had anything to write, so its copy of the inputs serves nothing.
        shutil.rmtree(order.table.parent, ignore_errors=True)
        with suppress(OSError):
            order.out.rmdir()
    with suppress(OSError):
        reports.send(ending)


@dataclass
class _Supervisor:
    """Passes the phases on to the server, and lets Stop through only where nothing can be lost by it."""

    reports: Connection
    phase: Phase | None = None
    sent: float = 0.0
    wanted: bool = False
    spent: bool = False
    """Ctrl-C in the terminal comes here and to the server, whose Stop must not count as a second one."""

    def report(self, phase: Phase) -> None:
        new = self.phase is None or phase.name != self.phase.name
        self.phase = phase
        if new or time.monotonic() - self.sent >= LEAST_INTERVAL:
            self.sent = time.monotonic()
            with suppress(OSError):
                self.reports.send(phase)
        if self.wanted:
            self.interrupt()

    def interrupt(self, *_: object) -> None:
        """While results are being written, the stop waits for the next phase, if there is one."""
        self.wanted = True
        if not self.spent and not (self.phase and self.phase.kind == "writing"):
            self.spent = True
            raise KeyboardInterrupt


def _await_stop(commands: Connection) -> None:
    """The pipe also closes if the server is killed, so no search outlives it."""
    with suppress(EOFError, OSError):
        commands.recv()
    _thread.interrupt_main()


def _carry_out(order: Order) -> None:
    if order.table:
        from leanstruct.jobs.batch.run import batch

        os.chdir(order.study.parent)  # a study that is given as a dictionary finds its files from here
        batch(
            order.document,
            order.table,
            order.out,
            worksheet=order.worksheet,
            sheets=order.sheets,
            lang=order.language,
            resume=order.resume,
        )
    else:
        from leanstruct.app.opening import study_of
        from leanstruct.jobs.run import run

        study = study_of(order.document, order.study)
        run(study, order.out, resume=order.resume, budget=order.budget, lang=order.language)

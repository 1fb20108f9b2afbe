"""The process that runs a study or a schedule. Stop reaches it as Ctrl-C reaches the command line."""

import _thread
import os
import signal
import threading
import traceback
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path

from leanstruct.core import Language, StudyError
from leanstruct.core.problem import Document
from leanstruct.study.confinement import confined_to


@dataclass(frozen=True)
class Order:
    root: Path
    study: Path
    document: Document
    """As the form has it, which may differ from the file."""
    out: Path
    language: Language
    table: Path | None = None
    """Makes it a schedule."""
    worksheet: str | None = None
    sheets: bool = False


Progress = tuple[int, int]
Ending = StudyError | RuntimeError | KeyboardInterrupt | None


def work(order: Order, reports: Connection, commands: Connection) -> None:
    """Sends any number of `Progress`, and then one `Ending`."""
    signal.signal(signal.SIGINT, _interrupt_once)
    ending: Ending = None
    try:
        threading.Thread(target=_await_stop, args=(commands,), daemon=True).start()
        with confined_to(order.root):
            _carry_out(order, reports)
    except (StudyError, KeyboardInterrupt) as error:
        ending = error
    except Exception as error:
        traceback.print_exc()
        ending = RuntimeError(f"{type(error).__name__}: {error}")
    signal.signal(signal.SIGINT, lambda *_: None)
    with suppress(OSError):
        reports.send(ending)


def _interrupt_once(*_: object) -> None:
    """Ctrl-C in the terminal comes here and to the server, whose Stop must not cut the writing of the results short."""
    signal.signal(signal.SIGINT, lambda *_: None)
    raise KeyboardInterrupt


def _await_stop(commands: Connection) -> None:
    """The pipe also closes if the server is killed, so no search outlives it."""
    with suppress(EOFError, OSError):
        commands.recv()
    _thread.interrupt_main()


def _carry_out(order: Order, reports: Connection) -> None:
    def progress(done: int, total: int) -> None:
        with suppress(OSError):
            reports.send((done, total))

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
            progress=progress,
        )
    else:
        from leanstruct.app.opening import study_of
        from leanstruct.jobs.run import run

        run(study_of(order.document, order.study), order.out, lang=order.language, progress=progress)

"""One run at a time, in a process of its own, so that the form keeps answering."""

import multiprocessing
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from http import HTTPStatus
from pathlib import Path

from leanstruct.app.refusal import Refusal
from leanstruct.app.runs.worker import Ending, Order, work
from leanstruct.app.workspace import Workspace
from leanstruct.core import Message, Text
from leanstruct.core.phases import Phase

LAST_WAIT = 20
"""Seconds that a run has for writing its results when the app ends."""
PATIENCE = 3
"""Seconds after Stop from which the page offers to end the run at once."""
_STARTING = Text("Starting", "Запуск")
_DIED = Text("its process ended without a result", "его процесс завершился без результата")
_BUSY = Text('"{name}" is running. Wait for it, or stop it.', "Идёт расчёт «{name}». Дождитесь его или остановите.")


class Job:
    def __init__(self, order: Order) -> None:
        self.order, self.phase, self.running = order, Phase(_STARTING), True
        self._stopped: float | None = None
        self.ending: Ending = None
        self._started = time.monotonic()
        context = multiprocessing.get_context("spawn")
        (self._reports, reports), (commands, self._commands) = context.Pipe(False), context.Pipe(False)
        self._process = context.Process(target=work, args=(order, reports, commands))
        self._process.start()
        reports.close()
        commands.close()
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()

    @property
    def seconds(self) -> int:
        return int(time.monotonic() - self._started)

    @property
    def overdue(self) -> bool:
        """Whether it was asked to stop so long ago that the user may want to end it at once."""
        return self._stopped is not None and time.monotonic() - self._stopped > PATIENCE

    @property
    def stopping(self) -> bool:
        return self._stopped is not None

    def stop(self) -> None:
        """Have it end with its best so far. Asking again changes nothing."""
        if self.running and not self.stopping:
            self._stopped = time.monotonic()
            with suppress(OSError):
                self._commands.send(None)

    def kill(self) -> None:
        """End it at once. What it has evaluated stays in its folder, from which it can be continued."""
        if self.running:
            self.stop()
            self._process.kill()

    def wait(self, seconds: float) -> None:
        self._listener.join(seconds)

    def _listen(self) -> None:
        try:
            while isinstance(report := self._reports.recv(), Phase):
                self.phase = report
            self.ending = report
        except (EOFError, OSError):
            self.ending = KeyboardInterrupt() if self.stopping else RuntimeError(Message.of(_DIED))
        self.running = False
        self._process.join()
        self._reports.close()
        self._commands.close()


class Runner:
    def __init__(self, workspace: Workspace) -> None:
        self.job: Job | None = None
        """The latest."""
        self._workspace, self._starting = workspace, threading.Lock()

    @property
    def busy_folder(self) -> Path | None:
        """The folder of results that is being written."""
        return self.job.order.out if self.job and self.job.running else None

    def start(self, make_order: Callable[[], Order]) -> Order:
        """The order is made only once it is certain that no other run is under way, since that may begin its folder."""
        with self._starting:
            if self.job and self.job.running:
                raise Refusal(_BUSY, HTTPStatus.CONFLICT, name=self._workspace.name_of(self.job.order.study))
            self.job = Job(make_order())
            return self.job.order

    def close(self) -> None:
        if self.job:
            try:
                self.job.stop()
                self.job.wait(LAST_WAIT)
            finally:
                self.job.kill()

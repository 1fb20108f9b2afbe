"""One run at a time, in a process of its own, so that the form keeps answering."""

import multiprocessing
import threading
import time
from contextlib import suppress
from http import HTTPStatus

from leanstruct.app.refusal import Refusal
from leanstruct.app.worker import Ending, Order, work
from leanstruct.app.workspace import Workspace
from leanstruct.core import Text

LAST_WAIT = 20
"""Seconds that a run has for writing its results when the app ends."""
_BUSY = Text('"{name}" is running. Wait for it, or stop it.', "Идёт расчёт «{name}». Дождитесь его или остановите.")


class Job:
    def __init__(self, order: Order) -> None:
        self.order, self.done, self.total = order, 0, 0
        self.running, self.stopping = True, False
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

    def stop(self) -> None:
        """The first time, it ends with its best so far. The second time, it ends at once."""
        if self.running and self.stopping:
            self._process.kill()
        elif self.running:
            self.stopping = True
            with suppress(OSError):
                self._commands.send(None)

    def wait(self, seconds: float) -> None:
        self._listener.join(seconds)

    def _listen(self) -> None:
        try:
            while isinstance(report := self._reports.recv(), tuple):
                self.done, self.total = report
            self.ending = report
        except (EOFError, OSError):
            self.ending = KeyboardInterrupt() if self.stopping else RuntimeError("the process ended without a result")
        self.running = False
        self._process.join()
        self._reports.close()
        self._commands.close()


class Runner:
    def __init__(self, workspace: Workspace) -> None:
        self.job: Job | None = None
        """The latest."""
        self._workspace, self._starting = workspace, threading.Lock()

    def start(self, order: Order) -> None:
        with self._starting:
            if self.job and self.job.running:
                raise Refusal(_BUSY, HTTPStatus.CONFLICT, name=self._workspace.name_of(self.job.order.study))
            self.job = Job(order)

    def close(self) -> None:
        if self.job:
            try:
                if not self.job.stopping:
                    self.job.stop()
                self.job.wait(LAST_WAIT)
            finally:
                self.job.stop()

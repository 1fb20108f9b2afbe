"""A process that holds one model and answers calls of its methods. Its death or its silence fails only that call."""

import atexit
import json
import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any

import numpy as np

from leanstruct.assessment.guarded import raised
from leanstruct.core import Message, Text
from leanstruct.core.errors import ModelStopped

LAST_WORDS = 300
"""The most characters of a dead model's output that its failure quotes."""
MOST_OUTPUT = 2**20
"""The model's output is emptied before a call once it has grown to so many bytes."""
_START = f"import json, sys; sys.path[:] = json.loads(sys.argv.pop()); from {__name__} import serve; serve()"
_ENDED = object()
_EXITED = Text("the model's process exited with code {code}", "процесс модели завершился с кодом {code}")
_KILLED = Text("the model's process was killed by {signal}", "процесс модели завершён сигналом {signal}")
_LATE = Text("the model passed its time limit of {seconds} s", "модель не уложилась в предел времени {seconds} с")
_SAID = Text('{cause}. Its last output was "{words}"', '{cause}. Последний вывод модели: "{words}"')


class ModelProcess:
    """The parent's end. A plain subprocess, unlike one of `multiprocessing`, can be started by any kind of worker."""

    def __init__(self, make_model: Callable[[], object]) -> None:
        """`make_model` must pickle, and is called in the new process. The time that this takes has no limit."""
        self._output = tempfile.TemporaryFile("a+b", buffering=0)  # noqa: SIM115 (it lives as long as the process)
        self._process = subprocess.Popen(
            [sys.executable, "-u", "-c", _START, json.dumps(list(map(str, sys.path)))],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._output,
            # In a group of its own, it is not reached by Ctrl-C, and can be killed with the programs that it starts.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._answers: queue.SimpleQueue[Any] = queue.SimpleQueue()
        threading.Thread(target=_receive, args=(self._process.stdout, self._answers), daemon=True).start()
        atexit.register(self.close)
        try:
            self.call(make_model, None)
        except ModelStopped:
            self.close()
            raise

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def call(self, request: object, seconds: float | None) -> Any:
        """Send a request and return its answer. Raises `ModelStopped`, with the reason, if there is none in time."""
        assert self._process.stdin is not None
        if self._output.seek(0, os.SEEK_END) > MOST_OUTPUT:
            self._output.truncate(0)
        begins = self._output.seek(0, os.SEEK_END)
        try:
            with suppress(OSError):  # it has died, which the wait below tells
                _send(self._process.stdin, request)
            answer = self._awaited(seconds)
        except BaseException:
            self._kill()
            raise
        if answer is _ENDED:
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(5)
            self._kill()
            cause = self._death(begins)
            self.close()
            raise ModelStopped(Message.of(cause))
        if isinstance(answer, ModelStopped):
            raise answer
        return answer

    def _awaited(self, seconds: float | None) -> Any:
        """Wait in short spells, since a wait without end is deaf to Ctrl-C on Windows and to the app's Stop."""
        spells = None if seconds is None else int(seconds // 0.1) + 1
        for _ in iter(int, 1) if spells is None else range(spells):
            with suppress(queue.Empty):
                return self._answers.get(timeout=seconds / spells if seconds and spells else 0.1)
        written = f"{seconds:g}"
        raise ModelStopped(Message.of(_LATE.format(seconds=Text(written, written.replace(".", ",")))))

    def _death(self, begins: int) -> Text:
        code, names = self._process.returncode, {-number: number.name for number in signal.Signals}
        cause = _KILLED.format(signal=names[code]) if code in names else _EXITED.format(code=code)
        self._output.seek(max(begins, self._output.seek(0, os.SEEK_END) - 4 * LAST_WORDS))
        words = " ".join(self._output.read().decode(errors="replace").split())[-LAST_WORDS:]
        return _SAID.format(cause=cause, words="".join(filter(str.isprintable, words))) if words else cause

    def _kill(self) -> None:
        _kill_with_children(self._process.pid)
        self._process.kill()
        self._process.wait()

    def close(self) -> None:
        """Let the process end by itself, so that the model can tidy up."""
        atexit.unregister(self.close)
        with suppress(OSError):
            if self._process.stdin:
                self._process.stdin.close()
        try:
            self._process.wait(2)
        except subprocess.TimeoutExpired:
            self._kill()
        self._output.close()


def _kill_with_children(pid: int) -> None:
    with suppress(OSError):
        if sys.platform == "win32":
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(pid)], capture_output=True, check=False)
        else:
            os.killpg(pid, signal.SIGKILL)


def _send(pipe: IO[bytes], message: object) -> None:
    pipe.write(pickle.dumps(pickle.dumps(message)))
    pipe.flush()


def _receive(pipe: IO[bytes], messages: "queue.SimpleQueue[Any]") -> None:
    """Pass on each message, and then `_ENDED`. A message is wrapped, so one that cannot be rebuilt spoils no other."""
    with pipe, suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            wrapped = pickle.load(pipe)
            try:
                messages.put(pickle.loads(wrapped))
            except Exception as error:
                messages.put(ModelStopped(raised(error)))
    messages.put(_ENDED)


def serve() -> None:
    """The child's end. The first request makes the model, and each later one is a method's name with its argument."""
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Whatever the model reads or prints, also from compiled code, must not touch the pipes.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    requests: queue.SimpleQueue[Any] = queue.SimpleQueue()
    busy = threading.Event()

    def listen() -> None:
        _receive(incoming, requests)
        if busy.is_set():  # the parent was killed, and nobody waits for the answer
            _kill_with_children(os.getpid())

    threading.Thread(target=listen, daemon=True).start()
    model = None
    for request in iter(requests.get, _ENDED):
        busy.set()
        try:
            if model is None:
                model, answer = request(), None
            else:
                with np.errstate(all="ignore"):
                    answer = getattr(model, request[0])(request[1])
            busy.clear()
            _send(outgoing, answer)
        except (Exception, SystemExit) as error:
            busy.clear()
            _send(outgoing, ModelStopped(raised(error)))

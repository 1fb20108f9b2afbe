"""Doing pieces of work here, in local processes, or on a Dask cluster.

Work is cut into the same pieces whoever does it, and answers come back in order, so no result depends on the workers.
"""

import logging
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from leanstruct.assessment.assess import Assessment, assess
from leanstruct.core import Array, Fault, Message, StudyError, Text
from leanstruct.core.errors import WorkersLost
from leanstruct.study.study import Study
from leanstruct.version import __version__

T = TypeVar("T")
R = TypeVar("R")
MAX_WORKERS = 61
"""The most that Windows can wait for."""
PATIENCE = 20.0
"""Seconds to wait for a scheduler, and then for its first worker."""
CLUSTER_QUEUE = 2000
_CLUSTER_LOST = Message.of(
    Text(
        "The scheduler was lost, or a worker died or lacks leanstruct",
        "Потеряна связь с планировщиком, либо рабочий процесс остановился или в нём нет leanstruct",
    )
)


@dataclass(frozen=True)
class Workers:
    submit: Callable[[Callable[[], Any]], Any] | None = None
    """Starts a task and returns its future. None does the work in this process."""
    queue: int = 0
    """How many tasks may be under way or unread, which bounds memory."""
    losses: tuple[type[BaseException], ...] = ()
    lost: str = ""
    """The errors that mean that the workers are gone, and what to say then."""

    def map(self, function: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """In the order of the items. The function and the items must pickle."""
        if self.submit is None:
            yield from map(function, items)
            return
        futures: deque[Any] = deque()
        try:
            for item in items:
                futures.append(self.submit(partial(function, item)))
                if len(futures) >= self.queue:
                    yield futures.popleft().result()
            while futures:
                yield futures.popleft().result()
        except self.losses as error:
            raise WorkersLost(self.lost) from error

    def assess(self, study: Study, codes: Array) -> Assessment:
        """Assess a population in chunks of the size that its problem sets. One chunk is not worth sending away."""
        if len(codes) <= (chunk := study.problem.chunk):
            return assess(study, codes)
        chunks = (codes[start : start + chunk] for start in range(0, len(codes), chunk))
        return Assessment.joined(list(self.map(partial(assess, study), chunks)))


def open_workers(workers: int = 1, scheduler: str | None = None) -> AbstractContextManager[Workers]:
    """`workers` local processes, or the dask.distributed cluster whose scheduler has this address."""
    if not 1 <= workers <= MAX_WORKERS:
        raise StudyError(
            Fault(
                "workers",
                Text("{count} is out of range", "значение {count} недопустимо").format(count=workers),
                Text("Give 1 to {most}", "Укажите от 1 до {most}").format(most=MAX_WORKERS),
            )
        )
    if scheduler is not None and workers > 1:
        raise StudyError(
            Fault(
                "workers",
                Text("a cluster has its own workers", "у кластера свои рабочие процессы"),
                Text("Give either workers or a scheduler", "Укажите либо workers, либо scheduler"),
            )
        )
    if scheduler is not None:
        return _cluster(scheduler)
    return _processes(workers) if workers > 1 else nullcontext(Workers())


@contextmanager
def _processes(count: int) -> Iterator[Workers]:
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import get_context

    # Forking a process that has threads (BLAS, the progress bar) can deadlock.
    pool = ProcessPoolExecutor(count, get_context("spawn"), initializer=_follow_parent)
    try:
        yield Workers(
            pool.submit,
            8 * count,
            (BrokenExecutor,),
            Message.of(
                Text(
                    "A worker process was killed, perhaps for want of memory",
                    "Рабочий процесс завершён системой, возможно, из-за нехватки памяти",
                )
            ),
        )
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """A worker ends at once on Ctrl+C, without a traceback, and does not outlive a parent that was killed."""
    from multiprocessing import parent_process

    def watch() -> None:
        parent = parent_process()
        if parent:
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[Workers]:
    client = _connect(address)
    from concurrent.futures import CancelledError

    from distributed import KilledWorker
    from distributed.client import ClosedClientError

    losses = KilledWorker, CancelledError, ClosedClientError, OSError, ModuleNotFoundError
    with _silenced("distributed", "distributed.client"), client:
        try:
            _check_workers(client, address)
        except losses as error:
            raise WorkersLost(_CLUSTER_LOST) from error
        submit = partial(client.submit, _on_same_version, __version__, pure=False)
        yield Workers(submit, CLUSTER_QUEUE, losses, _CLUSTER_LOST)


@contextmanager
def _silenced(*names: str) -> Iterator[None]:
    """Dask logs a traceback when it loses its scheduler. `WorkersLost` says the same in a sentence."""
    levels = {logger: logger.level for logger in map(logging.getLogger, names)}
    for logger in levels:
        logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        for logger, level in levels.items():
            logger.setLevel(level)


def _check_workers(client: Any, address: str) -> None:
    """Refuses a cluster that has no workers, or one with another version of leanstruct."""
    from importlib.metadata import version

    try:
        client.wait_for_workers(1, timeout=PATIENCE)
    except TimeoutError:
        remedy = Text("Start one with: dask worker {address}", "Запустите хотя бы один: dask worker {address}")
        cause = Text("the cluster has no workers", "в кластере нет рабочих процессов")
        raise StudyError(Fault("scheduler", cause, remedy.format(address=address))) from None
    # This runs on a worker that lacks leanstruct too, because it needs only the standard library.
    for worker, found in client.run(partial(version, "leanstruct"), on_error="return").items():
        if found != __version__:
            cause = Text(
                "the worker {worker} does not have leanstruct {version}",
                "у рабочего процесса {worker} нет leanstruct {version}",
            ).format(worker=worker, version=__version__)
            remedy = Text("Install the same version on every machine", "Установите одну и ту же версию на всех машинах")
            raise StudyError(Fault("scheduler", cause, remedy))


def _on_same_version(version: str, task: Callable[[], R]) -> R:
    """Runs on the worker, which may have joined since the cluster was checked."""
    if version != __version__:
        cause = Text(
            "a worker has leanstruct {found}, not {version}", "у рабочего процесса leanstruct {found}, а не {version}"
        ).format(found=__version__, version=version)
        raise StudyError(
            Fault(
                "scheduler",
                cause,
                Text(
                    "Install the same version on every machine, then use --resume",
                    "Установите одну и ту же версию на всех машинах и продолжите с --resume",
                ),
            )
        )
    return task()


def _connect(address: str) -> Any:
    if not address.strip():
        raise StudyError(
            Fault(
                "scheduler",
                Text("the address is empty", "адрес не указан"),
                Text("Write it like tcp://127.0.0.1:8786", "Запишите его так: tcp://127.0.0.1:8786"),
            )
        )
    try:
        from distributed import Client
    except ImportError:
        remedy = Text(
            'In the folder of leanstruct, run pip install ".[cluster]"',
            'В папке leanstruct выполните pip install ".[cluster]"',
        )
        raise StudyError(Fault("scheduler", Text("Dask is not installed", "Dask не установлен"), remedy)) from None
    try:
        return Client(address, timeout=PATIENCE, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        remedy = Text(
            "Check that `dask scheduler` runs there, and write its address like tcp://127.0.0.1:8786",
            "Проверьте, что там запущен `dask scheduler`, а адрес записан в виде tcp://127.0.0.1:8786",
        )
        raise StudyError(
            Fault(
                "scheduler",
                Text("{address} cannot be reached ({error})", "нет связи с {address}").format(
                    address=address, error=error
                ),
                remedy,
            )
        ) from None

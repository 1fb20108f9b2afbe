"""Running sequential tasks side by side, so that what they ask for at the same step is served in one call.

Each task is plain code, scipy's among it. A greenlet suspends it whenever it asks.
"""

from collections.abc import Callable, Sequence
from contextvars import copy_context
from typing import Any, TypeVar

from greenlet import getcurrent, greenlet

T = TypeVar("T")
Request = TypeVar("Request")
Answer = TypeVar("Answer")


def in_lockstep(
    serve: Callable[[list[Request]], Sequence[Answer]], tasks: Sequence[Callable[[Callable[[Request], Answer]], T]]
) -> list[T]:
    """Run every task to its end and return what each returned. A task gets the function by which it asks."""
    scheduler, runners = getcurrent(), [greenlet(task) for task in tasks]
    for runner in runners:
        runner.gr_context = copy_context()
    try:
        said: list[Any] = [runner.switch(scheduler.switch) for runner in runners]
        while waiting := [index for index, runner in enumerate(runners) if not runner.dead]:
            for index, answer in zip(waiting, serve([said[index] for index in waiting]), strict=True):
                said[index] = runners[index].switch(answer)
        return said
    finally:
        for runner in runners:
            if runner:
                runner.throw()

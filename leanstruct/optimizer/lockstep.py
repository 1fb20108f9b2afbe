"""Running many local searches side by side, so that a model of arrays gets their designs in one call.

Each search is plain sequential code, scipy's among it. A greenlet suspends it whenever it asks for an evaluation.
"""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np
from greenlet import getcurrent, greenlet

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Evaluate

T = TypeVar("T")


def run_in_lockstep(evaluate: Evaluate, tasks: Sequence[Callable[[Evaluate], T]]) -> list[T]:
    """Run every task to its end and return what each returned."""
    scheduler = getcurrent()

    def ask(designs: Array) -> Indices:
        numbers: Indices = scheduler.switch(designs)
        return numbers

    runners = [greenlet(task) for task in tasks]
    try:
        said = [runner.switch(ask) for runner in runners]
        while waiting := [index for index, runner in enumerate(runners) if not runner.dead]:
            requests = [said[index] for index in waiting]
            numbers = np.split(evaluate(np.concatenate(requests)), np.cumsum([len(r) for r in requests])[:-1])
            for index, answer in zip(waiting, numbers, strict=True):
                said[index] = runners[index].switch(answer)
        return said
    finally:
        for runner in runners:
            if runner:
                runner.throw()

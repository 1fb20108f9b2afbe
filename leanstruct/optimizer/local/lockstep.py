"""Running many local searches side by side, so that a model of arrays gets their designs in one call."""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.lockstep import in_lockstep
from leanstruct.optimizer.archive import Evaluate

T = TypeVar("T")


def run_in_lockstep(evaluate: Evaluate, tasks: Sequence[Callable[[Evaluate], T]]) -> list[T]:
    """Run every task to its end and return what each returned."""

    def serve(requests: list[Array]) -> list[Indices]:
        return np.split(evaluate(np.concatenate(requests)), np.cumsum([len(designs) for designs in requests])[:-1])

    return in_lockstep(serve, tasks)

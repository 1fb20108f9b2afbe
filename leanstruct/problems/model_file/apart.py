"""The problem of a model file, as the search sees it: the same in all but that it is evaluated elsewhere."""

import functools
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from leanstruct.core import Array, Evaluation, Fault, StudyError, Text, Values, Words
from leanstruct.core.problem import Document, Problem
from leanstruct.problems.custom import FINGERPRINT, CustomProblem
from leanstruct.problems.model_file.process import ModelProcess
from leanstruct.problems.model_file.source import Source


def load_model(file: str | PathLike[str], *, time_limit: float | None = None) -> Problem:
    """Run a Python file, and return the `problem` that it defines, to be given to `load`.

    The model is then evaluated in a process of its own. A design that kills that process, or takes more than
    `time_limit` seconds, fails with that reason, and the search goes on. Workers are sent the text of the file.
    """
    if time_limit is not None and not 0 < time_limit < math.inf:
        cause = Text("it must be a number of seconds above zero", "нужно число секунд больше нуля")
        raise StudyError(Fault("--time-limit", cause))
    source = Source.read(Path(file))
    return _apart(_Recipe(source, time_limit), source.problem())


@dataclass(frozen=True)
class _Recipe:
    """All that another process needs to make the problem."""

    source: Source
    time_limit: float | None
    document: Document | None = field(default=None, hash=False)
    """The study for which the problem is a variant of the file's own."""

    def __call__(self) -> Problem:
        problem = self.source.problem()
        return problem if self.document is None else problem.variant(self.document)


_IDLE: dict[_Recipe, list[ModelProcess]] = {}
"""The processes that wait for a call. There are as many as there have been calls at one time."""


def _called(recipe: _Recipe, method: str, argument: object) -> Any:
    idle = _IDLE.setdefault(recipe, [])
    try:
        process = idle.pop()
    except IndexError:
        process = ModelProcess(recipe)
    if not process.alive:  # its death came after its last answer, and is not this design's doing
        process.close()
        return _called(recipe, method, argument)
    try:
        return process.call((method, argument), recipe.time_limit)
    finally:
        if process.alive:
            idle.append(process)
        else:
            process.close()


@functools.cache
def _rebuilt(recipe: _Recipe) -> Problem:
    return _apart(recipe, recipe())


def _apart(recipe: _Recipe, problem: Any) -> Problem:
    """Return a twin of the problem, whose class sends each evaluation to a model's process."""
    own: Any = type(problem)

    class Apart(own):  # type: ignore[misc]  # the base is the user's class
        def __reduce__(self) -> tuple[Any, ...]:
            return _rebuilt, (recipe,)

        def variant(self, document: Document) -> Problem:
            other = problem.variant(document)
            return self if other is problem else _apart(_Recipe(recipe.source, recipe.time_limit, document), other)

    class ProblemApart(Apart):
        def evaluate(self, values: Values) -> Evaluation:
            evaluation: Evaluation = _called(recipe, "evaluate", values)
            return evaluation

    class FunctionApart(Apart):
        """Each call of the function goes by itself, so a crash costs only the designs of that call."""

        def answers(self, given: Mapping[str, Any]) -> dict[str, Array]:
            return dict(_called(recipe, "answers", given))

        def expand(self, document: Document, folder: Path) -> Iterable[Words]:
            warnings: Iterable[Words] = problem.expand(document, folder)
            document[FINGERPRINT] = recipe.source.digest  # the function may call anything else in its file
            return warnings

    twin: Problem = object.__new__(FunctionApart if isinstance(problem, CustomProblem) else ProblemApart)
    vars(twin).update(vars(problem))
    return twin

"""Find the structural design with the least material that still passes its checks.

    study = leanstruct.load("frame.toml")
    result = leanstruct.run(study)
    result.best["mass"], result.front, result.history

The names here are the public interface. Each is imported on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from leanstruct.core.version import __version__

if TYPE_CHECKING:
    from leanstruct.core.errors import StudyError
    from leanstruct.core.problem import Problem
    from leanstruct.jobs.batch.run import batch
    from leanstruct.jobs.convert import to_pymoo
    from leanstruct.jobs.load import load
    from leanstruct.jobs.pick import pick
    from leanstruct.jobs.reopen import load_result
    from leanstruct.jobs.results import Result, Schedule, Sweep
    from leanstruct.jobs.run import run
    from leanstruct.jobs.sweep import sweep
    from leanstruct.problems.custom import define
    from leanstruct.results.design import Design
    from leanstruct.study.study import Study

__all__ = [
    "Design",
    "Problem",
    "Result",
    "Schedule",
    "Study",
    "StudyError",
    "Sweep",
    "__version__",
    "batch",
    "define",
    "load",
    "load_result",
    "pick",
    "run",
    "sweep",
    "to_pymoo",
]

_HOMES = {
    "Sweep": "jobs.results",
    "sweep": "jobs.sweep",
    "Problem": "core.problem",
    "define": "problems.custom",
    "to_pymoo": "jobs.convert",
    "Design": "results.design",
    "Result": "jobs.results",
    "Schedule": "jobs.results",
    "Study": "study.study",
    "StudyError": "core.errors",
    "batch": "jobs.batch.run",
    "load": "jobs.load",
    "load_result": "jobs.reopen",
    "pick": "jobs.pick",
    "run": "jobs.run",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'leanstruct' has no attribute {name!r}")
    return getattr(import_module(f"leanstruct.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__

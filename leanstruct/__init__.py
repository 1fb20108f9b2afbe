"""Find the structural design with the least material that still passes its checks.

    study = leanstruct.load("frame.toml")
    result = leanstruct.run(study)
    result.best["mass"], result.front, result.history

The names here are the public interface. Each is imported on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from leanstruct.version import __version__

if TYPE_CHECKING:
    from leanstruct.core.errors import StudyError as StudyError
    from leanstruct.core.phases import reporting_to as reporting_to
    from leanstruct.core.problem import Problem as Problem
    from leanstruct.jobs.batch.run import batch as batch
    from leanstruct.jobs.convert import to_pymoo as to_pymoo
    from leanstruct.jobs.load import load as load
    from leanstruct.jobs.pick import pick as pick
    from leanstruct.jobs.plot import plot as plot
    from leanstruct.jobs.plot import save_figure as save_figure
    from leanstruct.jobs.reopen import load_result as load_result
    from leanstruct.jobs.report.run import report as report
    from leanstruct.jobs.results import Comparison as Comparison
    from leanstruct.jobs.results import Result as Result
    from leanstruct.jobs.results import Schedule as Schedule
    from leanstruct.jobs.results import Sensitivity as Sensitivity
    from leanstruct.jobs.results import Sweep as Sweep
    from leanstruct.jobs.run import run as run
    from leanstruct.jobs.studies.compare import compare as compare
    from leanstruct.jobs.studies.sensitivity import sensitivity as sensitivity
    from leanstruct.jobs.studies.stored import save_table as save_table
    from leanstruct.jobs.studies.sweep import sweep as sweep
    from leanstruct.problems.custom import define as define
    from leanstruct.problems.custom import list_of as list_of
    from leanstruct.problems.model_file.apart import load_model as load_model
    from leanstruct.results.design import Design as Design
    from leanstruct.study.study import Study as Study

_HOMES = {
    "Sweep": "jobs.results",
    "sweep": "jobs.studies.sweep",
    "Comparison": "jobs.results",
    "Sensitivity": "jobs.results",
    "compare": "jobs.studies.compare",
    "sensitivity": "jobs.studies.sensitivity",
    "save_table": "jobs.studies.stored",
    "Problem": "core.problem",
    "define": "problems.custom",
    "list_of": "problems.custom",
    "load_model": "problems.model_file.apart",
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
    "plot": "jobs.plot",
    "report": "jobs.report.run",
    "reporting_to": "core.phases",
    "run": "jobs.run",
    "save_figure": "jobs.plot",
}
__all__ = ["__version__", *_HOMES]


def __getattr__(name: str) -> Any:
    if name == "porous":
        return import_module("leanstruct.porous")
    if name not in _HOMES:
        raise AttributeError(f"module 'leanstruct' has no attribute {name!r}")
    return getattr(import_module(f"leanstruct.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__

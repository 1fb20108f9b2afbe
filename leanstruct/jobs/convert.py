"""Handing a study to other tools."""

from typing import Any

from leanstruct.core import Fault, StudyError
from leanstruct.study.study import Study


def to_pymoo(study: Study) -> Any:
    """The study as a `pymoo.core.problem.Problem`. Its `decode(x)` turns a row of X into variables by path."""
    from leanstruct.optimizer.pymoo_problem import StudyProblem

    if not study.variables:
        raise StudyError(Fault("", "the study has no range, so there is nothing to search"), study.source)
    return StudyProblem(study)

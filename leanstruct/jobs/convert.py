"""Handing a study to other tools."""

from typing import Any

from leanstruct.core import Fault, StudyError, Text
from leanstruct.study.study import Study


def to_pymoo(study: Study) -> Any:
    """The study as a `pymoo.core.problem.Problem`. Its `decode(x)` turns a row of X into variables by path."""
    from leanstruct.optimizer.engines.pymoo_problem import StudyProblem

    if not study.variables:
        raise StudyError(
            Fault(
                "",
                Text(
                    "the study has no range, so there is nothing to search",
                    "в задании нет диапазонов, поэтому искать нечего",
                ),
            ),
            study.source,
        )
    return StudyProblem(study)

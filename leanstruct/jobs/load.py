"""Opening a study."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from leanstruct.core.errors import StudyError
from leanstruct.core.problem import Problem
from leanstruct.problems.registry import find_problem
from leanstruct.study.build import build_study
from leanstruct.study.document import overridden, read_document
from leanstruct.study.study import Study


def load(
    source: str | PathLike[str] | Mapping[str, Any],
    overrides: Mapping[str, Any] | None = None,
    *,
    problem: Problem | None = None,
) -> Study:
    """Read a study from a TOML file, or from a dictionary of the same form.

    `overrides` sets keys by dotted path, as in `{"section.depth": "120 mm"}`; None removes a key.
    `problem` is your own problem, in place of one that the study names. Raises `StudyError`, with all faults at once.
    """
    if isinstance(source, Mapping):
        document, name, folder = dict(source), "", Path()
    else:
        document, name, folder = read_document(Path(source)), str(source), Path(source).parent
    try:
        document = overridden(document, overrides or {})
        return build_study(document, problem or find_problem(document.get("problem")), name, folder)
    except StudyError as error:
        raise StudyError(error.faults, error.source or name) from None


def revised(study: Study, overrides: Mapping[str, Any]) -> Study:
    """The same study with some keys set otherwise."""
    return build_study(overridden(study.document, overrides), study.problem, study.source, Path(study.source).parent)

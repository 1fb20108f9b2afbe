"""From a document that the form holds to its problem and its study, as the command line reads the saved file."""

import copy
from contextlib import suppress
from pathlib import Path

from leanstruct.core import StudyError
from leanstruct.core.problem import Document, Problem
from leanstruct.problems.registry import find_problem
from leanstruct.study.build import build_study
from leanstruct.study.study import Study


def study_of(document: Document, file: Path) -> Study:
    return build_study(document, find_problem(document.get("problem")), str(file), file.parent)


def expanded(document: Document, file: Path) -> Document:
    """A copy with the files that it names read in, as far as they can be."""
    whole = copy.deepcopy(document)
    with suppress(StudyError):
        list(problem_of(document).expand(whole, file.parent))
    return whole


def problem_of(document: Document) -> Problem:
    """A wrong design code still gets a form, in which it can be put right."""
    problem = find_problem(document.get("problem"))
    try:
        return problem.variant(document)
    except StudyError:
        return problem

"""Opening a stored result."""

from dataclasses import replace
from os import PathLike
from pathlib import Path

from leanstruct.core import Fault, StudyError, Text
from leanstruct.core.problem import Problem
from leanstruct.jobs.load import load
from leanstruct.jobs.results import Result
from leanstruct.results.phrases import with_russian
from leanstruct.results.store import read_result
from leanstruct.study.study import Study


def load_result(folder: str | PathLike[str], *, problem: Problem | None = None) -> Result:
    """Reopen the result in a folder. It opens whole even if its problem is not installed, but then has no `study`.

    `problem` is your own problem, if the study was run with one.
    """
    result = read_result(Path(folder), Result)
    if result.outdated:
        result = replace(
            result, warnings=[*(own for own in result.warnings if own != result.outdated), result.outdated]
        )
    try:
        study = stored_study(result, problem)
    except StudyError:
        if problem:
            raise
        return result
    if problem and study.digest != result.study_hash:
        raise StudyError(
            Fault(
                "problem",
                Text("this is not the code that the result came from", "результат получен другой программой"),
                Text("Leave it out", "Не указывайте этот аргумент"),
            ),
            str(folder),
        )
    if study.problem.black_box and study.digest != result.study_hash:  # its code has changed since
        return result
    # Earlier releases stored the study's own warnings in English alone.
    return with_russian(replace(result, study=study), {warning: Text.of(warning) for warning in study.warnings})


def stored_study(result: Result, problem: Problem | None) -> Study:
    """Return the study of a result. An outdated one keeps its text, into which today's release may write defaults."""
    study = load(result.document, problem=problem)
    return replace(study, document=result.document) if result.outdated else study

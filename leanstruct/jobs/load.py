"""Opening a study."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from leanstruct.core import StudyError
from leanstruct.core.problem import Document, Problem
from leanstruct.problems.registry import find_problem
from leanstruct.study.build import build_study
from leanstruct.study.reading.document import leaves, overridden, read_document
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
    """The study as run, with some keys set otherwise. No file is read again."""
    changed = build_study(overridden(study.document, overrides), study.problem, study.source, Path(study.source).parent)
    with suppress(StudyError):  # a key that only the expanded study has
        return replace(changed, as_typed=overridden(study.as_typed, overrides))
    return changed


def retyped(study: Study, key: str, value: Any) -> Study:
    """The study as if this value had been typed in its file, so that what was derived from the key is derived anew.

    A key that only another file gave, such as the price of a product in a catalogue, is set in the study as run.
    """
    try:
        document = overridden(study.as_typed, {key: value})
        return build_study(document, study.problem, study.source, Path(study.source).parent)
    except StudyError:
        if key in dict(leaves(study.as_typed)) or key not in dict(leaves(study.document)):
            raise
    return revised(study, {key: value})


def with_search(study: Study, engine: str | None, algorithm: str | None, seed: int | None, budget: int | None) -> Study:
    """The same study with those settings of its search that are given."""
    overrides = search_overrides(study.document, engine, algorithm, seed, budget)
    return revised(study, overrides) if overrides else study


def search_overrides(
    document: Document, engine: str | None, algorithm: str | None, seed: int | None, budget: int | None
) -> dict[str, Any]:
    given = {"engine": engine, "algorithm": algorithm, "seed": seed, "budget": budget}
    overrides: dict[str, Any] = {f"search.{key}": value for key, value in given.items() if value is not None}
    if engine and engine != dict(leaves(document)).get("search.engine"):
        overrides.setdefault("search.algorithm", None)  # the study's algorithm belongs to the study's engine
    return overrides

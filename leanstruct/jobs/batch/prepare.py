"""From a study and a table to the table's members, before anything is calculated."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

from leanstruct.core import StudyError
from leanstruct.core.dimensions import System
from leanstruct.core.problem import Document
from leanstruct.jobs.batch.cases import CaseMaker
from leanstruct.jobs.batch.journal import stamp_of
from leanstruct.jobs.batch.layout import Layout
from leanstruct.jobs.batch.members import TableMember, read_members
from leanstruct.jobs.batch.rows import rows_of_loads
from leanstruct.jobs.batch.side_by_side import as_one_combination
from leanstruct.problems.registry import find_problem
from leanstruct.study.reading.document import overridden, read_document
from leanstruct.study.study import Study

StudySource = Study | str | PathLike[str] | Mapping[str, Any]

WORDED_MEMBERS = 500
"""An answer in words can take longer than finding the design, so longer schedules go without."""


@dataclass(frozen=True)
class Prepared:
    maker: CaseMaker
    expanded: Document
    """The study with the files that it names read in."""
    layout: Layout
    """With a row for each combination of loads that a member must carry."""
    members: list[TableMember]

    @property
    def worded(self) -> bool:
        return len(self.members) <= WORDED_MEMBERS

    def stamp(self, system: System) -> str:
        """Marks the findings in a journal that hold for this study."""
        return stamp_of(self.expanded, self.worded, system)


def opened_study(
    study: StudySource, overrides: Mapping[str, Any], file: Path | None = None
) -> tuple[CaseMaker, Document]:
    """The study as typed, which need not be complete, and the same with the files that it names read in.

    A study that is given as a dictionary finds its files from beside `file`.
    """
    if isinstance(study, Study):
        document, source = study.as_typed, study.source
    elif isinstance(study, Mapping):
        document, source = dict(study), str(file or "")
    else:
        document, source = read_document(Path(study)), str(study)
    try:
        document = overridden(document, overrides)
        problem = study.problem if isinstance(study, Study) else find_problem(document.get("problem"))
        problem, expanded = problem.variant(document), copy.deepcopy(document)
        list(problem.expand(expanded, Path(source).parent))
    except StudyError as error:
        raise StudyError(error.faults, error.source or source) from None
    return CaseMaker(problem, document, source), expanded


def prepare(maker: CaseMaker, expanded: Document, layout: Layout) -> Prepared:
    """Form the rows of loads, and gather them into members. Raises `StudyError` for a fault of the whole table."""
    layout, single = as_one_combination(layout, maker.document)
    maker, expanded = replace(maker, document=overridden(maker.document, single)), overridden(expanded, single)
    layout = rows_of_loads(layout, maker.problem, maker.document)
    return Prepared(maker, expanded, layout, read_members(layout, expanded, maker.problem))

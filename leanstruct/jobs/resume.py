"""Carrying on a run that was stopped."""

from leanstruct.core.errors import Fault, StudyError
from leanstruct.results.folder import Folder
from leanstruct.results.history import History
from leanstruct.results.history_file import read_history
from leanstruct.results.store import HISTORY, STUDY
from leanstruct.study.document import leaves, read_document
from leanstruct.study.study import Study

MAY_CHANGE = ("title", "search", "search.budget")
"""Keys that change no design's evaluation, nor what the seed means."""


def stored_history(study: Study, folder: Folder) -> History | None:
    """What the folder holds of this study's search, if anything. Refuses a study that has changed."""
    if not (folder.path / STUDY).exists():
        return None
    before, now = dict(leaves(read_document(folder.path / STUDY))), dict(leaves(study.document))
    faults = [
        Fault(key, f"it was {_said(before, key)} and is now {_said(now, key)}", "Restore it, or run without --resume")
        for key in before | now
        if before.get(key) != now.get(key) and key not in MAY_CHANGE
    ]
    if faults:
        raise StudyError([Fault("", f"the study has changed since the run in {folder.path}"), *faults], study.source)
    return read_history(folder.path / HISTORY, study.variables) if (folder.path / HISTORY).exists() else None


def _said(values: dict[str, object], key: str) -> str:
    return repr(values[key]) if key in values else "not given"

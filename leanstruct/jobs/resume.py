"""Taking up a results folder: afresh, or to carry on a run that was stopped."""

import json
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

import numpy as np

from leanstruct.core import Fault, StudyError, Text, Words
from leanstruct.core.problem import Document
from leanstruct.jobs.budget.calls import SAME, Calls, differences, keeps_count
from leanstruct.reports.publish import ALL_FILES
from leanstruct.results.folder import Folder
from leanstruct.results.history import History
from leanstruct.results.history_file import read_history
from leanstruct.results.store import HISTORY, RESULT, SPARE_HISTORY, STUDY, history_in, write_study
from leanstruct.study.reading.document import leaves, read_document
from leanstruct.study.reading.goals import read_search
from leanstruct.study.study import Study

MAY_CHANGE = ("title", "search.budget")
"""Keys that change no design's evaluation, nor what the seed means."""
STATED_NOISE, MEASURED_NOISE = 6, 50
"""A change of up to so many times the noise is no change of the model. One repetition measures the noise roughly."""


def take_up(study: Study, folder: Folder, resume: bool, calls: Calls) -> History | None:
    """Clear the folder of an earlier run's findings, and give the history to carry on from."""
    out = folder.path
    stored = _stored_history(study, folder, calls) if resume else None
    if not resume and _unfinished(out):
        remedy = Text(
            "Carry it on with --resume, or delete the folder, or choose another --out",
            "Продолжите его с --resume, удалите папку или укажите другую в --out",
        )
        raise StudyError(
            Fault(
                "",
                Text("this folder holds a search that was stopped part-way", "в этой папке лежит незаконченный поиск"),
                remedy,
            ),
            str(out),
        )
    folder.remove(name for name in ALL_FILES if stored is None or name not in (STUDY, HISTORY, SPARE_HISTORY))
    calls.spend(0)
    write_study(folder, study.document)
    return stored


def _unfinished(out: Path) -> bool:
    with suppress(OSError, ValueError, LookupError, TypeError):
        return bool(json.loads((out / RESULT).read_bytes())["method"]["outcome"] == "interrupted")
    return (out / HISTORY).exists() and (out / HISTORY).read_bytes().count(b"\n") > 2


def _stored_history(study: Study, folder: Folder, calls: Calls) -> History | None:
    if not (folder.path / STUDY).exists():
        return None
    stored = read_document(folder.path / STUDY)
    before, now = _settings(stored), _settings(study.document)
    faults = [
        Fault(
            key,
            Text("it was {before} and is now {now}", "было {before}, стало {now}").format(
                before=_said(before, key), now=_said(now, key)
            ),
            Text("Restore it, or start afresh", "Верните прежнее значение или начните расчёт заново"),
        )
        for key in changed_keys(stored, study.document)
    ]
    if faults:
        raise StudyError(
            [
                Fault(
                    "",
                    Text(
                        "the study has changed since the run in {folder}",
                        "задание изменилось после расчёта в папке {folder}",
                    ).format(folder=folder.path),
                ),
                *faults,
            ],
            study.source,
        )
    if not (folder.path / HISTORY).exists():
        return None
    history = read_history(history_in(folder.path), study.variables)
    calls.take_up()
    # Under scatter the answers depend on the search's approximation, which is not known yet.
    if not (study.scatter or still_holds(calls, history)):
        cause = Text(
            "the model no longer gives the answers that are stored in {folder}",
            "модель больше не даёт результатов, сохранённых в папке {folder}",
        ).format(folder=folder.path)
        raise StudyError(
            Fault(
                "",
                cause,
                Text(
                    "Its code or its data have changed: start afresh",
                    "Изменилась её программа или данные: начните расчёт заново",
                ),
            ),
            study.source,
        )
    return history


def changed_keys(stored: Document, document: Document) -> list[str]:
    """The inputs in which a study differs from the one that was run, and which keep that run from being resumed."""
    before, now = _settings(stored), _settings(document)
    return [key for key in before | now if before.get(key) != now.get(key) and key not in MAY_CHANGE]


def _settings(document: Document) -> dict[str, object]:
    """With the search's defaults filled in, so that naming a default is no change."""
    search = read_search(document.get("search", {}), 0, [])
    return dict(leaves(document | {"search": asdict(search)}))


def still_holds(calls: Calls, history: History) -> bool:
    """One stored design is evaluated again, since a study does not show a change in what a model reads elsewhere.

    A user's own model may be noisy. If the study does not say so, a second call tells noise from a change.
    """
    sample, study = history.take(np.flatnonzero(~history.assessment.failed)[-1:]), calls.study
    if not len(sample):
        return True
    now = calls.repeat(sample)
    change = max(differences(sample.assessment, now).values(), default=0)
    if now.failed[0] or not now.responses.keys() <= sample.assessment.responses.keys():
        return False
    if change <= max(SAME, STATED_NOISE * (study.search.noise or 0)):
        return True
    if not keeps_count(study):
        return False
    noise = max(differences(now, calls.repeat(History(sample.codes, now))).values(), default=0)
    return noise > 0 and change <= max(MEASURED_NOISE * noise, 1e-3)


def _said(values: dict[str, object], key: str) -> Words:
    return Text("not given", "не задано") if values.get(key) is None else repr(values[key])

"""Running a study once for each value of one input."""

import itertools
from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from leanstruct.core import Fault, Language, Response, StudyError, Text
from leanstruct.core.dimensions import NUMBER, System
from leanstruct.core.inputs import Number
from leanstruct.core.variables import Scalar, Variable
from leanstruct.jobs.load import load, retyped
from leanstruct.jobs.results import Sweep
from leanstruct.jobs.run import Progress, run
from leanstruct.reports.publish import ALL_FILES
from leanstruct.reports.sweep import PAGE, SweepView
from leanstruct.results.folder import Folder, opened
from leanstruct.results.sweep import CSV, JSON
from leanstruct.study.reading.document import shown_in
from leanstruct.study.study import Study

MAX_VALUES = 1000
FILES = (JSON, CSV, PAGE)
_SIDES = {"min": Text("{label}, min", "{label}, не менее"), "max": Text("{label}, max", "{label}, не более")}


def sweep(
    study: Study | str | PathLike[str] | Mapping[str, Any],
    key: str,
    values: Iterable[Any],
    out: str | PathLike[str] | None = None,
    *,
    resume: bool = False,
    lang: Language = "en",
    units: System | None = None,
    progress: Progress | None = None,
) -> Sweep:
    """Run the study for each value of the input or limit at `key`. Values are written as in a study: "900 kN".

    With `out`, that folder gets the table, the plot, and a numbered folder for each run. All values are checked
    before the first run begins. After Ctrl-C it returns the runs so far, of which the last is "interrupted".
    """
    base = study if isinstance(study, Study) else load(study)
    studies = _studies(base, key, list(values))
    swept = [swept_in(each, key) for each in studies]
    units = shown_in(base.document, lang, units)
    with opened(out, FILES) as folder:
        if folder:
            _clear(folder, len(studies))
        results = []
        for number, each in enumerate(studies, 1):
            results.append(
                run(each, folder.inner(str(number)) if folder else None, resume=resume, lang=lang, units=units)
            )
            if results[-1].method.outcome == "interrupted":
                break
            if progress:
                progress(number, len(studies))
        found = Sweep(swept[0][0], [value for _, value in swept[: len(results)]], results)
        if folder:
            found.write(folder, lang)
            folder.write(PAGE, SweepView(found, lang, units).page())
    return found


def _clear(folder: Folder, count: int) -> None:
    """Remove the table, and the runs of an earlier, longer sweep. Every run's folder is checked first."""
    paths = itertools.takewhile(Path.is_dir, (folder.inner(str(number)) for number in itertools.count(1)))
    runs = [Folder(path, ALL_FILES if number < count else ()) for number, path in enumerate(paths)]
    folder.remove(FILES)
    for stale in runs[count:]:
        stale.remove(ALL_FILES)


def _studies(base: Study, key: str, values: list[Any]) -> list[Study]:
    if not 0 < len(values) <= MAX_VALUES:
        raise StudyError(
            Fault(
                key,
                Text(
                    "a sweep takes 1 to {most} values, not {count}",
                    "значений должно быть от 1 до {most}, а задано {count}",
                ).format(most=MAX_VALUES, count=len(values)),
            ),
            base.source,
        )
    studies: list[Study] = []
    faults: list[Fault] = []
    for value in values:
        try:
            studies.append(retyped(base, key, value))
        except StudyError as error:
            faults += error.faults
    if faults:
        raise StudyError(faults, base.source)
    return studies


def swept_in(study: Study, key: str) -> tuple[Response, Scalar]:
    """What the key measures, and its value in this study."""
    for limit in study.limits:
        if limit.path == key:
            label = _SIDES[limit.side].format(label=limit.quantity.label)
            return Response(key, label, limit.quantity.dimension), limit.bound
    slot = study.slots.get(key)
    if slot is None or isinstance(slot.content, Variable | tuple):
        remedy = Text(
            "Name an input that the study uses, or a limit such as limits.mass.max, and give plain values",
            "Укажите параметр, который есть в задании, или ограничение вроде limits.mass.max, и задайте "
            "простые значения",
        )
        raise StudyError(Fault(key, Text("this cannot be swept", "этот ключ нельзя перебирать"), remedy), study.source)
    return Response(
        key, slot.spec.label, slot.spec.dimension if isinstance(slot.spec, Number) else NUMBER
    ), slot.content

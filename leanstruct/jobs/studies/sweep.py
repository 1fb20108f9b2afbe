"""Running a study once for each value of one input, or for each pair of values of two."""

import itertools
import math
from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

from leanstruct.core import Fault, Language, Response, StudyError, Text
from leanstruct.core.dimensions import NUMBER, System
from leanstruct.core.inputs import Number
from leanstruct.core.variables import Scalar, Variable
from leanstruct.jobs.load import load, retyped
from leanstruct.jobs.results import Sweep
from leanstruct.jobs.run import Progress
from leanstruct.jobs.studies.series import MOST_RUNS, Series
from leanstruct.reports.studies.sweep import LATEX, PAGE, SweepView
from leanstruct.results.folder import opened
from leanstruct.results.studies.sweep import CSV, JSON
from leanstruct.study.notation.quantities import write_quantity
from leanstruct.study.reading.document import shown_in
from leanstruct.study.study import Study

FILES = (JSON, CSV, PAGE, LATEX)
_SIDES = {"min": Text("{label}, min", "{label}, не менее"), "max": Text("{label}, max", "{label}, не более")}


def sweep(
    study: Study | str | PathLike[str] | Mapping[str, Any],
    key: str,
    values: Iterable[Any],
    out: str | PathLike[str] | None = None,
    *,
    by: tuple[str, Iterable[Any]] | None = None,
    steps: int | None = None,
    resume: bool = False,
    workers: int = 1,
    scheduler: str | None = None,
    lang: Language = "en",
    units: System | None = None,
    progress: Progress | None = None,
) -> Sweep:
    """Run the study for each value of the input or limit at `key`. Values are written as in a study: "900 kN".

    `by` is a second key with its values, which makes a map. With `steps`, two values stand for so many at even steps.
    With `out`, that folder gets the table, the plot, and a numbered folder for each run. All values are checked before
    the first run begins. The runs are shared among `workers` or a Dask cluster. After Ctrl-C it returns those so far.
    """
    base = study if isinstance(study, Study) else load(study)
    sides = [(own, _spread(base, own, list(typed), steps)) for own, typed in [(key, values), *([by] if by else [])]]
    _check(base, sides)
    studies = [base]
    for own, typed in sides:
        studies = _studies(studies, own, typed)
    swept = [[swept_in(each, own) for each in studies] for own, _ in sides]
    units = shown_in(base.document, lang, units)
    with opened(out, FILES) as folder:
        results = Series(folder, resume, lang, units, pages=not by).run(studies, FILES, workers, scheduler, progress)
        first, *second = [(own[0][0], [value for _, value in own[: len(results)]]) for own in swept]
        other, other_values = second[0] if second else (None, [])
        found = Sweep(*first, results, other, other_values, len(studies))
        if folder:
            found.write(folder, lang)
            SweepView(found, lang, units).write(folder, PAGE, LATEX)
    return found


def _spread(base: Study, key: str, values: list[Any], steps: int | None) -> list[Any]:
    """Return so many values from the first of two numbers to the second. Any other values stay as they are."""
    if steps is None or len(values) != 2:
        return values
    if not 2 <= steps <= MOST_RUNS:
        cause = Text("it must be from {least} to {most}", "нужно значение от {least} до {most}")
        raise StudyError(Fault("--steps", cause.format(least=2, most=MOST_RUNS)))
    (quantity, first), (_, last) = (swept_in(each, key) for each in _studies([base], key, values))
    if isinstance(first, str | bool) or isinstance(last, str | bool):
        return values
    numbers = (float(f"{first + (last - first) * step / (steps - 1):.12g}") for step in range(steps))
    return list(dict.fromkeys(write_quantity(number, quantity.dimension, base.system) for number in numbers))


def _check(base: Study, sides: list[tuple[str, list[Any]]]) -> None:
    key, count = sides[-1][0], math.prod(len(values) for _, values in sides)
    if len(dict(sides)) < len(sides):
        cause = Text("a map takes two different keys", "для карты нужны два разных ключа")
        raise StudyError(Fault(key, cause), base.source)
    if not 0 < count <= MOST_RUNS:
        cause = Text(
            "a sweep takes 1 to {most} values, not {count}", "значений должно быть от 1 до {most}, а задано {count}"
        )
        raise StudyError(Fault(key, cause.format(most=MOST_RUNS, count=count)), base.source)


def _studies(bases: list[Study], key: str, values: list[Any]) -> list[Study]:
    studies: list[Study] = []
    faults: list[Fault] = []
    for base, value in itertools.product(bases, values):
        try:
            studies.append(retyped(base, key, value))
        except StudyError as error:
            faults += error.faults
    if faults:
        raise StudyError(faults, bases[0].source)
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

"""Sobol's indices of a study's results over its ranges."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from leanstruct.assessment.assess import Assessment, evaluate_groups
from leanstruct.core import Array, Fault, Language, Message, StudyError, Text
from leanstruct.core.dimensions import System
from leanstruct.core.problem import Problem
from leanstruct.jobs.budget.calls import Calls
from leanstruct.jobs.load import load, with_search
from leanstruct.jobs.results import Sensitivity
from leanstruct.jobs.resume import take_up
from leanstruct.jobs.run import Progress
from leanstruct.jobs.workers import Workers, open_workers
from leanstruct.optimizer.space import Space
from leanstruct.problems.registry import find_problem
from leanstruct.reports.publish import ALL_FILES
from leanstruct.reports.studies.sensitivity import LATEX, PAGE, SensitivityView
from leanstruct.results.folder import Folder, opened
from leanstruct.results.history import CHECK_PREFIX
from leanstruct.results.legend import Legend
from leanstruct.results.recorder import Recorder
from leanstruct.results.studies.sensitivity import CSV, JSON, Index, sobol_indices
from leanstruct.study.reading.document import overridden, read_document, shown_in
from leanstruct.study.study import Study

FILES = (JSON, CSV, PAGE, LATEX)
SAMPLE = "sample"
"""The folder that holds the evaluated designs."""
LEAST_SAMPLES = 8
MOST_AT_ONCE = 2000
WIDE = 0.2
"""A confidence interval that is wider gets a warning."""
_DROPPED = Text(
    '{count} of {all} designs could not be evaluated, the first because "{reason}". The indices leave out the samples '
    "that hold one, so they may be biased. Narrow the ranges to avoid this.",
    'Не удалось рассчитать вариантов: {count} из {all}; причина для первого: "{reason}". Индексы найдены без таких '
    "точек выборки и могут быть смещены. Сузьте диапазоны, чтобы этого избежать.",
)
_PARTIAL = Text(
    "Some designs have no finite {names}, so those indices rest on the other samples, if enough are left.",
    "У части вариантов нет конечного значения {names}; эти индексы найдены по остальным точкам, если их хватило.",
)
_WIDE = Text(
    "Some intervals are wider than 0.2. A larger budget narrows them, and --resume keeps what is evaluated.",
    "Некоторые интервалы шире 0,2. Их сужает больший лимит расчётов, а --resume сохраняет уже рассчитанное.",
)
_NOMINAL = Text(
    "The inputs that scatter are held at their nominal values.", "Параметры с разбросом приняты номинальными."
)


def sensitivity(
    study: Study | str | PathLike[str] | Mapping[str, Any],
    out: str | PathLike[str] | None = None,
    *,
    budget: int | None = None,
    seed: int | None = None,
    resume: bool = False,
    workers: int = 1,
    scheduler: str | None = None,
    lang: Language = "en",
    units: System | None = None,
    progress: Progress | None = None,
) -> Sensitivity:
    """Return Sobol's indices of every response and utilisation, with each variable uniform over its range.

    For d variables it evaluates N (d + 2) designs, where N is the largest power of two that the budget allows. With
    `out` they are stored as they come, and `resume` carries on from them, also under a larger budget.
    """
    typed = with_search(study if isinstance(study, Study) else load_ranges(study), None, None, seed, budget)
    nominal, units = _nominal(typed), shown_in(typed.document, lang, units)
    designs = _designs(nominal)
    with opened(out, FILES) as folder, open_workers(workers, scheduler) as pool:
        codes = designs.reshape(-1, len(typed.variables))
        assessment, evaluations = _evaluated(nominal, codes, folder, resume, pool, progress)
        indices, partly = _indices(nominal, assessment, len(designs))
        warnings = [*typed.warnings, *map(Message.of, _warnings(typed, assessment, indices, partly))]
        legend = replace(_legend(nominal, codes[~assessment.failed]), objectives=typed.objectives)
        found = Sensitivity(typed.title, legend, indices, len(designs), evaluations, warnings)
        if folder:
            found.write(folder, lang)
            SensitivityView(found, lang, units).write(folder, PAGE, LATEX)
    return found


def load_ranges(source: str | PathLike[str] | Mapping[str, Any], overrides: Mapping[str, Any] | None = None) -> Study:
    """Load a study whose ranges need no objective. If it names none, the first response that it has stands in."""
    document = overridden(dict(source) if isinstance(source, Mapping) else read_document(Path(source)), overrides or {})
    if not (document.get("minimize") or document.get("maximize")):
        with suppress(StudyError):
            problem: Problem = find_problem(document.get("problem")).variant(document)
            for response in problem.responses:
                with suppress(StudyError):
                    return load(source, {**(overrides or {}), "minimize": [response.name]})
    try:
        return load(source, overrides)
    except StudyError as error:
        others = [fault for fault in error.faults if fault.key != "minimize"]
        raise StudyError(others or error.faults, error.source) from None


def _nominal(study: Study) -> Study:
    """Without its scatter and the limits on what sampling finds, and without objectives that a design could lack."""
    known = {response.name for response in study.problem.responses} | study.numeric_inputs().keys()
    limits = tuple(limit for limit in study.limits if limit.quantity.name in known)
    return replace(study, scatter=None, objectives=(), limits=limits)


def _designs(study: Study) -> Array:
    """Return the designs that `sobol_indices` needs, shape (samples, variables + 2, variables)."""
    from scipy.stats import qmc

    space, size = Space(study.variables), len(study.variables)
    if not size:
        cause = Text("the study has no range to vary", "в задании нет диапазонов, и менять нечего")
        raise StudyError(Fault("", cause), study.source)
    if study.budget < LEAST_SAMPLES * (size + 2):
        cause = Text("it is too small for the indices", "для индексов его недостаточно")
        remedy = Text("Give at least {least}", "Задайте не меньше {least}").format(least=LEAST_SAMPLES * (size + 2))
        raise StudyError(Fault("search.budget", cause, remedy), study.source)
    points = qmc.Sobol(2 * size, rng=study.search.seed).random_base2((study.budget // (size + 2)).bit_length() - 1)
    from_b = np.vstack([np.zeros(size), np.ones(size), np.eye(size)]).astype(bool)
    mixed = np.where(from_b, points[:, None, size:], points[:, None, :size])
    codes = np.where(space.continuous, space.low + mixed * (space.high - space.low), np.floor(mixed * space.levels))
    return space.repair(codes.reshape(-1, size)).reshape(codes.shape)


def _evaluated(
    study: Study, codes: Array, folder: Folder | None, resume: bool, pool: Workers, progress: Progress | None
) -> tuple[Assessment, int]:
    """Return the answers for all the designs, and how many of them are distinct."""
    inner = Folder(folder.inner(SAMPLE), ALL_FILES) if folder else None
    if folder and inner and folder.owns(JSON) and not resume:
        inner.remove(ALL_FILES)  # it is the sample of a finished analysis
    stored = take_up(study, inner, resume, Calls(study)) if inner else None
    if folder:
        folder.remove(FILES)
    recorder = Recorder(partial(pool.assess, study), Legend.of(study), inner, stored)
    rows: dict[bytes, int] = {}
    places = np.array([rows.setdefault(code.tobytes(), len(rows)) for code in codes])
    distinct, parts = codes[np.unique(places, return_index=True)[1]], []
    chunk = min(study.problem.chunk, MOST_AT_ONCE) * max(min(pool.queue, 64), 1)
    try:
        for start in range(0, len(distinct), chunk):
            parts.append(recorder(distinct[start : start + chunk]))
            if progress:
                progress(min(start + chunk, len(distinct)), len(distinct))
    finally:
        recorder.close()
    return Assessment.joined(parts).take(places), len(distinct)


def _indices(study: Study, assessment: Assessment, samples: int) -> tuple[dict[str, dict[str, Index]], list[str]]:
    """Return the indices, and the names of the results that some evaluated designs lack."""
    paths, indices, partly = [variable.path for variable in study.variables], {}, []
    columns = {name: column for name, column in assessment.responses.items() if name not in paths}
    columns |= {
        CHECK_PREFIX + name: column
        for name, column in assessment.utilizations.items()
        if name in assessment.shown_checks
    }
    for name, column in columns.items():
        values = column.reshape(samples, -1)
        values = values[np.isfinite(values).all(axis=1)]
        if not np.isfinite(column[~assessment.failed]).all():
            partly.append(name)
        if len(values) >= LEAST_SAMPLES and np.ptp(values[:, :2]) > 1e-12 * np.abs(values).max():
            indices[name] = dict(
                zip(paths, sobol_indices(values, np.random.default_rng(study.search.seed)), strict=True)
            )
    return indices, partly


def _warnings(
    study: Study, assessment: Assessment, indices: Mapping[str, Mapping[str, Index]], partly: list[str]
) -> Iterator[Text]:
    reasons = assessment.reasons[assessment.failed]
    if len(reasons):
        yield _DROPPED.format(count=len(reasons), all=assessment.size, reason=reasons[0])
    if partly:
        yield _PARTIAL.format(names=", ".join(partly))
    intervals = [
        pair for own in indices.values() for i in own.values() for pair in (i.first_interval, i.total_interval)
    ]
    if any(high - low > WIDE for low, high in intervals):
        yield _WIDE
    if study.scatter:
        yield _NOMINAL


def _legend(study: Study, codes: Array) -> Legend:
    """The labels of checks come with an evaluation. Those of a user's own model are their names, and cost no call."""
    groups = () if study.problem.black_box else evaluate_groups(study, codes[:LEAST_SAMPLES])
    return Legend.of(study, [group.evaluation for group in groups] if len(codes) else [])

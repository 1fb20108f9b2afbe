"""Running a study: a check, an optimisation or a front."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.dimensions import System
from leanstruct.core.errors import Fault, StudyError
from leanstruct.core.evaluation import Evaluation
from leanstruct.core.text import Language
from leanstruct.jobs.explain import Assessor, Explainer
from leanstruct.jobs.load import load, revised
from leanstruct.jobs.resume import stored_history
from leanstruct.jobs.workers import open_workers
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.search import Outcome, finalists, plan_search, search
from leanstruct.optimizer.space import Space
from leanstruct.results.design import Design, Examined, designs_of, examine
from leanstruct.results.explanation import Explanation
from leanstruct.results.folder import Folder
from leanstruct.results.history import History
from leanstruct.results.legend import Legend
from leanstruct.results.recorder import Recorder
from leanstruct.results.result import Method, Result
from leanstruct.results.store import ALL_FILES, HISTORY, JOURNAL, STUDY, write_findings, write_study
from leanstruct.study.assess import Assessment, assess, evaluate_groups
from leanstruct.study.document import typed_system
from leanstruct.study.study import Study

Progress = Callable[[int, int], None]
"""Called with the number of evaluations so far, and the budget."""


def run(
    study: Study | str | PathLike[str] | Mapping[str, Any],
    out: str | PathLike[str] | None = None,
    *,
    engine: str | None = None,
    algorithm: str | None = None,
    seed: int | None = None,
    budget: int | None = None,
    resume: bool = False,
    workers: int = 1,
    scheduler: str | None = None,
    lang: Language = "en",
    units: System | None = None,
    progress: Progress | None = None,
) -> Result:
    """Check a study that has no range; otherwise find its optimum or its front.

    With `out`, the history is written to that folder as the search goes and the results at its end, and `resume`
    carries on from what the folder holds. `engine`, `algorithm`, `seed` and `budget` override the study's `[search]`.
    A costly model is evaluated in `workers` local processes, or on the Dask cluster at the address `scheduler`.
    Ctrl-C ends the search and returns the best so far, with the outcome "interrupted".
    """
    study = study if isinstance(study, Study) else load(study)
    if settings := search_overrides(engine, algorithm, seed, budget):
        study = revised(study, settings)
    if resume and out is None:
        raise StudyError(Fault("resume", "there is no folder to resume from", "Give it as `out`"))
    units = units or typed_system(study.document)
    with open_workers(workers, scheduler) as pool:
        folder, stored = (None, None) if out is None else _prepared(study, Path(out), resume)
        result = solve(study, pool.assess, folder, stored, progress, units, lanes=max(pool.queue, 1))
    if folder:
        write_findings(result, folder, lang, units)
    return result


def _prepared(study: Study, out: Path, resume: bool) -> tuple[Folder, History | None]:
    folder = Folder(out, ALL_FILES)
    stored = stored_history(study, folder) if resume else None
    folder.remove(name for name in ALL_FILES if stored is None or name not in (STUDY, HISTORY))
    write_study(folder, study.document)
    return folder, stored


def search_overrides(engine: str | None, algorithm: str | None, seed: int | None, budget: int | None) -> dict[str, Any]:
    given = {"engine": engine, "algorithm": algorithm, "seed": seed, "budget": budget}
    overrides = {f"search.{key}": value for key, value in given.items() if value is not None}
    # The study's algorithm belongs to the study's engine.
    return {"search.algorithm": None} | overrides if engine else overrides


def solve(
    study: Study,
    assessor: Assessor = assess,
    folder: Folder | None = None,
    stored: History | None = None,
    progress: Progress | None = None,
    system: System = "si",
    explain: bool = True,
    lanes: int = 1,
) -> Result:
    """`lanes` is how many of the problem's chunks the assessor can take at once."""
    if not study.variables:
        return _check(study, folder, system)
    budget = study.search.budget or study.problem.budget
    recorder = Recorder(lambda codes: assessor(study, codes), Legend.of(study), folder, stored)

    def reporting(codes: Array) -> Assessment:
        assessment = recorder(codes)
        if progress:
            progress(len(archive) + len(codes), budget)
        return assessment

    archive = Archive(Space(study.variables), study.objectives, reporting, budget, study.problem.chunk * lanes)
    outcome = _search(study, archive, folder)
    recorder.close()
    found, history = _confirmed(study, archive, system), recorder.history
    plan = plan_search(archive.space, len(study.objectives), study.search, budget)
    method = Method(outcome, plan.engine, plan.algorithm, study.search.seed, budget)
    explanation = Explanation()
    if len(study.objectives) == 1 or not found.designs[0].passed:
        spare = archive.remaining if explain and outcome != "interrupted" else 0
        explanation = Explainer(study, assessor, history, spare).explain(
            found.codes[0], found.designs[0], found.evaluations[0]
        )
    return replace(_result(study, found, method, history, folder), explanation=explanation)


@dataclass(frozen=True)
class _Found:
    codes: Array
    designs: list[Design]
    evaluations: list[Evaluation | None]
    examined: Examined | None = None


def _check(study: Study, folder: Folder | None, system: System) -> Result:
    codes = np.empty((1, 0))
    checked = examine(study, codes[0], system=system)
    recorder = Recorder(lambda _: Assessment.of(1, [checked.group]), Legend.of(study), folder)
    recorder(codes)
    recorder.close()
    found = _Found(codes, [checked.design], [checked.evaluation], checked)
    return _result(study, found, Method("checked"), recorder.history, folder)


def _search(study: Study, archive: Archive, folder: Folder | None) -> Outcome:
    journal = None
    if folder and study.search.engine == "optuna":
        journal = folder.growing(JOURNAL)
        journal.with_name(f"{JOURNAL}.lock").unlink(missing_ok=True)  # a killed run leaves Optuna's lock behind
    try:
        outcome = search(archive, study.objectives, study.search, journal)
    except KeyboardInterrupt:
        if not len(archive):
            raise
        outcome = "interrupted"
    if folder and journal:
        folder.seal(JOURNAL)
    return outcome


def _confirmed(study: Study, archive: Archive, system: System) -> _Found:
    """Evaluate the finalists once more. Any that passed in the search but fails now gives way to the next best."""
    rejected: list[int] = []
    while True:
        numbers = finalists(archive, rejected)
        codes = archive.designs[numbers]
        if len(codes) == 1:
            one = examine(study, codes[0], searched=True, system=system)
            found = _Found(codes, [one.design], [one.evaluation], one)
        else:
            groups = list(evaluate_groups(study, codes))
            found = _Found(codes, designs_of(study, codes, groups), [group.evaluation for group in groups])
        pairs = zip(numbers.tolist(), found.designs, strict=True)
        lapsed = [n for n, design in pairs if archive.worst[n] <= 1 and not design.passed and n not in rejected]
        if not lapsed:
            return found
        rejected += lapsed


def _result(study: Study, found: _Found, method: Method, history: History, folder: Folder | None) -> Result:
    warnings = dict.fromkeys([*study.warnings, *(warning for design in found.designs for warning in design.warnings)])
    return Result(
        problem=study.problem.name,
        title=study.title,
        designs=found.designs,
        method=method,
        legend=Legend.of(study, found.evaluations),
        record=history,
        document=study.document,
        study_hash=study.digest,
        warnings=list(warnings),
        study=study,
        examined=found.examined,
        folder=folder.path if folder else None,
    )

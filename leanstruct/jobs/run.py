"""Running a study: a check, an optimisation or a front."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from os import PathLike
from typing import Any

import numpy as np

from leanstruct.assessment.assess import Assessment, assess
from leanstruct.assessment.scatter.verify import verify
from leanstruct.core import Array, Fault, Language, Message, StudyError, Text
from leanstruct.core.dimensions import System
from leanstruct.core.phases import advance, begin
from leanstruct.core.variables import encode
from leanstruct.jobs.budget.calls import Calls, keeps_count
from leanstruct.jobs.budget.confirmation import OwnModelConfirmation
from leanstruct.jobs.by_parts import Split
from leanstruct.jobs.confirm import Candidates, confirm_run
from leanstruct.jobs.explain import Explainer, range_warnings
from leanstruct.jobs.load import load, with_search
from leanstruct.jobs.reliable import SAMPLING, Cases, ReliableSearch
from leanstruct.jobs.results import Result
from leanstruct.jobs.resume import still_holds, take_up
from leanstruct.jobs.workers import Workers, open_workers
from leanstruct.optimizer.archive import Archive, has_small_budget
from leanstruct.optimizer.ranking import FRONT_SIZE
from leanstruct.optimizer.search import Outcome, plan_search, search
from leanstruct.optimizer.space import Space
from leanstruct.reports.publish import ALL_FILES, EXPLORER, SHEET, publish
from leanstruct.results.design import EvaluatedDesign, evaluate_design
from leanstruct.results.folder import Folder, opened
from leanstruct.results.history import History
from leanstruct.results.legend import Legend
from leanstruct.results.recorder import Recorder
from leanstruct.results.result import Method
from leanstruct.results.store import HISTORY, JOURNAL, SPARE_HISTORY, write_data
from leanstruct.study.reading.document import shown_in
from leanstruct.study.study import Study

Progress = Callable[[int, int], None]
"""Called with the number of evaluations so far, and the budget."""
INTERRUPTED_FRONT_SIZE = 12
"""After Ctrl-C, so many designs of a slow model's front are confirmed and shown."""
_CHECKING = Text("Checking the design", "Проверка варианта")
_SEARCHING = Text("Searching", "Поиск")
_CONFIRMING = Text("Checking the designs found", "Проверка найденных вариантов")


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
    study = with_search(study if isinstance(study, Study) else load(study), engine, algorithm, seed, budget)
    if resume and out is None:
        raise StudyError(
            Fault(
                "resume",
                Text("there is no folder to resume from", "нет папки, из которой можно продолжить расчёт"),
                Text("Give it as `out`", "Укажите её в `out`"),
            )
        )
    system = shown_in(study.document, lang, units)
    with open_workers(workers, scheduler) as pool:
        return run_on(pool, study, out, resume, lang, system, progress)


def run_on(
    pool: Workers,
    study: Study,
    out: str | PathLike[str] | None,
    resume: bool,
    language: Language,
    system: System,
    progress: Progress | None = None,
    pages: bool = True,
) -> Result:
    """Run a study on workers that are open already. Without `pages`, the folder gets only the data."""
    with opened(out, ALL_FILES) as folder:
        calls = Calls(study, folder)
        stored = take_up(study, folder, resume, calls) if folder else None
        if not study.variables:
            result = _check(study, pool, folder, system)
        else:
            result = _optimise(study, _RecordedSearch(pool, folder, stored, progress, calls), system)
            result = replace(result, spare_calls=calls.left if keeps_count(study) else None)
        if not folder:
            return result
        if pages and result.spare_calls:
            from leanstruct.reports.explorer.slices import cost_of_slices

            calls.spend(cost_of_slices(result))
        return _published(result, folder, language, system, pages)


def _published(result: Result, folder: Folder, language: Language, system: System, pages: bool) -> Result:
    if (folder.path / SPARE_HISTORY).exists():
        held = Message.of(
            Text(
                "{history} was held open by another program and is cut short. {spare} has the whole history.",
                "Файл {history} был открыт в другой программе и записан не полностью. Вся история поиска — в {spare}.",
            ).format(history=HISTORY, spare=SPARE_HISTORY)
        )
        result = replace(result, warnings=[*result.warnings, held])
    try:
        publish(result, folder, language, system, pages)
    except KeyboardInterrupt:
        # The pages of a stopped run are quick to make. A further Ctrl-C leaves the data alone.
        result = _interrupted(result)
        write_data(result, folder, language)
        folder.remove([SHEET, EXPLORER])
        with suppress(KeyboardInterrupt):
            publish(result, folder, language, system, pages)
    return result


def _check(study: Study, pool: Workers, folder: Folder | None, system: System) -> Result:
    begin(SAMPLING if study.scatter else _CHECKING)
    if study.scatter and pool.submit:
        verify(study, study.values(np.empty((1, 0))), pool.map)
    evaluated = evaluate_design(study, np.empty(0), False, system)
    recorder = Recorder(lambda _: Assessment.of(1, [evaluated.group]), Legend.of(study), folder)
    recorder(np.empty((1, 0)))
    recorder.close()
    return _result(study, [evaluated], Method("checked"), recorder.history, folder)


@dataclass
class _RecordedSearch:
    """The search whose evaluations are the history. Under scatter it may be repeated, and the last one stands."""

    pool: Workers
    folder: Folder | None
    stored: History | None
    progress: Progress | None
    calls: Calls
    history: History = field(init=False)
    spare: int = 0
    """What it left of the budget."""
    noise: float = 0.0
    """That of the model's answers, as the search has it."""
    last: tuple[Study, Candidates] | None = None
    """The latest search that came to an end."""

    def __call__(self, study: Study) -> Candidates:
        budget = study.budget
        stored = self.stored if self.stored and (not study.scatter or still_holds(Calls(study), self.stored)) else None
        recorder = Recorder(partial(self.pool.assess, study), Legend.of(study), self.folder, stored)

        def reporting(codes: Array) -> Assessment:
            assessment = recorder(codes)
            advance(len(codes))
            if self.progress:
                self.progress(min(len(archive) + len(codes), budget), budget)
            return assessment

        chunk = study.problem.chunk * max(self.pool.queue, 1)
        archive = Archive.of(study, reporting, budget, chunk)
        if stored:
            archive.resume(stored.codes)
        if keeps_count(study):
            archive.ceiling = max(budget - self.calls.aside, len(stored or ()))
        begin(_SEARCHING, budget, "search")
        outcome = _search(study, archive, recorder, self.folder)
        recorder.close()
        self.history, self.calls.searched = recorder.history, len(recorder.history)
        if len(self.history) > len(archive):  # a resumed search has ended before it met all that the first one found
            archive.shortlist = None
            archive.resume(self.history.codes)
            archive.adopt_stored()
        self.spare = 0 if outcome == "interrupted" else max(budget - len(archive), 0)
        self.noise = archive.space.noise
        self.last = study, Candidates.of(archive, outcome)
        begin(_CONFIRMING)
        return self.last[1]


def _optimise(study: Study, recorded: _RecordedSearch, system: System) -> Result:
    pool, reliable = recorded.pool, _reliable_search(recorded.pool)
    try:
        study, candidates = _candidates(study, recorded, reliable)
        found, noted = _confirmed(study, candidates, recorded, system)
    except KeyboardInterrupt:
        if not recorded.last:
            raise
        study, candidates = recorded.last[0], replace(recorded.last[1], outcome="interrupted")
        candidates = reliable.best_so_far([study], candidates) if study.scatter else candidates
        found, noted = _confirmed(study, candidates, recorded, system)
    split = Split.of(study)
    space, small = Space(study.variables), has_small_budget(study)
    plan = split.plan if split else plan_search(space, len(study.objectives), study.search, study.budget, small)
    history = recorded.history
    method = Method(
        candidates.outcome, plan.engine, plan.algorithm, study.search.seed, study.budget, candidates.evidence
    )
    method = replace(method, part_options=split.options) if split else method
    if method.unfinished and len(found) == 1 and not keeps_count(study):
        # The words for the result of a search, such as "cannot be reached", would claim too much.
        found = [evaluate_design(study, encode(study.variables, [found[0].design.variables])[0], False, system)]
    result = _result(study, found, method, history, recorded.folder)
    result = replace(result, warnings=[*result.warnings, *noted])
    if result.kind == "front" and result.feasible:
        return result
    stopped = {text.en: text for text in range_warnings(study, history, result.best, found[0].evaluation)}
    legend = replace(result.legend, remarks={**result.legend.remarks, **stopped})
    result = replace(result, warnings=list(dict.fromkeys([*result.warnings, *stopped])), legend=legend)

    def counted(variant: Study, codes: Array) -> Assessment:
        recorded.calls.spend(len(codes))
        return pool.assess(variant, codes)

    spare = split.spare(recorded.spare) if split else recorded.spare
    if keeps_count(study):
        # The cost of a stricter limit would drown in answers that change from call to call.
        spare = 0 if any(recorded.calls.differences) else min(spare, recorded.calls.left)
    try:
        explainer = Explainer(study, counted, history, spare, system, reliable, recorded.noise)
        return replace(result, explanation=explainer.explain(result.codes[0], result.best, found[0].evaluation))
    except KeyboardInterrupt:
        return _interrupted(result)


def _candidates(study: Study, recorded: _RecordedSearch, reliable: ReliableSearch) -> tuple[Study, Candidates]:
    """The designs of the search, and the study with what the search has learnt of its scatter."""
    if not study.scatter:
        return study, recorded(study)
    (study,), candidates = reliable.run([study], lambda cases: recorded(cases[0]))
    return study, candidates


def _confirmed(
    study: Study, candidates: Candidates, recorded: _RecordedSearch, system: System
) -> tuple[list[EvaluatedDesign], list[str]]:
    """Return the designs to report, and the warnings that their confirmation gave."""
    if keeps_count(study):
        confirmation = OwnModelConfirmation(recorded.calls, recorded.history, candidates)
        return confirmation.designs(), confirmation.warnings
    brief = candidates.outcome == "interrupted" and study.problem.chunk < FRONT_SIZE
    return confirm_run(study, candidates, system, INTERRUPTED_FRONT_SIZE if brief else FRONT_SIZE), []


def _reliable_search(pool: Workers) -> ReliableSearch:
    def assessed(cases: Cases, codes: Array) -> Assessment:
        """Designs that were sampled are remembered in this process only."""
        return pool.assess(cases[0], codes) if cases[0].approximation else assess(cases[0], codes)

    return ReliableSearch(assessed, pool.map)


def _interrupted(result: Result) -> Result:
    return replace(result, method=replace(result.method, outcome="interrupted"))


def _search(study: Study, archive: Archive, recorder: Recorder, folder: Folder | None) -> Outcome:
    journal = folder.growing(JOURNAL) if folder and study.search.engine == "optuna" else None
    try:
        split = Split.of(study)
        outcome = split.search(archive) if split else search(archive, study.objectives, study.search, journal)
    except KeyboardInterrupt:
        if not len(recorder.history):
            raise
        outcome = "interrupted"
    if folder and journal:
        folder.seal(JOURNAL)
    return outcome


def _result(
    study: Study, found: list[EvaluatedDesign], method: Method, history: History, folder: Folder | None
) -> Result:
    designs = [evaluated.design for evaluated in found]
    warnings = dict.fromkeys([*study.warnings, *(warning for design in designs for warning in design.warnings)])
    return Result(
        problem=study.problem.name,
        title=study.title,
        designs=designs,
        method=method,
        legend=Legend.of(study, {id(one.group): one.evaluation for one in found}.values()),
        record=history,
        document=study.document,
        study_hash=study.digest,
        warnings=list(warnings),
        study=study,
        evaluated=found[0] if len(found) == 1 else None,
        folder=folder.path if folder else None,
    )

"""Running one study with several engines, each over the same seeds."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

from leanstruct.core import Fault, Language, StudyError, Text, suggest
from leanstruct.core.dimensions import System
from leanstruct.jobs.load import load, revised
from leanstruct.jobs.results import Comparison, Result
from leanstruct.jobs.run import Progress
from leanstruct.jobs.studies.series import MOST_RUNS, Series
from leanstruct.reports.studies.comparison import LATEX, PAGE, ComparisonView
from leanstruct.results.folder import opened
from leanstruct.results.studies.comparison import CSV, JSON
from leanstruct.study.reading.document import shown_in
from leanstruct.study.reading.goals import ALGORITHMS
from leanstruct.study.study import Study

FILES = (JSON, CSV, PAGE, LATEX)
USUAL_ENGINES = ("auto", "pymoo", "tpe")


def compare(
    study: Study | str | PathLike[str] | Mapping[str, Any],
    engines: Iterable[str] = USUAL_ENGINES,
    out: str | PathLike[str] | None = None,
    *,
    seeds: int = 5,
    budget: int | None = None,
    resume: bool = False,
    workers: int = 1,
    scheduler: str | None = None,
    lang: Language = "en",
    units: System | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Search the study with each engine from so many seeds, counted on from the study's own, under one budget.

    An engine is named as "surrogate", by its algorithm as "tpe", or by both as "optuna:nsga2". With `out`, that folder
    gets the table, the plot, and a numbered folder for each run. After Ctrl-C it returns the finished runs.
    """
    base = study if isinstance(study, Study) else load(study)
    named = {name: _settings(name) for name in ([engines] if isinstance(engines, str) else engines)}
    _check(base, len(named), seeds)
    common = {} if budget is None else {"search.budget": budget}
    # Seed by seed, so that a comparison which is stopped is fair, and one which is resumed may take more seeds.
    order = [(name, base.search.seed + step) for step in range(seeds) for name in named]
    studies = [revised(base, common | named[name] | {"search.seed": seed}) for name, seed in order]
    units = shown_in(base.document, lang, units)
    with opened(out, FILES) as folder:
        results = Series(folder, resume, lang, units, pages=False).run(studies, FILES, workers, scheduler, progress)
        by_engine: dict[str, list[Result]] = {}
        for (name, _), result in zip(order, results, strict=False):
            if result.method.outcome != "interrupted":
                by_engine.setdefault(name, []).append(result)
        if not by_engine:
            raise KeyboardInterrupt
        found = Comparison(by_engine, sum(map(len, by_engine.values())) < len(studies))
        if folder:
            found.write(folder, lang)
            ComparisonView(found, lang, units).write(folder, PAGE, LATEX)
    return found


def _settings(name: str) -> dict[str, Any]:
    """An algorithm that two engines have, as they do nsga2, is pymoo's."""
    pairs = [(engine, algorithm) for engine, own in ALGORITHMS.items() for algorithm in own]
    known: dict[str, tuple[str, str | None]] = {engine: (engine, None) for engine in ALGORITHMS}
    known |= {algorithm: (engine, algorithm) for engine, algorithm in reversed(pairs)}
    known |= {f"{engine}:{algorithm}": (engine, algorithm) for engine, algorithm in pairs}
    if name not in known:
        cause = Text('"{name!s:.60}" is not known', 'метод "{name!s:.60}" неизвестен').format(name=name)
        raise StudyError(Fault("--engine", cause, suggest(str(name), known)))
    return dict(zip(("search.engine", "search.algorithm"), known[name], strict=True))


def _check(study: Study, engines: int, seeds: int) -> None:
    if not study.variables:
        cause = Text("the study has no range, so there is no search", "в задании нет диапазонов, и искать нечего")
        raise StudyError(Fault("", cause), study.source)
    if not 0 < engines * seeds <= MOST_RUNS:
        cause = Text(
            "a comparison takes 1 to {most} runs, not {count}", "запусков должно быть от 1 до {most}, а задано {count}"
        )
        raise StudyError(Fault("--seeds", cause.format(most=MOST_RUNS, count=engines * seeds)))

"""`leanstruct sweep`, `sensitivity`, `compare` and `table`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from leanstruct.cli import common
from leanstruct.cli.common import Status

if TYPE_CHECKING:
    from leanstruct.reports.studies.view import View

SECOND_INPUT = "by"
Key = Annotated[str, typer.Argument(help="The input's dotted path, such as reliability.norm.")]
Values = Annotated[
    list[str],
    typer.Argument(help='Such as "700 kN" "900 kN". Put -- before a negative one. For a map, add: `by KEY VALUE...`'),
]
Steps = Annotated[int | None, typer.Option(metavar="N", help="Turn two values into so many, at even steps.")]
Engines = Annotated[
    list[str] | None,
    typer.Option("--engine", metavar="NAME", help="Such as surrogate, tpe or pymoo:ga. May be repeated."),
]
Seeds = Annotated[int, typer.Option(metavar="N", help="The runs of each engine.")]
Results = Annotated[
    Path, typer.Argument(metavar="RUN", help="The folder of any command's results.", show_default=False)
]
TableFile = Annotated[Path, typer.Option("--out", metavar="FILE", help="The table: .tex.", show_default=False)]
Rows = Annotated[int | None, typer.Option(metavar="N", help="The most designs of a front. By default 20.")]


def sweep(
    study_file: common.StudyFile,
    key: Key,
    values: Values,
    steps: Steps = None,
    out: common.Out = None,
    as_json: common.AsJson = False,
    settings: common.Settings = None,
    engine: common.Engine = None,
    algorithm: common.Algorithm = None,
    seed: common.Seed = None,
    budget: common.Budget = None,
    resume: common.Resume = False,
    workers: common.Workers = 1,
    scheduler: common.Scheduler = None,
    model: common.Model = None,
    time_limit: common.TimeLimit = None,
    lang: common.Lang = "en",
    units: common.Units = None,
) -> None:
    """Optimise once for each value of one input, or for each pair of values of two."""
    with common.guarded(lang), common.model_in_use(model, time_limit):
        from leanstruct.cli.progress import progress_bar
        from leanstruct.jobs.load import load, with_search
        from leanstruct.jobs.studies.sweep import sweep as run_sweep
        from leanstruct.reports.studies.sweep import PAGE

        first, *second = sides = _swept(key, values)
        given = common.overrides(settings) | {own: typed[0] for own, typed in sides}
        study = with_search(load(study_file, given), engine, algorithm, seed, budget)
        folder = common.results_folder(out, f"{study_file.stem}-sweep", resume, lang)
        options: dict[str, Any] = {"resume": resume, "workers": workers, "scheduler": scheduler, "units": units}
        with progress_bar("runs", lang) as progress:
            by = second[0] if second else None
            found = run_sweep(study, *first, folder, by=by, steps=steps, lang=lang, progress=progress, **options)
        _show(found.to_json() if as_json else None, found.view(lang, units), folder / PAGE)
    if found.interrupted:
        raise typer.Exit(Status.INTERRUPTED)
    common.stop_on_model_fault(study.problem.name, (result.best.failure for result in found.results), lang)
    raise typer.Exit(Status.PASSES if any(result.feasible for result in found.results) else Status.FAILS)


def _swept(key: str, words: list[str]) -> list[tuple[str, list[Any]]]:
    from leanstruct.core import Fault, StudyError, Text, write
    from leanstruct.study.reading.document import parse_value

    sides = [[key, *words]]
    if SECOND_INPUT in words:
        place = words.index(SECOND_INPUT)
        sides = [[key, *words[:place]], words[place + 1 :]]
        if min(map(len, sides)) < 2 or SECOND_INPUT in sides[1]:
            cause = Text(
                "a map takes two keys, each with its values", "для карты нужны два ключа, каждый со значениями"
            )
            raise StudyError(Fault("", cause, write("`KEY VALUE... by KEY VALUE...`")))
    return [(own, list(map(parse_value, typed))) for own, *typed in sides]


def sensitivity(
    study_file: common.StudyFile,
    out: common.Out = None,
    as_json: common.AsJson = False,
    settings: common.Settings = None,
    seed: common.Seed = None,
    budget: common.Budget = None,
    resume: common.Resume = False,
    workers: common.Workers = 1,
    scheduler: common.Scheduler = None,
    model: common.Model = None,
    time_limit: common.TimeLimit = None,
    lang: common.Lang = "en",
    units: common.Units = None,
) -> None:
    """Find which variables matter most: Sobol's indices over the study's ranges."""
    with common.guarded(lang), common.model_in_use(model, time_limit):
        from leanstruct.cli.progress import progress_bar
        from leanstruct.jobs.studies.sensitivity import load_ranges
        from leanstruct.jobs.studies.sensitivity import sensitivity as analyse
        from leanstruct.reports.studies.sensitivity import PAGE

        study = load_ranges(study_file, common.overrides(settings))
        folder = common.results_folder(out, f"{study_file.stem}-sensitivity", resume, lang)
        options: dict[str, Any] = {"resume": resume, "workers": workers, "scheduler": scheduler, "units": units}
        with progress_bar("evaluations", lang) as progress:
            found = analyse(study, folder, budget=budget, seed=seed, lang=lang, progress=progress, **options)
        _show(found.to_json() if as_json else None, found.view(lang, units), folder / PAGE)
    raise typer.Exit(Status.PASSES if found.indices else Status.FAILS)


def compare(
    study_file: common.StudyFile,
    engines: Engines = None,
    seeds: Seeds = 5,
    out: common.Out = None,
    as_json: common.AsJson = False,
    settings: common.Settings = None,
    budget: common.Budget = None,
    resume: common.Resume = False,
    workers: common.Workers = 1,
    scheduler: common.Scheduler = None,
    model: common.Model = None,
    time_limit: common.TimeLimit = None,
    lang: common.Lang = "en",
    units: common.Units = None,
) -> None:
    """Run several engines over several seeds, and compare what they find. By default auto, pymoo and tpe."""
    with common.guarded(lang), common.model_in_use(model, time_limit):
        from leanstruct.cli.progress import progress_bar
        from leanstruct.jobs.load import load
        from leanstruct.jobs.studies.compare import USUAL_ENGINES
        from leanstruct.jobs.studies.compare import compare as run_engines
        from leanstruct.reports.studies.comparison import PAGE

        study = load(study_file, common.overrides(settings))
        names = [name.strip() for typed in engines or USUAL_ENGINES for name in typed.split(",")]
        folder = common.results_folder(out, f"{study_file.stem}-compare", resume, lang)
        options: dict[str, Any] = {"resume": resume, "workers": workers, "scheduler": scheduler, "units": units}
        with progress_bar("searches", lang) as progress:
            found = run_engines(
                study, names, folder, seeds=seeds, budget=budget, lang=lang, progress=progress, **options
            )
        _show(found.to_json() if as_json else None, found.view(lang, units), folder / PAGE)
    if found.interrupted:
        raise typer.Exit(Status.INTERRUPTED)
    common.stop_on_model_fault(study.problem.name, (result.best.failure for result in found.runs), lang)
    raise typer.Exit(Status.PASSES if any(result.feasible for result in found.runs) else Status.FAILS)


def table(
    run: Results,
    out: TableFile,
    rows: Rows = None,
    model: common.Model = None,
    lang: common.Lang = "en",
    units: common.Units = None,
) -> None:
    """Save the table of a run, a sweep, a sensitivity analysis or a comparison as LaTeX."""
    with common.guarded(lang), common.model_in_use(model):
        from leanstruct.core import Text
        from leanstruct.jobs.studies.stored import save_table

        save_table(run, out, rows=rows, lang=lang, units=units)
        common.print_line(Text("Wrote {file}", "Записан файл {file}").format(file=out), lang)


def _show(document: object, view: "View", page: Path) -> None:
    """Print the JSON document if there is one, and else the table."""
    from leanstruct.reports.terminal.parts import table_report

    if document is not None:
        common.print_json(document)
        return
    shown = view.table()
    common.console().print(
        table_report(shown.title, shown.header, shown.rows, shown.numeric, view.warnings, view.language)
    )
    common.print_what_to_open([page], view.language)

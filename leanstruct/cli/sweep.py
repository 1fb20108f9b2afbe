"""`leanstruct sweep`."""

from typing import Annotated

import typer

from leanstruct.cli import common
from leanstruct.cli.common import Status


def sweep(
    study_file: common.StudyFile,
    key: Annotated[str, typer.Argument(help="The input's dotted path, such as reliability.norm.")],
    values: Annotated[list[str], typer.Argument(help='Such as "700 kN" "900 kN". Put -- before a negative one.')],
    out: common.Out = None,
    as_json: common.AsJson = False,
    settings: common.Settings = None,
    engine: common.Engine = None,
    algorithm: common.Algorithm = None,
    seed: common.Seed = None,
    budget: common.Budget = None,
    resume: common.Resume = False,
    model: common.Model = None,
    time_limit: common.TimeLimit = None,
    lang: common.Lang = "en",
    units: common.Units = None,
) -> None:
    """Optimise once for each value of one input."""
    with common.guarded(lang), common.model_in_use(model, time_limit):
        from leanstruct.cli.progress import progress_bar
        from leanstruct.jobs.load import load, with_search
        from leanstruct.jobs.sweep import sweep as run_sweep
        from leanstruct.reports.sweep import PAGE, SweepView
        from leanstruct.reports.terminal.parts import sweep_report
        from leanstruct.study.reading.document import parse_value, typed_system

        typed = [parse_value(value) for value in values]
        study = with_search(
            load(study_file, common.overrides(settings) | {key: typed[0]}), engine, algorithm, seed, budget
        )
        folder = common.results_folder(out, f"{study_file.stem}-sweep", resume, lang)
        with progress_bar("runs", lang) as progress:
            found = run_sweep(study, key, typed, folder, resume=resume, lang=lang, units=units, progress=progress)
        if as_json:
            common.print_json(found.to_json())
        else:
            view = SweepView(found, lang, units or typed_system(study.document))
            common.console().print(sweep_report(study.title, view.header(), view.rows(), found.warnings, lang))
            common.print_what_to_open([folder / PAGE], lang)
    if found.results[-1].method.outcome == "interrupted":
        raise typer.Exit(Status.INTERRUPTED)
    common.stop_on_model_fault(study.problem.name, (result.best.failure for result in found.results), lang)
    raise typer.Exit(Status.PASSES if any(result.feasible for result in found.results) else Status.FAILS)

"""`leanstruct run`."""

import typer

from leanstruct.cli import common
from leanstruct.cli.common import Status


def run(
    study_file: common.StudyFile,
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
    """Check a design, or find the best one or the Pareto front."""
    with common.guarded(lang), common.model_in_use(model, time_limit):
        from leanstruct.cli.progress import progress_bar
        from leanstruct.jobs.load import load, with_search
        from leanstruct.jobs.run import run as run_study
        from leanstruct.study.reading.document import typed_system

        study = with_search(load(study_file, common.overrides(settings)), engine, algorithm, seed, budget)
        units = units or typed_system(study.document)
        folder = common.results_folder(out, study_file.stem, resume, lang)
        with progress_bar("evaluations", lang) as progress:
            result = run_study(
                study,
                folder,
                resume=resume,
                workers=workers,
                scheduler=scheduler,
                lang=lang,
                units=units,
                progress=progress,
            )
        if as_json:
            common.print_json(result.to_json())
        else:
            from leanstruct.reports.publish import EXPLORER, SHEET
            from leanstruct.reports.terminal.run import report

            common.console().print(report(result, units, common.console().width, lang))
            pages = [page for name in (EXPLORER, SHEET) if (page := folder / name).exists()]
            common.print_what_to_open(pages or [folder], lang)
    if result.method.outcome == "interrupted":
        raise typer.Exit(Status.INTERRUPTED)
    common.stop_on_model_fault(result.problem, [result.best.failure], lang)
    raise typer.Exit(Status.PASSES if result.feasible else Status.FAILS)

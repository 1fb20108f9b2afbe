"""`leanstruct batch`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from leanstruct.cli import common
from leanstruct.cli.common import Status

Table = Annotated[
    Path, typer.Argument(metavar="TABLE", help="The members: CSV, TSV, xlsx, xls or ods.", show_default=False)
]
Sheets = Annotated[bool, typer.Option("--sheets", help="Write a calculation sheet for each member.")]
Worksheet = Annotated[str | None, typer.Option(metavar="NAME", help="Which sheet of the workbook to read.")]
Encoding = Annotated[str | None, typer.Option(metavar="NAME", help="The encoding of the table, such as cp866.")]
Decimal = Annotated[str | None, typer.Option(metavar=",|.", help="The decimal mark, which settles 1,250.")]


def batch(
    study_file: common.StudyFile,
    table: Table,
    out: common.Out = None,
    as_json: common.AsJson = False,
    settings: common.Settings = None,
    sheets: Sheets = False,
    resume: common.Resume = False,
    workers: common.Workers = 1,
    scheduler: common.Scheduler = None,
    worksheet: Worksheet = None,
    encoding: Encoding = None,
    decimal: Decimal = None,
    engine: common.Engine = None,
    algorithm: common.Algorithm = None,
    seed: common.Seed = None,
    budget: common.Budget = None,
    model: common.Model = None,
    time_limit: common.TimeLimit = None,
    lang: common.Lang = "en",
    units: common.Units = None,
) -> None:
    """Run a study for every member of a table.

    Exit status: 2 if any row is bad, else 1 if any member has no passing design.
    """
    with common.guarded(lang), common.model_in_use(model, time_limit):
        from leanstruct.cli.progress import progress_bar
        from leanstruct.jobs.batch.run import batch as run_batch
        from leanstruct.jobs.load import search_overrides
        from leanstruct.reports.schedule.files import PAGE, WORKBOOK
        from leanstruct.reports.schedule.terminal import fault_lines, report
        from leanstruct.study.reading.document import read_document, typed_system

        document = read_document(study_file)
        units = units or typed_system(document)
        overrides = common.overrides(settings) | search_overrides(document, engine, algorithm, seed, budget)
        folder = common.results_folder(out, table.stem, resume, lang)
        with progress_bar("designs", lang) as progress:
            schedule = run_batch(
                study_file,
                table,
                folder,
                overrides=overrides | ({} if decimal is None else {"decimal": decimal}),
                worksheet=worksheet,
                encoding=encoding,
                workers=workers,
                scheduler=scheduler,
                resume=resume,
                sheets=sheets,
                lang=lang,
                units=units,
                progress=progress,
            )
        if as_json:
            common.print_json(schedule.to_json())
        else:
            common.console().print(report(schedule, units, lang))
            common.print_what_to_open([folder / PAGE, folder / WORKBOOK], lang)
        sys.stderr.writelines(f"{line}\n" for line in fault_lines(schedule, lang))
    common.stop_on_model_fault(
        schedule.problem, (d.failure for member in schedule.members for d in member.designs), lang
    )
    if schedule.counts["error"]:
        raise typer.Exit(Status.BAD_INPUT)
    raise typer.Exit(Status.PASSES if schedule.feasible else Status.FAILS)

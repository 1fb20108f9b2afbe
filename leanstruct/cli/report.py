"""`leanstruct report`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from leanstruct.cli import common

Runs = Annotated[
    list[Path], typer.Argument(metavar="RUN...", help="The folders of runs, sweeps and schedules.", show_default=False)
]
Files = Annotated[
    list[Path],
    typer.Option(
        "--out",
        metavar="FILE",
        help="The report as .pdf, .docx or .html, the drawing as .dxf, or the bill as .xlsx. May be repeated.",
        show_default=False,
    ),
]
Full = Annotated[bool, typer.Option("--full", help="Add the rest of each calculation as an appendix.")]
Paper = Annotated[
    Literal["a4", "letter"] | None, typer.Option(metavar="a4|letter", help="By default it follows from the units.")
]
Frame = Annotated[bool, typer.Option("--frame", help="Give the pages the frame and the title block of GOST R 21.101.")]
Title = Annotated[str, typer.Option(metavar="TEXT", help="The title. By default the name of the project.")]


def report(
    runs: Runs,
    out: Files,
    full: Full = False,
    paper: Paper = None,
    frame: Frame = False,
    title: Title = "",
    lang: common.Lang = "en",
    units: common.Units = None,
) -> None:
    """Write the report, the drawing and the bill of runs and schedules.

    Exit status: 1 if any member does not pass. The files are written all the same.
    """
    with common.guarded(lang):
        from leanstruct.cli.progress import progress_bar
        from leanstruct.core import Text, prefixed
        from leanstruct.jobs.report.run import report as write_report

        with progress_bar("designs", lang):
            written = write_report(runs, out, lang=lang, units=units, full=full, paper=paper, frame=frame, title=title)
        for name, marks in written.marked.items():
            common.print_line(prefixed(name, marks), lang)
        passing = Text("Members that pass: {passing} of {total}.", "Проходят элементов: {passing} из {total}.")
        common.print_line(passing.format(passing=written.members - len(written.failing), total=written.members), lang)
        for file in written.files:
            common.print_line(Text("Wrote {file}", "Записан файл {file}").format(file=file), lang)
    raise typer.Exit(common.Status.PASSES if written.passed else common.Status.FAILS)

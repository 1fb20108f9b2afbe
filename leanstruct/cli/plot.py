"""`leanstruct plot`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from leanstruct.cli import common
from leanstruct.cli.text import harmless

Runs = Annotated[
    list[Path],
    typer.Argument(
        metavar="RUN...",
        help="Results folders, or the one folder of a sweep, sensitivity or compare.",
        show_default=False,
    ),
]
Files = Annotated[
    list[Path],
    typer.Option("--out", metavar="FILE", help="The figure: .svg, .png or .pdf. May be repeated.", show_default=False),
]
Kind = Annotated[
    Literal["designs", "convergence", "checks", "parallel", "variable", "depth", "sheet"] | None,
    typer.Option(help="What to plot. By default a front, an optimum's convergence, or the utilisations of a check."),
]
Along = Annotated[str | None, typer.Option(metavar="NAME", help="The quantity on this axis, as front.csv names it.")]
Colour = Annotated[
    str | None,
    typer.Option("--colour", "--color", metavar="NAME", help="The quantity in colour. By default the governing check."),
]
Rejected = Annotated[bool, typer.Option("--rejected", help="Also show the dominated and the failing designs.")]
Designs = Annotated[
    list[int] | None, typer.Option("--design", metavar="N", help="The design of a front. By default its knee.")
]
Chart = Annotated[int | None, typer.Option(metavar="N", help="A chart of the calculation sheet, counted from 1.")]
Labels = Annotated[
    list[str] | None, typer.Option("--label", metavar="TEXT", help="A run's name in the legend. One for each run.")
]
Width = Annotated[str | None, typer.Option(metavar="LENGTH", help='Such as "90 mm" or "3.5 in". By default 140 mm.')]
Height = Annotated[str | None, typer.Option(metavar="LENGTH", help="By default it follows from the width.")]
Dpi = Annotated[int, typer.Option(help="The resolution of a PNG.")]
Title = Annotated[bool, typer.Option("--title", help="Print the study's title above the plot.")]


def plot(
    runs: Runs,
    out: Files,
    kind: Kind = None,
    x: Along = None,
    y: Along = None,
    z: Along = None,
    colour: Colour = None,
    rejected: Rejected = False,
    design: Designs = None,
    chart: Chart = None,
    labels: Labels = None,
    width: Width = None,
    height: Height = None,
    dpi: Dpi = 600,
    title: Title = False,
    model: common.Model = None,
    time_limit: common.TimeLimit = None,
    lang: common.Lang = "en",
    units: common.Units = None,
) -> None:
    """Save a plot of one run, or of several together, as a figure for print."""
    with common.guarded(lang), common.model_in_use(model, time_limit):
        from leanstruct.core import Fault, StudyError, Text
        from leanstruct.jobs.plot import plot as plot_runs
        from leanstruct.jobs.plot import save_figure

        if labels and not len(set(labels)) == len(labels) == len(runs):
            cause = Text("each run needs a name of its own", "каждому расчёту нужно своё название")
            raise StudyError(Fault("--label", cause))
        named = dict(zip(labels, runs, strict=True)) if labels else runs if len(runs) > 1 else runs[0]
        figure = plot_runs(
            named,
            x,
            y,
            z,
            colour=colour,
            rejected=rejected,
            kind=kind,
            design=design,
            chart=chart,
            lang=lang,
            units=units,
        )
        for file in out:
            save_figure(figure, file, width=width, height=height, dpi=dpi, title=title)
            typer.echo(harmless(Text("Wrote {file}", "Записан файл {file}").format(file=file).say(lang)))

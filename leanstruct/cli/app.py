"""The list of commands."""

from typing import Annotated

import typer

from leanstruct.cli.batch import batch
from leanstruct.cli.new import new
from leanstruct.cli.pick import pick
from leanstruct.cli.plot import plot
from leanstruct.cli.report import report
from leanstruct.cli.run import run
from leanstruct.cli.serve import serve
from leanstruct.cli.studies import compare, sensitivity, sweep, table
from leanstruct.cli.usage import Commands
from leanstruct.cli.verify import verify
from leanstruct.version import __version__

app = typer.Typer(
    cls=Commands, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)
for command in (new, run, sweep, sensitivity, compare, pick, plot, table, batch, report, verify):
    app.command()(command)
app.command("app")(serve)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"leanstruct {__version__}")
        raise typer.Exit


@app.callback()
def leanstruct(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Find the structural design with the least material that still passes its checks.

    Exit status: 0 a design passes, 1 none does, 2 bad input, 3 an internal fault.
    """

"""`leanstruct new`."""

from pathlib import Path
from typing import Annotated

import typer

from leanstruct.cli import common

PROBLEMS = "porous-frame, porous-arch, rc-beam, rc-strengthening, bimodular-beam, sandwich-rod, or a plug-in's."


def new(
    problem: Annotated[str, typer.Argument(help=PROBLEMS, show_default=False)],
    file: Annotated[Path | None, typer.Argument(help="By default PROBLEM.toml.", show_default=False)] = None,
    starter: Annotated[str | None, typer.Option(metavar="NAME", help="Which starter, such as aci440.")] = None,
) -> None:
    """Write a commented study that runs as it is."""
    with common.guarded():
        from leanstruct.jobs.new import new as write

        path = write(problem, file, starter)
        common.console().print(f"Wrote {path}. Edit it, then: leanstruct run {path}", soft_wrap=True)

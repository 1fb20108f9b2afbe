"""`leanstruct new`."""

from pathlib import Path
from typing import Annotated

import typer

from leanstruct.cli import common

PROBLEMS = (
    "plane-frame, porous-frame, porous-arch, rc-beam, rc-column, rc-strengthening, bimodular-beam, "
    "sandwich-rod, or a plug-in's."
)


def new(
    problem: Annotated[str, typer.Argument(help=PROBLEMS, show_default=False)],
    file: Annotated[Path | None, typer.Argument(help="By default PROBLEM.toml.", show_default=False)] = None,
    starter: Annotated[str | None, typer.Option(metavar="NAME", help="Which starter, such as aci440.")] = None,
    lang: common.Lang = "en",
) -> None:
    """Write a commented study that runs as it is."""
    with common.guarded(lang):
        from leanstruct.core import Text
        from leanstruct.jobs.new import new as write

        path = write(problem, file, starter, lang)
        done = Text(
            "Wrote {path}. Edit it, then: leanstruct run {typed}",
            "Создан файл {path}. Отредактируйте его и выполните: leanstruct run {typed} --lang ru",
        )
        common.print_line(done.format(path=path, typed=f'"{path}"' if " " in str(path) else path), lang)

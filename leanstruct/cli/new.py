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
    problem: Annotated[str | None, typer.Argument(help=PROBLEMS, show_default=False)] = None,
    file: Annotated[Path | None, typer.Argument(help="By default PROBLEM.toml.", show_default=False)] = None,
    starter: Annotated[str | None, typer.Option(metavar="NAME", help="Which starter, such as aci440.")] = None,
    model: common.Model = None,
    lang: common.Lang = "en",
) -> None:
    """Write a commented study that runs as it is."""
    with common.guarded(lang), common.model_in_use(model):
        from leanstruct.core import Text
        from leanstruct.jobs.new import new as write

        if model and problem and problem.endswith(".toml") and not file:
            file = Path(problem)
            problem = None
        path = write(problem, file, starter, lang)
        done = Text(
            "Wrote {path}. Edit it, then: leanstruct run {typed}",
            "Создан файл {path}. Отредактируйте его и выполните: leanstruct run {typed} --lang ru",
        )
        words = [path, "--model", model] if model else [path]
        typed = " ".join(f'"{word}"' if " " in str(word) else str(word) for word in words)
        common.print_line(done.format(path=path, typed=typed), lang)

"""What the commands share: options, exit statuses and the way errors are shown."""

import json
import os
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from pathlib import Path
from typing import Annotated, Any, Literal

import typer
from rich.console import Console, ConsoleOptions, RenderableType
from rich.segment import Segment

from leanstruct.cli.text import complain, harmless


class Status(IntEnum):
    PASSES = 0
    FAILS = 1
    BAD_INPUT = 2
    FAULT = 3
    INTERRUPTED = 130


OUR_FAULT = "This is a fault in leanstruct, not in your study. Please report it with the lines above."

StudyFile = Annotated[Path, typer.Argument(metavar="STUDY", help="The study file.", show_default=False)]
Out = Annotated[Path | None, typer.Option("--out", metavar="DIR", help="The results folder. By default a new one.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document, in SI units, and nothing else.")]
Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help='Override an input: "section.depth=120 mm".')
]
Engine = Annotated[str | None, typer.Option(metavar="auto|pymoo|optuna", help="The search engine.")]
Algorithm = Annotated[str | None, typer.Option(metavar="NAME", help="de, ga, nsga2, nsga3, sms-emoa; nsga2, tpe.")]
Seed = Annotated[int | None, typer.Option(help="One seed gives one result.")]
Budget = Annotated[int | None, typer.Option(help="The most designs to evaluate.")]
Resume = Annotated[bool, typer.Option("--resume", help="Carry on from what the results folder holds.")]
Lang = Annotated[Literal["en", "ru"], typer.Option(help="The language of pages and sheets.")]
Units = Annotated[Literal["si", "us"] | None, typer.Option(help="The units to show. By default those of the study.")]
Workers = Annotated[int, typer.Option(metavar="N", help="Evaluate in this many local processes.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Evaluate on an existing Dask cluster.")]


class _HarmlessConsole(Console):
    def render(self, renderable: RenderableType, options: ConsoleOptions | None = None) -> Iterator[Segment]:
        for segment in super().render(renderable, options):
            yield segment if segment.control else segment._replace(text=harmless(segment.text))


def console(errors: bool = False) -> Console:
    """Users' text is never read as markup. Piped output is not wrapped at 80 columns."""
    piped = not (sys.stderr if errors else sys.stdout).isatty() and "COLUMNS" not in os.environ
    return _HarmlessConsole(stderr=errors, markup=False, highlight=False, emoji=False, width=120 if piped else None)


def print_json(document: object) -> None:
    """Escaped to ASCII, so that no code page can damage it."""
    sys.stdout.write(json.dumps(document, allow_nan=False) + "\n")


def overrides(settings: list[str] | None) -> dict[str, Any]:
    from leanstruct.core import Fault, StudyError
    from leanstruct.study.document import parse_value

    pairs = [setting.partition("=") for setting in settings or ()]
    if faults := [Fault("--set", f'"{key}" has no value', "Write KEY=VALUE") for key, sign, _ in pairs if not sign]:
        raise StudyError(faults)
    return {key.strip(): parse_value(value) if value.strip() else None for key, _, value in pairs}


def results_folder(out: Path | None, name: str, resume: bool = False) -> Path:
    """A new folder for each run, unless the user names one; to resume, the latest."""
    from leanstruct.results.folder import fresh_path, latest_path

    folder = out or (latest_path if resume else fresh_path)(Path(f"{name}-results"))
    if resume and not folder.exists():
        sys.stderr.write(f"There is nothing to resume in {folder}; starting afresh.\n")
    return folder


@contextmanager
def guarded() -> Iterator[None]:
    """Turn whatever goes wrong into a message and an exit status."""
    from leanstruct.core.errors import StudyError, WorkersLost

    try:
        yield
    except StudyError as error:
        complain(error)
        raise typer.Exit(Status.BAD_INPUT) from None
    except KeyboardInterrupt:
        sys.stderr.write("Interrupted.\n")
        raise typer.Exit(Status.INTERRUPTED) from None
    except WorkersLost as error:
        complain(f"{error}. Carry on with --resume.")
        raise typer.Exit(Status.FAULT) from None
    except (typer.Exit, BrokenPipeError):
        raise
    except OSError as error:
        sys.stderr.write(f"A file could not be written: {error}. Mend that, then carry on with --resume.\n")
        raise typer.Exit(Status.FAULT) from None
    except Exception:
        traceback.print_exc()
        sys.stderr.write(f"{OUR_FAULT}\n")
        raise typer.Exit(Status.FAULT) from None


@contextmanager
def progress_bar(what: str) -> Iterator[Callable[[int, int], None]]:
    """On standard error: a bar in a terminal, and an occasional line in a log."""
    if not sys.stderr.isatty():
        yield _progress_lines(what)
        return
    from rich.progress import BarColumn, Progress, SpinnerColumn, TimeElapsedColumn

    columns = (SpinnerColumn(), "{task.completed:,.0f} " + what, BarColumn(), TimeElapsedColumn())
    with Progress(*columns, console=console(errors=True), transient=True) as bar:
        task = bar.add_task(what, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _progress_lines(what: str) -> Callable[[int, int], None]:
    shown = -1

    def show(done: int, total: int) -> None:
        nonlocal shown
        if (tenth := 10 * done // max(total, 1)) > shown:
            shown = tenth
            sys.stderr.write(f"{done:,} of at most {total:,} {what}\n")

    return show


def stop_on_model_fault(problem: str, failures: Iterable[str | None]) -> None:
    """Exit 3 if a built-in model raised for a reported design: that is our fault, not a design that fails."""
    from leanstruct.problems.registry import BUILT_IN
    from leanstruct.study.guarded import RAISED

    if problem in BUILT_IN and (raised := next((f for f in failures if f and f.startswith(RAISED)), None)):
        complain(f"{problem}: {raised}\n{OUR_FAULT}")
        raise typer.Exit(Status.FAULT)

"""What the commands share: options, exit statuses and the way errors are shown."""

import json
import os
import sys
import traceback
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from enum import IntEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, NoReturn

import typer
from rich.console import Console, ConsoleOptions, RenderableType
from rich.segment import Segment

from leanstruct.cli.text import complain, harmless

if TYPE_CHECKING:
    from leanstruct.core import Text


class Status(IntEnum):
    PASSES = 0
    FAILS = 1
    BAD_INPUT = 2
    FAULT = 3
    INTERRUPTED = 130


LANGUAGE_VARIABLE = "LEANSTRUCT_LANG"
Language = Literal["en", "ru"]
"""A copy of the type in `core.text`, which `--help` must not import."""

StudyFile = Annotated[Path, typer.Argument(metavar="STUDY", help="The study file.", show_default=False)]
Out = Annotated[Path | None, typer.Option("--out", metavar="DIR", help="The results folder. By default a new one.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document, in SI units, and nothing else.")]
Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help='Override an input: "section.depth=120 mm".')
]
Engine = Annotated[str | None, typer.Option(metavar="auto|surrogate|pymoo|optuna", help="The search engine.")]
Algorithm = Annotated[str | None, typer.Option(metavar="NAME", help="de, ga, nsga2, nsga3, sms-emoa; nsga2, tpe.")]
Seed = Annotated[int | None, typer.Option(help="One seed gives one result.")]
Budget = Annotated[int | None, typer.Option(help="The most designs to evaluate.")]
Resume = Annotated[bool, typer.Option("--resume", help="Carry on from what the results folder holds.")]
Lang = Annotated[Language, typer.Option(envvar=LANGUAGE_VARIABLE, help="The language of all output but JSON.")]
Units = Annotated[Literal["si", "us"] | None, typer.Option(help="The units to show. By default those of the study.")]
Workers = Annotated[int, typer.Option(metavar="N", help="Evaluate in this many local processes.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Evaluate on an existing Dask cluster.")]
Model = Annotated[
    Path | None, typer.Option("--model", metavar="FILE", help="A Python file that defines your own `problem`.")
]
TimeLimit = Annotated[
    float | None, typer.Option(metavar="SECONDS", help="A call of that model which takes longer fails its design.")
]


class _HarmlessConsole(Console):
    def render(self, renderable: RenderableType, options: ConsoleOptions | None = None) -> Iterator[Segment]:
        for segment in super().render(renderable, options):
            yield segment if segment.control else segment._replace(text=harmless(segment.text))


def console(errors: bool = False) -> Console:
    """Users' text is never read as markup. Piped output is not wrapped at 80 columns."""
    piped = not (sys.stderr if errors else sys.stdout).isatty() and "COLUMNS" not in os.environ
    return _HarmlessConsole(stderr=errors, markup=False, highlight=False, emoji=False, width=120 if piped else None)


def print_line(words: "Text", lang: Language) -> None:
    """Never wrapped, so that a path in it can be copied."""
    console().print(words.say(lang), soft_wrap=True)


def print_what_to_open(paths: Iterable[Path], lang: Language) -> None:
    from leanstruct.core import Text, either

    print_line(Text("Open {paths}", "Откройте {paths}").format(paths=either(map(str, paths))), lang)


def print_json(document: object) -> None:
    """Escaped to ASCII, so that no code page can damage it."""
    sys.stdout.write(json.dumps(document, allow_nan=False) + "\n")


def overrides(settings: list[str] | None) -> dict[str, Any]:
    from leanstruct.core import Fault, StudyError, Text
    from leanstruct.study.reading.document import parse_value

    pairs = [setting.partition("=") for setting in settings or ()]
    cause = Text('"{key}" has no value', 'у "{key}" нет значения')
    remedy = Text("Write KEY=VALUE", "Напишите КЛЮЧ=ЗНАЧЕНИЕ")
    faults = [Fault("--set", cause.format(key=key), remedy) for key, sign, _ in pairs if not sign]
    if faults:
        raise StudyError(faults)
    return {key.strip(): parse_value(value) if value.strip() else None for key, _, value in pairs}


def results_folder(out: Path | None, name: str, resume: bool = False, lang: Language = "en") -> Path:
    """A new folder for each run, unless the user names one; to resume, the latest."""
    from leanstruct.core import Text
    from leanstruct.results.folder import fresh_path, latest_path, results_name

    folder = out or (latest_path if resume else fresh_path)(Path(results_name(name)))
    if resume and not folder.exists():
        afresh = Text(
            "There is nothing to resume in {folder}; starting afresh.",
            "В папке {folder} нечего продолжать; расчёт начат заново.",
        )
        complain(afresh.format(folder=folder).say(lang))
    return folder


@contextmanager
def guarded(lang: Language = "en") -> Iterator[None]:
    """Turn whatever goes wrong into a message and an exit status."""
    from leanstruct.core.errors import StudyError, WorkersLost
    from leanstruct.core.foreign_errors import file_reason
    from leanstruct.core.text import Text

    try:
        yield
    except StudyError as error:
        _stop(Status.BAD_INPUT, error.text, lang)
    except KeyboardInterrupt:
        _stop(Status.INTERRUPTED, Text("Interrupted.", "Расчёт прерван."), lang)
    except WorkersLost as error:
        lost = Text("{cause}. Carry on with --resume.", "{cause}. Продолжите расчёт с --resume.")
        _stop(Status.FAULT, lost.format(cause=error.text), lang)
    except (typer.Exit, BrokenPipeError):
        raise
    except OSError as error:
        unwritten = Text(
            "A file could not be written: {reason}. Put that right, then continue with --resume.",
            "Не удалось записать файл: {reason}. Устраните причину и продолжите расчёт с --resume.",
        )
        _stop(Status.FAULT, unwritten.format(reason=file_reason(error)), lang)
    except Exception:
        traceback.print_exc()
        _stop(Status.FAULT, _our_fault(), lang)


def model_in_use(
    file: Path | None, time_limit: float | None = None, alone: bool = True
) -> AbstractContextManager[None]:
    """Within this block, studies get the problem that the file defines."""
    from leanstruct.core import Fault, StudyError, Text
    from leanstruct.problems.registry import using_model

    if file is None:
        if time_limit is not None:
            raise StudyError(Fault("--time-limit", Text("this needs --model", "этот параметр нужен только с --model")))
        return nullcontext()
    from leanstruct.problems.model_file.apart import load_model

    return using_model(load_model(file, time_limit=time_limit), alone)


def stop_on_model_fault(problem: str, failures: Iterable[str | None], lang: Language = "en") -> None:
    """Exit 3 if a built-in model raised for a reported design: that is our fault, not a design that fails."""
    from leanstruct.assessment.guarded import RAISED
    from leanstruct.core import Text, prefixed
    from leanstruct.core.text import name_of
    from leanstruct.problems.registry import BUILT_IN

    if problem in BUILT_IN and (raised := next((f for f in failures if name_of(f) == RAISED), None)):
        _stop(Status.FAULT, Text("\n").join([prefixed(problem, raised), _our_fault()]), lang)


def _stop(status: Status, words: "Text", lang: Language) -> NoReturn:
    complain(words.say(lang))
    raise typer.Exit(status) from None


def _our_fault() -> "Text":
    from leanstruct.core import Text

    return Text(
        "This is a fault in leanstruct, not in your study. Please report it with the lines above.",
        "Это ошибка в leanstruct, а не в вашем задании. Пожалуйста, сообщите о ней и приложите строки выше.",
    )

"""`leanstruct pick`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from leanstruct.cli import common
from leanstruct.cli.common import Status
from leanstruct.cli.text import complain

Run = Annotated[Path, typer.Argument(metavar="RUN", help="The results folder of a search.", show_default=False)]
Knee = Annotated[bool, typer.Option("--knee", help="The knee of the front. The default.")]
Weights = Annotated[
    list[str] | None, typer.Option("--weights", metavar="NAME=W,...", help='By objective: "mass=2,capacity=1".')
]
Where = Annotated[
    list[str] | None,
    typer.Option("--where", metavar="CONDITION", help='Such as "capacity >= 1500 kN". May be repeated.'),
]
Number = Annotated[int | None, typer.Option("--number", metavar="N", help="The design's number, from 1.")]
Out = Annotated[Path | None, typer.Option("--out", metavar="DIR", help="Where to write. By default RUN/design-N.")]

_WEIGHT = re.compile(r"([^=,;\s]+)\s*=\s*(-?(?:\d+(?:[.,]\d+)?|\.\d+))(?:[,;\s]+|$)")


def pick(
    run: Run,
    knee: Knee = False,
    weights: Weights = None,
    where: Where = None,
    number: Number = None,
    out: Out = None,
    as_json: common.AsJson = False,
    model: common.Model = None,
    time_limit: common.TimeLimit = None,
    lang: common.Lang = "en",
    units: common.Units = None,
) -> None:
    """Choose a design from a front; write it as a fixed study with its calculation sheet."""
    with common.guarded(lang), common.model_in_use(model, time_limit):
        from leanstruct.core import Fault, StudyError, Text
        from leanstruct.jobs.pick import NothingToPick, check_design, choose
        from leanstruct.jobs.results import Result
        from leanstruct.reports.publish import SHEET
        from leanstruct.results.result import FORMAT
        from leanstruct.results.store import STUDY, read_result
        from leanstruct.study.reading.document import typed_system

        if not run.is_dir():
            remedy = Text(
                "Give the one that leanstruct run wrote", "Укажите папку, которую создала команда leanstruct run"
            )
            raise StudyError(Fault("", Text("there is no such folder", "такой папки нет"), remedy), str(run))
        result = read_result(run, Result)
        units = units or typed_system(result.document)
        try:
            number, reason = choose(result, number, where or (), _weights(weights or []), knee, units)
        except NothingToPick as error:
            complain(error.text.say(lang))
            if as_json:
                common.print_json({"format": FORMAT, "feasible": False, "warnings": [str(error)], "designs": []})
            raise typer.Exit(Status.FAILS) from None
        folder = out or run / f"design-{number}"
        picked = check_design(result, number, reason, folder, None, lang, units)
        if as_json:
            common.print_json(picked.to_json())
        else:
            from leanstruct.reports.terminal.run import report

            chosen = Text("Design {number}: {reason}.\n", "Вариант {number}: {reason}.\n")
            common.print_line(chosen.format(number=number, reason=reason), lang)
            common.console().print(report(picked.result, units, common.console().width, lang))
            common.print_what_to_open([folder / SHEET], lang)
            fixed = Text("The fixed study is {path}", "Задание с этим вариантом: {path}")
            common.print_line(fixed.format(path=folder / STUDY), lang)
    common.stop_on_model_fault(result.problem, [picked.result.best.failure], lang)
    raise typer.Exit(Status.PASSES if picked.result.feasible else Status.FAILS)


def _weights(typed: list[str]) -> dict[str, float]:
    from leanstruct.core import Fault, StudyError, Text, write

    text = " ".join(typed).strip()
    pairs = _WEIGHT.findall(text)
    if _WEIGHT.sub("", text) or len(dict(pairs)) < len(pairs):
        cause = Text('"{text}" does not give each name one weight', 'в "{text}" не у каждого критерия ровно один вес')
        raise StudyError(Fault("--weights", cause.format(text=text), write("mass=2,capacity=1")))
    return {name: float(weight.replace(",", ".")) for name, weight in pairs}

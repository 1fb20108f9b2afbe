"""Progress, on standard error: a bar in a terminal, and an occasional line in a log."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Literal

from leanstruct.cli.common import console
from leanstruct.core import Language, Text
from leanstruct.core.text import counted, grouped

Work = Literal["evaluations", "runs", "designs"]
_NOUNS: dict[Work, tuple[tuple[str, str], tuple[str, str, str]]] = {
    "evaluations": (("evaluation", "evaluations"), ("расчёт", "расчёта", "расчётов")),
    "runs": (("run", "runs"), ("значение", "значения", "значений")),
    "designs": (("design", "designs"), ("подбор", "подбора", "подборов")),
}
_LINES: dict[Work, Text] = {
    "evaluations": Text("{done} of at most {all}", "Выполнено расчётов: {done} при лимите {total}"),
    "runs": Text("{done} of {all}", "Рассчитано значений: {done} из {total}"),
    "designs": Text("{done} of {all}", "Выполнено подборов: {done} из {total}"),
}


@contextmanager
def progress_bar(what: Work, language: Language) -> Iterator[Callable[[int, int], None]]:
    if not sys.stderr.isatty():
        yield _progress_lines(what, language)
        return
    from rich.progress import BarColumn, Progress, SpinnerColumn, TimeElapsedColumn

    def count(done: int) -> str:
        return counted(done, *_NOUNS[what]).say(language)

    # The fonts of the Windows console lack the dots of the usual spinner.
    columns = (SpinnerColumn("line"), "{task.description}", BarColumn(), TimeElapsedColumn())
    with Progress(*columns, console=console(errors=True), transient=True) as bar:
        task = bar.add_task(count(0), total=None)
        yield lambda done, total: bar.update(task, description=count(done), completed=done, total=total)


def _progress_lines(what: Work, language: Language) -> Callable[[int, int], None]:
    shown = -1

    def show(done: int, total: int) -> None:
        nonlocal shown
        if (tenth := 10 * done // max(total, 1)) > shown:
            shown = tenth
            line = _LINES[what].format(done=grouped(done), total=grouped(total), all=counted(total, *_NOUNS[what]))
            sys.stderr.write(f"{line.say(language)}\n")

    return show

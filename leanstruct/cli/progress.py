"""Progress, on standard error: a bar in a terminal, and an occasional line in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Literal

from leanstruct.cli.common import console
from leanstruct.core import Language, Text
from leanstruct.core.phases import Phase, reporting_to
from leanstruct.core.text import counted, grouped

Work = Literal["evaluations", "runs", "searches", "designs"]
_NOUNS: dict[Work, tuple[tuple[str, str], tuple[str, str, str]]] = {
    "evaluations": (("evaluation", "evaluations"), ("расчёт", "расчёта", "расчётов")),
    "runs": (("run", "runs"), ("значение", "значения", "значений")),
    "searches": (("run", "runs"), ("запуск", "запуска", "запусков")),
    "designs": (("design", "designs"), ("подбор", "подбора", "подборов")),
}
_LINES: dict[Work, Text] = {
    "evaluations": Text("{done} of at most {all}", "Выполнено расчётов: {done} при лимите {total}"),
    "runs": Text("{done} of {all}", "Рассчитано значений: {done} из {total}"),
    "searches": Text("{done} of {all}", "Выполнено запусков: {done} из {total}"),
    "designs": Text("{done} of {all}", "Выполнено подборов: {done} из {total}"),
}
QUIET_SECONDS = 2
"""A log gets a line about a phase only when that has lasted so long, and then ever more seldom."""


@contextmanager
def progress_bar(what: Work, language: Language) -> Iterator[Callable[[int, int], None]]:
    """Gives the function that counts the work. The phases before and after it are shown by their names."""
    if not sys.stderr.isatty():
        with _other_phases(what, _phase_lines(language)):
            yield _progress_lines(what, language)
        return
    from rich.progress import BarColumn, Progress, SpinnerColumn, TimeElapsedColumn

    def count(done: int) -> str:
        return counted(done, *_NOUNS[what]).say(language)

    # The fonts of the Windows console lack the dots of the usual spinner.
    columns = (SpinnerColumn("line"), "{task.description}", BarColumn(), TimeElapsedColumn())
    with Progress(*columns, console=console(errors=True), transient=True) as bar:
        task = bar.add_task(count(0), total=None)

        def show(words: str, done: int, total: int) -> None:
            # A task that reaches its total stops its clock, and one that has had a total cannot lose it again.
            bar.update(task, description=words, completed=done, total=total + 1)

        with _other_phases(what, lambda phase: show(phase.text.say(language), phase.done, phase.total)):
            yield lambda done, total: show(count(done), done, total)


def _other_phases(what: Work, show: Callable[[Phase], None]) -> AbstractContextManager[None]:
    """A sweep or a comparison counts its runs, and shows nothing of what each is doing."""

    def listen(phase: Phase) -> None:
        if what not in ("runs", "searches") and phase.kind not in ("search", "members"):
            show(phase)

    return reporting_to(listen)


def _phase_lines(language: Language) -> Callable[[Phase], None]:
    name, began, due = Text(""), 0.0, 0.0

    def show(phase: Phase) -> None:
        nonlocal name, began, due
        now = time.monotonic()
        if phase.name != name:
            name, began, due = phase.name, now, now + QUIET_SECONDS
        if now >= due:
            due = now + (now - began)
            sys.stderr.write(f"{phase.text.say(language)}\n")

    return show


def _progress_lines(what: Work, language: Language) -> Callable[[int, int], None]:
    shown = -1

    def show(done: int, total: int) -> None:
        nonlocal shown
        tenth = 10 * done // max(total, 1)
        if tenth > shown:
            shown = tenth
            line = _LINES[what].format(done=grouped(done), total=grouped(total), all=counted(total, *_NOUNS[what]))
            sys.stderr.write(f"{line.say(language)}\n")

    return show

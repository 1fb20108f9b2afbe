"""What a long job is doing now, for whoever waits on it. The job names its phases, and does not know who listens."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Literal, TypeVar

from leanstruct.core.text import Text, counted, grouped

Item = TypeVar("Item")
Kind = Literal["search", "members", "writing", "other"]
"""The first two are what the `progress` of `run` and of `batch` counts. Writing only stores what has been found."""

_OF = Text("{done} of {total}", "{done} из {total}")
_OF_AT_MOST = Text("{done} of at most {total} evaluations", "расчётов {done}, не более {total}")
_DRAWS = ("random draw", "random draws"), ("испытание", "испытания", "испытаний")


@dataclass(frozen=True)
class Phase:
    """One part of a job, and how far it has come."""

    name: Text
    kind: Kind = "other"
    done: int = 0
    total: int = 0
    """The number of its steps, or zero if that is not known."""
    draws: int = 0
    """The random draws that it has evaluated."""

    @property
    def text(self) -> Text:
        """The name with the counts, as in "Writing the sheets: 12 of 300"."""
        steps = _OF_AT_MOST if self.kind == "search" else _OF
        counts = [steps.format(done=grouped(self.done), total=grouped(self.total))] if self.done else []
        counts += [counted(self.draws, *_DRAWS)] if self.draws else []
        return Text(": ").join([self.name, Text("; ").join(counts)]) if counts else Text("").join([self.name, "…"])

    def __str__(self) -> str:
        return self.text.en


@dataclass
class _Watch:
    listener: Callable[[Phase], object]
    phase: Phase | None = None

    def tell(self, phase: Phase) -> None:
        self.phase = phase
        self.listener(phase)


_WATCH: ContextVar[_Watch | None] = ContextVar("watch", default=None)


@contextmanager
def reporting_to(listener: Callable[[Phase], object]) -> Iterator[None]:
    """Within this block, `run` and `batch` call `listener` with a `Phase` whenever one begins or advances."""
    before = _WATCH.set(_Watch(listener))
    try:
        yield
    finally:
        _WATCH.reset(before)


def begin(name: Text, total: int = 0, kind: Kind = "other") -> None:
    """Start a phase of `total` steps, which ends the one before it."""
    watch = _WATCH.get()
    if watch:
        watch.tell(Phase(name, kind, total=total))


def advance(steps: int = 0, draws: int = 0) -> None:
    """Count finished steps, or random draws, towards the present phase."""
    watch = _WATCH.get()
    if watch and watch.phase:
        phase = watch.phase
        watch.tell(replace(phase, done=min(phase.done + steps, phase.total), draws=phase.draws + draws))


def each(name: Text, items: Sequence[Item], kind: Kind = "other") -> Iterator[Item]:
    """Go through the items as the steps of a phase."""
    begin(name, len(items), kind)
    for item in items:
        yield item
        advance(1)

"""One member of a schedule, and the designs found for it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from leanstruct.core import Fault, Text
from leanstruct.core.dimensions import Dimension
from leanstruct.optimizer.search import Outcome
from leanstruct.results.design import Design

Phrases = dict[str, Text]
"""Remarks and summaries by their English words, and the labels of checks by `check_key`."""

Status = Literal["passes", "fails", "error"]


def check_key(name: str) -> str:
    return f"check:{name}"


class Amount(NamedTuple):
    """How much of one material a design uses, in SI units."""

    name: Text
    dimension: Dimension
    per_length: bool
    amount: float


@dataclass(frozen=True)
class Answer:
    design: Design
    utilizations: Sequence[float]
    """The governing utilisation under each row of loads."""
    amounts: Sequence[Amount]


@dataclass(frozen=True)
class Finding:
    answers: Sequence[Answer]
    """The one design of a check, the optimum, or the front; if nothing passes, the nearest design."""
    outcome: Outcome
    evaluations: int


@dataclass(frozen=True)
class Part:
    """What one design must cover: a whole member, or one face of a member that sags and hogs."""

    name: str | None
    label: Text | None
    rows: Sequence[int]
    combinations: Sequence[str]
    """The name of each row's loads; empty where the table has none."""
    finding: Finding
    cases: Sequence[tuple[Mapping[str, Any], Mapping[str, Any]]] = field(default=(), compare=False, repr=False)
    """The study of each case of its loads: one as run, and the numbers that this case sets otherwise in it."""

    @property
    def shown_case(self) -> int:
        """The place of the case that a sheet shows. Rows that are gathered into one study are one case."""
        return (self.governing() or 0) if len(self.cases) > 1 else 0

    @property
    def shown_row(self) -> int | None:
        """The row of that case, or None if it is the only case."""
        return self.rows[self.shown_case] if len(self.cases) > 1 else None

    @property
    def design(self) -> Design:
        """The one that the schedule shows. Of a front, it is the best in the first objective."""
        return self.finding.answers[0].design

    def governing(self, answer: Answer | None = None) -> int | None:
        """The place of the governing row. None if the governing check is the same in all of several."""
        each = (answer or self.finding.answers[0]).utilizations
        return None if len(each) > 1 and max(each) - min(each) <= 1e-9 else each.index(max(each))

    def to_json(self, answer: Answer) -> dict[str, Any]:
        rows = zip(self.rows, self.combinations, answer.utilizations, strict=True)
        combinations = [{"row": row, "name": name or None, "utilization": value} for row, name, value in rows]
        place = self.governing(answer)
        governing = None if place is None else self.rows[place]
        stored = answer.design.to_json()
        stored.update(part=self.name, governing_row=governing, combinations=combinations)
        return stored


@dataclass(frozen=True)
class Member:
    """A member with errors was not run, and has no parts."""

    name: str
    rows: Sequence[int]
    """As the spreadsheet numbers them."""
    parts: Sequence[Part]
    errors: Sequence[Fault] = ()
    warnings: Sequence[str] = ()
    """About its cells. Each design has its own too."""
    length: float | None = None
    quantity: int = 1
    unloaded: bool = False
    """Whether all its design loads in the table are zero, so that its passing means nothing."""

    @cached_property
    def feasible(self) -> bool:
        return bool(self.parts) and all(part.design.passed for part in self.parts)

    @property
    def status(self) -> Status:
        return "error" if self.errors else "passes" if self.feasible else "fails"

    @property
    def designs(self) -> list[Design]:
        return [answer.design for part in self.parts for answer in part.finding.answers]

    def to_json(self) -> dict[str, Any]:
        return {
            "member": self.name,
            "feasible": self.feasible,
            "status": self.status,
            "rows": list(self.rows),
            "length": self.length,
            "quantity": self.quantity,
            "evaluations": sum(part.finding.evaluations for part in self.parts),
            "errors": [str(fault) for fault in self.errors],
            "warnings": list(self.warnings),
            "designs": [part.to_json(answer) for part in self.parts for answer in part.finding.answers],
        }

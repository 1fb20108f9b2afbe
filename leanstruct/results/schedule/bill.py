"""The bill of materials of a schedule."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from math import fsum
from typing import Any

from leanstruct.core import Text
from leanstruct.core.dimensions import Dimension
from leanstruct.results.schedule.member import Member


@dataclass(frozen=True)
class BillLine:
    name: Text
    dimension: Dimension
    total: float
    """In SI units."""
    pieces: int
    """How many members use it, with their quantities."""


@dataclass(frozen=True)
class Bill:
    lines: Sequence[BillLine]
    left_out: Sequence[str]
    """The members that have no passing design, or lack the length that their amounts need."""

    def to_json(self) -> dict[str, Any]:
        lines = [
            {"name": line.name.en, "amount": line.total, "unit": line.dimension.base, "pieces": line.pieces}
            for line in self.lines
        ]
        return {"lines": lines, "left_out": list(self.left_out) if lines else []}


def bill_of(members: Sequence[Member]) -> Bill:
    used: dict[tuple[Text, Dimension], list[tuple[int, float]]] = defaultdict(list)
    left_out = []
    for place, member in enumerate(members):
        amounts = [amount for part in member.parts for amount in part.finding.answers[0].amounts if amount.amount]
        if not member.feasible or (member.length is None and any(amount.per_length for amount in amounts)):
            left_out.append(member.name)
            continue
        for name, dimension, per_length, amount in amounts:
            length = member.length if per_length and member.length else 1
            used[name, dimension].append((place, amount * member.quantity * length))
    lines = [
        BillLine(name, dimension, fsum(x for _, x in uses), sum(members[place].quantity for place in dict(uses)))
        for (name, dimension), uses in used.items()
    ]
    return Bill(sorted(lines, key=lambda line: (not line.dimension.base, line.dimension.base, line.name.en)), left_out)

"""The result of a batch."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from leanstruct.core import Text
from leanstruct.results.json_bytes import json_bytes
from leanstruct.results.legend import Legend
from leanstruct.results.result import FORMAT
from leanstruct.results.schedule.bill import Bill, bill_of
from leanstruct.results.schedule.member import Member, Phrases, Status, check_key
from leanstruct.version import __version__


@dataclass(frozen=True, repr=False, eq=False)
class ScheduleData:
    """What a batch found. Users get it as `leanstruct.Schedule`."""

    problem: str
    title: str
    source: str
    """The table."""
    members: Sequence[Member]
    legend: Legend
    phrases: Phrases
    warnings: Sequence[str] = ()
    """Those that concern the table, the study, or every member."""
    unused_columns: Sequence[str] = ()
    resumed: int = 0
    """How many members were taken over from an earlier run."""
    folder: Path | None = None

    def __repr__(self) -> str:
        return f"<Schedule {self.title!r}: {len(self.members)} members, {dict(self.counts)}>"

    def __getitem__(self, name: str) -> Member:
        return self._by_name[name]

    @cached_property
    def counts(self) -> Counter[Status]:
        return Counter(member.status for member in self.members)

    @property
    def feasible(self) -> bool:
        """Whether every row was read and every member has a design that passes."""
        return self.counts["passes"] == len(self.members)

    @cached_property
    def notes(self) -> list[str]:
        """Return the notes that every design has, such as what was not checked."""
        designs = [part.design for member in self.members for part in member.parts]
        each = list(dict.fromkeys(tuple(design.notes) for design in designs if not design.failure))
        return [note for first in each[:1] for note in first if all(note in notes for notes in each)]

    @cached_property
    def bill(self) -> Bill:
        return bill_of(self.members)

    def check_label(self, name: str) -> Text:
        return self.phrases.get(check_key(name)) or Text(name)

    def to_json(self) -> dict[str, Any]:
        """What `--json` prints and schedule.json holds."""
        return self._document([member.to_json() for member in self.members])

    def to_json_bytes(self) -> bytes:
        return json_bytes(self._document([member.to_json for member in self.members]))

    def _document(self, members: Sequence[object]) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "version": __version__,
            "problem": self.problem,
            "title": self.title,
            "feasible": self.feasible,
            "warnings": list(self.warnings),
            "unused_columns": list(self.unused_columns),
            "resumed": self.resumed,
            "members": members,
            "materials": self.bill.to_json(),
        }

    @cached_property
    def _by_name(self) -> dict[str, Member]:
        return {member.name: member for member in self.members}

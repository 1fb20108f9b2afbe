"""The first members of a table, checked as a run checks them before it calculates anything."""

from collections import Counter
from dataclasses import dataclass, field

from leanstruct.core import Fault
from leanstruct.jobs.batch.plan import Planner
from leanstruct.jobs.batch.prepare import Prepared
from leanstruct.study.reading.document import typed_system

SAMPLED_MEMBERS, MOST_SHOWN = 20, 10


@dataclass(frozen=True)
class Sample:
    checked: int = 0
    bad: int = 0
    """The members that cannot be calculated: those among the checked, and any whose cells cannot be read."""
    faults: list[Fault] = field(default_factory=list)
    common: list[str] = field(default_factory=list)
    """The warnings that every member which was checked has."""
    own: list[tuple[str, str]] = field(default_factory=list)
    """The others, each with the name of its member."""


def sample_of(prepared: Prepared) -> Sample:
    """Raises `StudyError` for a fault of the study that no member's cells put right."""
    sampled = prepared.members[:SAMPLED_MEMBERS]
    Planner(prepared.layout, prepared.maker, typed_system(prepared.maker.document)).plan(sampled)
    bad, sound = [m for m in prepared.members if m.faults], [m for m in sampled if not m.faults]
    counts = Counter(warning for member in sound for warning in dict.fromkeys(member.warnings))
    common = [warning for warning, count in counts.items() if count == len(sound)]
    own = [
        (m.name, warning) for m in prepared.members for warning in dict.fromkeys(m.warnings) if warning not in common
    ]
    faults = list(dict.fromkeys(fault for member in bad[:MOST_SHOWN] for fault in member.faults))
    return Sample(len(sampled), len(bad), faults[:MOST_SHOWN], common, own[:MOST_SHOWN])

"""Bad input: what is wrong, where, and how to mend it."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass

MOST_FAULTS = 50
"""That a message shows."""


@dataclass(frozen=True)
class Fault:
    key: str
    """The dotted path of the input, or the row and column of a table. Empty for the file as a whole."""
    cause: str
    mend: str = ""

    def __str__(self) -> str:
        said = ". ".join(part.rstrip(".") for part in (self.cause, self.mend) if part)
        said += "" if said.endswith("?") else "."
        return f"{self.key}: {said}" if self.key else said


class StudyError(ValueError):
    """Every fault found in one file or request."""

    def __init__(self, faults: Fault | Iterable[Fault], source: str = "") -> None:
        self.faults = (faults,) if isinstance(faults, Fault) else tuple(dict.fromkeys(faults))
        self.source = source
        super().__init__(self.faults, source)

    def __str__(self) -> str:
        lines = [f"{self.source}: {fault}" if self.source else str(fault) for fault in self.faults[:MOST_FAULTS]]
        more = len(self.faults) - MOST_FAULTS
        return "\n".join([*lines, f"And {more:,} more faults."] if more > 0 else lines)


def suggest(word: str, known: Iterable[str]) -> str:
    """The likely mend for a name that is not among the known ones."""
    names = {name.casefold(): name for name in known}
    if close := difflib.get_close_matches(word.casefold()[:200], names, n=1):
        return f'Did you mean "{names[close[0]]}"?'
    listed = list(names.values())
    return "Use one of: " + ", ".join(listed[:30]) + (", …" if len(listed) > 30 else "") if listed else ""


class WorkersLost(RuntimeError):
    """A worker or the scheduler went away in the middle of a run. What was finished is kept."""

"""The budget as a promise: every call of a user's own model counts, also those that the history does not show."""

import json
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from leanstruct.assessment.assess import Assessment, assess
from leanstruct.core import Array
from leanstruct.results.folder import Folder
from leanstruct.results.history import History
from leanstruct.results.store import CALLS
from leanstruct.study.study import Study

SAME = 1e-6
"""Two answers that differ by a smaller share are the same answer."""


def keeps_count(study: Study) -> bool:
    """Whether the budget covers every call. Random draws have limits of their own, and our own models cost little."""
    return study.problem.black_box is not None and study.scatter is None


@dataclass
class Calls:
    """The calls of one run. The count outlasts the process, so that a resumed run knows what is spent."""

    study: Study
    folder: Folder | None = None
    aside: int = 0
    """The calls that are not rows of the history."""
    searched: int = 0
    """The rows of the history."""
    differences: list[float] = field(default_factory=list)
    """For each design that was evaluated again: by what share its answers changed. Zero if they did not."""
    noisy: set[str] = field(default_factory=set)
    """The responses and checks that changed."""

    @property
    def left(self) -> int:
        return max(self.study.budget - self.searched - self.aside, 0)

    def take_up(self) -> None:
        """Go on from the count of the run that is resumed."""
        if self.folder:
            with suppress(OSError, ValueError, LookupError, TypeError):
                self.aside = max(int(json.loads((self.folder.path / CALLS).read_bytes())["beside_history"]), 0)

    def spend(self, count: int) -> None:
        """Count calls that are not part of the search, and store the count."""
        self.aside += count
        if self.folder and self.aside and keeps_count(self.study):
            self.folder.write(CALLS, json.dumps({"beside_history": self.aside}) + "\n")

    def repeat(self, sample: History) -> Assessment:
        """Evaluate one design of the history again, and note how its answers differ."""
        self.aside += 1
        fresh = assess(self.study, sample.codes)
        self.note(sample.assessment, fresh)
        return fresh

    def note(self, then: Assessment, now: Assessment) -> None:
        """Compare two answers for one design."""
        shares = {name: share for name, share in differences(then, now).items() if share > SAME}
        self.noisy |= shares.keys()
        self.differences.append(float(np.sqrt(np.mean(np.square(list(shares.values()))))) if shares else 0.0)


def differences(then: Assessment, now: Assessment) -> dict[str, float]:
    """Return by what share each response and each check differs between two answers for one design."""

    def share(old: Array, new: Array, floor: float) -> float:
        if old[0] == new[0] or np.isnan([old[0], new[0]]).any():
            return 0.0
        return float(abs(old[0] - new[0]) / max(abs(old[0]), abs(new[0]), floor)) if np.isfinite(old + new)[0] else 1.0

    kinds = (then.responses, now.responses, 1e-9), (then.utilizations, now.utilizations, 0.1)
    return {name: share(old[name], new[name], floor) for old, new, floor in kinds for name in new if name in old}

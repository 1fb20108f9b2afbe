"""The designs that the page holds: all that were reported, and a sample of the others."""

from dataclasses import dataclass

import numpy as np

from leanstruct.assessment.assess import Assessment
from leanstruct.optimizer.ranking import evenly, front
from leanstruct.results.history import History
from leanstruct.results.result import RunData

LEAST_OF_A_KIND, MOST_OF_A_KIND = 20, 1000
MOST_CELLS = 80_000
"""In all, so that a study with many variables and responses keeps its page small."""


@dataclass(frozen=True)
class Sample:
    history: History
    """The reported designs, then other passing ones, then failing ones."""
    numbers: list[int]
    """A reported design's number in the front; another's number in the history."""
    layers: list[str]
    totals: dict[str, int]
    """How many the search found of the "passing" and of the "failing" layer."""

    @classmethod
    def of(cls, result: RunData) -> "Sample":
        record, reported = result.record, _reported(result)
        if result.kind == "check":
            return cls(reported, [1], ["reported"], {"passing": 0, "failing": 0})
        worst, known = record.assessment.worst, {code.tobytes() for code in reported.codes}
        others = ~record.assessment.failed
        maybe_reported = np.flatnonzero(np.isin(record.codes[:, 0], reported.codes[:, 0]))
        others[[row for row in maybe_reported.tolist() if record.codes[row].tobytes() in known]] = False
        if result.kind == "front" and result.feasible:  # a large front is thinned, and what it left is not dominated
            points = np.column_stack([o.sign * record.assessment.responses[o.name] for o in result.legend.objectives])
            others[front(points, worst)] = False
        width = 2 * record.codes.shape[1] + len(record.assessment.responses) + len(record.assessment.utilizations)
        most = int(np.clip((MOST_CELLS // width - len(reported)) // 2, LEAST_OF_A_KIND, MOST_OF_A_KIND))
        passing, failing = np.flatnonzero(others & (worst <= 1)), np.flatnonzero(others & (worst > 1))
        objective = result.legend.objectives[0]
        if len(passing):
            passing = passing[np.argsort(objective.sign * record.assessment.responses[objective.name][passing])]
        kept = evenly(passing, most), evenly(failing[np.argsort(worst[failing])], most)
        rows = np.concatenate(kept)
        return cls(
            History.joined([reported, record.take(rows)], record.codes.shape[1]),
            [*range(1, len(reported) + 1), *(rows + 1).tolist()],
            ["reported"] * len(reported) + ["passing"] * len(kept[0]) + ["failing"] * len(kept[1]),
            {"passing": len(passing), "failing": len(failing)},
        )


def _reported(result: RunData) -> History:
    if result.feasible:
        return result.passing
    design = result.best
    responses = {name: np.array([value]) for name, value in design.responses.items()}
    checks = {name: np.array([verdict.utilization]) for name, verdict in design.checks.items()}
    return History(result.codes, Assessment(1, np.array([design.failure or ""], dtype=object), responses, checks))

"""Several engines on one study, each over the same seeds."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from leanstruct.core import Array, Indices, Language
from leanstruct.results.folder import Folder
from leanstruct.results.history_file import csv_plain
from leanstruct.results.progress import progress_of
from leanstruct.results.result import FORMAT, RunData
from leanstruct.results.store import to_json_text

if TYPE_CHECKING:
    import pandas as pd

JSON, CSV = "compare.json", "compare.csv"
CHECKPOINTS = 120
NEAR = 0.01
"""A run has reached the best of all runs if it is within this share of it."""


@dataclass(frozen=True)
class Standing:
    """How one engine did. A score is the objective in SI units, or a front's share of the joint hypervolume.

    It is None where that run found no passing design.
    """

    runs: int
    passing: int
    reached: int
    """The runs that came within 1 % of the best of all runs."""
    best: float | None
    median: float | None
    worst: float | None
    evaluations: float
    """The median of the runs."""


@dataclass(frozen=True, repr=False, eq=False)
class ComparisonData:
    results: Mapping[str, Sequence[RunData]]
    """By engine, one for each seed."""
    interrupted: bool = False

    def __repr__(self) -> str:
        return f"<Comparison of {', '.join(self.results)}>"

    @property
    def runs(self) -> list[RunData]:
        return [result for own in self.results.values() for result in own]

    @property
    def of_fronts(self) -> bool:
        return self.runs[0].kind == "front"

    @property
    def sign(self) -> float:
        """The factor between a score and its `losses`."""
        return -1.0 if self.of_fronts else self.runs[0].legend.objectives[0].sign

    @cached_property
    def counts(self) -> Indices:
        """The numbers of evaluations at which the runs are compared."""
        most = max(result.evaluations for result in self.runs)
        spread = np.r_[np.geomspace(1, most, CHECKPOINTS // 2), np.linspace(1, most, CHECKPOINTS // 2)]
        return np.unique(spread.round()).astype(np.intp)

    @cached_property
    def losses(self) -> dict[str, Array]:
        """For each engine, the scores so far with the sign that makes less better. Shape (seeds, counts)."""
        progress = progress_of(self.runs, self.counts) * (-1 if self.of_fronts else 1)
        ends = np.cumsum([len(own) for own in self.results.values()])
        return dict(zip(self.results, np.split(progress, ends[:-1]), strict=True))

    @cached_property
    def standings(self) -> dict[str, Standing]:
        least = min(losses[:, -1].min() for losses in self.losses.values())
        found = {}
        for engine, results in self.results.items():
            ends, passing = self.losses[engine][:, -1], np.array([result.feasible for result in results])
            reached = int((passing & (ends <= least + NEAR * abs(least))).sum())
            best, median, worst = (self._score(loss) for loss in (ends.min(), np.median(ends), ends.max()))
            evaluations = float(np.median([result.evaluations for result in results]))
            found[engine] = Standing(len(results), int(passing.sum()), reached, best, median, worst, evaluations)
        return found

    def _score(self, loss: float) -> float | None:
        return float(self.sign * loss) + 0.0 if np.isfinite(loss) else None

    @cached_property
    def table(self) -> "pd.DataFrame":
        """A row for each engine."""
        import pandas as pd

        return pd.DataFrame(self._rows(), columns=list(_COLUMNS)).set_index("engine")

    def to_json(self) -> dict[str, Any]:
        def engine(name: str) -> dict[str, Any]:
            pairs = zip(self.results[name], self.losses[name][:, -1], strict=True)
            seeds = [
                {"seed": r.method.seed, "score": self._score(loss), "evaluations": r.evaluations} for r, loss in pairs
            ]
            return asdict(self.standings[name]) | {"seeds": seeds}

        first = self.runs[0]
        return {
            "format": FORMAT,
            "title": first.title,
            "budget": first.method.budget,
            "score": "hypervolume" if self.of_fronts else first.legend.objectives[0].name,
            "interrupted": self.interrupted,
            "engines": {name: engine(name) for name in self.results},
        }

    def write(self, folder: Folder, language: Language = "en") -> None:
        folder.write(JSON, to_json_text(self.to_json()))
        folder.write(CSV, csv_plain(_COLUMNS, self._rows(), language))

    def _rows(self) -> list[list[Any]]:
        return [[engine, *asdict(standing).values()] for engine, standing in self.standings.items()]


_COLUMNS = {
    "engine": "Метод",
    "runs": "Запусков",
    "passing": "С проходящим вариантом",
    "reached": "В пределах 1 % от лучшего",
    "best": "Лучший",
    "median": "Медиана",
    "worst": "Худший",
    "evaluations": "Расчётов",
}
"""With their Russian labels."""

"""The results of a sweep."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from leanstruct.core import Language, Message, Response, Text
from leanstruct.core.variables import Scalar
from leanstruct.results.folder import Folder
from leanstruct.results.history_file import csv_text
from leanstruct.results.legend import Legend
from leanstruct.results.result import FORMAT, OUTCOMES, RunData
from leanstruct.results.store import to_json_text

if TYPE_CHECKING:
    import pandas as pd

JSON, CSV = "sweep.json", "sweep.csv"
_CUT_SHORT = Text(
    "Run {number}: {outcome}, so there may be a better design.",
    "Расчёт {number}: {outcome}, поэтому может существовать вариант лучше.",
)
MOST_NAMED = 5
_MANY_CUT_SHORT = Text(
    "In {count} of {all} runs there may be a better design. The column `outcome` of sweep.csv says in which.",
    "В {count} расчётах из {all} может существовать вариант лучше. Они указаны в столбце `outcome` файла sweep.csv.",
)


@dataclass(frozen=True, repr=False, eq=False)
class SweepData:
    """One result for each value, or each pair of values. Of a front, the table holds the first design."""

    swept: Response
    values: Sequence[Scalar]
    """In SI units, one for each result."""
    results: Sequence[RunData]
    second: Response | None = None
    """The other input of a map."""
    second_values: Sequence[Scalar] = ()
    planned: int = 0
    """The number of runs, had none been stopped."""

    @property
    def inputs(self) -> list[tuple[Response, Sequence[Scalar]]]:
        """Return each swept input, with its value in each result."""
        return [(self.swept, self.values), *([(self.second, self.second_values)] if self.second else [])]

    @property
    def interrupted(self) -> bool:
        return len(self.results) < self.planned or self.results[-1].method.outcome == "interrupted"

    def __repr__(self) -> str:
        return f"<Sweep of {self.swept.name}: {len(self.results)} results>"

    @cached_property
    def table(self) -> "pd.DataFrame":
        """A row for each value, in SI units. Where `passed` is false, it holds the nearest design."""
        import pandas as pd

        table = pd.DataFrame(self._columns(lambda result, name: result.best.get(name)))
        return table.set_index([swept.name for swept, _ in self.inputs])

    @property
    def warnings(self) -> list[str]:
        cut_short = [
            Message.of(_CUT_SHORT.format(number=number, outcome=OUTCOMES[result.method.outcome]))
            for number, result in enumerate(self.results, 1)
            if result.method.outcome in ("searched, unconfirmed", "budget used up", "interrupted")
        ]
        if len(cut_short) > MOST_NAMED:
            cut_short = [Message.of(_MANY_CUT_SHORT.format(count=len(cut_short), all=len(self.results)))]
        return [*dict.fromkeys(warning for result in self.results for warning in result.warnings), *cut_short]

    def to_json(self) -> dict[str, Any]:
        runs = [{"value": value, **result.to_json()} for value, result in zip(self.values, self.results, strict=True)]
        if not self.second:
            return {"format": FORMAT, "key": self.swept.name, "runs": runs}
        runs = [{"second_value": value, **run} for value, run in zip(self.second_values, runs, strict=True)]
        return {"format": FORMAT, "key": self.swept.name, "second_key": self.second.name, "runs": runs}

    def write(self, folder: Folder, language: Language = "en") -> None:
        outcomes = np.array([OUTCOMES[result.method.outcome].say(language) for result in self.results])
        columns = self._columns(lambda result, name: result.legend.cell(result.best, name)) | {"outcome": outcomes}
        folder.write(JSON, to_json_text(self.to_json()))
        folder.write(CSV, csv_text(columns, self.legend, language))

    @cached_property
    def legend(self) -> Legend:
        variables = {v.path: v for result in self.results for v in result.legend.variables}
        responses = {r.name: r for result in self.results for r in result.legend.responses}
        responses |= {swept.name: swept for swept, _ in self.inputs}
        checks = {name: check for result in self.results for name, check in result.legend.checks.items()}
        return Legend(
            tuple(variables.values()), self.results[0].legend.objectives, tuple(responses.values()), checks, {}
        )

    def _columns(self, cell: Callable[[RunData, str], Scalar | None]) -> dict[str, Any]:
        designs = [result.best for result in self.results]
        names = dict.fromkeys(name for design in designs for name in (*design.variables, *design.responses))
        columns: dict[str, Any] = {swept.name: list(values) for swept, values in self.inputs}
        columns |= {name: [cell(result, name) for result in self.results] for name in names if name not in columns}
        columns["max_utilization"] = [design.utilization for design in designs]
        columns["governing"] = [design.governing for design in designs]
        columns["passed"] = [design.passed for design in designs]
        columns["outcome"] = [result.method.outcome for result in self.results]
        return {name: np.array(cells, dtype=object if None in cells else None) for name, cells in columns.items()}

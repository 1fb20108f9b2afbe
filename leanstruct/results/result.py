"""The result of a run."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from leanstruct.assessment.assess import Assessment
from leanstruct.core import Array, Text
from leanstruct.core.problem import Document
from leanstruct.core.text import grouped
from leanstruct.core.variables import encode
from leanstruct.optimizer.evidence import Evidence
from leanstruct.optimizer.search import Outcome
from leanstruct.results.design import Design, EvaluatedDesign
from leanstruct.results.explanation import Explanation
from leanstruct.results.history import History
from leanstruct.results.legend import Legend
from leanstruct.study.study import Study
from leanstruct.version import __version__

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1
OUTCOMES = {
    "checked": Text("checked", "проверка одного варианта"),
    "enumerated, exact": Text("enumerated, exact", "полный перебор, результат точный"),
    "searched, converged": Text("searched, converged", "поиск сошёлся"),
    "searched, unconfirmed": Text("searched, unconfirmed", "поиск завершён, оптимум не подтверждён"),
    "budget used up": Text("budget used up", "лимит расчётов исчерпан"),
    "interrupted": Text("interrupted", "поиск прерван"),
}
_AGREEING = Text(
    "{agreeing} of {starts} independent starts arrived at this result.",
    "К этому результату пришли независимые запуски: {agreeing} из {starts}.",
)
_SCANNED = Text(
    "The one continuous variable was scanned at {count} points for each choice of the others, and then refined.",
    "Непрерывная переменная проверена по сетке (точек: {count}) при каждом сочетании остальных и уточнена.",
)
_BY_PARTS = Text(
    "The options of each part were tried apart ({count} in all), and only the best combinations as a whole.",
    "Варианты каждой части перебраны отдельно (всего {count}), а целиком рассчитаны только лучшие из них.",
)
_NOT_APART = Text(
    "A slightly better combination may exist, since the parts share some material or are very many.",
    "Может существовать сочетание немного лучше: у частей есть общий материал либо их очень много.",
)
_UNCONFIRMED = Text(
    "A better design may exist: try a larger budget or another seed.",
    "Может существовать вариант лучше: увеличьте лимит расчётов или смените seed.",
)
ENDED_EARLY = {
    "interrupted": Text("The search was stopped before it finished.", "Поиск остановлен до завершения."),
    "budget used up": Text(
        "The search used up its budget before it finished.", "Лимит расчётов исчерпан до завершения поиска."
    ),
}
_BETTER_MAY_EXIST = Text(
    "What it found so far passes, but better designs may exist.",
    "Найденное к этому моменту проходит, но могут существовать варианты лучше.",
)
_ONE_MAY_PASS = Text(
    "It has found no passing design yet, but one may exist.",
    "Проходящий вариант пока не найден, но может существовать.",
)


@dataclass(frozen=True)
class Method:
    """How the designs were obtained."""

    outcome: Outcome
    engine: str | None = None
    algorithm: str | None = None
    seed: int | None = None
    budget: int | None = None
    evidence: Evidence | None = None
    """None where the method needs none: a check or an enumeration."""
    part_options: int | None = None
    """Where the parts of a design were enumerated apart, as the zones of a beam are: their options, in all."""

    @property
    def unfinished(self) -> bool:
        """Whether the search was stopped or ran out of budget, and so can be resumed."""
        return self.outcome in ENDED_EARLY

    @property
    def remark(self) -> Text | None:
        """What the outcome of a search rests on, in words."""
        said = [_AGREEING.format(**asdict(self.evidence))] if self.evidence and self.evidence.starts else []
        if self.evidence and self.evidence.scanned:
            said.append(_SCANNED.format(count=self.evidence.scanned))
        if self.part_options:
            said.append(_BY_PARTS.format(count=grouped(self.part_options)))
        if self.outcome == "searched, unconfirmed":
            said.append(_NOT_APART if self.part_options else _UNCONFIRMED)
        return Text(" ".join(s.say("en") for s in said), " ".join(s.say("ru") for s in said)) if said else None


@dataclass(frozen=True, repr=False, eq=False)
class RunData:
    """What a run found. Users get it as `leanstruct.Result`, which can also show it."""

    problem: str
    title: str
    designs: Sequence[Design]
    method: Method
    legend: Legend
    record: History
    """The history as arrays."""
    document: Document
    """The study as run."""
    study_hash: str
    warnings: Sequence[str] = ()
    explanation: Explanation = field(default_factory=Explanation)
    version: str = __version__
    study: Study | None = None
    """None for a stored result whose problem is not installed."""
    evaluated: EvaluatedDesign | None = None
    """The evaluation behind a lone design, for its sheet. None for a front and for a stored result."""
    folder: Path | None = None
    """Where it is stored, if it is."""
    spare_calls: int | None = None
    """What the budget leaves for the plots of a user's own model. None sets no limit."""

    def __repr__(self) -> str:
        found = (
            f"{len(self.designs)} passing" if self.feasible else "none passes yet" if self.caveat else "nothing passes"
        )
        return f"<Result {self.title!r}: {found}, {self.method.outcome}, {self.evaluations} evaluations>"

    @property
    def feasible(self) -> bool:
        return all(design.passed for design in self.designs)

    @property
    def caveat(self) -> Text | None:
        """What must be said beside the verdict of a search that did not finish."""
        if not self.method.unfinished or self.kind == "check":
            return None
        return Text(" ").join([ENDED_EARLY[self.method.outcome], _BETTER_MAY_EXIST if self.feasible else _ONE_MAY_PASS])

    @property
    def kind(self) -> Literal["check", "optimum", "front"]:
        return "check" if not self.legend.variables else "optimum" if len(self.legend.objectives) == 1 else "front"

    @property
    def evaluations(self) -> int:
        return len(self.record)

    @property
    def failures(self) -> tuple[int, str | None]:
        """How many designs could not be evaluated, and why the first could not."""
        reasons = self.record.assessment.reasons[self.record.assessment.failed & ~self.record.assessment.routine]
        return len(reasons), reasons[0] if len(reasons) else None

    @property
    def best(self) -> Design:
        """The first of `designs`. If `feasible` is false, it is the nearest design and does not pass."""
        return self.designs[0]

    @cached_property
    def front(self) -> "pd.DataFrame":
        """The passing designs, numbered from 1 in order of the first objective, in SI units."""
        return self._frame(self.passing, "design")

    @cached_property
    def history(self) -> "pd.DataFrame":
        """Every design that the search evaluated, in SI units."""
        return self._frame(self.record, "evaluation")

    @cached_property
    def codes(self) -> Array:
        """A row of codes for each of `designs`."""
        return encode(self.legend.variables, [design.variables for design in self.designs])

    @cached_property
    def passing(self) -> History:
        """`front` as arrays."""
        rows = [row for row, design in enumerate(self.designs) if design.passed]
        responses = _columns([dict(self.designs[row].responses) for row in rows])
        checks = _columns([{name: v.utilization for name, v in self.designs[row].checks.items()} for row in rows])
        return History(self.codes[rows], Assessment(len(rows), np.full(len(rows), "", dtype=object), responses, checks))

    def to_json(self) -> dict[str, Any]:
        """What `--json` prints and result.json holds."""
        return {
            "format": FORMAT,
            "version": self.version,
            "problem": self.problem,
            "title": self.title,
            "study_hash": self.study_hash,
            "feasible": self.feasible,
            "evaluations": self.evaluations,
            "warnings": list(self.warnings),
            "method": asdict(self.method),
            "objectives": {objective.name: objective.sense for objective in self.legend.objectives},
            "failures": dict(zip(("count", "first"), self.failures, strict=True)),
            "explanation": asdict(self.explanation),
            "designs": [design.to_json() for design in self.designs],
        }

    def _frame(self, history: History, index: str) -> "pd.DataFrame":
        import pandas as pd

        numbers = pd.RangeIndex(1, len(history) + 1, name=index)
        return pd.DataFrame(history.columns(self.legend.variables), index=numbers)


def _columns(rows: list[dict[str, float]]) -> dict[str, Array]:
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: np.array([row.get(name, np.nan) for row in rows]) for name in names}

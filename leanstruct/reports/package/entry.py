"""One member of a package: its design, how far that can be relied on, and what is to be built."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from leanstruct.core import Text, Words
from leanstruct.core.works import Supply, Works
from leanstruct.results.design import Design, EvaluatedDesign
from leanstruct.results.legend import Legend
from leanstruct.results.result import RunData
from leanstruct.study.study import Study

PASSES, FAILS = Text("PASSES", "ПРОХОДИТ"), Text("FAILS", "НЕ ПРОХОДИТ")
NOT_CALCULATED = Text("NOT CALCULATED", "НЕ РАССЧИТАН")
UNFINISHED, OUTDATED = Text("UNFINISHED", "ПОИСК НЕ ЗАВЕРШЁН"), Text("OUTDATED", "РЕЗУЛЬТАТ УСТАРЕЛ")
PART_FAILS = Text("ANOTHER PART FAILS", "ДРУГАЯ ЧАСТЬ НЕ ПРОХОДИТ")


@dataclass(frozen=True)
class Entry:
    name: str
    kind: Text
    """The title of its problem."""
    design: Design | None
    """None for a member of a schedule whose row could not be read."""
    legend: Legend
    study: Study | None = None
    evaluated: EvaluatedDesign | None = None
    """Today's evaluation. Without it, the package shows only what was stored."""
    result: RunData | None = None
    """The run that found the design, unless a schedule did."""
    part: Text | None = None
    """The face that it is, if a schedule designed the faces of its member apart."""
    project: Mapping[str, str] = field(default_factory=dict)
    quantity: float = 1
    length: float | None = None
    """The length that a schedule gives it, in m."""
    warnings: Sequence[Words] = ()
    unfinished: Text | None = None
    """Why the search that found it did not finish."""
    interrupted: bool = False
    outdated: Text | None = None
    """Why it should be run again."""
    other_part_fails: bool = False
    """It is one face of a member of a schedule, whose other face fails."""

    @property
    def passed(self) -> bool:
        return self.design is not None and self.design.passed and not self.other_part_fails

    @property
    def marks(self) -> list[Text]:
        """What every page that shows this member must say of it. Empty if it can be relied on."""
        conditions = {
            NOT_CALCULATED: self.design is None,
            FAILS: self.design is not None and not self.design.passed,
            PART_FAILS: self.other_part_fails,
            UNFINISHED: self.unfinished,
            OUTDATED: self.outdated,
        }
        return [mark for mark, holds in conditions.items() if holds]

    @property
    def status(self) -> Text:
        """The verdict with those marks."""
        return Text("; ").join([PASSES, *self.marks] if self.passed else self.marks)

    @cached_property
    def works(self) -> Works | None:
        """A problem that describes no works still has its sketch and its materials. None without an evaluation."""
        if not (self.study and self.evaluated and self.evaluated.evaluation):
            return None
        problem, values, evaluation = self.study.problem, self.evaluated.values, self.evaluated.evaluation
        nominal = evaluation.sampled.nominal if evaluation.sampled else evaluation
        with np.errstate(all="ignore"):
            if problem.buildable:
                return problem.buildable.works(values, nominal)
            materials, sketch = list(problem.materials(values, nominal)), problem.sketch(values)
        supplies = [
            Supply(own.name, float(np.max(own.amount)) * ((own.per_length and self.length) or 1), own.dimension)
            for own in materials
        ]
        per_length = self.length is None and any(own.per_length for own in materials)
        return Works(supplies=supplies, views=[sketch] if sketch else [], per_length=per_length)

"""What a user asks to be plotted."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from leanstruct.core import Fault, StudyError, Text
from leanstruct.core.variables import Variable
from leanstruct.results.choice import notable_designs
from leanstruct.results.result import RunData
from leanstruct.study.study import Study

Kind = Literal["designs", "convergence", "checks", "parallel", "variable", "depth", "sheet"]


@dataclass(frozen=True)
class Request:
    kind: Kind | None = None
    x: str | None = None
    y: str | None = None
    z: str | None = None
    colour: str | None = None
    rejected: bool = False
    designs: Sequence[int] = ()
    """By their numbers, from 1."""
    chart: int | None = None

    def rows(self, result: RunData) -> list[int]:
        """Return the rows of the designs asked for; by default the knee of a front, or the one design."""
        for number in self.designs:
            if not 1 <= number <= len(result.designs):
                cause = Text("there is no design {number}", "варианта {number} нет").format(number=number)
                remedy = Text("The numbers run from 1 to {last}", "Номера идут от 1 до {last}")
                raise StudyError(Fault("design", cause, remedy.format(last=len(result.designs))))
        return [number - 1 for number in self.designs] or [notable_designs(result)[0].row]


def study_of(result: RunData) -> Study:
    """For the plots that evaluate a design again."""
    if result.study is None:
        cause = Text(
            "this plot needs the problem {name}, which is not loaded",
            "для этого графика нужна задача {name}, а она не загружена",
        )
        remedy = Text(
            "Open the result with load_result(folder, problem=...)",
            "Откройте результат так: load_result(folder, problem=...)",
        )
        raise StudyError(Fault("kind", cause.format(name=result.problem), remedy))
    return result.study


def finest_first(variables: Iterable[Variable]) -> list[Variable]:
    """Continuous ones, then those with the most values, and categorical ones last."""
    return sorted(variables, key=lambda variable: (variable.categorical, -(variable.levels or math.inf)))


def numbers_of(design: int | Iterable[int] | None) -> tuple[int, ...]:
    return tuple(map(int, design if isinstance(design, Iterable) else () if design is None else (design,)))

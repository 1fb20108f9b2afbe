"""The names, labels and units of what a result holds, so that it can be shown without its problem."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from leanstruct.assessment.guarded import UNEVALUATED
from leanstruct.constraints.reliability import ALONE
from leanstruct.core import Evaluation, Language, Response, Text
from leanstruct.core.dimensions import System
from leanstruct.core.variables import Scalar, Variable
from leanstruct.results.design import Design
from leanstruct.study.reading.goals import Objective
from leanstruct.study.study import Study


@dataclass(frozen=True)
class CheckName:
    label: Text
    source: Text


@dataclass(frozen=True)
class StateName:
    label: Text
    options: Mapping[str, Text]


@dataclass(frozen=True)
class Legend:
    variables: tuple[Variable, ...]
    objectives: tuple[Objective, ...]
    responses: tuple[Response, ...]
    checks: Mapping[str, CheckName]
    states: Mapping[str, StateName]
    remarks: Mapping[str, Text] = field(default_factory=dict)
    """The designs' warnings and notes in every language, by their English words."""
    random_inputs: tuple[Response, ...] = ()

    @classmethod
    def of(cls, study: Study, evaluations: Iterable[Evaluation | None] = ()) -> "Legend":
        seen = [evaluation for evaluation in evaluations if evaluation]
        sampled = [check for evaluation in seen if evaluation.sampled for check in evaluation.sampled.checks]
        alone = [
            replace(c, name=ALONE + c.name, label=Text("β: {check}").format(check=c.label.lowered())) for c in sampled
        ]
        checks = [UNEVALUATED, *sampled, *alone, *(check for evaluation in seen for check in evaluation.checks)]
        return cls(
            study.variables,
            study.objectives,
            tuple({response.name: response for response in (*study.responses, *study.goals)}.values()),
            {check.name: CheckName(check.label, check.source) for check in checks},
            {state.name: StateName(state.label, state.options) for evaluation in seen for state in evaluation.states},
            {r.text.en: r.text for evaluation in seen for r in evaluation.remarks if np.any(r.where)},
            tuple(Response(r.name, r.label, r.dimension) for r in study.scatter.inputs) if study.scatter else (),
        )

    def quantity(self, name: str) -> Response:
        """A response, or a variable by its path."""
        for variable in self.variables:
            if variable.path == name:
                return Response(name, variable.label, variable.dimension)
        return next((response for response in self.responses if response.name == name), Response(name, Text(name)))

    @cached_property
    def headlines(self) -> list[str]:
        """The objectives, and the responses that the problem singles out; all, if it singles out none."""
        chosen = [response for response in self.responses if response.headline] or self.responses
        return list(dict.fromkeys(quantity.name for quantity in (*(o.quantity for o in self.objectives), *chosen)))

    def idle_where(self, name: str, responses: Mapping[str, Any]) -> Any:
        """Whether an input, a response or a state describes a part that is not there, such as the product of a bare
        section. `responses` holds a column for each. An objective is never idle.
        """
        idle = False
        for amount in self._amounts(name):
            idle = idle | (responses.get(amount, 1) == 0)
        return idle

    def idle(self, design: Design) -> set[str]:
        """The variables, responses and states that a report of this design alone leaves out."""
        names = (*design.variables, *design.responses, *design.states)
        return {name for name in names if _among(name, self.absent_parts(design))}

    def absent_parts(self, design: Design) -> list[str]:
        """What `Response.amount_of` lists, for each amount that is zero."""
        return [name for r in self.responses if design.responses.get(r.name) == 0 for name in r.amount_of]

    def cell(self, design: Design, name: str) -> Any:
        """A variable or a response for a table of designs: None if the design lacks it, or it is idle."""
        return self.cells([design], name)[0]

    def cells(self, designs: Iterable[Design | None], name: str) -> list[Any]:
        amounts = self._amounts(name)
        return [None if d is None or 0 in map(d.responses.get, amounts) else d.get(name) for d in designs]

    def _amounts(self, name: str) -> list[str]:
        if any(objective.name == name for objective in self.objectives):
            return []
        return [response.name for response in self.responses if _among(name, response.amount_of)]

    def random_input(self, name: str) -> Response:
        """With its name where the label alone could be taken for another's."""
        own = next((random for random in self.random_inputs if random.name == name), Response(name, Text(name)))
        shared = sum(random.label == own.label for random in self.random_inputs) > 1
        return replace(own, label=Text("{label} ({name})").format(label=own.label, name=name)) if shared else own

    def check(self, name: str) -> CheckName:
        """A check that only designs of the history have is known by its name alone."""
        return self.checks.get(name, CheckName(Text(name), Text("")))

    def show(self, name: str, value: Scalar, system: System = "si", language: Language = "en", digits: int = 4) -> str:
        if isinstance(value, bool | str):
            return str(value).lower() if isinstance(value, bool) else value
        return self.quantity(name).dimension.show(value, system, language, digits)


def _among(name: str, paths: Iterable[str]) -> bool:
    return any(name == listed or name.startswith(f"{listed}.") for listed in paths)

"""A design as it is reported: evaluated once more, apart from the search that found it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from leanstruct.core import Array, Evaluation, Message, Text, Values, can_govern
from leanstruct.core.dimensions import System
from leanstruct.core.problem import Setting
from leanstruct.core.risk import Risk
from leanstruct.core.variables import Scalar
from leanstruct.study.assess import evaluate_groups
from leanstruct.study.guarded import FAILED_UTILIZATION, UNEVALUATED, Group
from leanstruct.study.scatter.sentences import summary_of
from leanstruct.study.study import Study

NOT_APPLICABLE = Text("does not apply", "не требуется")


@dataclass(frozen=True)
class Verdict:
    """How one design fares in one check."""

    utilization: float
    passed: bool
    applies: bool = True
    """A check that does not apply to this design passes, with a utilisation of 0."""

    def to_json(self) -> dict[str, Any]:
        return {"utilization": self.utilization, "passed": self.passed} | ({} if self.applies else {"applies": False})


def utilization_figure(verdict: Verdict) -> str:
    """Three decimals, but a failing check never reads as 1.000. A dash for one that does not apply."""
    if not verdict.applies:
        return "—"
    value = verdict.utilization if verdict.passed else max(verdict.utilization, 1.001)
    return f"{value:.3f}" if abs(value) < 1000 else f"{value:.3g}"


@dataclass(frozen=True)
class Design:
    """One design, in SI units. `design["mass"]` gives a response, or a variable by its path."""

    variables: Mapping[str, Scalar]
    responses: Mapping[str, float]
    checks: Mapping[str, Verdict]
    governing: str | None = None
    states: Mapping[str, str] = field(default_factory=dict)
    summary: str | None = None
    """The answer in an engineer's words."""
    failure: str | None = None
    """Why it could not be evaluated."""
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()
    risks: Sequence[Risk] = ()
    """With `[scatter]`: what sampling found, for the checks of strength and perhaps for those in service."""

    @property
    def passed(self) -> bool:
        return all(verdict.passed for verdict in self.checks.values())

    @property
    def utilization(self) -> float:
        """Of the governing check."""
        return self.checks[self.governing].utilization if self.governing else 0.0

    @property
    def shown_checks(self) -> dict[str, Verdict]:
        """Without the checks of the model's range that it is well within."""
        return {name: verdict for name, verdict in self.checks.items() if can_govern(name, verdict.utilization)}

    def __getitem__(self, name: str) -> Any:
        return self.variables[name] if name in self.variables else self.responses[name]

    def get(self, name: str) -> Any:
        """None if this design has no such response or active variable."""
        return self.variables.get(name, self.responses.get(name))

    def to_json(self) -> dict[str, Any]:
        """An unbounded response, such as the buckling load of an arch that cannot buckle, is null."""
        below = [name for name, value in self.responses.items() if value == -math.inf]
        return {
            "variables": dict(self.variables),
            "responses": {name: value if math.isfinite(value) else None for name, value in self.responses.items()},
            **({"unbounded_below": below} if below else {}),
            "checks": {name: verdict.to_json() for name, verdict in self.checks.items()},
            "governing": self.governing,
            "passed": self.passed,
            "states": dict(self.states),
            "summary": self.summary,
            "failure": self.failure,
            "warnings": list(self.warnings),
            "notes": list(self.notes),
            **({"risks": [asdict(risk) for risk in self.risks]} if self.risks else {}),
        }


def responses_in(stored: Mapping[str, Any]) -> dict[str, float]:
    """The responses of a design as `to_json` wrote it."""
    ends = dict.fromkeys(stored.get("unbounded_below", ()), -math.inf)
    return {name: ends.get(name, math.inf) if value is None else value for name, value in stored["responses"].items()}


@dataclass(frozen=True)
class EvaluatedDesign:
    """One design with all that its calculation sheet needs. It has no evaluation if it could not be evaluated."""

    design: Design
    group: Group

    @property
    def values(self) -> Values:
        return self.group.values

    @property
    def evaluation(self) -> Evaluation | None:
        return self.group.evaluation


def evaluate_design(study: Study, code: Array, searched: bool = False, system: System = "si") -> EvaluatedDesign:
    """Evaluate one design, given as its row of codes, on its own."""
    group = list(evaluate_groups(study, code[None], reported=True))[-1]
    design = design_of(group, 0, study.decode(code))
    if group.evaluation:
        setting = Setting(design.passed, design.governing, searched, system)
        summary = summary_of(study.problem, group.values, group.evaluation, setting)
        design = replace(design, summary=Message.of(summary) if summary else None)
    return EvaluatedDesign(design, group)


def evaluate_designs(study: Study, codes: Array) -> list[EvaluatedDesign]:
    """Evaluate designs as one population. They get no summary, and each `group` holds many of them."""
    places = {row: (g, index) for g in evaluate_groups(study, codes, True) for index, row in enumerate(g.rows.tolist())}
    return [EvaluatedDesign(design_of(*places[r], study.decode(code)), places[r][0]) for r, code in enumerate(codes)]


def design_of(group: Group, index: int, variables: Mapping[str, Scalar]) -> Design:
    """The design at one place in a group."""
    if (evaluation := group.evaluation) is None:
        return Design(
            variables,
            {},
            {UNEVALUATED.name: Verdict(FAILED_UTILIZATION, False)},
            UNEVALUATED.name,
            failure=group.reason,
        )

    def own(numbers: Any) -> Any:
        flat = np.asarray(numbers)
        return flat.item(index if flat.size > 1 else 0)

    def remarks(warning: bool) -> Iterator[str]:
        return (Message.of(r.text) for r in evaluation.remarks if r.warning == warning and own(r.where))

    utilizations = {check.name: float(own(check.utilization)) for check in evaluation.checks}
    # Only a utilisation of 0 may be hidden, whatever a problem says.
    idle = {c.name for c in evaluation.checks if utilizations[c.name] == 0 and not own(c.applies)}
    return Design(
        variables,
        {name: float(own(numbers)) for name, numbers in evaluation.responses.items()},
        {name: Verdict(utilization, utilization <= 1, name not in idle) for name, utilization in utilizations.items()},
        max((n for n, u in utilizations.items() if can_govern(n, u)), key=utilizations.__getitem__, default=None),
        {state.name: list(state.options)[own(state.index)] for state in evaluation.states},
        warnings=tuple(remarks(warning=True)),
        notes=tuple(remarks(warning=False)),
        risks=evaluation.sampled.risks[index] if evaluation.sampled else (),
    )

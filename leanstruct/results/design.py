"""A design as it is reported: evaluated once more, apart from the search that found it."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cache
from itertools import compress, starmap
from operator import attrgetter, getitem
from typing import Any

import numpy as np
from numpy.typing import NDArray

from leanstruct.assessment.assess import evaluate_groups
from leanstruct.assessment.guarded import FAILED_UTILIZATION, UNEVALUATED, Group
from leanstruct.assessment.scatter.sentences import summary_of
from leanstruct.core import Array, Evaluation, Mask, Message, Text, Values, can_govern
from leanstruct.core.dimensions import System
from leanstruct.core.problem import Setting
from leanstruct.core.risk import Risk
from leanstruct.core.variables import Scalar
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
        stored = {"utilization": self.utilization, "passed": self.passed}
        return stored if self.applies else stored | {"applies": False}


_passed = attrgetter("passed")


def utilization_figure(verdict: Verdict) -> str:
    """Three decimals, but a failing check never reads as 1.000. A dash for one that does not apply."""
    return rounded_utilization(verdict.utilization, verdict.passed) if verdict.applies else "—"


def rounded_utilization(utilization: float, passed: bool) -> str:
    value = utilization if passed else max(utilization, 1.001)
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
        return all(map(_passed, self.checks.values()))

    @property
    def utilization(self) -> float:
        """Return the utilisation of the governing check."""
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
        responses: dict[str, float | None] = dict(self.responses)
        below = []
        if not math.isfinite(sum(self.responses.values())):
            responses = {name: value if math.isfinite(value) else None for name, value in self.responses.items()}
            below = [name for name, value in self.responses.items() if value == -math.inf]
        return {
            "variables": dict(self.variables),
            "responses": responses,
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
    [design] = designs_of(group, [study.decode(code)])
    if group.evaluation:
        setting = Setting(design.passed, design.governing, searched, system)
        summary = summary_of(study.problem, group.values, group.evaluation, setting)
        design = replace(design, summary=Message.of(summary) if summary else None)
    return EvaluatedDesign(design, group)


def evaluate_designs(study: Study, codes: Array) -> list[EvaluatedDesign]:
    """Evaluate designs as one population. They get no summary, and each `group` holds many of them."""
    found: dict[int, EvaluatedDesign] = {}
    for group in evaluate_groups(study, codes, True):
        designs = designs_of(group, [study.decode(code) for code in codes[group.rows]])
        found |= {row: EvaluatedDesign(design, group) for row, design in zip(group.rows.tolist(), designs, strict=True)}
    return [found[row] for row in range(len(codes))]


def designs_of(group: Group, variables: Sequence[Mapping[str, Scalar]]) -> list[Design]:
    """The designs of a group, each of which has those variables."""
    evaluation = group.evaluation
    if evaluation is None:
        checks = {UNEVALUATED.name: Verdict(FAILED_UTILIZATION, False)}
        return [Design(own, {}, dict(checks), UNEVALUATED.name, failure=group.reason) for own in variables]
    size, responses = len(variables), evaluation.responses
    names, states = [check.name for check in evaluation.checks], [state.name for state in evaluation.states]
    utilizations = _by_design([check.utilization for check in evaluation.checks], size, float)
    # Only a utilisation of 0 may be hidden, whatever a problem says.
    applies = _by_design([check.applies for check in evaluation.checks], size, bool) | (utilizations != 0)
    options = [list(state.options) for state in evaluation.states]

    @cache
    def remarks(*made: bool) -> list[tuple[str, ...]]:
        own = list(compress(evaluation.remarks, made))
        return [tuple(Message.of(r.text, r.name) for r in own if r.warning == warning) for warning in (True, False)]

    verdicts = [_verdicts(*columns) for columns in zip(utilizations.T, applies.T, strict=True)]
    rows = zip(
        variables,
        _by_design(responses.values(), size, float).tolist(),
        zip(*verdicts, strict=True) if verdicts else [()] * size,
        _governing(names, utilizations),
        _by_design([state.index for state in evaluation.states], size, int).tolist(),
        starmap(remarks, _by_design([remark.where for remark in evaluation.remarks], size, bool).tolist()),
        evaluation.sampled.risks if evaluation.sampled else [()] * size,
        strict=True,
    )
    return [
        Design(
            own,
            dict(zip(responses, numbers, strict=True)),
            dict(zip(names, checks, strict=True)),
            governing,
            dict(zip(states, map(getitem, options, indices), strict=True)),
            warnings=warnings,
            notes=notes,
            risks=risks,
        )
        for own, numbers, checks, governing, indices, (warnings, notes), risks in rows
    ]


def _verdicts(utilizations: Array, applies: Mask) -> list[Verdict]:
    """Return each design's verdict in one check. Designs with the same utilisation share one object."""
    return list(map(cache(Verdict), utilizations.tolist(), (utilizations <= 1).tolist(), applies.tolist()))


def _by_design(columns: Collection[Any], size: int, kind: type) -> NDArray[Any]:
    """A row for each design, from columns that have an entry for each or one for all."""
    table: NDArray[Any] = np.empty((len(columns), size), kind)
    for row, column in zip(table, columns, strict=True):
        row[:] = np.ravel(column)
    return table.T


def _governing(names: Sequence[str], utilizations: Array) -> list[str | None]:
    """Return each design's governing check: the first of equal ones, or None if no check can govern."""
    candidates = [np.where(can_govern(name, u), u, -np.inf) for name, u in zip(names, utilizations.T, strict=True)]
    options = [None, *names]
    return [options[place] for place in np.argmax([np.full(len(utilizations), -np.inf), *candidates], axis=0).tolist()]

"""A study's checks as limit states: g is the logarithm of a utilisation, at points of standard normal space."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from leanstruct.assessment.guarded import UNEVALUATED, guarded, undefined, with_limits
from leanstruct.constraints.limits import Limit
from leanstruct.constraints.reliability import RISK_RESPONSES
from leanstruct.core import RANGE, Array, Check, Evaluation, Indices, Values
from leanstruct.core.phases import advance
from leanstruct.core.scatter import MODEL_FACTOR, Scatter
from leanstruct.reliability.crossing import FAILED, SAFE
from leanstruct.study.scatter.drawing import Transform
from leanstruct.study.study import Study

Mapper = Callable[[Callable[[Any], Any], Iterable[Any]], Iterator[Any]]
"""Like `map`, perhaps in other processes."""
LEAST_CHUNK, MOST_CHUNK = 50, 5000


def limits_on_model(study: Study) -> Sequence[Limit]:
    """The study's limits, without those on the reliability that scatter gives."""
    return [limit for limit in study.limits if not (study.scatter and limit.quantity.name in RISK_RESPONSES)]


def role_of(scatter: Scatter, check: Check) -> str:
    return "rule" if check.name.startswith(RANGE) else scatter.roles.get(check.name, check.role)


def is_kept(study: Study, scatter: Scatter, check: Check) -> bool:
    """Whether a check must hold at the study's own values: a rule, or a design code's check that β does not replace."""
    of_study = any(check.name == f"{limit.quantity.name}_{limit.side}" for limit in study.limits)
    return role_of(scatter, check) == "rule" or (scatter.keeps_code and not of_study)


@dataclass(frozen=True)
class Outcomes:
    checks: Sequence[Check]
    """With a utilisation for every draw; zero where it could not be evaluated, apart from the check of that."""
    reason: str
    """Why the first such draw could not."""


def evaluate_draws(study: Study, scatter: Scatter, pair: tuple[Values, Values]) -> Outcomes:
    drawn, nominal = pair

    def model(values: Values, rows: Indices) -> Evaluation:
        own = study.problem.scatter_rules.evaluated(study.problem.evaluate, values, nominal.take(rows))
        if MODEL_FACTOR in values and MODEL_FACTOR not in study.slots:
            factors = {"strength": values[MODEL_FACTOR]}
            checks = [replace(c, utilization=c.utilization / factors.get(role_of(scatter, c), 1)) for c in own.checks]
            own = replace(own, checks=checks)
        own = with_limits(own, limits_on_model(study), values)
        return replace(own, failures=[*own.failures, *undefined(own, values.size)])

    checks: dict[str, Check] = {}
    failed, reason = np.zeros(drawn.size, dtype=bool), ""
    for group in guarded(study.problem, model, drawn, np.arange(drawn.size)):
        failed[group.rows], reason = not group.evaluation, reason or group.reason
        for check in group.evaluation.checks if group.evaluation else ():
            if role_of(scatter, check) != "rule":
                whole = checks.setdefault(check.name, replace(check, utilization=np.zeros(drawn.size)))
                whole.utilization[group.rows] = check.utilization
    for check in checks.values():
        check.utilization[failed] = 0
    return Outcomes([*checks.values(), replace(UNEVALUATED, utilization=failed * UNEVALUATED.utilization)], reason)


@dataclass
class LimitStates:
    transform: Transform
    mapper: Mapper = map
    checks: dict[str, Check] = field(default_factory=dict)
    """Those seen so far, in the order of the columns of g."""
    reason: str = ""
    frozen: bool = False
    """No more columns are added. A check that only rare draws have then counts with the check of evaluation."""

    def at(self, points: Array, designs: Indices | None = None) -> Array:
        """g by point and check. `designs` gives each point's design, where there are several."""
        transform = self.transform
        chunk = int(np.clip(transform.study.problem.chunk, LEAST_CHUNK, MOST_CHUNK))
        pieces = [slice(start, start + chunk) for start in range(0, len(points), chunk)]
        own = np.zeros(len(points), dtype=np.intp) if designs is None else designs
        nominals = (transform.values.take(own[piece]) for piece in pieces)
        with np.errstate(all="ignore"):
            pairs = [(transform.drawn(v, points[piece]), v) for v, piece in zip(nominals, pieces, strict=True)]
        evaluate = partial(evaluate_draws, transform.study, transform.scatter)
        outcomes: list[Outcomes] = list((self.mapper if len(pairs) > 1 else map)(evaluate, pairs))
        advance(draws=len(points))
        if not self.frozen:
            self.checks |= {c.name: c for outcome in outcomes for c in outcome.checks if c.name not in self.checks}
        utilizations, names = np.zeros((len(points), len(self.checks))), list(self.checks)
        for piece, outcome in zip(pieces, outcomes, strict=True):
            self.reason = self.reason or outcome.reason
            for check in outcome.checks:
                column = utilizations[piece, names.index(check.name if check.name in names else UNEVALUATED.name)]
                np.maximum(column, check.utilization, out=column)
        with np.errstate(divide="ignore"):
            return np.asarray(np.clip(np.log(utilizations), SAFE, FAILED))

    def of_columns(self, columns: list[int], points: Array) -> Array:
        """g of some of the checks, as of one system."""
        return self.at(points)[:, columns]

    def columns(self, system: str) -> list[int]:
        """Without a target of their own, the checks in service belong to the one system."""
        scatter = self.transform.scatter
        systems = [
            role if (role := role_of(scatter, c)) in scatter.targets else "strength" for c in self.checks.values()
        ]
        return [column for column, own in enumerate(systems) if own == system]

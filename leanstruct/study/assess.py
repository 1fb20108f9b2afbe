"""Evaluating designs so that nothing doubtful passes.

Whatever goes wrong with a design (an objection, an exception, NaN) fails that design alone, with a reason.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from leanstruct.constraints.model_range import range_remarks
from leanstruct.core import RANGE, Array, Check, Evaluation, Failure, Indices, Mask, Text, Values, can_govern
from leanstruct.study.study import Study

FAILED_UTILIZATION = 1e6
"""The utilisation of a design that could not be evaluated, and the largest that is ever reported."""

VERDICT_COLUMNS = ("max_utilization", "governing", "passed", "failure")
"""What tables of designs call the parts of a verdict."""

RAISED = "the model raised"
NO_OPTION = "not an option: "
"""Begins the reason of a design that was refused as a matter of routine."""

UNEVALUATED = Check(
    "evaluation", Text("The design can be evaluated", "Расчёт выполним"), Text(""), np.array([FAILED_UTILIZATION])
)


@dataclass(frozen=True)
class Group:
    """The outcome for some rows of a population: an evaluation, or the reason why there is none."""

    rows: Indices
    values: Values
    evaluation: Evaluation | None
    reason: str = ""


@dataclass
class Assessment:
    """Columns of numbers for a population. NaN marks a response or a check that a design does not have."""

    size: int
    reasons: NDArray[np.object_]
    """Why a design could not be evaluated; empty if it could."""
    responses: dict[str, Array] = field(default_factory=dict)
    utilizations: dict[str, Array] = field(default_factory=dict)

    @classmethod
    def of(cls, size: int, groups: Iterable[Group]) -> "Assessment":
        whole = cls(size, np.full(size, "", dtype=object))
        for group in groups:
            whole.reasons[group.rows] = group.reason
            if group.evaluation:
                whole._fill(whole.responses, group.rows, group.evaluation.responses.items())
                whole._fill(whole.utilizations, group.rows, ((c.name, c.utilization) for c in group.evaluation.checks))
        failed = whole.failed
        for column in (*whole.responses.values(), *whole.utilizations.values()):
            column[failed] = np.nan
        return whole

    @classmethod
    def joined(cls, parts: Sequence["Assessment"]) -> "Assessment":
        """Populations one after another."""
        whole = cls.of(sum(part.size for part in parts), ())
        start = 0
        for part in parts:
            rows = np.arange(start, start := start + part.size)
            whole.reasons[rows] = part.reasons
            whole._fill(whole.responses, rows, part.responses.items())
            whole._fill(whole.utilizations, rows, part.utilizations.items())
        return whole

    def take(self, rows: Indices) -> "Assessment":
        responses, utilizations = (
            {name: column[rows] for name, column in columns.items()} for columns in (self.responses, self.utilizations)
        )
        return Assessment(len(rows), self.reasons[rows], responses, utilizations)

    def _fill(self, columns: dict[str, Array], rows: Indices, parts: Iterable[tuple[str, Array]]) -> None:
        for name, numbers in parts:
            if name not in columns:
                columns[name] = np.full(self.size, np.nan)
            columns[name][rows] = numbers

    @property
    def failed(self) -> Mask:
        return self.reasons.astype(bool)

    @property
    def routine(self) -> Mask:
        """The failed designs that are combinations which do not exist."""
        return np.array([reason.startswith(NO_OPTION) for reason in self.reasons], dtype=bool)

    @property
    def worst(self) -> Array:
        """The governing utilisation. A design passes if it is 1 or less."""
        worst = np.where(self.failed, FAILED_UTILIZATION, 0.0)
        for column in self.governing_candidates.values():
            worst = np.fmax(worst, column)
        return worst

    @property
    def shown_checks(self) -> dict[str, Array]:
        """The utilisations, without the checks of the model's range that no design comes up against."""
        return {name: self.utilizations[name] for name in self.governing_candidates}

    @property
    def governing_candidates(self) -> dict[str, Array]:
        """The utilisations, with NaN where a check cannot govern, and without the checks that never can."""
        columns = {name: np.where(can_govern(name, u), u, np.nan) for name, u in self.utilizations.items()}
        return {name: u for name, u in columns.items() if not (name.startswith(RANGE) and np.isnan(u).all())}


def assess(study: Study, codes: Array) -> Assessment:
    return Assessment.of(len(codes), evaluate_groups(study, codes))


def evaluate_groups(study: Study, codes: Array, reported: bool = False) -> Iterator[Group]:
    for rows, values in study.populations(codes):
        yield from evaluate_values(study, values, rows, reported)


def evaluate_values(study: Study, values: Values, rows: Indices, reported: bool = False) -> list[Group]:
    """Outcomes for all the rows. A failure follows the evaluation that it overrules.

    Designs that will be `reported` get all their remarks.
    """
    try:
        with np.errstate(all="ignore"):
            return list(_evaluate(study, values, rows, reported))
    except MemoryError:
        raise
    except Exception as error:
        if len(rows) == 1:
            return [Group(rows, values, None, raised(error))]
    halves = np.array_split(np.arange(len(rows)), 2)
    return [group for half in halves for group in evaluate_values(study, values.take(half), rows[half], reported)]


def raised(error: Exception) -> str:
    return f"{RAISED} {type(error).__name__}: {error}"


def _evaluate(study: Study, values: Values, rows: Indices, reported: bool) -> Iterator[Group]:
    objections = study.problem.objections(values)
    refused, valid = _split(
        [Failure(NO_OPTION * o.routine + str(o.fault), np.asarray(o.where)) for o in objections], values, rows
    )
    yield from refused
    if not valid.any():
        return
    if refused:
        values, rows = values.take(valid), rows[valid]
    evaluation = _with_limits(study, values, study.problem.evaluate(values))
    if reported:
        evaluation = study.problem.review(values, evaluation)
        evaluation = replace(evaluation, remarks=[*range_remarks(evaluation.checks), *evaluation.remarks])
    failed, _ = _split([*evaluation.failures, *_invalid_outputs(study, evaluation, len(rows))], values, rows)
    yield Group(rows, values, evaluation)
    yield from failed


def _split(failures: Iterable[Failure], values: Values, rows: Indices) -> tuple[list[Group], Mask]:
    """A group for each reason that is some design's first, and the designs that have none."""
    groups, valid = [], np.ones(len(rows), dtype=bool)
    for failure in failures:
        if (affected := valid & failure.where).any():
            groups.append(Group(rows[affected], values.take(affected), None, failure.reason or "the model failed"))
            valid &= ~affected
    return groups, valid


def _with_limits(study: Study, values: Values, evaluation: Evaluation) -> Evaluation:
    """With the user's limits among the checks, and the inputs that serve as goals among the responses."""
    responses = dict(evaluation.responses)
    responses |= {
        goal.name: values[goal.name] for goal in study.goals if goal.name in values and goal.name not in responses
    }
    limits = [limit.check(responses[limit.quantity.name]) for limit in study.limits if limit.quantity.name in responses]
    checks = [_bounded(check) for check in (*evaluation.checks, *limits)]
    if len({check.name for check in checks}) < len(checks):
        raise ValueError("two checks have the same name, so one would hide the other")
    return replace(evaluation, responses=responses, checks=checks)


def _bounded(check: Check) -> Check:
    return replace(check, utilization=np.clip(check.utilization, -FAILED_UTILIZATION, FAILED_UTILIZATION))


def _invalid_outputs(study: Study, evaluation: Evaluation, size: int) -> Iterator[Failure]:
    everywhere = np.ones(size, dtype=bool)
    for name, numbers in (*evaluation.responses.items(), *((c.name, c.utilization) for c in evaluation.checks)):
        if np.shape(numbers) not in ((), (1,), (size,)):
            raise ValueError(f"{name} has the shape {np.shape(numbers)} for {size} designs")
        if (undefined := np.isnan(numbers)).any():
            yield Failure(f"the model gave NaN for {name}", undefined)
    for goal in study.goals:
        if goal.name not in evaluation.responses:
            yield Failure(f"this design has no {goal.name}", everywhere)
    for objective in study.objectives:
        yield Failure(f"{objective.name} is unbounded", np.isinf(evaluation.responses.get(objective.name, 0.0)))

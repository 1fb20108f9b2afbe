"""Evaluating designs so that a conflict, a failure, an exception or a NaN never passes."""

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from leanstruct.assessment.guarded import FAILED_UTILIZATION, NO_OPTION, Group, guarded, undefined, with_limits
from leanstruct.assessment.scatter.judge import under_scatter
from leanstruct.assessment.scatter.limit_states import limits_on_model
from leanstruct.constraints.model_range import range_remarks
from leanstruct.core import RANGE, Array, Evaluation, Failure, Indices, Mask, Text, Values, can_govern
from leanstruct.core.text import name_of
from leanstruct.mechanics.solver_calls import side_by_side
from leanstruct.study.reading.goals import Objective
from leanstruct.study.study import Study

VERDICT_COLUMNS = ("max_utilization", "governing", "passed", "failure")
"""What tables of designs call the parts of a verdict."""
_WITHOUT = Text("this design has no {name}", "у этого варианта нет величины {name}")
_UNBOUNDED = Text("{name} is unbounded", "величина {name} не ограничена")


@dataclass
class Assessment:
    """Columns of numbers for a population. NaN marks a response or a check that a design does not have."""

    size: int
    reasons: NDArray[np.object_]
    """Why a design could not be evaluated; empty if it could."""
    responses: dict[str, Array] = field(default_factory=dict)
    utilizations: dict[str, Array] = field(default_factory=dict)

    @classmethod
    def of(cls, size: int, groups: Iterable[Group], wanted: Container[str] | None = None) -> "Assessment":
        """With all the responses, or only the `wanted` ones."""
        whole, failed = cls(size, np.full(size, "", dtype=object)), np.zeros(size, dtype=bool)
        for group in groups:
            if group.reason:
                whole.reasons[group.rows], failed[group.rows] = group.reason, True
            if group.evaluation:
                responses = group.evaluation.responses.items()
                whole._fill(whole.responses, group.rows, (r for r in responses if wanted is None or r[0] in wanted))
                whole._fill(whole.utilizations, group.rows, ((c.name, c.utilization) for c in group.evaluation.checks))
        for column in (*whole.responses.values(), *whole.utilizations.values()) if failed.any() else ():
            column[failed] = np.nan
        return whole

    @classmethod
    def joined(cls, parts: Sequence["Assessment"]) -> "Assessment":
        """Populations one after another."""
        whole = cls.of(sum(part.size for part in parts), ())
        start = 0
        for part in parts:
            rows = np.arange(start, start + part.size)
            start += part.size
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

    def to_minimize(self, objectives: Iterable[Objective], if_failed: float = np.inf) -> list[Array]:
        """A column for each objective, with those to be maximised negated."""
        failed = self.failed
        return [np.where(failed, if_failed, o.sign * self.responses.get(o.name, np.nan)) for o in objectives]

    @property
    def failed(self) -> Mask:
        return self.reasons.astype(bool)

    @property
    def routine(self) -> Mask:
        """The failed designs that are combinations which do not exist."""
        return np.array([name_of(reason) == NO_OPTION for reason in self.reasons], dtype=bool)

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
    tasks = [partial(evaluate_values, study, values, rows, reported) for rows, values in study.populations(codes)]
    together = study.problem.shares_solvers and not study.scatter
    for groups in side_by_side(tasks) if together else (task() for task in tasks):
        yield from groups


def evaluate_values(study: Study, values: Values, rows: Indices, reported: bool = False) -> list[Group]:
    """Outcomes for all the rows. Designs that will be `reported` get all their remarks."""
    return guarded(study.problem, lambda designs, _: _evaluation(study, designs, reported), values, rows)


def _evaluation(study: Study, values: Values, reported: bool) -> Evaluation:
    own = study.problem.evaluate(values)
    inputs = {
        goal.name: values[goal.name] for goal in study.goals if goal.name in values and goal.name not in own.responses
    }
    evaluation = with_limits(replace(own, responses={**own.responses, **inputs}), limits_on_model(study), values)
    if reported:
        evaluation = study.problem.review(values, evaluation)
        evaluation = replace(evaluation, remarks=[*range_remarks(evaluation.checks), *evaluation.remarks])
    evaluation = replace(evaluation, failures=[*evaluation.failures, *undefined(evaluation, values.size)])
    if study.scatter:
        evaluation = under_scatter(study, values, evaluation, reported)
    return replace(evaluation, failures=[*evaluation.failures, *_without_goals(study, evaluation, values.size)])


def _without_goals(study: Study, evaluation: Evaluation, size: int) -> Iterator[Failure]:
    for goal in study.goals:
        if goal.name not in evaluation.responses:
            yield Failure(_WITHOUT.format(name=goal.name), np.ones(size, dtype=bool))
    for objective in study.objectives:
        yield Failure(_UNBOUNDED.format(name=objective.name), np.isinf(evaluation.responses.get(objective.name, 0.0)))

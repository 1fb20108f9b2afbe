"""Calling a model so that whatever goes wrong with a design (a conflict, an exception, NaN) fails it alone."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.constraints.limits import Limit
from leanstruct.core import Check, Conflict, Evaluation, Failure, Indices, Mask, Message, Text, Values
from leanstruct.core.errors import ModelStopped
from leanstruct.core.problem import Problem

FAILED_UTILIZATION = 1e6
"""The utilisation of a design that could not be evaluated, and the largest that is ever reported."""

RAISED, NO_OPTION = "raised", "no_option"
"""The identifiers of two failures: the model raised an exception, and the design is one that does not exist."""
_RAISED = Text("the model raised {kind}: {error}", "в модели возникло исключение {kind}: {error}")
_NO_OPTION = Text("not an option: {fault}", "такого варианта нет: {fault}")
_FAILED = Text("the model failed", "расчёт не удался")
_NAN = Text("the model gave NaN for {name}", "модель дала NaN для {name}")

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


def raised(error: BaseException) -> str:
    if isinstance(error, ModelStopped):
        return Message.of(error.args[0])
    return Message.of(_RAISED.format(kind=type(error).__name__, error=error), RAISED)


def _refusal(conflict: Conflict) -> Failure:
    said, where = conflict.fault.text, np.asarray(conflict.where)
    return Failure(_NO_OPTION.format(fault=said), where, NO_OPTION) if conflict.routine else Failure(said, where)


def _split(failures: Iterable[Failure], values: Values, rows: Indices) -> tuple[list[Group], Mask]:
    """A group for each reason that is some design's first, and the designs that have none."""
    groups, valid = [], np.ones(len(rows), dtype=bool)
    for failure in failures:
        affected = valid & failure.where
        if affected.any():
            groups.append(
                Group(rows[affected], values.take(affected), None, Message.of(failure.reason or _FAILED, failure.name))
            )
            valid &= ~affected
    return groups, valid


def _bounded(check: Check) -> Check:
    return replace(
        check, utilization=np.minimum(np.maximum(check.utilization, -FAILED_UTILIZATION), FAILED_UTILIZATION)
    )


Model = Callable[[Values, Indices], Evaluation]
"""Takes some designs, and their rows in the population."""


def guarded(problem: Problem, model: Model, values: Values, rows: Indices) -> list[Group]:
    """Outcomes for all the rows. A failure follows the evaluation that it overrules."""
    try:
        with np.errstate(all="ignore"):
            return list(_evaluate(problem, model, values, rows))
    except MemoryError:
        raise
    except Exception as error:
        if len(rows) == 1:
            return [Group(rows, values, None, raised(error))]
    halves = np.array_split(np.arange(len(rows)), 2)
    return [group for half in halves for group in guarded(problem, model, values.take(half), rows[half])]


def _evaluate(problem: Problem, model: Model, values: Values, rows: Indices) -> Iterator[Group]:
    conflicts = [o for o in problem.conflicts(values) if not (values.drawn and (o.fit or o.routine))]
    refused, valid = _split([_refusal(o) for o in conflicts if np.count_nonzero(o.where)], values, rows)
    yield from refused
    if not valid.any():
        return
    if refused:
        values, rows = values.take(valid), rows[valid]
    evaluation = model(values, rows)
    failed, _ = _split(evaluation.failures, values, rows)
    yield Group(rows, values, evaluation)
    yield from failed


def with_limits(evaluation: Evaluation, limits: Iterable[Limit], values: Values) -> Evaluation:
    """With the user's limits, on responses or on inputs, among the checks."""
    amounts = {**values.entries, **evaluation.responses}
    added = [limit.check(np.asarray(amounts[name])) for limit in limits if (name := limit.quantity.name) in amounts]
    checks = [_bounded(check) for check in (*evaluation.checks, *added)]
    if len({check.name for check in checks}) < len(checks):
        raise ValueError("two checks have the same name, so one would hide the other")
    return replace(evaluation, checks=checks)


def undefined(evaluation: Evaluation, size: int) -> Iterator[Failure]:
    for name, numbers in (*evaluation.responses.items(), *((c.name, c.utilization) for c in evaluation.checks)):
        if np.shape(numbers) not in ((), (1,), (size,)):
            raise ValueError(f"{name} has the shape {np.shape(numbers)} for {size} designs")
        where = np.isnan(numbers)
        if np.count_nonzero(where):
            yield Failure(_NAN.format(name=name), where)

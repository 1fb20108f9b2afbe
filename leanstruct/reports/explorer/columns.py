"""The sample as the page reads it: a column for each quantity, in the reader's units."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from leanstruct.core import Array, Mask, Response, Text
from leanstruct.core.dimensions import NUMBER, PROBABILITY, Dimension
from leanstruct.core.variables import Variable
from leanstruct.optimizer.space import Space
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.inputs import FLAG_WORDS, option_name
from leanstruct.results.history import CHECK_PREFIX, History
from leanstruct.results.result import RunData

Column = dict[str, Any]
"""`name`, `label`, `unit`, `role` and `values`. With `options`, the values are indices into these.

`absent` lists the rows whose value is left out because a check does not apply, or a part is not there.
The amount of such a part lists that part's variables as its `part`.
"""

UTILIZATION = Text("Utilisation", "Коэффициент использования")
GOVERNING = Text("Governing check", "Определяющая проверка")
DIGITS = 7
MOST_PATTERNS = 32


def columns_of(result: RunData, history: History, formatter: Formatter) -> list[Column]:
    """Objectives come first."""
    columns = [*_variables(result, history, formatter), *_responses(result, history, formatter)]
    columns += [*_states(result, len(history), formatter), *_checks(result, history, formatter)]
    for column in columns:
        idle = result.legend.idle_where(column["name"].removeprefix("state."), history.assessment.responses)
        if column["role"] not in ("check", "verdict") and np.any(idle):
            _leave_out(column, idle)
    order = {objective.name: place for place, objective in enumerate(result.legend.objectives)}
    return sorted(columns, key=lambda column: order.get(column["name"], len(order)))


def _leave_out(column: Column, where: Mask) -> None:
    column["absent"] = np.flatnonzero(where).tolist()
    for row in column["absent"]:
        column["values"][row] = None


def variable_label(result: RunData, variable: Variable, formatter: Formatter) -> str:
    """With the name of its table where the label alone could be taken for another's."""
    labels = {response.name: response.label for response in result.legend.responses}
    labels |= {other.path: other.label for other in result.legend.variables}
    label, table = formatter.say(variable.label), variable.path.rpartition(".")[0]
    return f"{label} ({table})" if table and [*map(formatter.say, labels.values())].count(label) > 1 else label


def option_names(result: RunData, variable: Variable, formatter: Formatter) -> list[str]:
    options = [choice for choice in variable.choices if isinstance(choice, str | bool)]
    if result.study:
        return [formatter.say(option_name(result.study.slots[variable.path].spec, option)) for option in options]
    return [option if isinstance(option, str) else formatter.say(FLAG_WORDS[option]) for option in options]


def _variables(result: RunData, history: History, formatter: Formatter) -> Iterator[Column]:
    variables = result.legend.variables
    for variable, codes, active in zip(
        variables, history.codes.T, Space(variables).active(history.codes).T, strict=True
    ):
        label = variable_label(result, variable, formatter)
        if variable.categorical:
            indices = [int(code) if used else None for code, used in zip(codes.tolist(), active.tolist(), strict=True)]
            yield _category(variable.path, label, "variable", indices, option_names(result, variable, formatter))
        else:
            values = np.where(active, variable.numbers(codes), np.nan)
            yield _numeric(variable.path, label, "variable", values, variable.dimension, formatter, digits=14)


def _responses(result: RunData, history: History, formatter: Formatter) -> Iterator[Column]:
    legend, responses = result.legend, history.assessment.responses
    paths, goals = {variable.path for variable in legend.variables}, [o.name for o in legend.objectives]
    for name in dict.fromkeys([*goals, *responses]):
        if name not in paths:
            quantity, values = legend.quantity(name), responses.get(name, np.full(len(history), np.nan))
            role = "response" if name in legend.headlines else "detail"
            digits = 14 if quantity.dimension == PROBABILITY else DIGITS
            column = _numeric(name, formatter.say(quantity.label), role, values, quantity.dimension, formatter, digits)
            yield column | {"part": [path for path in paths if _is_part(path, quantity)]}


def _is_part(path: str, amount: Response) -> bool:
    return any(f"{path}.".startswith(f"{listed}.") for listed in amount.amount_of)


def _states(result: RunData, size: int, formatter: Formatter) -> Iterator[Column]:
    """Only reported designs have states; the history does not keep them."""
    for name, state in result.legend.states.items():
        places = {option: place for place, option in enumerate(state.options)}
        indices = [places.get(design.states.get(name, "")) for design in result.designs]
        options = [formatter.say(option) for option in state.options.values()]
        yield _category(
            f"state.{name}", formatter.say(state.label), "response", indices + [None] * (size - len(indices)), options
        )


def _checks(result: RunData, history: History, formatter: Formatter) -> Iterator[Column]:
    checks = history.assessment.shown_checks
    labels = [formatter.say(result.legend.check(name).label) for name in checks]
    unneeded = _not_applying(result, history)
    for (name, values), label in zip(checks.items(), labels, strict=True):
        column = _numeric(CHECK_PREFIX + name, label, "check", _clear_of_one(values), NUMBER, formatter)
        if unneeded[name].any():
            _leave_out(column, unneeded[name])
        yield column
    worst = _clear_of_one(history.assessment.worst)
    yield _numeric("max_utilization", formatter.say(UTILIZATION), "verdict", worst, NUMBER, formatter)
    places = {name: place for place, name in enumerate(checks)}
    governing = [places.get(name) for name in history.columns(result.legend.variables)["governing"].tolist()]
    yield _category("governing", formatter.say(GOVERNING), "verdict", governing, labels)


def _not_applying(result: RunData, history: History) -> dict[str, Mask]:
    """The reported designs say so themselves. The history holds only a utilisation of 0, so of the other designs
    with the same zeros, one is evaluated again.
    """
    zeros = {name: values == 0 for name, values in history.assessment.utilizations.items()}
    found = {name: np.zeros(len(history), dtype=bool) for name in zeros}
    for row, design in enumerate(result.designs):
        for name in zeros.keys() & design.checks.keys():
            found[name][row] = not design.checks[name].applies
    patterns = np.column_stack([np.zeros(len(history), dtype=bool), *zeros.values()])
    patterns[: len(result.designs)] = False
    if not (result.study and patterns.any()) or result.study.problem.black_box:  # its checks always apply
        return found
    for pattern in np.unique(patterns[patterns.any(axis=1)], axis=0)[:MOST_PATTERNS]:
        alike = (patterns == pattern).all(axis=1)
        with np.errstate(all="ignore"):
            checks = result.study.problem.evaluate(result.study.values(history.codes[alike][:1])).checks
        for check in checks:
            if check.name in zeros and not np.any(check.applies):
                found[check.name] |= alike & zeros[check.name]
    return found


def _clear_of_one(utilizations: Array) -> Array:
    """So that a failure is still one after rounding."""
    return np.where(utilizations > 1, np.maximum(utilizations, 1 + 10.0 ** (1 - DIGITS)), utilizations)


def _category(name: str, label: str, role: str, indices: Sequence[int | None], options: Sequence[str]) -> Column:
    return {"name": name, "label": label, "unit": "", "role": role, "values": indices, "options": options}


def _numeric(
    name: str, label: str, role: str, values: Array, dimension: Dimension, formatter: Formatter, digits: int = DIGITS
) -> Column:
    shown = values / dimension.unit(formatter.system).size
    with np.errstate(all="ignore"):
        power = 10.0 ** np.clip(digits - 1 - np.floor(np.log10(np.abs(shown))), 0, 300)
        cells = np.where(np.isfinite(shown), np.rint(shown * power) / power, 0.0).astype(object)
    # JSON has no infinity, but JavaScript reads it from a string.
    cells[np.isnan(shown)], cells[shown == np.inf], cells[shown == -np.inf] = None, "Infinity", "-Infinity"
    column = {"name": name, "label": label, "unit": formatter.unit(dimension), "role": role, "values": cells.tolist()}
    return column | {"probability": dimension == PROBABILITY}

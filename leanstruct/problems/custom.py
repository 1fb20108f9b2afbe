"""The user's own problem, made from one Python function."""

import copy
import hashlib
import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from types import GenericAlias
from typing import Any

import numpy as np

from leanstruct.assessment.assess import VERDICT_COLUMNS
from leanstruct.assessment.guarded import UNEVALUATED, raised
from leanstruct.core import Array, Check, Evaluation, Failure, Fault, Mask, Response, StudyError, Text, Values
from leanstruct.core.dimensions import COUNT, NUMBER, Dimension, Unit
from leanstruct.core.errors import ModelStopped
from leanstruct.core.inputs import Flag, Input, Name, Number, Numbers, Option
from leanstruct.core.problem import BlackBox, Document, Problem
from leanstruct.core.scatter import ScatterRules
from leanstruct.study.build import COMMON_KEYS, MAX_VARIABLES
from leanstruct.study.notation.units import UnitError, parse_unit, si_symbol

Model = Callable[..., Mapping[str, Any]]


@dataclass(frozen=True)
class ListOf:
    """An input that is a list of numbers."""

    kind: str | type
    length: int | None = None


def list_of(kind: str | type, length: int | None = None) -> ListOf:
    """Declare, for `define`, a list of numbers of one kind: a unit, `float` or `int`. A study may set its length.

    The function gets an array in which `[i]` is the item i: a number, or with `vectorized` one for each design.
    """
    return ListOf(kind, length)


Kind = str | type | Sequence[str] | ListOf | GenericAlias

FINGERPRINT = "model"
_BISECTIONS = 12
_RESERVED = (*COMMON_KEYS, *VERDICT_COLUMNS, FINGERPRINT, UNEVALUATED.name)


def define(
    model: Model,
    *,
    inputs: Mapping[str, Kind],
    responses: Mapping[str, str | type],
    checks: Sequence[str] | Mapping[str, str] = (),
    vectorized: bool = True,
    name: str | None = None,
    budget: int | None = None,
) -> Problem:
    """Make a problem of a function that takes the inputs by name and returns a dictionary of responses and checks.

    `inputs` gives each input's kind: a unit such as "mm", `float`, `int`, `bool`, a list of names, or `list_of` a
    unit. `responses` gives a unit or `float`. A unit only says what the number measures and how to show it: the
    function always takes and returns SI values. `checks` names the returned utilisations, which pass at 1 or less, or
    maps each to its source.

    The function gets an array for each number, with one entry for each design. A slow model sets `vectorized=False`
    and gets one design at a time. `budget` is the default number of evaluations.
    """
    faults = _name_faults([*inputs, *responses, *checks])
    declared = [_input(key, kind, faults) for key, kind in inputs.items()]
    shown = [Response(key, Text(key), _dimension(key, kind, faults)) for key, kind in responses.items()]
    if faults:
        raise StudyError(faults)
    sources = dict(checks) if isinstance(checks, Mapping) else dict.fromkeys(checks, "")
    problem = CustomProblem(model, declared, shown, sources, vectorized)
    problem.name = name or getattr(model, "__name__", "custom")
    problem.title = Text(problem.name)
    if not vectorized:
        problem.budget, problem.chunk = 2000, 1
    problem.budget = budget or problem.budget
    return problem


class CustomProblem(Problem):
    def __init__(
        self, model: Model, inputs: list[Input], responses: list[Response], checks: dict[str, str], vectorized: bool
    ) -> None:
        self.model, self.arguments, self.checks, self.vectorized = model, inputs, checks, vectorized
        self.inputs = [*inputs, Name(FINGERPRINT, Text("Hash of the model's code", "Хеш кода модели"), optional=True)]
        self.responses, self.black_box = responses, BlackBox(self._answering)

    @property
    def scatter_rules(self) -> ScatterRules:  # type: ignore[override]  # a twin must get rules that ask the twin
        return _SignChanges(self)

    def _answering(self, answers: Mapping[str, Array], reason: str) -> Problem:
        def stored(**_: Any) -> Mapping[str, Array]:
            if reason:
                raise ModelStopped(reason)
            return {name: answers[name] for name in self._outputs}

        twin = copy.copy(self)
        twin.model = stored
        return twin

    def expand(self, document: Document, folder: Path) -> Iterable[str]:
        """The study records which code it was run with, so that a run is not resumed with another."""
        document["problem"] = self.name
        try:
            document[FINGERPRINT] = hashlib.sha256(inspect.getsource(self.model).encode()).hexdigest()[:12]
        except (OSError, TypeError):
            document.pop(FINGERPRINT, None)  # typed at a prompt, or not a plain function
        return ()

    def evaluate(self, values: Values) -> Evaluation:
        given = {spec.key: _argument(spec, values) for spec in self.arguments}
        found, failures = (self.answers(given), []) if self.vectorized else self._one_by_one(given, values.size)
        checks = [Check(name, Text(name), Text(source), found[name]) for name, source in self.checks.items()]
        # A capacity that has gone negative, as a thickness less its corrosion can, would otherwise pass.
        failures += [] if values.drawn else [_negative(name, found[name] < 0) for name in self.checks]
        return Evaluation({r.name: found[r.name] for r in self.responses}, checks, failures=failures)

    @property
    def _outputs(self) -> list[str]:
        return [*(response.name for response in self.responses), *self.checks]

    def answers(self, given: Mapping[str, Any]) -> dict[str, Array]:
        """Call the function once, and return its responses and checks. Raises `ValueError` if they are not sound."""
        found = self.model(**given)
        # An undeclared name may be a check that would otherwise go unchecked.
        if not isinstance(found, Mapping) or set(found) != set(self._outputs):
            said = list(found) if isinstance(found, Mapping) else type(found).__name__
            raise ValueError(f"it must return a dictionary of exactly {self._outputs}, not {said}")
        complex_names = [name for name, value in found.items() if np.iscomplexobj(value)]
        if complex_names:
            raise ValueError(f"{complex_names[0]} is a complex number")
        yes_or_no = [name for name in self.checks if np.asarray(found[name]).dtype == bool]
        if yes_or_no:
            raise ValueError(f"the check {yes_or_no[0]} must be demand over capacity, not true or false")
        return {
            name: np.atleast_1d(np.ma.filled(np.ma.asarray(value, dtype=float), np.nan))
            for name, value in found.items()
        }

    def _one_by_one(self, given: Mapping[str, Any], size: int) -> tuple[dict[str, Array], list[Failure]]:
        columns, failures = {name: np.full(size, np.nan) for name in self._outputs}, []
        for row in range(size):
            one = {key: _of_design(value, row) for key, value in given.items()}
            try:
                for name, value in self.answers(one).items():
                    columns[name][row] = value.item()
            except Exception as error:
                failures.append(Failure(raised(error), np.arange(size) == row))
        return columns, failures


def _negative(name: str, where: Mask) -> Failure:
    return Failure(
        Text("the utilisation {name} is negative", "коэффициент использования {name} отрицателен").format(name=name),
        where,
    )


@dataclass(frozen=True)
class _SignChanges(ScatterRules):
    """In a draw, a utilisation turns negative through zero if the demand does, which is safe, and through a pole if the
    capacity does. Bisection between the design and the draw tells which."""

    problem: CustomProblem

    def reviewed(self, drawn: Values, nominal: Values, evaluation: Evaluation) -> Evaluation:
        failures = list(evaluation.failures)
        for place, check in enumerate(evaluation.checks):
            negative = np.broadcast_to(check.utilization < 0, drawn.size).copy()
            if negative.any():
                negative[negative] = ~self._through_zero(drawn.take(negative), nominal.take(negative), place)
                failures.append(_negative(check.name, negative))
        return replace(evaluation, failures=failures)

    def _through_zero(self, drawn: Values, nominal: Values, place: int) -> Mask:
        """Near a zero both sides of the change of sign are small, and near a pole both are large."""
        paths = [path for path in drawn.scattered if path in nominal]
        share, sizes = np.full(drawn.size, 0.5), np.full((2, drawn.size), np.inf)
        for halving in range(2, 2 + _BISECTIONS):
            between = drawn.replacing({path: nominal[path] + share * (drawn[path] - nominal[path]) for path in paths})
            utilization = np.broadcast_to(self.problem.evaluate(between).checks[place].utilization, drawn.size)
            sizes[(utilization < 0).astype(np.intp), np.arange(drawn.size)] = np.abs(utilization)
            share += np.where(utilization < 0, -1, 1) * 0.5**halving
        return np.asarray(np.where(np.isinf(sizes), 0, sizes).max(axis=0) < 0.5)


def _of_design(argument: Any, row: int) -> Any:
    if not isinstance(argument, np.ndarray):
        return argument
    return argument[row].item() if argument.ndim == 1 else argument[:, row].copy()


def _argument(spec: Input, values: Values) -> Any:
    if isinstance(spec, Numbers):
        items = [np.broadcast_to(item, values.size) for item in values.numbers(spec.key)]
        return np.array(items, dtype=int if spec.item.dimension == COUNT else float)
    if not isinstance(spec, Number):
        return values.entries[spec.key]
    return np.array(np.broadcast_to(values[spec.key], values.size), dtype=int if spec.dimension == COUNT else float)


def _name_faults(names: list[str]) -> list[Fault]:
    return [
        Fault(
            name,
            Text("this name is taken or is not a Python name", "это имя занято или недопустимо в Python"),
            Text(
                "Give each input, response and check its own", "Дайте каждому параметру, результату и проверке своё имя"
            ),
        )
        for name in names
        if not name.isidentifier() or name in _RESERVED or names.count(name) > 1
    ]


def _input(key: str, kind: Kind, faults: list[Fault]) -> Input:
    if kind is bool:
        return Flag(key, Text(key))
    if isinstance(kind, GenericAlias):  # list[float]
        kind = ListOf(kind.__args__[0])
    if isinstance(kind, ListOf):
        item = Number(key, Text(key), _dimension(key, kind.kind, faults))
        return Numbers(key, Text(key), item, least=kind.length or 1, most=kind.length or MAX_VARIABLES)
    if isinstance(kind, str | type):
        return Number(key, Text(key), _dimension(key, kind, faults))
    return Option(key, Text(key), list(kind))


def _dimension(key: str, kind: str | type, faults: list[Fault]) -> Dimension:
    if kind in (int, float, ""):
        return COUNT if kind is int else NUMBER
    try:
        measure = parse_unit(str(kind))
    except UnitError as error:
        faults.append(
            Fault(
                key,
                error.args[0],
                Text('Give a unit such as "mm", or float or int', 'Укажите единицу, например "mm", либо float или int'),
            )
        )
        return NUMBER
    unit = Unit(Text(str(kind)), measure.size)
    return Dimension(f"quantity in {kind}", si_symbol(measure.powers), unit, unit)

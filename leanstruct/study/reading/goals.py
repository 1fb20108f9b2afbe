"""What a study asks for: objectives, further limits and the settings of the search."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from leanstruct.constraints.limits import EQUALITY_TOLERANCE, Limit
from leanstruct.core import Fault, Response, Text, suggest, write
from leanstruct.core.dimensions import COUNT
from leanstruct.core.errors import NOT_A_TABLE
from leanstruct.core.inputs import Number, Option
from leanstruct.core.problem import Document, ImpliedLimit
from leanstruct.study.notation.names import match
from leanstruct.study.notation.quantities import DecimalMark, QuantityError, parse_quantity
from leanstruct.study.reading.document import leaves
from leanstruct.study.reading.reader import Reader

MAX_OBJECTIVES = 8
MAX_BUDGET = 2_000_000
ENGINES = ("auto", "surrogate", "pymoo", "optuna")
ALGORITHMS = {
    "auto": (),
    "surrogate": (),
    "pymoo": ("de", "ga", "nsga2", "nsga3", "sms-emoa"),
    "optuna": ("nsga2", "tpe"),
}

SEARCH_INPUTS = (
    Option("engine", Text("Engine", "Поисковая библиотека"), ENGINES, default="auto", fixed=True),
    Option(
        "algorithm", Text("Algorithm", "Алгоритм"), sorted(set().union(*ALGORITHMS.values())), optional=True, fixed=True
    ),
    Number(
        "budget", Text("Most evaluations", "Лимит расчётов"), COUNT, least=1, most=MAX_BUDGET, optional=True, fixed=True
    ),
    Number("seed", Text("Seed", "Начальное число генератора"), COUNT, least=0, below=2**32, default=0, fixed=True),
    Number(
        "noise",
        Text("Relative noise of the model's answers", "Относительный шум результатов модели"),
        least=0,
        most=0.1,
        optional=True,
        fixed=True,
    ),
    Number(
        "batch",
        Text("Designs that the surrogate search proposes at once", "Число вариантов за один шаг суррогатного поиска"),
        COUNT,
        least=1,
        most=200,
        optional=True,
        fixed=True,
    ),
)


@dataclass(frozen=True)
class Objective:
    quantity: Response
    sense: Literal["minimize", "maximize"]

    @property
    def name(self) -> str:
        return self.quantity.name

    @property
    def sign(self) -> float:
        """The factor that makes it something to minimise."""
        return 1.0 if self.sense == "minimize" else -1.0


@dataclass(frozen=True)
class Search:
    engine: str = "auto"
    algorithm: str | None = None
    budget: int | None = None
    seed: int = 0
    noise: float | None = None
    """If the study does not state it, that of a user's own model is measured."""
    batch: int | None = None


def read_objectives(document: Document, known: Mapping[str, Response], faults: list[Fault]) -> tuple[Objective, ...]:
    """What is minimised comes first, so that a front runs from the least material upwards."""
    objectives: dict[str, Objective] = {}
    for sense in ("minimize", "maximize"):
        typed = document.get(sense, [])
        for word in typed if isinstance(typed, list) else [typed]:
            name = match(str(word), known)
            if name is None:
                faults.append(Fault(sense, _not_known(word), suggest(str(word), known)))
            elif name in objectives:
                faults.append(
                    Fault(
                        sense,
                        Text('"{name}" is an objective twice', 'критерий "{name}" указан дважды').format(name=name),
                        Text("Keep one", "Оставьте что-то одно"),
                    )
                )
            else:
                objectives[name] = Objective(known[name], sense)
    if len(objectives) > MAX_OBJECTIVES:
        faults.append(
            Fault(
                "minimize",
                Text("there are more than {most} objectives", "критериев больше {most}").format(most=MAX_OBJECTIVES),
                Text("Turn some into [limits]", "Часть из них задайте как ограничения в [limits]"),
            )
        )
    return tuple(objectives.values())


def read_limits(
    typed: Any, known: Mapping[str, Response], decimal: DecimalMark, faults: list[Fault]
) -> tuple[Limit, ...]:
    limits, tolerances = [], {}
    for path, value in leaves(typed, "limits") if typed != {} else ():
        word, _, side = path.removeprefix("limits.").rpartition(".")
        if side not in ("min", "max", "tolerance"):
            faults.append(
                Fault(
                    path,
                    Text("a limit needs min or max", "в ограничении нужен min или max"),
                    Text('Write it like mass = { max = "700 kg" }', 'Запишите так: mass = { max = "700 кг" }'),
                )
            )
        elif (name := match(word, known)) is None:
            faults.append(Fault(f"limits.{word}", _not_known(word), suggest(word, known)))
        else:
            try:
                bound = parse_quantity(value, known[name].dimension, decimal)
                if side == "tolerance":
                    tolerances[name] = path, bound
                else:
                    limits.append(Limit(known[name], "min" if side == "min" else "max", bound, path))
            except QuantityError as error:
                faults.append(Fault(path, error.cause, error.remedy))
    named = [(limit.quantity.name, limit.side) for limit in limits]
    faults += [
        Fault(
            f"limits.{n}.{side}",
            Text("this limit is given twice", "это ограничение задано дважды"),
            Text("Keep one", "Оставьте что-то одно"),
        )
        for n, side in named
        if named.count((n, side)) > 1
    ]
    limits = _with_equalities(limits, tolerances, faults)
    most = {limit.quantity.name: limit.bound for limit in limits if limit.side == "max"}
    faults += [
        Fault(limit.path, Text("min is above max", "min больше max"), Text("Swap them", "Поменяйте их местами"))
        for limit in limits
        if limit.side == "min" and not limit.tolerance and limit.bound > most.get(limit.quantity.name, limit.bound)
    ]
    return tuple(limits)


def implied_limits(
    limits: Sequence[Limit], rules: Iterable[ImpliedLimit], known: Mapping[str, Response]
) -> Iterator[Limit]:
    """The limits that follow from the study's own. One that it sets on the fuller response itself takes their place."""
    bounds = {
        (own.quantity.name, own.side): own.bound + own.tolerance * (1 if own.side == "max" else -1) for own in limits
    }
    for rule in rules:
        if (rule.simplified, rule.side) in bounds and (rule.fuller, rule.side) not in bounds:
            bound = bounds[rule.fuller, rule.side] = rule.allowance * bounds[rule.simplified, rule.side]
            yield Limit(known[rule.fuller], rule.side, bound, f"limits.{rule.fuller}.{rule.side}")


def _with_equalities(
    limits: list[Limit], tolerances: Mapping[str, tuple[str, float]], faults: list[Fault]
) -> list[Limit]:
    """Where min equals max, both get a tolerance: no continuous design holds an equality to the last bit."""
    least = {limit.quantity.name: limit.bound for limit in limits if limit.side == "min"}
    widths = {
        limit.quantity.name: EQUALITY_TOLERANCE * (abs(limit.bound) or 1.0)
        for limit in limits
        if limit.side == "max" and math.isclose(least.get(limit.quantity.name, math.nan), limit.bound, rel_tol=1e-12)
    }
    for name, (path, tolerance) in tolerances.items():
        if name not in widths:
            faults.append(
                Fault(
                    path,
                    Text("only an equality has a tolerance", "допуск бывает только у равенства"),
                    Text("Give min and max the same value", "Задайте одинаковые min и max"),
                )
            )
        elif tolerance <= 0:
            faults.append(
                Fault(
                    path,
                    Text("a tolerance must be above zero", "допуск должен быть больше нуля"),
                    Text(
                        "Leave it out for a millionth of the value",
                        "Если его не указывать, он равен миллионной доле значения",
                    ),
                )
            )
        else:
            widths[name] = tolerance
    return [replace(limit, tolerance=widths.get(limit.quantity.name, 0.0)) for limit in limits]


def read_search(typed: Any, objectives: int, faults: list[Fault]) -> Search:
    if not isinstance(typed, dict):
        faults.append(Fault("search", NOT_A_TABLE, write("[search]")))
        return Search()
    reader = Reader(faults=faults)
    reader.table(typed, SEARCH_INPUTS, "search")
    given: dict[str, Any] = {path.removeprefix("search."): slot.content for path, slot in reader.slots.items()}
    given |= {key: int(value) for key, value in given.items() if isinstance(value, float) and key != "noise"}
    search = Search(**given)
    offered = ALGORITHMS[search.engine]
    if search.algorithm and search.algorithm not in offered:
        remedy = suggest("", offered) or Text(
            'Set engine = "pymoo" or "optuna"', 'Задайте engine = "pymoo" или "optuna"'
        )
        faults.append(
            Fault(
                "search.algorithm",
                Text(
                    "the engine {engine} has no {algorithm}", 'при engine = "{engine}" нет алгоритма {algorithm}'
                ).format(engine=search.engine, algorithm=search.algorithm),
                remedy,
            )
        )
    elif search.algorithm in ("de", "ga") and objectives > 1:
        faults.append(
            Fault(
                "search.algorithm",
                Text(
                    "{algorithm} takes one objective", "алгоритм {algorithm} работает только с одним критерием"
                ).format(algorithm=search.algorithm),
                Text("Use nsga2 or nsga3", "Возьмите nsga2 или nsga3"),
            )
        )
    elif search.algorithm in ("nsga3", "sms-emoa") and objectives == 1:
        faults.append(
            Fault(
                "search.algorithm",
                Text("{algorithm} needs several objectives", "алгоритму {algorithm} нужно несколько критериев").format(
                    algorithm=search.algorithm
                ),
                Text("Use de or ga", "Возьмите de или ga"),
            )
        )
    return search


def _not_known(word: object) -> Text:
    return Text(
        '"{word!s:.60}" is neither a response of this study nor one of its numeric inputs',
        '"{word!s:.60}" нет ни среди результатов расчёта, ни среди числовых параметров задания',
    ).format(word=word)

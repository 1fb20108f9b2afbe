"""Choosing one design from a result, and checking it as a study of its own."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from leanstruct.core import Array, Fault, Indices, Language, Message, StudyError, Text, suggest
from leanstruct.core.dimensions import System
from leanstruct.core.problem import Problem
from leanstruct.core.text import counted
from leanstruct.jobs.conditions import Condition, read_condition
from leanstruct.jobs.load import load
from leanstruct.jobs.reopen import stored_study
from leanstruct.jobs.results import Result
from leanstruct.jobs.run import run
from leanstruct.results import choice
from leanstruct.results.design import Design
from leanstruct.results.fixed import TITLE, fixed_document, typed_value
from leanstruct.results.store import STUDY, read_result
from leanstruct.study.notation.names import match
from leanstruct.study.reading.document import typed_system
from leanstruct.study.study import Study

DRIFT = 1e-6
"""A design evaluated again differs from the stored one by less than this, unless the model has changed."""
_AND = Text(" and ", " и ")


class NothingToPick(StudyError):
    """The request is sound, but no passing design answers it."""


@dataclass(frozen=True)
class Pick:
    number: int
    """In the front, from 1."""
    reason: str
    result: Result
    """The check of the fixed study."""

    def to_json(self) -> dict[str, Any]:
        folder = self.result.folder and str(self.result.folder)
        return self.result.to_json() | {"pick": {"number": self.number, "reason": self.reason, "folder": folder}}

    def _repr_html_(self) -> str:
        return self.result._repr_html_()


def pick(
    source: Result | str | PathLike[str],
    out: str | PathLike[str] | None = None,
    *,
    number: int | None = None,
    where: str | Sequence[str] = (),
    weights: Mapping[str, float] | None = None,
    knee: bool = False,
    problem: Problem | None = None,
    lang: Language = "en",
    units: System | None = None,
) -> Pick:
    """Choose a design from a result or its folder, and check it again as a study without ranges.

    By default it is the knee of the front. `number` counts from 1. `weights` are by objective. `where` holds conditions
    such as "capacity >= 1500 kN"; of the designs that meet them, the best in the objectives that they do not name is
    taken, unless `weights` or `knee` say otherwise. With `out`, the fixed study and its sheet are written there.
    `problem` is your own problem, if the stored study was run with one. Raises `StudyError`.
    """
    result = source if isinstance(source, Result) else read_result(Path(source), Result)
    units = units or typed_system(result.document)
    conditions = [where] if isinstance(where, str) else where
    chosen, reason = choose(result, number, conditions, weights, knee, units)
    return check_design(result, chosen, reason, None if out is None else Path(out), problem, lang, units)


def choose(
    result: Result,
    number: int | None,
    where: Sequence[str],
    weights: Mapping[str, float] | None,
    knee: bool,
    units: System,
) -> tuple[int, str]:
    """The design's number, and why it was chosen."""
    if number is not None and (where or weights or knee):
        raise StudyError(
            Fault(
                "--number",
                Text("a number leaves nothing to choose", "номер не оставляет выбора"),
                Text("Give it without other rules", "Укажите его без других правил"),
            )
        )
    if weights and knee:
        raise StudyError(
            Fault(
                "--knee",
                Text("the knee and weights are two different rules", "излом и веса — два разных правила"),
                Text("Give one of them", "Укажите одно из них"),
            )
        )
    if not result.feasible:
        raise NothingToPick(
            Fault(
                "",
                Text(
                    "no design of this run passes, so there is none to pick",
                    "ни один вариант этого расчёта не проходит, выбирать не из чего",
                ),
            )
        )
    count = len(result.designs)
    if number is not None:
        if not 1 <= number <= count:
            raise StudyError(
                Fault(
                    "--number",
                    Text("there is no design {number}", "нет варианта {number}").format(number=number),
                    Text("Count from 1 to {count}", "Нумерация идёт от 1 до {count}").format(count=count),
                )
            )
        return number, Message.of(Text("chosen by its number", "выбран по номеру"))
    factors = _factors(weights, result) if weights else None
    conditions = [read_condition(typed, result, units) for typed in where]
    rows = _meeting(conditions, count)
    among = Text(" with {conditions}", " с условием {conditions}").format(conditions=_AND.join(where)) if where else ""
    if len(rows) == 1:
        return int(rows[0]) + 1, Message.of(
            Text("the only design{among}", "единственный вариант{among}").format(among=among)
        )
    named = set() if knee else {condition.name for condition in conditions}
    place, rule = _best(result, rows, factors, named)
    return int(rows[place]) + 1, Message.of(
        Text("{rule} of the {count}{among}", "{rule}, выбор из {count}{among}").format(
            rule=rule,
            count=counted(len(rows), ("design", "designs"), ("варианта", "вариантов", "вариантов")),
            among=among,
        )
    )


def check_design(
    result: Result, number: int, reason: str, out: Path | None, problem: Problem | None, lang: Language, units: System
) -> Pick:
    """Nothing is taken on trust from the search: the verdict is that of the fixed study."""
    if out and result.folder and out.resolve() == result.folder.resolve():
        raise StudyError(
            Fault(
                "--out",
                Text("this is the folder of the run itself", "это папка самого расчёта"),
                Text("Choose another", "Выберите другую"),
            ),
            str(out),
        )
    searched = _study_of(result, problem)
    design, title = result.designs[number - 1], result.title
    if len(result.designs) > 1:
        title = TITLE.format(title=title, number=number).say(lang)
    chosen = {
        v.path: typed_value(v, design.variables[v.path], searched.system)
        for v in searched.variables
        if v.path in design.variables
    }
    fixed = load(fixed_document(replace(result, study=searched), chosen, title), problem=searched.problem)
    checked = run(fixed, lang=lang, units=units)
    checked = replace(checked, warnings=[*checked.warnings, *_drift(design, checked.best, result.version)])
    if out:
        checked = replace(checked, folder=checked.save(out, lang=lang, units=units))
    return Pick(number, reason, checked)


def _meeting(conditions: Sequence[Condition], count: int) -> Indices:
    rows = np.flatnonzero(np.logical_and.reduce([np.ones(count, dtype=bool), *(c.holds for c in conditions)]))
    if not len(rows):
        offered = Text("; ").join(list(dict.fromkeys(Text(" ").join([c.name, c.offered]) for c in conditions)))
        wanted = _AND.join([condition.typed for condition in conditions])
        raise NothingToPick(
            Fault(
                "--where",
                Text("no design of the front has {wanted}", "на фронте Парето нет варианта с условием {wanted}").format(
                    wanted=wanted
                ),
                Text("The front offers {offered}", "На фронте есть {offered}").format(offered=offered),
            )
        )
    return rows


def _factors(weights: Mapping[str, float], result: Result) -> Array:
    names = [objective.name for objective in result.legend.objectives]
    factors = np.zeros(len(names))
    for word, weight in weights.items():
        name = match(word, names)
        if name is None:
            raise StudyError(
                Fault(
                    "--weights",
                    Text('"{word}" is not an objective of this run', '"{word}" — не критерий этого расчёта').format(
                        word=word
                    ),
                    suggest(word, names),
                )
            )
        factors[names.index(name)] = weight
    if not (np.isfinite(factors).all() and factors.min() >= 0 and factors.max() > 0):
        raise StudyError(
            Fault(
                "--weights",
                Text(
                    "weights must be finite, none below zero and one above it",
                    "веса должны быть конечными и неотрицательными, и хотя бы один — больше нуля",
                ),
            )
        )
    return np.asarray(factors / factors.max())


def _best(result: Result, rows: Indices, factors: Array | None, named: set[str]) -> tuple[int, Text]:
    """A place among the rows. An objective that a condition names is settled by it, and only breaks ties."""
    objectives = result.legend.objectives
    points = choice.scaled([result.designs[row] for row in rows], objectives)
    if factors is not None:
        return choice.weighted(points, factors), Text("the best weighted sum", "лучшая взвешенная сумма")
    free = np.array([objective.name not in named for objective in objectives])
    if free.sum() == 1:
        goal = objectives[int(free.argmax())]
        return choice.weighted(points, free * 1.0), Text("the {end} {name}", "{end} {name}").format(
            end=Text("least", "минимум") if goal.sign > 0 else Text("greatest", "максимум"), name=goal.name
        )
    return choice.knee(points[:, free] if free.any() else points), Text("the knee", "излом фронта")


def _study_of(result: Result, problem: Problem | None) -> Study:
    problem = problem or (result.study.problem if result.study else None)
    study = (
        load(result.folder / STUDY, problem=problem)
        if result.folder and not result.study
        else stored_study(result, problem)
    )
    if study.digest != result.study_hash:
        fault = Fault(
            "",
            Text(
                "the study is not the one that these designs were found for", "эти варианты найдены для другого задания"
            ),
            Text("Restore it, or run it again", "Восстановите задание или выполните расчёт заново"),
        )
        raise StudyError(fault, study.source)
    return study


def _drift(stored: Design, again: Design, version: str) -> Iterator[str]:
    pairs = [(name, verdict.utilization, again.checks.get(name)) for name, verdict in stored.checks.items()]
    changed = [
        n for n, was, now in pairs if not (now and math.isclose(was, now.utilization, rel_tol=DRIFT, abs_tol=DRIFT))
    ]
    if changed:
        yield Message.of(
            Text(
                "The search (leanstruct {version}) found another utilisation for {listed}. Run it again.",
                "При поиске (leanstruct {version}) коэффициент использования был другим для проверок: {listed}. "
                "Выполните расчёт заново.",
            ).format(version=version, listed=", ".join(changed))
        )

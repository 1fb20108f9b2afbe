"""From a result to the member that a package shows. Each design is evaluated again and held against the stored."""

import hashlib
import json
import math
from collections.abc import Mapping
from dataclasses import replace

from leanstruct.core import Text
from leanstruct.core.dimensions import System
from leanstruct.core.problem import Problem
from leanstruct.core.text import decimals
from leanstruct.core.variables import Scalar, encode
from leanstruct.jobs.results import Result
from leanstruct.problems.registry import BUILT_IN, find_problem
from leanstruct.reports.package.entry import Entry
from leanstruct.results.choice import notable_designs
from leanstruct.results.design import EvaluatedDesign, evaluate_design
from leanstruct.results.legend import Legend
from leanstruct.study.reading.project import quantity_of
from leanstruct.study.study import Study

AGREEMENT = 2e-3
"""The share by which today's utilisation may differ from the stored one before the result counts as outdated."""
AS_STORED = Text(
    "This version of leanstruct cannot evaluate the stored result again, so it is shown as it was stored, without its "
    "calculation, drawings or pieces.",
    "Эта версия leanstruct не может заново рассчитать сохранённый результат, поэтому он приведён как есть: без "
    "выкладок, чертежей и заготовок.",
)
_DIFFERS = Text(
    "It was stored with a utilisation of {stored}, and today's calculation, which is shown here, gives {now}.",
    "Сохранён коэффициент использования {stored}, а нынешний расчёт, приведённый здесь, даёт {now}.",
)
_EDITED = Text(
    "The study in its folder was edited after the run. Run it again.",
    "Задание в папке изменено после расчёта. Повторите расчёт.",
)
_OF_A_FRONT = Text(
    "The run found a front of {count} designs, and design {number}, its knee, is shown. To report another, choose it "
    "with leanstruct pick.",
    "Найден фронт Парето (вариантов: {count}), и показан вариант {number}, его излом. Чтобы оформить другой, выберите "
    "его командой leanstruct pick.",
)


def entry_of_run(result: Result, system: System) -> Entry:
    row = notable_designs(result)[0].row
    design, study = result.designs[row], result.study
    project = dict(study.project) if study else _stored_project(result)
    outdated = result.outdated
    warnings = [
        result.legend.remarks.get(own, Text.of(own))
        for own in result.warnings
        if own != outdated and not any(own in other.warnings for other in result.designs)
    ]
    warnings += [_OF_A_FRONT.format(count=len(result.designs), number=row + 1)] * (len(result.designs) > 1)
    edited = study and study.digest != result.study_hash and _digest(result) != result.study_hash
    entry = Entry(
        project.get("member") or result.title,
        title_of(result.problem, study.problem if study else None),
        design,
        result.legend,
        result=result,
        project=project,
        quantity=quantity_of(project) or 1,
        warnings=warnings,
        unfinished=result.caveat,
        interrupted=result.method.outcome == "interrupted",
        outdated=Text(" ").join([own for own in (outdated, edited and _EDITED) if own]) or None,
    )
    evaluated = result.evaluated or (study and evaluate_again(study, design.variables, system))
    if not (study and evaluated):
        return replace(entry, warnings=[AS_STORED, *warnings, *design.warnings])
    return with_evaluation(entry, study, evaluated, design.passed, design.utilization)


def evaluate_again(study: Study, variables: Mapping[str, Scalar], system: System) -> EvaluatedDesign | None:
    """Return None if the stored design is not one of today's study, as when a release has changed its variables."""
    try:
        code = encode(study.variables, [variables])[0]
        decoded = study.decode(code)
    except (ValueError, LookupError, TypeError):
        return None
    same = decoded.keys() == variables.keys() and all(_same(decoded[path], variables[path]) for path in decoded)
    return evaluate_design(study, code, system=system) if same else None


def with_evaluation(entry: Entry, study: Study, evaluated: EvaluatedDesign, passed: bool, utilization: float) -> Entry:
    """Return the member as it is evaluated today. `passed` and `utilization` are those that were stored."""
    design, outdated = evaluated.design, entry.outdated
    if design.passed != passed or not math.isclose(design.utilization, utilization, rel_tol=AGREEMENT, abs_tol=1e-9):
        differs = _DIFFERS.format(stored=decimals(utilization, 3), now=decimals(design.utilization, 3))
        outdated = Text(" ").join([outdated, differs]) if outdated else differs
    # What the search said of its result holds only while the verdict is the same.
    result = entry.result if design.passed == passed else None
    legend = Legend.of(study, [evaluated.evaluation])
    return replace(
        entry, design=design, legend=legend, study=study, evaluated=evaluated, result=result, outdated=outdated
    )


def known_problem(name: str, own: Problem | None) -> Problem | None:
    """Return the user's own problem if it has this name, or else a built-in one."""
    return own if own and own.name == name else find_problem(name) if name in BUILT_IN else None


def title_of(name: str, own: Problem | None) -> Text:
    problem = known_problem(name, own)
    return problem.title if problem else Text(name)


def _same(one: Scalar, other: Scalar) -> bool:
    if isinstance(one, str | bool) or isinstance(other, str | bool):
        return one == other
    return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-15)


def _digest(result: Result) -> str:
    """Return the hash of the stored study itself, to which a later release may add defaults when it reads it."""
    return hashlib.sha256(json.dumps(result.document, sort_keys=True, default=str).encode()).hexdigest()


def _stored_project(result: Result) -> dict[str, str]:
    typed = result.document.get("project")
    return {key: str(value) for key, value in typed.items()} if isinstance(typed, dict) else {}

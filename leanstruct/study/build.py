"""From a document to a study, or to the list of everything that is wrong with it."""

import copy
import itertools
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from leanstruct.constraints.reliability import SYSTEMS
from leanstruct.core import Fault, Message, Response, StudyError, Text, Values, Words
from leanstruct.core.problem import Document, Problem
from leanstruct.study.notation.quantities import DecimalMark
from leanstruct.study.reading.currency import read_currency
from leanstruct.study.reading.document import decimal_of, typed_system
from leanstruct.study.reading.goals import implied_limits, read_limits, read_objectives, read_search
from leanstruct.study.reading.labels import with_distinct_labels
from leanstruct.study.reading.project import PROJECT, read_project
from leanstruct.study.reading.reader import Reader, homes_of
from leanstruct.study.scatter.reading import can_scatter, limit_faults, problem_part, with_scatter
from leanstruct.study.study import Study

COMBINATIONS = "combinations"
"""Only a schedule reads this table."""
MAX_VARIABLES, MAX_IN_PARTS = 200, 600
"""The second holds for a problem whose parts are searched apart."""
MAX_CORNERS = 500
COMMON_KEYS = ("title", "problem", "decimal", "minimize", "maximize", "limits", "search", "columns", "warnings")


def build_study(document: Document, problem: Problem, source: str = "", folder: Path = Path()) -> Study:
    """Raises `StudyError` with all faults at once. Files that the study names are found from `folder`."""
    as_typed, document, problem = document, copy.deepcopy(document), problem.variant(document)
    reader = Reader(
        system=typed_system(document),
        others=(*COMMON_KEYS, COMBINATIONS, PROJECT.key, "scatter", "reliability"),
        homes=[*homes_of(problem.inputs), *((key, "") for key in COMMON_KEYS)],
    )
    reader.decimal = _decimal_mark(document, reader.faults)
    try:
        reader.warnings += _stored_warnings(document, problem.expand(document, folder))
    except StudyError as error:
        raise StudyError(error.faults, error.source or source) from None
    own = problem_part(document, problem, reader.faults)
    # A user's own problem may have an input of either name.
    common = {*COMMON_KEYS, COMBINATIONS, PROJECT.key} - {spec.key for spec in problem.inputs}
    reader.table({key: part for key, part in own.items() if key not in common}, problem.inputs)
    faults = reader.faults
    title = str(document.get("title", "")) or Path(source).stem or problem.title.en
    reader.slots = with_distinct_labels(reader.slots, problem)
    study = Study(problem, document, reader.slots, title, source, reader.decimal, tuple(problem.responses))
    study = replace(study, system=reader.system, as_typed=as_typed)
    if faults:
        unread = {fault.key for fault in faults}
        faults += [fault for fault in _plain_conflicts(study) if fault.key not in unread]
    else:
        corners = list(itertools.islice(corner_designs(study), MAX_CORNERS + 1))
        faults += _conflicts(study, corners)
        study = replace(study, responses=_responses(problem, corners))
        if "scatter" in document and can_scatter(problem) and not faults:
            study = with_scatter(study, corners, reader)
    project = read_project(document.get(PROJECT.key, {}), faults) if PROJECT.key in common else {}
    currency = read_currency(document, faults)
    responses = tuple(replace(r, dimension=r.dimension.in_currency(currency)) for r in study.responses)
    study = replace(study, responses=responses, project=project, currency=currency)
    known = study.numeric_inputs() | {response.name: response for response in study.responses}
    if "scatter" in document and faults:
        known |= {response.name: response for system in SYSTEMS.values() for response in system.responses}
    objectives = read_objectives(document, known, faults)
    limits = read_limits(document.get("limits", {}), known, reader.decimal, faults)
    limits += tuple(implied_limits(limits, problem.implied_limits, known))
    search = read_search(document.get("search", {}), len(objectives), faults)
    study = replace(study, objectives=objectives, limits=limits, search=search, warnings=tuple(reader.warnings))
    faults += [*_objective_faults(study), *limit_faults(study)]
    if faults:
        raise StudyError(faults, source)
    return study


def readable_part(document: Document, problem: Problem) -> Values:
    """The inputs that can be read from a document with faults, whose files are read in. A range gives its middle."""
    reader = Reader(decimal_of(document), typed_system(document))
    reader.table({spec.key: document[spec.key] for spec in problem.inputs if spec.key in document}, problem.inputs)
    study = Study(problem, document, reader.slots)
    middle = [(v.levels - 1) // 2 if v.levels else (v.low + v.high) / 2 for v in study.variables]
    return study.values(np.array([middle], dtype=float))


def _stored_warnings(document: Document, warnings: Iterable[Words]) -> list[str]:
    """What was doubtful in a file that was read in stays with the study, which no longer names that file."""
    earlier = document.get("warnings", [])
    earlier = [w if isinstance(w, str) else str(w) for w in (earlier if isinstance(earlier, list) else [earlier])]
    kept = list(dict.fromkeys([*earlier, *map(Message.of, warnings)]))
    if kept:
        document["warnings"] = kept
    return kept


def _decimal_mark(document: Document, faults: list[Fault]) -> DecimalMark:
    mark = document.get("decimal")
    if mark not in (None, ".", ","):
        faults.append(
            Fault(
                "decimal",
                Text("{mark!r:.60} is not a decimal mark", "{mark!r:.60} — не десятичный разделитель").format(
                    mark=mark
                ),
                Text('Write "," or "."', 'Напишите "," или "."'),
            )
        )
    return decimal_of(document)


def corner_designs(study: Study) -> Iterator[Values]:
    """For each combination of options, two designs: every number at its least, and at its greatest.

    Where the options belong to parts that are independent, they change in step, so that each is met once.
    """
    ends = np.array([variable.code_range for variable in study.variables]).reshape(-1, 2).T
    named = [column for column, variable in enumerate(study.variables) if variable.categorical]
    levels = [study.variables[column].levels for column in named]
    in_step = (tuple(min(level, count - 1) for count in levels) for level in range(max(levels, default=1)))
    for options in in_step if _independent_options(study) else itertools.product(*map(range, levels)):
        ends[:, named] = options
        yield study.values(ends)


def _independent_options(study: Study) -> bool:
    named = [variable.path for variable in study.variables if variable.categorical]
    least = np.array([[variable.code_range[0] for variable in study.variables]])
    found = study.problem.decomposition(study.values(least)) if len(named) > 1 else None
    return found is not None and sum(any(path in part.paths for path in named) for part in found.parts) == len(named)


def _conflicts(study: Study, corners: list[Values]) -> list[Fault]:
    """The conflicts that no choice of the variables can resolve."""
    always: list[Fault] = []
    standing: list[list[Fault]] = []
    for values in corners:
        with np.errstate(all="ignore"):
            raised = [conflict for conflict in study.problem.conflicts(values) if np.any(conflict.where)]
        always += [conflict.fault for conflict in raised if conflict.whole_range]
        standing.append([conflict.fault for conflict in raised if np.size(conflict.where) == 1])
    unavoidable = len(corners) <= MAX_CORNERS and all(standing) and not _independent_options(study)
    return always + (standing[0] if unavoidable else [])


def _plain_conflicts(study: Study) -> list[Fault]:
    """With some inputs unread, only the conflicts of a single value or range can be trusted."""
    found = []
    # The problem stops at the first input that it needs and that is missing; that one is already a fault.
    with suppress(LookupError, TypeError, ValueError), np.errstate(all="ignore"):
        for conflict in study.problem.conflicts(next(corner_designs(study))):
            if conflict.whole_range and np.any(conflict.where):
                found.append(conflict.fault)
    return found


def _responses(problem: Problem, corners: list[Values]) -> tuple[Response, ...]:
    return tuple({response.name: response for values in corners for response in problem.responses_for(values)}.values())


def _objective_faults(study: Study) -> Iterator[Fault]:
    most = MAX_VARIABLES if type(study.problem).decomposition is Problem.decomposition else MAX_IN_PARTS
    if len(study.variables) > most:
        yield Fault(
            "",
            Text(
                "there are {count} variables; the limit is {most}",
                "переменных слишком много: {count}, а допускается {most}",
            ).format(count=len(study.variables), most=most),
            Text("Fix some", "Задайте часть из них одним значением"),
        )
    if study.variables and not (study.document.get("minimize") or study.document.get("maximize")):
        example = f'minimize = ["{study.responses[0].name}"]' if study.responses else "minimize = [...]"
        cause = Text(
            "{path} is a range, but the study has no objective", "для {path} задан диапазон, но в задании нет критерия"
        ).format(path=study.variables[0].path)
        yield Fault(
            "minimize",
            cause,
            Text(
                "Add {example} at the top of the file, or give one value",
                "Добавьте {example} в начало файла или задайте одно значение",
            ).format(example=example),
        )

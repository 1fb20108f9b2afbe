"""Finding a problem by name: one of ours, one that an installed package registers, or that of `--model`."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import EntryPoint, entry_points

from leanstruct.core import Fault, StudyError, Text, suggest
from leanstruct.core.errors import closest
from leanstruct.core.problem import Problem
from leanstruct.study.notation.names import match

ENTRY_POINT_GROUP = "leanstruct.problems"
BUILT_IN = {
    "porous-frame": "leanstruct.problems.porous.problem:PorousFrame",
    "porous-arch": "leanstruct.problems.porous.problem:PorousArch",
    "plane-frame": "leanstruct.problems.plane.problem:PlaneFrame",
    "rc-strengthening": "leanstruct.problems.concrete.problem:RcStrengthening",
    "rc-beam": "leanstruct.problems.concrete.beam.problem:RcBeam",
    "rc-column": "leanstruct.problems.concrete.column.problem:RcColumn",
    "bimodular-beam": "leanstruct.problems.bimodular.problem:BimodularBeam",
    "sandwich-rod": "leanstruct.problems.sandwich.problem:SandwichRod",
}


_MODELS: list[tuple[Problem, bool]] = []


@contextmanager
def using_model(problem: Problem | None, alone: bool = False) -> Iterator[None]:
    """Within this block, a study that names this problem or none gets it. If it is `alone`, any other is refused."""
    _MODELS.extend([(problem, alone)] if problem else [])
    try:
        yield
    finally:
        if problem:
            _MODELS.pop()


def model_in_use() -> Problem | None:
    return _MODELS[-1][0] if _MODELS else None


def find_problem(name: object) -> Problem:
    """Only installed code is loaded: the name is looked up, never imported."""
    for model, alone in _MODELS[-1:]:
        if name is None or match(str(name), [model.name]):
            return model
        if alone:
            cause = Text(
                'the study is for "{name!s:.60}", but --model defines "{own}"',
                'задание написано для задачи "{name!s:.60}", а в --model определена "{own}"',
            )
            remedy = Text("Correct the name, or leave this key out", "Исправьте имя или уберите этот ключ")
            raise StudyError(Fault("problem", cause.format(name=name, own=model.name), remedy))
    targets = BUILT_IN
    if match(str(name), targets) is None:
        targets = {point.name: point.value for point in entry_points(group=ENTRY_POINT_GROUP)} | BUILT_IN
    if name is None:
        raise StudyError(
            Fault(
                "problem",
                Text("the study does not name its problem", "в задании не указана задача"),
                _or_model(suggest("", targets)),
            )
        )
    known = match(str(name), targets)
    if known is None:
        raise StudyError(
            Fault(
                "problem",
                Text('"{name!s:.60}" is not known', 'задача "{name!s:.60}" неизвестна').format(name=name),
                suggest(str(name), targets) if closest(str(name), targets) else _or_model(suggest("", targets)),
            )
        )
    found = EntryPoint(known, targets[known], ENTRY_POINT_GROUP).load()
    problem = found() if isinstance(found, type) else found
    if not isinstance(problem, Problem):
        raise StudyError(
            Fault(
                "problem",
                Text(
                    'the plug-in "{name}" is not a leanstruct.Problem', 'модуль "{name}" не является leanstruct.Problem'
                ).format(name=known),
                Text("Tell its author", "Сообщите об этом его автору"),
            )
        )
    return problem


def _or_model(remedy: str) -> Text:
    own = Text("For your own model, add `--model FILE.py`", "Для своей модели добавьте `--model ФАЙЛ.py`")
    return Text(". ").join([remedy, own])

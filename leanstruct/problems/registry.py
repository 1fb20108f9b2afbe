"""Finding a problem by name: one of ours, or one that an installed package registers."""

from importlib.metadata import EntryPoint, entry_points

from leanstruct.core import Fault, StudyError, Text, suggest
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


def find_problem(name: object) -> Problem:
    """Only installed code is loaded: the name is looked up, never imported."""
    targets = BUILT_IN
    if match(str(name), targets) is None:
        targets = {point.name: point.value for point in entry_points(group=ENTRY_POINT_GROUP)} | BUILT_IN
    if name is None:
        raise StudyError(
            Fault(
                "problem",
                Text("the study does not name its problem", "в задании не указана задача"),
                suggest("", targets),
            )
        )
    known = match(str(name), targets)
    if known is None:
        raise StudyError(
            Fault(
                "problem",
                Text('"{name!s:.60}" is not known', 'задача "{name!s:.60}" неизвестна').format(name=name),
                suggest(str(name), targets),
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

"""The trial design of a study with ranges: a position of a slider for each variable."""

from collections.abc import Mapping

import numpy as np

from leanstruct.assessment.assess import assess
from leanstruct.core import Array
from leanstruct.core.variables import Variable
from leanstruct.study.study import Study

POSITIONS = 201
"""The number of positions on the slider of a continuous variable."""
MOST_TRIED = 40
"""About so many positions of one slider are tried to resolve a conflict."""
FIRST_DRAWS = 100
"""Designs times variables: a study with many variables is slower, and random designs serve it less."""
MOST_FIRST_DESIGNS = 24


def trial_positions(study: Study, given: Mapping[str, int], moved: str = "") -> list[int]:
    """A slider that is not given stands in the middle. One that the problem objects to gives way, unless it was just
    `moved`: with another product, the width goes to the nearest that is on sale.
    """
    counts = {variable.path: position_count(variable) for variable in study.variables}
    places = [min(max(given.get(path, (count - 1) // 2), 0), count - 1) for path, count in counts.items()]
    conflicting = conflicts_at(study, places)
    remaining = len(conflicting)
    for column in _suspects(study, conflicting, moved):
        others = _nearest(places[column], position_count(study.variables[column]))
        designs = [[*places[:column], place, *places[column + 1 :]] for place in others]
        found = _conflict_counts(study, designs)
        if found.min() < remaining:
            places, remaining = designs[found.argmin()], found.min()
        if not remaining:
            break
    return places


def slider_positions(study: Study, given: Mapping[str, int] | None, moved: str) -> dict[str, int]:
    """Where the sliders stand. An edit that brings new variables, as a catalogue does, has them all placed anew."""
    paths = {variable.path for variable in study.variables}
    if paths and (given is None or (given and not paths <= given.keys())):
        return first_positions(study) | {path: place for path, place in (given or {}).items() if path == moved}
    return dict(given or {})


def first_positions(study: Study) -> dict[str, int]:
    """Where the sliders stand when a study is first opened: at the best of the middle and a few random designs."""
    paths, counts = [v.path for v in study.variables], [position_count(v) for v in study.variables]
    designs = min(FIRST_DRAWS // len(paths), MOST_FIRST_DESIGNS)
    drawn = np.random.default_rng(0).integers(counts, size=(designs, len(paths))).tolist()
    tried = [trial_positions(study, {}), *(trial_positions(study, dict(zip(paths, row, strict=True))) for row in drawn)]
    found = assess(study, np.array([code_of(study, places) for places in tried]))
    best = np.lexsort([*found.to_minimize(study.objectives[:1]), np.maximum(found.worst, 1)])[0]
    return dict(zip(paths, tried[best], strict=True))


def position_count(variable: Variable) -> int:
    return variable.levels or POSITIONS


def code_of(study: Study, places: list[int]) -> Array:
    pairs = zip(study.variables, places, strict=True)
    return np.array([p if v.levels else np.interp(p, (0, POSITIONS - 1), v.code_range) for v, p in pairs], dtype=float)


def conflicts_at(study: Study, places: list[int]) -> list[str]:
    """The path of the input at fault, for each conflict of this design."""
    with np.errstate(all="ignore"):
        conflicts = study.problem.conflicts(study.values(code_of(study, places)[None]))
        return [conflict.fault.key for conflict in conflicts if np.any(conflict.where)]


def _suspects(study: Study, conflicting: list[str], moved: str) -> list[int]:
    """The variables that may resolve these conflicts, by their numbers, the likeliest first.

    A conflict need not name the variable itself: the width in each zone of a beam is at fault as the composite's.
    """
    names, paths = {path.rpartition(".")[2] for path in conflicting}, [variable.path for variable in study.variables]
    alike = [column for column, path in enumerate(paths) if path != moved and path.rpartition(".")[2] in names]
    return sorted(alike, key=lambda column: paths[column] not in conflicting)


def _nearest(place: int, count: int) -> list[int]:
    """The other positions, the nearest first. Of a variable that has very many, only some."""
    return sorted(set(range(0, count, count // MOST_TRIED or 1)) - {place}, key=lambda other: abs(other - place))


def _conflict_counts(study: Study, designs: list[list[int]]) -> Array:
    counts = np.zeros(len(designs))
    with np.errstate(all="ignore"):
        for rows, values in study.populations(np.array([code_of(study, places) for places in designs])):
            for conflict in study.problem.conflicts(values):
                counts[rows] += conflict.where
    return counts

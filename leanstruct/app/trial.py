"""The trial design of a study with ranges: a position of a slider for each variable."""

from collections.abc import Iterator, Mapping

import numpy as np

from leanstruct.core import Array
from leanstruct.core.variables import Variable
from leanstruct.study.assess import assess
from leanstruct.study.study import Study

POSITIONS = 201
"""Of the slider of a continuous variable."""
MOST_MOVES = 60
"""To lift the objections to one design."""
FIRST_DRAWS = 100
"""Designs times variables: a study with many variables is slower, and random designs serve it less."""
MOST_FIRST_DESIGNS = 24


def trial_positions(study: Study, given: Mapping[str, int], moved: str = "") -> list[int]:
    """A slider that is not given stands in the middle. One that the problem objects to gives way, unless it was just
    `moved`: with another product, the width goes to the nearest that is on sale.
    """
    paths, counts = [v.path for v in study.variables], [position_count(v) for v in study.variables]
    wanted = [min(max(given.get(p, (n - 1) // 2), 0), n - 1) for p, n in zip(paths, counts, strict=True)]
    others = {p: _nearest(place, n) for p, n, place in zip(paths, counts, wanted, strict=True) if p != moved}
    places = list(wanted)
    for _ in range(MOST_MOVES):
        if not (objected := _objected(study, places)):
            return places
        moves = {path: place for path in objected if path in others and (place := next(others[path], None)) is not None}
        if not moves:
            break
        places = [moves.get(path, place) for path, place in zip(paths, places, strict=True)]
    return wanted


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


def _nearest(place: int, count: int) -> Iterator[int]:
    """The other positions, the nearest first. Of a continuous variable, only some."""
    yield from sorted(set(range(0, count, count // 20 or 1)) - {place}, key=lambda other: abs(other - place))


def _objected(study: Study, places: list[int]) -> set[str]:
    """The paths of the inputs at fault."""
    with np.errstate(all="ignore"):
        objections = study.problem.objections(study.values(code_of(study, places)[None]))
        return {objection.fault.key for objection in objections if np.any(objection.where)}

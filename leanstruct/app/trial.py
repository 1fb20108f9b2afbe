"""The trial design of a study with ranges: a position of a slider for each variable."""

from collections.abc import Iterator, Mapping

import numpy as np

from leanstruct.core import Array
from leanstruct.core.variables import Variable
from leanstruct.study.assess import assess
from leanstruct.study.study import Study

POSITIONS = 201
"""Of the slider of a continuous variable."""
TRIED_DESIGNS = 24


def trial_positions(study: Study, given: Mapping[str, int]) -> list[int]:
    """A slider that was not moved stands in the middle, or elsewhere if there is no such design."""
    for places in _candidates(study, given):
        with np.errstate(all="ignore"):
            objections = study.problem.objections(study.values(code_of(study, places)[None]))
            if not any(np.any(objection.where) for objection in objections):
                return places
    return next(_candidates(study, given))


def first_positions(study: Study) -> dict[str, int]:
    """Where the sliders stand when a study is first opened: at the best of a few designs."""
    tried = list(_candidates(study, {}))
    found = assess(study, np.array([code_of(study, places) for places in tried]))
    best = np.lexsort([*found.to_minimize(study.objectives[:1]), np.maximum(found.worst, 1)])[0]
    return {variable.path: place for variable, place in zip(study.variables, tried[best], strict=True)}


def position_count(variable: Variable) -> int:
    return variable.levels or POSITIONS


def code_of(study: Study, places: list[int]) -> Array:
    pairs = zip(study.variables, places, strict=True)
    return np.array([p if v.levels else np.interp(p, (0, POSITIONS - 1), v.code_range) for v, p in pairs], dtype=float)


def _candidates(study: Study, given: Mapping[str, int]) -> Iterator[list[int]]:
    """The middle, and then random positions, which are the same each time."""
    counts, random = [position_count(variable) for variable in study.variables], np.random.default_rng(0)
    for attempt in range(TRIED_DESIGNS if study.variables else 1):
        free = random.integers(counts).tolist() if attempt else [(count - 1) // 2 for count in counts]
        own = zip(study.variables, counts, free, strict=True)
        yield [min(max(given.get(variable.path, place), 0), count - 1) for variable, count, place in own]

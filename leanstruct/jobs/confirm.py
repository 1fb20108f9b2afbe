"""Confirming the designs that a search found, before anything is reported about them.

`run`, `sweep` and `batch` all come here, so a reported verdict is never one taken from the search itself.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Protocol, TypeVar

import numpy as np

from leanstruct.core import Array, Fault, Indices, StudyError, Text
from leanstruct.core.dimensions import System
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.evidence import Evidence
from leanstruct.optimizer.fronts.shortlist import reported_front
from leanstruct.optimizer.ranking import FRONT_SIZE, best_designs, evenly, ranked
from leanstruct.optimizer.search import Outcome
from leanstruct.results.design import Design, EvaluatedDesign, evaluate_design, evaluate_designs
from leanstruct.study.study import Study

MOST_ROUNDS = 20
SPOT_CHECKS = 3
INCONSISTENT = Fault(
    "",
    Text(
        "the model gives a design another answer alone than among others, so no result can be trusted",
        "для одного и того же варианта модель даёт разные результаты отдельно и вместе с другими, "
        "поэтому доверять им нельзя",
    ),
    Text(
        "Look for a sum or a maximum over all designs, or for hidden state; or set vectorized=False",
        "Поищите в ней сумму или максимум по всем вариантам либо скрытое состояние, или задайте vectorized=False",
    ),
)


class HasDesign(Protocol):
    @property
    def design(self) -> Design: ...


Reported = TypeVar("Reported", bound=HasDesign)
Selection = Sequence[tuple[int, Array]]
"""Pairs of the index of a search and the codes of some of its designs."""


@dataclass(slots=True)
class Candidates:
    """The designs that one search evaluated. Objectives are all to be minimised."""

    codes: Array
    objectives: Array
    worst: Array
    outcome: Outcome
    evidence: Evidence | None = None
    shortlist: Indices | None = None

    @classmethod
    def of(cls, archive: Archive, outcome: Outcome) -> "Candidates":
        shortlist = reported_front(archive)
        return cls(archive.designs, archive.objectives, archive.worst, outcome, archive.evidence, shortlist)


def confirm(
    study: Study,
    searches: Sequence[Candidates],
    together: Callable[[Selection], list[list[Reported]]],
    alone: Callable[[int, Array], Design] | None,
    most: int = FRONT_SIZE,
) -> list[list[Reported]]:
    """For each search, its best designs as `together` evaluates them again.

    A design that passed in the search but fails now, as by rounding, gives way to the next best. A few are also
    evaluated `alone`, which shows up a model that mixes the designs of a population. Raises `StudyError` for one.
    """
    worst = [search.worst.copy() for search in searches]
    confirmed: dict[int, list[Reported]] = {}
    for _ in range(MOST_ROUNDS):
        pending = [index for index in range(len(searches)) if index not in confirmed]
        best = _best_of_each([searches[i] for i in pending], [worst[i] for i in pending], most)
        chosen = dict(zip(pending, best, strict=True))
        selection = [(index, searches[index].codes.take(numbers, axis=0)) for index, numbers in chosen.items()]
        reported = together(selection)
        if alone:
            _spot_check(study, selection, reported, alone)
        for (index, numbers), own in zip(chosen.items(), reported, strict=True):
            pairs = zip(numbers.tolist(), own, strict=True)
            failing = [n for n, r in pairs if not r.design.passed and worst[index][n] <= 1]
            if failing:
                worst[index][failing] = np.inf
            else:
                confirmed[index] = own
        if len(confirmed) == len(searches):
            return [confirmed[index] for index in range(len(searches))]
    raise StudyError(INCONSISTENT, study.source)


def confirm_run(study: Study, search: Candidates, system: System, most: int) -> list[EvaluatedDesign]:
    """The one search of a run. A lone design is evaluated only once, with its summary."""

    @cache
    def single(*code: float) -> EvaluatedDesign:
        return evaluate_design(study, np.array(code), True, system)

    def together(selection: Selection) -> list[list[EvaluatedDesign]]:
        return [[single(*codes[0])] if len(codes) == 1 else evaluate_designs(study, codes) for _, codes in selection]

    return confirm(study, [search], together, lambda _, code: single(*code).design, most)[0]


def _best_of_each(searches: Sequence[Candidates], worst: Sequence[Array], most: int) -> list[Indices]:
    """The members of a schedule mostly have one objective and the same options, and are then ranked at once."""
    if {search.objectives.shape for search in searches} == {(len(worst[0]), 1)}:
        return list(ranked(np.array([search.objectives for search in searches])[..., 0], np.array(worst))[:, :1])
    return [best_designs(s.objectives, own, most, s.shortlist) for s, own in zip(searches, worst, strict=True)]


def _spot_check(
    study: Study, selection: Selection, reported: list[list[Reported]], alone: Callable[[int, Array], Design]
) -> None:
    def figures(design: Design) -> list[float]:
        return [design.utilization, *(design.responses.get(o.name, math.inf) for o in study.objectives)]

    places = [(place, row) for place, own in enumerate(reported) for row in range(len(own))]
    for number in evenly(np.arange(len(places)), SPOT_CHECKS).tolist() if study.problem.chunk > 1 else ():
        place, row = places[number]
        index, codes = selection[place]
        if not np.allclose(figures(reported[place][row].design), figures(alone(index, codes[row])), 1e-4, 1e-12):
            raise StudyError(INCONSISTENT, study.source)

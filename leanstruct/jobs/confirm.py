"""Evaluating the designs that a search found once more, before anything is said about them."""

import math
from dataclasses import dataclass

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.dimensions import System
from leanstruct.core.errors import Fault, StudyError
from leanstruct.core.evaluation import Evaluation
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.ranking import FRONT_SIZE, finalists
from leanstruct.results.design import Design, EvaluatedDesign, designs_of, evaluate_design
from leanstruct.study.assess import evaluate_groups
from leanstruct.study.study import Study

MOST_ROUNDS = 20
_INCONSISTENT = Fault(
    "",
    "the model gives a design another answer alone than among others, so no result can be trusted",
    "Look for a sum or a maximum over all designs, or for hidden state; or set vectorized=False",
)


@dataclass(frozen=True)
class Found:
    codes: Array
    designs: list[Design]
    evaluations: list[Evaluation | None]
    evaluated: EvaluatedDesign | None = None

    @classmethod
    def alone(cls, study: Study, code: Array, searched: bool, system: System) -> "Found":
        one = evaluate_design(study, code, searched, system)
        return cls(code[None], [one.design], [one.evaluation], one)


def confirm(study: Study, archive: Archive, system: System, most: int = FRONT_SIZE) -> Found:
    """A finalist that passed in the search but fails now, as by rounding, gives way to the next best."""
    worst = archive.worst.copy()
    for _ in range(MOST_ROUNDS):
        numbers = finalists(archive.objectives, worst, most)
        codes = archive.designs[numbers]
        found = Found.alone(study, codes[0], True, system) if len(codes) == 1 else _together(study, codes)
        pairs = zip(numbers.tolist(), found.designs, strict=True)
        lapsed = [n for n, design in pairs if worst[n] <= 1 and not design.passed]
        if not lapsed:
            return found
        worst[lapsed] = np.inf
    raise StudyError(_INCONSISTENT, study.source)


def _together(study: Study, codes: Array) -> Found:
    """Three of the designs are evaluated alone too, which shows up a model that mixes the designs of a population."""
    groups = list(evaluate_groups(study, codes))
    designs = designs_of(study, codes, groups)
    for row in np.linspace(0, len(codes) - 1, 3, dtype=int).tolist() if study.problem.chunk > 1 else ():
        if not _alike(study, designs[row], evaluate_design(study, codes[row]).design):
            raise StudyError(_INCONSISTENT, study.source)
    return Found(codes, designs, [group.evaluation for group in groups])


def _alike(study: Study, first: Design, second: Design) -> bool:
    def figures(design: Design) -> list[float]:
        return [design.utilization, *(design.responses.get(o.name, math.inf) for o in study.objectives)]

    return bool(np.allclose(figures(first), figures(second), rtol=1e-4, atol=1e-12))

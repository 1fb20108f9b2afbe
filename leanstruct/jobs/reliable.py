"""Searching under scatter: calibrate an approximation of reliability, search with it, and verify by sampling.

The approximation is frozen during each search, so every engine, the history and resuming work as without scatter.
"""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.assessment.assess import Assessment, assess
from leanstruct.assessment.scatter.learn import learn
from leanstruct.assessment.scatter.limit_states import Mapper
from leanstruct.assessment.scatter.verify import verify
from leanstruct.constraints.reliability import SYSTEMS
from leanstruct.core import ACTIVE, Array, Indices, Text
from leanstruct.core.phases import begin, each
from leanstruct.core.scatter import Approximation
from leanstruct.jobs.confirm import Candidates
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.goals import only_objective
from leanstruct.optimizer.local.optimum import refine_optimum
from leanstruct.optimizer.ranking import best_designs, evenly
from leanstruct.optimizer.search import search
from leanstruct.optimizer.space import Space
from leanstruct.reliability.sampling import ONE_SIDED_95
from leanstruct.study.reading.goals import Search
from leanstruct.study.study import Study

CLEARANCE = ONE_SIDED_95 * (1 + np.sqrt(2))
"""In standard errors: for the bound itself, and so that fresh draws confirm the design 95 times in 100."""
MORE_CLEARANCE = 1.0
"""Added after a search whose designs sampling failed, and three times as much after each further one."""
ROUGH_ACCURACY = 0.08
MOST_ROUNDS, MOST_SEARCHES = 8, 5
STREAMS_OF_A_SEARCH = 100
"""Each sampling takes its own stream of draws. Stream 0 is kept for the verdict."""
SETTLED = 0.02
"""The move, as a share of the ranges, below which a round has changed nothing that matters."""
ANCHORS_ON_A_FRONT, SAMPLED_FRONT_SIZE = 5, 30
LOST_FROM_A_FRONT = 0.2
"""If sampling fails more than this share of a front, the search is repeated."""
SLACK = 0.1
"""If sampling gives an optimum this much more index than the search aimed at, the search is repeated."""
SAMPLING = Text("Verifying reliability by sampling", "Проверка надёжности моделированием")
_CALIBRATING = Text("Calibrating the estimate of reliability", "Калибровка оценки надёжности")

Cases = Sequence[Study]
"""Studies with the same variables and goals. A design must pass in all."""


@dataclass(frozen=True)
class ReliableSearch:
    assess: Callable[[Cases, Array], Assessment]
    mapper: Mapper = map

    def run(self, cases: Cases, main: Callable[[Cases], Candidates]) -> tuple[Cases, Candidates]:
        """The cases as `main` last searched them, and those of its best designs that were sampled."""
        begin(_CALIBRATING)
        cases = self.calibrate(cases)
        cautious: tuple[Cases, Candidates] | None = None
        for attempt in range(1, MOST_SEARCHES + 1):
            found = main(cases)
            hurried = found.outcome == "interrupted"
            most = ANCHORS_ON_A_FRONT if hurried else SAMPLED_FRONT_SIZE
            chosen = best_designs(found.objectives, found.worst, most, found.shortlist)
            sampled = self._sampled(cases, found, chosen)
            lost = (found.worst[chosen] <= 1) & (sampled.worst > 1)
            if hurried or attempt == MOST_SEARCHES:
                break
            if lost.mean() > LOST_FROM_A_FRONT:
                aiming = [_aiming(case, MORE_CLEARANCE * 3 ** (attempt - 1)) for case in cases]
                cases = self._corrected(
                    aiming, sampled.codes[evenly(np.flatnonzero(lost), ANCHORS_ON_A_FRONT)], attempt
                )
            elif not cautious and len(chosen) == 1 and sampled.worst[0] <= 1 and _has_slack(cases, sampled.codes):
                cautious, cases = (cases, sampled), self._corrected(cases, sampled.codes, attempt)
            else:
                break
        if cautious and not (sampled.worst <= 1).any():
            main(cautious[0])  # so that the history is that of the design which is reported
            return cautious
        return cases, sampled

    def best_so_far(self, cases: Cases, found: Candidates) -> Candidates:
        """The few best designs of a search that was stopped, as sampling finds them."""
        chosen = best_designs(found.objectives, found.worst, ANCHORS_ON_A_FRONT, found.shortlist)
        return self._sampled(cases, found, chosen)

    def _corrected(self, cases: Cases, codes: Array, attempt: int) -> Cases:
        """With what sampling shows of designs that a search misjudged."""
        begin(_CALIBRATING)
        cases = self._learnt(cases, codes, STREAMS_OF_A_SEARCH * attempt)
        single = len(cases[0].objectives) == 1
        return self._settled(cases, codes, STREAMS_OF_A_SEARCH * attempt, accurate=True) if single else cases

    def calibrate(self, cases: Cases) -> Cases:
        """The cases with approximations that are exact at the best designs which a brief search finds."""
        cases = [case.knowing(Approximation(clearance=CLEARANCE)) for case in cases]
        codes = self._improved(cases, np.empty((0, len(cases[0].variables))))
        cases = self._learnt(cases, codes, MOST_ROUNDS + 1, ROUGH_ACCURACY)
        return self._settled(cases, codes, 0, accurate=False)

    def _settled(self, cases: Cases, codes: Array, stream: int, accurate: bool) -> Cases:
        """Rough rounds until the best designs stay where they are. The last sampling, at `codes`, may be `accurate`."""
        for number in range(1, MOST_ROUNDS if len(cases[0].objectives) == 1 else 3):
            before, codes = codes, self._improved(cases, codes)
            if _move(cases[0], before, codes) < SETTLED:
                break
            cases, accurate = self._learnt(cases, codes, stream + number, ROUGH_ACCURACY), False
        return cases if accurate else self._learnt(cases, codes, stream + MOST_ROUNDS)

    def _improved(self, cases: Cases, codes: Array) -> Array:
        """The best designs that a brief search finds. It is no part of the history, and has its own budget."""
        study, single = cases[0], len(cases[0].objectives) == 1
        space = Space(study.variables)
        spread = np.random.default_rng(study.search.seed).random((16 + 8 * len(space), len(space)))
        budget = len(spread) + study.problem.budget // (8 if single or not space.continuous.any() else 40)
        archive = Archive.of(study, lambda designs: self.assess(cases, designs), budget + len(codes))
        archive.evaluate(np.vstack([codes, space.from_unit(spread)]))
        with archive.allowing(budget):
            if single and space.continuous.all():
                refine_optimum(archive, only_objective(archive), 1e-6, neighbours=False)
            else:
                search(archive, study.objectives, Search(seed=study.search.seed))
        return archive.designs[best_designs(archive.objectives, archive.worst, ANCHORS_ON_A_FRONT)]

    def _learnt(self, cases: Cases, codes: Array, stream: int, accuracy: float = 0.0) -> Cases:
        return [learn(c, codes, max(accuracy, c.scatter.accuracy), stream, self.mapper) for c in cases if c.scatter]

    def _sampled(self, cases: Cases, found: Candidates, chosen: Indices) -> Candidates:
        codes = found.codes[chosen]
        for case in cases:
            for code in each(SAMPLING, list(codes[np.isfinite(found.objectives[chosen, 0])])):
                verify(case, case.values(code[None]), self.mapper)
        whole = self.assess([case.knowing(None) for case in cases], codes)
        objectives = np.column_stack(whole.to_minimize(cases[0].objectives))
        return replace(found, codes=codes, objectives=objectives, worst=whole.worst, shortlist=None)


def _has_slack(cases: Cases, codes: Array) -> bool:
    """Whether the search was held back by a reliability that sampling finds to be clearly higher."""
    for case, system in itertools.product(cases, SYSTEMS.values()):
        guessed, index = assess(case, codes), system.responses[0].name
        active = guessed.utilizations.get(f"{system.prefix}reliability", [0])[0] > ACTIVE
        if active and assess(case.knowing(None), codes).responses[index][0] > guessed.responses[index][0] + SLACK:
            return True
    return False


def _aiming(study: Study, more: float) -> Study:
    known = study.approximation
    return study.knowing(replace(known, clearance=known.clearance + more) if known else None)


def _move(study: Study, before: Array, after: Array) -> float:
    space = Space(study.variables)
    return float(np.abs((after[:, None] - before) / (space.high - space.low)).max(axis=2).min(axis=1).max())

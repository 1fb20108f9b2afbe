"""Finding the designs of many tasks: in one array where the space is enumerated, else by a search for each."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.dimensions import System
from leanstruct.jobs.batch.cases import evaluate_cases
from leanstruct.jobs.batch.confirm import Confirmer
from leanstruct.jobs.batch.plan import Task
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.ranking import finalists
from leanstruct.optimizer.search import Outcome, plan_search, search
from leanstruct.optimizer.space import Space
from leanstruct.results.schedule.member import Finding, Phrases
from leanstruct.study.assess import Assessment
from leanstruct.study.study import Study


@dataclass(frozen=True)
class Candidates:
    """The designs that were tried for one task. Objectives are all to be minimised."""

    codes: Array
    objectives: Array
    worst: Array
    outcome: Outcome


def blocks(tasks: Sequence[Task]) -> Iterator[list[Task]]:
    """The pieces of work. They depend on the tasks alone, so that results cannot depend on the workers."""
    alike = defaultdict(list)
    for task in tasks:
        alike[id(task.cases[0].template)].append(task)
    for own in alike.values():
        study = own[0].cases[0].template
        options = _options(study)
        room = 0 if options is None else study.problem.chunk // len(options)
        block: list[Task] = []
        rows = 0
        for task in own:
            if block and rows + len(task.singles) > room:
                yield block
                block, rows = [], 0
            block.append(task)
            rows += len(task.singles)
        yield block


def solve_block(tasks: Sequence[Task], worded: bool, system: System) -> tuple[list[Finding], Phrases]:
    """Finalists are evaluated once more. Any that passed in the search but fails then gives way to the next best."""
    options = _options(tasks[0].cases[0].template)
    tried = [_searched(task) for task in tasks] if options is None else _enumerated(tasks, options)
    confirmer, findings = Confirmer(worded, system), {}
    open_places = list(range(len(tasks)))
    while open_places:
        chosen = {place: finalists(tried[place].objectives, tried[place].worst) for place in open_places}
        answers = confirmer.answers([(tasks[place], tried[place].codes[numbers]) for place, numbers in chosen.items()])
        open_places = []
        for (place, numbers), own in zip(chosen.items(), answers, strict=True):
            worst = tried[place].worst
            findings[place] = Finding(own, tried[place].outcome, len(worst))
            pairs = zip(numbers, own, strict=True)
            if lapsed := [number for number, answer in pairs if worst[number] <= 1 and not answer.design.passed]:
                worst[lapsed] = np.inf
                open_places.append(place)
    return [findings[place] for place in range(len(tasks))], confirmer.phrases


def _options(study: Study) -> Array | None:
    """Every design of a space that is enumerated."""
    if not study.variables:
        return np.empty((1, 0))
    space = Space(study.variables)
    plan = plan_search(space, len(study.objectives), study.search, study.budget)
    return space.kinds() if plan.engine == "enumeration" else None


def _enumerated(tasks: Sequence[Task], options: Array) -> list[Candidates]:
    study, whole = tasks[0].cases[0].template, _envelope(tasks, options)
    columns = [np.where(whole.failed, np.inf, o.sign * whole.responses.get(o.name, np.nan)) for o in study.objectives]
    objectives = np.column_stack(columns or [np.zeros(whole.size)]).reshape(len(tasks), len(options), -1)
    outcome: Outcome = "enumerated, exact" if study.variables else "checked"
    pairs = zip(objectives, whole.worst.reshape(len(tasks), -1), strict=True)
    return [Candidates(options, own, worst, outcome) for own, worst in pairs]


def _searched(task: Task) -> Candidates:
    study = task.cases[0].template
    archive = Archive(Space(study.variables), study.objectives, lambda codes: _envelope([task], codes), study.budget)
    outcome = search(archive, study.objectives, study.search)
    return Candidates(archive.designs, archive.objectives, archive.worst.copy(), outcome)


def _envelope(tasks: Sequence[Task], codes: Array) -> Assessment:
    """For each task, each design's worst utilisations and objectives over the task's cases."""
    cases = [case for task in tasks for case in task.cases]
    case_of = np.repeat(np.arange(len(cases)), len(codes))
    whole = Assessment.of(len(case_of), evaluate_cases(cases, case_of, np.tile(codes, (len(cases), 1))))
    if len(cases) == len(tasks):
        return whole
    starts = np.cumsum([0] + [len(task.cases) for task in tasks[:-1]])

    def greatest(column: Array) -> Array:
        return np.fmax.reduceat(column.reshape(len(cases), -1), starts).ravel()

    failed = greatest(whole.failed.astype(float)) > 0
    objectives = [o for o in cases[0].template.objectives if o.name in whole.responses]
    return replace(
        whole,
        size=len(failed),
        reasons=np.where(failed, "it cannot be evaluated under one of the loads", "").astype(object),
        responses={o.name: o.sign * greatest(o.sign * whole.responses[o.name]) for o in objectives},
        utilizations={name: np.where(failed, np.nan, greatest(u)) for name, u in whole.utilizations.items()},
    )

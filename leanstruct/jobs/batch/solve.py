"""Finding the designs of many tasks: in one array where the space is enumerated, else by a search for each."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from leanstruct.assessment.assess import Assessment
from leanstruct.core import Array, Indices, Message, Text, Values
from leanstruct.core.dimensions import System
from leanstruct.jobs.batch.answers import AnswerEvaluator
from leanstruct.jobs.batch.cases import Case, evaluate_cases, populations
from leanstruct.jobs.batch.plan import Task
from leanstruct.jobs.by_parts import Split
from leanstruct.jobs.confirm import Candidates, confirm
from leanstruct.jobs.reliable import Cases, ReliableSearch
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.search import Outcome, plan_search, search
from leanstruct.optimizer.space import Space
from leanstruct.results.schedule.member import Finding, Phrases
from leanstruct.study.study import Study

SPLIT_MEMBERS = (100, 500)
"""Where their parts are searched apart: the members from which there are two blocks, and the most in one.

Each block is shown as progress and stored, but has a fixed cost of about a hundred members.
"""


def blocks(tasks: Sequence[Task]) -> Iterator[list[Task]]:
    """The pieces of work. They depend on the tasks alone, so that results cannot depend on the workers."""
    alike = defaultdict(list)
    for task in tasks:
        alike[id(task.cases[0].template)].append(task)
    for own in alike.values():
        study = own[0].cases[0].template
        options = _options(study)
        designs = study.problem.chunk * study.problem.schedule_rules.chunks_a_block
        room = 0 if options is None else designs // len(options)
        if _split(study):
            room = int(np.clip(math.ceil(len(own) / 2), *SPLIT_MEMBERS))
        block: list[Task] = []
        rows = 0
        for task in own:
            if block and rows + len(task.cases) > room:
                yield block
                block, rows = [], 0
            block.append(task)
            rows += len(task.cases)
        yield block


def solve_block(tasks: Sequence[Task], worded: bool, system: System) -> tuple[list[Finding], Phrases]:
    study = tasks[0].cases[0].template
    options, evaluator = _options(study), AnswerEvaluator(tasks, worded, system)
    split = _split(study)
    if split:
        searches = _by_parts(tasks, split)
    else:
        searches = [_searched(task) for task in tasks] if options is None else _enumerated(tasks, options)
    pairs = zip(confirm(study, searches, evaluator.answers, evaluator.alone), searches, strict=True)
    return [Finding(answers, found.outcome, len(found.worst)) for answers, found in pairs], evaluator.phrases


def _options(study: Study) -> Array | None:
    """Every design of a space that is enumerated."""
    if not study.variables:
        return np.empty((1, 0))
    if study.scatter:
        return None
    space = Space(study.variables)
    plan = plan_search(space, len(study.objectives), study.search, study.budget)
    return space.discrete_combinations() if plan.engine == "enumeration" else None


def _split(study: Study) -> Split | None:
    """Where each member has one set of loads, and its parts can be enumerated apart."""
    split = Split.of(study) if study.problem.schedule_rules.one_row_a_member else None
    return split if split and split.enumerable else None


def _by_parts(tasks: Sequence[Task], split: Split) -> list[Candidates]:
    cases = [task.cases[0] for task in tasks]

    def populate(codes: Array) -> Iterator[tuple[Indices, Values]]:
        case_of, designs = np.repeat(np.arange(len(cases)), len(codes)), np.tile(codes, (len(cases), 1))
        return ((rows, values) for _, rows, values in populations(cases, case_of, designs, chunked=False))

    return split.shortlists(populate, len(cases))


def _enumerated(tasks: Sequence[Task], options: Array) -> list[Candidates]:
    study, whole = tasks[0].cases[0].template, _envelope(tasks, options)
    columns = whole.to_minimize(study.objectives)
    objectives = np.column_stack(columns or [np.zeros(whole.size)]).reshape(len(tasks), len(options), -1)
    outcome: Outcome = "enumerated, exact" if study.variables else "checked"
    pairs = zip(objectives, whole.worst.reshape(len(tasks), -1), strict=True)
    return [Candidates(options, own, worst, outcome) for own, worst in pairs]


def _searched(task: Task) -> Candidates:
    if not task.cases[0].template.scatter:
        return _search(task)

    def under(studies: Cases) -> Task:
        return replace(
            task, cases=[replace(case, template=study) for case, study in zip(task.cases, studies, strict=True)]
        )

    reliable = ReliableSearch(lambda studies, codes: _envelope([under(studies)], codes))
    return reliable.run([case.template for case in task.cases], lambda studies: _search(under(studies)))[1]


def _search(task: Task) -> Candidates:
    study = task.cases[0].template
    archive = Archive.of(study, lambda codes: _envelope([task], codes), study.budget)
    split = Split.of(_with_numbers(task.cases[0])) if study.problem.schedule_rules.one_row_a_member else None
    return Candidates.of(archive, split.search(archive) if split else search(archive, study.objectives, study.search))


def _with_numbers(case: Case) -> Study:
    """The case's own study, without reading it again."""
    slots = case.template.slots
    return replace(case.template, slots={**slots, **{p: replace(slots[p], content=x) for p, x in case.numbers.items()}})


def _envelope(tasks: Sequence[Task], codes: Array) -> Assessment:
    """For each task, each design's worst utilisations and objectives over the task's cases."""
    cases = [case for task in tasks for case in task.cases]
    case_of = np.repeat(np.arange(len(cases)), len(codes))
    groups = evaluate_cases(cases, case_of, np.tile(codes, (len(cases), 1)))
    whole = Assessment.of(len(case_of), groups, {goal.name for goal in cases[0].template.goals})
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
        reasons=np.where(
            failed,
            Message.of(
                Text("it cannot be evaluated under one of the loads", "расчёт не выполняется при одной из нагрузок")
            ),
            "",
        ).astype(object),
        responses={o.name: o.sign * greatest(o.sign * whole.responses[o.name]) for o in objectives},
        utilizations={name: np.where(failed, np.nan, greatest(u)) for name, u in whole.utilizations.items()},
    )

"""The designs that a schedule reports, evaluated once more, and under each row of loads alone."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from leanstruct.assessment.assess import Assessment
from leanstruct.assessment.guarded import UNEVALUATED, Group
from leanstruct.assessment.scatter.sentences import summary_of
from leanstruct.core import Array, Evaluation, Text, Values
from leanstruct.core.dimensions import System
from leanstruct.core.one_design import one_design_of
from leanstruct.core.problem import Setting
from leanstruct.jobs.batch.cases import Case, evaluate_cases
from leanstruct.jobs.batch.plan import Task
from leanstruct.jobs.confirm import Selection
from leanstruct.results.design import Design, designs_of
from leanstruct.results.schedule.member import Amount, Answer, Phrases, check_key
from leanstruct.study.study import Study

DesignInCase = tuple[Case, Array]
"""A case and the codes of one design."""


@dataclass
class _Divided:
    group: Group

    @cached_property
    def one_design(self) -> Callable[[int], tuple[Values, Evaluation | None]]:
        return one_design_of((self.group.values, self.group.evaluation), len(self.group.rows))


_InGroup = tuple[_Divided, int]
"""The group in which a design was evaluated, and its place there."""


@dataclass
class AnswerEvaluator:
    tasks: Sequence[Task]
    worded: bool
    """Whether to put each answer into words."""
    system: System
    phrases: Phrases = field(default_factory=lambda: {check_key(UNEVALUATED.name): UNEVALUATED.label})
    _decoded: dict[bytes, dict[str, Any]] = field(default_factory=dict)

    def alone(self, index: int, code: Array) -> Design:
        """One design of one task, without any other. Its governing case is evaluated in a call of its own."""
        cases = self.tasks[index].cases
        designs = _designs([(case, code) for case in cases])
        governing = int(np.argmax([design.utilization for design in designs]))
        if len(cases) > 1:
            (designs[governing],) = _designs([(cases[governing], code)])
        return _merged(designs, governing, cases[0].template)

    def answers(self, selection: Selection) -> list[list[Answer]]:
        """For each task, an answer for each row of codes."""
        chosen = [(self.tasks[index], codes) for index, codes in selection]
        designs = [(task, code) for task, codes in chosen for code in codes]
        outcomes = self._outcomes([(case, code) for task, code in designs for case in task.cases])
        alone = [(case, code) for task, code in designs if len(task.cases) < len(task.singles) for case in task.singles]
        utilizations = iter(Assessment.of(len(alone), _evaluated(alone)).worst.tolist())

        def answer(task: Task, code: Array, first: bool) -> Answer:
            own, amounts, evaluated = zip(*(next(outcomes) for _ in task.cases), strict=True)
            each = [design.utilization for design in own]
            place = each.index(max(each))
            design = _merged(own, place, task.cases[0].template)
            if self.worded and first:
                design = replace(design, summary=self._summary(task.cases[place], code, design, evaluated[place]))
            gathered = len(task.cases) < len(task.singles)
            return Answer(design, [next(utilizations) for _ in task.singles] if gathered else each, amounts[place])

        return [[answer(task, code, not number) for number, code in enumerate(codes)] for task, codes in chosen]

    def _outcomes(self, pairs: Sequence[DesignInCase]) -> Iterator[tuple[Design, list[Amount], _InGroup]]:
        outcomes = {}
        for group in _evaluated(pairs, reported=True):
            rows = group.rows.tolist()
            designs = designs_of(group, [self._variables(*pairs[row]) for row in rows])
            columns = self._amounts(group, pairs[rows[0]][0].template)
            divided = _Divided(group)
            for place, (row, design, *amounts) in enumerate(zip(rows, designs, *columns, strict=True)):
                outcomes[row] = design, amounts, (divided, place)
            self._collect_phrases(group)
        return (outcomes[row] for row in range(len(pairs)))

    def _variables(self, case: Case, code: Array) -> dict[str, Any]:
        key = code.tobytes()
        if key not in self._decoded:
            self._decoded[key] = case.template.decode(code)
        return self._decoded[key]

    def _amounts(self, group: Group, study: Study) -> Iterator[list[Amount]]:
        for material in study.problem.materials(group.values, group.evaluation) if group.evaluation else ():
            kind = material.name, material.dimension.in_currency(study.currency), material.per_length
            each = np.broadcast_to(material.amount, len(group.rows)).tolist()
            amounts = {amount: Amount(*kind, amount) for amount in set(each)}
            yield [amounts[amount] for amount in each]

    def _collect_phrases(self, group: Group) -> None:
        if group.reason:
            self.phrases[str(group.reason)] = Text.of(group.reason)
        evaluation = group.evaluation
        if evaluation:
            self.phrases |= {check_key(check.name): check.label for check in evaluation.checks}
            self.phrases |= {remark.text.en: remark.text for remark in evaluation.remarks if np.any(remark.where)}

    def _summary(self, case: Case, code: Array, design: Design, evaluated: _InGroup) -> str | None:
        (divided, place), study = evaluated, case.template
        if study.problem.schedule_rules.divisible and not study.scatter:
            values, evaluation = divided.one_design(place)
        else:
            group = list(_evaluated([(case, code)], reported=True))[-1]
            values, evaluation = group.values, group.evaluation
        setting = Setting(design.passed, design.governing, bool(study.variables), self.system)
        words = summary_of(study.problem, values, evaluation, setting) if evaluation else None
        if words:
            self.phrases[words.en] = words
        return words.en if words else None


def _evaluated(pairs: Sequence[DesignInCase], reported: bool = False) -> Iterator[Group]:
    codes = np.array([code for _, code in pairs])
    return evaluate_cases([case for case, _ in pairs], np.arange(len(pairs)), codes, reported)


def _designs(pairs: Sequence[DesignInCase]) -> list[Design]:
    """Without their variables. A failure follows the evaluation that it overrules."""
    designs: dict[int, Design] = {}
    for group in _evaluated(pairs):
        designs |= zip(group.rows.tolist(), designs_of(group, [{}] * len(group.rows)), strict=True)
    return [designs[row] for row in range(len(pairs))]


def _merged(designs: Sequence[Design], governing: int, study: Study) -> Design:
    """The design under its governing case, with the worst of each check and objective, and every remark."""
    design = designs[governing]
    if len(designs) == 1 or design.failure:
        return design
    failed = [other for other in designs if other.failure]
    if failed:
        return failed[0]
    checks, responses = dict(design.checks), dict(design.responses)
    for other in designs:
        responses = dict(other.responses) | responses
        checks |= {n: v for n, v in other.checks.items() if n not in checks or v.utilization > checks[n].utilization}
    for objective in study.objectives:
        responses[objective.name] = objective.sign * max(objective.sign * d.responses[objective.name] for d in designs)
    partial = [
        w for w in study.problem.schedule_rules.unanimous_warnings if not all(w in other.warnings for other in designs)
    ]
    warnings = tuple(dict.fromkeys(w for other in designs for w in other.warnings if w not in partial))
    notes = tuple(dict.fromkeys(note for other in designs for note in other.notes))
    return replace(design, checks=checks, responses=responses, warnings=warnings, notes=notes)

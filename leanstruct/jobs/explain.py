"""Why this design: what holds it back, what a stricter limit would cost, and what it saves."""

import itertools
import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from leanstruct.assessment.assess import Assessment
from leanstruct.constraints.limits import Limit
from leanstruct.constraints.model_range import at_edge
from leanstruct.core import ACTIVE, RANGE, Array, Check, Evaluation, Message, StudyError, Text
from leanstruct.core.dimensions import MONEY, SHARE, System
from leanstruct.core.phases import begin, each
from leanstruct.jobs.load import revised
from leanstruct.jobs.reliable import ReliableSearch
from leanstruct.optimizer.archive import Archive, Assess
from leanstruct.optimizer.ranking import best_designs
from leanstruct.optimizer.search import refine, search
from leanstruct.optimizer.space import Space
from leanstruct.results.design import Design
from leanstruct.results.explanation import Explanation, Saving, Sensitivity
from leanstruct.results.history import History
from leanstruct.results.legend import Legend
from leanstruct.results.recorder import Recorder
from leanstruct.study.notation.quantities import write_quantity
from leanstruct.study.reading.goals import Search
from leanstruct.study.scatter.entries import without_scatter_on
from leanstruct.study.scatter.reading import FRONT_ACCURACY
from leanstruct.study.study import Study

Assessor = Callable[[Study, Array], Assessment]

RESERVE = 0.99
"""The stricter limit for a check that no single input sets."""
MOST_SENSITIVITIES = 4

_COSTING = Text("Finding the cost of stricter limits", "Оценка цены более строгих ограничений")
_COMPARING = Text("Comparing with the conventional design", "Сравнение с обычным решением")
_SET_TO = Text("{key} = {value}")
_MORE_RESERVE = Text('{share} more reserve in "{check}"', "дополнительном запасе {share} по проверке «{check}»")
_NONE_PASSES = Text("with {what}, no design was found to pass", "при {what} не найдено ни одного проходящего варианта")
_FREE = Text("{what} costs nothing", "при {what} результат не хуже")
_CHANGES = Text("{what} {verb} {amount} {more}{name}", "при {what} {name} {more} на {amount}")


@dataclass
class Explainer:
    """Its further searches spend what the main search left of the budget, and are not part of the history."""

    study: Study
    assessor: Assessor
    history: History
    budget: int
    system: System
    reliable: ReliableSearch
    noise: float = 0.0

    def explain(self, code: Array, design: Design, evaluation: Evaluation | None) -> Explanation:
        space = Space(self.study.variables)
        if not design.passed or evaluation is None:
            return Explanation(at_bounds=space.at_bounds(code))
        checks = {check.name: check for check in evaluation.checks}
        active = [name for name, verdict in design.shown_checks.items() if verdict.utilization >= ACTIVE]
        if self.study.scatter:  # the search aims a little above a target, so sampling finds it not quite active
            aimed = self._recall(code[None]).utilizations
            active = [name for name in design.shown_checks if name in active or aimed.get(name, [0])[0] >= ACTIVE]
        optimum = design[self.study.objectives[0].name]
        rounded = self._rounded(code, space)
        # In a discrete space no check is met exactly; the governing one is then the one to ask about.
        asked = active or ([design.governing] if design.governing and not len(space.free(code)) else [])
        # Checks that one input sets share one answer.
        asked = list({checks[n].stricter or n: n for n in reversed(asked) if not n.startswith(RANGE)}.values())[::-1]
        costs = [self._sensitivity(checks[name], code, optimum) for name in each(_COSTING, asked[:MOST_SENSITIVITIES])]
        return Explanation(active, space.at_bounds(code), [c for c in costs if c], rounded, self._saving(optimum))

    def _rounded(self, code: Array, space: Space) -> dict[str, float]:
        """Plain rounding fails the active check half the time, so try rounding each variable up and down."""
        free = space.free(code)
        if not 0 < len(free) <= 6 or 2 ** len(free) > self.budget:
            return {}
        exact = [(space.variables[column].dimension, code[column].item()) for column in free]
        choices = [(d.rounded_down(value, self.system), d.rounded_up(value, self.system)) for d, value in exact]
        designs = np.tile(code, (2 ** len(free), 1))
        designs[:, free] = list(itertools.product(*choices))
        archive = self._archive(self.study, self._recall)
        archive.evaluate(designs)
        self.budget -= len(archive)
        best = best_designs(archive.objectives, archive.worst)[0]
        return {space.variables[i].path: archive.designs[best, i].item() for i in free if archive.passed[best]}

    def _stricter(self, check: Check) -> tuple[str | None, float, Text, Assess]:
        """The input that is made stricter, its value, the change in words, and how designs fare under it."""
        key, value = check.stricter or (None, RESERVE)
        limit = next((replace(limit, bound=value) for limit in self.study.limits if limit.path == key), None)
        if limit:
            what = _SET_TO.format(key=key, value=limit.quantity.dimension.text(value, self.system))
            return key, value, what, lambda codes: _limited(self._recall(codes), limit)
        quantity = self.study.numeric_inputs().get(key or "")
        if quantity and key not in {variable.path for variable in self.study.variables}:
            with suppress(StudyError):  # the stricter value may be out of the input's range
                study = revised(self.study, {quantity.name: write_quantity(value, quantity.dimension)})
                study = study.knowing(self.study.approximation)
                what = _SET_TO.format(key=key, value=quantity.dimension.text(value, self.system))
                return key, value, what, partial(self.assessor, study)
        what = _MORE_RESERVE.format(share=SHARE.text(1 - RESERVE), check=check.label)
        return None, RESERVE, what, lambda codes: _tightened(self._recall(codes), check.name)

    def _sensitivity(self, check: Check, code: Array, optimum: float) -> Sensitivity | None:
        if self.budget <= len(code):
            return None
        key, value, what, assess = self._stricter(check)
        archive = self._archive(self.study, assess)
        archive.evaluate(code[None])
        outcome = refine(archive)
        self.budget -= len(archive)
        if outcome == "budget used up":
            return None
        stricter = self._optimum(archive)
        change = (stricter - optimum) / abs(optimum) if stricter is not None and optimum else None
        return Sensitivity(check.name, key, value, stricter, change, Message.of(self._worded(what, optimum, stricter)))

    def _worded(self, what: Text, optimum: float, stricter: float | None) -> Text:
        objective = self.study.objectives[0]
        quantity = objective.quantity
        if stricter is None:
            return _NONE_PASSES.format(what=what)
        if math.isclose(stricter, optimum, rel_tol=1e-7):
            return _FREE.format(what=what)
        share = abs(stricter / optimum - 1) if optimum else None
        return _CHANGES.format(
            what=what,
            verb="costs" if objective.sense == "minimize" else "gives",
            amount=SHARE.text(float(f"{share:.2g}")) if share else quantity.dimension.text(abs(stricter)),
            more=Text("more", "больше") if stricter > optimum else Text("less", "меньше"),
            name=Text(
                "" if quantity.dimension.name == MONEY.name else f" {quantity.name}", quantity.label.lowered().say("ru")
            ),
        )

    def _saving(self, optimum: float) -> Saving | None:
        baseline, objective = self.study.problem.baseline, self.study.objectives[0]
        if not baseline or objective.name not in baseline.objectives or objective.sense != "minimize":
            return None
        begin(_COMPARING)
        try:
            document = without_scatter_on(self.study.document, list(baseline.overrides))
            study = revised(replace(self.study, document=document), baseline.overrides)
        except StudyError:
            return None  # a limit names an input that the conventional design does not have
        if study.scatter and study.variables and self.budget > 0:
            rough = replace(study.scatter, accuracy=max(study.scatter.accuracy, FRONT_ACCURACY))
            (study,) = self.reliable.calibrate([replace(study, scatter=rough)])
        archive = self._archive(study, partial(self.assessor, study))
        if self.budget < 1 or search(archive, study.objectives, Search(seed=study.search.seed)) == "budget used up":
            return None
        conventional = self._optimum(archive)
        return Saving(Message.of(baseline.label), conventional, 1 - optimum / conventional if conventional else None)

    def _archive(self, study: Study, assess: Assess) -> Archive:
        archive = Archive.of(study, assess, self.budget)
        archive.space.noise, archive.small = self.noise, False
        return archive

    @cached_property
    def _recall(self) -> Assess:
        """Evaluates a design of the study itself only if neither the search nor an explanation has."""
        return Recorder(partial(self.assessor, self.study), Legend.of(self.study), stored=self.history)

    def _optimum(self, archive: Archive) -> float | None:
        best = best_designs(archive.objectives, archive.worst)[0]
        return self.study.objectives[0].sign * archive.objectives[best, 0].item() if archive.passed[best] else None


def _limited(assessment: Assessment, limit: Limit) -> Assessment:
    with np.errstate(all="ignore"):
        check = limit.check(assessment.responses.get(limit.quantity.name, np.full(assessment.size, np.nan)))
    return replace(assessment, utilizations=assessment.utilizations | {check.name: check.utilization})


def _tightened(assessment: Assessment, name: str) -> Assessment:
    checks = assessment.utilizations
    return replace(assessment, utilizations={key: u / RESERVE if key == name else u for key, u in checks.items()})


def range_warnings(study: Study, history: History, design: Design, evaluation: Evaluation | None) -> Iterator[Text]:
    """Where the variables move in steps, the range of the model can stop a search with no check quite active.

    It has done so if a better design failed checks of the range alone. The one that failed least tells which.
    """
    goal, found = study.objectives[0], history.assessment
    if not (design.passed and evaluation and any(variable.levels for variable in study.variables)):
        return
    better = goal.sign * found.responses[goal.name] < goal.sign * design[goal.name] - 1e-3 * abs(design[goal.name])
    for name, column in found.utilizations.items():
        better &= name.startswith(RANGE) | ~(column > 1)
    if better.any():
        nearest = np.flatnonzero(better)[found.worst[better].argmin()]
        yield from (at_edge(c) for c in evaluation.checks if c.advice and found.utilizations[c.name][nearest] > 1)

"""Searching a design part by part, where the problem says which parts do not affect each other."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Any

import numpy as np

from leanstruct.assessment.assess import Assessment
from leanstruct.assessment.guarded import FAILED_UTILIZATION, NO_OPTION
from leanstruct.constraints.limits import Limit
from leanstruct.core import Array, Indices, Message, Values
from leanstruct.core.subproblem import Combination, Contribution, Decomposition, Subproblem
from leanstruct.jobs.confirm import Candidates
from leanstruct.optimizer.archive import Archive, BudgetSpent
from leanstruct.optimizer.combine import Criterion, best_combinations
from leanstruct.optimizer.evidence import Evidence
from leanstruct.optimizer.search import Outcome, Plan, refine, search
from leanstruct.optimizer.space import Space
from leanstruct.study.build import corner_designs
from leanstruct.study.study import Study

Populate = Callable[[Array], Iterator[tuple[Indices, Values]]]
"""Takes rows of codes, and gives the inputs of each of them under each case, in groups that share their options.

Rows are numbered case after case.
"""
_NO_OPTION = Message.of("not an option", NO_OPTION)
MOST_OPTIONS = 20_000
"""The most options of one part that are enumerated. With more, or with a continuous variable, the part is searched."""


@dataclass(frozen=True)
class _Options:
    """The options of one part. Tables have the shape (..., cases, options)."""

    codes: Array
    worst: Array
    shortfall: Array
    material: Array
    responses: dict[str, Array]
    shared_checks: dict[str, Array]
    utilizations: dict[str, Array]


@dataclass(frozen=True)
class Split:
    """A study whose variables and goals all belong to the parts of its problem."""

    study: Study
    decomposition: Decomposition
    columns: Sequence[Indices]
    """The variables of each part."""

    @classmethod
    def of(cls, study: Study) -> "Split | None":
        if study.scatter or study.search.engine != "auto" or not study.variables:
            return None
        found = study.problem.decomposition(next(corner_designs(study)))
        if found is None:
            return None
        columns = [np.flatnonzero([v.path in part.paths for v in study.variables]) for part in found.parts]
        senses = [(o.name, o.sign) for o in study.objectives] + [
            (limit.quantity.name, _sign(limit)) for limit in study.limits
        ]
        fitting = all(sign == _SENSES.get(found.combinations.get(name, "")) for name, sign in senses)
        return cls(study, found, columns) if fitting and sum(map(len, columns)) == len(study.variables) else None

    @cached_property
    def spaces(self) -> list[Space]:
        return [Space([self.study.variables[column] for column in own]) for own in self.columns]

    @cached_property
    def enumerable(self) -> bool:
        return all(map(_enumerable, self.spaces))

    @property
    def plan(self) -> Plan:
        return Plan("enumeration" if self.enumerable else "direct")

    @property
    def options(self) -> int | None:
        """How many an `enumerable` study has, over all its parts."""
        return sum(space.count_combinations() for space in self.spaces if len(space)) if self.enumerable else None

    def spare(self, left: int) -> int:
        """What an explanation may spend: enough to round the answer, since it would not search part by part."""
        return 0 if self.enumerable else min(left, 2**6)

    def search(self, archive: Archive) -> Outcome:
        """Puts the designs that can be best into the archive of the whole study, with the weakest part's evidence."""
        found, outcomes, evidence = zip(*map(self._searched, range(len(self.columns))), strict=True)
        best = self._best(found, 0)
        try:
            archive.evaluate(best.codes)
        except BudgetSpent:
            return "budget used up"
        if self.enumerable:
            return best.outcome
        if self.study.limits or any(options.shared_checks for options in found):
            return refine(archive)
        outcome = _OUTCOMES[max(map(_OUTCOMES.index, outcomes))]
        own = [shown for shown, ended in zip(evidence, outcomes, strict=True) if shown and ended == outcome]
        archive.evidence = min(own, key=lambda shown: (not shown.starts, shown.agreeing), default=None)
        return outcome

    def shortlists(self, populate: Populate, cases: int) -> list[Candidates]:
        """For each case of an `enumerable` study, the designs that can be best."""
        found = [
            self._options(number, self._every_option(number), populate, cases) for number in range(len(self.columns))
        ]
        return [self._best(found, case) for case in range(cases)]

    def _every_option(self, number: int) -> Array:
        return self.spaces[number].discrete_combinations() if len(self.columns[number]) else np.empty((1, 0))

    def _searched(self, number: int) -> tuple[_Options, Outcome, Evidence | None]:
        study, space = self.study, self.spaces[number]
        if _enumerable(space):
            return self._options(number, self._every_option(number), study.populations, 1), "enumerated, exact", None

        def assess(codes: Array) -> Assessment:
            own = self._options(number, codes, study.populations, 1)
            reasons = np.array([_NO_OPTION if np.isinf(worst) else "" for worst in own.worst[0]], dtype=object)
            # A goal that the part does not affect leaves it to spend the least material.
            goals = {
                o.name: own.responses[o.name].sum(axis=0)[0] if o.name in own.responses else o.sign * own.material[0]
                for o in study.objectives
            }
            return Assessment(len(codes), reasons, goals, {name: u[0] for name, u in own.utilizations.items()})

        archive = Archive(space, study.objectives, assess, study.budget)
        outcome = search(archive, study.objectives, study.search)
        return self._options(number, archive.designs, study.populations, 1), outcome, archive.evidence

    def _options(self, number: int, codes: Array, populate: Populate, cases: int) -> _Options:
        part, size = self.decomposition.parts[number], cases * len(codes)
        whole = np.tile(Space(self.study.variables).low, (len(codes), 1))
        whole[:, self.columns[number]] = codes
        worst, shortfall, material = np.full((3, size), np.inf)
        tables: tuple[dict[str, Array], ...] = {}, {}, {}
        for rows, found in _contributions(part, populate(whole), [goal.name for goal in self.study.goals]):
            checks = {
                check.name: np.nan_to_num(check.utilization, nan=FAILED_UTILIZATION).clip(max=FAILED_UTILIZATION)
                for check in found.checks
            }
            worst[rows], shortfall[rows], material[rows] = (
                reduce(np.maximum, checks.values(), np.zeros(1)),
                found.shortfall,
                found.material,
            )
            goals = {goal.name: found.responses[goal.name] for goal in self.study.goals if goal.name in found.responses}
            for kept, own in zip(tables, (goals, found.shared_checks, checks), strict=True):
                for name, numbers in own.items():
                    if name not in kept:
                        kept[name] = np.full((len(np.atleast_2d(numbers)), size), np.nan)
                    kept[name][:, rows] = numbers
        responses, shared, utilizations = (
            {name: t.reshape(len(t), cases, -1) for name, t in own.items()} for own in tables
        )
        worst, shortfall, material = (table.reshape(cases, -1) for table in (worst, shortfall, material))
        return _Options(
            codes, worst, shortfall, material, responses, shared, {name: u[0] for name, u in utilizations.items()}
        )

    def _best(self, parts: Sequence[_Options], case: int) -> Candidates:
        eligible = [_eligible(options, case) for options in parts]

        def criterion(tables: Sequence[Array | None], how: Combination, **role: Any) -> Criterion:
            places, neutral = max(len(t) for t in tables if t is not None), 0.0 if how == "sum" else -np.inf
            own = (
                np.full((places, len(e)), np.nan) if t is None else _SENSES[how] * t[:, case, e]
                for t, e in zip(tables, eligible, strict=True)
            )
            return Criterion([np.where(np.isnan(shares), neutral, shares) for shares in own], how == "sum", **role)

        goals: list[tuple[str, dict[str, Any]]] = [(o.name, {"objective": True}) for o in self.study.objectives]
        goals += [(limit.quantity.name, {"bound": _sign(limit) * limit.bound}) for limit in self.study.limits]
        material = criterion([options.material[None] for options in parts], "sum")
        criteria = [
            criterion([options.responses.get(name) for options in parts], self.decomposition.combinations[name], **role)
            for name, role in goals
            if any(name in options.responses for options in parts)
        ]
        shared = dict.fromkeys(name for options in parts for name in options.shared_checks)
        criteria += [
            criterion([options.shared_checks.get(name) for options in parts], "sum", bound=1.0) for name in shared
        ]
        if not any(c.objective for c in criteria):
            criteria.append(replace(material, objective=True))
        found = best_combinations(criteria, material)
        codes = np.empty((len(found.chosen), len(self.study.variables)))
        for options, own, columns, chosen in zip(parts, eligible, self.columns, found.chosen.T, strict=True):
            codes[:, columns] = options.codes[own[chosen]]
        # `confirm` evaluates them again, and goes by what it finds.
        objectives = np.column_stack([c.at_places(found.chosen).max(axis=0) for c in criteria if c.objective])
        excess = [c.at_places(found.chosen).max(axis=0) - c.bound for c in criteria if np.isfinite(c.bound)]
        worst = reduce(np.maximum, (1 + np.maximum(over, 0) for over in excess), np.ones(len(codes)))
        worst = np.maximum(
            worst, max(options.worst[case, own[0]] for options, own in zip(parts, eligible, strict=True))
        )
        return Candidates(codes, objectives, worst, "enumerated, exact" if found.exact else "searched, unconfirmed")


_SENSES: Mapping[str, int] = {"sum": 1, "max": 1, "min": -1}
"""A sum or a maximum can be kept low part by part, and a minimum can be kept high."""
_OUTCOMES: Sequence[Outcome] = ("enumerated, exact", "searched, converged", "searched, unconfirmed", "budget used up")


def _sign(limit: Limit) -> int:
    return 1 if limit.side == "max" else -1


def _enumerable(space: Space) -> bool:
    return not len(space) or (not space.continuous.any() and space.count_combinations() <= MOST_OPTIONS)


def _contributions(
    part: Subproblem, groups: Iterable[tuple[Indices, Values]], wanted: Collection[str]
) -> Iterator[tuple[Indices, Contribution]]:
    """Yield the rows and the contributions of the options that exist."""
    for rows, values in groups:
        with np.errstate(all="ignore"):
            refused = reduce(np.logical_or, (o.where for o in part.conflicts(values)), np.zeros(len(rows), dtype=bool))
            found = None if refused.all() else part.contribution(values.take(~refused), wanted)
        if found:
            yield rows[~refused], found


def _eligible(options: _Options, case: int) -> Indices:
    """The options that pass, or else the one that comes nearest."""
    passing = np.flatnonzero(options.worst[case] <= 1)
    keys = (np.round(table[case], 9) for table in (options.material, options.worst, options.shortfall))
    return passing if len(passing) else np.lexsort(tuple(keys))[:1]

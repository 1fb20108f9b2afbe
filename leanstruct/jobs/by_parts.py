"""Searching a design part by part, where the problem says which parts do not affect each other."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial, reduce
from typing import Any

import numpy as np

from leanstruct.assessment.assess import Assessment
from leanstruct.assessment.guarded import NO_OPTION
from leanstruct.constraints.limits import Limit
from leanstruct.core import Array, Indices, Message
from leanstruct.core.subproblem import Combination, Decomposition, Subproblem
from leanstruct.jobs.confirm import Candidates
from leanstruct.jobs.part_options import Options, Populate, concatenated, evaluate_options, together
from leanstruct.optimizer.archive import Archive, BudgetSpent
from leanstruct.optimizer.combine import Criterion, best_combinations
from leanstruct.optimizer.evidence import Evidence
from leanstruct.optimizer.search import Outcome, Plan, refine, search
from leanstruct.optimizer.space import Space
from leanstruct.study.build import corner_designs
from leanstruct.study.study import Study

_NO_OPTION = Message.of("not an option", NO_OPTION)
MOST_OPTIONS = 20_000
"""The most options of one part that are enumerated. With more, or with a continuous variable, the part is searched."""
HUB_OPTIONS = 8
"""Where the parts share material, so many of the cheapest options of the hub are tried in the whole design."""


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
        searched = [
            [self._searched(n, own) for own in part.variants()] for n, part in enumerate(self.decomposition.parts)
        ]
        found = [concatenated([options for options, *_ in variants]) for variants in searched]
        _, outcomes, evidence = zip(*(own for variants in searched for own in variants), strict=True)
        best, alternatives = self._best(found, 0)
        try:
            archive.evaluate(np.vstack([best.codes, alternatives]))
        except BudgetSpent:
            return "budget used up"
        if self.enumerable:
            return best.outcome
        if self.study.limits or any(options.shared_checks for options in found):
            return refine(archive)
        outcome = _OUTCOMES[max(map(_OUTCOMES.index, (*outcomes, best.outcome)))]
        own = [shown for shown, ended in zip(evidence, outcomes, strict=True) if shown and ended == outcome]
        archive.evidence = min(own, key=lambda shown: (not shown.starts, shown.agreeing), default=None)
        return outcome

    def shortlists(self, populate: Populate, cases: int) -> list[Candidates]:
        """For each case of an `enumerable` study, the designs that can be best."""
        found = [
            concatenated([self._options(n, own, self._every_option(n), populate, cases) for own in part.variants()])
            for n, part in enumerate(self.decomposition.parts)
        ]
        return [self._best(found, case)[0] for case in range(cases)]

    def _every_option(self, number: int) -> Array:
        return self.spaces[number].discrete_combinations() if len(self.columns[number]) else np.empty((1, 0))

    def _options(self, number: int, part: Subproblem, codes: Array, populate: Populate, cases: int) -> Options:
        return evaluate_options(self.study, part, self.columns[number], codes, populate, cases)

    def _searched(self, number: int, part: Subproblem) -> tuple[Options, Outcome, Evidence | None]:
        study, space = self.study, self.spaces[number]
        evaluate = partial(self._options, number, part, populate=study.populations, cases=1)
        if _enumerable(space):
            return evaluate(self._every_option(number)), "enumerated, exact", None

        def assess(codes: Array) -> Assessment:
            own = evaluate(codes)
            reasons = np.array([_NO_OPTION if np.isinf(worst) else "" for worst in own.worst[0]], dtype=object)
            # A goal that the part does not affect leaves it to spend the least material.
            goals = {
                o.name: own.responses[o.name].sum(axis=0)[0] if o.name in own.responses else o.sign * own.material[0]
                for o in study.objectives
            }
            return Assessment(len(codes), reasons, goals, {name: u[0, 0] for name, u in own.utilizations.items()})

        archive = Archive(space, study.objectives, assess, study.budget)
        outcome = search(archive, study.objectives, study.search)
        return evaluate(archive.designs), outcome, archive.evidence

    def _best(self, parts: Sequence[Options], case: int) -> tuple[Candidates, Array]:
        """Return the best combinations of any family, and designs that may beat them where the parts share material."""
        families = {float(own) for options in parts for own in np.unique(options.family[case]) if own >= 0}
        each = [self._of_family(parts, case, family) for family in (sorted(families) if len(families) > 1 else [None])]
        if len(each) == 1:
            return each[0]
        found, alternatives = zip(*each, strict=True)
        merged = (np.concatenate([getattr(own, name) for own in found]) for name in ("codes", "objectives", "worst"))
        codes, objectives, worst = merged
        outcome = _OUTCOMES[max(_OUTCOMES.index(own.outcome) for own in found)]
        return Candidates(codes, objectives, worst, outcome), np.vstack(alternatives)

    def _of_family(self, parts: Sequence[Options], case: int, family: float | None) -> tuple[Candidates, Array]:
        eligible = [o.eligible(case, family is None or np.isin(o.family[case], (-1, family))) for o in parts]
        twins = {a: b for a, b in self.decomposition.twins if parts[a].mirrors(parts[b], case)}
        chosen_from = {
            number: together(
                own.take(case, eligible[number]),
                parts[twins[number]].take(case, eligible[number]),
                self.decomposition.combinations,
            )
            if number in twins
            else own.take(case, eligible[number])
            for number, own in enumerate(parts)
            if number not in twins.values()
        }
        kept = list(chosen_from.values())
        criteria, material = self._criteria(kept)
        found = best_combinations(criteria, material)
        # `confirm` evaluates them again, and goes by what it finds.
        objectives = np.column_stack([c.at_places(found.chosen).max(axis=0) for c in criteria if c.objective])
        excess = [c.at_places(found.chosen).max(axis=0) - c.bound for c in criteria if np.isfinite(c.bound)]
        worst = reduce(np.maximum, (1 + np.maximum(over, 0) for over in excess), np.ones(len(objectives)))
        worst = np.maximum(worst, max(options.worst[0] for options in kept))
        hub = None if self.decomposition.hub is None else list(chosen_from).index(self.decomposition.hub)
        others = None if hub is None or worst.min() > 1 else _sharing(kept, hub, found.chosen, objectives.shape[1] > 1)
        exact = found.exact and others is None
        best = Candidates(
            self._codes(kept, found.chosen),
            objectives,
            worst,
            "enumerated, exact" if exact else "searched, unconfirmed",
        )
        return best, self._codes(kept, found.chosen[:0] if others is None else others)

    def _codes(self, parts: Sequence[Options], chosen: Indices) -> Array:
        codes = np.empty((len(chosen), len(self.study.variables)))
        for options, own in zip(parts, chosen.T, strict=True):
            codes[:, options.columns] = options.codes[own]
        return codes

    def _criteria(self, parts: Sequence[Options]) -> tuple[list[Criterion], Criterion]:
        """Return what the combinations are judged by, and the material that breaks a tie."""

        def criterion(tables: Sequence[Array | None], how: Combination, sign: int = 1, **role: Any) -> Criterion:
            places, neutral = max(len(t) for t in tables if t is not None), 0.0 if how == "sum" else -np.inf
            own = (
                np.full((places, len(options.codes)), np.nan) if t is None else sign * _SENSES[how] * t
                for t, options in zip(tables, parts, strict=True)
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
        criteria += [criterion([o.shared_checks.get(name) for o in parts], "sum", bound=1.0) for name in shared]
        # A part in which nothing passes has one option left, whatever the others take for granted.
        if all(options.worst[0] <= 1 for options in parts):
            links = dict.fromkeys(name for options in parts for name in options.links)
            criteria += [
                criterion([o.links.get(n) for o in parts], "sum", sign, bound=0.0) for n in links for sign in (1, -1)
            ]
        if not any(c.objective for c in criteria):
            criteria.append(replace(material, objective=True))
        return criteria, material


def _sharing(parts: Sequence[Options], hub: int, chosen: Indices, front: bool) -> Indices | None:
    """Return further combinations to try if the hub can serve in the place of other material, and else None.

    The parts were priced apart, so the cheapest combination may then be another: with a different option of the hub,
    or with the options that would be cheapest if they saved all that they can.
    """
    others = [number for number in range(len(parts)) if number != hub]
    dearest = [parts[n].material[chosen[:, n]].max() for n in others]
    can_save = (
        ((parts[n].saving > 0) & (parts[n].material - parts[n].saving < most)).any()
        for n, most in zip(others, dearest, strict=True)
    )
    if not (parts[hub].saving[chosen[:, hub]].any() and any(can_save)):
        return None
    if front:
        return chosen[:0]
    hopeful = chosen[0].copy()
    for number in others:
        own = parts[number]
        alike = reduce(
            np.logical_and, (link[0] == link[0, hopeful[number]] for link in own.links.values()), own.worst <= 1
        )
        hopeful[number] = np.where(alike, own.material - own.saving, np.inf).argmin()
    order = np.argsort(parts[hub].material, kind="stable")
    distinct = order[
        np.unique(np.round(parts[hub].material[order] / parts[hub].material.max(), 7), return_index=True)[1]
    ]
    tried = np.repeat([chosen[0], hopeful], len(distinct[:HUB_OPTIONS]), axis=0)
    tried[:, hub] = np.tile(distinct[:HUB_OPTIONS], 2)
    return tried


_SENSES: Mapping[str, int] = {"sum": 1, "max": 1, "min": -1}
"""A sum or a maximum can be kept low part by part, and a minimum can be kept high."""
_OUTCOMES: Sequence[Outcome] = ("enumerated, exact", "searched, converged", "searched, unconfirmed", "budget used up")


def _sign(limit: Limit) -> int:
    return 1 if limit.side == "max" else -1


def _enumerable(space: Space) -> bool:
    return not len(space) or (not space.continuous.any() and space.count_combinations() <= MOST_OPTIONS)

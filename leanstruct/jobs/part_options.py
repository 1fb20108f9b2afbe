"""The options of one part of a design, evaluated apart from the other parts."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from leanstruct.assessment.guarded import FAILED_UTILIZATION
from leanstruct.core import Array, Indices, Mask, Values
from leanstruct.core.subproblem import Combination, Contribution, Subproblem
from leanstruct.optimizer.space import Space
from leanstruct.study.study import Study

Populate = Callable[[Array], Iterator[tuple[Indices, Values]]]
"""Takes rows of codes, and gives the inputs of each of them under each case, in groups that share their options.

Rows are numbered case after case.
"""
_JOINS: Mapping[Combination, Callable[[Array, Array], Array]] = {"sum": np.add, "max": np.fmax, "min": np.fmin}
_FIGURES = ("worst", "shortfall", "material", "family", "saving")
_TABLES = ("responses", "shared_checks", "links", "utilizations")


@dataclass(frozen=True)
class Options:
    """Arrays end in the axes (cases, options). Those in a mapping have a first axis of places, and NaN where absent."""

    columns: Indices
    """The study's variables that the part sets."""
    codes: Array
    """Shape (options, columns)."""
    worst: Array
    shortfall: Array
    material: Array
    family: Array
    saving: Array
    responses: dict[str, Array]
    shared_checks: dict[str, Array]
    links: dict[str, Array]
    utilizations: dict[str, Array]

    def take(self, case: int, options: Indices) -> "Options":
        """Return some options of one case. Its arrays have no axis of cases."""
        parts: dict[str, Any] = {name: getattr(self, name)[case, options] for name in _FIGURES}
        parts |= {
            name: {key: own[:, case, options] for key, own in getattr(self, name).items()} for name in _TABLES[:3]
        }
        return Options(self.columns, self.codes[options], utilizations={}, **parts)

    def eligible(self, case: int, allowed: Mask | bool = True) -> Indices:
        """Return the options that pass, or else the one that comes nearest."""
        passing = np.flatnonzero((self.worst[case] <= 1) & allowed)
        if len(passing):
            return passing
        keys = (np.round(table[case], 9) for table in (self.material, self.worst, self.shortfall))
        return np.lexsort((*keys, ~np.broadcast_to(allowed, len(self.codes))))[:1]

    def mirrors(self, other: "Options", case: int) -> bool:
        """Return whether the same options pass in both parts, and take the same material."""
        if not np.array_equal(self.codes, other.codes):
            return False
        passing = self.worst[case] <= 1
        alike = np.allclose(self.material[case, passing], other.material[case, passing], rtol=1e-6, atol=0)
        return bool(alike and (passing == (other.worst[case] <= 1)).all())


def together(one: Options, other: Options, combinations: Mapping[str, Combination]) -> Options:
    """Return two parts that take the same options, as one part."""

    def joined(
        first: Mapping[str, Array], second: Mapping[str, Array], how: Mapping[str, Combination]
    ) -> dict[str, Array]:
        both = {key: _JOINS[how.get(key, "sum")](first[key], second[key]) for key in first.keys() & second.keys()}
        return {**first, **second, **both}

    return Options(
        np.r_[one.columns, other.columns],
        np.hstack([one.codes, other.codes]),
        np.maximum(one.worst, other.worst),
        np.maximum(one.shortfall, other.shortfall),
        one.material + other.material,
        np.maximum(one.family, other.family),
        one.saving + other.saving,
        joined(one.responses, other.responses, combinations),
        joined(one.shared_checks, other.shared_checks, {}),
        joined(one.links, other.links, {}),
        {},
    )


def concatenated(variants: Sequence[Options]) -> Options:
    """Return the options of all the variants of one part."""
    if len(variants) == 1:
        return variants[0]

    def table(name: str) -> dict[str, Array]:
        places = {key: len(own) for variant in variants for key, own in getattr(variant, name).items()}
        return {
            key: np.concatenate(
                [getattr(v, name).get(key, np.full((count, *v.worst.shape), np.nan)) for v in variants], -1
            )
            for key, count in places.items()
        }

    parts: dict[str, Any] = {name: np.concatenate([getattr(v, name) for v in variants], axis=-1) for name in _FIGURES}
    parts |= {name: table(name) for name in _TABLES}
    return Options(variants[0].columns, np.concatenate([variant.codes for variant in variants]), **parts)


def evaluate_options(
    study: Study, part: Subproblem, columns: Indices, codes: Array, populate: Populate, cases: int
) -> Options:
    """An option that does not exist has an infinite utilisation."""
    size, goals = cases * len(codes), [goal.name for goal in study.goals]
    whole = np.tile(Space(study.variables).low, (len(codes), 1))
    whole[:, columns] = codes
    figures = np.repeat([[np.inf], [np.inf], [np.inf], [-1.0], [0.0]], size, axis=1)
    tables: list[dict[str, Array]] = [{} for _ in _TABLES]
    for rows, found in _contributions(part, populate(whole), goals):
        checks = {
            check.name: np.nan_to_num(check.utilization, nan=FAILED_UTILIZATION).clip(max=FAILED_UTILIZATION)
            for check in found.checks
        }
        worst = reduce(np.maximum, checks.values(), np.zeros(1))
        for figure, own in zip(
            figures, (worst, found.shortfall, found.material, found.family, found.saving), strict=True
        ):
            figure[rows] = own
        responses = {name: found.responses[name] for name in goals if name in found.responses}
        for kept, named in zip(tables, (responses, found.shared_checks, found.links, checks), strict=True):
            for name, numbers in named.items():
                if name not in kept:
                    kept[name] = np.full((len(np.atleast_2d(numbers)), size), np.nan)
                kept[name][:, rows] = numbers
    shaped: list[Any] = [{name: own.reshape(len(own), cases, -1) for name, own in kept.items()} for kept in tables]
    return Options(columns, codes, *figures.reshape(len(figures), cases, -1), *shaped)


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

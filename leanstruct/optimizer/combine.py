"""The best combinations of options that are chosen apart, one for each part of a design.

This is dynamic programming over non-dominated sets: the parts are added one by one, and a partial combination is
dropped once another is no worse in every criterion. A criterion with many places, such as a deflection, would leave
nothing dominated, so its places are brought in one at a time, as the answer is found to violate them. Each round solves
a relaxed problem exactly, and the last answer satisfies the whole one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from leanstruct.core import Array, Indices

MOST_PAIRS = 200_000
"""Beyond so many combinations at one step they are thinned, and the answer is no longer exact."""


@dataclass(frozen=True)
class Criterion:
    """A quantity to keep low. That of a combination is the greatest over its places."""

    shares: Sequence[Array]
    """For each part, `[place, option]`."""
    summed: bool
    """Whether the parts' shares add up. Otherwise the greatest counts."""
    bound: float = np.inf
    objective: bool = False

    def at_places(self, chosen: Indices) -> Array:
        """`[place, combination]`, for `chosen[combination, part]`."""
        own = (share[:, options] for share, options in zip(self.shares, chosen.T, strict=True))
        return reduce(np.add if self.summed else np.maximum, own)


@dataclass(frozen=True)
class Combinations:
    chosen: Indices
    """`[combination, part]`: the option of each part."""
    exact: bool


def best_combinations(criteria: Sequence[Criterion], material: Criterion) -> Combinations:
    """The optimum or the front within the bounds, with ties broken by `material`.

    If the bounds cannot be met, the combinations that come nearest to each of them.
    """
    found = _solve(criteria, material)
    if len(found.chosen):
        return found
    bounded = (replace(c, bound=np.inf, objective=True) for c in criteria if np.isfinite(c.bound))
    return Combinations(np.vstack([_solve([c], material).chosen for c in bounded]), found.exact)


def _solve(criteria: Sequence[Criterion], material: Criterion) -> Combinations:
    first = np.zeros((1, len(material.shares)), dtype=np.intp)
    places = [[int(c.at_places(first).argmax())] if c.objective or len(c.shares[0]) == 1 else [] for c in criteria]
    while True:
        relaxed = [replace(c, shares=[s[own] for s in c.shares]) for c, own in zip(criteria, places, strict=True)]
        found = _merge([*relaxed, material])
        if not len(found.chosen):
            return found
        chosen = _front(found.chosen, relaxed, material)
        missed = [_missed(c, own, chosen) for c, own in zip(criteria, places, strict=True)]
        if not any(missed):
            return Combinations(chosen, found.exact)
        places = [own + more for own, more in zip(places, missed, strict=True)]


def _missed(criterion: Criterion, known: list[int], chosen: Indices) -> list[int]:
    """The place at which some chosen combination is furthest above what the relaxed problem allows or saw."""
    table = criterion.at_places(chosen)
    excess = table - (np.minimum(table[known].max(axis=0), criterion.bound) if criterion.objective else criterion.bound)
    excess[known] = 0
    worst = excess.max(axis=1)
    return [int(worst.argmax())] if worst.max() > 1e-12 * np.abs(table).max() else []


def _merge(criteria: Sequence[Criterion]) -> Combinations:
    """Every place is a column of its own here."""
    sizes = [len(c.shares[0]) for c in criteria]
    summed, bound = (np.repeat([getattr(c, name) for c in criteria], sizes) for name in ("summed", "bound"))
    only_bounded = np.repeat([np.isfinite(c.bound) and not c.objective for c in criteria], sizes)
    parts = [np.vstack(shares).T for shares in zip(*(c.shares for c in criteria), strict=True)]
    table, chosen, exact = np.where(summed, 0.0, -np.inf)[None], np.zeros((1, 0), dtype=np.intp), True
    extremes = np.where(summed, [(part.min(axis=0), part.max(axis=0)) for part in parts], 0.0)
    still_to_come = np.cumsum(np.concatenate([np.zeros_like(extremes[:1]), extremes[:0:-1]]), axis=0)[::-1]
    for part, (least, most) in zip(parts, still_to_come, strict=True):
        options = _non_dominated(np.where(only_bounded & ~summed & (part <= bound), bound, part))
        if len(table) * len(options) > MOST_PAIRS:
            kept, exact = np.linspace(0, len(table) - 1, max(MOST_PAIRS // len(options), 1)).astype(np.intp), False
            table, chosen = table[kept], chosen[kept]
        old, new = np.divmod(np.arange(len(table) * len(options)), len(options))
        table = np.where(summed, table[old] + part[options[new]], np.maximum(table[old], part[options[new]]))
        possible = np.flatnonzero((table + least <= bound).all(axis=1))
        # Below the level at which a bound holds whatever follows, less is no better.
        kept = possible[_non_dominated(np.where(only_bounded, np.maximum(table, bound - most), table)[possible])]
        table, chosen = table[kept], np.column_stack([chosen[old[kept]], options[new[kept]]])
    return Combinations(chosen, exact)


def _front(chosen: Indices, criteria: Sequence[Criterion], material: Criterion) -> Indices:
    by_material = chosen[np.argsort(material.at_places(chosen)[0], kind="stable")]
    objectives = [c.at_places(by_material).max(axis=0) for c in criteria if c.objective]
    return by_material[_non_dominated(np.column_stack(objectives))]


def _non_dominated(table: Array) -> Indices:
    """The rows that no other beats, in lexical order. Of rows that differ only by rounding, the first."""
    if len(table) < 2:
        return np.arange(len(table))
    ranks = np.column_stack([_ranks(column) for column in table.T])
    order = np.lexsort(ranks.T[::-1])
    if (ranks[order[0]] <= ranks).all():
        return order[:1]
    import moocore

    order = order[np.r_[True, np.diff(ranks[order], axis=0).any(axis=1)]]
    return np.asarray(order[moocore.is_nondominated(ranks[order].astype(float))])


def _ranks(column: Array) -> Indices:
    order = np.argsort(column, kind="stable")
    ordered, ranks = column[order], np.zeros(len(column), dtype=np.intp)
    with np.errstate(invalid="ignore"):
        ranks[order[1:]] = np.cumsum(
            ordered[1:] - ordered[:-1] > 1e-12 * np.minimum(np.abs(ordered[1:]), np.abs(ordered[:-1]))
        )
    return ranks

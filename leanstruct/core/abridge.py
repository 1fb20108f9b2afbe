"""Cutting a long calculation down to what a checker needs in order to follow its governing conditions."""

import math
from collections.abc import Callable, Iterable, Sequence

from leanstruct.core.calculation import Condition, Item, Step, Term


def governing(conditions: Iterable[Condition]) -> list[Condition]:
    """Return the worst condition of each check. Of equal ones it is the first."""
    worst: dict[str, Condition] = {}
    for condition in conditions:
        if condition.check not in worst or condition.utilization > worst[condition.check].utilization:
            worst[condition.check] = condition
    return list(worst.values())


def leading_to(items: Sequence[Item], wanted: Callable[[Item], bool], needed: Iterable[Term] = ()) -> list[Item]:
    """Return the wanted items in their order, with each step that gives one of their terms or a `needed` one."""
    open_terms, kept = list(needed), []
    for item in reversed(items):
        if wanted(item) or (isinstance(item, Step) and any(_same(item.result, term) for term in open_terms)):
            kept.append(item)
            if isinstance(item, Step):
                open_terms = [term for term in open_terms if not _same(item.result, term)]
            open_terms += terms_of(item)
    return kept[::-1]


def terms_of(item: Item) -> Sequence[Term]:
    """Return the values that a step or a condition takes from elsewhere."""
    if isinstance(item, Condition):
        return item.demand, item.capacity
    return item.terms if isinstance(item, Step) else ()


def _same(one: Term, other: Term) -> bool:
    """A symbol may stand for several values in one chapter, as ψ_s does under each load."""
    return one.symbol == other.symbol and math.isclose(one.number, other.number, rel_tol=1e-6)

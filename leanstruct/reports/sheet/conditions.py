"""The conditions of a sheet: those of the study's own limits, and where the worst of each check stands."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from leanstruct.core import Text
from leanstruct.core.calculation import Chapter, Condition, Term
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.formulas import typeset_condition, value_of
from leanstruct.results.design import Design
from leanstruct.results.legend import Legend
from leanstruct.study.study import Study

LIMITS = Text("Limits set in the study", "Ограничения из задания")


@dataclass(frozen=True)
class PlacedCondition:
    inequality: Markup
    section: int


def limits_chapter(study: Study, design: Design, legend: Legend) -> Chapter:
    return Chapter(LIMITS, list(_limits(study, design, legend)))


def _limits(study: Study, design: Design, legend: Legend) -> Iterator[Condition]:
    """Under scatter, a limit that is sampled is no check of its own."""
    for limit in study.limits:
        name, dimension = f"{limit.quantity.name}_{limit.side}", limit.quantity.dimension
        if name in design.checks and (found := design.get(limit.quantity.name)) is not None:
            value, upper = Term("", found, dimension), limit.side == "max"
            bound = Term("", limit.bound + (limit.tolerance if upper else -limit.tolerance), dimension)
            yield Condition(legend.check(name).label, *((value, bound) if upper else (bound, value)), check=name)


def worst_conditions(
    chapters: Sequence[Chapter], first: int, formatter: Formatter, passed: Mapping[str, bool]
) -> dict[str, PlacedCondition]:
    """By check. `first` is the number of the first chapter."""

    def utilization(condition: Condition) -> float:
        demand, capacity = value_of(condition.demand), value_of(condition.capacity)
        return round(demand / capacity, 9) if capacity > 0 else float("inf" if demand > capacity else 0)

    numbered = [(item, n) for n, chapter in enumerate(chapters, first) for item in chapter.items]
    conditions = [(item, number) for item, number in numbered if isinstance(item, Condition)]
    return {
        item.check: PlacedCondition(typeset_condition(item, formatter, passed.get(item.check)).inequality, number)
        for item, number in sorted(conditions, key=lambda pair: (utilization(pair[0]), -pair[1]))
    }

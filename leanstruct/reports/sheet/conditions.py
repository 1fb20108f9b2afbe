"""The conditions of the study's own limits, and the table that gives each check with its worst condition."""

from collections.abc import Container, Iterator, Mapping

from leanstruct.core import Text
from leanstruct.core.calculation import Chapter, Condition, Term
from leanstruct.reports.sheet.document import CheckRow, CheckTable
from leanstruct.results.design import Design
from leanstruct.results.legend import Legend
from leanstruct.study.study import Study

LIMITS = Text("Limits set in the study", "Ограничения из задания")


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


def _utilization(condition: Condition) -> float:
    demand, capacity = condition.demand.number, condition.capacity.number
    return round(demand / capacity, 9) if capacity > 0 else float("inf" if demand > capacity else 0)


def check_table(design: Design, names: Container[str], legend: Legend, chapters: Mapping[int, Chapter]) -> CheckTable:
    """Return the table of the checks that have these names. `chapters` are by the number of their section."""
    conditions = [(item, n) for n, own in chapters.items() for item in own.items if isinstance(item, Condition)]
    conditions.sort(key=lambda placed: (_utilization(placed[0]), -placed[1]))
    worst = {condition.check: (condition, number) for condition, number in conditions}

    def row(name: str) -> CheckRow:
        check, governs = legend.check(name), name == design.governing
        return CheckRow(check.label, check.source, design.checks[name], governs, *worst.get(name, (None, None)))

    return CheckTable([row(name) for name in design.checks if name in names])

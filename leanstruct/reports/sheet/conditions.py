"""The conditions of the study's own limits, and the table that gives each check with its worst condition."""

from collections.abc import Container, Iterable, Iterator, Mapping

from leanstruct.core import Text
from leanstruct.core.abridge import governing
from leanstruct.core.calculation import Chapter, CodeValue, Condition, Term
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


def check_table(
    design: Design,
    names: Container[str],
    legend: Legend,
    chapters: Mapping[str, Chapter],
    code_values: Iterable[CodeValue] = (),
) -> CheckTable:
    """Return the table of the checks that have these names. `chapters` are by the number of their section."""
    places = {id(item): number for number, own in reversed(list(chapters.items())) for item in own.items}
    conditions = (item for own in chapters.values() for item in own.items if isinstance(item, Condition))
    worst = {condition.check: (condition, places[id(condition)]) for condition in governing(conditions)}
    cited = {name: own.source for own in code_values if own.status == "confirmed" for name in own.checks}

    def row(name: str) -> CheckRow:
        check, governs = legend.check(name), name == design.governing
        source = cited.get(name) or check.source
        return CheckRow(check.label, source, design.checks[name], governs, *worst.get(name, (None, None)))

    return CheckTable([row(name) for name in design.checks if name in names])

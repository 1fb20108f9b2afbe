"""Marking what an office has confirmed in a calculation, and listing what it has not."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from leanstruct.core import Text, Values
from leanstruct.core.calculation import Calculation, Chapter, CodeValue, Condition, Item, Status, Step
from leanstruct.problems.concrete.confirmed.reading import KEY, confirmation
from leanstruct.problems.concrete.confirmed.rules import RULES, UNCONFIRMED_CLASSES, Rule, class_name

_CLASS = Text("Values of the class {grade}", "Характеристики класса {grade}")


def with_code_values(values: Values, calculation: Calculation) -> Calculation:
    """Return the calculation with its table of the code's values, and with the clauses that the office cites."""
    rules = RULES[values.option("code")]
    items = [item for chapter in calculation.chapters for item in chapter.items]
    listed = [
        _judged(values, CodeValue(own.label, own.flag, None, own, own.code_value), rules)
        for own in items
        if isinstance(own, Step) and own.flag and own.code_value
    ]
    checks = {item.check for item in items if isinstance(item, Condition)}
    listed += [_judged(values, own, rules) for own in _without_steps(values, rules, checks)]
    confirmed = {own.name: own for own in listed if own.status == "confirmed"}
    cited = {check: own.source for own in confirmed.values() for check in own.checks}

    def marked(item: Item) -> Item:
        if isinstance(item, Condition) and item.source and item.check in cited:
            return replace(item, source=cited[item.check])
        if (
            isinstance(item, Step)
            and item.flag
            and item.code_value in confirmed
            and _holds(values, item, item.flag, rules)
        ):
            return replace(item, flag="confirmed", source=confirmed[item.code_value].source)
        return item

    def chapter(own: Chapter) -> Chapter:
        return replace(own, items=list(map(marked, own.items)))

    return replace(
        calculation,
        chapters=list(map(chapter, calculation.chapters)),
        governing=list(map(chapter, calculation.governing)),
        unused=[*calculation.unused, KEY],
        code_values=listed,
    )


def unconfirmed_classes(values: Values) -> list[str]:
    """Return those classes of a study's concrete and bars whose values no source confirmed."""
    tables = (values.table("concrete"), *values.rows("bars"))
    used = {table.option("class") for table in tables if "class" in table}
    return [grade for grade in UNCONFIRMED_CLASSES if grade in used]


def _without_steps(values: Values, rules: Mapping[str, Rule], checks: set[str]) -> Iterator[CodeValue]:
    for grade in unconfirmed_classes(values):
        yield CodeValue(_CLASS.format(grade=grade), "unconfirmed", name=class_name(grade))
    for name, rule in rules.items():
        if rule.label and checks.intersection(rule.checks):
            yield CodeValue(rule.label, "unconfirmed", name=name)


def _judged(values: Values, value: CodeValue, rules: Mapping[str, Rule]) -> CodeValue:
    rule, entry = rules.get(value.name), confirmation(values, value.name)
    if rule is None:
        return replace(value, name="", source=value.step.source if value.step else None)
    if entry is None or (value.step and not _holds(values, value.step, value.status, rules)):
        return replace(value, source=rule.source)
    clause, by = Text(entry.option("clause")), entry.option("by")
    return replace(value, status="confirmed", source=clause, confirmed_by=by, checks=rule.checks)


def _holds(values: Values, step: Step, status: Status, rules: Mapping[str, Rule]) -> bool:
    """Whether the step takes what the office confirmed: its value if it gave one, and else the product's own rule."""
    entry, path = confirmation(values, step.code_value), rules[step.code_value].path
    if entry is None or "value" not in entry:
        return entry is not None and status == "unconfirmed"
    taken = values.get_or(path, math.nan).item() if path else step.result.number
    return math.isclose(taken, entry["value"].item(), rel_tol=1e-9)

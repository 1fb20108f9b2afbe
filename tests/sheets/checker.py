"""What a checker does with a whole calculation, apart from its formulas."""

import math

import pytest

from leanstruct.core import RANGE
from leanstruct.core.calculation import Condition, Grid, Step, Term
from tests.sheets.formulas import assert_formulas_hold, items_of, number


def assert_sheet_holds(study, code=()):
    evaluation, items = items_of(study, code)
    assert_formulas_hold([item for item in items if isinstance(item, Step)])
    assert_checks_end_in_conditions(study, evaluation, [item for item in items if isinstance(item, Condition)])
    for grid in (item for item in items if isinstance(item, Grid) and item.totals):
        if [head.en for head in grid.header[-3:]] == ["y_N", "N", "M"]:
            assert_equilibrium_holds(grid)


def assert_checks_end_in_conditions(study, evaluation, conditions):
    """The worst condition of each check has its utilisation, and so its verdict."""
    limits = {f"{limit.quantity.name}_{limit.side}" for limit in study.limits}
    for check in evaluation.checks:
        utilization = check.utilization.item()
        if check.name.startswith(RANGE) or check.name in limits or utilization == 0:
            continue
        if study.scatter and check.name.startswith("reliability"):  # sampling takes its place
            continue
        sides = [(number(own.demand), number(own.capacity)) for own in conditions if own.check == check.name]
        assert sides, f"{check.name} has no condition"
        assert all(demand <= capacity for demand, capacity in sides) == (utilization <= 1) or math.isclose(
            utilization, 1
        )
        if utilization <= 1:
            worst = max(demand / capacity for demand, capacity in sides)
            assert worst == pytest.approx(utilization, rel=1e-5), check.name


def assert_equilibrium_holds(grid):
    """By the rules that the sheet states: a trapezoid or Simpson's rule for a slice, and −σA for a row of bars."""
    parts, (total, *acting) = grid.rows[: -grid.totals], grid.rows[-grid.totals :]
    forces = []
    for _, heights, _, stresses, area, arm, force, moment in (row for row in parts if isinstance(row[-1], Term)):
        if isinstance(stresses, Term):
            mean = number(stresses)
        else:
            (y1, y2), (first, *middle, last) = map(number, heights), map(number, stresses)
            middle = middle[0] if middle else (first + last) / 2
            mean = (first + 4 * middle + last) / 6
            assert number(arm) == pytest.approx(y1 + (y2 - y1) * (2 * middle + last) / (6 * mean), abs=1e-5)
        assert number(force) == pytest.approx(-mean * number(area), rel=1e-5, abs=2)
        forces.append((number(force), number(moment)))
    added = [sum(own[column] for own in forces) for column in (0, 1)]
    for row in (total, *acting):
        assert added == pytest.approx([number(row[-2]), number(row[-1])], rel=1e-5, abs=5), grid.title.en

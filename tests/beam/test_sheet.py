"""The calculation sheet can be followed by hand."""

import math

import numpy as np
import pytest

from leanstruct.constraints.strength import CRITERIA
from leanstruct.core.calculation import Grid, Step, Term
from leanstruct.core.figures import Chart
from leanstruct.core.problem import Setting
from leanstruct.problems.bimodular.problem import BimodularBeam
from tests.beam.beams import BARS, FOAM, TEE, beam, point, random_beam, values_of
from tests.sheets.formulas import assert_formulas_hold, number

PROBLEM = BimodularBeam()


def items_of(document, kind):
    values = values_of(document)
    chapters = PROBLEM.calculation(values, PROBLEM.evaluate(values)).chapters
    return [item for chapter in chapters for item in chapter.items if isinstance(item, kind)]


@pytest.mark.parametrize("criterion", CRITERIA)
@pytest.mark.parametrize("seed", range(6))
def test_each_formula_gives_its_result_from_its_terms(criterion, seed):
    document = random_beam(seed) | {"strength": {"criterion": criterion}}
    document["beam"] |= {"self_weight": True, "deflection_limit": 0.01, "deflection_ratio": 200}
    steps = [step for step in items_of(document, Step) if step.terms]
    assert len(steps) >= 10
    assert_formulas_hold(steps, tolerance=1e-6)


@pytest.mark.parametrize("seed", range(10))
def test_the_map_does_not_hide_the_critical_value(seed):
    values = values_of(random_beam(seed))
    worst = max(point.utilization.item() for point in PROBLEM.evaluate(values).working.critical.values())
    (field,) = (chart.field for chart in items_of(random_beam(seed), Chart) if chart.field)
    assert field.values.max() == pytest.approx(worst, rel=0.01)


def test_the_error_of_one_modulus_on_a_plain_rectangle():
    """The stress at the bottom face goes as 1/y₀, and one modulus puts y₀ at half the depth."""
    error = 2 * math.sqrt(2.25) / (math.sqrt(5) + math.sqrt(2.25)) - 1
    row = items_of(beam(), Grid)[-1].rows[-1]
    assert [number(row[3]), number(row[5])] == pytest.approx([error, error], abs=5e-4)


@pytest.mark.parametrize("tables", [{"loads": []}, {"materials": {"{foam}": FOAM}, "filler": {"material": "{foam}"}}])
def test_every_figure_is_finite(tables):
    charts = items_of(beam(bars=[BARS, BARS | {"count": 0, "face": "top"}], **tables), Chart)
    assert len(charts) == 6
    assert all(np.isfinite([curve.x, curve.y]).all() for chart in charts for curve in chart.curves)


@pytest.mark.parametrize(("arm", "place"), [(0.075, "at the neutral axis"), (1.5, "at the bottom face")])
def test_the_summary_names_the_critical_point(arm, place):
    values = values_of(beam(section=TEE, bars=[BARS], loads=[point(45e3, arm)]))
    words = PROBLEM.summary(values, PROBLEM.evaluate(values), Setting(False, None, False))
    assert words.en.startswith("Tee 200 × 300 mm")
    assert place in words.en


def test_the_summary_says_when_a_search_found_nothing():
    values = values_of(beam())
    assert PROBLEM.summary(values, PROBLEM.evaluate(values), Setting(False, None, True)).en.startswith("No beam")


@pytest.mark.parametrize("seed", range(12))
def test_a_zero_is_not_printed_as_rounding(seed):
    document = random_beam(seed)
    document["beam"]["self_weight"] = True
    terms = [term for step in items_of(document, Step) for term in (step.result, *step.terms)]
    terms += [cell for grid in items_of(document, Grid) for row in grid.rows for cell in row if isinstance(cell, Term)]
    assert not [term for term in terms if 0 < abs(number(term)) < 1e-12 * term.dimension.si.size]

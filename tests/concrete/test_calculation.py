"""The sheet as data. A checker must be able to recompute each step from the values printed beside it."""

import numpy as np
import pytest

from leanstruct.core.calculation import Grid, Step, Term
from leanstruct.core.figures import Chart, Circle, Polygon
from tests.concrete.studies import aci, beam, evaluated, in_service, pair, row
from tests.sheets.checker import assert_sheet_holds
from tests.sheets.formulas import assert_formulas_hold, number

STUDIES = {
    "sp": lambda: beam(in_service(axial=(-60, -45))),
    "bare": lambda: beam({"composite.layers": 0}),
    "idle": lambda: beam({"forces.existing": pair(0), "forces.design": pair(0)} | in_service(0, 0)),
    "factors": lambda: beam(
        in_service(axial=(200, 100))
        | {"factors": {"long_term": True, "steel": 0.9}, "cracks.method": "section-modulus"}
    ),
    "hogging": lambda: beam(
        {"bars.1": row("top", 4, 20), "forces.existing": pair(-50), "forces.design": [pair(100), pair(-300, 50)]}
        | in_service(-200, -20)
        | {"cracks.method": "section-modulus"}
    ),
    "aci": aci,
    "aci bare": lambda: aci({"composite.width": "0 in"}),
    "aci crushing": lambda: aci({"bars.0.area": "6 in^2", "composite.strips": 2, "composite.width": "5 in"}),
}


def items(study, kind):
    found = evaluated(study)
    with np.errstate(all="ignore"):
        calculation = study.problem.calculation(found.values, found.group.evaluation)
    return [item for chapter in calculation.chapters for item in chapter.items if isinstance(item, kind)]


@pytest.mark.parametrize("name", STUDIES)
def test_each_formula_gives_its_result(name):
    assert_formulas_hold(items(STUDIES[name](), Step), tolerance=1e-9)
    assert_sheet_holds(STUDIES[name]())


@pytest.mark.parametrize("name", STUDIES)
def test_charts_are_finite(name):
    charts = items(STUDIES[name](), Chart)
    assert len(charts) == (3 if name == "aci bare" else 4)
    assert all(np.isfinite([curve.x, curve.y]).all() for chart in charts for curve in chart.curves)


def test_the_forces_in_the_section_add_up_to_the_load():
    grid = next(grid for grid in items(beam({"forces.existing": pair(104, 80)}), Grid) if "existing" in grid.title.en)
    loaded = [cells[-2:] for cells in grid.rows if isinstance(cells[-1], Term)]
    *parts, total, _ = np.array([[number(cell) for cell in cells] for cells in loaded])
    assert total == pytest.approx([80e3, 104e3])
    assert np.sum(parts, axis=0) == pytest.approx(total, abs=1)


def test_the_interaction_diagram_passes_through_the_known_capacities():
    chart = items(beam(), Chart)[-1]
    for curve, moment in zip(chart.curves, (208.25e3, 1.072843 * 239e3), strict=False):
        sagging = curve.x > 100e3
        order = np.argsort(curve.y[sagging])
        assert np.interp(0, curve.y[sagging][order], curve.x[sagging][order]) == pytest.approx(moment, rel=0.003)
    assert chart.curves[-1].x == pytest.approx([239e3])


def test_overridden_and_unconfirmed_values_are_flagged():
    def flags(changes):
        return {step.result.symbol: step.flag for step in items(beam(changes), Step) if step.flag}

    assert flags({}) == {}
    changes = {"concrete.strength": "12 MPa", "composite.exposure": "outdoor", "bars.1.modulus": "190 GPa"}
    assert flags(changes) == {"R_b": "overridden", "E_s": "overridden", "γ_{f1}": "unconfirmed"}


@pytest.mark.parametrize("make", [beam, aci])
def test_both_sheets_state_what_is_not_checked(make):
    study = make()
    found = evaluated(study)
    with np.errstate(all="ignore"):
        words = " ".join(
            text.en for text in study.problem.calculation(found.values, found.group.evaluation).not_checked
        )
    assert all(word in words for word in ("Shear", "Anchorage", "Fire"))


def test_the_sketch_shows_each_bar_and_strip():
    study = beam({"composite.strips": 3, "composite.width": "50 mm"})
    shapes = study.problem.sketch(evaluated(study).values).shapes
    assert sum(isinstance(shape, Circle) for shape in shapes) == 5
    assert sum(isinstance(shape, Polygon) and shape.ink == "composite" for shape in shapes) == 3


def test_what_is_not_checked_follows_from_the_limit_states_that_ran():
    def mentions_cracks(study):
        found = evaluated(study)
        with np.errstate(all="ignore"):
            return any("cracks" in t.en for t in study.problem.calculation(found.values, found.evaluation).not_checked)

    assert [mentions_cracks(study) for study in (beam(), beam(in_service()), aci())] == [True, False, True]

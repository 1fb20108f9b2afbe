"""Compressed sections whose forces have less than the accidental eccentricity."""

import numpy as np
import pytest

from tests.concrete.studies import beam, check, pair, row, said
from tests.sheets.checker import assert_sheet_holds

COLUMN = {
    "section": {"width": "400 mm", "depth": "400 mm"},
    "concrete.class": "B20",
    "bars": [row(face, 2, 20, 45, "A300") | {"corrosion": "15 %"} for face in ("bottom", "top")],
    "composite.layers": 0,
    "forces": {"existing": pair(0, 800), "design": pair(0, 2100)},
}
NAME = "accidental_eccentricity"


def capacity_by_fibres(eccentricity):
    """Of that column, in N. It is wholly compressed, so its limit strain lies between 0.002 and 0.0035."""
    y = (np.arange(4000) + 0.5) / 4000 * 0.4 - 0.2
    bars, area, knee = np.array([-0.155, 0.155]), 0.85 * 2 * np.pi * 0.01**2, 0.6 * 11.5e6 / 27.5e9
    best = 0.0
    for ratio in np.linspace(0, 1, 4001):
        top = 0.0035 - 0.0015 * ratio
        concrete, steel = (top * (ratio + (1 - ratio) * (own + 0.2) / 0.4) for own in (y, bars))
        pushes = np.interp(concrete, [0, knee, 0.002], [0, 6.9e6, 11.5e6]) * 0.4 * 0.4 / 4000
        in_bars = np.minimum(200e9 * steel, 270e6) * area
        axial = pushes.sum() + in_bars.sum()
        if (pushes @ y + in_bars @ bars) / axial >= eccentricity:
            best = max(best, axial)
    return best


def test_a_column_with_no_moment_carries_less_than_its_squash_load():
    found = check(COLUMN)
    assert found.checks["strength"].utilization < 1 and not found.passed
    assert 1 / found.checks[NAME].utilization == pytest.approx(capacity_by_fibres(0.4 / 30) / 2100e3, rel=1e-3)
    assert 1 / found.checks[NAME].utilization == pytest.approx(0.92, abs=0.005)
    assert "less than the accidental eccentricity" in said(COLUMN)


@pytest.mark.parametrize(
    ("changes", "eccentricity"),
    [
        ({"composite.length": "12 m"}, 0.020),
        ({"section.depth": "240 mm"}, 0.010),
        ({f"factors.{NAME}": "25 mm"}, 0.025),
        ({"bars.0.count": 6, "forces.design.M": "-5 kN*m"}, 0.4 / 30),
    ],
)
def test_it_is_the_strength_under_the_worse_sign_of_that_moment(changes, eccentricity):
    both = [pair(f"{sign * 2100 * eccentricity:.9f}", 2100) for sign in (1, -1)]
    typed = check(COLUMN | changes | {"forces.design": both}).checks["strength"].utilization
    assert check(COLUMN | changes).checks[NAME].utilization == pytest.approx(typed)
    assert_sheet_holds(beam(COLUMN | changes))


def test_the_long_term_case_has_it_too():
    lasting = COLUMN | {"forces.design": pair(0, 1850), "forces.long_term": pair(0, 1800)}
    typed = check(lasting | {"forces.long_term": pair(24, 1800)}).checks["strength_long_term"].utilization
    assert check(lasting).checks[NAME].utilization == pytest.approx(typed) and typed > 1
    assert_sheet_holds(beam(lasting))


@pytest.mark.parametrize("forces", [pair(29, 2100), pair(0, -100), pair(50, 0)])
def test_it_does_not_apply_to_a_greater_eccentricity_or_to_tension(forces):
    changes = COLUMN | {"forces.design": forces}
    assert check(changes).checks[NAME].utilization == 0 and "accidental" not in said(changes)

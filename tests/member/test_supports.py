"""Uplift, relieving dead load, the faces of supports and redistribution, against values worked by hand."""

import pytest

import leanstruct
from tests.member.beams import BARE, TWO_SPANS, design, document, utilization
from tests.member.test_search import RANGES, brute_force

OVERHANG = {"supports": [{"position": "0 m"}, {"position": "3.8 m"}], "loads.0.value": "20 kN/m"} | BARE
TIP_LOAD = {"loads.1": {"kind": "point", "case": "live", "value": "45 kN", "factor": 1.2, "position": "6 m"}}
LOOSE = {"cracks.long_limit": "0.6 mm", "cracks.short_limit": "0.8 mm"}
WEAK_SUPPORT = TWO_SPANS | LOOSE | {"beam.support_width": "400 mm", "loads.1.value": "15 kN/m", "bars.1.count": 3}
DEAD_ONLY = (
    TWO_SPANS | LOOSE | BARE | {"loads": [{"kind": "uniform", "case": "dead", "value": "30 kN/m", "factor": 1.1}]}
)


def test_a_support_lifts_if_the_overhang_outweighs_nine_tenths_of_the_span():
    lifting, holding = (1.1 * 20 * 2.2**2 / 2 + 1.2 * 45 * 2.2) / 3.8, 0.9 * 20 * 3.8 / 2
    found = design(OVERHANG, TIP_LOAD)
    assert utilization(found, "uplift") == pytest.approx(lifting / holding)
    assert found["uplift"] == pytest.approx((lifting - holding) * 1e3)
    for change in ({"beam.held_down": True}, {"beam.supported_by": "beams"}):
        held = design(OVERHANG, TIP_LOAD, change)
        assert "uplift" not in held.checks or held.checks["uplift"].passed
        assert held["uplift"] == found["uplift"] and any("pulls up" in warning for warning in held.warnings)


def test_dead_load_that_relieves_takes_nine_tenths():
    wall = {"kind": "point", "case": "dead", "value": "35 kN", "factor": 1.2, "position": "8.4 m"}
    floor = {"kind": "uniform", "case": "dead", "value": "30 kN/m", "factor": 1.2, "end": "6 m"}
    found = design(
        BARE, {"beam.length": "8.4 m", "supports": [{"position": "0 m"}, {"position": "6 m"}], "loads": [floor, wall]}
    )
    assert found["sagging_moment"] == pytest.approx((108e3 - 0.9 * 35e3 * 2.4 / 6) ** 2 / (2 * 36e3), rel=1e-4)


@pytest.mark.parametrize(
    ("change", "moment"),
    [
        ({}, 33 * 4.5),
        ({"beam.supported_by": "beams"}, 33 * (4.5 - 5 / 8 * 6 * 0.2 + 0.2**2 / 2)),
        ({"beam.supported_by": "columns", "beam.support_width": "2 m"}, 0.65 * 33 * 3),
    ],
    ids=["axis", "face", "fixed end"],
)
def test_hogging_is_designed_at_the_face_of_a_support_that_is_cast_with_the_beam(change, moment):
    found = design(DEAD_ONLY, {"beam.support_width": "400 mm", "bars.0.count": 6}, change)
    assert abs(found["ultimate_moment"]) * utilization(found, "strength") == pytest.approx(moment * 1e3, rel=1e-5)
    assert found["hogging_moment"] == pytest.approx(33e3 * 4.5)


def test_a_bare_support_yields_as_far_as_it_must_and_the_span_takes_the_rest():
    strength = abs(design(DEAD_ONLY)["ultimate_moment"])
    found = design(DEAD_ONLY, {"beam.redistribution": 0.2})
    assert not design(DEAD_ONLY).checks["strength"].passed and found.checks["strength"].passed
    assert found["hogging_moment"] == pytest.approx(strength, rel=1e-5)
    assert found["sagging_moment"] == pytest.approx((33e3 * 3 - strength / 6) ** 2 / (2 * 33e3), rel=1e-4)
    assert found["crack_width_short"] == design(DEAD_ONLY)["crack_width_short"]
    too_far = design(DEAD_ONLY, {"beam.redistribution": 0.02})
    assert utilization(too_far, "strength") == pytest.approx(0.98 * 148.5e3 / strength, rel=1e-5)


def test_a_support_with_composite_or_with_a_deep_compressed_zone_does_not_yield():
    allowed = {"beam.redistribution": 0.3}
    assert design(DEAD_ONLY, allowed, {"composite.layers": 1})["redistribution"] == 0
    heavy = {"bars.1.diameter": "32 mm", "bars.1.count": 4, "bars.0.diameter": "12 mm", "loads.0.value": "130 kN/m"}
    brittle = design(DEAD_ONLY, allowed, heavy)
    assert brittle["redistribution"] == 0 and any("not ductile" in warning for warning in brittle.warnings)


@pytest.mark.parametrize(("bottom_bars", "yields"), [("20 mm", True), ("13 mm", False), ("12.5 mm", True)])
def test_the_search_chooses_between_composite_on_top_and_yielding(bottom_bars, yields):
    """With few bars in the spans, what a yielding support sheds would call for composite in both.

    With fewer still, they need it anyway.
    """
    loads = {"loads.0.value": "28 kN/m", "loads.1.value": "3 kN/m", "bars.0.diameter": bottom_bars}
    study = document(
        WEAK_SUPPORT, RANGES, loads, {"beam.redistribution": 0.25, "anchorage.held": True, "factors.protected": True}
    )
    result, (passing, _) = leanstruct.run(study), brute_force(study)
    assert result.method.outcome == "enumerated, exact" and result.best["cost"] == pytest.approx(passing.min())
    assert (result.best["redistribution"] > 0, result.best["support_2_length"] == 0) == (yields, yields)

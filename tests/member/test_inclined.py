"""Bending on inclined sections, bars that are cut, the least stirrups, and the codes' limits on deflection."""

import numpy as np
import pytest

from leanstruct.codes.aci440 import member as aci
from leanstruct.codes.sp63 import member as sp
from tests.member.beams import BARE, SHEET, design, document, utilization
from tests.member.test_theory import ACI

POINT = {"kind": "point", "case": "live", "value": "116 kN", "factor": 1.2, "position": "2.4 m", "sustained": 0.3}
SHORT_STRIP = {
    "beam.length": "4.8 m",
    "loads": [POINT],
    "bars.0": {"class": "A400", "face": "bottom", "count": 3, "diameter": "18 mm", "offset": "45 mm"},
    "stirrups.spacing": "250 mm",
    "composite.start": "1.78 m",
    "composite.end": "3.02 m",
    "anchorage": {"development_length": "100 mm", "held": True},
}


def one(value):
    return np.array([value])


def test_a_crack_from_the_end_of_a_strip_carries_the_moment_under_the_load():
    bare, found = design(SHORT_STRIP, BARE)["ultimate_moment"], design(SHORT_STRIP)
    stirrups = 170e6 * 100.53e-6 / 0.25 * 0.555**2 / 2
    assert utilization(found, "inclined_bending") == pytest.approx(69.6e3 * 2.4 / (bare + stirrups), rel=1e-4)
    assert found["load_factor"] == pytest.approx(bare / (69.6e3 * 1.88), rel=1e-6)
    assert found["ultimate_moment"] == pytest.approx(bare)


def test_without_stirrups_the_crack_reaches_two_effective_depths():
    far = {"stirrups": None, "composite.start": "0.9 m", "composite.end": "3.9 m"}
    bare = design(SHORT_STRIP, far, BARE)["ultimate_moment"]
    assert utilization(design(SHORT_STRIP, far), "inclined_bending") == pytest.approx(69.6e3 * 2.11 / bare, rel=1e-6)


def test_aci_shifts_the_moment_by_d_where_a_bar_ends():
    row = {
        "face": "bottom",
        "area": "3 in^2",
        "offset": "2.5 in",
        "strength": "60 ksi",
        "start": "6 ft",
        "end": "18 ft",
    }
    bare = design(BARE, base=ACI)
    found = design(BARE, {"bars": [*ACI["bars"], row]}, base=ACI)
    x = 6 + 21.5 / 12
    assert utilization(found, "inclined_bending") == pytest.approx(
        utilization(bare, "strength") * x * (24 - x) / 144, rel=1e-4
    )


def test_the_development_lengths_of_bars():
    assert sp.development_length(one(435e6), one(0.02), sp.RIBBED, one(1.05e6)) == pytest.approx(0.8286, rel=1e-4)
    assert sp.development_length(one(340e6), one(0.036), sp.RIBBED, one(1.05e6)) == pytest.approx(1.2952, rel=1e-4)
    assert sp.development_length(one(210e6), one(0.006), sp.PLAIN, one(1.8e6)) == pytest.approx(0.2)
    assert aci.development_length(one(420e6), one(0.02), one(0.04), one(25e6)) == pytest.approx(0.8)
    assert aci.development_length(one(420e6), one(0.025), one(0.5), one(25e6)) == pytest.approx(1.6059, rel=1e-4)


def test_a_study_that_does_not_say_is_warned_if_cut_bars_would_fail():
    def with_ends(**ends):
        return design({"bars.0": document()["bars"][0] | {"start": "0 m", "end": "6 m"} | ends})

    silent, anchored, cut = with_ends(), with_ends(ends="anchored"), with_ends(ends="cut")
    assert silent.passed and anchored.passed and not cut.passed
    assert [any("full anchorage" in warning for warning in own.warnings) for own in (silent, anchored)] == [True, False]


@pytest.mark.parametrize(("edition", "threshold"), [("2019", 0.083), ("2014", 0.085)])
def test_aci_asks_for_the_least_stirrups_or_wraps_as_strong(edition, threshold):
    light = {
        "stirrups": None,
        "loads.0.value": "0.5 klf",
        "loads.1.value": "0.45 klf",
        "factors.edition": edition,
    } | BARE
    found = design(light, base=ACI)
    limit = 0.75 * threshold * np.sqrt(34.474) * 304.8 * 546.1
    assert utilization(found, "least_stirrups") == pytest.approx(found["shear_force"] / limit, rel=1e-3)
    assert found.checks["shear"].passed and not found.passed
    assert design(light, {"shear.shallow_depth": "24 in"}, base=ACI).passed
    wrapped = [
        design(light, {"wraps": SHEET | {"layers": 1, "width": w, "spacing": "10 in"}}, base=ACI)
        for w in ("2 in", "6 in")
    ]
    assert [own.checks["least_stirrups"].passed for own in wrapped] == [False, True]


def test_stirrups_that_are_far_apart_along_or_across_the_beam_get_a_warning():
    def warned(found, words):
        return any(words in warning for warning in found.warnings)

    assert warned(design({"stirrups.spacing": "290 mm"}), "0.5 h0") and not warned(design(), "0.5 h0")
    assert warned(design({"section.width": "40 in"}, base=ACI), "across the web")
    assert not warned(design(base=ACI), "across the web")


def test_the_limits_of_sp_20():
    spans = np.array([0.6, 1, 3, 4.5, 6, 24, 45])
    assert sp.allowed_deflection(spans) * 1e3 == pytest.approx([5, 8.333, 20, 25, 30, 96, 150], rel=1e-4)


def test_sp_limits_the_deflection_under_the_sustained_loads_unless_the_study_lifts_that():
    """The beam does not crack, so the long-term part is in proportion to the sustained load."""
    light = BARE | {"loads.0.value": "2 kN/m", "loads.1.value": "2 kN/m"}
    alone = design(light, {"loads.0.value": "2.7 kN/m", "loads.1.value": "0 kN/m"})["deflection"]
    assert utilization(design(light), "deflection_sustained") == pytest.approx(alone / 0.03)
    assert utilization(design(light, {"deflection.sustained_ratio": 600}), "deflection_sustained") == pytest.approx(
        alone / 0.01
    )
    lifted = design(light, {"deflection.by_code": False})
    assert "deflection_sustained" not in lifted.checks and any("not checked" in warning for warning in lifted.warnings)


def test_aci_limits_the_live_load_and_what_follows_the_partitions():
    """At once the dead load gives a third of its long-term total, since there are no bars in compression."""
    dead = design(BARE, {"loads.1.value": "0 klf"}, base=ACI)["deflection"] / 3
    whole = design(BARE, {"loads.0.value": "2.8 klf", "loads.1.value": "0 klf"}, base=ACI)["deflection"] / 3
    found, span = design(BARE, base=ACI), 24 * 0.3048
    assert utilization(found, "deflection_live") == pytest.approx((whole - dead) / (span / 360))
    after = whole - dead + 2 * whole / 2.8
    assert utilization(found, "deflection_after_partitions") == pytest.approx(after / (span / 240))
    brittle = design(BARE, {"deflection.partitions": "brittle"}, base=ACI)
    assert utilization(brittle, "deflection_after_partitions") == pytest.approx(after / (span / 480))
    assert "deflection_after_partitions" not in design(BARE, {"deflection.partitions": "none"}, base=ACI).checks

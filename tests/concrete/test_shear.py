"""The shear of one section under given forces."""

import numpy as np
import pytest

import leanstruct
from tests.member.beams import SIMPLE, checked, document, utilization
from tests.sheets.checker import assert_sheet_holds

SECTION = {key: SIMPLE[key] for key in ("section", "concrete", "bars", "stirrups", "composite")} | {
    "problem": "rc-strengthening",
    "forces": {"existing": {"M": "100 kN*m"}, "design": {"M": "230 kN*m", "Q": "-150 kN"}},
}
ACI = {
    "code": "aci440",
    "concrete": {"strength": "25 MPa"},
    "bars": [{"face": "bottom", "area": "1650 mm^2", "offset": "50 mm", "strength": "420 MPa"}],
    "stirrups": {"area": "100 mm^2", "spacing": "200 mm", "strength": "500 MPa"},
    "forces.dead": {"M": "100 kN*m"},
    "forces.live": {"M": "50 kN*m"},
}
WRAPS = {"wraps": {"layers": 1, "width": "100 mm", "spacing": "200 mm", "length": "2 m"}}
WEB = 1.05 * 300 * 550
STIRRUPS = 170 * 2 * np.pi * 16 / 150


def design(*changes):
    return checked(document(*changes, base=SECTION)).design


def test_without_a_relieving_load_the_longest_section_governs():
    assert design()["shear_capacity"] == pytest.approx(0.5 * WEB + 1.5 * STIRRUPS * 550)


def test_with_the_load_of_a_beam_it_gives_what_the_beam_does():
    found = design({"forces.design.Q": "154.5 kN", "shear.load": "39.5 kN/m"})
    assert utilization(found, "shear") == pytest.approx(0.5062, rel=1e-3)


@pytest.mark.parametrize(("axial", "factor"), [(261, 1.1), (1044, 1.25), (2088, 0.5), (-94.5, 0.75)])
def test_the_axial_force_changes_the_share_of_the_concrete(axial, factor):
    found = design({"forces.design.N": f"{axial} kN"})
    assert found["shear_capacity"] == pytest.approx(factor * 0.5 * WEB + 1.5 * STIRRUPS * 550)


def test_under_heavy_tension_the_stirrups_are_alone():
    assert design({"forces.design.N": "-400 kN"})["shear_capacity"] == pytest.approx(0.75 * STIRRUPS * 0.6 * 550)


def test_the_long_term_case_takes_its_own_force():
    lasting = design({"forces.long_term": {"M": "100 kN*m", "Q": "150 kN"}})
    assert lasting["shear_capacity"] == pytest.approx(0.9 * 0.5 * WEB + 1.5 * STIRRUPS * 550)
    assert design({"forces.long_term": {"M": "100 kN*m"}})["shear_capacity"] == design()["shear_capacity"]


def test_few_stirrups_count_with_a_weaker_web():
    intensity = 170 * 2 * np.pi * 9 / 150
    assert design({"stirrups.diameter": "6 mm"})["shear_capacity"] == pytest.approx((2 + 1.5) * intensity * 550)
    assert design({"stirrups.diameter": "4 mm"})["shear_capacity"] == pytest.approx(0.5 * WEB)


def test_the_worst_combination_governs():
    rows = [{"M": "230 kN*m", "Q": "20 kN"}, {"M": "-50 kN*m", "Q": "150 kN"}]
    assert utilization(design({"forces.design": rows}), "shear") == pytest.approx(utilization(design(), "shear"))


def test_aci_counts_stirrups_up_to_420_mpa_and_caps_the_wraps():
    concrete, stirrups, most = 0.17 * 5 * 300 * 550, 100 * 420 * 550 / 200, 0.66 * 5 * 300 * 550
    assert design(ACI)["shear_capacity"] == pytest.approx(0.75 * (concrete + stirrups))
    heavy = design(ACI, {"wraps": {"scheme": "full", "layers": 5, "width": "100 mm"}})
    assert heavy["wrap_shear"] == pytest.approx(2 * 5 * 0.167 * 230e3 * 0.004 * 550)
    assert heavy["shear_capacity"] == pytest.approx(0.75 * (concrete + stirrups + 0.95 * (most - stirrups)))


def test_wraps_add_their_share_and_their_cost():
    bare, found = design({"composite.price": "30 /m^2"}), design({"composite.price": "30 /m^2"}, WRAPS)
    assert found["shear_capacity"] - bare["shear_capacity"] == pytest.approx(0.75 * 0.85 * found["wrap_shear"])
    assert found["cost"] - bare["cost"] == pytest.approx(10 * 1.5 * 0.1 * 30)
    assert any("not the rule of SP 164" in note for note in found.notes)


def test_under_sp_the_wraps_keep_the_limit_of_aci():
    heavy = {"wraps.layers": 5, "wraps.width": "200 mm", "wraps.scheme": "full"}
    room = 0.66 * 18.5**0.5 * 300 * 550 - STIRRUPS * 550
    found = design(WRAPS, heavy)
    assert found["wrap_shear"] > 1.5 * room
    assert found["shear_capacity"] - design()["shear_capacity"] == pytest.approx(0.75 * 0.95 * room)


@pytest.mark.parametrize(
    ("change", "name", "expected"),
    [({"wraps.height": "300 mm"}, "range.wrap_height", 1.3), ({"wraps.width": "10 mm"}, "range.wrap_width", 2)],
)
def test_wraps_unlike_any_that_were_tested_are_outside_the_model(change, name, expected):
    assert utilization(design(WRAPS, change), name) == pytest.approx(expected)
    assert utilization(checked(document(WRAPS, {"wraps.length": None}, change)).design, name) == pytest.approx(expected)
    assert utilization(design(WRAPS, change, {"wraps.layers": 0}), name) == 0


def test_stirrups_without_a_shear_force_are_refused():
    with pytest.raises(leanstruct.StudyError, match=r"forces\.design\.Q"):
        design({"forces.design.Q": None})
    assert "shear" not in design({"forces.design.Q": None, "stirrups": None}).checks


@pytest.mark.parametrize("changes", [[], [WRAPS], [ACI], [ACI, WRAPS, {"stirrups": None}]])
def test_the_printed_steps_hold(changes):
    assert_sheet_holds(leanstruct.load(document(*changes, base=SECTION)))

"""What the verdict on a whole beam takes for granted is said beside it."""

import pytest

import leanstruct
from tests.member.beams import BARE, SHORT, design, document
from tests.member.test_theory import ACI
from tests.sheets.checker import assert_sheet_holds

TEE = {"section.shape": "tee", "section.flange_width": "1.2 m", "section.flange_depth": "80 mm"}
FLOOR = {"beam.self_weight": True, "beam.tributary_width": "3 m"}
WEIGHTLESS, PROTECTED = "slab beyond the typed section is not counted", "only if the composite is protected"


def warned(words, *changes, **options):
    return any(words in warning for warning in design(*changes, **options).warnings)


def test_the_slab_beyond_the_flange_is_added_or_named():
    added = TEE | FLOOR | {"beam.slab_weight": "add"}
    weight = 25e3 * (0.3 * 0.52 + 3 * 0.08)
    assert design(added)["sagging_moment"] == pytest.approx((51.5e3 + 1.1 * weight) * 4.5)
    assert design(TEE, FLOOR)["sagging_moment"] == pytest.approx((51.5e3 + 1.1 * (weight - 25e3 * 1.8 * 0.08)) * 4.5)
    assert warned(WEIGHTLESS, TEE, FLOOR) and not warned(WEIGHTLESS, added)
    assert not warned(WEIGHTLESS, TEE, FLOOR, {"beam.slab_weight": "in-loads"})
    assert not warned(WEIGHTLESS, TEE, FLOOR, {"beam.tributary_width": "1.2 m"})
    assert_sheet_holds(leanstruct.load(document(added)))


def test_the_floor_on_a_rectangle_must_be_a_load():
    assert not warned(WEIGHTLESS, FLOOR) and warned(WEIGHTLESS, FLOOR, {"loads.0.case": "live"})
    with pytest.raises(leanstruct.StudyError, match="a flange that gives its thickness"):
        design(FLOOR, {"beam.slab_weight": "add"})


def test_protection_from_fire_is_a_condition_wherever_there_is_composite():
    protected, wraps = {"factors.protected": True}, {"wraps": {"layers": 1, "width": "100 mm", "spacing": "200 mm"}}
    assert warned(PROTECTED, protected) and warned(PROTECTED, protected, BARE, SHORT, wraps)
    assert not warned(PROTECTED) and not warned(PROTECTED, protected, BARE)


def test_other_anchors_and_a_direct_support_are_conditions():
    assert warned("Design the anchors", {"anchorage.held": True})
    assert warned("rests on top of its supports", {"shear.at_depth": True}, base=ACI)

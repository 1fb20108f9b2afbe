"""SP's second case of strength, and the warnings about forces and details."""

import pytest

from tests.concrete.studies import aci, beam, check, in_service, pair, row, said
from tests.sheets.formulas import assert_formulas_hold, steps_of

GLASS = {
    "composite.fibre": "glass",
    "composite.strength": "2000 MPa",
    "composite.modulus": "73 GPa",
    "composite.thickness": "0.36 mm",
    "composite.layers": 3,
    "composite.width": "300 mm",
}


def test_glass_under_a_nearly_permanent_load_fails_formula_5_3():
    changes = GLASS | {"forces.design": pair(268), "cracks": {"long_limit": "0.5 mm", "short_limit": "0.5 mm"}}
    design = check(changes | in_service(215, 212))
    assert design.checks["strength"].passed and design.governing == "strength_long_term" and not design.passed
    assert "design over service" in " ".join(design.notes)
    assert_formulas_hold(steps_of(beam(changes | in_service(215, 212))))
    assert check(changes | in_service(215, 150)).checks["strength_long_term"].passed


def test_the_second_case_by_hand():
    """The bars yield and the glass reaches γf1 γf2 γf3 Rf,n. The lever arms lie between those of two stress blocks."""
    design = check(GLASS | {"bars": [row("bottom", 3, 20)], "factors.gamma_f2": 0.5, "forces.long_term": pair(200)})
    steel, glass = 435e6 * 942.5e-6, 0.7 * 0.5 * 0.3 * 2000e6 * 324e-6
    block = (steel + glass) / (0.9 * 14.5e6 * 0.3)
    upper, lower = (steel * (0.55 - arm) + glass * (0.6 - arm) for arm in (block / 2, 2 * block / 3))
    assert lower < 200e3 * design["long_term_load_factor"] < upper


def test_the_default_forces_are_the_sustained_ones_times_design_over_service():
    loaded = GLASS | {"forces.design": pair(240, 120)} | in_service(200, 150, axial=(100, 50))
    given = check(loaded | {"forces.long_term": pair(180, 60)})
    assert check(loaded)["long_term_load_factor"] == pytest.approx(given["long_term_load_factor"])


def test_it_is_never_skipped_without_a_word():
    assert any("forces.long_term" in warning for warning in check(GLASS).warnings)
    assert any("forces.long_term" in note for note in check().notes)


TEE = {"section.shape": "tee", "section.flange_depth": "80 mm"}


@pytest.mark.parametrize(
    ("make", "warned", "quiet", "words"),
    [
        (beam, TEE | {"section.flange_width": "1300 mm"}, TEE | {"section.flange_width": "1260 mm"}, "whole flange"),
        (beam, TEE | {"section.flange_width": "700 mm", "section.flange_depth": "50 mm"}, {}, "whole flange"),
        (aci, TEE | {"section.flange_width": "1600 mm"}, TEE | {"section.flange_width": "1500 mm"}, "whole flange"),
        (beam, in_service(220, 215), in_service(220, 200), "composite is lost"),
        (beam, in_service(220, 215), in_service(220, 215) | {"factors.protected": True}, "composite is lost"),
        (beam, {"bars.0": row("bottom", 2, 12), "forces.existing": pair(10)}, {}, "more than doubles"),
        (beam, {"forces.design": pair(100)}, {"forces.design": pair(104)}, "moment at bonding"),
        (beam, {"forces.design": pair(-150)}, {"forces.design": [pair(-150), pair(110)]}, "moment at bonding"),
        (aci, {"forces.design": {"M": "280 kip*ft"}}, {"forces.design": {"M": "294 kip*ft"}}, "1.2 D + 1.6 L"),
        (beam, {"bars.0.offset": "25 mm"}, {"bars.0.offset": "30 mm"}, "less cover"),
    ],
)
def test_warnings(make, warned, quiet, words):
    assert words in said(warned, make) and words not in said(quiet, make)


@pytest.mark.parametrize(
    ("changes", "name"), [({"bars.0.offset": "15 mm"}, "cover"), ({"bars.0.count": 12}, "spacing")]
)
def test_bars_without_bond_fail(changes, name):
    assert check(changes).governing == f"range.{name}"

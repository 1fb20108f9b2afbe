"""Values worked out by hand, or given by the theory of the whole beam."""

import numpy as np
import pytest

from leanstruct.verification.concrete import ACI_EXAMPLE
from leanstruct.verification.member import comparisons
from tests.member.beams import BARE, SHEET, SHORT, TWO_SPANS, checked, design, document, utilization

ACI = {key: part for key, part in ACI_EXAMPLE.items() if key != "forces"} | {
    "problem": "rc-beam",
    "beam": {"length": "24 ft", "self_weight": False},
    "stirrups": {"legs": 2, "diameter": "0.375 in", "spacing": "10 in", "strength": "60 ksi"},
    "loads": [{"kind": "uniform", "case": case, "value": f"{q} klf"} for case, q in (("dead", 1.0), ("live", 1.8))],
}
WRAPS = {"wraps": {"layers": 1, "width": "100 mm", "spacing": "200 mm"}}
CANTILEVER = {
    "beam.length": "2.5 m",
    "supports": [{"kind": "fixed", "position": "0 m"}],
    "loads.1.value": "15 kN/m",
}


@pytest.mark.parametrize("comparison", list(comparisons()), ids=lambda found: found.quantity)
def test_published_values(comparison):
    assert comparison.holds


def test_a_simple_span():
    found = design({"anchorage.keep_reserve": True})
    assert (found["sagging_moment"], found["shear_force"]) == pytest.approx((51.5e3 * 4.5, 51.5e3 * 3))
    assert found["hogging_moment"] == 0
    assert found["load_factor"] == pytest.approx(1.129717, rel=1e-4)
    assert (found["crack_width_long"], found["crack_width_short"]) == pytest.approx((0.27928e-3, 0.39361e-3), rel=1e-3)
    assert utilization(found, "shear") == pytest.approx(0.5062, rel=1e-3)
    assert utilization(found, "shear_strut") == pytest.approx(154.5 / (0.3 * 14.5 * 300 * 0.55))


def test_live_load_stands_on_one_span_or_on_both():
    found = design(TWO_SPANS)
    reaction = 3 / 8 * 13.75e3 * 6 + 7 / 16 * 24e3 * 6
    assert found["hogging_moment"] == pytest.approx(37.75e3 * 4.5)
    assert found["sagging_moment"] == pytest.approx(reaction**2 / (2 * 37.75e3), rel=1e-4)
    assert found["shear_force"] == pytest.approx(5 / 8 * 37.75e3 * 6)


def test_self_weight_and_loads_over_the_area():
    area = {"kind": "area", "case": "live", "value": "4 kPa", "factor": 1.2, "sustained": 0.35}
    found = design({"beam.self_weight": True, "beam.tributary_width": "5 m", "loads.1": area})
    assert found["sagging_moment"] == pytest.approx((51.5e3 + 1.1 * 25e3 * 0.18) * 4.5)


@pytest.mark.parametrize(("live", "factored"), [(1.8, 1.2 + 1.6 * 1.8), (0.1, 1.4)])
def test_aci_takes_the_worse_combination(live, factored):
    found = design({"loads.1.value": f"{live} klf"}, base=ACI)
    assert found["sagging_moment"] == pytest.approx(factored * 72 * 1355.818)


def test_stirrups_too_far_apart_do_not_count():
    """400 mm is above Rbt b h0²/Q0 = 382 mm. The worst c is Q0/(2 q1), which gives Q0²/(6 q1 Rbt b h0²)."""
    found = design(SHORT)
    assert utilization(found, "shear") == pytest.approx(249.15**2 / (6 * 103 * 315 * 0.55**2), rel=2e-4)
    assert not found.passed and "shear at x = 0 m: add [wraps]" in found.summary


def test_long_term_load_takes_the_lower_strength_in_shear():
    dead = {"loads.0.value": "120 kN/m", "loads.1.value": "0 kN/m"}
    found = design(SHORT, dead)
    assert utilization(found, "shear") == pytest.approx(217.8**2 / (6 * 132 * 0.9 * 315 * 0.55**2), rel=2e-4)


def test_the_unconfirmed_rules_of_shear_can_be_overridden():
    light = {"stirrups": None, "loads.0.value": "0 kN/m", "loads.1.value": "20 kN/m"}
    for change, far_end, strength in (
        ({}, 72 - 12 * 1.65, 0.5),
        ({"shear.longest_projection": 2}, 72 - 12 * 1.1, 0.75),
        ({"shear.live_share": 0}, 72, 0.5),
    ):
        assert utilization(design(light, change), "shear") == pytest.approx(far_end / (strength * 315 * 0.55), rel=1e-6)


@pytest.mark.parametrize(
    ("edition", "concrete"), [("2014", 0.17), (2014, 0.17), ("2019", 0.66 * (2 / 3.184) ** 0.5 * (3 / 258) ** (1 / 3))]
)
def test_the_edition_matters_without_stirrups(edition, concrete):
    found = design({"stirrups": None, "factors.edition": edition}, base=ACI)
    strength = 0.75 * concrete * np.sqrt(34.474) * 304.8 * 546.1
    assert utilization(found, "shear") == pytest.approx(found["shear_force"] / strength, rel=1e-3)


def test_aci_shear_at_d_from_the_face():
    at_axis, at_depth = (
        design({"beam.support_width": "12 in", "shear.at_depth": flag}, base=ACI) for flag in (False, True)
    )
    assert utilization(at_depth, "shear") / utilization(at_axis, "shear") == pytest.approx(1 - (6 + 21.5) / 144)


def test_the_ends_of_the_aci_example():
    """ldf = 113 mm; Mcr is reached at 330 mm; the plies end at 217 and 67 mm, where Vu is 214 kN against 111."""
    (zone,) = checked(document({"layout.step": "0 in"}, base=ACI)).evaluation.working.zones
    found = [zone.strips.development, -zone.anchorage.cut_off[0], -zone.strips.last_ends[0], -zone.strips.first_ends[0]]
    assert np.concatenate(found) == pytest.approx([0.113, 0.330, 0.217, 0.067], abs=1.1e-3)
    assert zone.peeling_ratios.ravel() == pytest.approx(214 / 111, rel=0.01)


def test_a_laminate_with_no_sheet_for_its_clamps_fails():
    assert not design(base=ACI).checks["peeling"].passed
    clamped = design({"wraps": SHEET | {"layers": 0, "width": "0 mm"}}, base=ACI)
    assert clamped.passed and clamped["span_1_clamps"] == 2
    held = design({"anchorage.held": True}, base=ACI)
    assert held.passed and any("Peeling is not checked" in warning for warning in held.warnings)


@pytest.mark.parametrize(
    "change", [{"composite.layers": 3}, {"beam.support_width": "6 in"}, {"composite.start": "8 in"}]
)
def test_the_composite_must_end_within_its_room(change):
    assert not design(change, base=ACI).checks["anchorage"].passed


@pytest.mark.parametrize("tee", [False, True])
def test_a_clamp_cannot_pass_round_a_top_flange(tee):
    """The composite over the middle support is made to end where the shear force is high."""
    flange = {"section.shape": "tee", "section.flange_width": "900 mm", "section.flange_depth": "100 mm"}
    ends = {"zones.support_2.start": "4.8 m", "zones.support_2.end": "7.2 m", "anchorage.peeling_share": 0.4}
    found = design(TWO_SPANS, ends, flange if tee else {})
    assert (found["support_2_clamps"], found.checks["peeling"].passed) == ((0, False) if tee else (2, True))


def test_the_area_of_a_clamp():
    found = checked(document({"loads.1.value": "22 kN/m", "anchorage.peeling_share": 0.3}))
    (zone,) = found.evaluation.working.zones
    length = 23300 / (0.167 * 230e3) ** 0.58
    strain = (18.5 / 27) ** (2 / 3) * (1 - length / 550) * length / 11900
    force = 2 * 250 * 0.167 * 0.4 * np.sqrt(14.5 * 230e3 / 0.334)
    width = np.ceil(force / (230e3 * strain) / (2 * 0.167) / 50) * 0.05
    assert zone.clamp_sizing.area * 1e6 == pytest.approx(force / (230e3 * strain), rel=1e-6)
    assert zone.clamps.ends.width == pytest.approx(width)
    assert found.design["composite_volume"] == pytest.approx(
        0.167e-3 * (0.5 * found.design["span_1_length"] + 3 * width)
    )


def test_sp_runs_a_development_length_past_the_last_section_that_fails():
    """With wide limits on cracks, the inclined section decides: M(x + h0) = Mult + qsw h0²/2 of the bare section."""
    loose = {"cracks.long_limit": "0.5 mm", "cracks.short_limit": "0.5 mm", "anchorage.held": True}
    bare, found = design(loose, BARE)["ultimate_moment"], design(loose, {"layout.step": "0 mm"})
    carried = bare + 170e6 * 100.53e-6 / 0.15 * 0.55**2 / 2
    passes = 3 * (1 - np.sqrt(1 - carried / 231.75e3)) - 0.55
    development = np.sqrt(0.334 * 230e3 / np.sqrt(18.5)) / 1e3
    assert passes - development - 6 / 192 <= found["span_1_start"] <= passes - development
    assert found["span_1_length"] == pytest.approx(6 - 2 * found["span_1_start"])
    assert design(loose)["span_1_start"] == pytest.approx(np.floor(found["span_1_start"] / 0.05) * 0.05)


def test_a_reserve_that_is_asked_for_holds_at_the_ends_too():
    found = design({"limits.load_factor.min": 1.1})
    end = found["span_1_start"]
    assert design(BARE)["ultimate_moment"] / (51.5e3 * end * (6 - end) / 2) >= found["load_factor"]
    assert end < design()["span_1_start"]


def test_composite_on_a_cantilever_needs_room_behind_the_support():
    cramped, roomy = design(CANTILEVER), design(CANTILEVER, {"supports.0.extension": "0.5 m"})
    assert roomy["hogging_moment"] == pytest.approx(45.5e3 * 2.5**2 / 2)
    assert not cramped.checks["anchorage"].passed and roomy.checks["anchorage"].passed
    assert roomy["support_1_start"] < 0


def test_under_sp_the_bare_beam_must_carry_the_sustained_loads():
    heavy = {"loads.0.value": "45 kN/m", "loads.0.at_bonding": 0.3}
    assert utilization(design(heavy), "composite_loss") == pytest.approx(52e3 * 4.5 / design(BARE)["ultimate_moment"])
    assert "composite_loss" not in design(heavy, {"factors.protected": True}).checks


def test_a_beam_that_cannot_stand_while_it_is_bonded_fails():
    assert not design({"loads.0.value": "50 kN/m"}).checks["at_bonding"].passed


def test_bars_that_end_make_a_critical_section():
    short = {
        "class": "A500",
        "face": "bottom",
        "count": 2,
        "diameter": "20 mm",
        "offset": "50 mm",
        "start": "2 m",
        "end": "4 m",
    }
    bars = document()["bars"]
    found, whole = design(BARE, {"bars": [*bars, short]}), design(BARE)
    assert utilization(found, "strength") == pytest.approx(utilization(whole, "strength") * 8 / 9, rel=1e-6)


@pytest.mark.parametrize(("flange", "works"), [("100 mm", 1.5), ("40 mm", 0.54), ("250 mm", 2.3)])
def test_only_part_of_a_flange_works(flange, works):
    tee = {"section.shape": "tee", "section.flange_width": "3 m", "section.flange_depth": flange}
    assert checked(document(tee)).evaluation.working.beams.member.outline.strips[-1].width == pytest.approx(works)


def test_wraps_stand_only_where_shear_needs_them():
    long = SHORT | {"beam.length": "6 m", "loads.1.value": "40 kN/m"}
    found = design(long, WRAPS, {"wraps.layers": 2, "wraps.width": "200 mm"})
    # At c = 3 h0 the force is 179 kN. The concrete carries 87 kN, and one layer on half the length under 54 kN.
    assert not design(long).checks["shear"].passed and not design(long, WRAPS).checks["shear"].passed
    assert found.checks["shear"].passed and found.checks["shear_beyond_wraps"].passed
    assert 0 < found["wrapped_length"] < 5.5
    assert design(long, WRAPS, {"wraps.everywhere": True, "anchorage.held": True})["wrap_strips"] == 30


def test_wraps_may_be_no_farther_apart_than_stirrups():
    assert utilization(design(WRAPS, {"wraps.spacing": "330 mm"}), "wrap_spacing") == pytest.approx(1.2)
    assert design(WRAPS, {"wraps.spacing": "330 mm", "wraps.width": "330 mm"}).checks["wrap_spacing"].passed
    assert design(WRAPS, {"wraps.spacing": "330 mm", "wraps.max_spacing": "400 mm"}).checks["wrap_spacing"].passed


def test_the_deflection_of_a_slab_strip():
    row = {"class": "A400", "face": "bottom", "diameter": "14 mm", "spacing": "200 mm", "offset": "27 mm"}
    slab = {
        "beam.length": "5.6 m",
        "section": {"depth": "200 mm"},
        "concrete.class": "B15",
        "bars": [row],
        "stirrups": None,
    }
    loads = {"loads": [{"kind": "area", "case": "dead", "value": "6.5 kPa", "factor": 1.1}]}
    found = design(slab, loads, BARE, {"cracks.method": "section-modulus", "beam.deflection_ratio": 200})
    assert found["deflection"] == pytest.approx(31.63e-3, rel=0.003)
    assert utilization(found, "deflection") == pytest.approx(31.63 / 28, rel=0.003)


def test_an_uncracked_beam_creeps():
    """5 q L⁴/(384 D), with Eb/(1 + 2.5) and the bars transformed by that modulus."""
    found = design(BARE, {"loads.0.value": "3 kN/m", "loads.1.value": "0 kN/m"})
    modulus, heights = 30e9 / 3.5, np.array([0.3, 0.05, 0.55])
    areas = np.array([0.18, 942.5e-6 * 200e9 / modulus, 603.2e-6 * 200e9 / modulus])
    inertia = 0.3 * 0.6**3 / 12 + (areas * (heights - np.average(heights, weights=areas)) ** 2).sum()
    assert found["deflection"] == pytest.approx(5 * 3e3 * 6**4 / (384 * modulus * inertia), rel=2e-3)


def test_composite_does_not_stiffen_against_load_that_acts_at_bonding():
    loaded = {"loads.1.at_bonding": 1}
    assert design(loaded)["deflection"] == pytest.approx(design(loaded, BARE)["deflection"])
    assert design()["deflection"] < design(BARE)["deflection"]


def test_strips_far_apart_in_a_slab_are_outside_the_model():
    row = {"class": "A400", "face": "bottom", "diameter": "14 mm", "spacing": "100 mm", "offset": "27 mm"}
    slab = {"beam.length": "3 m", "section": {"depth": "200 mm"}, "bars": [row], "stirrups": None}
    found = design(slab, {"composite.spacing": "900 mm"})
    assert utilization(found, "range.strip_spacing") == pytest.approx(1.5)
    assert found["composite_area"] == pytest.approx(2 * 0.25 * 0.167e-3 / 0.9)


def test_a_deep_beam_is_outside_the_model():
    assert not design({"beam.length": "2 m"}).checks["range.length"].passed

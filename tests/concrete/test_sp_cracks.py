import math

import numpy as np
import pytest

import leanstruct
from leanstruct.codes.sp63 import cracks
from tests.concrete.studies import beam, check, cracks_of, in_service, pair, row, said

TEE = {"section.shape": "tee", "section.flange_width": "800 mm", "section.flange_depth": "100 mm"}
TIE = {"composite.layers": 0, "forces.existing": pair(0), "forces.design": pair(0, -100)}


@pytest.mark.parametrize(
    ("changes", "moment", "long", "short"),
    [
        (in_service(), 56183.38, 0.2853174, 0.3466479),
        (TEE | {"forces.existing": pair(104, 150)} | in_service(axial=(240, 180)), 96753.41, 0.1889598, 0.2240256),
        ({"forces.existing": pair(104, -37.5)} | in_service(axial=(-60, -45)), 47616.1, 0.3618049, 0.442666),
    ],
)
def test_against_an_independent_fibre_model(changes, moment, long, short):
    design = check(changes)
    found = design["cracking_moment"], design["crack_width_long"] * 1e3, design["crack_width_short"] * 1e3
    assert found == pytest.approx((moment, long, short), rel=1e-5)


def test_cracks_can_ask_for_more_than_strength():
    changes = {"minimize": ["composite_area"], "composite.layers": 3, "cracks.long_limit": "0.37 mm"}
    changes |= {
        "composite.width": {"min": "0 mm", "max": "300 mm"},
        "forces.existing": pair(62),
        "forces.design": pair(229),
    }
    best = leanstruct.run(beam(changes | in_service(198, 187))).best
    assert best["composite_area"] == pytest.approx(118.0781e-6, rel=1e-4)
    assert best.governing == "crack_width_long"


def test_no_crack_up_to_the_cracking_moment():
    assert check(in_service(56.1, 50))["crack_width_short"] == 0
    assert check(in_service(56.3, 50))["crack_width_long"] > 0


def test_the_section_modulus_by_hand():
    ratio, bottom, top = 200 / 30, 3 * math.pi * 100, 2 * math.pi * 36
    area = 180_000 + ratio * (bottom + top)
    centroid = (180_000 * 300 + ratio * (bottom * 50 + top * 550)) / area
    inertia = 300 * 600**3 / 12 + 180_000 * (300 - centroid) ** 2
    inertia += ratio * (bottom * (centroid - 50) ** 2 + top * (550 - centroid) ** 2)
    moment = inertia / centroid * (1.3 * 1.55 + 200e3 / area) - 200e3 * (300 - centroid)
    changes = in_service(axial=(200, 200))
    elastic = check(changes | {"cracks.method": "section-modulus"})
    assert elastic["cracking_moment"] == pytest.approx(moment / 1e3)
    assert elastic["crack_width_long"] > check(changes)["crack_width_long"]


@pytest.mark.parametrize("axial", [-150, 0, 400])
def test_constant_eccentricity_finds_a_point_of_the_same_curve(axial):
    moment = check(in_service(axial=(axial, axial)) | {"cracks.method": "constant-eccentricity"})["cracking_moment"]
    share = moment / 177e3
    assert check(in_service(axial=(axial * share, axial * share)))["cracking_moment"] == pytest.approx(moment, rel=1e-8)


@pytest.mark.parametrize("method", ["constant-force", "constant-eccentricity", "section-modulus"])
def test_a_centred_column_never_cracks_and_a_tie_does(method):
    bars = {"bars.1": row("top", 3, 20), "cracks.method": method}
    assert check(TIE | bars | in_service(0, 0, (2500, 2000)))["crack_width_short"] == 0
    assert check(TIE | bars | in_service(0, 0, (-250, -250)))["crack_width_short"] == 0
    steel = 6 * math.pi * 100
    cracking = 1.55 * 180_000 + steel * (1.55 * 200 / 30 if method == "section-modulus" else 30)
    width = 1.4 * 0.5 * 1.2 * (1 - 0.8 * cracking / 600e3) * 600e3 / steel / 200_000 * 0.4
    assert check(TIE | bars | in_service(0, 0, (-600, -600)))["crack_width_long"] == pytest.approx(width)


def test_a_tie_is_checked_at_its_weaker_face_whatever_the_sign_of_the_moment():
    """M stretches the bottom, but the two thin bars at the top carry 250/500 N − M/0.5 m."""
    changes = TIE | in_service(60, 60, (-400, -400))
    assert check(changes)["service_steel_stress"] == pytest.approx((200e3 - 120e3) / (2 * math.pi * 36e-6))
    assert len(cracks_of(beam(changes)).faces) == 2


def test_a_cracked_face_without_bars_fails():
    changes = {"bars": [row("top", 3, 20)], "forces.existing": pair(0), "forces.design": pair(70)} | in_service(60, 50)
    design = check(changes | {"composite.layers": 3})
    assert design.checks["strength"].passed
    assert not design.checks["crack_width_long"].passed
    assert "nothing limits the width" in said(changes)


def test_bars_that_yield_in_service_fail_however_wide_the_limits():
    design = check(in_service(270, 100) | {"cracks": {"long_limit": "5 mm", "short_limit": "5 mm"}})
    assert [name for name, verdict in design.checks.items() if not verdict.passed] == ["service_strain"]


def test_widths_keep_rising_beyond_the_capacity():
    widths = [check(in_service(moment, moment))["crack_width_long"] for moment in (200, 250, 280, 400, 900)]
    assert np.isfinite(widths).all()
    assert (np.diff(widths) > 0).all()


def test_sustained_forces_above_the_service_forces_are_not_hidden():
    design, proper = check(in_service(20, 146)), check(in_service(146, 146))
    assert design["crack_width_long"] == design["crack_width_short"] == pytest.approx(proper["crack_width_long"])
    assert "not a part of the service moment" in said(in_service(20, 146))


def test_plain_bars_level_with_ribbed_ones_count_in_any_order():
    rows = [row("bottom", 2, 20), row("bottom", 1, 20) | {"surface": "plain"}]
    widths = [
        check(in_service() | {"bars": [*order, row("top", 2, 12)]})["crack_width_long"] for order in (rows, rows[::-1])
    ]
    assert widths == pytest.approx([0.2853174e-3 * 0.8 / 0.5] * 2, rel=1e-5)


def test_high_strength_bars_have_stricter_limits():
    changes = in_service() | {"bars.0.class": "A800"}
    design = check(changes)
    assert design.checks["crack_width_long"].utilization == pytest.approx(design["crack_width_long"] / 0.2e-3)
    assert "unconfirmed" in said(changes)


@pytest.mark.parametrize(
    ("ratio", "diameter", "spacing"),
    [(50, 0.012, 0.3), (5, 0.008, 0.1), (5, 0.02, 0.2), (200, 0.008, 0.32), (200, 0.02, 0.4)],
)
def test_the_bounds_of_the_spacing(ratio, diameter, spacing):
    assert cracks.crack_spacing(np.array([ratio]), np.ones(1), np.array([diameter])) == pytest.approx(spacing)


@pytest.mark.parametrize("top_bars", [[], [row("top", 1, 6)], [row("top", 2, 12)]], ids=["none", "few", "usual"])
def test_more_axial_tension_never_narrows_the_crack(top_bars):
    bars = {"bars": [row("bottom", 3, 20), *top_bars]}
    designs = [check(bars | in_service(160, 160, axial=(-pull, -pull))) for pull in range(100, 241, 10)]
    widths = np.array([design["crack_width_long"] for design in designs])
    assert widths.min() > 0.4e-3 and (np.diff(widths) > 0).all()
    assert not any(design.passed for design in designs)


def test_adding_short_term_tension_cannot_turn_a_fail_into_a_pass():
    limits = {"cracks.short_limit": "1 mm"}
    alone, pulled = (check(in_service(155, 155, axial=(axial, 0)) | limits) for axial in (0, -100))
    assert not alone.passed and not pulled.passed
    assert pulled.checks["crack_width_sustained"].utilization == pytest.approx(alone["crack_width_long"] / 0.3e-3)


def test_the_mean_diameter_is_that_of_the_bars_as_built():
    bars = [row("bottom", 2, 25) | {"corrosion": 0.3}, row("bottom", 2, 12), row("top", 2, 12)]
    found = cracks_of(beam({"bars": bars, "forces.existing": pair(50)} | in_service(120, 100)))
    assert found.faces[0].spacing.diameter == pytest.approx((25**2 + 12**2) / (25 + 12) / 1000)

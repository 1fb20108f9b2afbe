import math

import numpy as np
import pytest

import leanstruct
from leanstruct.assessment.assess import assess
from leanstruct.core.dimensions import FOOT, INCH, KIP
from tests.concrete.studies import aci, check, evaluated, refusal, said

KSI, KIP_FOOT = KIP / INCH**2, KIP * FOOT


def moments(**kip_feet):
    return {f"forces.{key}": {"M": f"{moment} kip*ft"} for key, moment in kip_feet.items()}


def test_example_16_3_step_by_step():
    found = evaluated(aci())
    design, limits = found.design, found.group.evaluation.working.section.limits
    assert limits.strength == pytest.approx(0.95 * 90 * KSI)
    assert limits.rupture_strain == pytest.approx(0.95 * 0.015)
    assert design["composite_area"] == pytest.approx(0.96 * INCH**2)
    assert design["initial_strain"] == pytest.approx(0.00061, rel=0.01)
    # The inch-pound constant 0.083 is 2 % above the SI constant 0.41.
    assert limits.strain == pytest.approx(0.083 * math.sqrt(5000 / (2 * 5_360_000 * 0.04)) / 1.02, rel=0.003)
    assert design["compression_depth"] == pytest.approx(5.17 * INCH, rel=0.01)
    assert design["steel_stress"] == pytest.approx(60 * KSI)
    assert design["steel_moment"] == pytest.approx(292 * KIP_FOOT, rel=0.005)
    assert design["composite_moment"] == pytest.approx(85 * KIP_FOOT / 1.02, rel=0.01)
    assert design["phi"] == pytest.approx(0.9)
    assert design["ultimate_moment"] == pytest.approx(0.9 * (292 + 0.85 * 85) * KIP_FOOT, rel=0.01)
    assert design.states["failure"] == "debonding"
    used = {name: verdict.utilization for name, verdict in design.checks.items()}
    assert used["service_steel"] == pytest.approx(40.4 / 48, rel=0.005)
    assert used["strengthening_limit"] == pytest.approx((1.1 * 72 + 0.75 * 130) / 266, rel=0.01)
    assert used["substrate"] == pytest.approx(17 / 34.474, rel=1e-4)
    assert design.passed


def test_the_service_stresses_are_in_equilibrium_on_one_plane():
    design = check(make=aci)
    steel, concrete, sheet = (design[f"service_{part}_stress"] / KSI for part in ("steel", "concrete", "composite"))
    top = concrete / (4700 * math.sqrt(5 * KSI / 1e6) * 1e6 / KSI)
    axis = 21.5 * top / (top + steel / 29000)
    assert concrete * axis * 12 / 2 == pytest.approx(3 * steel + 0.96 * sheet)
    assert 3 * steel * (21.5 - axis / 3) + 0.96 * sheet * (24 - axis / 3) == pytest.approx(202 * 12)
    assert sheet == pytest.approx(5360 * (top * (24 - axis) / axis - design["initial_strain"]))
    assert design.checks["service_concrete"].utilization == pytest.approx(concrete / 3)
    assert design.checks["service_composite"].utilization == pytest.approx(sheet / (0.55 * 85.5))


@pytest.mark.parametrize(("area", "lowest", "highest"), [(6, 0.7, 0.89), (14, 0.65, 0.65)])
def test_an_over_reinforced_section_crushes_with_a_lower_phi(area, lowest, highest):
    """The guide's own procedure: guess the neutral axis, take the parabola's α1 and β1, and balance the forces."""
    design = check({"bars.0.area": f"{area} in^2", "composite.initial_strain": 0.0005}, aci)
    peak = 1.7 * 5 / (4700 * math.sqrt(5 * KSI / 1e6) * 1e6 / KSI)
    beta = (4 * peak - 0.003) / (6 * peak - 0.006)
    alpha = (3 * peak * 0.003 - 0.003**2) / (3 * beta * peak**2)
    axis = np.linspace(1, 20, 200_001)
    strain = 0.003 * (21.5 - axis) / axis
    steel, sheet = area * np.minimum(29000 * strain, 60), 0.96 * 5360 * (0.003 * (24 - axis) / axis - 0.0005)
    at = np.abs(alpha * 5 * beta * axis * 12 - steel - sheet).argmin()
    phi = np.interp(strain[at], [60 / 29000, 0.005], [0.65, 0.9])
    moment = steel[at] * (21.5 - beta * axis[at] / 2) + 0.85 * sheet[at] * (24 - beta * axis[at] / 2)
    assert design.states["failure"] == "crushing"
    assert lowest <= design["phi"] <= highest
    assert design["ultimate_moment"] == pytest.approx(phi * moment / 12 * KIP_FOOT, rel=1e-4)


def test_the_strength_is_continuous_from_debonding_to_crushing():
    study = aci({"minimize": ["bars.0.area"], "bars.0.area": {"min": "2 in^2", "max": "5 in^2"}})
    found = assess(study, np.linspace(2, 5, 3001)[:, None] * INCH**2).responses
    crushed = found["concrete_strain"] > 0.003 - 1e-12
    assert (not crushed[0]) and crushed[-1]
    assert np.abs(np.diff(found["ultimate_moment"])).max() < 3e-4 * found["ultimate_moment"].max()


def test_a_weak_composite_ruptures():
    design = check({"composite.rupture_strain": 0.006}, aci)
    assert design.states["failure"] == "rupture"
    assert design["composite_strain"] == pytest.approx(0.9 * 0.95 * 0.006)


def test_a_generous_rupture_strain_cannot_lift_the_stress_above_the_strength():
    assert check({"composite.strength": "30 ksi"}, aci)["composite_stress"] == pytest.approx(0.95 * 30 * KSI)


@pytest.mark.parametrize(
    ("changes", "failing"),
    [
        (moments(live=175), "service_steel"),
        ({"concrete.strength": "3800 psi"}, "service_concrete"),
        (
            {"composite.fibre": "glass", "composite.exposure": "aggressive", "composite.strength": "50 ksi"},
            "service_composite",
        ),
        (moments(dead=160, live=100) | {"factors.sustained_live": True}, "strengthening_limit"),
        ({"concrete.strength": "16 MPa"}, "substrate"),
        (moments(design=330), "strength"),
    ],
)
def test_each_check_can_fail(changes, failing):
    assert not check(changes, aci).checks[failing].passed


def test_a_bare_section_need_not_meet_the_conditions_for_bonding():
    weak = {"concrete.strength": "16 MPa", "composite.layers": 0}
    assert check(weak | moments(existing=30, dead=30, live=30, design=90), aci).passed


def test_hogging_mirrors_sagging_and_a_reversal_is_checked():
    hogging = {"bars.0.face": "top"} | moments(existing=-72, dead=-72, live=-130, design=-294.4)
    sagging = check(make=aci)
    for name, verdict in check(hogging, aci).checks.items():
        assert verdict.utilization == pytest.approx(sagging.checks[name].utilization, rel=1e-9)
    reversed_too = check({"forces.design": [{"M": "294 kip*ft"}, {"M": "-50 kip*ft"}]}, aci)
    assert (reversed_too.passed, reversed_too.states["combination"]) == (False, "2")


def test_a_tee_with_its_neutral_axis_in_the_flange_is_a_wide_rectangle():
    tee = {"section.shape": "tee", "section.flange_width": "40 in", "section.flange_depth": "7 in"}
    assert check(tee, aci).responses == pytest.approx(check({"section.width": "40 in"}, aci).responses, rel=1e-9)


def test_us_and_si_units_give_the_same_design():
    search = {"minimize": ["composite_area"], "composite.layers": {"min": 1, "max": 4}} | moments(design=320)
    us = search | {"composite.width": {"min": "0 in", "max": "12 in", "step": "2 in"}}
    si = search | {
        "section": {"width": "304.8 mm", "depth": "609.6 mm"},
        "concrete.strength": "34.47379 MPa",
        "bars.0": {"face": "bottom", "area": "1935.48 mm^2", "offset": "63.5 mm", "strength": "413.6854 MPa"},
        "bars.0.modulus": "199.948 GPa",
        "composite.width": {"min": "0 mm", "max": "304.8 mm", "step": "50.8 mm"},
        "composite.thickness": "1.016 mm",
        "composite.strength": "620.5282 MPa",
        "composite.modulus": "36.9559 GPa",
        "forces": {
            key: {"M": f"{moment} kN*m"}
            for key, moment in (("existing", 97.61889), ("dead", 97.61889), ("live", 176.25633), ("design", 433.86174))
        },
    }
    first, second = (leanstruct.run(aci(changes)).best for changes in (us, si))
    assert first.passed and first["composite_area"] > 0
    assert second.variables == pytest.approx(first.variables)
    assert second.responses == pytest.approx(first.responses, rel=1e-5)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"forces.design.N": "10 kip"}, "without axial force"),
        ({"forces.dead.N": "10 kip"}, "forces.dead.N"),
        (moments(existing=280), "forces.existing"),
        (moments(live=-20), "opposes the dead moment"),
        ({"forces.live": None}, "forces.live.M"),
        ({"composite.exposure": None}, "composite.exposure"),
        ({"concrete.class": "B25"}, "concrete.class"),
    ],
)
def test_refusals(changes, words):
    assert words in refusal(changes, aci)


def test_unfactored_design_forces_get_a_warning():
    assert "must be factored" in said(moments(design=150), aci)
    assert "do not stretch the bonded face" in said(moments(dead=0, live=0), aci)
    assert said(make=aci) == ""

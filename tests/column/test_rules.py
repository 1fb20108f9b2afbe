"""Slenderness, the further checks, the quantities and the answers of a column, by hand."""

import math

import numpy as np
import pytest

import leanstruct
from leanstruct.assessment.assess import assess
from leanstruct.optimizer.space import Space
from tests.column.columns import aci, circle, loads, sp
from tests.concrete.studies import beam, check, evaluated, pair, refusal, said
from tests.sheets.checker import assert_sheet_holds
from tests.sheets.page import page_of

STEEL = 4 * math.pi * 100
ACI_STEEL, SIDE, STRENGTH = 12 * math.pi * (1.27 * 25.4) ** 2 / 4, 609.6, 44.816
ACI_MODULUS = 4700 * math.sqrt(STRENGTH)


def answer(changes, make):
    return leanstruct.run(make(changes)).best.summary


def test_sp_magnifies_the_accidental_eccentricity():
    design = check({"column.length": "5.4 m", "wraps.layers": 0}, sp)
    stiffness = 0.15 / (1.7 * 0.45) * 27500 * 400**4 / 12 + 0.7 * 200e3 * STEEL * 155**2
    critical = math.pi**2 * stiffness / 5400**2
    assert design["magnifier"] == pytest.approx(1 / (1 - 2249e3 / critical))
    assert design["load_factor"] == pytest.approx(0.8944, rel=0.003)
    assert not check({"column.effective_length": "9 m"}, sp).passed


def test_aci_magnifies_the_least_moment_and_stops_at_1_4():
    design = check({"column.length": "5 m", "forces.design": loads(9000)}, aci)
    share = 1.2 * 870 * 4.448222 / 9000
    critical = 0.75 * math.pi**2 * 0.4 * ACI_MODULUS * SIDE**4 / 12 / (1 + share) / 5000**2
    assert design["magnifier"] == pytest.approx(1 / (1 - 9e6 / critical), rel=1e-4)
    assert design.checks["stability"].utilization == pytest.approx(9e6 / critical / (1 - 1 / 1.4), rel=1e-4)
    double = {"column.moment_ratio": 0.5, "column.moment_ratio_2": 0.5}
    assert check(double | {"column.length": "7 m"}, aci)["magnifier"] == 1
    assert check({"column.effective_length_2": "5 m"}, aci)["load_factor"] < check(make=aci)["load_factor"]


def test_aci_in_service_on_loss_and_in_a_fire():
    fire = {"fire": {"steel": 0.5, "concrete": 0.8}, "forces.fire": loads(7000), "forces.existing": loads(3000)}
    design = check(fire, aci)
    used = {name: verdict.utilization for name, verdict in design.checks.items()}
    bare = 0.8 * (0.85 * STRENGTH * (SIDE**2 - ACI_STEEL) + 413.69 * ACI_STEEL)
    stress = (870 + 900) * 4448.222 / (SIDE**2 + 199948 / ACI_MODULUS * ACI_STEEL)
    assert used["service_concrete"] == pytest.approx(stress / (0.65 * STRENGTH), rel=1e-3)
    assert used["service_steel"] == pytest.approx(stress * 199948 / ACI_MODULUS / (0.6 * 413.69), rel=1e-3)
    assert used["strengthening_limit"] == pytest.approx((1.1 * 870 + 0.75 * 900) * 4448.222 / (0.65 * bare), rel=1e-3)
    assert used["at_bonding"] == pytest.approx(3e6 / (0.65 * bare), rel=1e-3)
    hot = 0.8 * (0.85 * 0.8 * STRENGTH * (SIDE**2 - ACI_STEEL) + 0.5 * 413.69 * ACI_STEEL)
    assert used["fire"] == pytest.approx(7e6 / hot, rel=1e-3)
    assert check({"column.ties": "spiral"}, aci)["load_factor"] == pytest.approx(design["load_factor"] * 0.6375 / 0.52)


def test_sp_in_a_fire_and_under_long_term_load():
    centric = {"column.length": "1 m", "factors.accidental_eccentricity": "0 mm", "wraps.layers": 0}
    design = check(centric | {"fire": {"steel": 0.5, "concrete": 0.8}, "forces.fire": loads(1000)}, sp)
    assert design["fire_load_factor"] * 1e6 == pytest.approx(0.8 * 15 * 400**2 + 0.5 * 400 * STEEL)
    assert design["long_term_load_factor"] * 1574.3e3 == pytest.approx(0.9 * 11.5 * 400**2 + 400 * STEEL)


def test_shear_by_hand():
    ties = {"legs": 2, "diameter": "8 mm", "spacing": "200 mm"}
    changes = {"stirrups": ties | {"class": "A240"}, "forces.design": loads(400, Q=150), "wraps.layers": 1}
    intensity, tensile, c = 170 * 2 * math.pi * 16 / 200, 0.9 * 0.9, np.linspace(0.6, 3, 2401) * 355
    concrete = (1 + 2.5 / 10.35) * tensile * 400 * 355 * np.clip(1.5 * 355 / c, 0.5, 2.5)
    wraps = 0.75 * 0.95 * 2 * 0.167 * 230e3 * 0.004 * 355 * np.minimum(c / 355, 1)
    weakest = (concrete + 0.75 * intensity * np.minimum(c, 710) + wraps).min()
    assert check(changes, sp).checks["shear"].utilization == pytest.approx(150e3 / weakest, rel=1e-4)
    changes = {"stirrups": ties | {"strength": "400 MPa"}, "factors.edition": "2014", "wraps.layers": 1}
    design = check(changes | circle(600) | {"forces.design": loads(4000, Q=300, Q2=400)}, aci)
    nominal = (
        0.17 * math.sqrt(STRENGTH) * 600 + 400 * 2 * math.pi * 16 / 200 + 0.95 * math.pi / 2 * 0.3302 * 227527 * 0.004
    )
    assert design.checks["shear"].utilization == pytest.approx(500e3 / (0.75 * nominal * 480), rel=1e-3)


def test_the_layout_and_its_cost_count_laps_and_corners():
    prices = {"wraps.price": "30 /m^2", "wraps.labour": "10 /m^2", "wraps.rounding": "5 /m", "wraps.lap": "150 mm"}
    found = evaluated(sp(prices))
    cut = 4 * 0.34 + 2 * math.pi * 0.03 + 0.15
    assert found.evaluation.working.wraps.cut_length.item() == pytest.approx(cut)
    assert found.design["composite_volume"] == pytest.approx(3 * cut * 3 * 0.167e-3)
    assert found.design["cost"] == pytest.approx(3 * cut * 3 * 40 + 4 * 3 * 5 * 1.2**2)
    assert check(prices | {"wraps.layers": 0}, sp)["cost"] == 0


def test_a_study_can_give_its_own_confined_strength():
    own = {"confinement.formula": "Rb + ke * Rf * n * tf * u / A"}
    share = (1 - 2 * 340**2 / (3 * 400**2) - STEEL / 400**2) / (1 - STEEL / 400**2)
    expected = 11.5 + share * 0.9 * 3600 / 1.2 * 3 * 0.167 * (4 * 340 + 60 * math.pi) / 400**2
    assert check(own, sp)["confined_strength"] == pytest.approx(expected * 1e6)
    assert own["confinement.formula"] in page_of(sp(own), "en")
    assert "not the rule of SP 164" in said(make=sp) and "not the rule" not in said(own, sp)
    assert 'no quantity "Rx"' in refusal({"confinement.formula": "Rb + Rx"}, sp)
    assert not check({"confinement.formula": "sqrt(-Rb)"}, sp).passed


SEARCH = {"minimize": ["composite_volume"], "wraps.layers": {"min": 0, "max": 10}}


@pytest.mark.parametrize(
    ("make", "changes", "words"),
    [
        (aci, SEARCH, "6 layers"),
        (aci, SEARCH | {"forces.design": loads(9000)}, "No strengthening needed"),
        (aci, {"wraps.layers": 1}, "at least 3 layers"),
        (aci, {"wraps.layers": 5, "forces.design": loads(9800, 100)}, "at least 6 layers"),
        (aci, SEARCH | {"forces.design": loads(3000, 1600)}, "too eccentric"),
        (aci, SEARCH | {"column.length": "8 m"}, "too slender"),
        (aci, SEARCH | {"section.depth": "35 in", "section.width": "16 in", "column.length": "2 m"}, "out to 17.5 in"),
        (aci, SEARCH | {"forces.dead": loads(7000)}, "no wraps change that"),
        (sp, SEARCH | {"forces.design": loads(2100, 100)}, "M/N up to 40 mm"),
        (sp, SEARCH | {"column.length": "6 m"}, "effective length of 5.773 m"),
    ],
)
def test_the_answer_says_why_and_what_would_help(make, changes, words):
    assert words in answer(changes, make)


def test_a_wide_search_keeps_the_cover_of_the_corners():
    wide = {
        "section.corner_radius": {"min": "0 mm", "max": "200 mm", "step": "5 mm"},
        "wraps.layers": {"min": 0, "max": 20},
    }
    generic = {"wraps": {"catalogue": "generic", "exposure": "indoor"}, "forces.design": loads(2400)}
    best = leanstruct.run(sp(generic | wide | {"minimize": ["cost"]})).best
    assert best.passed and 0.013 < best["section.corner_radius"] <= 0.045 + 1e-9 and "sheet" in best["wraps.product"]
    assert not check({"section.corner_radius": "10 mm"}, sp).passed


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"forces.design": loads(100, 40, 30)}, "factors.light_biaxial"),
        ({"bars.0.count": 6}, "multiple of 4"),
        (circle(400) | {"bars.0.face": "top"}, "round its perimeter"),
        ({"bars.0.offset": "5 mm"}, "outside the section"),
        (
            {"bars": [{"class": "A500", "face": "top", "count": 2, "diameter": "20 mm", "offset": "45 mm"}] * 2},
            "side_offset",
        ),
        ({"wraps.form": "laminate"}, "cannot be bent"),
        ({"wraps.exposure": None}, "wraps.exposure"),
        ({"wraps.product": "Other"}, "wraps.catalogue"),
        ({"fire": {"steel": 0.5, "concrete": 0.8}}, "forces.fire"),
    ],
)
def test_refusals(changes, words):
    assert words in refusal(changes, sp)


def test_a_compressed_section_points_to_the_column():
    assert "rc-column" in said({"forces.design": pair(100, 2000)}, beam)
    assert "rc-column" not in said(make=beam)


def any_column(seed):
    rng = np.random.default_rng(seed)

    def any_of(*options):
        return options[rng.integers(len(options))]

    make, size, ties = ((sp, 1, {"class": "A240"}), (aci, 4, {"strength": "400 MPa"}))[seed % 2]

    def forces(**shears):
        return loads(
            size * any_of(2300, 2300, 900, 100, -80, 0),
            size * any_of(0, 20, -20, 150),
            size * any_of(0, 0, 25),
            **shears,
        )

    changes = any_of({}, {}, circle(450 + 50 * size)) | {
        "column.length": any_of("1.5 m", "4.5 m", "12 m"),
        "wraps.layers": any_of(0, 1, 8, 25),
        "factors.light_biaxial": True,
        "forces.design": [forces(Q=60, Q2=any_of(0, 40)), forces(Q=-90)],
        "forces.existing": forces(),
        "forces.fire": forces(),
        "fire": {"steel": 0.6, "concrete": 0.9, "rating": "R 60"},
        "stirrups": ties | {"legs": 2, "diameter": "8 mm", "spacing": any_of("100 mm", "700 mm")},
    }
    return make, changes | ({"forces.sustained": forces()} if make is sp else {"forces.live": forces()})


@pytest.mark.parametrize("seed", range(16))
def test_the_sheet_of_any_column_holds(seed):
    make, changes = any_column(seed)
    assert_sheet_holds(make(changes))
    assert seed > 3 or "nan" not in page_of(make(changes), "ru").partition("<body>")[2]


@pytest.mark.parametrize("seed", range(4))
def test_a_design_fares_the_same_alone_as_in_a_population(seed):
    make, changes = any_column(seed)
    ranges = {"column.length": {"min": "1 m", "max": "7 m"}, "forces.design.0.M": {"min": "-90 kN*m", "max": "90 kN*m"}}
    study = make(changes | SEARCH | ranges | {"forces.design.0.N": {"min": "-100 kN", "max": "4000 kN"}})
    codes = Space(study.variables).from_unit(np.random.default_rng(seed).random((5, 4)))
    together = assess(study, codes)
    assert not together.failed.any()
    for index, code in enumerate(codes):
        for name, alone in assess(study, code[None]).utilizations.items():
            assert alone.item() == pytest.approx(together.utilizations[name][index], rel=1e-8), name


def test_under_scatter_wraps_raise_the_index():
    scatter = {"scatter": {}, "reliability": {"index": 3.0, "accuracy": "5 %"}}
    bare, wrapped = (check(scatter | {"wraps.layers": layers}, aci)["reliability_index"] for layers in (0, 6))
    assert 2 < bare < wrapped < 6

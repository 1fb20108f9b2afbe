import math

import numpy as np
import pytest

import leanstruct
from leanstruct.assessment.assess import assess
from tests.concrete.studies import beam, check, in_service, pair, refusal, row, said

BARE = 208.25e3
TEE = {"section.shape": "tee", "section.flange_width": "800 mm", "section.flange_depth": "100 mm"}
SEARCH = {"minimize": ["composite_area"], "composite.width": {"min": "0 mm", "max": "300 mm"}}
STEPS = SEARCH | {"composite.layers": {"min": 1, "max": 5}, "composite.width.step": "50 mm"}


def test_the_four_stages_against_an_independent_fibre_model():
    design = check()
    assert design["existing_load_factor"] == pytest.approx(2.002422, rel=1e-5)
    assert design["initial_strain"] == pytest.approx(0.001221776, rel=1e-5)
    assert design["unstrengthened_load_factor"] == pytest.approx(0.8713467, rel=1e-5)
    assert design["load_factor"] == pytest.approx(1.072843, rel=1e-5)
    assert design["ultimate_moment"] == pytest.approx(1.072843 * 239e3, rel=1e-5)
    assert design["composite_stress"] == pytest.approx(design["composite_strength"])
    assert (design["steel_stress"], design["concrete_stress"]) == pytest.approx((435e6, 14.5e6), rel=0.03)


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        (TEE | {"forces.existing": pair(104, 150), "forces.design": pair(239, 300)}, 1.453549),
        ({"forces.existing": pair(104, -37.5), "forces.design": pair(239, -75)}, 1.006428),
        ({"bars": [row("bottom", 3, 20, grade="A800")]}, 1.485097),
        ({"forces.existing": pair(0, 300), "forces.design": pair(0, 12000)}, 0.229935),
    ],
)
def test_axial_force_tees_and_hardening_bars(changes, factor):
    assert check(changes)["load_factor"] == pytest.approx(factor, rel=1e-5)


@pytest.mark.parametrize(
    ("changes", "megapascals"),
    [
        ({}, 0.4 * math.sqrt(14.5 * 230_000 / 0.334)),
        ({"composite.layers": 4}, 0.4 * math.sqrt(14.5 * 230_000 / 0.668)),
        ({"composite.strength": "1500 MPa"}, 0.9 * 0.9 * 1500 / 1.2),
        ({"composite.strength": "1500 MPa", "composite.fibre": "glass"}, 0.7 * 0.9 * 1500 / 1.8),
        ({"composite.strength": "1500 MPa", "factors.long_term": True}, 0.9 * 0.9 * 0.8 * 1500),
        ({"factors.long_term": True}, 0.4 * math.sqrt(0.9 * 14.5 * 230_000 / 0.334) * 1.2 * 0.8),
        ({"factors": {"gamma_f": 1.5, "gamma_f1": 0.5, "gamma_f2": 0.75}}, 900),
        ({"composite.design_strength": "1111 MPa", "composite.exposure": None}, 1111),
    ],
)
def test_the_design_strength_by_hand(changes, megapascals):
    assert check(changes)["composite_strength"] == pytest.approx(megapascals * 1e6)


@pytest.mark.parametrize(
    ("changes", "same"),
    [
        ({"bars.0.corrosion": "25 %", "bars.0.count": 4}, {}),
        ({"concrete": {"class": "B40", "strength": "14.5 MPa", "modulus": "30 GPa"}}, {}),
        ({"bars.0.class": "A400", "bars.0.strength": "435 MPa"}, {}),
        ({"composite.strips": 3, "composite.width": "80 mm"}, {}),
        ({"bars": [row("top", 2, 12), row("bottom", 0, 32, 20), row("top", 3, 20, 550)]}, {}),
        ({"factors.steel": 0.8}, {"bars.0.strength": "348 MPa", "bars.1.strength": "320 MPa"}),
        ({"factors.concrete": 0.9}, {"concrete.strength": "13.05 MPa"}),
    ],
)
def test_equivalent_inputs(changes, same):
    assert check(changes)["load_factor"] == pytest.approx(check(same)["load_factor"], rel=1e-9)


@pytest.mark.parametrize("nothing", [{"composite.layers": 0}, {"composite.width": "0 mm"}])
def test_zero_area_is_the_bare_section(nothing):
    design = check(nothing)
    assert design["ultimate_moment"] == pytest.approx(BARE, rel=1e-4)
    assert (design["layers"], design["composite_stress"]) == (0, 0)
    assert design.summary == "The bare section fails: the concrete crushes first, at 0.871 of the design forces"


def test_a_sliver_is_weaker_than_nothing():
    sliver = {"composite.width": "0.1 mm"}
    assert check(sliver)["ultimate_moment"] < 0.995 * BARE
    assert "lowers the capacity" in said(sliver)


def test_hogging_mirrors_sagging():
    flipped = {
        "bars.0.face": "top",
        "bars.1.face": "bottom",
        "forces.existing": pair(-104),
        "forces.design": pair(-239),
    }
    sagging, hogging = check(in_service()), check(flipped | in_service(-177, -146))
    signed = ("ultimate_moment", "cracking_moment")
    expected = {name: -value if name in signed else value for name, value in sagging.responses.items()}
    assert hogging.responses == pytest.approx(expected, rel=1e-9)


def test_a_hogging_tee_has_the_web_in_compression_and_the_flange_to_bond_to():
    flipped = {
        "bars.0.face": "top",
        "bars.1.face": "bottom",
        "forces.existing": pair(-104),
        "forces.design": pair(-239),
    }
    assert check(flipped | TEE)["load_factor"] == pytest.approx(check()["load_factor"], rel=1e-9)
    assert check(flipped | TEE | {"composite.width": "800 mm"}).passed
    assert "wider than its face" in refusal(TEE | {"composite.width": "301 mm"})


def test_a_moment_of_the_other_sign_is_checked_on_the_bare_face():
    both = {"forces.design": [pair(239), pair(-100) | {"name": "Uplift"}]}
    design, bare = check(both), check({"forces.design": pair(-100), "composite.layers": 0})
    assert not design.passed
    assert design["load_factor"] == pytest.approx(bare["load_factor"], rel=1e-9)
    assert design.states["combination"] == "2"
    assert "stretches the top face fails" in said(both)


def test_a_composite_on_the_compressed_face_adds_nothing():
    assert check({"composite.face": "top"})["ultimate_moment"] == pytest.approx(BARE, rel=1e-4)
    assert "carries nothing" in said({"composite.face": "top"})


def test_a_composite_spent_by_unloading_fails():
    design = check({"composite.initial_strain": -0.003, "composite.design_strength": "400 MPa"})
    assert not design.passed
    assert "unloaded" in design.failure


def test_zero_forces_pass_with_an_unbounded_factor():
    design = check({"forces.existing": pair(0), "forces.design": pair(0)} | in_service(0, 0))
    assert design.passed
    assert (design["load_factor"], design["initial_strain"], design["crack_width_short"]) == (math.inf, 0, 0)


def test_pure_tension_is_carried_by_the_bars():
    tie = {"bars.1": row("top", 3, 20), "composite.layers": 0, "forces.design": pair(0, -1000)}
    assert check(tie)["ultimate_axial_force"] == pytest.approx(-435e6 * 6 * math.pi * 0.01**2)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"forces.existing": pair(209)}, "forces.existing"),
        ({"forces.existing": pair(-104)}, "forces.existing"),
        (STEPS | {"forces.existing": pair(229)}, "forces.existing"),
        ({"composite.strips": 2}, "wider than its face"),
        ({"bars.0.count": 0, "bars.1.count": 0}, "no bars"),
        ({"composite.strength": None}, "composite.strength"),
        ({"composite.thickness": None}, "composite.thickness"),
        ({"composite.exposure": None}, "composite.exposure"),
        ({"composite.fibre": "aramid"}, "carbon and glass only"),
        ({"concrete.modulus": "3 GPa"}, "concrete.modulus"),
        ({"forces.service": pair(100)}, "forces.sustained"),
        (
            in_service() | {"bars.0": {"class": "A500", "face": "bottom", "area": "9 cm^2", "offset": "5 cm"}},
            "diameter",
        ),
        ({"code": "eurocode"}, "sp164, aci440"),
    ],
)
def test_refusals(changes, words):
    assert words in refusal(changes)


def test_bars_outside_the_section_are_not_also_blamed_on_the_forces():
    assert "forces.existing" not in refusal({"bars.0.offset": "700 mm"})


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"composite.layers": 6}, "at most 5 layers"),
        ({"composite.layers": 4, "composite.form": "laminate"}, "at most 3 layers"),
        ({"concrete.class": "B12.5"}, "weaker than B15"),
        ({"forces.existing": pair(160)}, "65 %"),
        ({"composite.exposure": "outdoor"}, "γf1"),
        (in_service(245, 100), "must be factored"),
        ({"composite.design_strength": "3000 MPa"}, "than its bond allows"),
        ({"bars": [row("top", 3, 20)], "forces.existing": pair(0)}, "has no bars"),
    ],
)
def test_warnings(changes, words):
    assert words in said(changes)
    assert words not in said()


@pytest.mark.parametrize(
    ("changes", "area", "words"),
    [
        (SEARCH | {"forces.design": pair(260)}, 85.77178e-6, "2 layers × 256.9 mm"),
        (STEPS | {"forces.existing": pair(83), "forces.design": pair(292)}, 200.4e-6, "4 layers × 300 mm"),
        (SEARCH | {"forces.design": pair(207)}, 0, "No strengthening needed"),
        (STEPS | {"forces.design": pair(833)}, 250.5e-6, "Cannot be reached: the composite reaches its strain limit"),
    ],
)
def test_searches(changes, area, words):
    best = leanstruct.run(beam(changes)).best
    assert best["composite_area"] == pytest.approx(area, rel=1e-4)
    assert best.summary.startswith(words)


def test_the_words_when_the_concrete_crushes():
    changes = {"bars.0": row("bottom", 5, 25), "forces.design": pair(833), "composite.design_strength": "2500 MPa"}
    best = leanstruct.run(beam(STEPS | changes)).best
    ratio = best["load_factor"] / best["unstrengthened_load_factor"]
    assert best.summary == f"Cannot be reached: the concrete crushes first, at {ratio:.3g} times the bare capacity"


def test_any_number_may_vary_and_each_design_keeps_its_answer():
    def span(low, high, unit):
        return {"min": f"{low} {unit}", "max": f"{high} {unit}"}

    varied = {"section.depth": span(500, 700, "mm"), "bars.1.count": {"min": 0, "max": 6}, "bars.1.diameter": "20 mm"}
    varied |= {"forces.design": [{"N": span(-200, 900, "kN"), "M": span(-300, 300, "kN*m")}, pair(60)]}
    varied |= {
        f"forces.{key}": {"N": span(-150, 300, "kN"), "M": span(-90, 150, "kN*m")}
        for key in ("existing", "service", "sustained")
    }
    study = beam(TEE | STEPS | varied)
    low, high = np.array([variable.code_range for variable in study.variables]).T
    codes = np.random.default_rng(0).uniform(low, high, (600, len(low)))
    codes = np.where([variable.levels > 0 for variable in study.variables], codes.round(), codes)
    together = assess(study, codes)
    assert {reason[:15] for reason in together.reasons} == {"", "forces.existing"}
    for index in range(25):
        alone = assess(study, codes[[index]])
        assert alone.worst[0] == pytest.approx(together.worst[index], rel=1e-10)
        for name, value in alone.responses.items():
            assert value[0] == pytest.approx(together.responses[name][index], rel=1e-10), name


def test_the_width_that_the_answer_quotes_passes():
    loads = {"forces.design": pair(260)}
    ranged = {"minimize": ["composite_area"], "composite.width": {"min": "0 mm", "max": "300 mm"}}
    summary = leanstruct.run(beam(loads | ranged)).best.summary
    assert summary == "2 layers × 256.9 mm"
    assert [check(loads | {"composite.width": width}).passed for width in ("256.8 mm", "256.9 mm")] == [False, True]

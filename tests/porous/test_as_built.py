"""The imperfect frame and arch. The capacities of the first test come from corotational elements in OpenSees."""

from pathlib import Path

import numpy as np
import pytest

import leanstruct
from leanstruct.assessment.assess import assess
from tests.porous.studies import SIZE_AND_P0, arch, best, frame
from tests.sheets.formulas import assert_formulas_hold, steps_of

E0, YIELD_STRAIN = 209285.7143e6, 345 / 209285.7143
BUILT = {"imperfection.ratio": 500}
FRAME = BUILT | {"section": {"width": "110 mm", "depth": "110 mm"}}
ARCH = BUILT | {"section.depth": "60 mm", "porosity.p0": 0.3}
SOLID = {"porosity.p0": 0}
SOFT_CORE = {
    "material": {
        "name": "gibson-ashby",
        "modulus": "209 GPa",
        "exponent": 2,
        "yield_strength": "345 MPa",
        "density": "7850 kg/m^3",
    },
    "porosity": {"law": "core", "p0": 0.95, "core": 0.65},
}


@pytest.mark.parametrize(
    ("study", "capacity"),
    [
        (frame(FRAME), 1110763),
        (frame(FRAME | {"load.horizontal": 0.01}), 733838),
        (frame(FRAME | SOFT_CORE), 764777),
        (arch(ARCH), 1533.17),
        (arch(ARCH | {"arch.rise": "60 mm"}), 459.812),
        (arch(ARCH | {"arch.rise": "250 mm", "arch.ends": "fixed"}), 9473.66),
        (arch(ARCH | {"arch.rise": "1500 mm"}), 26368.3),
        (arch(ARCH | {"arch.rise": "200 mm", "load.uneven": 0.1}), 4041.05),
    ],
)
def test_the_capacity_agrees_with_finite_elements(study, capacity):
    assert best(study)["capacity"] == pytest.approx(capacity, rel=0.002)
    assert_formulas_hold(steps_of(study))


def test_the_lightest_frame_and_its_solid_baseline_are_both_imperfect():
    result = leanstruct.run(frame(SIZE_AND_P0 | BUILT))
    assert (result.best["mass"], result.explanation.saving.objective) == pytest.approx((708.0, 733.8), rel=0.001)


def slender(structure, seed):
    """Members whose shear, shortening and rise are too small to matter, and which do not yield."""
    rng = np.random.default_rng(seed)
    ends, depth = ("fixed", "pinned")[seed % 2], rng.uniform(10, 20)
    shared = {
        "section": {"aspect": 1, "depth": f"{depth} mm"},
        "porosity.p0": rng.uniform(0, 0.4),
        "material.yield_strength": "3000 MPa",
    }
    if structure == "frame":
        return frame, shared | {"frame.base": ends, "frame.sway": seed % 4 < 2, "frame.span": f"{rng.uniform(1, 8)} m"}
    return arch, shared | {"arch.ends": ends, "arch.rise": f"{depth * rng.uniform(1.8, 3.5)} mm"}


def capacities(make, changes, amplitudes):
    study = make(changes | {"imperfection.amplitude": {"min": "0 mm", "max": "1 m"}, "minimize": ["mass"]})
    found = assess(study, np.array(amplitudes, dtype=float)[:, None])
    assert not found.failed.any()
    return found.responses["capacity"]


@pytest.mark.parametrize("structure", ["frame", "arch"])
@pytest.mark.parametrize("seed", range(8))
def test_the_capacity_tends_to_the_classical_load_as_the_amplitude_vanishes(structure, seed):
    make, changes = slender(structure, seed)
    shares = capacities(make, changes, [1e-3, 1e-5, 1e-8, 0]) / best(make(changes))["buckling_load"]
    assert shares[-2:] == pytest.approx(1, abs=0.002)
    assert abs(shares[1] - 1) < 0.03 and shares[0] <= shares[1]


@pytest.mark.parametrize("structure", ["frame", "arch"])
@pytest.mark.parametrize("seed", range(12))
def test_the_capacity_never_rises_with_the_amplitude(structure, seed):
    rng = np.random.default_rng(seed)
    make, changes = slender(structure, seed)
    changes |= {
        "section.depth": f"{rng.uniform(15, 200)} mm",
        "material.yield_strength": f"{rng.uniform(100, 900)} MPa",
    }
    if structure == "arch":
        changes |= {"arch.rise": f"{np.exp(rng.uniform(4, 8))} mm"} | ({"load.uneven": 0.05} if seed > 8 else {})
    found = capacities(make, changes, np.r_[0, np.geomspace(1e-6, 0.04, 40)])
    # Beside a bifurcation the path ends within 3e-4 of it.
    assert (found[1:] <= np.minimum.accumulate(found)[:-1] * (1 + 4e-4)).all()


def test_two_cantilevers_follow_the_secant_formula():
    """With next to no girder each column is a cantilever, whose mode is amplified by 1/(1 − N/N_cr)."""
    design = best(frame(FRAME | SOLID | {"girder": {"aspect": 1, "depth": "2 mm"}}))
    load, bending, area = design["capacity"], E0 * 0.11**4 / 12, 0.11**2
    critical = 1 / (36 / (np.pi**2 * bending) + 2.6 * 1.2 / (E0 * area))
    moment = load * 0.006 / (1 - load / critical)
    assert design.states["limit_state"] == "yield"
    assert load / (E0 * area) + moment * 0.055 / bending == pytest.approx(YIELD_STRAIN, rel=0.02)
    assert design["sway"] == pytest.approx(moment / load - 0.006, rel=0.02)


def test_a_slender_frame_stops_at_a_sway_of_a_twentieth():
    design = best(frame(BUILT | {"section": {"aspect": 1, "depth": "30 mm"}, "frame.base": "pinned"}))
    assert (design.states["limit_state"], design["sway"]) == ("sway-limit", pytest.approx(0.15))


def test_a_flat_arch_stops_when_its_crown_reaches_the_chord():
    design = best(arch(BUILT | {"arch.rise": "20 mm"}))
    assert (design.states["limit_state"], design["deflection"]) == ("chord", pytest.approx(0.008))
    assert not best(arch(BUILT | {"arch.rise": "10 mm", "load.mean": "0.1 N/m", "load.std": "0.01 N/m"})).passed


def test_a_bow_out_of_the_plane_follows_perry_and_robertson():
    study = frame(BUILT | SOLID | {"section": {"width": "60 mm", "depth": "160 mm"}, "frame.lateral_length": "2 m"})
    squash, euler, eta = 345e6 * 0.06 * 0.16, np.pi**2 * E0 * 0.16 * 0.06**3 / 12 / 4, 6 * 0.004 / 0.06
    half = (squash + (1 + eta) * euler) / 2
    design = best(study)
    carried = design["required_capacity"] / design.checks["reliability_bow"].utilization
    assert carried == pytest.approx(half - np.sqrt(half**2 - squash * euler), rel=1e-6)
    assert design.states["limit_state"] == "bow"
    assert_formulas_hold(steps_of(study))


@pytest.mark.parametrize(
    ("make", "changes"),
    [(frame, SOLID), (frame, FRAME), (frame, FRAME | {"load.horizontal": 0.02}), (arch, ARCH), (arch, {})],
)
def test_the_stated_bracing_is_enough_and_no_less_would_do(make, changes):
    design, table = best(make(changes)), make.__name__
    length = float(next(said for said in design.warnings if "braced" in said).split("length of ")[1].split()[0])
    enough, less = (
        best(make(changes | {f"{table}.lateral_length": f"{x} m"}))["capacity"] for x in (length, 1.03 * length)
    )
    # A bow that is turned out of the plane costs a little at any length, so the report allows for a loss of 0.1 %.
    assert less < 0.999 * design["capacity"] < 1.00002 * enough


def test_a_perfect_member_says_what_it_would_carry_as_built():
    result = leanstruct.run(frame({"section": FRAME["section"], "load.mean": "700 kN"}))
    assert result.feasible
    assert all(
        words in result.best.summary for words in ("perfect", "L/500", "1111 kN", "would FAIL", "[imperfection]")
    )
    assert "ratio = 500" in result.warnings[0]
    assert "would still pass" in best(frame({"section.depth": "140 mm"})).summary
    assert "perfect" not in " ".join(leanstruct.run(frame(FRAME)).warnings)


def test_a_front_of_perfect_members_says_so_too():
    result = leanstruct.run(frame(SIZE_AND_P0 | {"maximize": ["capacity"]}), budget=400)
    assert "would FAIL" in " ".join(result.designs[0].warnings)
    assert "would still pass" in " ".join(result.designs[-1].warnings)


def test_the_shear_stiffness_of_a_solid_and_of_a_sandwich():
    def shear(study):
        return next(step.result.value for step in steps_of(study) if step.result.symbol == "S")

    assert shear(frame(SOLID)) == pytest.approx(5 / 6 * E0 / 2.6 * 0.01)
    # Thin faces on a soft core: G b d²/c, with d between the middles of the faces.
    sandwich = frame(SOFT_CORE | {"porosity": {"law": "core", "p0": 0.99, "core": 0.96}})
    assert shear(sandwich) == pytest.approx(209e9 * 1e-4 / 2.6 * 0.1 * 0.098**2 / 0.096, rel=0.002)


@pytest.mark.parametrize(("make", "changes"), [(frame, FRAME), (arch, ARCH)])
def test_a_design_gets_the_same_capacity_alone_as_in_a_population(make, changes):
    study = make(changes | SIZE_AND_P0)
    codes = np.random.default_rng(0).uniform([0.03, 0], [0.16, 0.4], (600, 2))
    together = assess(study, codes).responses["capacity"]
    alone = [assess(study, code[None]).responses["capacity"].item() for code in codes[::60]]
    assert alone == pytest.approx(together[::60], rel=1e-9)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"imperfection": {}}, "imperfection"),
        (BUILT | {"imperfection.amplitude": "5 mm"}, "imperfection"),
        ({"imperfection.amplitude": "-5 mm"}, "imperfection.amplitude"),
        (BUILT | {"theory": "energy"}, "theory"),
        ({"load.uneven": 0.1}, "load.uneven"),
    ],
)
def test_bad_input_names_its_key(changes, key):
    with pytest.raises(leanstruct.StudyError) as caught:
        frame(changes)
    assert [fault.key for fault in caught.value.faults] == [key]


@pytest.mark.parametrize("ends", ["pinned", "fixed"])
def test_the_bound_that_spares_the_nonlinear_analysis_is_a_bound(ends):
    ranges = {
        "arch.ends": ends,
        "arch.rise": {"min": "10 mm", "max": "250 mm"},
        "section.depth": {"min": "10 mm", "max": "200 mm"},
        "material.yield_strength": {"min": "50 MPa", "max": "2000 MPa"},
        "imperfection": None,
        "load.self_weight": False,
    }
    study = leanstruct.load(Path(__file__).parents[2] / "examples/arch-lightest.toml", ranges)
    low, high = np.array([variable.code_range for variable in study.variables]).T
    values = study.values(np.random.default_rng(5).uniform(low, high, (900, len(low))))
    with np.errstate(all="ignore"):
        member = study.problem.evaluate(values).working.member
        bound, true = member.overstatement_bound(values), member.as_built(values, np.zeros(1)).capacity
    screened = bound < 0.016
    assert screened.sum() > 100
    assert (member.classical_capacity(member.buckling) / true - 1 < bound)[screened].all()

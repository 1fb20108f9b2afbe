"""The member's own weight, a bow in any direction, and the conditions that stand beside the verdict."""

from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import brentq

import leanstruct
from leanstruct.assessment.assess import assess
from leanstruct.core.figures import Chart
from leanstruct.mechanics.nonlinear.path import follow
from leanstruct.mechanics.porous.events import event_ratios
from tests.porous.studies import arch, best, frame
from tests.sheets.checker import assert_sheet_holds
from tests.sheets.formulas import items_of
from tests.sheets.page import page_of

ROOT = Path(__file__).parents[2]
E0, UNIT_WEIGHT = 209285.7143e6, 7850 * 9.80665
BUILT = {"imperfection.ratio": 500}
WEIGHT = {"load.self_weight": True}
HEAVY = BUILT | WEIGHT | {"porosity.p0": 0}
LONG_ARCH = HEAVY | {"section": {"aspect": 1, "depth": "60 mm"}, "arch.span": "12 m"}
HELD = {"frame.base": "pinned", "frame.sway": False}
BARELY_PASSES = BUILT | {
    "arch": {"span": "8 m", "rise": "150 mm", "ends": "pinned"},
    "section": {"width": "70 mm", "depth": "70 mm"},
    "porosity.p0": 0.3,
    "load.mean": "1027 N/m",
    "load.std": "102.7 N/m",
}


@pytest.mark.parametrize(
    ("study", "capacity"),
    [
        (frame(HEAVY | {"frame.height": "6 m", "frame.span": "12 m"}), 274174),
        (
            frame(HEAVY | {"frame": {"height": "6 m", "span": "9 m", "base": "pinned"}, "load.horizontal": 0.01}),
            57711,
        ),
        (frame(HEAVY | HELD | {"frame.span": "9 m"}), 1456280),
        (arch(LONG_ARCH | {"arch.rise": "3 m"}), 5636.8),
        (arch(LONG_ARCH | {"arch.rise": "400 mm", "arch.ends": "fixed", "load.uneven": 0.1}), 1552.1),
        (arch(BARELY_PASSES | WEIGHT), 1527.5),
    ],
)
def test_the_capacity_besides_the_weight_agrees_with_finite_elements(study, capacity):
    """The values are from corotational elements in OpenSees, with the weight put on first."""
    assert best(study)["capacity"] == pytest.approx(capacity, rel=0.002)
    assert_sheet_holds(study)


def test_the_load_path_on_the_sheet_rises_from_the_sag_under_the_weight():
    _, items = items_of(arch(BARELY_PASSES | WEIGHT), ())
    path = next(item for item in items if isinstance(item, Chart) and item.title.en == "Load path").curves[0]
    assert path.y[0] == 0 < path.x[0] and (np.diff(path.y) >= 0).all()


def test_a_held_frame_is_weaker_with_its_columns_bowed_the_way_that_the_girder_bends_them():
    design = best(frame(HEAVY | HELD | {"frame.span": "9 m"}))
    inwards, outwards = (
        design["required_capacity"] / design.checks[f"reliability_{k}mode"].utilization for k in ("", "reversed_")
    )
    assert (inwards, outwards) == pytest.approx((1658727, 1456280), rel=0.002)


def test_a_column_that_buckles_under_its_own_weight_follows_greenhill():
    """With next to no girder each column is a cantilever, which buckles at a weight of 7.837 EI/l²."""
    sizes = {"section": {"aspect": 1, "depth": "20 mm"}, "girder": {"aspect": 1, "depth": "0.3 mm"}}
    study = frame(WEIGHT | sizes | {"porosity.p0": 0, "frame.height": "10 m", "frame.span": "0.1 m"})
    share = 7.837 * E0 * 0.02**4 / 12 / 10**2 / (UNIT_WEIGHT * 0.02**2 * 10)
    result = leanstruct.run(study)
    assert (result.feasible, result.best["capacity"]) == (False, 0)
    assert 1000 / result.best.utilization == pytest.approx(share, rel=0.002)
    assert f"cannot carry even its own weight: the limit (instability in the plane) comes at {share // 0.01:.0f} %" in (
        result.best.summary
    )
    assert "nan" not in page_of(study, "ru").partition("<body>")[2]


def test_a_search_finds_its_way_out_of_designs_that_fall_under_their_own_weight():
    ranges = {"minimize": ["mass"], "section.depth": {"min": "5 mm", "max": "25 mm"}}
    result = leanstruct.run(arch(LONG_ARCH | ranges), budget=150)
    assert (result.feasible, result.best["capacity"]) == (False, 0)
    assert result.best["section.depth"] == pytest.approx(0.025)


def test_a_heavy_design_gets_the_same_capacity_alone_as_in_a_population():
    study = arch(LONG_ARCH | {"minimize": ["mass"], "section.depth": {"min": "20 mm", "max": "150 mm"}})
    codes = np.linspace(0.02, 0.15, 12)[:, None]
    together = assess(study, codes).responses["capacity"]
    assert together[0] == 0 < together[-1]
    assert [assess(study, code[None]).responses["capacity"].item() for code in codes] == pytest.approx(together)


def test_a_study_without_the_weight_keeps_its_numbers_and_is_told_what_it_would_carry():
    result = leanstruct.run(arch(BARELY_PASSES))
    assert result.feasible
    # So shallow an arch carries its weight as it does the load.
    assert result.best["capacity"] == pytest.approx(1527.5 + UNIT_WEIGHT * 0.8 * 0.07**2, rel=0.002)
    assert "1.527 kN/m and would FAIL" in result.best.summary
    assert all(words in result.warnings[0] for words in ("own weight", "83 %", "would FAIL", "self_weight = true"))
    heavy = leanstruct.run(arch(BARELY_PASSES | WEIGHT))
    assert not heavy.feasible and "weight" not in " ".join(heavy.warnings)


def test_a_member_that_would_pass_with_its_weight_or_its_imperfection_is_told_that_it_fails_with_both():
    said = leanstruct.run(arch({key: value for key, value in BARELY_PASSES.items() if key not in BUILT})).warnings
    assert ["would still pass" in warning for warning in said[:3]] == [True, True, False]
    assert "With both" in said[2] and "would FAIL" in said[2]


def test_the_starters_and_the_examples_for_design_carry_their_weight():
    files = [*ROOT.glob("leanstruct/problems/porous/starter-*.toml"), *ROOT.glob("examples/[fa]r*-*.toml")]
    weightless = [file.name for file in files if not leanstruct.load(file).document["load"].get("self_weight")]
    assert len(files) > 10 and weightless == ["frame-optimal-p0.toml"]


def test_a_skew_bow_follows_perry_and_robertson_about_both_axes():
    """With next to no girder the columns of a held frame are pinned struts. Both bows strain a corner."""
    sizes = {"section": {"width": "70 mm", "depth": "80 mm"}, "girder": {"width": "20 mm", "depth": "2 mm"}}
    study = frame(BUILT | HELD | sizes | {"porosity.p0": 0, "frame.span": "0.3 m", "frame.lateral_length": "3 m"})

    def corner_stress(force):
        amplified = [
            6 * 0.006 / side / (1 - force * 12 * 9 / (np.pi**2 * E0 * 0.0056 * side**2)) for side in (0.07, 0.08)
        ]
        return force / 0.0056 * (1 + np.hypot(*amplified))

    assert best(study)["capacity"] == pytest.approx(brentq(lambda n: corner_stress(n) - 345e6, 0, 5.2e5), rel=0.002)
    assert_sheet_holds(study)


def test_an_optimum_for_each_bow_alone_fails_with_the_bow_between_them():
    """Three-dimensional elements in OpenSees carry 0.94 of the required load with the bow at 45°."""
    sizes = {
        "section": {"width": "92.33 mm", "depth": "66.25 mm"},
        "porosity": {"law": "core", "p0": 0.4, "core": 0.4415},
    }
    design = best(
        frame(BUILT | HELD | sizes | {"frame.lateral_length": "3 m", "load.mean": "300 kN", "load.std": "30 kN"})
    )
    assert (
        design.checks["reliability_mode"].utilization,
        design.checks["reliability_bow"].utilization,
    ) == pytest.approx((1, 1), abs=0.001)
    assert not design.passed
    assert 0.93 < design["capacity"] / design["required_capacity"] < 0.945


@pytest.mark.parametrize(
    ("make", "changes"),
    [
        (frame, {"frame.lateral_length": {"min": "0.5 m", "max": "6 m"}, "load.horizontal": 0.005}),
        (arch, {"arch.lateral_length": {"min": "0.5 m", "max": "6 m"}, "arch.rise": "300 mm"}),
    ],
)
def test_no_direction_of_the_bow_is_worse_than_the_one_found(make, changes):
    section = {"aspect": {"min": 0.4, "max": 3}, "depth": {"min": "50 mm", "max": "200 mm"}}
    study = make(BUILT | WEIGHT | changes | {"minimize": ["mass"], "section": section})
    low, high = np.array([variable.code_range for variable in study.variables]).T
    values = study.values(np.random.default_rng(0).uniform(low, high, (30, 3)))
    with np.errstate(all="ignore"):
        analysis = study.problem.evaluate(values).working
    scanned = [
        follow(variant.loading(30), event_ratios).load
        for angle in np.radians(np.arange(0, 91, 3))
        for variant in analysis.member.variants(values, analysis.amplitude * np.cos(angle), np.sin([angle]) / 500)
    ]
    assert analysis.built.capacity == pytest.approx(np.min(scanned, axis=0), rel=0.001)


@pytest.mark.parametrize(
    ("make", "changes", "said"),
    [
        (frame, {}, ["counts as braced"]),
        (frame, {"frame.lateral_length": "6 m"}, []),
        (frame, {"frame.lateral_length": "3 m"}, ["frame.lateral_length"]),
        (frame, {"frame.lateral_length": "6 m", "frame.girder_bracing": "1 m"}, ["frame.girder_bracing"]),
        (frame, HELD | {"frame.lateral_length": "6 m"}, ["against sway", "frame.lateral_length"]),
        (arch, {}, ["counts as braced", "thrust"]),
        (arch, {"arch.lateral_length": "2 m"}, ["thrust", "arch.lateral_length"]),
    ],
)
def test_the_conditions_of_a_verdict_are_warnings(make, changes, said):
    warnings = leanstruct.run(make(HEAVY | changes)).warnings
    assert len(warnings) == len(said)
    assert all(words in warning for words, warning in zip(said, warnings, strict=True))

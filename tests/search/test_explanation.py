from pathlib import Path

import pytest

import leanstruct
from leanstruct.reports.studies.sweep import SweepView
from tests.porous.studies import FRONT, OPTIMAL_P0, SIZE_AND_P0, best, frame
from tests.search.problems import study_of


def test_a_stricter_norm_is_priced_by_optimising_again():
    explanation = leanstruct.run(frame(SIZE_AND_P0)).explanation
    assert explanation.active == ["reliability"] and explanation.at_bounds == {"porosity.p0": "max"}
    # The norm 0.9999 needs a margin of 7.245, and mass goes with the root of the buckling load.
    expected = ((810 + 80 * 7.2454) / (810 + 80 * 6.9204)) ** 0.5 - 1
    assert explanation.sensitivities[0].change == pytest.approx(expected, rel=2e-3)
    assert explanation.sensitivities[0].text == "reliability.norm = 0.9999 costs 0.95 % more mass"


def test_a_check_without_an_input_is_priced_by_its_reserve():
    study = study_of(lambda x: {"mass": x, "bending": 4 / x**2}, {"x": (1, 5)}, ["mass"], ["bending"])
    assert leanstruct.run(study).explanation.sensitivities[0].change == pytest.approx(0.99**-0.5 - 1, rel=1e-5)


def test_the_users_limit_is_priced_too():
    result = leanstruct.run(frame(SIZE_AND_P0 | {"limits.capacity.min": "2000 kN"}))
    assert result.best.governing == "capacity_min" and result.best["capacity"] == pytest.approx(2e6)
    assert result.explanation.sensitivities[0].change == pytest.approx(1.1**0.5 - 1, rel=1e-5)


def test_the_rounded_design_that_the_terminal_shows_passes():
    result = leanstruct.run(frame(SIZE_AND_P0))
    assert result.best["section.depth"] == pytest.approx(0.110177, abs=1e-6)
    assert result.explanation.rounded == {"section.depth": 0.1102, "porosity.p0": 0.4}
    assert best(frame({"section": {"aspect": 1, "depth": "110.2 mm"}})).passed


def test_a_variable_can_be_the_objective():
    design = best(frame({"maximize": "porosity.p0", "porosity.p0": OPTIMAL_P0["porosity.p0"]}))
    assert design["porosity.p0"] == pytest.approx(0.04610221, rel=1e-6)


def test_a_sweep_optimises_for_each_value(tmp_path):
    found = leanstruct.sweep(frame(OPTIMAL_P0), "load.mean", ["700 kN", "810 kN", "900 kN"], tmp_path)
    assert found.table.index.tolist() == [700e3, 810e3, 900e3]
    assert found.table["passed"].tolist() == [True, True, False]
    assert found.table.loc[810e3, "porosity.p0"] == pytest.approx(0.04610221, rel=1e-6)
    assert {trace.name for trace in found.plot().data} == {"passes", "nearest, fails"}
    assert leanstruct.load_result(tmp_path / "2").to_json() == found.results[1].to_json()
    assert (tmp_path / "sweep.csv").read_text(encoding="utf-8-sig").startswith("load.mean [N],porosity.p0,mass [kg]")


def test_a_sweep_of_a_front_plots_one_front_for_each_value():
    found = leanstruct.sweep(frame(FRONT | {"search.budget": 200}), "frame.base", ["fixed", "Pinned"])
    assert [trace.name for trace in found.plot().data] == ["fixed", "pinned"]


@pytest.mark.parametrize(
    ("key", "values", "said"),
    [("reliability.norm", [0.9, 1], "below 1"), ("load.maen", ["1 kN"], "mean"), ("title", ["a"], "cannot be swept")],
)
def test_a_sweep_checks_every_value_before_it_runs(tmp_path, key, values, said):
    with pytest.raises(leanstruct.StudyError, match=said):
        leanstruct.sweep(frame(OPTIMAL_P0), key, values, tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(("units", "symbol"), [("si", "mm"), ("us", "in")])
def test_every_depth_that_a_sweep_prints_passes_when_typed_back(units, symbol):
    ranges = SIZE_AND_P0 | {"porosity.p0": 0.4}
    found = leanstruct.sweep(frame(ranges), "reliability.norm", [0.99, 0.9999, 0.99999, 0.9999999], units=units)
    for norm, depth, *_ in SweepView(found, "en", units).rows():
        assert best(frame({"section": {"aspect": 1, "depth": f"{depth} {symbol}"}, "reliability.norm": norm})).passed


def test_a_sweep_says_when_a_budget_ran_out_and_leaves_no_stale_runs(tmp_path):
    study = frame(SIZE_AND_P0 | {"search.budget": 30})
    leanstruct.sweep(study, "reliability.norm", [0.99, 0.999], tmp_path)
    found = leanstruct.sweep(study, "reliability.norm", [0.9], tmp_path)
    assert "budget used up" in found.warnings[-1] and found.table["outcome"].tolist() == ["budget used up"]
    assert not (tmp_path / "2" / "result.json").exists()


def test_warnings_about_a_file_that_was_read_in_stay_with_the_study(tmp_path):
    study = Path(__file__).parents[2] / "examples" / "frame-load-record.toml"
    warnings = leanstruct.load(study).warnings
    swept = leanstruct.sweep(study, "reliability.norm", [0.999], tmp_path)
    assert warnings and set(warnings) <= set(swept.warnings)
    assert leanstruct.load(tmp_path / "1" / "study.toml").warnings == warnings


def test_pricing_a_limit_evaluates_no_design_again():
    calls = []

    def model(a, b):
        calls.append((a, b))
        return {"mass": a + b, "sag": 9 / (a * b)}

    problem = leanstruct.define(
        model, inputs={"a": int, "b": int}, responses={"mass": float, "sag": float}, vectorized=False
    )
    study = {"minimize": "mass", "a": {"min": 1, "max": 9}, "b": {"min": 1, "max": 9}, "limits": {"sag": {"max": 1}}}
    result = leanstruct.run(leanstruct.load(study, problem=problem))
    assert result.explanation.sensitivities[0].objective == 7
    assert len(calls) == 81 + 1  # the optimum is confirmed


def test_a_limit_on_reliability_compares_the_chances_of_failure():
    design = best(frame({"porosity.p0": 0, "limits.reliability.min": 0.999999}))
    assert design.checks["reliability_min"].utilization == pytest.approx(2.283, rel=1e-3)

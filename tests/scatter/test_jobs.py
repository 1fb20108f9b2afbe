"""Scatter in every kind of run. The tie's index is known in closed form."""

import itertools
import json

import numpy as np
import pytest
from scipy import optimize, stats

import leanstruct
from leanstruct.core.calculation import Step
from leanstruct.reports.sheet.risk import risk_chapters
from tests.scatter.scattered import EXAMPLES, TIE, TIE_STUDY, frame, tie, tie_index, tie_model
from tests.sheets.formulas import assert_formulas_hold

LEAST_AREA = optimize.brentq(lambda area: tie_index(area) - 3.8, 1e-4, 2e-3)


@pytest.mark.parametrize("engine", ["auto", "pymoo", "optuna"])
def test_optimum(engine):
    result = leanstruct.run(tie(), engine=engine, budget=600)
    assert result.feasible
    assert result.best["area"] == pytest.approx(LEAST_AREA * 1.003, rel=0.004)
    assert result.best["failure_probability_bound"] <= stats.norm.cdf(-3.8)


def test_the_price_of_a_stricter_target():
    (price,) = leanstruct.run(tie()).explanation.sensitivities
    stricter = optimize.brentq(lambda area: tie_index(area) - 4.3, 1e-4, 2e-3)
    assert price.change == pytest.approx(stricter / LEAST_AREA - 1, rel=0.02)


def test_steps():
    result = leanstruct.run(tie(area={"min": "100 mm^2", "max": "2000 mm^2", "step": "50 mm^2"}))
    assert result.best["area"] == pytest.approx(np.ceil(LEAST_AREA / 50e-6) * 50e-6)


def test_nothing_passes():
    result = leanstruct.run(tie(area={"min": "100 mm^2", "max": "400 mm^2"}))
    assert not result.feasible
    assert result.best["reliability_index"] == pytest.approx(tie_index(400e-6), abs=0.03)


def test_front_of_mass_against_the_index_and_pick(tmp_path):
    result = leanstruct.run(tie(maximize=["reliability_index"], reliability__index=2), tmp_path / "run", seed=3)
    front = result.front
    assert len(front) >= 24
    assert front["reliability_index"].to_numpy() == pytest.approx(
        np.minimum(tie_index(front["area"].to_numpy()), 8), abs=0.06
    )
    assert front["reliability_index"].min() < 2.3
    assert front["reliability_index"].max() > 7.5
    stored = leanstruct.load_result(tmp_path / "run")
    assert json.dumps(stored.to_json()) == json.dumps(result.to_json())
    picked = leanstruct.pick(tmp_path / "run", where="reliability_index >= 4", problem=TIE)
    assert picked.result.best.risks[0].probability == pytest.approx(
        result.designs[picked.number - 1].risks[0].probability
    )
    assert not picked.result.warnings


def test_service_has_its_own_target():
    """The stretch is 0.0005 m²/area at the mean force, and has the force's scatter alone."""
    limited = tie(
        limits={"stretch": {"max": 0.0008}},
        reliability={"index": 3.8, "service_index": 1.5, "service_checks": ["stretch_max"]},
    )
    design, spread = leanstruct.run(limited).best, np.sqrt(np.log1p(0.04))
    assert design["area"] == pytest.approx(100e3 / 200e9 / 0.0008 * np.exp(1.5 * spread - spread**2 / 2), rel=0.01)
    assert design.governing == "service_reliability"
    assert design["reliability_index"] == pytest.approx(tie_index(design["area"]), abs=0.03)


def test_a_limit_can_be_judged_at_the_nominal_values():
    limited = tie(limits={"stretch": {"max": 0.0008}}, reliability__nominal_checks=["stretch_max"])
    assert leanstruct.run(limited).best["area"] == pytest.approx(625e-6)


def test_model_factor_bias_and_a_shared_variable():
    def index(**scatter):
        return leanstruct.run(tie(area="500 mm^2", scatter=scatter)).best["reliability_index"]

    law = {"distribution": "lognormal", "cov": 0.1}
    force = {"distribution": "lognormal", "cov": 0.2}
    assert index(model_factor=law, force=force) == pytest.approx(tie_index(500e-6), abs=0.02)
    assert index(strength=law, force=force | {"bias": 1.2}) == pytest.approx(tie_index(500e-6, 120e3), abs=0.02)
    spread = np.sqrt(np.log1p(0.01))
    assert index(both=law | {"inputs": ["area", "strength"]}) == pytest.approx(
        (np.log(2) - spread**2) / (2 * spread), abs=0.02
    )


def test_a_demand_that_turns_negative_is_safe_and_a_capacity_is_not():
    wide = {"distribution": "normal", "cov": 0.5}
    demand = leanstruct.run(tie(area="500 mm^2", scatter={"force": wide})).best
    assert demand["failure_probability"] == pytest.approx(stats.norm.cdf(-2), rel=0.05)
    capacity = leanstruct.run(tie(area="2000 mm^2", scatter={"strength": wide}))
    assert capacity.best["failure_probability"] == pytest.approx(stats.norm.cdf(-1.75), rel=0.05)
    assert capacity.best.risks[0].unevaluated == pytest.approx(stats.norm.cdf(-2) / stats.norm.cdf(-1.75), rel=0.1)
    assert "is negative" in capacity.warnings[0]


def test_sweep_of_the_target_and_of_a_deviation():
    by_target = leanstruct.sweep(tie(), "reliability.index", [2.5, 3.8])
    assert [tie_index(run.best["area"]) for run in by_target.results] == pytest.approx([2.52, 3.82], abs=0.025)
    by_deviation = leanstruct.sweep(frame(porosity__p0=0), "scatter.section.depth.std", ["0.5 mm", "2 mm"])
    narrow, wide = (run.best["reliability_index"] for run in by_deviation.results)
    assert narrow > wide + 0.5


def test_one_seed_one_result_also_resumed_and_with_workers(tmp_path):
    study = frame(section__depth="106 mm")
    whole = leanstruct.run(study).to_json()
    leanstruct.run(frame(section__depth="106 mm"), tmp_path, budget=40)
    resumed = leanstruct.run(frame(section__depth="106 mm"), tmp_path, resume=True, workers=2).to_json()
    assert json.dumps(resumed["designs"]) == json.dumps(whole["designs"])


def test_schedule(tmp_path):
    (tmp_path / "ties.csv").write_text("member,force [kN],reliability.index\nA,100,3.8\nB,150,3\n")
    for _ in range(2):
        schedule = leanstruct.batch(tie(), tmp_path / "ties.csv", tmp_path / "out", resume=True)
        first, second = (member.parts[0].design for member in schedule.members)
        assert (tie_index(first["area"]), tie_index(second["area"], 150e3)) == pytest.approx((3.82, 3.02), abs=0.025)
        assert second.risks[0].target == 3


def test_a_choice_of_law_with_scatter_on_one_of_them(tmp_path):
    laws = {"law": {"choices": ["parabolic", "core"]}, "p0": 0.3, "core": 0.6}
    study = frame(
        porosity=laws,
        section__depth={"min": "100 mm", "max": "140 mm"},
        **{"scatter.porosity.core": {"distribution": "normal", "std": 0.2}},
    )
    result = leanstruct.run(study)
    picked = leanstruct.pick(result).result
    assert result.feasible
    assert picked.best["failure_probability"] == pytest.approx(result.best["failure_probability"])


@pytest.mark.parametrize("example", ["rc-cheapest-product.toml", "rc-aci-cheapest.toml"])
def test_catalogue_meets_the_target_and_keeps_the_rules_of_the_code(example, tmp_path):
    targets = {"index": 2.3, "service_index": 1}
    result = leanstruct.run(
        leanstruct.load(EXAMPLES / example, {"scatter": {}, "reliability": targets}), tmp_path, lang="ru"
    )
    assert result.feasible
    assert {"strength", "reliability"} <= set(result.best.checks)
    assert {"strength_long_term", "strengthening_limit"} & set(result.best.checks)
    assert any("assumed: concrete.strength (jcss-concrete)" in note for note in result.best.notes)
    assert "Надёжность с учётом разброса" in (tmp_path / "sheet.html").read_text()


def test_a_sheet_as_wide_as_its_web_is_no_failure():
    scatter = {"section.width": "jcss-concrete-size"}
    study = leanstruct.load(EXAMPLES / "rc-reliability.toml", {"composite.width": "300 mm", "scatter": scatter})
    (risk,) = leanstruct.run(study).best.risks
    assert risk.unevaluated == 0
    assert risk.index > 2.5


def test_the_chapter_on_reliability_follows_from_its_own_figures():
    result = leanstruct.run(frame(porosity__p0=0, section__depth="103 mm"))
    (chapter,) = risk_chapters(result.study.scatter, result.evaluated.evaluation.sampled, result.legend)
    steps = [item for item in chapter.items if isinstance(item, Step)]
    assert_formulas_hold(steps)
    condition = chapter.items[-1]
    assert condition.demand.value / condition.capacity.value == pytest.approx(result.best.utilization)


def test_a_slow_model_is_sampled_one_design_at_a_time():
    slow = leanstruct.define(
        tie_model,
        inputs={"area": "mm^2", "strength": "MPa", "force": "kN"},
        responses={"mass": "kg", "stretch": float},
        checks=["yields"],
        vectorized=False,
    )
    design = leanstruct.run(leanstruct.load(TIE_STUDY, {"area": "600 mm^2"}, problem=slow)).best
    assert design["reliability_index"] == pytest.approx(tie_index(600e-6), abs=0.03)
    assert design.risks[0].draws == 10_000


def test_an_interrupted_search_reports_only_what_was_sampled(tmp_path):
    calls = itertools.count()

    def stop(*_):
        if next(calls) == 2:
            raise KeyboardInterrupt

    result = leanstruct.run(tie(), tmp_path, progress=stop)
    assert result.method.outcome == "interrupted"
    assert result.best["reliability_index"] == pytest.approx(tie_index(result.best["area"]), abs=0.03)
    assert leanstruct.run(tie(), tmp_path, resume=True).best["area"] == leanstruct.run(tie()).best["area"]


def test_each_phase_under_scatter_has_a_name_and_a_count():
    phases = []
    with leanstruct.reporting_to(phases.append):
        leanstruct.run(tie())
    last = {phase.name.en.split()[0]: phase for phase in phases}
    assert list(last)[:2] == ["Calibrating", "Searching"]
    assert last["Calibrating"].draws > 1000 and last["Verifying"].done == last["Verifying"].total == 1


def test_ctrl_c_while_the_designs_are_sampled_still_gives_them():
    presses = itertools.count()

    def stop(phase):
        if phase.name.en.startswith("Verifying") and next(presses) == 0:
            raise KeyboardInterrupt

    with leanstruct.reporting_to(stop):
        result = leanstruct.run(tie())
    assert result.method.outcome == "interrupted" and result.feasible and result.best.risks

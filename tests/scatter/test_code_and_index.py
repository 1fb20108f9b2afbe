"""A concrete design must meet the code's own checks beside its reliability index, unless the study says otherwise."""

import pytest

import leanstruct
from tests.scatter.scattered import EXAMPLES, frame

LOW_TARGET = {"reliability.index": 2.5, "reliability.accuracy": 0.05}
TOO_NARROW = LOW_TARGET | {"composite.width": "80 mm"}


def run(changes, **options):
    return leanstruct.run(leanstruct.load(EXAMPLES / "rc-reliability.toml", changes), **options)


def test_a_design_that_meets_its_index_but_fails_the_code_does_not_pass():
    result = run(TOO_NARROW)
    without_scatter = run({"composite.width": "80 mm", "scatter": None, "reliability": None}).best
    assert result.best.checks["reliability"].utilization < 1 < without_scatter.utilization
    assert (result.feasible, result.best.governing) == (False, "strength")
    assert result.best.utilization == pytest.approx(without_scatter.utilization)
    assert any("replaces_code = true" in warning for warning in result.warnings)


def test_the_index_may_replace_the_code_and_a_warning_says_so():
    result = run(TOO_NARROW | {"reliability.replaces_code": True})
    said = " ".join(result.warnings)
    assert result.feasible and "strength" not in result.best.checks
    assert "in place of the code's own checks" in said and "fails the check of" in said


def test_a_search_with_a_low_target_ends_at_the_design_to_the_code():
    by_code = run({"scatter": None, "reliability": None}).best["composite.width"]
    assert run(LOW_TARGET).best["composite.width"] == pytest.approx(by_code, rel=1e-3)
    assert run(LOW_TARGET | {"reliability.replaces_code": True}).best["composite.width"] < 0.8 * by_code


@pytest.mark.parametrize("value", [{"choices": [True, False]}, "yes please"])
def test_the_setting_is_true_or_false(value):
    with pytest.raises(leanstruct.StudyError) as caught:
        run({"reliability.replaces_code": value})
    assert [fault.key for fault in caught.value.faults] == ["reliability.replaces_code"]


def test_a_problem_without_a_code_refuses_the_setting():
    with pytest.raises(leanstruct.StudyError, match="no design code"):
        frame(reliability__replaces_code=True)

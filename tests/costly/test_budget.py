"""The budget counts every call of a user's model, and noise never passes a design by luck."""

import numpy as np
import pytest

import leanstruct
from tests.costly.models import SPRING, spring
from tests.search.problems import spring_model, study_of


@pytest.mark.parametrize(
    ("objectives", "vectorized", "budget"),
    [(["mass"], False, 1), (["mass"], False, 620), (["mass", "size"], False, 620), (["mass", "size"], True, 400)],
)
def test_no_run_calls_the_model_more_often_than_its_budget(tmp_path, objectives, vectorized, budget):
    calls = []
    result = leanstruct.run(spring(calls, objectives, vectorized=vectorized), tmp_path, budget=budget)
    assert result.evaluations <= len(calls) <= budget and (tmp_path / "explorer.html").exists()


def test_a_resumed_run_spends_only_what_was_added_and_goes_on_as_a_longer_one(tmp_path):
    calls = []
    leanstruct.run(spring(calls), tmp_path, budget=20)
    assert len(calls) == 20
    resumed = leanstruct.run(spring(calls), tmp_path, budget=30, resume=True)
    assert len(calls) == 30
    assert resumed.history.equals(leanstruct.run(spring(), budget=30).history.iloc[: resumed.evaluations])
    leanstruct.run(spring(calls), tmp_path, budget=450, resume=True)  # the local searches take over
    assert len(calls) <= 450


def test_a_named_engine_gets_all_of_a_small_budget(tmp_path):
    leanstruct.run(spring(), tmp_path, engine="optuna", algorithm="tpe", budget=40)
    assert (tmp_path / "optuna-journal.log").read_text().count('"state":1') >= 36


def test_a_space_that_the_budget_just_covers_is_enumerated():
    calls = []
    study = study_of(
        lambda n: calls.append(n) or {"mass": n}, {"n": (1, 10)}, ["mass"], [], {"n": int}, vectorized=False
    )
    assert leanstruct.run(study, budget=10).method.outcome == "enumerated, exact" and len(calls) == 10


def test_a_noisy_model_keeps_a_reserve_and_resumes(tmp_path):
    random = np.random.default_rng(1)
    study = spring(change=lambda value: value * (1 + 1e-3 * random.normal()))
    leanstruct.run(study, tmp_path, budget=30)
    result = leanstruct.run(study, tmp_path, budget=80, resume=True)
    exact = spring_model(**result.best.variables)
    assert exact.pop("mass") == pytest.approx(SPRING, rel=0.1) and max(exact.values()) < 1
    assert "different answers for the same design" in result.warnings[0]

from pathlib import Path

import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import leanstruct
from benchmarks.re21 import re21_share, re21_study
from leanstruct.assessment.assess import assess
from leanstruct.optimizer.ranking import front, thinned
from leanstruct.optimizer.space import Space
from tests.porous.studies import FRONT, frame
from tests.search import problems
from tests.search.problems import non_dominated, points, study_of


def share(found, reference):
    reference = reference[moocore.is_nondominated(reference)]
    ideal, scale = reference.min(axis=0), np.ptp(reference, axis=0)
    return moocore.hypervolume((found - ideal) / scale, ref=[1.1, 1.1]) / moocore.hypervolume(
        (reference - ideal) / scale, ref=[1.1, 1.1]
    )


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("budget", "least"), [(2000, 0.9907), (10_000, 0.998)])
def test_the_four_bar_truss_reaches_its_exact_front(seed, budget, least):
    assert re21_share(points(leanstruct.run(re21_study(), seed=seed, budget=budget))) > least


@pytest.mark.parametrize(
    ("engine", "algorithm"), [("pymoo", "nsga2"), ("pymoo", "nsga3"), ("pymoo", "sms-emoa"), ("optuna", "nsga2")]
)
def test_one_seed_gives_one_front_even_when_violations_tie(engine, algorithm):
    def model(x, y):
        return {"f1": x, "f2": y + (1 - x) ** 2, "step": np.where(y > 0.2, 2.0, 0.5)}

    study = study_of(model, {"x": (0, 1), "y": (0, 1)}, ["f1", "f2"], ["step"])
    first, second = (leanstruct.run(study, engine=engine, algorithm=algorithm, budget=1000) for _ in "12")
    assert first.history.equals(second.history) and first.front.equals(second.front)
    assert np.median(first.front["y"]) == 0


def test_a_front_in_pieces_along_a_wavy_check():
    x, y = (axis.ravel() for axis in np.meshgrid(*[np.linspace(1e-9, 1.1, 1000)] * 2))
    every = problems.tanaka_model(x, y)
    found = points(leanstruct.run(problems.tanaka()))
    assert share(found, np.column_stack([x, y])[(every["outside"] <= 1) & (every["inside"] <= 1)]) > 0.997
    assert non_dominated(found).all()


def test_many_variables_reach_the_true_front_and_its_ends():
    f1, f2 = points(leanstruct.run(problems.zdt1(), budget=3000)).T
    assert np.abs(f2 - (1 - np.sqrt(f1))).max() < 1e-3
    assert f1.min() < 1e-6 and f2.min() < 1e-6


def test_an_end_that_rests_in_a_local_optimum_is_optimised_again():
    """Unequal faces are a local optimum of the rod's mass, 2.7 % heavier than this design with equal ones."""
    rod = Path(__file__).parents[2] / "examples" / "rod-front.toml"
    sizes = {"top.thickness": "1.05 mm", "core.thickness": "58.1 mm", "bottom.thickness": "1.05 mm"}
    assert leanstruct.run(leanstruct.load(rod, sizes | {"core.material": "light-foam"})).feasible
    assert points(leanstruct.run(rod, seed=3))[:, 0].min() <= 0.1 * (2 * 1.05e-3 * 2780 + 58.1e-3 * 100)


def test_a_mixed_front_matches_a_dense_grid():
    result = leanstruct.run(problems.joists())
    assert share(points(result), problems.joists_by_brute_force()) > 0.999
    assert result.method.outcome == "searched, converged"


def test_three_objectives_cover_the_sphere():
    found = points(leanstruct.run(problems.sphere()))
    assert np.linalg.norm(found, axis=1).max() < 1.001
    assert (found.max(axis=0) > 0.999).all() and non_dominated(found).all()


def test_no_design_of_a_frame_s_surface_can_gain_or_lies_just_off_a_bound():
    study = frame(FRONT | {"section.aspect": {"min": 0.7, "max": 1.5}, "maximize": ["capacity", "bending_stiffness"]})
    result, space = leanstruct.run(study), Space(study.variables)
    inside = np.minimum(result.codes - space.low, space.high - result.codes) / (space.high - space.low)
    assert (inside == 0).any() and not ((inside > 0) & (inside < 1e-4)).any()
    nearby = np.tile(result.codes, (3, 1))
    nearby += 0.02 * (space.high - space.low) * np.random.default_rng(0).normal(size=nearby.shape)
    own, others = assess(study, result.codes), assess(study, space.repair(nearby))
    reported, rivals = (np.column_stack(some.to_minimize(study.objectives)) for some in (own, others))
    gain = (reported[:, None] - rivals[others.worst <= 1]) / np.abs(reported[:, None])
    assert gain[(gain >= 0).all(axis=2)].max(initial=0) < 1e-3


@pytest.mark.parametrize(("levels", "outcome"), [(12, "enumerated, exact"), (40, "searched, converged")])
def test_a_discrete_front_equals_brute_force(levels, outcome):
    def model(a, b, c):
        return {"cost": 3 * a + 2 * b + c, "sag": 40 / a + 25 / b + 9 / c, "ratio": a / (2 * c)}

    result = leanstruct.run(
        study_of(model, dict.fromkeys("abc", (1, levels)), ["cost", "sag"], ["ratio"], dict.fromkeys("abc", int))
    )
    every = model(*(axis.ravel() for axis in np.meshgrid(*[np.arange(1, levels + 1)] * 3)))
    rows = np.column_stack([every["cost"], every["sag"]])[every["ratio"] <= 1].round(10)
    assert points(result) == pytest.approx(np.unique(rows[moocore.is_nondominated(rows)], axis=0))
    assert result.method.outcome == outcome


def test_objectives_that_do_not_conflict_give_one_design():
    result = leanstruct.run(study_of(lambda x, y: {"a": x + y, "b": 2 * x + y}, {"x": (1, 2), "y": (1, 2)}, ["a", "b"]))
    assert [design.variables for design in result.designs] == [{"x": 1, "y": 1}]


@given(st.lists(st.tuples(*[st.integers(0, 5)] * 3, st.sampled_from([0.5, 1.0, 1.01])), min_size=1, max_size=60))
def test_the_front_is_exactly_the_passing_designs_that_nothing_dominates(rows):
    table = np.array(rows, dtype=float)
    chosen, passing = front(table[:, :3], table[:, 3]), table[table[:, 3] <= 1, :3]
    assert (table[chosen, 3] <= 1).all()
    assert table[chosen, :3].tolist() == np.unique(passing[non_dominated(passing).astype(bool)], axis=0).tolist()


def test_thinning_is_even_and_keeps_the_ends():
    crowded = np.sort(np.random.default_rng(0).random(20_000) ** 3)
    kept = crowded[thinned(np.column_stack([crowded, 1 - crowded]), 100)]
    assert (len(kept), kept[0], kept[-1]) == (100, crowded[0], crowded[-1])
    assert np.diff(kept).max() < 2.2 * np.diff(kept).min()

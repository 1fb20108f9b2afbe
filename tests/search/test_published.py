"""A seeded sample of the benchmark of published problems. The search is run on the tuning half only."""

import moocore
import numpy as np
import pytest

import leanstruct
from benchmarks.published.parts import PARTS
from benchmarks.published.scores import BestFront
from benchmarks.published.solvers import auto, stock_pymoo
from benchmarks.published.suite import HALVES, published
from benchmarks.published.trusses import TRUSSES


@pytest.mark.parametrize("problem", [p for p in (*PARTS, *TRUSSES) if p.design], ids=lambda problem: problem.name)
def test_a_model_gives_the_published_optimum_at_the_published_design(problem):
    (objective,), checks, _ = problem.model(np.array(problem.design, dtype=float)[:, None])
    assert objective[0] == pytest.approx(problem.optimum, rel=1e-4)
    assert np.max(checks) < 1.0002


def test_the_halves_share_no_problem():
    assert not set(HALVES["tuning"]) & set(HALVES["held-out"])


@pytest.mark.parametrize(
    ("name", "seed"),
    [
        pytest.param("10 bars, 42 sizes", 0, id="a list of sizes"),
        pytest.param("stepped cantilever", 1, id="listed, stepped and continuous sizes"),
        pytest.param("g7", 4, id="hardly any design passes"),
        pytest.param("g10", 0, id="checks of very different scales"),
        pytest.param("g15", 0, id="two equalities"),
        pytest.param("rastrigin", 0, id="many local optima"),
    ],
)
def test_a_small_budget_reaches_the_published_optimum(name, seed):
    problem = published(name)
    best = leanstruct.run(problem.study(), budget=2000, seed=seed).best
    assert best.passed and best["f0"] == pytest.approx(problem.optimum, rel=1e-3, abs=1e-6)


def test_a_model_is_never_asked_for_a_size_between_its_levels():
    problem = published("10 bars, 42 sizes")
    history = leanstruct.run(problem.study(), budget=500).history
    assert np.isin(history[[f"x{i}" for i in range(10)]], problem.ranges[0]).all()


def test_converged_comes_with_the_starts_that_agree():
    result = leanstruct.run(published("g4").study())
    method, stored = result.method, result.to_json()["method"]
    assert method.outcome == "searched, converged" and 4 <= method.evidence.agreeing <= method.evidence.starts
    assert stored["evidence"]["agreeing"] == method.evidence.agreeing
    assert f"{method.evidence.agreeing} of {method.evidence.starts} independent starts" in method.remark.en


def test_starts_that_disagree_are_not_called_converged():
    problem = published("g2")
    result = leanstruct.run(problem.study(), budget=2000)
    assert result.best["f0"] > 0.99 * problem.optimum  # a miss: the optimum is negative
    assert result.method.outcome in ("searched, unconfirmed", "budget used up")


@pytest.mark.parametrize("seed", range(3))
def test_a_small_budget_puts_a_front_of_thirty_variables_near_the_true_one(seed):
    problem = published("zdt3")
    own, peer = (np.array(solver(problem, 2000, seed).points) for solver in (auto, stock_pymoo))
    f1, f2 = own.T
    assert (f2 - (1 - np.sqrt(f1) - f1 * np.sin(10 * np.pi * f1))).max() < 0.05 and len(f1) > 30
    assert moocore.hypervolume(own, ref=[1, 1.2]) > 2 * moocore.hypervolume(peer, ref=[1, 1.2])


def test_a_front_along_a_kink_beats_nsga2_on_a_small_budget():
    """The stress of this truss is the greater of two bars', and they are equal all along the front."""
    problem = published("truss2d")
    own, peers = ([solver(problem, 2000, seed) for seed in range(3)] for solver in (auto, stock_pymoo))
    best = BestFront([*own, *peers])
    assert all(map(best.at_least_as_good, own, peers))

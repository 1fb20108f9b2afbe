import itertools
from pathlib import Path

import numpy as np
import pytest

import leanstruct
from tests.search import problems
from tests.search.problems import study_of

ENGINES = [("auto", None), ("pymoo", "de"), ("pymoo", "ga"), ("pymoo", "nsga2"), ("optuna", "nsga2"), ("optuna", "tpe")]


@pytest.mark.parametrize(("engine", "algorithm"), ENGINES)
def test_every_engine_ends_on_the_active_checks_and_repeats_itself(engine, algorithm):
    budget = 400 if algorithm == "tpe" else 900
    first, second = (
        leanstruct.run(problems.spring(), engine=engine, algorithm=algorithm, seed=3, budget=budget) for _ in "12"
    )
    assert first.best["mass"] == pytest.approx(0.01266523, rel=1e-5)
    assert 1 - 1e-6 < first.best.utilization <= 1
    assert set(first.explanation.active) == {"deflection", "shear"}
    assert first.history.equals(second.history)
    assert not first.history.duplicated(["d", "coil", "turns"]).any()


def test_another_seed_takes_another_path():
    first, second = (leanstruct.run(problems.spring(), seed=seed, budget=50).history for seed in (1, 2))
    assert not first.equals(second)


@pytest.mark.parametrize("seed", range(2))
def test_a_mixed_space_reaches_the_published_optimum(seed):
    design = leanstruct.run(problems.vessel(), seed=seed).best
    assert design["cost"] == pytest.approx(6059.714, rel=1e-6)
    assert (design["shell"], design["head"]) == (0.8125, 0.4375)


@pytest.mark.parametrize("seed", range(3))
def test_a_discrete_space_too_large_to_enumerate_reaches_the_brute_force_optimum(seed):
    axes = np.meshgrid(*(np.arange(size - 1.5, size + 1.6, 0.25) for size in (6, 5.25, 4.5, 3.5, 2.5)))
    every = problems.cantilever_model(**{str(i): axis.ravel() for i, axis in enumerate(axes)})
    result = leanstruct.run(problems.cantilever(step=0.25), seed=seed)
    assert result.best["mass"] == pytest.approx(every["mass"][every["tip"] <= 1].min())
    assert result.method.outcome == "searched, converged"


def plates(layers, width):
    return {"area": layers * width, "strength": 0.5 / (np.sqrt(layers) * width + 1e-9) / 4}


PLATES = {"layers": (1, 5), "width": {"min": 0, "max": 0.3, "step": 0.05}}


@pytest.mark.parametrize("engine", ["auto", "pymoo", "optuna"])
def test_a_small_discrete_space_is_enumerated(engine):
    result = leanstruct.run(study_of(plates, PLATES, ["area"], ["strength"], {"layers": int}), engine=engine)
    assert (result.method.outcome, result.evaluations) == ("enumerated, exact", 35)
    assert result.best.variables == {"layers": 1, "width": 0.15}


def test_equal_objectives_go_to_the_larger_reserve():
    study = study_of(
        lambda layers, width: {"area": layers * width, "need": 0.29 / (layers * width + 1e-9) * (1 - layers / 1000)},
        PLATES,
        ["area"],
        ["need"],
        {"layers": int},
    )
    assert leanstruct.run(study).best.variables == {"layers": 3, "width": 0.1}


def test_inactive_variables_do_not_multiply_the_space():
    from tests.porous.studies import frame

    porosity = {
        "law": {"choices": ["uniform", "core", "power"]},
        "p0": {"choices": [0, 0.1]},
        "core": {"min": 0.2, "max": 0.6, "step": 0.2},
        "exponent": {"choices": [1, 2]},
    }
    result = leanstruct.run(frame({"porosity": porosity, "minimize": "mass"}))
    assert result.evaluations == 2 * (1 + 3 + 2)
    assert result.history["porosity.core"].isna().sum() == 6


@pytest.mark.parametrize(
    ("check", "optimum"),
    [
        pytest.param(lambda x: np.where(x == 0, 0.9, 0.7 / (x + 0.1)), 0.0, id="only the bound itself passes nearby"),
        pytest.param(
            lambda x: np.minimum(0.999 + np.abs(x - 0.2037), 1.7 - x), 0.2027, id="a window between scan points"
        ),
        pytest.param(lambda x: np.where(x < 0.3141, np.nan, 0.5), 0.3141, id="the edge of what can be evaluated"),
        pytest.param(lambda x: np.where(x < 0.4321, 1.5, 0.5), 0.4321, id="a jump"),
    ],
)
def test_one_variable_is_solved_directly(check, optimum):
    result = leanstruct.run(study_of(lambda x: {"mass": x, "check": check(x)}, {"x": (0, 1)}, ["mass"], ["check"]))
    assert result.method.engine == "direct" and result.feasible
    assert result.best["x"] == pytest.approx(optimum, abs=1e-8)


def test_the_refinement_finds_a_passing_region_that_the_engine_missed():
    def model(x, y):
        return {"mass": x + y, "spot": 1 - 1e-8 + (x - 0.3) ** 2 + (y - 0.6) ** 2}

    design = leanstruct.run(study_of(model, {"x": (0, 1), "y": (0, 1)}, ["mass"], ["spot"]), budget=400).best
    assert design.passed and design["mass"] == pytest.approx(0.9, abs=2e-4)


@pytest.mark.parametrize(("engine", "objectives"), list(itertools.product(["auto", "optuna"], [["a"], ["a", "b"]])))
def test_when_nothing_passes_the_nearest_design_is_reported(engine, objectives):
    def model(x, y):
        return {name: x if name == "a" else y for name in objectives} | {"check": 3 - x + (y - 0.25) ** 2}

    result = leanstruct.run(
        study_of(model, {"x": (0, 1), "y": (0, 1)}, objectives, ["check"]), engine=engine, budget=600
    )
    assert not result.feasible and len(result.designs) == 1
    assert result.best.utilization == pytest.approx(2, abs=1e-6)
    assert result.explanation.at_bounds == {"x": "max"}


@pytest.mark.parametrize("budget", [1, 2, 7, 60])
@pytest.mark.parametrize("make", [problems.spring, problems.joists])
@pytest.mark.parametrize("engine", ["auto", "optuna"])
def test_the_budget_is_never_exceeded(budget, make, engine):
    result = leanstruct.run(make(), budget=budget, engine=engine)
    assert 0 < result.evaluations <= budget
    assert result.method.outcome == "budget used up"


def test_a_design_that_fails_when_evaluated_again_is_not_reported():
    calls = []

    def fickle(size):
        calls.append(size)
        return {"mass": size, "check": np.where((size == 2) & (len(calls) > 1), 1.5, 2 / size)}

    result = leanstruct.run(study_of(fickle, {"size": (1, 5)}, ["mass"], ["check"], {"size": int}))
    assert result.feasible and result.best["size"] == 3


def test_a_concrete_study_of_nine_mixed_variables_needs_few_calls_of_its_model():
    """With the largest section and bars, which cost nothing, enumerating the composite gives the optimum."""
    file, calls = Path(__file__).parents[2] / "benchmarks" / "nine-variables.toml", []
    largest = {"section.width": "300 mm", "section.depth": "500 mm", "concrete.class": "B30"}
    largest |= {"bars.0.count": 3, "bars.0.diameter": "22 mm", "bars.0.offset": "40 mm"}
    result = leanstruct.run(file, seed=4, progress=lambda *done: calls.append(done))
    assert result.best["cost"] == pytest.approx(leanstruct.run(leanstruct.load(file, largest)).best["cost"])
    assert 10 < len(calls) < 200

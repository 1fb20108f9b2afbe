"""The search for small budgets, on models whose answers have five digits."""

from functools import partial

import moocore
import numpy as np
import pytest
from scipy.spatial.distance import pdist

import leanstruct
from leanstruct.assessment.assess import assess
from leanstruct.core import Text
from leanstruct.core.variables import Variable
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.noise import measure_noise
from leanstruct.optimizer.space import Space
from leanstruct.optimizer.surrogate.cube import Cube
from leanstruct.optimizer.surrogate.model import Kriging
from tests.costly.models import SPRING, rounded, spring
from tests.search.problems import points, study_of


def test_kriging_finds_that_one_output_is_a_power_law_and_another_a_polynomial():
    cube = Cube(Space([Variable(name, Text(name), "continuous", low=1, high=20) for name in "bh"]))
    known, unseen = (cube.sample(count, np.random.default_rng(count)) for count in (14, 50))

    def outputs(at):
        b, h = cube.designs(at).T
        return np.column_stack([600 / (b * h**2), (b - 7) ** 2 - 3 * b * h])

    model = Kriging(cube, known, outputs(known), np.ones(2), np.full(14, 1 / 14))
    predicted = model.scales.back(model.predict(unseen)[0])
    assert predicted[:, 0] == pytest.approx(outputs(unseen)[:, 0], rel=2e-3)
    assert predicted[:, 1] == pytest.approx(outputs(unseen)[:, 1], abs=3)


def test_sixty_calls_come_within_a_per_cent_of_a_published_optimum():
    result = leanstruct.run(spring(), budget=60)
    assert result.method.engine == "surrogate" and result.best["mass"] == pytest.approx(SPRING, rel=0.01)


def test_all_kinds_of_variable_at_once():
    metals = {"steel": (7.85, 235, 1.0), "alloy": (2.7, 160, 2.4), "titanium": (4.4, 800, 20), "iron": (7.2, 90, 0.8)}
    widths = [20, 25, 32, 40, 50, 63]

    def beam(metal, width, depth, count):
        density, strength, price = metals[metal]
        stress = 6 * 9e6 / (count * width * depth**2) / strength
        return {"cost": price * density * (width * depth + 500) * count, "stress": stress, "slender": depth / width / 3}

    def cheapest(metal, width, count):
        depth = max((6 * 9e6 / (count * width * metals[metal][1])) ** 0.5, 20)
        return beam(metal, width, depth, count)["cost"] if depth <= min(3 * width, 200) else np.inf

    ranges = {"metal": {"choices": list(metals)}, "width": {"choices": widths}, "depth": (20, 200), "count": (1, 4)}
    kinds = {"metal": list(metals), "count": int}
    study = study_of(rounded(beam), ranges, ["cost"], ["stress", "slender"], kinds, vectorized=False)
    exact = min(cheapest(metal, width, count) for metal in metals for width in widths for count in range(1, 5))
    assert leanstruct.run(study, budget=70).best["cost"] == pytest.approx(exact, rel=0.01)


def test_it_learns_where_the_model_fails():
    def model(a, b):
        if a + b < 1:  # the objective leads straight into this region
            raise ArithmeticError("no convergence")
        return {"mass": a**2 + b**2}

    result = leanstruct.run(study_of(model, {"a": (0, 2), "b": (0, 2)}, ["mass"], vectorized=False), budget=60)
    assert result.best["mass"] == pytest.approx(0.5, rel=0.05) and result.failures[0] < 30


@pytest.mark.parametrize("budget", [60, 700])
def test_a_front_holds_distinct_designs_near_the_exact_one(budget):
    def truss(a, b, c, d):
        root = 2**0.5
        return {"f1": 200 * (2 * a + root * b + c**0.5 + d), "f2": 0.02 * (1 / a + root / b - root / c + 1 / d)}

    ranges = {"a": (1, 3), "b": (2**0.5, 3), "c": (2**0.5, 3), "d": (1, 3)}
    result = leanstruct.run(study_of(rounded(truss), ranges, ["f1", "f2"], vectorized=False), budget=budget)
    scaled = (points(result) - [1237.84, 0.0027614]) / [2886.37 - 1237.84, 0.04 - 0.0027614]
    assert moocore.hypervolume(scaled, ref=[1.1, 1.1]) > 0.97 * 0.88914  # RE21 of Tanabe and Ishibuchi
    assert pdist(result.codes).min() > 1e-3


def test_rounded_answers_do_not_derail_the_local_searches():
    result = leanstruct.run(spring(), budget=1500)
    assert result.method.outcome == "searched, converged" and result.best["mass"] == pytest.approx(SPRING, rel=1e-3)


@pytest.mark.parametrize(
    ("answer", "least", "most"),
    [(lambda x: np.round(x, 4), 5e-6, 1e-4), (lambda x: x + np.sin(3000 * x), 0, 0), (lambda x: (x - 1) ** 0.1, 0, 0)],
)
def test_rounding_is_measured_and_waves_are_no_noise(answer, least, most):
    study = study_of(lambda x, y: {"f": answer(x), "g": y}, {"x": (1, 2), "y": (1, 2)}, ["f", "g"])
    archive = Archive.of(study, partial(assess, study), 100)
    archive.evaluate(np.ones((1, 2)))
    assert least <= measure_noise(archive) <= most

"""Populations with different options share their solvers' calls, and get the answers that each would get alone."""

from pathlib import Path

import numpy as np
import pytest

import leanstruct
from leanstruct.assessment.assess import assess
from leanstruct.mechanics.solver_calls import map_distinct, side_by_side
from leanstruct.optimizer.space import Space

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    "study", ["benchmarks/nine-variables.toml", "examples/rc-aci-cheapest.toml", "examples/member-cheapest.toml"]
)
def test_a_design_gets_the_same_answer_alone_as_among_other_products(study):
    study = leanstruct.load(ROOT / study)
    space = Space(study.variables)
    codes = space.repair(space.from_unit(np.random.default_rng(0).random((100, len(space)))))
    codes = codes[np.argsort(assess(study, codes).failed, kind="stable")[[*range(10), -1]]]
    together = assess(study, codes)
    assert (~together.failed).sum() > 2
    for row, code in enumerate(codes):
        alone = assess(study, code[None])
        assert alone.reasons[0] == together.reasons[row]
        for name, utilization in alone.utilizations.items():
            assert together.utilizations[name][row] == pytest.approx(utilization[0], rel=1e-9, nan_ok=True), name


def test_like_calls_are_made_as_one():
    sizes = []

    def product(first, second):
        sizes.append(len(first))
        return first * second

    pairs = [([1.0, 2.0], [10.0]), ([3.0], [100.0]), ([4.0, 5.0, 6.0], [1.0, 2.0, 3.0])]
    found = side_by_side([lambda pair=pair: map_distinct(product, *map(np.array, pair)) for pair in pairs])
    assert [part.tolist() for part in found] == [[10, 20], [300], [4, 10, 18]]
    assert sizes == [6]


def test_an_exception_stays_with_the_task_that_caused_it():
    def root(numbers):
        if (numbers < 0).any():
            raise ValueError
        return np.sqrt(numbers)

    def task(numbers):
        try:
            return map_distinct(root, np.array(numbers)).tolist()
        except ValueError:
            return "refused"

    assert side_by_side([lambda: task([4.0, 9.0]), lambda: task([-1.0, 1.0])]) == [[2, 3], "refused"]


def test_inner_tasks_join_the_calls_of_outer_ones_whatever_their_cases():
    sizes = []

    def product(first, second):
        sizes.append(first.shape)
        return first * second

    def call(first, second):
        return lambda: map_distinct(product, np.array(first), np.array(second)).tolist()

    def inner():
        return side_by_side([call([[1.0], [2.0]], [10.0, 20.0]), call([3.0], [3.0])])

    assert side_by_side([inner, call([4.0, 5.0], [2.0])]) == [[[[10, 20], [20, 40]], [9]], [8, 10]]
    assert sizes == [(7,)]


def test_a_small_call_is_remembered_by_its_numbers():
    calls = []

    def doubled(numbers):
        calls.append(numbers.tolist())
        return 2 * numbers

    numbers = np.array([1.0, 2.0])
    assert map_distinct(doubled, numbers).tolist() == map_distinct(doubled, numbers.copy()).tolist() == [2, 4]
    numbers[1] = 3.0
    assert map_distinct(doubled, numbers).tolist() == [2, 6]
    assert calls == [[1, 2], [1, 3]]

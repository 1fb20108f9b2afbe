"""The quick ways of picking designs and cases, against the plain ones."""

import numpy as np
import pytest

from leanstruct.mechanics.population import distinct, least_case, of_case


@pytest.mark.parametrize("run", [1, 2, 35])
@pytest.mark.parametrize("kinds", [1, 7, 10**9])
def test_equal_designs_are_of_one_kind_wherever_they_stand(run, kinds):
    table = np.random.default_rng(0).integers(kinds, size=(2, 300)).repeat(run, axis=1) / 3
    first, kind = distinct(list(table))
    assert (table[:, first[kind]] == table).all()
    assert len(first) == len(set(zip(*table, strict=True)))


def test_designs_that_differ_in_the_last_bit_or_the_sign_of_zero_stay_apart():
    column = np.repeat([1.0, np.nextafter(1, 2), 0.0, -0.0, np.nan, 1.0], 10)
    first, kind = distinct([column])
    assert (len(first), column[first[kind]].tobytes()) == (5, column.tobytes())


@pytest.mark.parametrize("cases", [1, 2, 4, 9])
@pytest.mark.parametrize("options", [(1.0, 2.0, np.inf), (1.0, 2.0, np.nan)])
def test_the_least_case_is_the_first_of_equals_and_nan_comes_before_all(cases, options):
    measure = np.random.default_rng(0).choice(options, (cases, 3000))
    np.testing.assert_array_equal(least_case(measure), measure.argmin(axis=0))
    np.testing.assert_array_equal(of_case(measure, least_case(measure)), measure.min(axis=0))

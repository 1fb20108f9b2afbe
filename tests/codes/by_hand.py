"""Comparing a rule of a code with a value that was worked by hand."""

import numpy as np
import pytest

MM, KN, MPA, GPA = 1e-3, 1e3, 1e6, 1e9


def name_of(worked):
    return worked[0].__name__


def assert_worked(rule, arguments, expected):
    """Numbers go in as populations of one design."""
    given = (np.array([float(own)]) if type(own) in (int, float) else own for own in arguments)
    assert np.ravel(rule(*given)).tolist() == pytest.approx(np.ravel(expected).tolist(), rel=1e-5)

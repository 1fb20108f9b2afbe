"""A limit with min = max."""

import pytest

import leanstruct
from tests.search.problems import study_of


def nearest_point_of_a_line(limit):
    """The least x² + y² on x + y = 1 is 0.5."""
    study = study_of(
        lambda x, y: {"square": x**2 + y**2, "sum": x + y}, {"x": (-2, 2), "y": (-2, 2)}, ["square", "sum"]
    )
    return leanstruct.load(study.document | {"minimize": ["square"], "limits": {"sum": limit}}, problem=study.problem)


@pytest.mark.parametrize(("given", "tolerance"), [({}, 1e-6), ({"tolerance": 0.01}, 0.01)])
def test_an_equality_is_held_to_its_tolerance(given, tolerance):
    result = leanstruct.run(nearest_point_of_a_line({"min": 1, "max": 1} | given))
    assert result.feasible and result.method.outcome == "searched, converged"
    assert abs(result.best["sum"] - 1) <= tolerance
    assert result.best["square"] == pytest.approx((1 - tolerance) ** 2 / 2, rel=1e-6)


@pytest.mark.parametrize(
    ("limit", "said"),
    [
        ({"min": 0, "max": 1, "tolerance": 0.1}, "only an equality"),
        ({"min": 1, "max": 1, "tolerance": 0}, "above zero"),
    ],
)
def test_a_tolerance_that_means_nothing_is_refused(limit, said):
    with pytest.raises(leanstruct.StudyError, match=said):
        nearest_point_of_a_line(limit)

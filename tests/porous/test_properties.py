import math
from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from leanstruct.assessment.assess import assess
from leanstruct.constraints.reliability import Reliability
from leanstruct.optimizer.space import Space
from tests.porous.studies import arch, frame

CROSSINGS = 315e6 * 0.5 / (2 * math.pi)


def reliability(margins, crossings=CROSSINGS, norm=0.999):
    return Reliability(
        1e4 + np.array(margins, dtype=float), np.array([1e4]), np.ones(1), np.array([crossings]), np.array([norm])
    )


@given(st.lists(st.floats(-9000, 9000), min_size=2, max_size=30), st.floats(1e-3, 1e12))
def test_reliability_never_falls_as_capacity_grows(margins, crossings):
    found = reliability(sorted(margins), crossings)
    assert (np.diff(found.probability) >= 0).all() and (np.diff(found.utilization) <= 0).all()
    assert np.isfinite(found.index).all() and (np.diff(found.index) >= -1e-9 * np.abs(found.index[1:])).all()


@given(st.floats(-5, 12), st.floats(1e-3, 1e12), st.floats(0.01, 1 - 1e-12))
def test_the_utilisation_passes_exactly_when_the_norm_is_met(margin, crossings, norm):
    found = reliability([margin], crossings, norm)
    if abs(found.utilization[0] - 1) > 1e-10:
        assert (found.utilization[0] <= 1) == (found.failure_probability[0] <= 1 - norm)


def test_the_papers_data_need_a_margin_of_6_920():
    assert reliability([0]).required_margin[0] == pytest.approx(6.920, abs=5e-4)


def test_both_extremes_keep_their_digits():
    rare = CROSSINGS * math.exp(-(20**2) / 2) + math.erfc(20 / 2**0.5) / 2
    found = reliability([20, -20, 100])
    assert found.failure_probability[0] == pytest.approx(rare, rel=1e-9)
    assert found.index[0] == pytest.approx(-NormalDist().inv_cdf(rare), rel=1e-9)
    assert found.probability[1] == 0 and found.index[1] == pytest.approx(-math.sqrt(2 * CROSSINGS), rel=1e-4)
    assert 99.5 < found.index[2] < 100


@pytest.mark.parametrize(
    ("make", "ranges"),
    [
        (
            frame,
            {
                "frame.base": {"choices": ["fixed", "pinned"]},
                "frame.sway": {"choices": [True, False]},
                "frame.span": {"min": "1 m", "max": "9 m"},
            },
        ),
        (
            arch,
            {
                "arch.ends": {"choices": ["fixed", "pinned"]},
                "arch.rise": {"min": "2 mm", "max": "300 mm"},
                "arch.lateral_length": {"min": "1 m", "max": "9 m"},
            },
        ),
    ],
)
def test_a_population_gives_the_same_values_as_its_designs_alone(make, ranges):
    porosity = {
        "law": {"choices": ["power", "core"]},
        "p0": {"min": 0, "max": 0.5},
        "core": {"min": 0, "max": 1},
        "exponent": {"min": 1, "max": 5},
    }
    study = make(
        ranges | {"minimize": ["mass"], "porosity": porosity, "section.depth": {"min": "20 mm", "max": "200 mm"}}
    )
    codes = Space(study.variables).from_unit(np.random.default_rng(1).random((40, len(study.variables))))
    together = assess(study, codes)
    assert not together.failed.any()
    for row, code in enumerate(codes):
        for name, value in assess(study, code[None]).responses.items():
            assert value[0] == pytest.approx(together.responses[name][row], rel=1e-11)

"""Published problems, and others whose answers follow from quadrature or a closed form."""

import numpy as np
import pytest
from scipy import integrate, stats

import leanstruct
from leanstruct.verification.reliability import OPTIMA, PROBABILITIES, STANDARD, KnownAnswer

PHI, DENSITY = stats.norm.cdf, stats.norm.pdf


def over_one_normal(conditional, low=-9, high=9):
    return integrate.quad(lambda x: DENSITY(x) * conditional(x), low, high, epsabs=0, limit=400)[0]


def rp77_conditional(z):
    """Given x3 = 4 + z."""
    return PHI((4 + z - 10) / np.sqrt(1.25)) if z <= 1 else PHI(-4 - z)


FURTHER = {
    "RP28, a flat ridge": KnownAnswer(
        [("normal", 78064, 11710), ("normal", 0.0104, 0.00156)],
        lambda a, b: (a * b - 146.14) / 100,
        over_one_normal(lambda z: PHI((146.14 / (78064 + 11710 * z) - 0.0104) / 0.00156), -6.66),
    ),
    "RP31, a narrow valley": KnownAnswer(
        [STANDARD] * 2, lambda a, b: 2 - b + 256 * a**4, over_one_normal(lambda a: PHI(-2 - 256 * a**4), -1, 1)
    ),
    "RP54, twenty exponentials": KnownAnswer(
        [("weibull", 1, 1)] * 20, lambda *x: sum(x) - 8.951, stats.gamma.cdf(8.951, 20)
    ),
    "RP77, a jump": KnownAnswer(
        [("normal", 10, 0.5), STANDARD, ("normal", 4, 1)],
        lambda a, b, c: np.where(c <= 5, a - b - c, c - b),
        over_one_normal(rp77_conditional, -9, 1) + over_one_normal(rp77_conditional, 1, 9),
    ),
    "RP110, a gradient that misleads": KnownAnswer(
        [STANDARD] * 2,
        lambda a, b: np.minimum(np.where(a <= 3.5, 0.85 - 0.1 * a, 4 - a), np.where(b <= 2, 2.3 - b, 0.5 - 0.1 * b)),
        1 - PHI(4) * PHI(5),
    ),
    "RP111, no gradient": KnownAnswer(
        [STANDARD] * 2, lambda a, b: 12.5 - abs(a * b), 4 * over_one_normal(lambda a: PHI(-12.5 / a), 0.01)
    ),
    "A flat check of 30 inputs": KnownAnswer(
        [STANDARD] * 30, lambda *x: np.where(sum(x) > 4 * 30**0.5, -1.0, 1.0), PHI(-4)
    ),
    "Gumbel": KnownAnswer(
        [("gumbel", 10, 2)], lambda x: 25 - x, stats.gumbel_r.sf(25, 10 - 0.5772157 * 1.559394, 1.559394)
    ),
    "A hogging Gumbel": KnownAnswer([("gumbel", -10, 2)], lambda x: 25 + x, stats.gumbel_r.sf(25, 9.099894, 1.559394)),
    "Uniform": KnownAnswer([("uniform", 0.5, 12**-0.5)] * 2, lambda a, b: 1.9 - a - b, 0.005),
    "The mean fails": KnownAnswer([STANDARD] * 2, lambda a, b: a - 1, PHI(1)),
    "Correlated lognormals": KnownAnswer(
        [("lognormal", 1, 1)] * 2,
        lambda a, b: 4 - np.log(np.abs(a * b)),
        PHI(-(4 + np.log(2)) / np.sqrt(2 * np.log(2) + 2 * np.log(1.5))),
        correlations={(0, 1): 0.5},
    ),
}


@pytest.mark.parametrize("name", [*PROBABILITIES, *FURTHER])
def test_probability_within_a_tenth_on_every_seed(name):
    known = (PROBABILITIES | FURTHER)[name]
    assert [known.ours(seed) for seed in range(4)] == pytest.approx([known.answer] * 4, rel=0.1)


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize("name", OPTIMA)
def test_optimum_within_half_a_percent(name, seed):
    assert OPTIMA[name].ours(seed) == pytest.approx(OPTIMA[name].answer, rel=0.005)


def test_the_bound_holds_95_times_in_100():
    known = PROBABILITIES["RP89"]
    bounds = [leanstruct.run(known.study(seed)).best["failure_probability_bound"] for seed in range(100)]
    assert 88 <= sum(bound >= known.answer for bound in bounds) < 100


def test_a_series_system_fails_although_each_check_meets_the_target():
    both = KnownAnswer([STANDARD] * 2, lambda a, b: [3.05 - a, 3.05 - b], 0)
    design = leanstruct.run(both.study()).best
    assert not design.passed
    assert design["failure_probability"] == pytest.approx(1 - PHI(3.05) ** 2, rel=0.05)
    assert list(design.risks[0].indices.values()) == pytest.approx([3.05, 3.05], abs=0.03)


def test_design_point_and_shares_of_a_plane():
    plane = KnownAnswer([("normal", 10, 3), ("normal", 20, 4)], lambda a, b: (45 - a - b) / 10, 0)
    second, first = leanstruct.run(plane.study()).best.risks[0].inputs
    assert (first.share, second.share) == pytest.approx((9 / 25, 16 / 25), abs=0.005)
    assert (first.at_failure, second.at_failure) == pytest.approx((10 + 5.4, 20 + 9.6), abs=0.03)


def test_an_estimate_that_does_not_settle_does_not_pass():
    """Failure lies in thin stripes beyond a plane, which a thousand draws hit too seldom."""
    stripes = KnownAnswer([STANDARD] * 2, lambda a, b: np.maximum(4 - a, 0.995 - np.cos(40 * b)), 0)
    study = stripes.study()
    result = leanstruct.run(leanstruct.load(study.document, {"reliability.samples": 1000}, problem=study.problem))
    assert result.best["reliability_index"] > 3.5
    assert (result.feasible, result.best.governing) == (False, "reliability_estimate")
    assert "cannot be trusted" in result.warnings[0]

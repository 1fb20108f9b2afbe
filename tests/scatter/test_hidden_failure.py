"""Failure regions that a search for design points steps over. The answers are by quadrature or in closed form."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, stats

import leanstruct
from leanstruct.core.calculation import Step
from leanstruct.reports.sheet.risk import risk_chapters
from leanstruct.verification.reliability import STANDARD, KnownAnswer
from tests.sheets.formulas import assert_formulas_hold

TAIL = stats.norm.sf


def band(low, high, target):
    """Failure lies where a − b² − c² is between two values."""

    def margin(a, b, c):
        return np.maximum(low - (a - b**2 - c**2), a - b**2 - c**2 - high) / 10

    exact = integrate.quad(lambda q: stats.chi2.pdf(q, 2) * (TAIL(low + q) - TAIL(high + q)), 0, 30, epsabs=0)[0]
    return KnownAnswer([STANDARD] * 3, margin, exact, target=target)


def island(size, spanned, distance, radius, outside, target):
    """Failure lies in a ball of the first `spanned` variables. `outside` gives the margin elsewhere."""

    def margin(*x):
        squares = sum((part - distance / spanned**0.5) ** 2 for part in x[:spanned])
        return np.where(squares < radius**2, -1.0, outside(x[-1]))

    return KnownAnswer([STANDARD] * size, margin, stats.ncx2.cdf(radius**2, spanned, distance**2), target=target)


HIDDEN = {
    "a band": band(3.5, 4.5, 4.3),
    "a thin band": band(1.5, 1.52, 3.8),
    "a far band": band(4.5, 4.6, 5.4),
    "an island in a flat response": island(6, 6, 3, 1, np.ones_like, 3.8),
    "a far island behind a design point": island(2, 2, 5.2, 0.3, lambda x: 1 + x / 7, 5.6),
    "an island among twenty variables": island(20, 2, 3.5, 0.3, lambda x: 1 + x / 20, 4.2),
    "steps": KnownAnswer([STANDARD] * 10, lambda *x: 0.49 - np.floor(sum(x) / 10**0.5) / 10, TAIL(5), target=5.2),
    "forty regions": KnownAnswer(
        [STANDARD] * 20, lambda *x: 1 - np.abs(x).max(axis=0) / 4.8, 40 * TAIL(4.8), target=4.2
    ),
}
TOO_HARD = {
    "a hair": band(1, 1.0001, 5.2),
    "a hundred regions": KnownAnswer(
        [STANDARD] * 50, lambda *x: 1 - np.abs(x).max(axis=0) / 5, 100 * TAIL(5), target=4.2
    ),
}
CONSTANT = KnownAnswer([STANDARD] * 2, lambda a, b: np.ones_like(a), 0, target=4.3)
FAR_AWAY = KnownAnswer([STANDARD] * 2, lambda a, b: 1 - a / 12, TAIL(12), target=3.8)


def run(known, seed=0, **settings):
    study = known.study(seed)
    changes = {f"reliability.{key}": value for key, value in settings.items()}
    return leanstruct.run(leanstruct.load(study.document, changes, problem=study.problem))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("name", HIDDEN)
def test_a_hidden_region_is_found_and_fails_the_design(name, seed):
    result = run(HIDDEN[name], seed)
    assert not result.feasible
    assert result.best["reliability_index"] == pytest.approx(stats.norm.isf(HIDDEN[name].answer), abs=0.05)


def test_the_thin_band_has_an_index_of_3_27_on_every_seed():
    indices = [run(HIDDEN["a thin band"], seed).best["reliability_index"] for seed in range(1, 11)]
    assert indices == pytest.approx([3.27] * 10, abs=0.05)


def test_a_hidden_region_that_is_rare_enough_passes():
    result = run(replace(HIDDEN["a band"], target=3.8))
    assert result.feasible and result.best.risks[0].confirmed and not result.warnings


@pytest.mark.parametrize(("name", "seed"), [("a hair", 0), ("a hair", 1), ("a hundred regions", 4)])
def test_where_sampling_cannot_cope_the_bound_still_holds(name, seed):
    result = run(TOO_HARD[name], seed)
    assert not result.feasible and "cannot be trusted" in result.warnings[0]
    assert result.best["failure_probability_bound"] >= TOO_HARD[name].answer


def test_subset_simulation_finds_the_band_of_a_slow_model():
    def model(a, b, c):
        return {"band": float(np.exp(-HIDDEN["a band"].limit_states(a, b, c)))}

    slow = leanstruct.define(model, inputs=dict.fromkeys("abc", float), responses={}, checks=["band"], vectorized=False)
    scatter = {name: {"distribution": "normal", "std": 1.0} for name in "abc"}
    document = dict.fromkeys("abc", 0.0) | {"scatter": scatter, "reliability": {"index": 4.3, "samples": 4000}}
    design = leanstruct.run(leanstruct.load(document, problem=slow)).best
    assert not design.passed and design["reliability_index"] == pytest.approx(4.05, abs=0.1)


def test_with_no_failure_the_bound_is_that_of_the_plain_draws():
    result = run(FAR_AWAY)
    (risk,) = result.best.risks
    assert result.feasible and not result.warnings
    assert (risk.index, risk.basis, risk.plain_draws, risk.plain_failures) == (pytest.approx(8), "plain", 100_000, 0)
    assert risk.bound == pytest.approx(1 - 0.05 ** (1 / 100_000))
    assert "No failure was found" in result.best.summary and "β ≥ 4.01" in result.best.summary
    (chapter,) = risk_chapters(result.study.scatter, result.evaluated.evaluation.sampled, result.legend)
    assert_formulas_hold([item for item in chapter.items if isinstance(item, Step)])


def test_a_target_that_only_subset_simulation_supports_is_said_to_be_unconfirmed():
    result = run(replace(FAR_AWAY, target=5.2))
    assert result.feasible and "unconfirmed" in result.warnings[0]
    assert result.best["failure_probability_bound"] == pytest.approx(TAIL(5.2) / 100)


def test_a_flat_response_passes_only_with_enough_plain_draws():
    needed = int(np.ceil(np.log(0.05) / np.log1p(-TAIL(4.3))))
    few, enough = run(CONSTANT), run(CONSTANT, samples=needed)
    assert not few.feasible and "unconfirmed" in few.warnings[0] and str(needed) in few.warnings[0]
    assert few.best["reliability_index"] == pytest.approx(4.01, abs=0.01)
    assert enough.feasible and not enough.warnings


def test_a_search_does_not_pass_a_design_that_a_band_fails():
    """The band moves with the mean of a, and the search's own approximation steps over it."""
    variables = [("normal", {"min": 0, "max": 1}, 1), STANDARD, STANDARD]
    result = leanstruct.run(replace(band(2.5, 3, 3.8), variables=variables, cost=lambda a, *_: -a).study(), budget=100)
    exact = band(2.5 - result.best["x1"], 3 - result.best["x1"], 3.8).answer
    assert not result.feasible
    assert result.best["failure_probability"] == pytest.approx(exact, rel=0.1)

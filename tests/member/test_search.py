"""Zones that are solved apart give what trying every combination gives."""

import itertools

import numpy as np
import pytest

import leanstruct
from leanstruct.assessment.assess import assess
from leanstruct.optimizer.combine import Criterion, best_combinations
from leanstruct.optimizer.space import Space
from tests.member.beams import SHORT, TWO_SPANS, design, document

RANGES = {
    "composite.layers": {"min": 1, "max": 2},
    "composite.width": {"choices": ["0 mm", "150 mm", "300 mm"]},
    "composite.price": "30 /m^2",
    "composite.labour": "9 /m",
    "minimize": ["cost"],
}
UNEQUAL = TWO_SPANS | {
    "beam.spans": ["7.5 m", "6 m"],
    "loads.1.value": "17 kN/m",
    "bars.1.diameter": "18 mm",
    "bars.0.count": 2,
}
WRAPS = {"wraps": {"layers": {"min": 0, "max": 2}, "width": "100 mm", "spacing": {"choices": ["150 mm", "250 mm"]}}}


def brute_force(study):
    """The objectives, as they are minimised, of every design that passes."""
    study = leanstruct.load(study)
    found = assess(study, Space(study.variables).discrete_combinations())
    return np.column_stack(found.to_minimize(study.objectives))[found.worst <= 1], found


def front_of(points):
    points = np.unique([[float(f"{x:.9g}") for x in row] for row in points], axis=0)
    return np.array([p for p in points if not ((points <= p).all(axis=1) & (points < p).any(axis=1)).any()])


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"minimize": ["composite_area"]},
        {"minimize": ["deflection"]},
        {"minimize": None, "maximize": ["load_factor"]},
        {"maximize": ["load_factor"]},
        {"minimize": ["composite_volume", "deflection"]},
        {"minimize": ["cost", "deflection"], "maximize": ["load_factor"]},
        {"limits.load_factor.min": 1.12},
        {"limits.crack_width_short.max": "0.37 mm"},
        {"minimize": ["deflection"], "limits.cost.max": 150},
        WRAPS | {"stirrups.spacing": "600 mm", "minimize": ["composite_volume"]},
    ],
    ids=str,
)
def test_the_answer_is_that_of_brute_force(change):
    study = document(UNEQUAL, RANGES, change)
    result, (passing, _) = leanstruct.run(study), brute_force(study)
    goals = result.study.objectives
    assert result.feasible and result.method.outcome == "enumerated, exact"
    assert front_of([[o.sign * d[o.name] for o in goals] for d in result.designs]) == pytest.approx(front_of(passing))


def test_a_limit_on_deflection_ties_the_zones_together():
    free = leanstruct.run(document(UNEQUAL, RANGES)).best
    limit = {"beam.deflection_limit": f"{0.985 * free['deflection']} m"}
    stiff, (passing, _) = (
        leanstruct.run(document(UNEQUAL, RANGES, limit)).best,
        brute_force(document(UNEQUAL, RANGES, limit)),
    )
    assert stiff.passed and stiff["cost"] == pytest.approx(passing.min())
    assert stiff["cost"] > free["cost"]


def test_each_zone_gets_its_own_composite():
    result = leanstruct.run(document(UNEQUAL, RANGES))
    best = result.best
    assert result.method.part_options == 3 * 2 * 3 and "18 in all" in str(result.method.remark)
    assert best["zones.span_1.width"] > 0 and best["zones.support_2.width"] > 0
    assert best["zones.span_2.width"] == best["span_2_length"] == 0


def test_an_objective_that_ignores_wraps_does_not_get_needless_ones():
    best = leanstruct.run(document(RANGES, WRAPS, {"minimize": ["composite_area"]})).best
    assert best.passed and best["wrap_strips"] == 0


def test_a_continuous_width_is_the_least_that_passes():
    width = {"composite.layers": 2, "composite.width": {"min": "0 mm", "max": "300 mm"}, "minimize": ["composite_area"]}
    best = leanstruct.run(document(UNEQUAL, width)).best
    assert best.passed
    fixed = {f"zones.{zone}.width": f"{best[f'zones.{zone}.width']} m" for zone in ("span_1", "support_2", "span_2")}
    for path in list(fixed)[:2]:
        assert not design(UNEQUAL, fixed, {path: f"{0.995 * best[path]} m", "composite.width": None}).passed


def test_a_variable_of_the_beam_itself_goes_to_the_general_search():
    study = document(
        RANGES, {"loads.1.value": {"min": "16 kN/m", "max": "28 kN/m", "step": "4 kN/m"}, "maximize": ["loads.1.value"]}
    )
    result, (passing, _) = leanstruct.run(study), brute_force(study)
    assert front_of([[d["cost"], -d["loads.1.value"]] for d in result.designs]) == pytest.approx(front_of(passing))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (SHORT, "shear at x = 0 m: add [wraps]"),
        ({"loads.1.value": "70 kN/m", "stirrups.spacing": "80 mm"}, "strength at x = 3 m (span 1)"),
        ({"beam.deflection_ratio": 600}, "long-term deflection at x = 3 m"),
        ({"beam.support_width": "4.2 m"}, "room for the anchorage at x = 2.1 m (span 1)"),
    ],
)
def test_where_nothing_passes_it_says_what_and_where(change, words):
    result = leanstruct.run(document(RANGES, change))
    assert not result.feasible
    assert result.best.summary.startswith("Cannot be reached") and words in result.best.summary


@pytest.mark.parametrize("seed", range(20))
def test_random_options_combine_as_brute_force_does(seed):
    random, sizes = np.random.default_rng(seed), (5, 4, 6, 3)

    def shares(places):
        return [random.integers(-3 * (places > 1), 9, (places, size)).astype(float) for size in sizes]

    criteria = [
        Criterion(shares(1), True, objective=True),
        Criterion(shares(6), True, bound=14.0),
        Criterion(shares(1), False, bound=7.0),
        *([Criterion(shares(4), True, objective=True), Criterion(shares(1), False, objective=True)][: seed % 3]),
    ]
    every = np.array(list(itertools.product(*map(range, sizes))))

    def passing(chosen):
        values = np.column_stack([criterion.at_places(chosen).max(axis=0) for criterion in criteria])
        return values[(values <= [c.bound for c in criteria]).all(axis=1)][:, [c.objective for c in criteria]]

    found = best_combinations(criteria, Criterion(shares(1), True))
    assert found.exact and len(found.chosen)
    assert np.array_equal(front_of(passing(found.chosen)), front_of(passing(every)))

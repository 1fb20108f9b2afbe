"""The reliability of one design, by sampling. It depends on the design and the seed alone, never on a search."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from leanstruct.assessment.guarded import UNEVALUATED
from leanstruct.assessment.scatter.limit_states import LimitStates, Mapper
from leanstruct.core import Check, Values
from leanstruct.core.risk import InputRisk, Risk
from leanstruct.core.scatter import Ray, Scatter
from leanstruct.reliability.conclusion import Conclusion, conclude
from leanstruct.reliability.design_points import (
    GREATEST_INDEX,
    DesignPoint,
    find_design_points,
    with_points_of_failures,
)
from leanstruct.reliability.sampling import Estimate, Sample, fit_mixture, index_of, sample_failures
from leanstruct.reliability.survey import Effort, Survey, draws_to_confirm, survey
from leanstruct.study.scatter.drawing import Transform, moments_of
from leanstruct.study.study import Study

MOST_SCANNED = 600
MOST_KEPT = 200
FULL_SURVEY_ACCURACY = 0.015
"""A study that asks for less accuracy than this gets a smaller survey."""
LEVEL_SIZES = 200, 1000
CHEAP_CHUNK = 20_000
"""The draws of a problem that evaluates this many designs in one array count as cheap."""
CURVATURE_MARGIN = 1.0
"""A surveyed failure this near to a design point's tangent plane is put down to the curvature of its limit state."""


@dataclass(frozen=True)
class Verification:
    risks: Sequence[Risk]
    rays: Sequence[Ray]
    checks: Sequence[Check]
    reason: str
    """Why some draw could not be evaluated."""


def verify(study: Study, values: Values, mapper: Mapper = map) -> Verification:
    """With the draws that are kept for a verdict, which no search has seen."""
    assert study.scatter
    verified: dict[object, Verification] = study.scatter.verified
    key = tuple((path, e.item() if isinstance(e, np.ndarray) else e) for path, e in values.entries.items())
    if key not in verified:
        if len(verified) == MOST_KEPT:
            del verified[next(iter(verified))]
        verified[key] = sample(study, study.scatter, values, 0, mapper)
    return verified[key]


def sample(
    study: Study, scatter: Scatter, values: Values, stream: int, mapper: Mapper = map, rough: bool = False
) -> Verification:
    """Each `stream` has its own draws. A `rough` one only guides a search, and takes the design points on trust."""
    rng, surveying = (np.random.default_rng([study.search.seed, stream, *more]) for more in ((), (1,)))
    states = LimitStates(Transform(study, scatter, values, own_correlations=True), mapper)
    variables = states.transform.names
    states.at(np.vstack([np.zeros(len(variables)), 2 * rng.standard_normal((8, len(variables)))]))
    states.frozen, checks = True, list(states.checks)
    points = find_design_points(states.at, len(variables), min(MOST_SCANNED, scatter.samples // 50), rng)
    risks = []
    for system in filter(states.columns, scatter.targets):
        columns, known = states.columns(system), points
        g = partial(states.of_columns, columns)
        surveyed = None if rough else _surveyed(states, system, points, surveying)
        if surveyed:
            failing = np.zeros((len(surveyed.points), len(checks)), dtype=bool)
            failing[:, columns] = surveyed.failing
            points = with_points_of_failures(states.at, points, surveyed.points, failing, CURVATURE_MARGIN)
        own = [point for point in points if point.limit_state in columns]
        mixture, extended = fit_mixture(g, len(variables), own, surveyed, scatter.samples, rng)
        if surveyed and (extended or len(points) > len(known)):
            # The first search missed something, so the second may have too. Only fresh draws can tell.
            surveyed = surveyed.with_fresh(_surveyed(states, system, points, surveying))
        drawn, found = sample_failures(g, mixture, surveyed, scatter.accuracy, scatter.samples, rng)
        risks.append(_risk(states, system, own, surveyed, drawn, found))
    return Verification(
        risks,
        [
            Ray(checks[p.limit_state], dict(zip(variables, p.direction.tolist(), strict=True)), p.index, p.jumps)
            for p in points
        ],
        [replace(check, utilization=np.zeros(1)) for check in states.checks.values()],
        states.reason,
    )


def _surveyed(states: LimitStates, system: str, points: Sequence[DesignPoint], rng: np.random.Generator) -> Survey:
    """The survey of one system. Its size goes with the accuracy that is asked for, and with the cost of a draw."""
    scatter, problem, columns = states.transform.scatter, states.transform.study.problem, states.columns(system)
    target = scatter.targets[system]
    draws = int(scatter.samples * min(FULL_SURVEY_ACCURACY / scatter.accuracy, 1) ** 2)
    level = int(np.clip(draws // 100, *LEVEL_SIZES))
    if problem.scatter_rules.irregular and problem.chunk >= CHEAP_CHUNK:
        plain = min(max(draws, draws_to_confirm(target.probability)), scatter.samples)
        effort = Effort(plain, draws // 4, level, scatter.samples)
    else:
        effort = Effort(draws // 50, 0, level, scatter.samples)
    located = any(point.limit_state in columns and point.index < GREATEST_INDEX for point in points)
    size = len(states.transform.inputs)
    return survey(partial(states.of_columns, columns), size, effort, target.probability, located, rng)


def _risk(
    states: LimitStates,
    system: str,
    own: Sequence[DesignPoint],
    surveyed: Survey | None,
    drawn: Sample,
    found: Estimate,
) -> Risk:
    scatter, columns, checks = states.transform.scatter, states.columns(system), list(states.checks)
    stated = Conclusion(found.probability, found.bound, "importance", found.trusted, False, True)
    stated = conclude(found, surveyed, scatter.targets[system].probability) if surveyed else stated
    each = {checks[column]: drawn.estimate([place]) for place, column in enumerate(columns)}
    nearest = {
        checks[point.limit_state]: float(np.clip(point.index, -GREATEST_INDEX, GREATEST_INDEX))
        for point in reversed(own)
    }
    unevaluated, index = each.pop(UNEVALUATED.name, None), index_of(stated.probability)
    # A check that adds little to the system gets too few failures, and keeps its first-order index. One that showed
    # no way to failure is known to be only as safe as the system.
    unknown = GREATEST_INDEX if stated.reached else index
    return Risk(
        system,
        scatter.targets[system].index,
        index,
        index_of(stated.bound),
        stated.probability,
        stated.bound,
        found.variation,
        len(drawn.weights),
        stated.trusted,
        min(unevaluated.probability / found.probability, 1) if unevaluated and found.probability else 0.0,
        {name: index_of(e.probability) if e.trusted else nearest.get(name, unknown) for name, e in each.items()},
        sorted(_input_risks(states.transform, own), key=lambda risk: -risk.share),
        stated.basis,
        stated.confirmed,
        stated.reached,
        surveyed.plain_draws if surveyed else 0,
        surveyed.plain_failures if surveyed else 0,
    )


def _input_risks(transform: Transform, points: Sequence[DesignPoint]) -> Iterator[InputRisk]:
    """With correlations, α is taken in the space of the correlated variables, so that their order does not matter."""
    from scipy.special import ndtr, ndtri

    reached = [point for point in points if point.index < GREATEST_INDEX]
    shares, worst = np.zeros(len(transform.inputs)), np.zeros((1, len(transform.inputs)))
    if reached:
        squares = np.linalg.solve(transform.factor.T, np.array([point.direction for point in reached]).T) ** 2
        shares = np.average(squares / squares.sum(axis=0), axis=1, weights=ndtr([-point.index for point in reached]))
        worst += max(reached[0].index, 0) * reached[0].direction
    drawn, fractiles = transform.drawn(transform.values, worst), ndtri((np.arange(2000) + 0.5) / 2000)
    for random, share in zip(transform.inputs, shares.tolist(), strict=True):
        clipped, raw = transform.value(random, random.paths[0], transform.values, fractiles)
        mean, std = moments_of(transform.study.problem.scatter_rules, random, transform.values, random.paths[0]) or (
            raw.mean(),
            raw.std(),
        )
        at_failure = drawn[random.paths[0]].item() if reached else None
        yield InputRisk(
            random.name, random.distribution, mean.item(), std.item(), at_failure, share, float((clipped != raw).mean())
        )

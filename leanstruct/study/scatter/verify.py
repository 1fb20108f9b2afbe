"""The reliability of one design, by sampling. It depends on the design and the seed alone, never on a search."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.core import Check, Values
from leanstruct.core.risk import InputRisk, Risk
from leanstruct.core.scatter import Ray, Scatter
from leanstruct.reliability.design_points import REACH, DesignPoint, find_design_points
from leanstruct.reliability.sampling import index_of, sample_failures
from leanstruct.study.guarded import UNEVALUATED
from leanstruct.study.scatter.drawing import Transform, moments_of
from leanstruct.study.scatter.limit_states import LimitStates, Mapper
from leanstruct.study.study import Study

MOST_SCANNED = 600
MOST_KEPT = 200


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


def sample(study: Study, scatter: Scatter, values: Values, stream: int, mapper: Mapper = map) -> Verification:
    """Each `stream` has its own draws."""
    rng = np.random.default_rng([study.search.seed, stream])
    states = LimitStates(Transform(study, scatter, values, own_correlations=True), mapper)
    variables = states.transform.names
    states.at(np.vstack([np.zeros(len(variables)), 2 * rng.standard_normal((8, len(variables)))]))
    states.frozen, checks = True, list(states.checks)
    points = find_design_points(states.at, len(variables), min(MOST_SCANNED, scatter.samples // 50), rng)
    return Verification(
        [_risk(states, system, points, rng) for system in scatter.targets if states.columns(system)],
        [
            Ray(checks[p.limit_state], dict(zip(variables, p.direction.tolist(), strict=True)), p.index, p.jumps)
            for p in points
        ],
        [replace(check, utilization=np.zeros(1)) for check in states.checks.values()],
        states.reason,
    )


def _risk(states: LimitStates, system: str, points: Sequence[DesignPoint], rng: np.random.Generator) -> Risk:
    scatter, columns, checks = states.transform.scatter, states.columns(system), list(states.checks)
    own, size = [point for point in points if point.limit_state in columns], len(states.transform.inputs)
    drawn, found = sample_failures(
        lambda u: states.at(u)[:, columns], size, own, scatter.accuracy, scatter.samples, rng
    )
    each = {checks[column]: drawn.estimate([place]) for place, column in enumerate(columns)}
    nearest = {checks[point.limit_state]: float(np.clip(point.index, -REACH, REACH)) for point in reversed(own)}
    unevaluated = each.pop(UNEVALUATED.name, None)
    return Risk(
        system,
        scatter.targets[system].index,
        index_of(found.probability),
        index_of(found.bound),
        found.probability,
        found.bound,
        found.variation,
        len(drawn.weights),
        found.trusted,
        min(unevaluated.probability / found.probability, 1) if unevaluated and found.probability else 0.0,
        # A check that adds little to the system gets too few failures, and keeps its first-order index.
        {name: index_of(e.probability) if e.trusted else nearest.get(name, REACH) for name, e in each.items()},
        sorted(_input_risks(states.transform, own), key=lambda risk: -risk.share),
    )


def _input_risks(transform: Transform, points: Sequence[DesignPoint]) -> Iterator[InputRisk]:
    """With correlations, α is taken in the space of the correlated variables, so that their order does not matter."""
    from scipy.special import ndtr, ndtri

    reached = [point for point in points if point.index < REACH]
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

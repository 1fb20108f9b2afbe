"""Following the equilibrium path from zero load to its first event, by Riks's arc-length method.

An event is a ratio that reaches 1: the loss of stability, which covers limit points and bifurcations alike, or any
that the caller adds. Every step starts from the last safe point, and goes no further than where the secant through the
last two points puts the first event. So the path cannot jump a limit point or a bifurcation onto another branch, and
the last steps are the secant method on that event. Each design takes its own steps.

A dead load is put on first, along a path of its own, and then stays while the load rises.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Mask
from leanstruct.mechanics.nonlinear.chain import Chain, Deformed, State, deformed, least_stiffness, newton_step
from leanstruct.mechanics.rows import join, put, take

Criteria = TypeVar("Criteria")
Record = TypeVar("Record")

LONGEST_STEP = 0.7
"""The longest step along the path, with the load and the rotations each measured over its typical size at failure."""
MOST_STEPS = 200
NEWTON_STEPS = 6
NEWTON_TOLERANCE = 3e-4
"""The size of the last correction, after which the error is about its square."""
EVENT_TOLERANCE = 1e-6
"""A point this near to an event ends the path. One more secant step, not solved for, gives about ten digits."""
SINGULAR = 3e-4
"""So near to a bifurcation Newton's method may fail. The path then ends at its last safe point, which errs low."""
CHUNK = 512
"""Designs are solved this many at a time, which keeps the matrices in the processor's cache."""


@dataclass(frozen=True)
class Loading(Generic[Criteria]):
    chain: Chain
    criteria: Criteria
    """A record of arrays by design, for the caller's own events."""
    typical_load: Array
    typical_rotation: Array


@dataclass(frozen=True)
class PathEnd:
    state: State
    """NaN if the path was lost."""
    event: Indices
    """0 for the loss of stability, else 1 more than the column of the caller's ratios."""
    dead_share: Array
    """The share of the dead load that is carried. It is 1 unless the event comes first, and the load is then zero."""

    @property
    def load(self) -> Array:
        """The load at the event, as a multiple of the chain's unit load."""
        return self.state.unknowns[:, -1]


Events = Callable[[Criteria, Deformed], Array]
"""The ratios, by design and event."""


@dataclass(frozen=True)
class _Point:
    state: State
    tangent: State
    ratios: Array
    error: Array
    """The last correction. The stability was judged before it, and is uncertain by about as much."""


@dataclass(frozen=True)
class _Progress(Generic[Criteria]):
    loading: Loading[Criteria]
    designs: Indices
    metric: Array
    initial_stiffness: Array
    safe: _Point
    last: _Point
    """The latest point that was solved for, safe or not."""
    last_distance: Array
    """The distance of that point from the safe one, along the path."""
    step: Array
    longest: Array
    overshoots: Array


def follow(
    loading: Loading[Criteria], events: Events[Criteria], longest: float = LONGEST_STEP, path: list[State] | None = None
) -> PathEnd:
    """Return the state of each design at its first event, by Riks's arc-length method.

    For a single design, `path` gets the points on the way.
    """
    starts = range(0, len(loading.typical_load), CHUNK)
    with np.errstate(all="ignore"):
        chunks = (take(loading, slice(start, start + CHUNK)) for start in starts)
        return join([_follow_both_loads(chunk, events, longest, path) for chunk in chunks])


def _follow_both_loads(
    loading: Loading[Criteria], events: Events[Criteria], longest: float, path: list[State] | None
) -> PathEnd:
    """Put on the dead load, and then raise the load on the designs that still stand."""
    chain = loading.chain
    if not (chain.dead_x.any() or chain.dead_y.any()):
        return _follow(loading, _undeformed(chain), events, longest, path)

    def events_or_whole_dead_load(criteria: Criteria, state: Deformed) -> Array:
        return np.column_stack([state.load, events(criteria, replace(state, load=0 * state.load))])

    # With this scale the first step ends near the whole dead load, unless that bends the chain far.
    scale = np.full(len(loading.typical_load), 1 / LONGEST_STEP)
    dead = replace(loading, chain=chain.loaded_by_dead_load(), typical_load=scale)
    first = _follow(dead, _undeformed(chain), events_or_whole_dead_load, LONGEST_STEP, None)
    stands = first.event == 1
    end = PathEnd(first.state, np.maximum(first.event - 1, 0), np.where(stands, 1.0, first.load))
    end.state.unknowns[:, -1] *= 0  # A path that was lost keeps its NaN.
    rows = np.flatnonzero(stands)  # Taking by number makes a copy, so that `path` keeps its first point.
    if len(rows):
        put(end, rows, _follow(take(loading, rows), take(end.state, rows), events, longest, path))
    return end


def _undeformed(chain: Chain) -> State:
    return State(np.zeros((len(chain.angle), chain.rotations + chain.force_x.shape[1])), np.zeros_like(chain.angle))


def _follow(
    loading: Loading[Criteria], start: State, events: Events[Criteria], longest: float, path: list[State] | None
) -> PathEnd:
    """Raise the load from `start`, a state of equilibrium at zero load, to the first event."""
    now = _started(loading, start, events, longest)
    count = len(now.step)
    end = PathEnd(_moved(start, start, np.full(count, np.nan)), np.zeros(count, dtype=np.intp), np.ones(count))
    for _ in range(MOST_STEPS):
        if path is not None:
            path.append(now.safe.state)
        trial, solved = _trial(now, events)
        gap, rise = now.step - now.last_distance, trial.ratios - now.last.ratios
        slopes = rise / gap[:, None]
        ahead = np.where(slopes > 0, (1 - trial.ratios) / slopes, np.inf).min(axis=1)
        worst = trial.ratios.max(axis=1)
        reached = solved & (np.abs(worst - 1) + trial.error < EVENT_TOLERANCE)
        done = reached | (~solved & (now.safe.ratios[:, 0] > 1 - SINGULAR))
        if done.any():
            share = np.where(np.abs(ahead) < np.abs(gap), -ahead / gap, 0.0)
            final = _moved(trial.state, _moved(now.last.state, trial.state, -np.ones_like(gap)), share)
            ends = PathEnd(
                _chosen(reached, final, now.safe.state), trial.ratios.argmax(axis=1) * reached, np.ones_like(gap)
            )
            put(end, now.designs[done], take(ends, done))
            if done.all():
                break
        now = take(_advanced(now, trial, solved, ahead, longest), ~done)
    return end


def _started(loading: Loading[Criteria], state: State, events: Events[Criteria], longest: float) -> _Progress[Criteria]:
    chain, count = loading.chain, len(loading.typical_load)
    metric, upwards = np.zeros_like(state.unknowns), np.zeros_like(state.unknowns)
    metric[:, : chain.rotations], metric[:, -1] = loading.typical_rotation[:, None] ** -2, loading.typical_load**-2
    upwards[:, -1] = 1
    _, tangent, hessian = newton_step(chain, state, upwards)
    ratios = np.column_stack([np.zeros(count), events(loading.criteria, deformed(chain, state))])
    zeros, step = np.zeros(count), np.full(count, longest)
    point = _Point(state, _unit(tangent, metric), ratios, zeros)
    stiffness = least_stiffness(chain, hessian)
    return _Progress(loading, np.arange(count), metric, stiffness, point, point, zeros, step, step, zeros)


def _trial(now: _Progress[Criteria], events: Events[Criteria]) -> tuple[_Point, Mask]:
    """The point one step on, by Newton's method, and whether it can be trusted to lie on the same branch."""
    chain, normal = now.loading.chain, now.safe.tangent.unknowns * now.metric
    predicted = _moved(now.safe.state, now.safe.tangent, now.step)
    start, gap = predicted, now.step - now.last_distance
    close = np.abs(gap) < 0.01 * now.step
    if close.any():
        start = _chosen(
            close,
            _moved(now.last.state, now.last.tangent, gap / (now.last.tangent.unknowns * normal).sum(axis=1)),
            start,
        )
    correction, tangent, hessian = newton_step(chain, start, normal)
    state, error = _moved(start, correction), _length(correction.unknowns, now.metric)
    for _ in range(NEWTON_STEPS - 1):
        busy = (error > NEWTON_TOLERANCE) & (error < 1)
        if not busy.any():
            break
        part, rows = take(state, busy), np.flatnonzero(busy)
        correction, new_tangent, hessian[rows] = newton_step(take(chain, busy), part, normal[rows])
        put(state, rows, _moved(part, correction))
        put(tangent, rows, new_tangent)
        error[rows] = _length(correction.unknowns, now.metric[rows])
    softening = 1 - least_stiffness(chain, hessian) / now.initial_stiffness
    ratios = np.column_stack([softening, events(now.loading.criteria, deformed(chain, state))])
    tangent = _unit(tangent, now.metric)
    near = _length(state.unknowns - predicted.unknowns, now.metric) < 0.5 * now.step + NEWTON_TOLERANCE
    aligned = (tangent.unknowns * normal).sum(axis=1) > 0.7
    return _Point(state, tangent, ratios, error), (error <= NEWTON_TOLERANCE) & near & aligned & ~np.isnan(
        ratios.sum(axis=1)
    )


def _advanced(now: _Progress[Criteria], trial: _Point, solved: Mask, ahead: Array, most: float) -> _Progress[Criteria]:
    """`ahead` is the distance from the trial point to the first event, by the secant."""
    margin = 1 - trial.ratios.max(axis=1)
    safe = solved & (margin > 10 * trial.error)
    longest = np.where(solved & (margin > -1), np.minimum(now.longest * (1 + safe), most), now.step / 2)
    overshoots = np.where(safe, 0, now.overshoots + solved)
    back = now.step + ahead
    back = np.where(
        (back > 0) & (back < now.step * np.where(margin > -10 * trial.error, 1.01, 1)) & (overshoots < 6),
        back,
        now.step / 2,
    )
    return replace(
        now,
        safe=_chosen(safe, trial, now.safe),
        last=_chosen(solved, trial, now.last),
        last_distance=np.where(solved, now.step * ~safe, now.last_distance),
        step=np.where(safe, np.minimum(ahead, longest), np.where(solved, np.minimum(back, 1.01 * longest), longest)),
        longest=longest,
        overshoots=overshoots,
    )


def _chosen(where: Mask, point: Record, other: Record) -> Record:
    if where.all() or not where.any():
        return point if where.all() else other
    chosen = take(other, np.arange(len(where)))
    put(chosen, np.flatnonzero(where), take(point, where))
    return chosen


def _moved(state: State, change: State, factor: Array | None = None) -> State:
    times = 1.0 if factor is None else factor[:, None]
    return State(state.unknowns + times * change.unknowns, state.shear_angle + times * change.shear_angle)


def _length(unknowns: Array, metric: Array) -> Array:
    return np.asarray(np.sqrt((unknowns * unknowns * metric).sum(axis=1)))


def _unit(tangent: State, metric: Array) -> State:
    length = _length(tangent.unknowns, metric)[:, None]
    return State(tangent.unknowns / length, tangent.shear_angle / length)

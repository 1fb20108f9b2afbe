"""Following the equilibrium path from zero load to its first event, by Riks's arc-length method.

An event is a ratio that reaches 1: the loss of stability, which covers limit points and bifurcations alike, or any
that the caller adds. Every step starts from the last safe point, and goes no further than where the secant through the
last two points puts the first event. So the path cannot jump a limit point or a bifurcation onto another branch, and
the last steps are the secant method on that event. Each design takes its own steps.
"""

from dataclasses import dataclass, replace
from typing import Protocol, TypeVar

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Mask
from leanstruct.mechanics.rows import put, take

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
STALLED_STEPS, STALLED_LENGTH = 40, 1e-10
"""So does a path that is near the loss of stability, if it has taken so many steps or they have become so short."""


@dataclass(frozen=True)
class State:
    """A point of a path, or a change of one. The designs run along the first axis."""

    unknowns: Array
    """The unknowns of the structure, of which the load is the last."""
    condensed: Array
    """Further unknowns, which follow from those and do not count in the length of a step."""


class Structure(Protocol):
    """Loaded structures, as a dataclass whose arrays have one row for each design."""

    @property
    def metric(self) -> Array:
        """The weights of the squared unknowns in the length of a step, which is about 1 from no load to failure."""

    def newton_step(self, state: State, normal: Array) -> tuple[State, State, Array]:
        """Return Newton's correction within the plane with this `normal`, the tangent of the path, and the stiffness.

        The tangent has a unit product with the normal. The stiffness is in any form that `least_stiffness` takes.
        """

    def least_stiffness(self, hessian: Array) -> Array:
        """Return a continuous measure of the tangent stiffness that is positive just while the structure is stable."""

    def ratios(self, state: State) -> Array:
        """Return the ratios that end the path when they reach 1, with shape (designs, events)."""


@dataclass(frozen=True)
class FirstEvent:
    state: State
    """NaN if the path was lost."""
    tangent: State
    """The direction of the path there, of unit length."""
    event: Indices
    """0 for the loss of stability, else 1 more than the column of the structure's ratios."""
    softening: Array
    """The share of its least stiffness that the structure has lost there. It is 1 at the loss of stability."""


@dataclass(frozen=True)
class _Point:
    state: State
    tangent: State
    ratios: Array
    error: Array
    """The last correction. The stability was judged before it, and is uncertain by about as much."""


@dataclass(frozen=True)
class _Progress:
    structure: Structure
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


@np.errstate(all="ignore")
def first_event(
    structure: Structure, start: State, longest: float = LONGEST_STEP, path: list[State] | None = None
) -> FirstEvent:
    """Raise the load from `start`, a state of equilibrium at zero load, to the first event of each design.

    For a single design, `path` gets the points on the way.
    """
    now = _started(structure, start, longest)
    count = len(now.step)
    lost = np.full(count, np.nan)
    end = FirstEvent(moved(start, start, lost), moved(start, start, lost), np.zeros(count, dtype=np.intp), lost.copy())
    for steps in range(MOST_STEPS):
        if path is not None:
            path.append(now.safe.state)
        trial, solved = _trial(now)
        gap, rise = now.step - now.last_distance, trial.ratios - now.last.ratios
        slopes = rise / gap[:, None]
        ahead = np.where(slopes > 0, (1 - trial.ratios) / slopes, np.inf).min(axis=1)
        worst = trial.ratios.max(axis=1)
        reached = solved & (np.abs(worst - 1) + trial.error < EVENT_TOLERANCE)
        slow, softening = steps * longest > STALLED_STEPS * LONGEST_STEP, now.safe.ratios[:, 0]
        stalled = (slow & (softening > 0.99)) | ((now.step < STALLED_LENGTH) & (softening > 0.9))
        done = reached | (~solved & (softening > 1 - SINGULAR)) | stalled
        if done.any():
            share = np.where(np.abs(ahead) < np.abs(gap), -ahead / gap, 0.0)
            final = moved(trial.state, moved(now.last.state, trial.state, -np.ones_like(gap)), share)
            event = trial.ratios.argmax(axis=1) * reached
            ends = FirstEvent(
                _chosen(reached, final, now.safe.state),
                _chosen(reached, trial.tangent, now.safe.tangent),
                event,
                np.where(event == 0, 1.0, trial.ratios[:, 0]),
            )
            put(end, now.designs[done], take(ends, done))
            if done.all():
                break
        now = take(_advanced(now, trial, solved, ahead, longest), ~done)
    return end


def _started(structure: Structure, state: State, longest: float) -> _Progress:
    count, metric, upwards = len(state.unknowns), structure.metric, np.zeros_like(state.unknowns)
    upwards[:, -1] = 1
    _, tangent, hessian = structure.newton_step(state, upwards)
    ratios = np.column_stack([np.zeros(count), structure.ratios(state)])
    zeros, step = np.zeros(count), np.full(count, longest)
    point = _Point(state, _unit(tangent, metric), ratios, zeros)
    stiffness = structure.least_stiffness(hessian)
    return _Progress(structure, np.arange(count), metric, stiffness, point, point, zeros, step, step, zeros)


def _trial(now: _Progress) -> tuple[_Point, Mask]:
    """The point one step on, by Newton's method, and whether it can be trusted to lie on the same branch."""
    structure, normal = now.structure, now.safe.tangent.unknowns * now.metric
    predicted = moved(now.safe.state, now.safe.tangent, now.step)
    start, gap = predicted, now.step - now.last_distance
    close = np.abs(gap) < 0.01 * now.step
    if close.any():
        start = _chosen(
            close,
            moved(now.last.state, now.last.tangent, gap / (now.last.tangent.unknowns * normal).sum(axis=1)),
            start,
        )
    correction, tangent, hessian = structure.newton_step(start, normal)
    state, error = moved(start, correction), _length(correction.unknowns, now.metric)
    for _ in range(NEWTON_STEPS - 1):
        busy = (error > NEWTON_TOLERANCE) & (error < 1)
        if not busy.any():
            break
        part, rows = take(state, busy), np.flatnonzero(busy)
        correction, new_tangent, hessian[rows] = take(structure, busy).newton_step(part, normal[rows])
        put(state, rows, moved(part, correction))
        put(tangent, rows, new_tangent)
        error[rows] = _length(correction.unknowns, now.metric[rows])
    softening = 1 - structure.least_stiffness(hessian) / now.initial_stiffness
    ratios = np.column_stack([softening, structure.ratios(state)])
    tangent = _unit(tangent, now.metric)
    near = _length(state.unknowns - predicted.unknowns, now.metric) < 0.5 * now.step + NEWTON_TOLERANCE
    aligned = (tangent.unknowns * normal).sum(axis=1) > 0.7
    return _Point(state, tangent, ratios, error), (error <= NEWTON_TOLERANCE) & near & aligned & ~np.isnan(
        ratios.sum(axis=1)
    )


def _advanced(now: _Progress, trial: _Point, solved: Mask, ahead: Array, most: float) -> _Progress:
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


def moved(state: State, change: State, factor: Array | None = None) -> State:
    """Return the state plus the change, which is first multiplied by a `factor` for each design."""
    times = 1.0 if factor is None else factor[:, None]
    return State(state.unknowns + times * change.unknowns, state.condensed + times * change.condensed)


def _length(unknowns: Array, metric: Array) -> Array:
    return np.asarray(np.sqrt((unknowns * unknowns * metric).sum(axis=1)))


def _unit(tangent: State, metric: Array) -> State:
    length = _length(tangent.unknowns, metric)[:, None]
    return State(tangent.unknowns / length, tangent.condensed / length)

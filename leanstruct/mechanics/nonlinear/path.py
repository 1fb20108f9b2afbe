"""The load path of a chain to its first event.

A dead load is put on first, along a path of its own, and then stays while the load rises.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices
from leanstruct.mechanics.nonlinear.arc_length import LONGEST_STEP, State, first_event
from leanstruct.mechanics.nonlinear.chain import Chain, Deformed, deformed, least_stiffness, newton_step
from leanstruct.mechanics.rows import join, put, take

Criteria = TypeVar("Criteria")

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
class _LoadedChain(Generic[Criteria]):
    """A chain with its events, as the arc-length method asks for it."""

    loading: Loading[Criteria]
    events: Events[Criteria]

    @property
    def metric(self) -> Array:
        loading, metric = self.loading, _undeformed(self.loading.chain).unknowns
        metric[:, : loading.chain.rotations] = loading.typical_rotation[:, None] ** -2
        metric[:, -1] = loading.typical_load**-2
        return metric

    def newton_step(self, state: State, normal: Array) -> tuple[State, State, Array]:
        return newton_step(self.loading.chain, state, normal)

    def least_stiffness(self, hessian: Array) -> Array:
        return least_stiffness(self.loading.chain, hessian)

    def ratios(self, state: State) -> Array:
        return self.events(self.loading.criteria, deformed(self.loading.chain, state))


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
    end = first_event(_LoadedChain(loading, events), start, longest, path)
    return PathEnd(end.state, end.event, np.ones(len(end.event)))

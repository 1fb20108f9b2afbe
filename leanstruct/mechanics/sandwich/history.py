"""A rod's whole history: through the half-cycles that it must bear, and on until its life ends."""

from dataclasses import dataclass, replace

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Mask
from leanstruct.mechanics.rows import join, put, take
from leanstruct.mechanics.sandwich.cycles import (
    HORIZON,
    HalfCycle,
    Programme,
    first_half_cycle,
    later_half_cycle,
    next_number,
)
from leanstruct.mechanics.sandwich.peaks import Peaks, find_peaks, peak_deflection
from leanstruct.mechanics.sandwich.resolution import mesh_error, yield_share

MESH_TOLERANCE = 0.005
MOST_ELEMENTS = 256
_TOGETHER = 50
"""Designs are solved this many at a time, which keeps the arrays small; more are no faster."""


@dataclass(frozen=True)
class History:
    """What happened to each design. The numbers of a design that is not `converged` mean nothing."""

    converged: Mask
    mesh_error: Array
    peaks: Peaks
    """The worst over the required half-cycles."""
    elastic_deflection: Array
    last_deflection: Array
    damage: Array
    """After the required half-cycles, by design and layer."""
    lives: Array
    """By design and layer. The whole part is the last half-cycle that every point survives. At most `HORIZON`."""
    solved: list[HalfCycle]
    """The half-cycles that were solved, kept for a single design only."""

    @property
    def life(self) -> Array:
        """The life of each design in half-cycles, which is that of its weakest layer."""
        shortest: Array = self.lives.min(axis=1)
        return shortest


def follow(programme: Programme) -> History:
    """Return the history of each design, through the required half-cycles and on to the end of its life."""
    starts = range(0, len(programme.ratio), _TOGETHER)
    return join([_follow(take(programme, slice(start, start + _TOGETHER))) for start in starts])


def follow_resolved(programme: Programme) -> tuple[Programme, History]:
    """Return the programme and the history, with the mesh doubled for each design whose error is too large.

    It goes as far as `MOST_ELEMENTS`. The programme has the finer mesh if all its designs needed it, as a single one
    may.
    """
    history, rod = follow(programme), programme.rod
    coarse = history.converged & (history.mesh_error > MESH_TOLERANCE)
    if not coarse.any() or 2 * rod.elements > MOST_ELEMENTS:
        return programme, history
    again = replace(take(programme, coarse), rod=take(rod, coarse).remeshed(2 * rod.elements))
    again, finer = follow_resolved(again)
    if coarse.all():
        return again, finer
    put(history, np.flatnonzero(coarse), finer)
    return programme, history


def _follow(programme: Programme) -> History:
    cycle, count = first_half_cycle(programme), len(programme.ratio)
    history = History(
        converged=np.ones(count, dtype=bool),
        mesh_error=np.full(count, np.nan),
        peaks=find_peaks(programme.rod, cycle.state, cycle.solution.secant),
        elastic_deflection=peak_deflection(programme.rod, cycle.elastic),
        last_deflection=np.full(count, np.nan),
        damage=np.zeros((count, 3)),
        lives=np.full((count, 3), HORIZON),
        solved=[],
    )
    share = _run(history, programme, cycle)
    error = mesh_error(programme, cycle, share)
    return replace(history, converged=history.converged & np.isfinite(error), mesh_error=error)


def _run(history: History, programme: Programme, cycle: HalfCycle) -> Array:
    """Fill in the history from this half-cycle on, and return the least `yield_share` of the required ones."""
    rows, share = np.arange(len(cycle.k)), np.ones((len(cycle.k), 3))
    while True:
        _record(history, rows, programme, cycle)
        alive = ~cycle.ended & (cycle.k < HORIZON) & (programme.damage is not None)
        busy = history.converged[rows] & ((cycle.k < programme.half_cycles) | alive)
        if not busy.any():
            return share
        programme, last, rows = take(programme, busy), take(cycle, busy), rows[busy]
        cycle = later_half_cycle(programme, last, next_number(programme, last))
        required = cycle.k <= programme.half_cycles
        if required.any():
            due, reached, which = take(programme, required), take(cycle, required), rows[required]
            peaks = _peaks(due, reached, reached.k - last.k[required] > 1)
            put(history.peaks, which, take(history.peaks, which).worse(peaks))
            share[which] = np.fmin(share[which], yield_share(due, reached))


def _peaks(programme: Programme, cycle: HalfCycle, jumped: Mask) -> Peaks:
    """Return the peaks of a half-cycle.

    After a jump the one before it counts too, as it bends the rod the other way.
    """
    peaks = find_peaks(programme.rod, cycle.state, cycle.solution.secant)
    if not jumped.any():
        return peaks
    return peaks.worse(
        find_peaks(programme.rod, cycle.previous_state.times(jumped.astype(float)), cycle.solution.secant)
    )


def _record(history: History, rows: Indices, programme: Programme, cycle: HalfCycle) -> None:
    history.converged[rows] &= cycle.solved
    history.lives[rows] = np.minimum(cycle.life, HORIZON)
    if len(history.lives) == 1:
        history.solved.append(cycle)
    last = cycle.k == programme.half_cycles
    if last.any():
        history.last_deflection[rows[last]] = peak_deflection(programme.rod, cycle.state.strains)[last]
        if programme.damage is not None:
            worst = programme.damage.level(cycle.consumed.max(axis=(2, 3), keepdims=True))
            history.damage[rows[last]] = worst[last, :, 0, 0]

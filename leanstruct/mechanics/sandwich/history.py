"""A rod's whole history: through the half-cycles that it must bear, and on until its life ends."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Mask
from leanstruct.mechanics.sandwich.cycles import (
    HORIZON,
    HalfCycle,
    Programme,
    first_half_cycle,
    later_half_cycle,
    next_number,
)
from leanstruct.mechanics.sandwich.peaks import Peaks, find_peaks, peak_deflection
from leanstruct.mechanics.sandwich.resolution import mesh_error
from leanstruct.mechanics.sandwich.rows import join, put, take

_TOGETHER = 50
"""So many designs at a time keep the arrays small; more are no faster."""


@dataclass(frozen=True)
class History:
    """The numbers of a design that is not `converged` mean nothing."""

    converged: Mask
    mesh_error: Array
    peaks: Peaks
    """The worst over the required half-cycles."""
    elastic_deflection: Array
    last_deflection: Array
    damage: Array
    """After the required half-cycles, by design and layer."""
    life: Array
    """Its whole part is the last half-cycle that every point survives. At most `HORIZON`."""
    solved: list[HalfCycle]
    """The half-cycles that were solved, kept for a single design only."""


def follow(programme: Programme) -> History:
    starts = range(0, len(programme.ratio), _TOGETHER)
    return join([_follow(take(programme, slice(start, start + _TOGETHER))) for start in starts])


def _follow(programme: Programme) -> History:
    cycle, count = first_half_cycle(programme), len(programme.ratio)
    error = mesh_error(programme, cycle)
    history = History(
        converged=np.isfinite(error),
        mesh_error=error,
        peaks=find_peaks(programme.rod, cycle.state, cycle.solution.secant),
        elastic_deflection=peak_deflection(programme.rod, cycle.elastic),
        last_deflection=np.full(count, np.nan),
        damage=np.zeros((count, 3)),
        life=np.full(count, HORIZON),
        solved=[],
    )
    rows = np.arange(count)
    while True:
        _record(history, rows, programme, cycle)
        lives = np.isinf(cycle.life) & (cycle.k < HORIZON) & (programme.damage is not None)
        if not (busy := history.converged[rows] & ((cycle.k < programme.half_cycles) | lives)).any():
            return history
        programme, last, rows = take(programme, busy), take(cycle, busy), rows[busy]
        cycle = later_half_cycle(programme, last, next_number(programme, last))
        if (required := cycle.k <= programme.half_cycles).any():
            peaks = _peaks(take(programme, required), take(cycle, required), (cycle.k - last.k)[required] > 1)
            put(history.peaks, rows[required], take(history.peaks, rows[required]).worse(peaks))


def _peaks(programme: Programme, cycle: HalfCycle, jumped: Mask) -> Peaks:
    """After a jump the half-cycle before this one counts too, as it bends the rod the other way."""
    peaks = find_peaks(programme.rod, cycle.state, cycle.solution.secant)
    if not jumped.any():
        return peaks
    return peaks.worse(
        find_peaks(programme.rod, cycle.previous_state.times(jumped.astype(float)), cycle.solution.secant)
    )


def _record(history: History, rows: Indices, programme: Programme, cycle: HalfCycle) -> None:
    history.converged[rows] &= cycle.solved
    history.life[rows] = np.minimum(cycle.life, HORIZON)
    if len(history.life) == 1:
        history.solved.append(cycle)
    if (last := cycle.k == programme.half_cycles).any():
        history.last_deflection[rows[last]] = peak_deflection(programme.rod, cycle.state.strains)[last]
        if programme.damage is not None:
            worst = programme.damage.level(cycle.spent.max(axis=(2, 3), keepdims=True))
            history.damage[rows[last]] = worst[last, :, 0, 0]

"""Laying the wraps in each stretch that needs them, and what the wraps so laid carry."""

from dataclasses import replace

import numpy as np

from leanstruct.core import Array, Mask, Values
from leanstruct.problems.concrete.beam.capacity.shear import DEMAND_SHARES, SENSES, Stretches
from leanstruct.problems.concrete.beam.given.obstacles import round_web
from leanstruct.problems.concrete.beam.given.steps import layout_step, round_down, round_up
from leanstruct.problems.concrete.beam.laying.layout import WrapRuns
from leanstruct.problems.concrete.limit_states.shear.wraps import Wraps, wrap_labour

MOST_SPACINGS = 12
"""So many spacings wider than the study's own are tried in a stretch."""


def lay_wraps(values: Values, wraps: Wraps, stretches: Stretches, limit: Array) -> WrapRuns:
    """Give each stretch the spacing at which the fewest wraps carry its shear, or else the study's own.

    `limit` is the greatest spacing that the code allows in each stretch, in m.
    """
    blocked, (by_strength, by_rule) = _obstacles(values, wraps, stretches), stretches.demand
    needed = _needed(stretches, blocked)
    whole = np.where(stretches.end > stretches.needed[1], stretches.end, needed[1])

    def laid_at(spacing: Array) -> tuple[WrapRuns, Mask]:
        """Return the shortest runs that are enough, and whether any are."""
        runs = _runs(values, wraps, stretches, blocked, spacing, needed[0], whole)
        shear = _carried(wraps, stretches, needed, runs)[0]
        share = by_strength * (1 + 1e-9) / np.maximum(wraps.reduction * shear, 1e-9)
        enough = (share <= 1) & (shear >= by_rule)
        shorter = enough & ~stretches.joined & (stretches.end <= stretches.needed[1])
        end = np.where(shorter, np.minimum(_least_end(stretches, share), whole), whole)
        short = _runs(values, wraps, stretches, blocked, spacing, needed[0], end)
        # An obstacle may keep the shorter run from reaching its end.
        kept = _reached(short) >= end - 1e-6
        return replace(
            runs, left=np.where(kept, short.left, runs.left), counts=np.where(kept, short.counts, runs.counts)
        ), enough

    chosen = wraps.spacing + np.zeros((*stretches.start.shape[:-1], values.size))
    runs, enough = laid_at(chosen)
    if "wraps.widest_spacing" not in values:
        return runs
    step, fewest = np.maximum(layout_step(values), 0.01), np.where(enough, runs.counts.sum(axis=0), np.inf)
    widest = round_down(np.minimum(values["wraps.widest_spacing"], limit), step) + 0 * chosen
    for spacing in (np.round(widest - number * step, 11) for number in reversed(range(MOST_SPACINGS))):
        wider = stretches.wrapped & (spacing > wraps.spacing * (1 + 1e-9))
        if wider.any():
            tried, enough = laid_at(np.maximum(spacing, wraps.spacing))
            better = wider & enough & (tried.counts.sum(axis=0) <= fewest)
            chosen, fewest = np.where(better, spacing, chosen), np.where(better, tried.counts.sum(axis=0), fewest)
    return laid_at(chosen)[0]


def _starts(runs: WrapRuns) -> Array:
    """Return where each run begins to count, times its sense. A wrap stands for half a spacing on each side."""
    return np.asarray(
        np.where(SENSES > 0, runs.left, -(runs.left + runs.lengths)) - (runs.spacing - runs.footprint) / 2
    )


def _reached(runs: WrapRuns) -> Array:
    return np.asarray(np.where(runs.counts > 0, _starts(runs) + runs.counts * runs.spacing, -np.inf).max(axis=0))


def _least_end(stretches: Stretches, share: Array) -> Array:
    """The end is a convex function of the share, so a straight line between two tabulated ones is on the safe side."""
    place = np.clip(share, 0, 1) * (len(DEMAND_SHARES) - 1)
    weights = np.maximum(1 - np.abs(place - np.arange(len(DEMAND_SHARES))[:, None, None, None]), 0)
    return np.asarray((weights * np.maximum(stretches.least_ends, -1e9)).sum(axis=0) + stretches.pitch)


def as_laid(values: Values, wraps: Wraps, stretches: Stretches, runs: WrapRuns) -> tuple[Wraps, Array]:
    """Return the wraps of each stretch, at the spacing that they were laid at and with the shear that they then carry.

    The second result is the place, times the stretch's sense, up to which they count. It is ∞ if they cover it all.
    """
    needed = _needed(stretches, _obstacles(values, wraps, stretches))
    reached = _reached(runs)
    # Wraps that could go on, but stop where the sections that cross their end pass, leave no gap.
    stopped = np.stack([needed[0] + 0 * runs.spacing, np.clip(reached, needed[0], needed[1])])
    shear, crossed = _carried(wraps, stretches, stopped, runs)
    share = stretches.demand[0] / np.maximum(wraps.reduction * shear, 1e-9)
    by_choice = (
        ~stretches.joined & (share <= 1) & (reached >= _least_end(stretches, share) - 1e-6) & (reached < needed[1])
    )
    whole = _carried(wraps, stretches, needed, runs)
    shear, crossed = np.where(by_choice, shear, whole[0]), np.where(by_choice, crossed, whole[1])
    return replace(wraps, spacing=runs.spacing, shear=shear, crossed=crossed), np.where(by_choice, reached, np.inf)


def covered_share(start: Array, end: Array, reached: Array) -> Array:
    """Return the share of a section's projection that lies before the place that the wraps have `reached`.

    All three are in m, times the sense of the stretch.
    """
    return np.where(end <= reached, 1.0, np.clip((reached - start) / np.maximum(end - start, 1e-9), 0, 1))


def _obstacles(values: Values, wraps: Wraps, stretches: Stretches) -> Array:
    """Return the near and the far side of what blocks each stretch, in order.

    Shape (2, obstacles, 2, bays, designs).
    """
    left, right = round_web(values, wraps.scheme == "full")[:, :, None, None]
    step, axis = layout_step(values), stretches.axis
    near = round_down(np.where(SENSES > 0, left, -right), step, axis)
    far = round_up(np.where(SENSES > 0, right, -left), step, axis)
    in_the_way = (far > stretches.start) & (near < stretches.room)
    order = np.argsort(np.where(in_the_way, near, np.inf), axis=0)[: in_the_way.sum(axis=0).max(initial=0)]
    return np.stack([np.take_along_axis(np.where(in_the_way, side, np.inf), order, axis=0) for side in (near, far)])


def _needed(stretches: Stretches, blocked: Array) -> Array:
    """Return the part that needs wraps.

    An obstacle in which it starts or ends bounds it, as the face of a support does.
    """
    start, end = stretches.needed
    for near, far in blocked.swapaxes(0, 1):
        start = np.where((near <= start + stretches.pitch) & (start < far) & (far + stretches.pitch < end), far, start)
        end = np.where((start < near) & (near < end) & (end <= far + stretches.pitch * (1 + 1e-6)), near, end)
    return np.stack(np.broadcast_arrays(start, end))


def _runs(
    values: Values, wraps: Wraps, stretches: Stretches, blocked: Array, spacing: Array, start: Array, end: Array
) -> WrapRuns:
    """Each run starts at the stretch's start or behind an obstacle."""
    width, spacing, first = wraps.footprint, np.maximum(spacing, 1e-9), stretches.start[None] + 0 * spacing
    near, far = blocked + 0 * first
    first = first + np.zeros(near.shape[1:])
    starts = np.maximum.accumulate(np.concatenate([first, far]), axis=0)
    rooms = np.minimum(np.concatenate([near, first + np.inf]), stretches.room)
    # However short the part that fails, a crack through it runs on for the working height of the wraps.
    end = np.maximum(end, start + wraps.depth)
    wanted = np.ceil((np.minimum(end, rooms) - starts + (spacing - width) / 2) / spacing - 1e-9)
    # Room that ends at a point load ends at the station a hair before it, which must not cost a whole wrap.
    fitting = np.floor((rooms + 1e-6 - starts - width) / spacing) + 1
    counts = np.where(wraps.present & stretches.wrapped & (end > starts), np.minimum(wanted, fitting).clip(min=0), 0.0)
    left = np.where(SENSES > 0, starts, -(starts + (counts - 1) * spacing + width))
    size = wraps.layers, wraps.width, width, wraps.height, wraps.cut_length
    return WrapRuns(
        wraps.product, wraps.scheme, *size, spacing, np.where(counts > 0, left, 0.0), counts, wrap_labour(values)
    )


def _carried(wraps: Wraps, stretches: Stretches, needed: Array, runs: WrapRuns) -> tuple[Array, Array]:
    """Return Vf of each stretch in N, and the length in m along which its wraps count.

    That is dfv, less every gap in the part that needs wraps, and no more than the wraps that are laid stand for.
    """
    (reached, end), gaps = needed, 0 * needed[1]
    for start, count in zip(_starts(runs), runs.counts, strict=True):
        gaps = gaps + (count > 0) * np.maximum(np.minimum(start, end) - reached, 0)
        reached = np.where(count > 0, np.maximum(reached, start + count * runs.spacing), reached)
    gaps = np.round(gaps + np.maximum(end - reached, 0), 9)
    crossed = np.clip(wraps.depth - gaps, 0, runs.counts.sum(axis=0) * runs.spacing)
    shear = wraps.force * crossed / runs.spacing
    return np.where(stretches.joined, shear.min(axis=0), shear), crossed

"""The capacity of a frame or an arch with its imperfections, from the nonlinear load path."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.core import Array, Indices, Text
from leanstruct.mechanics.nonlinear.chain import Deformed, deformed
from leanstruct.mechanics.nonlinear.path import Loading, follow
from leanstruct.mechanics.porous.events import Criteria, Event, Segment, criteria_of, event_ratios
from leanstruct.mechanics.porous.imperfect import Arch, Frame
from leanstruct.mechanics.roots import bracketed_root
from leanstruct.mechanics.rows import join, take


@dataclass(frozen=True)
class Variant:
    """The member with one of its imperfections. They act one at a time, and the worst counts."""

    key: str
    name: Text
    shape: Frame | Arch
    segments: Sequence[Segment]

    def loading(self, count: int) -> Loading[Criteria]:
        return self.shape.loading(self.segments, count)


@dataclass(frozen=True)
class AsBuilt:
    """Of each design's worst variant, at its capacity."""

    variants: Sequence[Variant]
    capacities: Array
    """By variant and design."""
    worst: Indices
    capacity: Array
    """NaN if a path was lost."""
    event: Indices
    loading: Loading[Criteria]
    state: Deformed


def follow_variants(variants: Sequence[Variant], count: int) -> AsBuilt:
    loading = join([variant.loading(count) for variant in variants])
    end = follow(loading, event_ratios)
    capacities = end.load.reshape(-1, count)
    worst = capacities.argmin(axis=0)
    rows = worst * count + np.arange(count)
    loading, end = take(loading, rows), take(end, rows)
    return AsBuilt(variants, capacities, worst, end.load, end.event, loading, deformed(loading.chain, end.state))


def state_under(loading: Loading[Criteria], load: Array) -> Deformed:
    """At this load, or at the first event if that comes sooner."""
    limited = replace(loading, criteria=replace(loading.criteria, load=1 / load))
    return deformed(loading.chain, follow(limited, event_ratios).state)


def bracing_length(variants: Sequence[Variant], capacity: Array, count: int) -> Array:
    """The greatest effective length out of the plane at which a braced member keeps its capacity; 0 if none does.

    Events out of the plane end the path but do not change it, so one state of each variant serves every length.
    """
    capacity = np.full(count, capacity)
    reached = (state_under(variant.loading(count), capacity) for variant in variants)
    # The classical capacity lies a little beyond the end of the true path.
    states = [replace(state, axial=state.axial * (capacity / state.load)[:, None, None]) for state in reached]

    def excess(length: Array) -> Array:
        worst = np.zeros(count)
        for variant, state in zip(variants, states, strict=True):
            # The frame's girder is the middle one of three segments, and has its own bracing.
            parts = [
                s if (place, len(variant.segments)) == (1, 3) else replace(s, unbraced=length)
                for place, s in enumerate(variant.segments)
            ]
            ratios = event_ratios(criteria_of(parts, np.zeros(1), np.zeros(1), count), state)
            worst = np.maximum(worst, ratios[:, Event.BOW - 1 : Event.TIPPING].max(axis=1))
        return worst - (1 + 1e-5)

    section, thrust = variants[0].segments[0].section, np.abs(states[0].axial).max(axis=(1, 2))
    longest = 1.1 * np.pi * np.sqrt(section.lateral_stiffness / thrust)
    return np.nan_to_num(bracketed_root(excess, 1e-3 * longest, longest, 1e-6))

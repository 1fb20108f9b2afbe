"""The capacity of a frame or an arch with its imperfections, from the nonlinear load path."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.core import Array, Indices, Text
from leanstruct.mechanics.nonlinear.chain import Deformed, deformed
from leanstruct.mechanics.nonlinear.path import Loading, PathEnd, follow
from leanstruct.mechanics.porous.events import Criteria, Event, Segment, criteria_of, event_ratios, surface_strain
from leanstruct.mechanics.porous.imperfect import Arch, Frame
from leanstruct.mechanics.roots import bracketed_root
from leanstruct.mechanics.rows import join, take
from leanstruct.mechanics.stability import bow_ratio

BRACING_LOSS = 0.001
"""The share of its capacity that a member may lose at the spacing of bracing which a report states."""
SHARES_IN_PLANE = np.array([0.0, 0.95, 1.0])
"""Strains and forces are interpolated between these shares of the imperfection in the plane to find that spacing."""
TRIAL_SPACINGS = np.radians([30.0, 8.0])
"""The worst direction of a bow is estimated from three trial angles this far apart, and then again more closely."""
LEAST_ANGLE = np.radians(2.0)
"""A skew bow stays this far from the plane and from its normal, each of which has a variant of its own."""
_SKEW = Text("{shape}, turned out of the plane", "{shape} с поворотом из плоскости")


@dataclass(frozen=True)
class Variant:
    """The member with one of its imperfections. They act one at a time, and the worst counts."""

    key: str
    name: Text
    shape: Frame | Arch
    segments: Sequence[Segment]
    angle: Array | None = None
    """For a skew bow, its angle to the plane, in radians."""

    def loading(self, count: int) -> Loading[Criteria]:
        return self.shape.loading(self.segments, count)


@dataclass(frozen=True)
class AsBuilt:
    """The state of each design's worst variant, at its capacity."""

    variants: Sequence[Variant]
    capacities: Array
    """By variant and design."""
    weight_shares: Array
    """By variant and design, the share of its own weight that it carries. Below 1 the capacity is zero."""
    worst: Indices
    capacity: Array
    """NaN if a path was lost."""
    event: Indices
    loading: Loading[Criteria]
    state: Deformed


def follow_variants(variants: Sequence[Variant], count: int) -> AsBuilt:
    loading = join([variant.loading(count) for variant in variants])
    end = follow(loading, event_ratios)
    capacities, shares = end.load.reshape(-1, count), end.dead_share.reshape(-1, count)
    worst = np.where(shares < 1, shares - 1, capacities).argmin(axis=0)
    rows = worst * count + np.arange(count)
    loading, end = take(loading, rows), take(end, rows)
    return AsBuilt(variants, capacities, shares, worst, end.load, end.event, loading, _state_at(loading, end))


def worst_skew_variants(turned: Callable[[int, Array], Variant], shapes: int, count: int) -> list[Variant]:
    """Each shape of imperfection, turned out of the plane by the angle θ at which a corner yields soonest.

    `turned` takes the number of a shape and θ, and leaves cos θ of the bow in the plane and sin θ out of it.
    """
    angles = np.full((shapes, count), np.pi / 4)
    for spacing in TRIAL_SPACINGS:
        middle = np.clip(angles, spacing + LEAST_ANGLE, np.pi / 2 - spacing)
        trials = [turned(shape, middle[shape] + side * spacing) for side in (-1, 0, 1) for shape in range(shapes)]
        end = follow(join([trial.loading(count) for trial in trials]), _corner_ratio)
        angles = middle + _peak_offset(1 / end.load.reshape(3, shapes, count), spacing)
    angles = np.clip(angles, LEAST_ANGLE, np.pi / 2 - LEAST_ANGLE)
    variants = [turned(shape, angle) for shape, angle in enumerate(angles)]
    return [
        replace(variant, key=f"{variant.key}_skew", name=_SKEW.format(shape=variant.name), angle=angle)
        for variant, angle in zip(variants, angles, strict=True)
    ]


def _corner_ratio(criteria: Criteria, state: Deformed) -> Array:
    """Only the yield of a corner. The other events are worst in the plane, and would hide how this one varies."""
    return event_ratios(criteria, state)[:, [Event.BOW - 1]]


def _peak_offset(samples: Array, spacing: float) -> Array:
    """Where A + B cos θ + C sin θ peaks, from its values at θ = −spacing, 0 and spacing along the first axis.

    The inverse of a stocky member's capacity has just this form. The peak is held within 1.5 spacings of zero.
    """
    before, middle, after = samples
    sine, cosine = (after - before) / np.sin(spacing), (2 * middle - before - after) / (1 - np.cos(spacing))
    return np.asarray(np.clip(np.nan_to_num(np.arctan2(sine, cosine)), -1.5 * spacing, 1.5 * spacing))


def _state_at(loading: Loading[Criteria], end: PathEnd) -> Deformed:
    return deformed(loading.chain.with_dead_load(end.dead_share), end.state)


def state_under(loading: Loading[Criteria], load: Array) -> Deformed:
    """At this load, or at the first event if that comes sooner."""
    limited = replace(loading, criteria=replace(loading.criteria, load=1 / load))
    return _state_at(loading, follow(limited, event_ratios))


def bracing_length(variants: Sequence[Sequence[Variant]], capacity: Array, count: int) -> Array:
    """The greatest effective length out of the plane, in m, at which a braced member keeps its capacity; 0 if none.

    `variants` are by share and shape: the member with each of `SHARES_IN_PLANE` of its imperfection in the plane, and
    its whole bow out of it. A bow that is turned out of the plane adds a little strain at any length, so the member may
    lose `BRACING_LOSS`. Events out of the plane end the path but do not change it, so one state of each variant serves
    every length.
    """
    flat, by_share = [variant for row in variants for variant in row], (len(variants), len(variants[0]), count, -1)
    load = np.tile(np.full(count, np.maximum(capacity * (1 - BRACING_LOSS), 1e-9)), len(flat))
    loading = join([variant.loading(count) for variant in flat])
    state = state_under(loading, load)
    # The classical capacity lies a little beyond the end of the true path.
    state = replace(state, axial=state.axial * np.fmax(load / state.load, 1)[:, None, None])
    segments, angles = flat[0].segments, np.radians(np.arange(91))
    weights = np.column_stack([np.interp(np.cos(angles), SHARES_IN_PLANE, own) for own in np.eye(len(variants))])

    def by_angle(by_station: Array) -> Array:
        """The greatest value in each segment, by angle of the bow, shape, design and segment."""
        return np.tensordot(weights, by_station.max(axis=2).reshape(by_share), 1)

    compression = np.maximum(by_angle(-state.axial), 0)
    strain = by_angle(surface_strain(loading.criteria, state))

    def excess(length: Array) -> Array:
        # The frame's girder is the middle one of three segments, and has its own bracing.
        parts = [
            segment if (place, len(segments)) == (1, 3) else replace(segment, unbraced=length)
            for place, segment in enumerate(segments)
        ]
        criteria = criteria_of(parts, np.zeros(1), np.zeros(1), count)
        bow_strain = np.sin(angles)[:, None, None, None] * criteria.bow_strain
        corner = bow_ratio(strain, compression * criteria.lateral_force, bow_strain) * (bow_strain > 0)
        tipping = event_ratios(join([criteria] * len(flat)), state)[:, Event.TIPPING - 1].reshape(-1, count)
        return np.asarray(np.maximum(corner.max(axis=(0, 1, 3)), tipping.max(axis=0)) - (1 + 1e-5))

    longest = 1.1 * np.pi * np.sqrt(segments[0].section.lateral_stiffness / compression.max(axis=(0, 1, 3)))
    return np.nan_to_num(bracketed_root(excess, 1e-3 * longest, longest, 1e-6))

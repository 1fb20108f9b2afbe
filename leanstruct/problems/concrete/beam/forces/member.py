"""Beams as they stand: their stations, and the envelopes of their forces. Tables are `[..., station, beam]`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from leanstruct.core import Array, Mask, Values
from leanstruct.mechanics.beam.envelope import Effects, effects_of, envelope, part_of
from leanstruct.mechanics.beam.stations import OUTWARDS, Stations, place_stations
from leanstruct.mechanics.beam.supports import COINCIDENT, Supports
from leanstruct.mechanics.outline import Outline
from leanstruct.problems.concrete.beam.given.reading import (
    CaseLoad,
    bars_at,
    extent_breaks,
    read_bearings,
    read_length,
    read_supports,
)
from leanstruct.problems.concrete.limit_states.shear.reading import TensionBars, tension_bars
from leanstruct.problems.concrete.reading import Bars

Weight = Callable[[CaseLoad], Array | float]
"""The factor on each load in one combination."""
Combinations = Mapping[str, Sequence[Weight]]
"""By the name of an envelope, such as "design", the combinations that it covers."""


@dataclass(frozen=True)
class Member:
    values: Values
    length: Array
    outline: Outline
    """With as much of the flange as works."""
    supports: Supports
    stations: Stations
    loads: Sequence[CaseLoad]
    combinations: Combinations

    @cached_property
    def effects(self) -> Effects:
        loads = [part.load for part in self.loads]
        found, real = (
            effects_of(self.length, self.supports, loads, self.stations.x),
            self.stations.along(self.stations.real),
        )
        return Effects(found.moment * real, found.shear * real)

    @cached_property
    def movable(self) -> Mask:
        return np.array([load.live for load in self.loads])

    def weights(self, weight: Weight) -> Array:
        """`[load, beam]`."""
        return np.array([weight(load) + np.zeros_like(self.length) for load in self.loads])

    @cached_property
    def moments(self) -> dict[str, Array]:
        """By envelope, `[face, station, beam]`: positive where it stretches that face, the bottom first.

        "existing" is what acts at bonding, with no pattern.
        """
        at_bonding = self.weights(lambda load: load.at_bonding)
        existing = envelope(self.effects.moment, at_bonding, np.zeros_like(self.movable))
        return {name: self._envelope(self.effects.moment, name) for name in self.combinations} | {"existing": existing}

    def shears(self, name: str, effect: Array | None = None) -> Array:
        """`[sign, station, beam]`: the greatest positive shear force, and the greatest negative one negated."""
        return self._envelope(self.effects.shear if effect is None else effect, name)

    @cached_property
    def design_shear(self) -> Array:
        """Its magnitude."""
        return np.asarray(self.shears("design").max(axis=0))

    def _envelope(self, effect: Array, name: str) -> Array:
        return reduce(np.maximum, (envelope(effect, self.weights(w), self.movable) for w in self.combinations[name]))

    @cached_property
    def stretched(self) -> Mask:
        """`[face, station, beam]`: whether the design or the service loads can stretch it."""
        greatest = np.maximum(self.moments["design"], self.moments["service"])
        return np.asarray(greatest > 1e-7 * greatest.max(axis=(0, 1)))

    @cached_property
    def bars(self) -> Bars:
        """The rows of bars, with areas that vary from station to station where rows end."""
        return bars_at(self.values, self.outline, self.stations.x)

    @cached_property
    def tension_bars(self) -> TensionBars:
        """`[face, station, beam]`."""
        rows = [(geometry.height, area + 0 * self.stations.x) for _, geometry, area in self.bars]
        return tension_bars(rows, self.outline.depth, np.array([False, True])[:, None, None])

    @cached_property
    def shear_bars(self) -> TensionBars:
        """At each station, those of the weaker stretched face, with the least effective depth in the bay."""
        bars, stations = self.tension_bars, self.stations
        counted = self.stretched | (self.moments["design"] >= self.moments["design"].max(axis=0))
        depth = np.where(counted & (bars.area > 0), bars.depth, np.inf).min(axis=0)
        least = stations.by_bay(depth).min(axis=1)
        least = np.where(np.isinf(least), self.outline.depth / 2, least)
        return TensionBars(np.where(counted, bars.area, np.inf).min(axis=0), stations.along(least))

    @property
    def web(self) -> Array:
        return self.outline.strips[0].width

    @cached_property
    def spans(self) -> Array:
        """`[bay, beam]`. An overhang counts as twice its length."""
        return np.asarray(np.diff(self.stations.edges, axis=0)[0] * np.where(self.overhangs, 2, 1))

    @property
    def overhangs(self) -> Mask:
        """`[bay, 1]`."""
        return np.isin(self.stations.bays, (0, self.supports.position.shape[1]))[:, None]

    @cached_property
    def faces(self) -> Array:
        """`[left or right, bay, beam]`: the ends of the clear spans."""
        edges, half = self.stations.edges, np.zeros(1)
        for bearing in read_bearings(self.values):
            there = np.abs(bearing.support.position - edges) <= COINCIDENT * self.length
            half = np.maximum(half, there * bearing.width / 2)
        return np.asarray(edges - OUTWARDS[..., None] * half)

    @cached_property
    def top_room(self) -> Array:
        """The ends of the top surface, as outward positions in m. Shape (left or right, beams)."""
        ends = np.stack([0 * self.length, self.length])
        beyond = (
            (np.abs(bearing.support.position - ends) <= COINCIDENT * self.length) * bearing.extension
            for bearing in read_bearings(self.values)
        )
        return np.asarray(ends + reduce(np.maximum, beyond))


def shortest_span(supports: Supports, length: Array) -> Array:
    """Between two supports; of a cantilever, twice its length."""
    between = np.where(supports.spans > 0, supports.spans, np.inf).min(axis=1, initial=np.inf)
    return np.asarray(np.where(supports.count > 1, between, supports.effective_spans(length).max(axis=1)))


def build_member(values: Values, outline: Outline, loads: Iterable[CaseLoad], combinations: Combinations) -> Member:
    """Each live load is cut at the supports, and every part can stand or be absent by itself."""
    length = read_length(values) + np.zeros(values.size)
    supports = read_supports(values, length)
    breaks = extent_breaks(row for key in ("loads", "bars", "stirrups") for row in values.rows(key))
    stations = place_stations(supports, length, breaks)
    bays = [(left, right, (right == length) & (right > left)) for left, right in stations.edges.swapaxes(0, 1)]
    parts = [
        replace(whole, load=part)
        for whole in loads
        for part in ([part_of(whole.load, *bay) for bay in bays] if whole.live and len(bays) > 1 else [whole.load])
    ]
    return Member(values, length, outline, supports, stations, parts, combinations)

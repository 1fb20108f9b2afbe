"""Beams as they stand: their stations, and the envelopes of their forces. Tables are `[..., station, beam]`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial, reduce

import numpy as np

from leanstruct.core import Array, Indices, Mask, Values
from leanstruct.mechanics.beam.envelope import Effects, effects_of, envelope, part_of, touches
from leanstruct.mechanics.beam.stations import OUTWARDS, Stations, place_stations
from leanstruct.mechanics.beam.supports import COINCIDENT, Supports
from leanstruct.mechanics.outline import Outline
from leanstruct.mechanics.population import take
from leanstruct.problems.concrete.beam.forces.combinations import Combinations
from leanstruct.problems.concrete.beam.forces.hinges import Hinges
from leanstruct.problems.concrete.beam.given.reading import (
    Bearing,
    CaseLoad,
    bars_at,
    extent_breaks,
    read_bearings,
    read_length,
    read_supports,
)
from leanstruct.problems.concrete.limit_states.shear.reading import TensionBars, tension_bars
from leanstruct.problems.concrete.reading import Bars

FACE_SHARE = 0.65
"""The least moment at the face of a support, as a share of the fixed-end moment. No source confirmed it."""


@dataclass(frozen=True)
class Member:
    values: Values
    length: Array
    outline: Outline
    """With as much of the flange as works."""
    supports: Supports
    stations: Stations
    loads: Sequence[CaseLoad]
    effects: Effects
    combinations: Combinations
    development: Mapping[str, Array]
    """The development length in m of each row of cut bars, by its path."""
    hinges: Hinges | None = None
    """The supports that may yield, if the study allows that."""

    def bounds(self, name: str) -> list[tuple[Array, Array]]:
        """Return `Combination.bounds` for each combination of an envelope."""
        return [combination.bounds(self.loads, len(self.length)) for combination in self.combinations[name]]

    def envelope(self, name: str, effect: Array) -> Array:
        """Return the greatest value and the greatest negated value of the loads' effect, along a first axis."""
        if name == "existing":
            acting = np.array([load.at_bonding + np.zeros_like(self.length) for load in self.loads])
            return envelope(effect, acting, acting)
        return reduce(np.maximum, (envelope(effect, *bounds) for bounds in self.bounds(name)))

    @cached_property
    def axis_moments(self) -> dict[str, Array]:
        """As `moments`, but rising all the way to the axes of the supports."""
        found = {name: self.envelope(name, self.effects.moment) for name in (*self.combinations, "existing")}
        for name in self.hinges.limits if self.hinges else ():
            assert self.hinges
            found[name] = self.hinges.moments(name, partial(self.envelope, name), self.effects.moment)
        return found

    @cached_property
    def moments(self) -> dict[str, Array]:
        """By envelope, `[face, station, beam]`: positive where it stretches that face, the bottom first.

        "existing" is what acts at bonding, with no pattern. Within a support that is cast with the beam, hogging stays
        at its value at the face.
        """
        if (self.design_faces == self.stations.edges).all():
            return self.axis_moments
        return {name: np.stack([own[0], self._at_faces(name, own[1])]) for name, own in self.axis_moments.items()}

    def _at_faces(self, name: str, hogging: Array) -> Array:
        stations, faces = self.stations, self.design_faces
        fixed_end = self.envelope(name, self._fixed_end_moments)[1].reshape(faces.shape)
        least = self.values.get_or("beam.face_share", FACE_SHARE) * fixed_end
        at_face = np.maximum(stations.locate(faces, np.arange(len(self.length))).of(hogging), least)
        (left, right), (left_moment, right_moment) = stations.along(faces), stations.along(at_face)
        capped = np.where(stations.x < left, left_moment, np.where(stations.x > right, right_moment, np.inf))
        return np.minimum(hogging, capped)

    @cached_property
    def _fixed_end_moments(self) -> Array:
        """Those of each load at the left and then the right ends of the bays. Shape (loads, ends, beams)."""
        fixed = replace(self.supports, fixed=np.isfinite(self.supports.position))
        ends = self.stations.by_bay(self.stations.x)[:, [0, -1]].swapaxes(0, 1).reshape(-1, len(self.length))
        return effects_of(self.length, fixed, [part.load for part in self.loads], ends).moment

    def shears(self, name: str, effect: Array | None = None) -> Array:
        """`[sign, station, beam]`: the greatest positive shear force, and the greatest negative one negated."""
        return self.envelope(name, self.effects.shear if effect is None else effect) + self.shear_by_yielding(name)

    def shear_by_yielding(self, name: str) -> Array:
        """Return by how much the yielding of supports can raise `shears`, in N."""
        if not (self.hinges and name in self.hinges.limits):
            return np.zeros((2, 1, 1))
        return self.hinges.added_shear(name, partial(self.envelope, name), self.effects.shear)

    @cached_property
    def design_shear(self) -> Array:
        """Its magnitude."""
        return np.asarray(self.shears("design").max(axis=0))

    @cached_property
    def stretched(self) -> Mask:
        """`[face, station, beam]`: whether the design or the service loads can stretch it."""
        greatest = np.maximum(self.moments["design"], self.moments["service"])
        return np.asarray(greatest > 1e-7 * greatest.max(axis=(0, 1)))

    @cached_property
    def bars(self) -> Bars:
        """The rows of bars, with areas that vary from station to station where rows end."""
        return bars_at(self.values, self.outline, self.stations.x, self.development)

    def bars_at(self, values: Values, station: Indices, beam: Indices) -> Bars:
        """Return the rows of bars at some stations. `values` has one design for each."""
        development = {path: take(length, beam) for path, length in self.development.items()}
        return bars_at(values, take(self.outline, beam), self.stations.x[station, beam], development)

    @cached_property
    def bar_breaks(self) -> list[Array]:
        """The positions in m at which a row of bars ends, or reaches its full force."""
        return _bar_breaks(self.values, self.development)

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
        return self._faces(read_bearings(self.values))

    @cached_property
    def design_faces(self) -> Array:
        """As `faces`, but at the axis of a wall: the places at which hogging is designed."""
        return self._faces(bearing for bearing in read_bearings(self.values) if bearing.supported_by != "walls")

    def _faces(self, bearings: Iterable[Bearing]) -> Array:
        edges, half = self.stations.edges, np.zeros(1)
        for bearing in bearings:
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


def _bar_breaks(values: Values, development: Mapping[str, Array]) -> list[Array]:
    cut = [row for row in values.rows("bars") if row.path() in development]
    inwards = (("start", 1), ("end", -1))
    developed = [row[key] + sense * development[row.path()] for row in cut for key, sense in inwards if key in row]
    return [*extent_breaks(values.rows("bars")), *developed]


def by_bay(whole: CaseLoad, stations: Stations, length: Array) -> list[CaseLoad]:
    """Return the parts of a load, one for each bay on which it stands."""
    if len(stations.bays) == 1:
        return [whole]
    return [
        replace(whole, load=part_of(whole.load, left, right, (right == length) & (right > left)), bay=bay)
        for bay, (left, right) in zip(stations.bays.tolist(), stations.edges.swapaxes(0, 1), strict=True)
        if touches(whole.load, left, right)
    ]


def build_member(
    values: Values,
    outline: Outline,
    loads: Iterable[CaseLoad],
    combinations: Combinations,
    development: Mapping[str, Array],
) -> Member:
    """Each live load is cut at the supports, and every part can stand or be absent by itself."""
    length = read_length(values) + np.zeros(values.size)
    supports, bar_breaks = read_supports(values, length), _bar_breaks(values, development)
    # A face matters where hogging is designed at it, or where an inclined section from it may meet fewer bars.
    bearings = [bearing for bearing in read_bearings(values) if bar_breaks or bearing.supported_by != "walls"]
    faces = [bearing.support.position + side * bearing.width / 2 for bearing in bearings for side in (-1, 1)]
    changes = extent_breaks([*values.rows("loads"), *values.rows("stirrups")])
    stations = place_stations(supports, length, [*changes, *bar_breaks, *faces])
    parts = [part for whole in loads for part in (by_bay(whole, stations, length) if whole.live else [whole])]
    found, real = effects_of(length, supports, [part.load for part in parts], stations.x), stations.along(stations.real)
    effects = Effects(found.moment * real, found.shear * real)
    return Member(values, length, outline, supports, stations, parts, effects, combinations, development)

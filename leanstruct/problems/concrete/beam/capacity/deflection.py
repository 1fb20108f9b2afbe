"""The long-term deflection, from the curvature along the beam.

Each station has the stiffness that the worst pattern of live load leaves it with, since cracks do not heal. The
curvature is then linear in that stiffness, so each zone's composite changes the deflection by an amount of its own.
A place is one station of a bay, moving down or up, under the pattern that moves it most.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from leanstruct.core import Array, Indices, Mask, Text, Values
from leanstruct.mechanics.beam.influence import deflection_operator
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.population import take
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode, Stiffness, at
from leanstruct.problems.spans import DEFLECTION_LIMITS

DEFLECTION = Text("Long-term deflection", "Прогиб с учётом длительного действия нагрузки")
Terms = tuple[float, float, float]
"""A part of the deflection, as the factor on each of the three terms of the curvature."""


@dataclass(frozen=True)
class Allowed:
    """One limit on the deflection."""

    name: str
    label: Text
    source: Text
    terms: Terms
    """The factor on each term of the curvature."""
    deflection: Array
    """The greatest that each place may have, in m. Shape (places, beams)."""


@dataclass(frozen=True)
class BareDeflection:
    code: MemberCode
    member: Member
    cracking_moments: Sequence[Array]
    """By face, station and beam."""

    @cached_property
    def x(self) -> Array:
        """The coarse stations, over which the curvature is integrated."""
        return self.member.stations.at_coarse(self.member.stations.x)

    @cached_property
    def operator(self) -> Array:
        """`[beam, bay, place in the bay, station]`."""
        whole = deflection_operator(self.member.length, self.member.supports, self.x, self.x)
        return whole.reshape(len(whole), len(self.member.stations.bays), -1, len(self.x))

    @cached_property
    def moments(self) -> Array:
        """`[term of the curvature, down or up, bay, station, beam]`, under the pattern for each bay."""
        member = self.member
        unit = member.stations.at_coarse(member.effects.moment)
        count = self.operator.shape[2]
        middle = np.where(member.overhangs[:, 0], np.where(member.stations.bays == 0, 0, count - 1), -1)
        centres = np.abs(member.stations.by_bay(self.x) - member.stations.edges.mean(axis=0)[:, None]).argmin(axis=1)
        place = np.where(middle[:, None] >= 0, middle[:, None], centres).T
        rows = np.take_along_axis(self.operator, place[:, :, None, None], axis=2)[:, :, 0]
        lowers = np.einsum("bks,usb->kub", rows, unit)
        standing = np.stack([lowers > 0, lowers < 0]) | np.array([[not load.live] for load in member.loads])
        weights = np.stack([member.bounds(name)[0][0] for name in self.code.curvature_loads])
        return np.asarray(np.einsum("tdkub,usb->tdksb", weights[:, None, None] * standing, unit))

    def stiffness(self, face: int, rows: slice | Indices = slice(None)) -> Stiffness:
        station = self.member.stations.coarse[rows]
        return self.code.stiffness(self.member, face, station, at(self.cracking_moments[face], station))

    @cached_property
    def flexibilities(self) -> Array:
        """`[face, term, station, beam]`."""
        return np.stack(
            [np.broadcast_to(self.stiffness(face).flexibilities(ZERO), (3, *self.x.shape)) for face in (0, 1)]
        )

    @cached_property
    def curvatures(self) -> Array:
        """`[term, down or up, bay, station, beam]`."""
        sagging, hogging = self.flexibilities[:, :, None, None]
        return np.asarray(self.moments * np.where(self.moments > 0, sagging, hogging))

    @cached_property
    def _by_term(self) -> Array:
        found = np.einsum("bkps,tdksb->tdkpb", self.operator, self.curvatures) * _SENSES
        return np.asarray(found.reshape(3, -1, found.shape[-1]))

    def deflections(self, terms: Terms) -> Array:
        """`[place, beam]`: all bays moving down, then all moving up, each positive in its own direction."""
        return np.tensordot(terms, self._by_term, 1)

    @cached_property
    def limits(self) -> list[Allowed]:
        """Those of the study, and then the code's.

        A rise is measured against the longest span, which lifts an overhang.
        """
        values, stations, code = self.member.values, self.member.stations, self.code
        spans = np.stack([self.member.spans, 0 * self.member.spans + self.member.spans.max(axis=0)])

        def at_places(allowed: Array) -> Array:
            return stations.along(np.where(stations.real, allowed, np.inf), self.x).reshape(-1, spans.shape[-1])

        found = []
        if has_limit(values):
            by_ratio = spans / values["beam.deflection_ratio"] if "beam.deflection_ratio" in values else spans + np.inf
            own = at_places(np.minimum(by_ratio, values.get_or("beam.deflection_limit", np.inf)))
            found.append(Allowed("deflection", DEFLECTION, code.deflection_source, code.total_curvature, own))
        for limit in code.deflection_limits:
            ratio = values.get(f"deflection.{limit.key}")
            by_code = limit.allowed(values, spans) if values.flag("deflection.by_code") else None
            allowed = by_code if ratio is None else spans / ratio
            if allowed is not None:
                name, label = limit.response.name, limit.response.label
                found.append(Allowed(name, label, limit.source, limit.terms, at_places(allowed)))
        return found

    def relief(self, zone: Zone, within: Mask) -> "Relief":
        if zone not in self._reliefs:
            self._reliefs[zone] = self._relief(zone, self.member.stations.at_coarse(within))
        return self._reliefs[zone]

    @cached_property
    def _reliefs(self) -> dict[Zone, "Relief"]:
        return {}

    def _relief(self, zone: Zone, within: Mask) -> "Relief":
        rows, sign = np.flatnonzero(within.any(axis=1)), -1.0 if zone.top else 1.0
        existing = np.maximum(self.member.stations.at_coarse(self.member.moments["existing"][zone.face]), 0)
        added = (sign * np.maximum(sign * self.moments - existing, 0) * within)[..., rows, :]
        influence = np.einsum("bkps,tdksb->bdkpts", self.operator[..., rows], added * _SENSES)
        bounds = np.vstack([self.x[:1], (self.x[1:] + self.x[:-1]) / 2, self.x[-1:]])
        return Relief(
            rows,
            added,
            self.stiffness(zone.face, rows),
            self.flexibilities[zone.face][:, rows],
            np.stack([bounds[rows], bounds[rows + 1]]),
            influence.reshape(len(influence), 2 * len(self.x), -1),
        )


_SENSES = np.array([1.0, -1.0])[:, None, None, None]


@dataclass(frozen=True)
class Relief:
    """How composite in one zone changes the deflection. It works only against what is added after bonding."""

    rows: Indices
    """The zone's stations, among the coarse ones."""
    added: Array
    """The moments that are added there after bonding, laid out as `BareDeflection.moments`."""
    stiffness: Stiffness
    bare: Array
    bounds: Array
    """The bounds, in m, of the length that each of the zone's stations stands for."""
    influence: Array
    """`[beam, place, flexibility]`."""

    def gains(self, composite: Array, ends: Array, beam: Indices) -> Array:
        """The change of the three flexibilities at the zone's stations, for this Ef Af between these ends."""
        stiffness, bare, (left, right) = take((self.stiffness, self.bare, self.bounds), beam)
        covered = (np.minimum(right, ends[1]) - np.maximum(left, ends[0])) / np.maximum(right - left, 1e-12)
        return np.asarray((stiffness.flexibilities(composite) - bare) * np.clip(covered, 0, 1))

    def change(self, parts: Sequence[Terms], composite: Array, ends: Array, beam: Indices) -> Array:
        """Return the change of some parts of the deflection, in m. Shape (parts, places, designs)."""
        gains = (np.array(parts)[..., None, None] * self.gains(composite, ends, beam)).reshape(
            len(parts), -1, len(beam)
        )
        change, order = np.empty((len(parts), self.influence.shape[1], len(beam))), np.argsort(beam, kind="stable")
        for designs in np.split(order, np.flatnonzero(np.diff(beam[order])) + 1):
            change[..., designs] = self.influence[beam[designs[0]]] @ gains[..., designs]
        return change


def has_limit(values: Values) -> bool:
    return any(values.table("beam").get(spec.key) is not None for spec in DEFLECTION_LIMITS)

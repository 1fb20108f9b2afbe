"""Shear along a bare beam: where it fails, and what each such stretch asks of wraps."""

import itertools
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from leanstruct.core import Array, Mask
from leanstruct.mechanics.population import gathered, worst_of
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.given.steps import layout_step, round_down, round_up
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode, ShearSurvey
from leanstruct.problems.concrete.limit_states.shear.rules import InclinedSections
from leanstruct.problems.concrete.limit_states.shear.sp63 import Strut

SENSES = np.array([1.0, -1.0])[:, None, None]
"""A bay has two stretches. The first runs to the right from its left end, and the second to the left from its right."""
_TRIALS = (0.0, *np.geomspace(0.04, 2, 18).tolist(), 100.0)
"""Values of Vf over the greatest shear force. The section that is worst with each is kept."""
DEMAND_SHARES = np.linspace(0, 1, 9)
"""Values of what a stretch needs over what its wraps carry. For each, the length that they must cover is kept."""


@dataclass(frozen=True)
class Located:
    """Inclined sections, and where they start and end."""

    sections: InclinedSections
    position: Array
    end: Array


@dataclass(frozen=True)
class Stretches:
    """Where wraps stand. Arrays have the shape (2, bays, beams), by `SENSES`.

    Positions are in m and times the stretch's sense, so that each stretch runs from its support towards greater values.
    """

    wrapped: Mask
    axis: Array
    """That of the support from which its places are measured."""
    start: Array
    end: Array
    room: Array
    """How far its wraps may run on."""
    needed: Array
    """The start and the end of the part that fails without wraps, along a new first axis."""
    pitch: Array
    """How far that part was lengthened, for the sections that start between two stations."""
    joined: Mask
    """Whether some sections that fail cross both stretches of the bay, which then need the same wraps."""
    critical: Located
    """Along a new first axis, some sections among which is the worst for any wraps."""
    least_ends: Array
    """How far the wraps must run, for each of the `DEMAND_SHARES` along a new first axis.

    A section counts the wraps by the share of its projection that they cover, so strong wraps can stop sooner.
    """
    force: Array
    """The greatest design shear force in the stretch, in N."""
    hogging: Mask
    beyond: Located
    """The worst section of each beam that gets no wraps."""

    @property
    def demand(self) -> tuple[Array, Array]:
        """Return the least ψf Vf that strength needs, and the least Vf that the rule on the least stirrups does."""
        sections = self.critical.sections
        own = _shortfall(sections).max(axis=0), sections.lacking_stirrups().max(axis=0)
        by_strength, by_rule = (np.where(self.joined, demand.max(axis=0), demand) for demand in own)
        return by_strength, by_rule


def _shortfall(sections: InclinedSections) -> Array:
    bare = sections.capacity()
    return (sections.force - bare) / np.maximum(sections.capacity(np.ones(1)) - bare, 1e-9)


@dataclass(frozen=True)
class BareShear:
    code: MemberCode
    member: Member

    @cached_property
    def survey(self) -> ShearSurvey:
        return self.code.survey_shear(self.member)

    @cached_property
    def utilizations(self) -> Array:
        return self.survey.sections.utilization()

    @cached_property
    def governing(self) -> Located:
        return worst_of(
            Located(self.survey.sections, self.survey.start, self.survey.end), np.round(self.utilizations, 12)
        )

    @cached_property
    def fewest_stirrups(self) -> Located:
        """The worst section by the rule on the least stirrups."""
        return worst_of(
            Located(self.survey.sections, self.survey.start, self.survey.end), self.survey.sections.least_stirrups()
        )

    @cached_property
    def fails(self) -> Mask:
        return np.asarray((self.utilizations > 1) | (self.survey.sections.least_stirrups() > 1))

    @cached_property
    def passes(self) -> Mask:
        """Whether each beam needs no wraps at all."""
        return np.asarray(~self.fails.reshape(-1, self.fails.shape[-1]).any(axis=0))

    @cached_property
    def strut(self) -> tuple[Strut, Array] | None:
        return self.code.strut(self.member)

    @cached_property
    def after_loss(self) -> Located:
        survey = self.code.survey_shear(self.member, loss=True)
        return worst_of(Located(survey.sections, survey.start, survey.end), survey.sections.utilization())

    @cached_property
    def where_needed(self) -> Stretches:
        """Wraps that are asked for, and needed nowhere, run along the whole beam."""
        return self._stretches(self.passes)

    @cached_property
    def everywhere(self) -> Stretches:
        return self._stretches(np.ones(1, dtype=bool))

    @cached_property
    def _own(self) -> Mask:
        """Which stretch the sections from each start belong to. Shape (2, starts, beams)."""
        return np.asarray(SENSES * self.survey.direction > 0)

    @cached_property
    def _pitch(self) -> Array:
        return np.asarray(np.diff(self.member.stations.by_bay(self.survey.start), axis=1).max(axis=1))

    def wrapped(self, whole: Mask) -> Mask:
        """Return which sections of the survey count wraps: all in the beams that are wrapped `whole`."""
        survey, (first, last) = self.survey, self._failing
        reached = (self.member.stations.along(end, survey.start) for end in (first - self._pitch, last + self._pitch))
        low, high = (np.where(survey.direction > 0, *own) for own in reached)
        inside = (low <= survey.direction * survey.start) & (survey.direction * survey.end <= high)
        return np.broadcast_to(whole | inside, self.utilizations.shape)

    def _stretches(self, whole: Mask) -> Stretches:
        member, survey, stations = self.member, self.survey, self.member.stations
        pitch, step, wrapped = self._pitch, layout_step(member.values), self.wrapped(whole)
        first, last = self._failing
        needs, axis, face = np.isfinite(last), SENSES * stations.edges, SENSES * member.faces
        # The two stretches of a bay share it at one point, unless they overlap or lie the wrong way round.
        apart = (first < -last[::-1]).all(axis=0) & (last.sum(axis=0) <= pitch / 2)
        joined = needs.all(axis=0) & ~apart
        first = np.where(joined, np.minimum(first, -last[::-1]), first)
        middle = (face - face[::-1]) / 2
        alone = np.where(needs, np.maximum(middle, last + pitch), np.minimum(middle, -(last + pitch)[::-1]))
        shared = np.where(joined, (first - first[::-1]) / 2, (last - last[::-1]) / 2)
        room = np.minimum(np.where(needs.all(axis=0), shared, np.where(whole, alone, np.inf)), -face[::-1])
        at_face = round_up(face, step, axis)
        start = np.where(whole | ~needs, at_face, np.maximum(round_down(first - pitch, step, axis), at_face))
        needed = np.stack([np.maximum(first - pitch, start), np.where(joined, room, np.minimum(last + pitch, room))])
        needed = np.where(needs, np.maximum.accumulate(needed), start)
        end, laid = np.where(whole, room, needed[1]), needs | (whole & stations.real & (room > start))
        x = SENSES * stations.x
        inside = (stations.along(np.where(start == at_face, axis, start)) <= x) & (
            x <= stations.along(np.maximum(end, start))
        )
        bare = replace(survey.sections, force=survey.sections.force * ~wrapped)
        reaches = self._reaches()
        return Stretches(
            laid,
            axis,
            start,
            end,
            room,
            needed,
            pitch,
            joined,
            self._critical(wrapped, reaches),
            np.stack([self._greatest(reach) for reach in reaches]),
            stations.by_bay(inside * member.design_shear).max(axis=2),
            stations.by_bay(inside & member.stretched[1]).any(axis=2),
            worst_of(Located(bare, survey.start, survey.end), self.utilizations * ~wrapped),
        )

    @cached_property
    def _failing(self) -> tuple[Array, Array]:
        """Return the start of the first section of each stretch that fails, and the end of the last."""
        start, end = (self.survey.direction * place for place in (self.survey.start, self.survey.end))
        return -self._greatest(np.where(self.fails, -start, -np.inf)), self._greatest(
            np.where(self.fails, end, -np.inf)
        )

    def _greatest(self, table: Array) -> Array:
        """Return the greatest value that any section of each stretch has."""
        by_start = table.reshape(-1, *self.survey.start.shape).max(axis=0)
        return np.asarray(self.member.stations.by_bay(np.where(self._own, by_start, -np.inf)).max(axis=2))

    def _reaches(self) -> list[Array]:
        """Return how far the wraps must run for each section that fails, at each of the `DEMAND_SHARES`."""
        survey, shortfall = self.survey, np.where(self.fails, np.maximum(_shortfall(self.survey.sections), 0), 0.0)
        rightwards, leftwards = self.member.stations.along(self._greatest(shortfall), survey.start)
        share = shortfall / np.maximum(np.where(survey.direction > 0, rightwards, leftwards), 1e-9)
        start = np.where(self.fails, survey.direction * survey.start, -np.inf)
        length = share * np.abs(survey.end - survey.start)
        return [start + own * length for own in DEMAND_SHARES]

    def _critical(self, wrapped: Mask, reaches: list[Array]) -> Located:
        """The sections that need the most from wraps are among them, so the verdict is exact."""
        sections, shape, stations = self.survey.sections, self.utilizations.shape, self.member.stations
        greatest, (starts, beams) = self.member.design_shear.max(axis=0), shape[-2:]
        measures = itertools.chain(
            [_shortfall(sections), sections.lacking_stirrups(), sections.least_stirrups()],
            (np.maximum(reach, -1e9) for reach in reaches[1:]),
            (sections.utilization(share * greatest) for share in _TRIALS),
        )
        indices = []
        for measure in measures:
            table = np.where(wrapped, measure, -np.inf).reshape(-1, starts, beams)
            by_start = stations.by_bay(np.where(self._own, table.max(axis=0), -np.inf))
            start = by_start.argmax(axis=2) + by_start.shape[2] * np.arange(len(stations.bays))[:, None]
            indices.append(table[:, start, np.arange(beams)].argmax(axis=0) * starts + start)
        found = gathered(Located(sections, self.survey.start, self.survey.end), shape, np.stack(indices))
        some = np.isfinite(by_start.max(axis=2))
        return replace(found, sections=replace(found.sections, force=found.sections.force * some))

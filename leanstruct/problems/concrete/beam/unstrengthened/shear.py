"""Shear along a beam: where the bare one fails, and what wraps make of those stretches."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from leanstruct.core import Array, Check, Indices, Mask, Remark, Text, Values
from leanstruct.mechanics.population import choose, gathered, take, worst_of
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.laying.layout import WrapRuns
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode, ShearSurvey
from leanstruct.problems.concrete.beam.unstrengthened.sections import Finding
from leanstruct.problems.concrete.limit_states.shear.rules import SHEAR, InclinedSections
from leanstruct.problems.concrete.limit_states.shear.sp63 import Strut
from leanstruct.problems.concrete.limit_states.shear.wraps import (
    Wraps,
    layout_checks,
    read_wraps,
    spacing_limit,
    wrap_labour,
    wrap_remarks,
)
from leanstruct.problems.section import read_outline

BEYOND_WRAPS = Text("Shear beyond the wraps", "Наклонные сечения за пределами хомутов")
WRAP_LOSS = Text("Shear if the wraps are lost", "Наклонные сечения при утрате хомутов")
_TRIALS = (0.0, *np.geomspace(0.04, 2, 18).tolist(), 100.0)
"""Values of Vf over the greatest shear force. The section that is worst with each is kept."""


@dataclass(frozen=True)
class Located:
    """Inclined sections, and where they start."""

    sections: InclinedSections
    position: Array


@dataclass(frozen=True)
class WrappedStretches:
    ends: Array
    """`[start or end, stretch, beam]`, with two stretches for each bay. One that is not wrapped has no length."""
    critical: Located
    """Some sections within them, among which is the worst for any wraps."""
    beyond: Located
    hogging: Mask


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
        return worst_of(Located(self.survey.sections, self.survey.start), self.utilizations)

    @cached_property
    def strut(self) -> tuple[Strut, Array] | None:
        return self.code.strut(self.member)

    @cached_property
    def after_loss(self) -> Located:
        survey = self.code.survey_shear(self.member, loss=True)
        return worst_of(Located(survey.sections, survey.start), survey.sections.utilization())

    @cached_property
    def where_needed(self) -> WrappedStretches:
        """Wraps that are asked for, and needed nowhere, run along the whole beam."""
        return self._stretches(self.governing.sections.utilization() <= 1)

    @cached_property
    def everywhere(self) -> WrappedStretches:
        return self._stretches(np.ones(1, dtype=bool))

    def _stretches(self, whole: Mask) -> WrappedStretches:
        member, survey, stations = self.member, self.survey, self.member.stations
        low, high = np.minimum(survey.start, survey.end), np.maximum(survey.start, survey.end)
        starts, ends = self._failing(low, high, whole)
        inside = [
            (start <= low) & (high <= end)
            for start, end in zip(stations.along(starts, survey.start), stations.along(ends, survey.start), strict=True)
        ]
        wrapped = np.broadcast_to(inside[0] | inside[1], self.utilizations.shape)
        hogging = (stations.along(starts) <= stations.x) & (stations.x <= stations.along(ends)) & member.stretched[1]
        bare = replace(survey.sections, force=survey.sections.force * ~wrapped)
        clear = np.clip(np.stack([starts, ends]), *member.faces).swapaxes(1, 2).reshape(2, -1, len(member.length))
        return WrappedStretches(
            np.stack([clear[0], clear.max(axis=0)]),
            self._critical(wrapped),
            worst_of(Located(bare, survey.start), self.utilizations * ~wrapped),
            hogging.any(axis=(0, 1)),
        )

    def _failing(self, low: Array, high: Array, whole: Mask) -> tuple[Array, Array]:
        """The starts and the ends, `[direction, bay, beam]`, of what the failing sections cover.

        Each is one station longer at both ends, since a section that starts between two stations may fail too.
        """
        stations, survey, fails = self.member.stations, self.survey, self.utilizations > 1
        pitch = np.diff(stations.by_bay(survey.start), axis=1).max(axis=1)
        own = np.stack([survey.direction > 0, survey.direction < 0])

        def furthest(outward: Array) -> Array:
            by_start = np.where(fails, outward, -np.inf).reshape(-1, *survey.start.shape).max(axis=0)
            return np.asarray(stations.by_bay(np.where(own, by_start, -np.inf)).max(axis=2) + pitch)

        starts, ends = -furthest(-low), furthest(high)
        joined = whole | (np.maximum(*starts) <= np.minimum(*ends))
        left, right = np.where(whole, stations.edges, [np.minimum(*starts), np.maximum(*ends)])
        none = np.full(left.shape, np.inf)
        return np.where(joined, [left, none], starts), np.where(joined, [right, -none], ends)

    def _critical(self, wrapped: Mask) -> Located:
        """The section that needs the most from wraps is among them, so the verdict is exact."""
        sections, shape = self.survey.sections, self.utilizations.shape
        greatest, bare = self.member.design_shear.max(axis=0), sections.capacity()
        gain = np.maximum(sections.capacity(np.ones(1)) - bare, 1e-9)
        measures = itertools.chain(
            [(sections.force - bare) / gain], (sections.utilization(share * greatest) for share in _TRIALS)
        )
        index = np.stack(
            [np.where(wrapped, measure, -np.inf).reshape(-1, shape[-1]).argmax(axis=0) for measure in measures]
        )
        return gathered(Located(sections, self.survey.start), shape, index)


@dataclass(frozen=True)
class ShearDesign:
    governing: Located
    findings: Sequence[Finding]
    remarks: Sequence[Remark]
    wraps: Wraps | None = None
    runs: WrapRuns | None = None
    spacing_limit: Array | None = None
    bare_sections: Mapping[Text, Located] = field(default_factory=dict)
    """The worst that must do without the wraps, by the label of their check."""


def design_shear(bare: BareShear, values: Values, beam: Indices) -> ShearDesign:
    member, rules = bare.member, bare.code.shear
    governing, depth = (
        take(bare.governing, beam),
        member.shear_bars.depth.min(axis=0, where=member.stations.along(member.stations.real), initial=np.inf)[beam],
    )
    strut = [Finding(take(bare.strut[0], beam).check, bare.strut[1][beam])] if bare.strut else []
    remarks = list(rules.remarks(values, depth))
    if "wraps" not in values:
        return ShearDesign(governing, [_finding("shear", SHEAR, rules.source, governing), *strut], remarks)
    outline, strength = read_outline(values), rules.cylinder_strength(values)
    offset = outline.depth - member.tension_bars.depth[0].min(axis=0)[beam]
    wraps = read_wraps(values, outline, strength, depth, offset)
    where = take(bare.everywhere if values.flag("wraps.everywhere") else bare.where_needed, beam)
    carried, present = (wraps.shear, wraps.reduction), wraps.present
    governing = choose(
        present, worst_of(where.critical, where.critical.sections.utilization(*carried) + 0 * beam), governing
    )
    limit = spacing_limit(values, strength, outline.strips[0].width, depth, member.design_shear.max(axis=0)[beam])
    findings = [
        Finding(Check("shear", SHEAR, rules.source, governing.sections.utilization(*carried)), governing.position),
        *strut,
        _finding("shear_beyond_wraps", BEYOND_WRAPS, rules.source, where.beyond, present),
        *(Finding(check, governing.position) for check in layout_checks(values, wraps, limit)),
    ]
    unwrapped = {BEYOND_WRAPS: where.beyond}
    if not ("factors.protected" in values and values.flag("factors.protected")):
        unwrapped[WRAP_LOSS] = take(bare.after_loss, beam)
        findings.append(_finding("wrap_loss", WRAP_LOSS, bare.code.loss_source, unwrapped[WRAP_LOSS], present))
    remarks += [
        *wrap_remarks(values, wraps, where.hogging),
        Remark(_UNNEEDED, present & (bare.governing.sections.utilization()[beam] <= 1)),
    ]
    return ShearDesign(governing, findings, remarks, wraps, _lay_wraps(values, wraps, where.ends), limit, unwrapped)


def _lay_wraps(values: Values, wraps: Wraps, stretches: Array) -> WrapRuns:
    """Return the fewest wraps that cover each stretch at no more than their spacing."""
    lengths = stretches[1] - stretches[0]
    gaps = np.ceil(np.maximum(lengths - wraps.width, 0) / np.maximum(wraps.spacing, 1e-9) - 1e-9)
    counts = wraps.present * (lengths > 0) * (gaps + 1)
    size = wraps.layers, wraps.width, wraps.spacing, wraps.height, wraps.cut_length
    return WrapRuns(wraps.product, wraps.scheme, *size, stretches, counts, wrap_labour(values))


_UNNEEDED = Text(
    "The beam passes in shear without wraps, so they are laid along all of it. With wraps.layers from 0 they can be "
    "left out.",
    "Балка проходит по наклонным сечениям и без хомутов, поэтому они расставлены по всей длине. При wraps.layers от 0 "
    "их можно исключить.",
)


def _finding(name: str, label: Text, source: Text, found: Located, applies: Mask | bool = True) -> Finding:
    return Finding(Check(name, label, source, applies * found.sections.utilization(), applies=applies), found.position)

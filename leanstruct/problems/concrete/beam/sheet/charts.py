"""The envelopes against the strength, before and after strengthening."""

from dataclasses import replace
from functools import reduce

import numpy as np

from leanstruct.core import Array, Text, Values
from leanstruct.core.dimensions import FORCE, MOMENT, SPAN
from leanstruct.core.figures import Axis, Chart, Curve
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.mechanics.population import stacked
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.given.zones import BARE_ZONES, Zone
from leanstruct.problems.concrete.beam.rules.member_code import bending
from leanstruct.problems.concrete.beam.sheet.pieces import wraps_of
from leanstruct.problems.concrete.beam.unstrengthened.sections import section_at

ALONG = Axis(Text("x"), SPAN)
BEFORE, AFTER = Text("Without composite", "Без усиления"), Text("Strengthened", "С усилением")
_ENVELOPE = Text("Envelope of the design forces", "Огибающая расчётных усилий")


def _area(x: Array, one: Array, other: Array) -> Curve:
    return Curve(_ENVELOPE, np.r_[x, x[::-1]], np.r_[np.maximum(one, 0), -np.maximum(other, 0)[::-1]], "load", "area")


def _ultimate_moments(analysis: MemberAnalysis, values: Values, zone: Zone) -> Array:
    """As magnitudes, at every station."""
    code, member = analysis.beams.code, analysis.beams.member
    station = np.arange(len(member.stations.x))
    given = section_at(code, member, values, zone, station, 0 * station)
    unit = stacked([bending(np.full(1, -1e3 if zone.top else 1e3))])
    section = code.sections.analyse(values, replace(given, forces=replace(given.forces, design=unit)))
    flexure = code.sections.limit_states[0].evaluate(values, section)
    return np.abs(flexure.responses["ultimate_moment"]) + np.zeros(len(station))


def moment_chart(values: Values, analysis: MemberAnalysis) -> Chart:
    member = analysis.beams.member
    x, (sagging, hogging) = member.stations.x[:, 0], member.moments["design"][..., 0]
    before: list[Curve] = []
    after: list[Curve] = []
    for bare in (zone for zone in BARE_ZONES if member.stretched[zone.face].any()):
        sign, own = -1 if bare.top else 1, _ultimate_moments(analysis, values, bare)
        before.append(Curve(None if before else BEFORE, x, sign * own, "compare"))
        gains = []
        for design in (design for design in analysis.zones if design.zone.top == bare.top and design.present.item()):
            # The composite takes up its force over the development length.
            inside = (design.strips.last_ends - OUTWARDS * x).min(axis=0) / design.anchorage.development
            gains.append(np.clip(inside, 0, 1) * (_ultimate_moments(analysis, values, design.zone) - own))
        if gains:
            after.append(Curve(None if after else AFTER, x, sign * (own + reduce(np.maximum, gains)), "composite"))
    title = Text(
        "Bending moment and ultimate moment, on the stretched side",
        "Огибающая M и предельный момент, на растянутых волокнах",
    )
    curves = [_area(x, sagging, hogging), *before, *after]
    return Chart(title, ALONG, Axis(Text("M"), MOMENT, reversed=True), curves, wide=True)


def shear_chart(analysis: MemberAnalysis) -> Chart:
    """The strength is shown as the force at the start of an inclined section at which that section would fail."""
    member, survey, wraps = analysis.beams.member, analysis.beams.shear.survey, analysis.shear.wraps
    x, start = member.stations.x[:, 0], survey.start[:, 0]
    force = survey.sections.force.reshape(-1, len(start))[0]

    def strength(capacity: Array) -> Array:
        return np.asarray(force + (capacity - survey.sections.force).reshape(-1, len(start)).min(axis=0))

    bare = strength(survey.sections.capacity())
    curves = [
        Curve(_ENVELOPE, np.r_[x[0], x, x[-1]], np.r_[0, member.design_shear[:, 0], 0], "load", "area"),
        Curve(BEFORE, start, bare, "compare"),
    ]
    runs = list(wraps_of(analysis.layout))
    if wraps and runs:
        inside = np.any([(run.start - 1e-6 <= start) & (start <= run.end + 1e-6) for run in runs], axis=0)
        wrapped = strength(survey.sections.capacity(wraps.shear, wraps.reduction))
        curves.append(Curve(AFTER, start, np.where(inside, wrapped, bare), "composite"))
    title = Text(
        "Shear force, as a magnitude, and the greatest that the beam carries",
        "Огибающая |Q| и предельная поперечная сила",
    )
    return Chart(title, ALONG, Axis(Text("Shear force", "|Q|"), FORCE), curves, wide=True)

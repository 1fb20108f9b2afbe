"""The envelopes against the strength, before and after strengthening."""

import numpy as np

from leanstruct.core import Array, Indices, Text, Values
from leanstruct.core.dimensions import FORCE, MOMENT, SPAN
from leanstruct.core.figures import Axis, Chart, Curve
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.capacity.sections import section_at
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.beam.laying.wraps import covered_share

ALONG = Axis(Text("x"), SPAN)
BEFORE, AFTER = Text("Without composite", "Без усиления"), Text("Strengthened", "С усилением")
_ENVELOPE = Text("Envelope of the design forces", "Огибающая расчётных усилий")


def _area(x: Array, one: Array, other: Array) -> Curve:
    return Curve(_ENVELOPE, np.r_[x, x[::-1]], np.r_[np.maximum(one, 0), -np.maximum(other, 0)[::-1]], "load", "area")


def _ultimate_moments(analysis: MemberAnalysis, values: Values, zone: Zone, station: Indices) -> Array:
    """Return the magnitudes, with the zone's composite."""
    code, member = analysis.beams.code, analysis.beams.member
    section = code.sections.analyse(values, section_at(code, member, values, zone, station, 0 * station))
    return np.abs(code.sections.limit_states[0].evaluate(values, section).responses["ultimate_moment"])


def moment_chart(values: Values, analysis: MemberAnalysis) -> Chart:
    """The composite is shown where the checks count it: from a development length inside its shortest layer."""
    beams, member = analysis.beams, analysis.beams.member
    x, (sagging, hogging) = member.stations.x[:, 0], member.moments["design"][..., 0]
    before: list[Curve] = []
    after: list[Curve] = []
    for face in (face for face in (0, 1) if member.stretched[face].any()):
        sign, bare = -1 if face else 1, beams.strengths[face].moments["design"][:, 0]
        before.append(Curve(None if before else BEFORE, x, sign * bare, "compare"))
        laid = [strips for strips in analysis.layout.strips if strips.zone.face == face and strips.present.item()]
        strength = bare.copy()
        for strips in laid:
            counted = (OUTWARDS * x <= strips.covered + 1e-9).all(axis=0) & beams.of_zone[strips.zone].within[:, 0]
            if counted.any():
                strength[counted] = _ultimate_moments(analysis, values, strips.zone, np.flatnonzero(counted))
        if laid:
            after.append(Curve(None if after else AFTER, x, sign * strength, "composite"))
    title = Text(
        "Bending moment and ultimate moment, on the stretched side",
        "Огибающая M и предельный момент, на растянутых волокнах",
    )
    curves = [_area(x, sagging, hogging), *before, *after]
    return Chart(title, ALONG, Axis(Text("M"), MOMENT, reversed=True), curves, wide=True)


def shear_chart(values: Values, analysis: MemberAnalysis) -> Chart:
    """The strength is the force at the start of an inclined section at which the worst such section would fail."""
    shear, laid = analysis.beams.shear, analysis.shear.laid
    stations, survey, start = shear.member.stations, shear.survey, shear.survey.start[:, 0]
    force = survey.sections.force.reshape(-1, len(start))[0]

    def strength(capacity: Array) -> Array:
        return np.asarray(force + (capacity - survey.sections.force).reshape(-1, len(start)).min(axis=0))

    curves = [
        Curve(_ENVELOPE, np.r_[start[0], start, start[-1]], np.r_[0, np.maximum(force, 0), 0], "load", "area"),
        Curve(BEFORE, start, strength(survey.sections.capacity()), "compare"),
    ]
    if laid and laid[0].present.item():
        wraps, reached = laid
        everywhere = values.flag("wraps.everywhere") | shear.passes
        own = (stations.along(table, survey.start) for table in (wraps.shear, reached))
        force_of_wraps, reached = (np.where(survey.direction > 0, table[0], table[1]) for table in own)
        share = covered_share(survey.direction * survey.start, survey.direction * survey.end, reached)
        carried = force_of_wraps * share * shear.wrapped(everywhere)
        curves.append(Curve(AFTER, start, strength(survey.sections.capacity(carried, wraps.reduction)), "composite"))
    title = Text(
        "Shear force, as a magnitude, and the greatest that the beam carries",
        "Огибающая |Q| и предельная поперечная сила",
    )
    return Chart(title, ALONG, Axis(Text("Shear force", "|Q|"), FORCE), curves, wide=True)

"""Which supports of a beam may yield, and down to what moment."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.core import Array, Mask
from leanstruct.mechanics.beam.stations import BESIDE
from leanstruct.problems.concrete.beam.forces.hinges import Hinges
from leanstruct.problems.concrete.beam.forces.member import Member

MARGIN = 1e-6
"""A support is lowered to this share below its strength, so that rounding does not fail it."""


@dataclass(frozen=True)
class BareStrength:
    """One face of the bare beams. Tables have the shape (stations, beams)."""

    moments: Mapping[str, Array]
    """The ultimate moment in N·m, by the envelope that it must carry."""
    ductility: Array
    """What the code judges the ductility by: x/h0, or the strain of the bars."""
    redistribution: Array
    """The greatest share by which the code lets a support's moment be lowered."""


def with_hinges(member: Member, top: BareStrength, yielding: Mask) -> Member:
    """Return the member in which the supports that are `yielding` shed moment. Its shape is (supports, beams)."""
    stations, beams, count = member.stations, np.arange(len(member.length)), member.supports.position.shape[1]
    # Each support is the right end of the bay with its own index, and the left end of the next.
    beside = np.stack([np.arange(count), np.arange(count) + 1])
    bay = np.searchsorted(stations.bays, beside).clip(max=len(stations.bays) - 1)
    is_span = stations.real & (stations.bays[:, None] > 0) & (stations.bays[:, None] < member.supports.count)
    spans = (stations.bays[bay] == beside)[..., None] & is_span[bay]
    # A pinned support beside an overhang carries a moment that statics alone fixes.
    spans &= spans.all(axis=0) | member.supports.fixed.T
    length = np.maximum(stations.edges[1] - stations.edges[0], 1e-9)[bay]
    face, axis = (np.stack([ends[1][bay[0]], ends[0][bay[1]]]) for ends in (member.design_faces, stations.edges))
    inwards = np.array([-1.0, 1.0])[:, None, None]
    places = stations.locate(np.where(face == axis, axis + inwards * BESIDE * member.length, face), beams)
    hogging = -np.stack([places.of(table) for table in member.effects.moment]) * spans
    by_code = np.where(spans, places.of(top.redistribution), np.inf).min(axis=0)
    allowed = np.minimum(
        member.values["beam.redistribution"], member.values.get_or("beam.redistribution_limit", by_code)
    )
    allowed = np.where(spans.any(axis=0), allowed, 0.0)
    limits, floors, elastic, sufficient, shed = {}, {}, {}, allowed > 0, 0 * allowed
    for name, strength in top.moments.items():
        greatest = member.envelope(name, hogging.reshape(len(hogging), -1, len(beams)))[0].reshape(spans.shape)
        least, carried = (1 - allowed) * greatest, places.of(strength) * (1 - MARGIN)
        limits[name], sufficient = np.maximum(carried, least), sufficient & (least <= carried).all(axis=0)
        elastic[name] = greatest
        shed = np.maximum(shed, (1 - limits[name] / np.maximum(greatest, 1e-9)).max(axis=0))
        # Random draws need a utilisation that keeps changing, and not one that stays at 1 while the support yields.
        floors[name] = least if member.values.drawn else limits[name]
    ends = np.stack([stations.bays - 1, stations.bays]).clip(0, count - 1)
    widths = np.maximum(stations.edges[1] - stations.edges[0], 1e-9)
    slopes = np.stack([-1.0 * spans[1][ends[0]], 1.0 * spans[0][ends[1]]]) * is_span / widths
    order = np.stack([stations.bays % 2 == 0, stations.bays % 2 == 1]).astype(np.intp), np.arange(len(stations.bays))
    lever = spans * (1 - np.abs(face - axis) / length)
    yielding = yielding & (allowed > 0)
    hinges = Hinges(
        stations,
        ends[order],
        slopes[order],
        hogging,
        lever,
        limits,
        allowed,
        sufficient,
        yielding,
        elastic["design"],
        places.of(top.moments["design"]),
        places.of(top.ductility),
        shed * yielding,
        floors,
    )
    return replace(member, hinges=hinges)

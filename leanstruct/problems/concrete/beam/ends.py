"""The checks of a zone's strips as they are laid: their ends, the bare sections beyond, and what is in their way."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from leanstruct.core import Array, Check, Indices, Mask, Text, Values
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.mechanics.population import take
from leanstruct.problems.concrete.beam.capacity.beams import BARE, BareBeams
from leanstruct.problems.concrete.beam.capacity.inclined import INCLINED, INCLINED_BENDING
from leanstruct.problems.concrete.beam.capacity.sections import Finding
from leanstruct.problems.concrete.beam.given.obstacles import across_face, column_width, columns_on_top
from leanstruct.problems.concrete.beam.given.zones import face_width
from leanstruct.problems.concrete.beam.laying.layout import Strips
from leanstruct.problems.concrete.beam.laying.strips import Anchorage, half_lap
from leanstruct.problems.concrete.system import system_of

ANCHORAGE = Text("Room for the anchorage", "Место для анкеровки")
CUT_OFF = Text("Bare section beyond the composite", "Сечение без усиления за концом композита")
LAP = Text("Lap of the strips", "Нахлёст полос")
PEELING = Text("Peeling at the ends", "Отрыв концов композита")
OBSTACLES = Text("Way past the obstacles", "Обход препятствий")
OBSTACLE_SOURCE = Text("The layout", "Раскладка")
UNMET = 2.0
"""The utilisation of a rule that has no measure, and is broken."""


def at_worse_end(name: str, label: Text, source: Text, utilizations: Array, positions: Array, present: Mask) -> Finding:
    right = utilizations[1] > utilizations[0] * (1 + 1e-9)
    check = Check(name, label, source, np.where(present, utilizations.max(axis=0), 0.0), applies=present)
    return Finding(check, np.where(right, positions[1], positions[0]))


def end_findings(
    beams: BareBeams, values: Values, strips: Strips, anchorage: Anchorage, beam: Indices
) -> Iterator[Finding]:
    """Check the room for the anchorage, the bare section where the composite does not count, and any lap."""
    bare, present, source = beams.of_zone[strips.zone], strips.present, beams.code.anchorage_source
    yield at_worse_end("anchorage", ANCHORAGE, source, anchorage.utilizations, OUTWARDS * anchorage.room, present)
    beyond, _ = bare.outside.worst(BARE, strips.covered, beam)
    yield at_worse_end("cut_off", CUT_OFF, beams.code.sections.title, beyond, OUTWARDS * strips.covered, present)
    if bare.joins.any():
        joins, extent = bare.joins[:, beam], bare.extent[:, beam]
        share = np.round((strips.last_ends - extent) / half_lap(values, strips.development), 9)
        lapped = np.where(joins, np.where(share >= 1, 1 / np.maximum(share, 1), 2 - share), 0.0)
        yield at_worse_end("lap", LAP, source, lapped, OUTWARDS * extent, present & joins.any(axis=0))


def inclined_outside(beams: BareBeams, strips: Strips, beam: Indices) -> Finding:
    """Check the inclined sections that start where the composite does not count, up to the very place where it does."""
    member, zone, covered = beams.member, strips.zone, strips.covered
    bare, stations = beams.of_zone[zone], member.stations
    found, station = bare.outside.worst(INCLINED, covered, beam, interpolate=False)
    position = stations.x[station, beam]
    laid = np.flatnonzero(strips.present + np.zeros(len(beam), dtype=bool))
    if laid.size:
        x, own = (OUTWARDS * covered)[:, laid], beam[laid]
        strength = np.stack(
            [stations.locate(x, own).of(table) for table in beams.strengths[zone.face].moments.values()]
        )
        inside = np.abs(x - (OUTWARDS * bare.extent[:, own]).mean(axis=0)) < bare.extent[:, own].sum(axis=0) / 2
        there = beams.cracks[zone.face].starting_at(x, own).utilization(strength) * inside
        position[:, laid] = np.where(there >= found[:, laid], x, position[:, laid])
        found[:, laid] = np.maximum(found[:, laid], there)
    everywhere = np.ones(len(beam), dtype=bool)
    return at_worse_end(INCLINED, INCLINED_BENDING, beams.code.inclined_source, found, position, everywhere)


def with_bare_sections(
    beams: BareBeams, strips: Strips, responses: Mapping[str, Array], beam: Indices
) -> dict[str, Array]:
    """Return the responses of a zone's critical sections, with the load factors of the weakest section, bare or not."""
    found, outside, zone = dict(responses), beams.of_zone[strips.zone].outside, strips.zone
    for name, check in (("load_factor", "strength"), ("long_term_load_factor", "strength_long_term")):
        if name in found:
            utilization, station = outside.worst(check, strips.covered, beam)
            factor = 1 / np.maximum(utilization.max(axis=0), 1e-300)
            weaker = strips.present & (factor < found[name] * (1 - 1e-6))
            found[name] = np.where(weaker, factor, found[name])
            if name == "load_factor":
                station = np.where(utilization[1] > utilization[0], station[1], station[0])
                ultimate = beams.strengths[zone.face].moments["design"][station, beam] * (-1 if zone.top else 1)
                found["ultimate_moment"] = np.where(weaker, ultimate, found["ultimate_moment"])
    return found


def beside_column(values: Values, strips: Strips) -> Mask:
    """Return whether the strips must pass a column."""
    return np.asarray((_overlaps(strips, columns_on_top(values)) > 0).any(axis=0) & strips.zone.top)


def column_clearance(beams: BareBeams, values: Values, strips: Strips, beam: Indices) -> tuple[Array, Array]:
    """Return the width in m that the strips on one side of a column need, and the width that is there.

    The latter is given as at least a tenth of the former, so that their ratio stays finite.
    """
    own = strips.composite
    one_side = system_of(own.product).occupied_width(replace(own, strips=np.ceil(own.strips / 2)))
    beside = (face_width(take(beams.member.outline, beam), strips.zone) - column_width(values)) / 2
    return one_side, np.maximum(beside, one_side / 10)


def obstacle_findings(beams: BareBeams, values: Values, strips: Strips, beam: Indices) -> Iterator[Finding]:
    """Yield nothing for a zone that nothing can obstruct."""
    zone, composite, surface = strips.zone, strips.composite, values.option("beam.top")
    blocked, columns = across_face(values, zone.top), columns_on_top(values)[:, : None if zone.top else 0]
    forbidden = zone.top and (surface == "inaccessible" or (surface == "traffic" and not composite.in_grooves))
    if not (forbidden or blocked.size or columns.size):
        return
    one_side, beside = column_clearance(beams, values, strips, beam)
    share = np.round(one_side / np.maximum(beside, 1e-9), 12)
    shares = np.concatenate(
        [
            UNMET * (_overlaps(strips, blocked) > 0),
            share * (_overlaps(strips, columns) > 0),
            np.full((1, values.size), UNMET * forbidden),
        ]
    )
    middle = (OUTWARDS * strips.first_ends).mean(axis=0) + np.zeros((1, values.size))
    places = np.concatenate([blocked.mean(axis=0), columns.mean(axis=0), middle])
    check = Check("obstacles", OBSTACLES, OBSTACLE_SOURCE, strips.present * shares.max(axis=0), applies=strips.present)
    yield Finding(
        check, np.where(check.utilization > 0, places[shares.argmax(axis=0), np.arange(values.size)], middle[0])
    )


def _overlaps(strips: Strips, stretches: Array) -> Array:
    """Return by how much the strips run into each stretch, in m. Shape (stretches, designs)."""
    start, end = OUTWARDS * strips.first_ends
    return np.asarray(np.minimum(end - stretches[0], stretches[1] - start) - 1e-9)

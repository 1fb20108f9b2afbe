"""Inputs that do not make a beam."""

import functools
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from leanstruct.core import Array, Conflict, Fault, Text, Values
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.problems.concrete.beam.given.reading import (
    BareInputs,
    adds_slab,
    bars_at,
    extent_breaks,
    is_cut,
    read_length,
    shows_slab,
)
from leanstruct.problems.concrete.beam.given.zones import (
    Zone,
    face_width,
    given_ends,
    read_zones,
    zone_composite,
    zone_product,
    zone_table,
)
from leanstruct.problems.concrete.beam.laying.clamps import clamp_products
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode
from leanstruct.problems.concrete.conflicts import (
    MISSING,
    incomplete_inputs,
    outside_groove,
    too_wide,
    unknown_product,
    unsold,
)
from leanstruct.problems.concrete.limit_states.laying import grooved_wraps
from leanstruct.problems.concrete.limit_states.shear.reading import stirrup_faults
from leanstruct.problems.concrete.limit_states.shear.wraps import wrap_conflicts, wrap_faults
from leanstruct.problems.concrete.products.grooved import in_grooves
from leanstruct.problems.section import read_outline, section_conflicts
from leanstruct.problems.spans import load_conflicts, off_the_beam, support_conflicts

_NO_SLAB = Fault(
    "beam.slab_weight",
    Text(
        "the slab's weight needs beam.tributary_width, and a flange that gives its thickness",
        "для веса плиты нужны beam.tributary_width и полка, задающая её толщину",
    ),
    Text("Give both, or add that weight as a dead load", "Задайте их или добавьте этот вес как постоянную нагрузку"),
)


def member_conflicts(code: MemberCode, values: Values) -> Iterator[Conflict]:
    """Each stage needs the keys that the earlier ones have found sound."""
    for stage in (_missing_keys, _missing_in_zones, _unsound):
        found = list(stage(code, values))
        # No choice in a zone lifts these, and there are too many such choices to try them all.
        yield from (replace(o, whole_range=o.whole_range or (np.size(o.where) == 1 and not o.routine)) for o in found)
        if any(conflict.where is True for conflict in found):
            return
    yield from all_wrap_conflicts(values)
    yield from (conflict for zone in read_zones(values) for conflict in zone_conflicts(code, values, zone))


def _missing_keys(code: MemberCode, values: Values) -> Iterator[Conflict]:
    faults = [*_length_faults(values), *_slab_faults(values), *stirrup_faults(values), *_zone_faults(values)]
    for row in values.rows("bars"):
        ways = sum(key in row for key in ("count", "spacing", "area"))
        if ways != 1 or not ("diameter" in row or "area" in row):
            cause = Text(
                "a row needs a diameter with a count or a spacing, or else an area",
                "ряду нужен диаметр с числом стержней или шагом либо площадь",
            )
            faults.append(Fault(row.path(), cause, Text("Give one of the three", "Задайте одно из трёх")))
        elif is_cut(row) and "diameter" not in row and "development_length" not in row:
            remedy = Text("The development length depends on it", "От него зависит длина анкеровки")
            faults.append(Fault(row.path("diameter"), MISSING, remedy))
    if not (values.rows("loads") or values.flag("beam.self_weight")):
        faults.append(
            Fault(
                "loads",
                Text("the beam has no load", "у балки нет нагрузок"),
                Text("Add [[loads]]", "Добавьте [[loads]]"),
            )
        )
    yield from map(Conflict, faults)
    yield from code.load_conflicts(values)


def _length_faults(values: Values) -> Iterator[Fault]:
    if "beam.spans" in values and "supports" in values:
        cause = Text("beam.spans already places the supports", "опоры уже расставлены по beam.spans")
        yield Fault("supports", cause, Text("Keep one or the other", "Оставьте одно из двух"))
    if "beam.spans" not in values and "beam.length" not in values:
        yield Fault("beam.length", MISSING, Text("Give it, or beam.spans", "Задайте его или beam.spans"))


def _slab_faults(values: Values) -> Iterator[Fault]:
    slab, rows = values.flag("beam.slab"), values.rows("loads")
    if slab and "wraps" in values:
        yield Fault(
            "wraps",
            Text("a slab cannot be wrapped", "плиту нельзя обернуть хомутами"),
            Text("Remove them", "Удалите их"),
        )
    if slab and "section.flange_width" in values:
        cause = Text("a strip of a slab is a rectangle", "полоса плиты — прямоугольник")
        yield Fault(
            "section.shape",
            cause,
            Text("Take a rib as a beam, with slab = false", "Ребро считайте балкой, со slab = false"),
        )
    if not slab and "beam.tributary_width" not in values and any(row.option("kind") == "area" for row in rows):
        remedy = Text(
            "A load over the area needs the width that the beam carries",
            "Для нагрузки по площади нужна ширина грузовой полосы",
        )
        yield Fault("beam.tributary_width", MISSING, remedy)
    if adds_slab(values) and not (shows_slab(values) and "beam.tributary_width" in values):
        yield _NO_SLAB
    for table in (values.table("composite"), *values.rows("zones")):
        if "spacing" in table and (table.given("strips") or not slab):
            cause = Text(
                "it takes the place of strips, and only in a slab", "он задаётся вместо strips и только для плиты"
            )
            yield Fault(table.path("spacing"), cause, Text("Give one of the two", "Задайте одно из двух"))


def _zone_faults(values: Values) -> Iterator[Fault]:
    count = len(values.rows("supports")) or 1 + (len(values.rows("beam.spans")) or 1)
    for row in values.rows("zones"):
        zone = Zone.named(row.path().removeprefix("zones."))
        if zone is None or zone.number > count - (not zone.top):
            remedy = Text(
                "Name it span_N or support_N, counting from 1 at the left; the beam has {count} supports",
                "Назовите его span_N или support_N, считая слева от 1; опор у балки: {count}",
            )
            yield Fault(
                row.path(), Text("the beam has no such zone", "у балки нет такого участка"), remedy.format(count=count)
            )
    zones = read_zones(values)
    for key in ("start", "end"):
        if f"composite.{key}" in values and len(zones) > 1:
            cause = Text("the beam has several zones", "у балки несколько участков")
            yield Fault(f"composite.{key}", cause, Text("Give it in [zones.NAME]", "Задайте его в [zones.ИМЯ]"))


def _missing_in_zones(code: MemberCode, values: Values) -> Iterator[Conflict]:
    """Yield what the zones' products lack. The sections' own inputs are asked for as in a study of a section."""
    choosers = (zone_table(values, zone, "product") for zone in read_zones(values))
    for chooser in {own.option("product") if "product" in own else "": own for own in choosers}.values():
        yield from incomplete_inputs(values, code.sections, chooser)
    for zone in read_zones(values):
        grooved = in_grooves(zone_product(values, zone))
        spaced = "spacing" in zone_table(values, zone, "spacing")
        for key in ([] if spaced else ["count"]) if grooved else ["layers", "width"]:
            if key not in zone_table(values, zone, key):
                remedy = Text("Give it there, or in every zone", "Задайте его там или на каждом участке")
                yield Conflict(Fault(f"composite.{key}", MISSING, remedy), whole_range=True)
    yield from map(Conflict, wrap_faults(values))
    if "anchorage.clamp" in values and not clamp_products(values):
        names = [row.option("name") for row in values.rows("composite.products") if row.option("form") == "sheet"]
        yield Conflict(unknown_product(values.table("anchorage"), names, "clamp"))


def _unsound(code: MemberCode, values: Values) -> Sequence[Conflict]:
    return _raised(code, BareInputs.of(values))


@functools.lru_cache(maxsize=2)
def _raised(code: MemberCode, inputs: BareInputs) -> Sequence[Conflict]:
    return [conflict for conflict in _about_the_beam(code, inputs.values) if np.any(conflict.where)]


def _about_the_beam(code: MemberCode, values: Values) -> Iterator[Conflict]:
    length = read_length(values)
    if "beam.spans" in values:
        empty = Text("the spans are all zero", "все пролёты равны нулю")
        yield Conflict(Fault("beam.spans", empty, Text("Give their lengths", "Задайте их длины")), length <= 0)
        other = Text("it differs from the sum of beam.spans", "она не равна сумме beam.spans")
        differs = np.abs(values.get_or("beam.length", length) - length) > 1e-6 * length
        yield Conflict(Fault("beam.length", other, Text("Leave it out", "Удалите её")), differs)
    rows = values.rows("supports")
    if rows:
        yield from support_conflicts(rows, length)
    yield from (conflict for row in values.rows("loads") for conflict in load_conflicts(row, length))
    yield from _extents(values, length)
    outline = read_outline(values)
    for x in _sample_positions(values, length):
        bars = bars_at(values, outline, x, {})
        yield from section_conflicts(values, [replace(built, count=None) for _, built, _ in bars])
        steel = sum((area for _, _, area in bars), ZERO)
        cause = Text("part of the beam has no bars", "на части длины балки нет арматуры")
        remedy = Text("Let at least one row run to each end", "Доведите хотя бы один ряд до каждого конца")
        yield Conflict(Fault("bars", cause, remedy), steel <= 0)
    yield from code.material_conflicts(values)


def _sample_positions(values: Values, length: Array) -> list[Array]:
    """One in each stretch that has the same bars."""
    gap = 1e-6 * length
    return [np.clip(place + gap, 0, length - gap) for place in (0 * length, *extent_breaks(values.rows("bars")))]


def _extents(values: Values, length: Array) -> Iterator[Conflict]:
    off = Text("it is off the beam", "точка находится за пределами балки")
    stirrups = values.rows("stirrups")
    for row in (*values.rows("bars"), *stirrups):
        yield from (off_the_beam(row, key, off, length) for key in ("start", "end") if key in row and not is_cut(row))
        yield Conflict(_backwards(row), row.get_or("end", length) <= row.get_or("start", 0.0))
    yield from (off_the_beam(row, "position", off, length) for row in values.rows("obstacles"))
    for one, other in itertools.combinations(stirrups, 2):
        start = np.maximum(one.get_or("start", 0.0), other.get_or("start", 0.0))
        cause = Text("they overlap {path}", "участок накладывается на {path}").format(path=one.path())
        remedy = Text("Give each its own start and end", "Задайте каждому свои start и end")
        yield Conflict(
            Fault(other.path(), cause, remedy),
            start < np.minimum(one.get_or("end", length), other.get_or("end", length)),
        )


def _backwards(row: Values) -> Fault:
    cause = Text("it does not end to the right of its start", "конец не правее начала")
    return Fault(row.path("end"), cause, Text("Check both", "Проверьте оба значения"))


def all_wrap_conflicts(values: Values) -> Iterator[Conflict]:
    yield from (*wrap_conflicts(values, read_outline(values)), *grooved_wraps(values))


def zone_conflicts(code: MemberCode, values: Values, zone: Zone) -> Iterator[Conflict]:
    if in_grooves(zone_product(values, zone)) and not code.sections.takes_grooves:
        yield from incomplete_inputs(values, code.sections, zone_table(values, zone, "product"))
        return
    composite, table = zone_composite(values, zone), zone_table(values, zone, "width")
    outline = code.working_outline(values) if zone.top else read_outline(values)
    if not composite.in_grooves:
        yield too_wide(table, composite, face_width(outline, zone))
    yield from (*unsold(table, composite.product), *outside_groove(composite))
    start, end = given_ends(values, zone)
    yield Conflict(_backwards(zone_table(values, zone, "end")), end <= start)

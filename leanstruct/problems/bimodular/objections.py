"""Inputs that do not make a beam."""

from collections.abc import Iterator

from leanstruct.core import Array, Fault, Objection, Values
from leanstruct.mechanics.beam.loads import Distributed
from leanstruct.mechanics.beam.supports import arrange
from leanstruct.problems.bimodular.inputs import PROPERTIES
from leanstruct.problems.bimodular.reading import read_load, read_support
from leanstruct.problems.section import section_objections


def beam_objections(values: Values) -> Iterator[Objection]:
    yield from _filler(values.table("filler"))
    yield from section_objections(values)
    yield from _supports(values.rows("supports"), values["beam.length"])
    for row in values.rows("loads"):
        yield from _load(row, values["beam.length"])


def _filler(filler: Values) -> Iterator[Objection]:
    for spec in PROPERTIES:
        path = filler.path(spec.key)
        if "material" in filler and spec.key in filler:
            yield Objection(Fault(path, "filler.material already sets the properties", "Keep one or the other"))
        elif "material" not in filler and spec.key not in filler and not spec.optional:
            mend = "Give it, or name a [materials.NAME] table in filler.material"
            yield Objection(Fault(path, f"this input is missing ({spec.label})", mend))


def _off_the_beam(row: Values, key: str, what: str, length: Array) -> Objection:
    fault = Fault(row.path(key), f"the {what} is off the beam", "Give a position from 0 to beam.length")
    return Objection(fault, (row[key] < 0) | (row[key] > length))


def _supports(rows: list[Values], length: Array) -> Iterator[Objection]:
    yield from (_off_the_beam(row, "position", "support", length) for row in rows)
    supports = [read_support(row, length) for row in rows]
    if any(support.fixed for support in supports):
        return
    mend = 'Give it two [[supports]] at different positions, or one with kind = "fixed"'
    if len(supports) < 2:
        cause = "it can turn about its only support" if supports else "it has no support"
        yield Objection(Fault("supports", f"the beam is a mechanism: {cause}", mend))
    else:
        fault = Fault("supports", "the beam is a mechanism: its pinned supports all stand at one point", mend)
        yield Objection(fault, arrange(supports, length).redundants < 0)


def _load(row: Values, length: Array) -> Iterator[Objection]:
    yield from (_off_the_beam(row, key, "load", length) for key in ("position", "start", "end") if key in row)
    if isinstance(load := read_load(row, length), Distributed):
        fault = Fault(row.path(), "the load has no length", "Put its start to the left of its end")
        yield Objection(fault, load.end <= load.start)

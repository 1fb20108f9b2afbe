"""Inputs that do not make a beam."""

from collections.abc import Iterator

from leanstruct.core import Fault, Objection, Text, Values
from leanstruct.problems.bimodular.inputs import PROPERTIES
from leanstruct.problems.section import section_objections
from leanstruct.problems.spans import load_objections, support_objections


def beam_objections(values: Values) -> Iterator[Objection]:
    yield from _filler(values.table("filler"))
    yield from section_objections(values)
    yield from support_objections(values.rows("supports"), values["beam.length"])
    for row in values.rows("loads"):
        yield from load_objections(row, values["beam.length"])


def _filler(filler: Values) -> Iterator[Objection]:
    for spec in PROPERTIES:
        path = filler.path(spec.key)
        if "material" in filler and spec.key in filler:
            yield Objection(
                Fault(
                    path,
                    Text("filler.material already sets the properties", "характеристики уже заданы в filler.material"),
                    Text("Keep one or the other", "Оставьте одно из двух"),
                )
            )
        elif "material" not in filler and spec.key not in filler and not spec.optional:
            mend = Text(
                "Give it, or name a [materials.NAME] table in filler.material",
                "Задайте его или укажите в filler.material название таблицы [materials.ИМЯ]",
            )
            yield Objection(
                Fault(
                    path,
                    Text("this input is missing ({label})", "не задан параметр «{label}»").format(label=spec.label),
                    mend,
                )
            )

"""Inputs that do not make a beam."""

from collections.abc import Iterator

from leanstruct.core import Conflict, Fault, Text, Values
from leanstruct.problems.bimodular.inputs import PROPERTIES
from leanstruct.problems.section import section_conflicts
from leanstruct.problems.spans import load_conflicts, support_conflicts


def beam_conflicts(values: Values) -> Iterator[Conflict]:
    yield from _filler(values.table("filler"))
    yield from section_conflicts(values)
    yield from support_conflicts(values.rows("supports"), values["beam.length"])
    for row in values.rows("loads"):
        yield from load_conflicts(row, values["beam.length"])


def _filler(filler: Values) -> Iterator[Conflict]:
    for spec in PROPERTIES:
        path = filler.path(spec.key)
        if "material" in filler and spec.key in filler:
            yield Conflict(
                Fault(
                    path,
                    Text("filler.material already sets the properties", "характеристики уже заданы в filler.material"),
                    Text("Keep one or the other", "Оставьте одно из двух"),
                )
            )
        elif "material" not in filler and spec.key not in filler and not spec.optional:
            remedy = Text(
                "Give it, or name a [materials.NAME] table in filler.material",
                "Задайте его или укажите в filler.material название таблицы [materials.ИМЯ]",
            )
            yield Conflict(
                Fault(
                    path,
                    Text("this input is missing ({label})", "не задан параметр «{label}»").format(label=spec.label),
                    remedy,
                )
            )

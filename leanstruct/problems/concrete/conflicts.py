"""Inputs that contradict each other, or do not make a section."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import Any

import numpy as np

from leanstruct.core import Array, Conflict, Fault, Text, Values, suggest
from leanstruct.problems.concrete.design_code import DesignCode
from leanstruct.problems.concrete.reading import (
    Composite,
    bonded_on_top,
    listed_product,
    read_composite,
    read_product,
    read_rows,
    read_section,
)
from leanstruct.problems.concrete.system import system_of
from leanstruct.problems.section import read_outline, section_conflicts

MISSING = Text("this input is missing", "параметр не задан")
NO_EXPOSURE = Fault(
    "composite.exposure",
    MISSING,
    Text("Give one of: indoor, outdoor, aggressive", "Задайте одно из значений: indoor, outdoor, aggressive"),
)
_OVERLOADED = Fault(
    "forces.existing",
    Text(
        "these forces exceed the capacity of the bare section, which could not be standing under them",
        "эти усилия выше несущей способности сечения без усиления: оно не могло бы их воспринимать",
    ),
    Text(
        "Check their sign and unit and the bars, or give the forces that remain after unloading",
        "Проверьте знак, единицы и арматуру или задайте усилия, остающиеся после разгрузки",
    ),
)
_NO_BARS = Fault(
    "bars",
    Text("the section has no bars", "в сечении нет арматуры"),
    Text("Give at least one row some area", "Задайте площадь хотя бы одного ряда"),
)
_PRODUCT_KEYS = ("fibre", "form", "thickness", "modulus", "strength", "design_strength", "rupture_strain", "price")


def concrete_conflicts(values: Values, code: DesignCode[Any]) -> Iterator[Conflict]:
    """Each stage needs the keys, and the last also the numbers, that the earlier ones have found sound."""
    incomplete, unsound = incomplete_inputs(values, code, values.table("composite")), list(section_conflicts(values))
    yield from (*incomplete, *unsound)
    if incomplete or any(conflict.where is True for conflict in unsound):
        return
    outline, table = read_outline(values), values.table("composite")
    steel = sum((area for _, _, area in read_rows(values, outline)), np.zeros(1))
    others = [Conflict(_NO_BARS, steel <= 0)]
    others += [conflict for part in (code, *code.limit_states) for conflict in part.conflicts(values)]
    bottom, top = outline.strips[0].width, outline.strips[-1].width
    face = bottom if bottom is top else np.where(bonded_on_top(values), top, bottom)
    yield from (*others, too_wide(table, read_composite(values), face), *unsold(table, read_product(values)))
    raised = [conflict.where for conflict in (*unsound, *others) if np.any(conflict.where)]
    excused = reduce(np.logical_or, raised, np.zeros(1, dtype=bool))
    if not excused.all():
        yield Conflict(_OVERLOADED, (code.existing_load_factor(values, read_section(values)) < 1) & ~excused)


def incomplete_inputs(values: Values, code: DesignCode[Any], chooser: Values) -> list[Conflict]:
    """Return the keys that are missing or contradict each other. `chooser` is the table that names the product."""
    refused = [Conflict(fault, whole_range=True) for fault in _product_faults(values, chooser)]
    if refused:
        return refused
    missing = (fault for part in (code, *code.limit_states) for fault in part.missing_inputs(values))
    return [Conflict(fault) for fault in (*code.missing_for_product(values, read_product(values, chooser)), *missing)]


def _product_faults(values: Values, chooser: Values) -> list[Fault]:
    table = values.table("composite")
    names = [row.option("name") for row in table.rows("products")]
    twice = Text('two products are named "{name}"', "два материала названы «{name}»")
    faults = [
        Fault(
            "composite.products", twice.format(name=name[:60]), Text("Give each its own name", "Назовите их по-разному")
        )
        for name, count in Counter(names).items()
        if count > 1
    ]
    if "product" in chooser and listed_product(values, chooser.option("product")) is None:
        faults.append(unknown_product(chooser, names))
    if names:
        cause = Text(
            "the listed products have their own properties, so this one would not be used",
            "у перечисленных материалов свои характеристики, и эта не будет учтена",
        )
        faults += [
            Fault(table.path(key), cause, Text("Remove it", "Удалите её")) for key in _PRODUCT_KEYS if key in table
        ]
    if faults:
        return faults
    remedy = Text(
        "Add it, or take the product from composite.catalogue",
        "Добавьте его или возьмите материал из composite.catalogue",
    )
    product = read_product(values, chooser)
    return [Fault(product.path(key), MISSING, remedy) for key in _PRODUCT_KEYS[:4] if key not in product]


def unknown_product(table: Values, names: Sequence[str], key: str = "product") -> Fault:
    name = table.option(key)
    cause = Text('there is no product "{name}"', "материала «{name}» нет").format(name=name[:60])
    remedy = Text(
        "Add composite.catalogue, or name no product", "Добавьте composite.catalogue или не указывайте материал"
    )
    return Fault(table.path(key), cause, suggest(name, names) if names else remedy)


def too_wide(table: Values, composite: Composite, face: Array) -> Conflict:
    cause = Text("the composite is wider than its face", "композит шире усиливаемой грани")
    fault = Fault(table.path("width"), cause, Text("Make it narrower, and add layers", "Сузьте его и добавьте слои"))
    return Conflict(fault, system_of(composite.product).occupied_width(composite) > face * (1 + 1e-12), routine=True)


def unsold(table: Values, product: Values) -> Iterator[Conflict]:
    widths = product.numbers("widths")
    if widths:
        width = table["width"]
        sold = reduce(np.logical_or, (np.abs(width - offered) <= 1e-9 * offered for offered in widths))
        cause = Text("the product does not come in this width", "материал такой ширины не поставляется")
        fault = Fault(table.path("width"), cause, Text("Choose one of its widths", "Выберите ширину из его списка"))
        yield Conflict(fault, ~sold & (width > 0), routine=True)

"""Inputs that contradict each other, or do not make a section."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import Any

import numpy as np

from leanstruct.core import Array, Conflict, Fault, Text, Values, suggest
from leanstruct.problems.concrete.design_code import DesignCode
from leanstruct.problems.concrete.products.grooved import SIZES, in_grooves, read_grooved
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
_NO_GROOVES = Fault(
    "composite.form",
    Text(
        "no rule of SP 164 for bars and strips in grooves is known",
        "правила СП 164 для стержней и полос в пазах неизвестны",
    ),
    Text('Take a sheet or a laminate, or code = "aci440"', 'Примите холст или ламинат либо code = "aci440"'),
)
UNDER_TRAFFIC = Fault(
    "composite.traffic",
    Text(
        "a face that carries traffic takes only bars and strips in grooves",
        "на грани, по которой движется транспорт, допускаются только стержни и полосы в пазах",
    ),
    Text("Take a product of the form nsm-bar or nsm-strip", "Примите материал вида nsm-bar или nsm-strip"),
)
_PRODUCT_KEYS = (
    *("fibre", "form", "thickness", "modulus", "strength", "design_strength", "rupture_strain", "price"),
    *("system", "diameter", "height", "area", "price_per_length"),
)


def concrete_conflicts(values: Values, code: DesignCode[Any]) -> Iterator[Conflict]:
    """Each stage needs the keys, and the last also the numbers, that the earlier ones have found sound."""
    incomplete, unsound = incomplete_inputs(values, code, values.table("composite")), list(section_conflicts(values))
    incomplete = incomplete or _incomplete_layout(values)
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
    yield from outside_groove(read_composite(values))
    raised = [conflict.where for conflict in (*unsound, *others) if np.any(conflict.where)]
    excused = reduce(np.logical_or, raised, np.zeros(1, dtype=bool))
    if not excused.all():
        yield Conflict(_OVERLOADED, (code.existing_load_factor(values, read_section(values)) < 1) & ~excused)


def incomplete_inputs(values: Values, code: DesignCode[Any], chooser: Values) -> list[Conflict]:
    """Return the keys that are missing or contradict each other. `chooser` is the table that names the product."""
    refused = [Conflict(fault, whole_range=True) for fault in product_faults(values, chooser)]
    if refused:
        return refused
    if in_grooves(read_product(values, chooser)) and not code.takes_grooves:
        return [Conflict(_NO_GROOVES, routine=True)]
    missing = (fault for part in (code, *code.limit_states) for fault in part.missing_inputs(values))
    return [Conflict(fault) for fault in (*code.missing_for_product(values, read_product(values, chooser)), *missing)]


def _incomplete_layout(values: Values) -> list[Conflict]:
    """Return what keeps a section's product from being laid: the traffic on its face, or keys that are missing."""
    grooved = in_grooves(read_product(values))
    if values.flag("composite.traffic") and not grooved:
        return [Conflict(UNDER_TRAFFIC, routine=True)]
    remedy = Text(
        "Bonded strips need layers and width, and grooves need count",
        "Для наклеиваемых полос нужны layers и width, а для пазов — count",
    )
    paths = ["composite.count"] if grooved else ["composite.layers", "composite.width"]
    return [Conflict(Fault(path, MISSING, remedy), whole_range=True) for path in paths if path not in values]


def product_faults(values: Values, chooser: Values, home: str = "composite") -> list[Fault]:
    """Return the faults of the products of the table `home`, and of the one that `chooser` names."""
    table = values.table(home)
    names = [row.option("name") for row in table.rows("products")]
    twice = Text('two products are named "{name}"', "два материала названы «{name}»")
    faults = [
        Fault(
            table.path("products"),
            twice.format(name=name[:60]),
            Text("Give each its own name", "Назовите их по-разному"),
        )
        for name, count in Counter(names).items()
        if count > 1
    ]
    if "product" in chooser and listed_product(values, chooser.option("product"), home) is None:
        faults.append(unknown_product(chooser, names, home=home))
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
        "Add it, or take the product from {home}.catalogue",
        "Добавьте его или возьмите материал из {home}.catalogue",
    ).format(home=home)
    product = (listed_product(values, chooser.option("product"), home) if "product" in chooser else None) or table
    needed = ("fibre", "form", *(SIZES[product.option("form")] if in_grooves(product) else ["thickness"]), "modulus")
    return [Fault(product.path(key), MISSING, remedy) for key in needed if key not in product]


def unknown_product(table: Values, names: Sequence[str], key: str = "product", home: str = "composite") -> Fault:
    name = table.option(key)
    cause = Text('there is no product "{name}"', "материала «{name}» нет").format(name=name[:60])
    remedy = Text(
        "Add {home}.catalogue, or name no product", "Добавьте {home}.catalogue или не указывайте материал"
    ).format(home=home)
    return Fault(table.path(key), cause, suggest(name, names) if names else remedy)


def too_wide(table: Values, composite: Composite, face: Array) -> Conflict:
    """Grooves never have this conflict: their room on the face is a check."""
    cause = Text("the composite is wider than its face", "композит шире усиливаемой грани")
    fault = Fault(table.path("width"), cause, Text("Make it narrower, and add layers", "Сузьте его и добавьте слои"))
    occupied = system_of(composite.product).occupied_width(composite) * (not composite.in_grooves)
    return Conflict(fault, occupied > face * (1 + 1e-12), routine=True)


def outside_groove(composite: Composite) -> Iterator[Conflict]:
    """Yield what is wrong with the place and the area of a bar or a strip in its groove."""
    if composite.in_grooves:
        own, product = read_grooved(composite.product), composite.product
        cause = Text("the bar or strip would stand out of its groove", "стержень или полоса выступает из паза")
        remedy = Text(
            "Give at least half its height, or no offset", "Задайте не меньше половины высоты или не задавайте"
        )
        yield Conflict(
            Fault("composite.offset", cause, remedy), composite.offset < own.height / 2 * (1 - 1e-9), fit=True
        )
        cause = Text("the area is more than its sizes allow", "площадь больше, чем допускают размеры")
        remedy = Text("Give the area of one bar or strip", "Задайте площадь одного стержня или полосы")
        # The nominal area of a bar may be a little over that of its nominal diameter, but not over the square.
        most = own.height * product["diameter" if product.option("form") == "nsm-bar" else "thickness"]
        yield Conflict(Fault(product.path("area"), cause, remedy), own.area > 1.05 * most, fit=True)


def unsold(table: Values, product: Values) -> Iterator[Conflict]:
    widths = product.numbers("widths")
    if widths and not in_grooves(product):
        width = table["width"]
        sold = reduce(np.logical_or, (np.abs(width - offered) <= 1e-9 * offered for offered in widths))
        cause = Text("the product does not come in this width", "материал такой ширины не поставляется")
        fault = Fault(table.path("width"), cause, Text("Choose one of its widths", "Выберите ширину из его списка"))
        yield Conflict(fault, ~sold & (width > 0), routine=True)

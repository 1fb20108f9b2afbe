"""Inputs that contradict each other, or do not make a section."""

from collections import Counter
from collections.abc import Iterator
from functools import reduce
from typing import Any

import numpy as np

from leanstruct.core import Fault, Objection, Values, suggest
from leanstruct.problems.concrete.design_code import DesignCode
from leanstruct.problems.concrete.reading import bonded_on_top, read_product, read_rows
from leanstruct.problems.section import read_outline, section_objections
from leanstruct.study.names import match

_OVERLOADED = Fault(
    "forces.existing",
    "these forces exceed the capacity of the bare section, which could not be standing under them",
    "Check their sign and unit and the bars, or give the forces that remain after unloading",
)
NO_EXPOSURE = Fault("composite.exposure", "this input is missing", "Give one of: indoor, outdoor, aggressive")
_PRODUCT_KEYS = ("fibre", "form", "thickness", "modulus", "strength", "design_strength", "rupture_strain", "price")


def concrete_objections(values: Values, code: DesignCode[Any]) -> Iterator[Objection]:
    """Each stage needs the keys, and the last also the numbers, that the earlier ones have found sound."""
    missing = (fault for part in (code, *code.limit_states) for fault in part.missing_inputs(values))
    incomplete = list(_product_objections(values)) or [Objection(fault) for fault in missing]
    unsound = list(section_objections(values))
    yield from (*incomplete, *unsound)
    if incomplete or any(objection.where is True for objection in unsound):
        return
    steel = sum((area for _, _, area in read_rows(values, read_outline(values))), np.zeros(1))
    others = [Objection(Fault("bars", "the section has no bars", "Give at least one row some area"), steel <= 0)]
    others += [objection for part in (code, *code.limit_states) for objection in part.objections(values)]
    yield from (*others, *_width_objections(values))
    raised = [objection.where for objection in (*unsound, *others) if np.any(objection.where)]
    excused = reduce(np.logical_or, raised, np.zeros(1, dtype=bool))
    if not excused.all():
        yield Objection(_OVERLOADED, (code.existing_load_factor(values) < 1) & ~excused)


def _product_objections(values: Values) -> Iterator[Objection]:
    """Keys that are missing or contradict each other, whatever the numbers."""
    table = values.table("composite")
    rows = table.rows("products")
    names = [row.option("name") for row in rows]
    faults = [
        Fault("composite.products", f'two products are named "{name[:60]}"', "Give each its own name")
        for name, count in Counter(names).items()
        if count > 1
    ]
    if "product" in table and match(name := table.option("product"), names) is None:
        mend = suggest(name, names) or "Add composite.catalogue, or remove this key"
        faults.append(Fault("composite.product", f'there is no product "{name[:60]}"', mend))
    if rows:
        cause = "the listed products have their own properties, so this one would not be used"
        faults += [Fault(table.path(key), cause, "Remove it") for key in _PRODUCT_KEYS if key in table]
    if not faults:
        product = read_product(values)
        faults += [
            Fault(product.path(key), "this input is missing", "Add it, or take the product from composite.catalogue")
            for key in ("fibre", "form", "thickness", "modulus")
            if key not in product
        ]
    return (Objection(fault, whole_range=True) for fault in faults)


def _width_objections(values: Values) -> Iterator[Objection]:
    table, outline = values.table("composite"), read_outline(values)
    width, bottom, top = table["width"], outline.strips[0].width, outline.strips[-1].width
    face = bottom if bottom is top else np.where(bonded_on_top(values), top, bottom)
    too_wide = Fault("composite.width", "the composite is wider than its face", "Make it narrower, and add layers")
    yield Objection(too_wide, table["strips"] * width > face * (1 + 1e-12), routine=True)
    if widths := read_product(values).numbers("widths"):
        sold = np.any([np.abs(width - offered) <= 1e-9 * offered for offered in widths], axis=0)
        unsold = Fault("composite.width", "the product does not come in this width", "Choose one of its widths")
        yield Objection(unsold, ~sold & (width > 0), routine=True)

"""The composite of a design: which product, how much of it, and on which face."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from leanstruct.core.arrays import Array, Mask
from leanstruct.core.errors import Fault, suggest
from leanstruct.core.evaluation import Objection
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.objectives.composite import composite_area, composite_cost
from leanstruct.problems.concrete.inputs import FIBRES, FORMS
from leanstruct.problems.section import read_outline
from leanstruct.study.names import match

NO_EXPOSURE = Fault("composite.exposure", "this input is missing", "Give one of: indoor, outdoor, aggressive")
_PRODUCT_KEYS = ("fibre", "form", "thickness", "modulus", "strength", "design_strength", "rupture_strain", "price")


@dataclass(frozen=True)
class Composite:
    product: Values
    """The table that describes the product: `[composite]` itself, or a row of its products."""
    layers: Array
    width: Array
    """Of all strips together."""
    top: Mask
    area: Array
    cost: Array | None

    @property
    def name(self) -> str:
        return self.product.option("name") if "name" in self.product else ""

    @property
    def title(self) -> Text:
        """Its name, or else what it is."""
        fibre, form = FIBRES[self.product.option("fibre")], FORMS[self.product.option("form")]
        kind = Text("{fibre} {form}", "{form}, {fibre} волокно").format(fibre=fibre, form=form)
        return Text(self.name) if self.name else kind

    @property
    def present(self) -> Mask:
        return self.area > 0

    @property
    def thickness(self) -> Array:
        """Of all layers, for the formulas of bond. They need at least one."""
        return np.maximum(self.layers, 1) * self.product["thickness"]


def read_composite(values: Values) -> Composite:
    table, product = values.table("composite"), read_product(values)
    layers, strips, width = table["layers"], table["strips"], table["width"]
    price = product.get("price")
    cost = None if price is None else composite_cost(layers, strips, width, table["length"], price, table["labour"])
    area = composite_area(layers, strips * width, product["thickness"])
    return Composite(product, layers, strips * width, bonded_on_top(values), area, cost)


def read_product(values: Values) -> Values:
    """`[composite]` itself if the study lists no products, or names none of them."""
    table = values.table("composite")
    rows = {row.option("name"): row for row in table.rows("products")}
    name = match(table.option("product"), rows) if "product" in table else None
    return table if name is None else rows[name]


def bonded_on_top(values: Values) -> Mask:
    """As given, else where the largest design moment is hogging. A tie goes to the bottom."""
    if "composite.face" in values:
        return np.array([values.option("composite.face") == "top"])
    moments = np.array(np.broadcast_arrays(*(row["M"] for row in values.rows("forces.design"))))
    return np.asarray(-moments.min(axis=0) > moments.max(axis=0))


def product_objections(values: Values) -> Iterator[Objection]:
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


def width_objections(values: Values) -> Iterator[Objection]:
    table, outline = values.table("composite"), read_outline(values)
    width, bottom, top = table["width"], outline.strips[0].width, outline.strips[-1].width
    face = bottom if bottom is top else np.where(bonded_on_top(values), top, bottom)
    too_wide = Fault("composite.width", "the composite is wider than its face", "Make it narrower, and add layers")
    yield Objection(too_wide, table["strips"] * width > face * (1 + 1e-12), routine=True)
    if widths := read_product(values).numbers("widths"):
        sold = np.any([np.abs(width - offered) <= 1e-9 * offered for offered in widths], axis=0)
        unsold = Fault("composite.width", "the product does not come in this width", "Choose one of its widths")
        yield Objection(unsold, ~sold & (width > 0), routine=True)

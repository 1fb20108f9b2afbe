"""From a study's inputs to its composite, its bars and its forces."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Mask, Text, Values
from leanstruct.mechanics.deformation.section import Forces
from leanstruct.mechanics.outline import BarRow, Outline
from leanstruct.mechanics.population import stacked
from leanstruct.objectives.composite import composite_area, composite_cost
from leanstruct.problems.concrete.inputs import FIBRES, FORMS
from leanstruct.problems.section import read_bar_row
from leanstruct.study.notation.names import match

ON_TOP = "composite.on_top"
"""Random draws keep the face of their design, whatever their moment."""


@dataclass(frozen=True)
class Composite:
    product: Values
    """The table that describes the product: `[composite]` itself, or a row of its products."""
    layers: Array
    width: Array
    """The width of all strips together, in m."""
    top: Mask
    area: Array
    cost: Array | None

    @property
    def name(self) -> str:
        return self.product.option("name") if "name" in self.product else ""

    @property
    def title(self) -> Text:
        return product_title(self.product)

    @property
    def present(self) -> Mask:
        return self.area > 0

    @property
    def thickness(self) -> Array:
        """Return the thickness of all layers in m, for the formulas of bond. It counts at least one layer."""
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
    return (listed_product(values, table.option("product")) if "product" in table else None) or table


def listed_product(values: Values, name: str) -> Values | None:
    rows = {row.option("name"): row for row in values.rows("composite.products")}
    return rows.get(name) or rows.get(match(name, rows) or "")


def product_title(product: Values) -> Text:
    """Its name, or else what it is."""
    if "name" in product:
        return Text(product.option("name"))
    fibre, form = FIBRES[product.option("fibre")], FORMS[product.option("form")]
    return Text("{fibre} {form}", "{form}, {fibre} волокно").format(fibre=fibre, form=form)


def bonded_on_top(values: Values) -> Mask:
    """As given, else where the largest design moment is hogging. A tie goes to the bottom."""
    if ON_TOP in values:
        return values[ON_TOP] > 0
    if "composite.face" in values:
        return np.array([values.option("composite.face") == "top"])
    moments = np.array(np.broadcast_arrays(*(row["M"] for row in values.rows("forces.design"))))
    return np.asarray(-moments.min(axis=0) > moments.max(axis=0))


def read_forces(table: Values) -> Forces:
    return Forces(table["N"], table["M"])


def read_combinations(values: Values) -> Forces:
    return stacked([read_forces(row) for row in values.rows("forces.design")])


def read_rows(values: Values, outline: Outline) -> Iterator[tuple[Values, BarRow, Array]]:
    """Each row of bars: its inputs, its geometry as built, and the area that corrosion has left."""
    for row in values.rows("bars"):
        bars = read_bar_row(row, outline)
        yield row, bars, bars.area * (1 - row["corrosion"])

"""What is laid on a column, as plain data. The bill and the drawings read only this."""

from dataclasses import dataclass, replace

import numpy as np

from leanstruct.core import Array, Mask, Values
from leanstruct.problems.concrete.column.reading import Column
from leanstruct.problems.concrete.quantities import Quantity, laid
from leanstruct.problems.concrete.reading import listed_product

PRICED_RADIUS = 0.025
"""The radius in m for which a study gives the price of rounding a corner."""


@dataclass(frozen=True)
class ColumnWraps:
    """Continuous wraps with their fibres round the column. Each layer is a piece of its own, closed with a lap.

    Lengths are in m, and each array runs over the designs.
    """

    product: Values
    layers: Array
    perimeter: Array
    """The way round the column, over its rounded corners."""
    lap: Array
    height: Array
    """The length of column that they cover, which is all of it."""
    corner_radius: Array | None
    """None for a circle."""
    labour: Array
    """The cost of laying 1 m² of one layer."""
    rounding: Array
    """The cost of rounding 1 m of one corner to this radius."""

    @property
    def present(self) -> Mask:
        return self.layers > 0

    @property
    def cut_length(self) -> Array:
        """Return the length in m of one layer, with its lap."""
        return self.perimeter + self.lap

    @property
    def corner_length(self) -> Array:
        """Return the length in m of all the corners that must be rounded."""
        return 4 * self.height * (self.present & (self.corner_radius is not None))

    @property
    def quantity(self) -> Quantity:
        """Return what is laid. Its cost includes the laps and the rounding of the corners."""
        used = laid(self.product, self.layers * self.cut_length, self.height, self.labour * self.height)
        return used if used.cost is None else replace(used, cost=used.cost + self.corner_length * self.rounding)


def wrap_product(values: Values) -> Values:
    """Return the listed product that `[wraps]` names, or else that table itself."""
    table = values.table("wraps")
    return (listed_product(values, table.option("product"), "wraps") if "product" in table else None) or table


def read_wraps(values: Values, column: Column) -> ColumnWraps:
    table, radius = values.table("wraps"), values.get("section.corner_radius")
    if radius is None:
        perimeter, rounding = np.pi * column.depth, np.zeros(1)
    else:
        perimeter = 2 * (column.width + column.depth) - (8 - 2 * np.pi) * radius
        rounding = table["rounding"] * (radius / PRICED_RADIUS) ** 2
    height = values["column.length"]
    return ColumnWraps(
        wrap_product(values), table["layers"], perimeter, table["lap"], height, radius, table["labour"], rounding
    )

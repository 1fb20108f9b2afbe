"""How much of a product is laid, and what it costs."""

from collections.abc import Iterator
from dataclasses import dataclass

from leanstruct.core import Array, Material, Values
from leanstruct.core.dimensions import MONEY, SPAN, SURFACE, VOLUME
from leanstruct.objectives.composite import VOLUME_RESPONSE
from leanstruct.objectives.material import COST_RESPONSE, cost
from leanstruct.problems.concrete.products.grooved import in_grooves, price_of, read_grooved
from leanstruct.problems.concrete.reading import product_title


@dataclass(frozen=True)
class Quantity:
    """The amount of one product that is laid: m² of single layers, m³, its cost, and its length in m."""

    surface: Array
    volume: Array
    cost: Array | None
    length: Array


def laid(product: Values, length: Array, width: Array, labour: Array) -> Quantity:
    """`length` is that of all plies of all strips together, and `labour` is what `reading.laying_price` gives.

    A product for grooves is sold by its length. Its `width` is that of a groove, and its surface that of the grooves.
    """
    length, price = length * (width > 0), price_of(product)
    if in_grooves(product):
        paid = None if price is None else cost([(length, price), (length, labour)])
        return Quantity(length * width, length * read_grooved(product).area, paid, length)
    paid = None if price is None else cost([(length * width, price), (length, labour)])
    return Quantity(length * width, length * width * product["thickness"], paid, length)


def bill_lines(product: Values, used: Quantity, whole: bool = True) -> Iterator[Material]:
    """Lines of a bill, for the `whole` member or for each metre of it."""
    amount, dimension = (used.length, SPAN) if in_grooves(product) else (used.surface, SURFACE)
    yield Material(product_title(product), amount, dimension, not whole)
    yield Material(VOLUME_RESPONSE.label, used.volume, VOLUME, not whole)
    if used.cost is not None:
        yield Material(COST_RESPONSE.label, used.cost, MONEY, not whole)

"""How much of a product is laid, and what it costs."""

from collections.abc import Iterator
from dataclasses import dataclass

from leanstruct.core import Array, Material, Values
from leanstruct.core.dimensions import MONEY, SURFACE, VOLUME
from leanstruct.objectives.composite import VOLUME_RESPONSE
from leanstruct.objectives.material import COST_RESPONSE, cost
from leanstruct.problems.concrete.reading import product_title


@dataclass(frozen=True)
class Quantity:
    """The amount of one product that is laid: m² of single layers, m³, and its cost."""

    surface: Array
    volume: Array
    cost: Array | None


def laid(product: Values, length: Array, width: Array, labour: Array) -> Quantity:
    """`length` is that of all plies of all strips together."""
    length, price = length * (width > 0), product.get("price")
    paid = None if price is None else cost([(length * width, price), (length, labour)])
    return Quantity(length * width, length * width * product["thickness"], paid)


def bill_lines(product: Values, used: Quantity, whole: bool = True) -> Iterator[Material]:
    """Lines of a bill, for the `whole` member or for each metre of it."""
    yield Material(product_title(product), used.surface, SURFACE, not whole)
    yield Material(VOLUME_RESPONSE.label, used.volume, VOLUME, not whole)
    if used.cost is not None:
        yield Material(COST_RESPONSE.label, used.cost, MONEY, not whole)

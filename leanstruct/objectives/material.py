"""How much material a design uses."""

from collections.abc import Iterable

import numpy as np

from leanstruct.core import Array, Response, Text
from leanstruct.core.dimensions import MASS, MONEY

MASS_RESPONSE = Response("mass", Text("Mass", "Масса"), MASS, headline=True)
COST_RESPONSE = Response("cost", Text("Cost", "Стоимость"), MONEY, headline=True)


def mass(area: Array, length: Array, density: Array) -> Array:
    """Return the mass of a prismatic member, in kg."""
    return area * length * density


def cost(items: Iterable[tuple[Array, Array]]) -> Array:
    """The sum over pairs of an amount and its unit price."""
    return sum((amount * price for amount, price in items), np.zeros(1))

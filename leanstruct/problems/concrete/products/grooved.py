"""Products that are laid in grooves: round bars, and strips that stand on edge."""

from dataclasses import dataclass

import numpy as np

from leanstruct.codes.aci440 import grooves as code
from leanstruct.core import Array, Values

SIZES = {"nsm-bar": ("diameter",), "nsm-strip": ("thickness", "height")}
"""The keys that give the size of a product, by its form."""


@dataclass(frozen=True)
class GroovedProduct:
    """The cross-section of one bar or strip, and the least groove that takes it, in m and m²."""

    area: Array
    perimeter: Array
    height: Array
    """Its size at right angles to the face."""
    groove_width: Array
    groove_depth: Array


def in_grooves(product: Values) -> bool:
    return "form" in product and product.option("form") in SIZES


def read_grooved(product: Values) -> GroovedProduct:
    if product.option("form") == "nsm-bar":
        diameter = product["diameter"]
        area = product.get_or("area", np.pi * diameter**2 / 4)
        return GroovedProduct(area, np.pi * diameter, diameter, *code.bar_groove(diameter))
    thickness, height = product["thickness"], product["height"]
    area = product.get_or("area", thickness * height)
    return GroovedProduct(area, 2 * (thickness + height), height, *code.strip_groove(thickness, height))


def price_of(product: Values) -> Array | None:
    """Return the price of 1 m of a product for grooves, or of 1 m² of any other. None if the study gives none."""
    return product.get("price_per_length" if in_grooves(product) else "price")

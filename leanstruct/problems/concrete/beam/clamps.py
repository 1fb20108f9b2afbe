"""The U-wraps that hold the ends of a composite against peeling, where the shear force is high."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.codes.aci440.anchorage import clamp_area
from leanstruct.codes.aci440.wraps import wrap_bond
from leanstruct.core import Array, Indices, Mask, Text, Values
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.mechanics.population import worst_of
from leanstruct.problems.concrete.beam.anchorage import Anchorage
from leanstruct.problems.concrete.beam.bare import BareBeams
from leanstruct.problems.concrete.beam.member_code import MemberCode
from leanstruct.problems.concrete.beam.zones import Zone
from leanstruct.problems.concrete.limit_states.shear.wraps import design_rupture_strain, web_height, wrap_labour
from leanstruct.problems.concrete.quantities import Quantity, laid
from leanstruct.problems.concrete.reading import listed_product
from leanstruct.problems.section import read_outline

PEELING = Text("Peeling at the ends", "Отрыв концов композита")
PEELING_SOURCE = Text("ACI 440.2R-17, 14.1; unconfirmed", "ACI 440.2R-17, 14.1; не подтверждено")
MOST_PLIES = 3


@dataclass(frozen=True)
class Clamp:
    """One size serves both ends."""

    product: Indices
    plies: Array
    width: Array
    area: Array
    bond_share: Array
    rupture_strain: Array
    cut_length: Array
    depth: Array
    """dfv."""


@dataclass(frozen=True)
class Peeling:
    ratios: Array
    """`[left or right, design]`: the shear force at each end, over that from which it needs a clamp."""
    clamped: Mask
    utilizations: Array
    """Of an end that is clamped, the width of the clamp over half the length of the composite."""
    products: Sequence[Values] = ()
    clamp: Clamp | None = None

    def quantities(self, values: Values) -> Iterator[tuple[Values, Quantity]]:
        for index, product in enumerate(self.products if self.clamp else ()):
            assert self.clamp
            length = self.clamped.sum(axis=0) * (self.clamp.product == index) * self.clamp.plies * self.clamp.cut_length
            yield product, laid(product, length, self.clamp.width, wrap_labour(values))


def clamp_products(values: Values) -> list[Values]:
    """The sheets that a clamp may be made of. They do not depend on what the search chooses for the wraps."""
    if "anchorage.clamp" in values:
        offered = list(filter(None, [listed_product(values, values.option("anchorage.clamp"))]))
    elif "wraps.form" in values and values.option("wraps.form") == "sheet":
        offered = [values.table("wraps")]
    else:
        offered = values.rows("composite.products") or [values.table("composite")]
    return [product for product in offered if "form" in product and product.option("form") == "sheet"]


def can_clamp(values: Values, zone: Zone) -> bool:
    """A U-wrap cannot pass round a slab, or round the top of a flange."""
    return not values.flag("beam.slab") and not (zone.top and "section.flange_width" in values)


def check_peeling(
    beams: BareBeams, zone: Zone, values: Values, anchorage: Anchorage, force: Array, present: Mask, beam: Indices
) -> Peeling:
    """`force` is that of the composite at the limit of the critical section."""
    member, ends = beams.member, OUTWARDS * np.stack([anchorage.longest, anchorage.shortest])
    on_beam = (ends > 0) & (ends < member.length[beam]) if zone.top else True
    ratios = (member.stations.locate(ends, beam).of(beams.of_zone[zone].peeling) * on_beam).max(axis=0)
    ratios = ratios * present * (not values.flag("anchorage.held"))
    products = clamp_products(values) if can_clamp(values, zone) else []
    if not (products and (ratios > 1).any()):
        return Peeling(ratios, np.zeros(ratios.shape, dtype=bool), ratios)
    room = np.maximum(anchorage.longest.sum(axis=0) / 2, 1e-6)
    offset = member.outline.depth - member.tension_bars.depth[zone.face].min(axis=0)
    clamp = _least_clamp(beams.code, values, products, force, room, offset[beam])
    return Peeling(ratios, ratios > 1, np.where(ratios > 1, clamp.width / room, ratios), products, clamp)


def _least_clamp(
    code: MemberCode, values: Values, products: Sequence[Values], force: Array, room: Array, offset: Array
) -> Clamp:
    """Of those that fit, the cheapest, or else the one of least volume. The axes are the plies and the product."""

    def column(numbers: Iterable[Array]) -> Array:
        return np.stack(np.broadcast_arrays(*numbers))

    outline, plies = read_outline(values), np.arange(1.0, MOST_PLIES + 1)[:, None, None]
    modulus, thickness = (column(product[key] for product in products) for key in ("modulus", "thickness"))
    strain = column(design_rupture_strain(values, product) for product in products)
    height, strength = web_height(outline), code.shear.cylinder_strength(values)
    bond = wrap_bond("u", plies * thickness, modulus, strain, strength, height - offset)
    area = clamp_area(force, modulus, bond.share, strain)
    width, cut = area / (2 * plies * thickness), 2 * height + outline.strips[0].width
    if all("price" in product for product in products):
        spent = plies * (width * column(product["price"] for product in products) + wrap_labour(values))
    else:
        spent = area
    rank = np.where(width <= room, -1 / (spent + 1e-30), width)
    return worst_of(
        Clamp(np.arange(len(products))[:, None], plies, width, area, bond.share, strain, cut, height - offset), -rank
    )

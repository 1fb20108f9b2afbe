"""The U-wraps that hold the ends of a composite against peeling, where the shear force is high."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Indices, Mask, Text, Values
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.mechanics.population import worst_of
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.beam.laying.layout import Clamps, Strips
from leanstruct.problems.concrete.beam.laying.strips import at_worse_end
from leanstruct.problems.concrete.beam.unstrengthened.beams import BareBeams
from leanstruct.problems.concrete.beam.unstrengthened.sections import Finding
from leanstruct.problems.concrete.limit_states.shear.wraps import design_rupture_strain, web_height, wrap_labour
from leanstruct.problems.concrete.reading import listed_product
from leanstruct.problems.concrete.system import ClampSheet, system_of
from leanstruct.problems.section import read_outline

PEELING = Text("Peeling at the ends", "Отрыв концов композита")
MOST_PLIES = 3


@dataclass(frozen=True)
class ClampSizing:
    """How the size of a zone's clamps was found."""

    product: Indices
    plies: Array
    width: Array
    area: Array
    bond_share: Array
    sheet: ClampSheet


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


def peeling_ratios(beams: BareBeams, strips: Strips, beam: Indices) -> Array:
    """Return the shear force at each end over that from which it needs a clamp. Shape (left or right, designs)."""
    member, ends = beams.member, OUTWARDS * np.stack([strips.first_ends, strips.last_ends])
    on_beam = (ends > 0) & (ends < member.length[beam]) if strips.zone.top else True
    ratios = member.stations.locate(ends, beam).of(beams.of_zone[strips.zone].peeling) * on_beam
    return np.asarray(ratios.max(axis=0) * strips.present)


def peeling_finding(strips: Strips, clamps: Clamps | None, ratios: Array) -> Finding:
    """An end with no clamp is checked by its shear force. A clamp must fit within half the length of the strips."""
    utilizations = np.where(clamps.at_ends, clamps.width / _room(strips), ratios) if clamps else ratios
    ends = OUTWARDS * strips.first_ends
    return at_worse_end(
        "peeling", PEELING, system_of(strips.product).peeling_source, utilizations, ends, strips.present
    )


def _room(strips: Strips) -> Array:
    return np.asarray(np.maximum(strips.first_ends.sum(axis=0) / 2, 1e-6))


def choose_clamps(
    beams: BareBeams, values: Values, strips: Strips, needed: Mask, force: Array, beam: Indices
) -> tuple[Clamps, ClampSizing] | tuple[None, None]:
    """Return the clamps for the ends at which they are `needed`, if any can be laid.

    Of the sizes that fit, it takes the cheapest, or without prices that of least volume. `force` is that of the strips
    at the limit of the critical section, in N.
    """
    products = clamp_products(values) if can_clamp(values, strips.zone) else []
    if not (products and needed.any()):
        return None, None

    def by_product(numbers: Iterable[Array]) -> Array:
        return np.stack(np.broadcast_arrays(*numbers))

    member, outline, labour = beams.member, read_outline(values), wrap_labour(values)
    height, offset = web_height(outline), member.outline.depth - member.tension_bars.depth[strips.zone.face].min(axis=0)
    # The axes of the options are the plies, the product and the design.
    plies = np.arange(1.0, MOST_PLIES + 1)[:, None, None]
    modulus, thickness = (by_product(product[key] for product in products) for key in ("modulus", "thickness"))
    strain = by_product(design_rupture_strain(values, product) for product in products)
    sheet = ClampSheet(plies * thickness, modulus, strain, height - offset[beam])
    area, bond_share = system_of(strips.product).clamp(force, sheet, beams.code.shear.cylinder_strength(values))
    width, spent = area / (2 * plies * thickness), area
    if all("price" in product for product in products):
        spent = plies * (width * by_product(product["price"] for product in products) + labour)
    rank = np.where(width <= _room(strips), -1 / (spent + 1e-30), width)
    best = worst_of(ClampSizing(np.arange(len(products))[:, None], plies, width, area, bond_share, sheet), -rank)
    cut_length = 2 * height + outline.strips[0].width
    return Clamps(strips, needed, products, best.product, best.plies, best.width, height, cut_length, labour), best

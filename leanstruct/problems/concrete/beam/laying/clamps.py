"""The U-wraps that hold the ends of a composite against peeling, where the shear force is high.

A clamp is a row of equal pieces, in a width that its sheet comes in. By itself its pieces touch. Among wraps they stand
at the wraps' own places and replace them, so nothing overlaps: a wrap that is strong enough is a piece of the clamp,
and a stronger piece carries the shear of the wrap that it replaces. The strips run on to the first piece.

Positions here are inward ones: negated outward positions, so that a clamp runs towards greater values at either end.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.codes.aci440.wraps import REDUCTIONS, wrap_bond, wrap_shear
from leanstruct.core import Array, Indices, Mask, Values
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.mechanics.population import choose, mapped, take, worst_of
from leanstruct.problems.concrete.beam.capacity.beams import BareBeams
from leanstruct.problems.concrete.beam.given.obstacles import round_web
from leanstruct.problems.concrete.beam.given.steps import layout_step, round_up
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.beam.laying.layout import Clamp, Clamps, Strips, WrapRuns
from leanstruct.problems.concrete.limit_states.shear.wraps import (
    Wraps,
    design_rupture_strain,
    web_height,
    wrap_labour,
    wrap_product,
)
from leanstruct.problems.concrete.products.grooved import price_of
from leanstruct.problems.concrete.quantities import laid
from leanstruct.problems.concrete.reading import listed_product
from leanstruct.problems.concrete.system import ClampSheet, mixed_systems, system_of
from leanstruct.problems.section import read_outline

MOST_PLIES = 3
SPREAD = 2.0
"""Pieces with gaps between them stand within this many times the length of a solid clamp, or the depth if that
is more.
"""


@dataclass(frozen=True)
class ClampSizing:
    """A clamp, and how its size was found."""

    clamp: Clamp
    area: Array
    """The area that both legs of all its pieces need together, in m²."""
    bond_share: Array
    sheet: ClampSheet
    reach: Array
    """The greatest length that there is room for."""


@dataclass(frozen=True)
class _Site:
    """Where a clamp may stand. The places for its first piece are `origin` plus whole multiples of `step`."""

    end: Array
    earliest: Array
    latest: Array
    origin: Array
    step: Array
    longest: Array


@dataclass(frozen=True)
class _Sheets:
    """The sheets for some ends. Arrays broadcast to (plies, widths, products, ends)."""

    products: Sequence[Values]
    plies: Array
    sheet: ClampSheet
    area: Array
    bond_share: Array
    priced: bool
    unit_cost: Array
    """For each m² of one ply: its price, or without prices its volume."""
    labour: Array
    strip_cost: Array
    """For each metre by which the strips run on."""


def clamp_products(values: Values, beside: Values | None = None) -> list[Values]:
    """Return the sheets that a clamp may be made of, which do not depend on what the search chooses for the wraps.

    They are of one maker's system, and go with the product `beside` which they are laid.
    """
    if "anchorage.clamp" in values:
        offered = list(filter(None, [listed_product(values, values.option("anchorage.clamp"))]))
    elif "wraps.form" in values and values.option("wraps.form") == "sheet":
        offered = [values.table("wraps")]
    else:
        offered = values.rows("composite.products") or [values.table("composite")]
    sheets = [product for product in offered if "form" in product and product.option("form") == "sheet"]
    if beside is None:
        return sheets
    if "system" not in beside and any("system" not in product for product in sheets):
        return [product for product in sheets if "system" not in product]
    leading = [beside] if "system" in beside else sheets[:1]
    return [product for product in sheets if not mixed_systems([*leading, product], "")]


def can_clamp(values: Values, zone: Zone) -> bool:
    """A U-wrap cannot pass round a slab, or round the top of a flange."""
    return not values.flag("beam.slab") and not (zone.top and "section.flange_width" in values)


def peeling_ratios(beams: BareBeams, strips: Strips, beam: Indices) -> Array:
    """Return the shear force at each end over that from which it needs a clamp. Shape (left or right, designs)."""
    member, ends = beams.member, OUTWARDS * np.stack([strips.first_ends, strips.last_ends])
    on_beam = (ends > 0) & (ends < member.length[beam]) if strips.zone.top else True
    ratios = member.stations.locate(ends, beam).of(beams.of_zone[strips.zone].peeling) * on_beam
    return np.asarray(ratios.max(axis=0) * strips.present)


def choose_clamps(
    beams: BareBeams,
    values: Values,
    strips: Strips,
    free: Array,
    needed: Mask,
    force: Array,
    wraps: tuple[Wraps, WrapRuns] | None,
    beam: Indices,
) -> tuple[Clamps, ClampSizing] | tuple[None, None]:
    """Return the clamps for the ends at which they are `needed`, if any can be laid.

    Of the sizes that fit, it takes the cheapest, or without prices that of least volume. `free` is how far the strips
    may run on, and `force` is theirs at the limit of the critical section, in N.
    """
    zone, (side, design) = strips.zone, np.nonzero(needed)
    if not (can_clamp(values, zone) and len(design) and clamp_products(values, strips.product)):
        return None, None
    own = values.take(design)
    site = _site(beams, own, zone, -strips.first_ends[:, design], -free[side, design], side, beam[design])
    sheets = _sheets(beams, own, values, strips, take(force, design), design, beam[design])
    needed_width = np.maximum(round_up(sheets.area / (2 * sheets.sheet.thickness), site.step), site.step)
    sizing = _cheapest(sheets, site, _widths(sheets, needed_width), own)
    if wraps:
        sizing = _among_wraps(own, sheets, site, sizing, *take(wraps, design), side, beams)

    def at_ends(numbers: Array) -> Array:
        whole = np.zeros((*numbers.shape[:-1], *needed.shape), dtype=numbers.dtype)
        whole[..., side, design] = numbers
        return whole

    sizing, outline = mapped(at_ends, sizing), read_outline(values)
    size = web_height(outline), outline.depth, outline.strips[0].width
    return Clamps(zone, clamp_products(values, strips.product), sizing.clamp, *size, wrap_labour(values)), sizing


def _site(
    beams: BareBeams, values: Values, zone: Zone, ends: Array, earliest: Array, side: Indices, beam: Indices
) -> _Site:
    """A clamp keeps to its half of the strips, clear of obstacles, and within the clear span in which the end lies."""
    member, inwards, number = beams.member, 1.0 - 2 * side, np.arange(len(side))
    end, latest = ends[side, number], (ends[side, number] - ends[1 - side, number]) / 2
    place = member.stations.locate(inwards * end, beam)
    faces = inwards * member.faces[:, member.stations.bay_of(place.left // place.stride), beam]
    near, far = np.sort(inwards * round_web(values, zone.top), axis=0)
    ahead = np.where(far > end, near, np.inf).min(axis=0, initial=np.inf)
    behind = np.where(far <= end, far, -np.inf).max(axis=0, initial=-np.inf)
    earliest = np.minimum(np.maximum(earliest, np.maximum(behind, faces.min(axis=0))), end)
    latest = np.minimum(latest, np.minimum(ahead, faces.max(axis=0)))
    return _Site(end, earliest, latest, end, layout_step(values), np.full(1, np.inf))


def _by_product(numbers: Iterable[Array]) -> Array:
    return np.stack(np.broadcast_arrays(*numbers))


def _sheets(
    beams: BareBeams, own: Values, values: Values, strips: Strips, force: Array, design: Indices, beam: Indices
) -> _Sheets:
    member, products, composite = beams.member, clamp_products(own, strips.product), strips.composite
    offset = member.outline.depth - member.tension_bars.depth[strips.zone.face].min(axis=0)
    plies = np.arange(1.0, MOST_PLIES + 1)[:, None, None, None]
    modulus, thickness = (_by_product(product[key] for product in products) for key in ("modulus", "thickness"))
    strain = _by_product(design_rupture_strain(own, product) for product in products)
    sheet = ClampSheet(plies * thickness, modulus, strain, web_height(read_outline(own)) - offset[beam])
    area, bond_share = system_of(strips.product).clamp(force, sheet, beams.code.shear.cylinder_strength(own))
    metre = laid(strips.product, composite.layers * composite.strips, composite.strip_width, strips.labour)
    others = [wrap_product(values)] if "wraps" in values else []
    if metre.cost is None or any(price_of(product) is None for product in (*products, *others)):
        return _Sheets(
            products, plies, sheet, area, bond_share, False, thickness, np.zeros(1), take(metre.volume, design)
        )
    price = _by_product(product["price"] for product in products)
    return _Sheets(products, plies, sheet, area, bond_share, True, price, wrap_labour(own), take(metre.cost, design))


def _widths(sheets: _Sheets, *cut_to: Array) -> Array:
    """Return the widths on sale of each product, or those that one which comes in any width is `cut_to`."""
    sold = [product.numbers("widths") for product in sheets.products]
    most = max(len(own) or len(cut_to) for own in sold)
    listed = [
        _by_product(own[min(number, len(own) - 1)] if own else np.full(1, np.nan) for own in sold)
        for number in range(most)
    ]
    table = _by_product(listed)
    if all(sold):
        return table
    cut = np.concatenate(
        np.broadcast_arrays(sheets.area, *(cut_to[min(n, len(cut_to) - 1)] for n in range(most)))[1:], axis=1
    )
    return np.where(np.isnan(table), cut, table)


@dataclass(frozen=True)
class _Run:
    """The run of wraps among which each clamp stands."""

    index: Indices
    count: Array
    closed: bool
    allowed: Mask
    """Which sizes of piece can take the place of a wrap."""
    saving: Array
    """What one wrap costs, in the terms of `_Sheets.unit_cost`."""


def _cheapest(sheets: _Sheets, site: _Site, width: Array, values: Values, run: _Run | None = None) -> ClampSizing:
    """If no size fits, return the one that comes nearest."""
    outline, closed = read_outline(values), bool(run and run.closed)
    cut_length = 2 * (outline.depth if closed else web_height(outline)) + (1 + closed) * outline.strips[0].width
    count = np.maximum(np.ceil(sheets.area / (2 * sheets.sheet.thickness) / width - 1e-9), 1)
    pitch = site.step if run else width
    length = (count - 1) * pitch + width
    lowest = np.ceil((site.earliest - site.origin) / site.step - 1e-6)
    place = np.maximum(np.floor((np.minimum(site.end, site.latest - length) - site.origin) / site.step + 1e-6), lowest)
    start = np.round(site.origin + place * site.step, 11)
    reach = np.maximum(np.minimum(site.latest - site.origin - lowest * site.step, site.longest), 1e-6)
    spent = count * sheets.plies * cut_length * (width * sheets.unit_cost + sheets.labour)
    spent = spent + np.maximum(site.end - start, 0) * sheets.strip_cost
    replaced = np.zeros((2, 1, 1, 1, 1))
    if run:
        reach = np.where(run.allowed, reach, 1e-6)
        replaced = np.clip(np.stack([place, place + count]), 0, run.count)
        spent = spent - (replaced[1] - replaced[0]) * run.saving
    # Those that fit come first, by their cost, and then the others by how far they are from fitting.
    measure = np.where(
        length <= reach + 1e-9, 1e9 - np.round(spent / (np.abs(spent).max(axis=(0, 1, 2)) + 1e-300), 6), -length / reach
    )
    product, index = np.arange(len(sheets.products))[:, None], run.index if run else np.full(1, -1)
    clamp = Clamp(product, sheets.plies, width, count, pitch, -start, np.full(1, closed), index, replaced[0])
    best, last = worst_of(
        (ClampSizing(clamp, sheets.area, sheets.bond_share, sheets.sheet, reach), replaced[1]), measure
    )
    return replace(best, clamp=replace(best.clamp, replaced=np.stack([best.clamp.replaced, last])))


def _among_wraps(
    values: Values,
    sheets: _Sheets,
    site: _Site,
    alone: ClampSizing,
    wraps: Wraps,
    runs: WrapRuns,
    side: Indices,
    beams: BareBeams,
) -> ClampSizing:
    """Return the clamps, with those that would meet a run of wraps fitted into it."""
    number, shape = np.arange(len(side)), (*runs.counts.shape[:-1], len(side))
    left, lengths, counts, spacing = (
        np.broadcast_to(table, shape).reshape(-1, len(side))
        for table in (runs.left, runs.lengths, runs.counts, runs.spacing)
    )
    near, start = np.where(counts > 0, np.where(side, -(left + lengths), left), np.inf), -alone.clamp.outer_edge
    meets = (near < start + alone.clamp.length - 1e-9) & (near + lengths > start + 1e-9)
    if not meets.any():
        return alone
    index = np.where(meets, near, np.inf).argmin(axis=0)
    among = np.asarray(meets.any(axis=0))
    origin, step, count = np.where(among, near[index, number], site.end), spacing[index, number], counts[index, number]
    earliest = np.maximum(site.earliest, np.where(near < origin, near + lengths, -np.inf).max(axis=0))
    latest = np.minimum(site.latest, np.where(near > origin, near, np.inf).min(axis=0))
    longest = SPREAD * np.maximum(alone.clamp.length, values["section.depth"])
    width, closed, sheet = _widths(sheets, wraps.width, step), wraps.scheme == "full", sheets.sheet
    scheme, depth = ("full", wraps.depth) if closed else ("u", np.minimum(sheet.bonded_depth, wraps.depth))
    strength = beams.code.shear.cylinder_strength(values)
    bond = wrap_bond(scheme, sheet.thickness, sheet.modulus, sheet.rupture_strain, strength, depth)
    force = wrap_shear(sheet.thickness, width, sheet.modulus * bond.strain, depth, np.full(1, np.pi / 2))
    strong = REDUCTIONS[scheme] * force >= wraps.reduction * wraps.force * wraps.depth * (1 - 1e-9)
    widest = wraps.width if closed and "section.flange_width" in values else step
    one = laid(wraps.product, wraps.layers * wraps.cut_length, wraps.width, sheets.labour)
    saving = one.cost if sheets.priced and one.cost is not None else one.volume
    run = _Run(index, count, closed, strong & (width <= widest * (1 + 1e-9)), saving)
    fitted = _cheapest(sheets, _Site(site.end, earliest, latest, origin, step, longest), width, values, run)
    from_left = np.where(side, count - fitted.clamp.replaced[::-1], fitted.clamp.replaced)
    return choose(among, replace(fitted, clamp=replace(fitted.clamp, replaced=from_left)), alone)

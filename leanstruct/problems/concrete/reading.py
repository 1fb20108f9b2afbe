"""From a study's inputs to the section that the limit states check: its outline, bars, composite and forces."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Protocol

import numpy as np

from leanstruct.core import Array, Mask, Text, Values
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.section import Forces
from leanstruct.mechanics.outline import BarRow, Outline
from leanstruct.mechanics.population import stacked
from leanstruct.objectives.composite import composite_area, composite_cost
from leanstruct.problems.concrete.inputs import ALL_FORMS, FIBRES
from leanstruct.problems.concrete.products.grooved import in_grooves, price_of, read_grooved
from leanstruct.problems.section import read_bar_row, read_outline
from leanstruct.study.notation.names import match

ON_TOP = "composite.on_top"
"""Random draws keep the face of their design, whatever their moment."""


@dataclass(frozen=True)
class Composite:
    """Strips on a face. Bars or strips in grooves are one layer of strips, each as wide as its groove."""

    product: Values
    """The table that describes the product: `[composite]` itself, or a row of its products."""
    layers: Array
    strips: Array
    """The number of strips side by side. In a slab it need not be whole."""
    strip_width: Array
    top: Mask
    spacing: Array | None = None
    """The distance between the strips of a slab, in m, where the study gives that in place of their number."""
    cost: Array | None = None
    offset: Array = field(default_factory=lambda: ZERO)
    """The distance in m from the face to its axis, which is zero unless it lies in grooves."""

    @property
    def in_grooves(self) -> bool:
        return in_grooves(self.product)

    @property
    def groove_depth(self) -> Array:
        """Return the depth in m of a groove: the least that the guide allows, or what the offset needs."""
        own = read_grooved(self.product)
        return np.maximum(own.groove_depth, self.offset + own.height / 2)

    @property
    def width(self) -> Array:
        """Return the width of all strips together, in m."""
        return self.strips * self.strip_width

    @property
    def area(self) -> Array:
        if self.in_grooves:
            return self.layers * self.strips * read_grooved(self.product).area
        return composite_area(self.layers, self.width, self.product["thickness"])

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


Bars = Sequence[tuple[Values, BarRow, Array]]
"""Each row of bars: its inputs, its geometry as built, and the area in m² that corrosion has left."""


@dataclass(frozen=True)
class SectionForces:
    design: Forces
    """The factored combinations, along the first axis."""
    existing: Forces
    """Those that act while the composite is bonded."""
    long_term: Forces | None = None
    """The factored permanent and long-term loads alone. All that follow are unfactored."""
    service: Forces | None = None
    sustained: Forces | None = None
    dead: Forces | None = None
    live: Forces | None = None
    fire: Forces | None = None
    """The combination of the fire case, with its own factors."""

    @property
    def in_service(self) -> tuple[Forces, Forces]:
        """Return the service and the sustained forces, for a limit state that is skipped without them."""
        assert self.service and self.sustained
        return self.service, self.sustained

    @property
    def dead_and_live(self) -> tuple[Array, Array]:
        """Return the two moments in N·m, for a code that requires them."""
        assert self.dead and self.live
        return self.dead.moment, self.live.moment


class BareSection(Protocol):
    """What the materials of a section are read for. A column has one for each plane of bending."""

    @property
    def outline(self) -> Outline: ...

    @property
    def bars(self) -> Bars: ...

    @property
    def long_term(self) -> bool: ...


@dataclass(frozen=True)
class GivenSection:
    """One cross-section and what acts on it. A study of a section types it, and a beam works it out at each station.

    The study's `Values` supply only what is the same all along a member: the materials and the factors.
    """

    outline: Outline
    bars: Bars
    composite: Composite
    forces: SectionForces
    long_term: bool = False
    """Whether the design forces are long-term loads alone, so that the long-term strengths apply."""


def read_section(values: Values) -> GivenSection:
    outline = read_outline(values)
    bars, composite = read_rows(values, outline), read_composite(values)
    return GivenSection(outline, bars, composite, read_section_forces(values), only_long_term(values))


def only_long_term(values: Values) -> bool:
    """A beam has no such flag, since it checks both cases of duration."""
    return "factors.long_term" in values and values.flag("factors.long_term")


def has_service_loads(values: Values) -> bool:
    """A beam works its service forces out from its loads, and so always has them."""
    return "forces.service" in values or "beam" in values


def read_composite(values: Values) -> Composite:
    table, product = values.table("composite"), read_product(values)
    price = price_of(product)
    if in_grooves(product):
        grooved, laid = grooved_composite(values, product, table["count"], bonded_on_top(values)), table["length"]
        return (
            grooved
            if price is None
            else replace(grooved, cost=grooved.strips * laid * (price + laying_price(values, product)))
        )
    layers, strips, width = table["layers"], table["strips"], table["width"]
    cost = None if price is None else composite_cost(layers, strips, width, table["length"], price, table["labour"])
    return Composite(product, layers, strips, width, bonded_on_top(values), cost=cost)


def grooved_composite(
    values: Values, product: Values, count: Array, top: Mask, spacing: Array | None = None
) -> Composite:
    """Return `count` bars or strips of a product, each in its own groove."""
    own = read_grooved(product)
    offset = values.get_or("composite.offset", own.groove_depth / 2)
    return Composite(product, np.ones(1), count, own.groove_width, top, spacing, offset=offset)


def laying_price(values: Values, product: Values) -> Array:
    """Return the price of laying 1 m of a product, with the cutting of its groove if it needs one."""
    labour = values["composite.labour"]
    return labour + values.get_or("composite.cutting", 0.0) if in_grooves(product) else labour


def read_product(values: Values, chooser: Values | None = None) -> Values:
    """Return the product that a table names: `[composite]` by default, or a zone of a beam.

    It is `[composite]` itself if the study lists no products, or names none of them.
    """
    composite = values.table("composite")
    table = chooser or composite
    return (listed_product(values, table.option("product")) if "product" in table else None) or composite


def listed_product(values: Values, name: str, table: str = "composite") -> Values | None:
    rows = {row.option("name"): row for row in values.rows(f"{table}.products")}
    return rows.get(name) or rows.get(match(name, rows) or "")


def product_title(product: Values) -> Text:
    """Its name, or else what it is."""
    if "name" in product:
        return Text(product.option("name"))
    fibre, form = FIBRES[product.option("fibre")], ALL_FORMS[product.option("form")]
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


def read_section_forces(values: Values) -> SectionForces:
    table = values.table("forces")
    optional = ("long_term", "service", "sustained", "dead", "live", "fire")
    return SectionForces(
        stacked([read_forces(row) for row in table.rows("design")]),
        read_forces(table.table("existing")),
        **{key: read_forces(table.table(key)) for key in optional if key in table},
    )


def read_rows(values: Values, outline: Outline) -> Bars:
    rows = [(row, read_bar_row(row, outline)) for row in values.rows("bars")]
    return [(row, bars, bars.area * (1 - row["corrosion"])) for row, bars in rows]

"""The zones of a beam, each of which has its own composite: the soffit of a span, or the top over a support."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from leanstruct.core import Array, Mask, Text, Values
from leanstruct.mechanics.beam.supports import Supports
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.outline import Outline
from leanstruct.problems.concrete.beam.given.inputs import ZONE_KEYS
from leanstruct.problems.concrete.products.grooved import in_grooves
from leanstruct.problems.concrete.reading import Composite, grooved_composite, read_product

_NAME = re.compile(r"(span|support)_([1-9]\d?)")


@dataclass(frozen=True)
class Zone:
    top: bool
    number: int
    """The number of the span or the support, from 1. Zero stands for what is left of the face, which stays bare."""

    @classmethod
    def named(cls, name: str) -> "Zone | None":
        found = _NAME.fullmatch(name)
        return cls(found[1] == "support", int(found[2])) if found else None

    @property
    def name(self) -> str:
        return f"{'support' if self.top else 'span'}_{self.number}"

    @property
    def label(self) -> Text:
        if not self.number:
            return (
                Text("Rest of the top", "Остальная часть верха")
                if self.top
                else Text("Rest of the soffit", "Остальная часть низа")
            )
        words = Text("Support {number}", "Опора {number}") if self.top else Text("Span {number}", "Пролёт {number}")
        return words.format(number=self.number)

    @property
    def face(self) -> int:
        """Its index in the tables of moments."""
        return int(self.top)


BARE_ZONES = (Zone(False, 0), Zone(True, 0))


def read_zones(values: Values) -> list[Zone]:
    """From left to right. A study without `[zones]` is of a simple span or a cantilever, and has one."""
    rows = values.rows("zones")
    if rows:
        found = filter(None, (Zone.named(row.path().removeprefix("zones.")) for row in rows))
        return sorted(found, key=lambda zone: (zone.number, not zone.top))
    return [Zone(len(values.rows("supports")) == 1, 1)]


def own_paths(values: Values, zone: Zone) -> list[str]:
    """The inputs on which only this zone depends."""
    table = f"zones.{zone.name}" if values.rows("zones") else "composite"
    return [f"{table}.{key}" for key in ZONE_KEYS] if zone.number else []


def face_width(outline: Outline, zone: Zone) -> Array:
    return outline.strips[-1 if zone.top else 0].width


def zone_table(values: Values, zone: Zone, key: str) -> Values:
    """Return the table from which a zone takes this key: its own if it gives the key, or else `[composite]`."""
    own = values.table(f"zones.{zone.name}")
    return own if key in own else values.table("composite")


def zone_product(values: Values, zone: Zone) -> Values:
    """What is left of a face has no composite, and takes any product that the study has."""
    chooser, listed = zone_table(values, zone, "product"), values.rows("composite.products")
    return listed[0] if listed and "product" not in chooser and not zone.number else read_product(values, chooser)


def zone_composite(values: Values, zone: Zone) -> Composite:
    """Return the composite that the study gives a zone, or that the search chose for it."""
    product, top = zone_product(values, zone), np.array([zone.top])
    counted = any(key in values.table(f"zones.{zone.name}") for key in ("strips", "count"))
    spacing = None if counted else zone_table(values, zone, "spacing").get("spacing")
    key = "count" if in_grooves(product) else "strips"
    number = ZERO
    if zone.number:
        number = zone_table(values, zone, key)[key] if spacing is None else values["section.width"] / spacing
    if in_grooves(product):
        wanted = zone_table(values, zone, "count").get_or("count", 1.0) > 0
        return grooved_composite(values, product, number * wanted, top, spacing)
    if not zone.number:
        return Composite(product, ZERO, np.ones(1), ZERO, top)
    layers, width = (zone_table(values, zone, key)[key] for key in ("layers", "width"))
    return Composite(product, layers, number, width, top, spacing)


def given_ends(values: Values, zone: Zone) -> Array:
    """Return the start and the end that the study gives a zone's first layer, in m, or NaN. Shape (2, designs)."""
    ends = (zone_table(values, zone, key).get_or(key, np.nan) for key in ("start", "end"))
    return np.stack(np.broadcast_arrays(*ends))


def territory(zone: Zone, zones: Sequence[Zone], supports: Supports, x: Array) -> Mask:
    """The stations that belong to a zone. Two neighbours on top share the one at the middle of the span."""
    if not zone.number:
        taken = (territory(other, zones, supports, x) for other in zones if other.top == zone.top)
        return ~reduce(np.logical_or, taken, np.zeros(x.shape, dtype=bool))

    def position(number: int) -> Array:
        """Infinite for a support that a beam does not have."""
        return supports.position[:, number - 1] if number <= supports.position.shape[1] else np.full(1, np.inf)

    def top_of(number: int) -> Array:
        """Spans of no length leave zones over. The one on the pinned right end of such a beam takes no part of it."""
        spare = (number == supports.count) & (supports.count < supports.position.shape[1]) & (supports.last > x[-1])
        return np.where(spare & ~supports.fixed.any(axis=1), np.inf, position(number))

    own = top_of(zone.number) if zone.top else position(zone.number)
    if not zone.top:
        return (own < x) & (x < position(zone.number + 1)) & np.isfinite(position(zone.number + 1))
    left, right = (
        (own + top_of(number)) / 2 if Zone(True, number) in zones else np.full(1, end)
        for number, end in ((zone.number - 1, -np.inf), (zone.number + 1, np.inf))
    )
    return (left - 1e-12 <= x) & (x <= right + 1e-12) & np.isfinite(own)

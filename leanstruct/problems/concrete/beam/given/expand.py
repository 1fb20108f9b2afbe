"""Completing a study's document: its zones, each with its own design variables, and the defaults that depend on it."""

import copy
import math
from collections.abc import Collection
from contextlib import suppress
from typing import Any

from leanstruct.core import Fault, StudyError, Text
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Number
from leanstruct.core.problem import Document
from leanstruct.core.variables import Variable
from leanstruct.problems.concrete.beam.given.inputs import MOST_SPANS, ZONE_KEYS
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.study.notation.names import match
from leanstruct.study.notation.quantities import DecimalMark, QuantityError, write_quantity
from leanstruct.study.reading.document import decimal_of
from leanstruct.study.reading.ranges import read_range, read_value

_SPAN = Number("position", Text("Position"), dim.SPAN)
_SPACING = Number("spacing", Text("Spacing"), dim.LENGTH, above=0)


def complete(document: Document, section_responses: Collection[str]) -> list[Text]:
    """In place, once the products are read in. What is malformed stays as it is, for the reader to report."""
    tables: list[Any] = [document.get(key, {}) for key in ("beam", "section", "composite", "anchorage")]
    beam, section, composite, anchorage = tables
    if not all(isinstance(table, dict) for table in tables):
        return []
    bars = _rows(document.get("bars"))
    if bars and all("spacing" in row for row in bars) and "beam" in document:
        beam.setdefault("slab", True)
    if beam.get("slab") is True and "section" in document:
        section.setdefault("width", "1 m")
    _refuse_spans(beam)
    _offer_spacings(document)
    if _goals(document) & set(section_responses) or "scatter" in document:
        document["anchorage"] = {"keep_reserve": True} | anchorage
    return _offer_zones(document, composite)


def _refuse_spans(beam: Document) -> None:
    """Without its spans, nothing else about a beam can be judged."""
    spans = beam.get("spans")
    if isinstance(spans, list) and not 0 < len(spans) <= MOST_SPANS:
        cause = Text(
            "it lists {count} spans, and a beam may have 1 to {most}", "пролётов {count}, а допускается от 1 до {most}"
        )
        remedy = Text(
            "Of many equal spans, five stand for all", "Из многих одинаковых пролётов достаточно рассчитать пять"
        )
        raise StudyError(Fault("beam.spans", cause.format(count=len(spans), most=MOST_SPANS), remedy))


def _offer_spacings(document: Document) -> None:
    """With a range of spacings, each stretch of wraps may take its own, up to the widest in that range."""
    wraps = document.get("wraps")
    if isinstance(wraps, dict) and isinstance(wraps.get("spacing"), dict):
        with suppress(QuantityError):
            found = read_range(wraps["spacing"], _SPACING, "wraps.spacing", decimal_of(document))
            if isinstance(found, Variable):
                widest = max(map(float, found.choices), default=found.high)
                wraps.setdefault("widest_spacing", write_quantity(widest, dim.LENGTH))


def _rows(typed: Any) -> list[Document]:
    return [row for row in (typed if isinstance(typed, list) else [typed]) if isinstance(row, dict)]


def _goals(document: Document) -> set[str]:
    listed = (document.get(key, ()) for key in ("minimize", "maximize", "limits"))
    return {str(name).casefold() for names in listed for name in (names if isinstance(names, list | dict) else [names])}


def _offer_zones(document: Document, composite: Document) -> list[Text]:
    """Each zone takes over the ranges of `[composite]`, so that the search chooses for each by itself."""
    needed, given = _needed_zones(document), document.get("zones", {})
    if not isinstance(given, dict) or (len(needed) <= 1 and not given):
        return []
    zones: Document = {zone.name: {} for zone in needed} | given
    document["zones"] = zones
    tables = [table for table in zones.values() if isinstance(table, dict)]
    for key in ZONE_KEYS:
        if isinstance(composite.get(key), dict):
            ranged = composite.pop(key)
            for table in tables:
                table.setdefault(key, copy.deepcopy(ranged))
    overruled = [key for key in ZONE_KEYS if key in composite and all(key in table for table in tables)]
    return [_OVERRULED.format(key=key) for key in overruled]


_OVERRULED = Text(
    "composite.{key} is not used: every zone has its own.",
    "composite.{key} не используется: у каждого участка своё значение.",
)


def _needed_zones(document: Document) -> list[Zone]:
    """Every span, and every support but a pinned one at an end of the beam."""
    supports, beam = _rows(document.get("supports")), document.get("beam", {})
    count = len(supports) or 1 + (len(beam["spans"]) if isinstance(beam.get("spans"), list) else 1)
    free = [_is_pinned_end(supports, beam, right, decimal_of(document)) for right in (False, True)]
    tops = [Zone(True, n) for n in range(1, count + 1) if not ((n == 1 and free[0]) or (n == count and free[1]))]
    return sorted([*tops, *(Zone(False, n) for n in range(1, count))], key=lambda zone: (zone.number, not zone.top))


def _is_pinned_end(supports: list[Document], beam: Document, right: bool, decimal: DecimalMark) -> bool:
    def number(typed: Any) -> float:
        try:
            return float(read_value(typed, _SPAN, decimal))
        except QuantityError:
            return math.nan  # such as a range

    def stands_there(row: Document) -> bool:
        reversed_ = row.get("from_right") is True
        return number(row.get("position")) == (0 if reversed_ == right else number(beam.get("length")))

    there = [row for row in supports if stands_there(row)]
    return not supports or (bool(there) and all(match(str(row.get("kind", "pinned")), ["pinned"]) for row in there))

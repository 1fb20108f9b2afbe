"""OpenDocument spreadsheets.

The XML is read here because the libraries for it drop the text that a cell shows, and with it any unit in its format.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from xml.etree.ElementTree import Element, iterparse

from leanstruct.core import Text
from leanstruct.study.tables.cells import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Cell, Grid, Row, too_large
from leanstruct.study.tables.delimited import visible
from leanstruct.study.tables.spreadsheets import (
    NO_VALUE,
    ONLY_ZEROS,
    Merges,
    chosen_sheets,
    error_cell,
    fill_merged,
    refusing_damage,
    shows_unit,
    with_unit,
)

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_DURATION = re.compile(r"PT(\d+)H(\d\d)M(\d\d(?:\.\d+)?)S")


@dataclass
class _Sheet:
    shown: bool
    filled: dict[int, tuple[Row, Merges]] = field(default_factory=dict)
    hidden_rows: list[int] = field(default_factory=list)
    count: int = 0
    cells: int = 0
    results: set[str | None] = field(default_factory=set)
    """Up to two of the distinct values that formulas were saved with."""

    def add(self, element: Element) -> None:
        (row, spans), first = _row(element), self.count + 1
        self.count += int(element.get(f"{_TABLE}number-rows-repeated", 1))
        if len(self.results) < 2:
            self.results |= {cell.get(f"{_OFFICE}value") for cell in element if f"{_TABLE}formula" in cell.attrib}
        self.cells += len(row) * (self.count + 1 - first)
        if row and (self.count > MAX_ROWS or self.cells > MAX_CELLS):
            raise too_large(MAX_ROWS, "rows") if self.count > MAX_ROWS else too_large(MAX_CELLS, "cells")
        for number in range(first, self.count + 1) if row else ():
            self.filled[number] = row, [(left, right, number + down) for left, right, down in spans]
            self.hidden_rows += [number] * (element.get(f"{_TABLE}visibility", "visible") != "visible")

    def rows(self) -> Iterator[Row]:
        carried: dict[int, tuple[Cell, int]] = {}
        for number in range(1, max(self.filled, default=0) + 1):
            row, merges = self.filled.get(number, ([], []))
            row = list(row)
            carried = fill_merged(row, number, merges, carried)
            yield row

    def hidden(self) -> list[int]:
        return self.hidden_rows

    def notes(self) -> list[Text]:
        return [ONLY_ZEROS] if self.results == {"0"} else []


def ods_grids(data: bytes, wanted: str | None) -> list[Grid]:
    sheets: dict[str, _Sheet] = {}
    hiding_styles = set()
    with refusing_damage("ods"), zipfile.ZipFile(io.BytesIO(data)).open("content.xml") as content:
        for event, element in iterparse(content, ("start", "end")):
            if (event, element.tag) == ("start", f"{_TABLE}table"):
                sheet = _Sheet(element.get(f"{_TABLE}style-name") not in hiding_styles)
                sheets[element.get(f"{_TABLE}name", "")] = sheet
            elif (event, element.tag) == ("end", f"{_TABLE}table-row"):
                sheet.add(element)
                element.clear()
            elif (
                event == "end"
                and element.tag == f"{_STYLE}style"
                and any(p.get(f"{_TABLE}display") == "false" for p in element)
            ):
                hiding_styles.add(element.get(f"{_STYLE}name"))
    names = chosen_sheets({name: sheet.shown for name, sheet in sheets.items()}, wanted)
    return [Grid(sheets[name].rows, sheet=name, hidden=sheets[name].hidden, notes=sheets[name].notes) for name in names]


def _row(element: Element) -> tuple[Row, Merges]:
    """Without its trailing empty cells. A merge gives the number of further rows that it spans."""
    row: Row = []
    spans, place = [], 0
    for part in element:
        cell = _cell(part) if part.tag == f"{_TABLE}table-cell" else ""
        repeated = int(part.get(f"{_TABLE}number-columns-repeated", 1))
        across, down = (int(part.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("columns", "rows"))
        if cell != "":
            if place + max(repeated, across) > MAX_COLUMNS:
                raise too_large(MAX_COLUMNS, "columns")
            row += [""] * (place - len(row)) + [cell] * repeated
            spans += [(place, place + across - 1, down - 1)] * (across * down > 1)
        place += repeated
    return row, spans


def _cell(element: Element) -> Cell:
    for space in element.iter(f"{_TEXT}s"):
        space.text = " "
    shown = visible("\n".join("".join(line.itertext()) for line in element.findall(f"{_TEXT}p"))).strip()
    kind, formula = element.get(f"{_OFFICE}value-type"), f"{_TABLE}formula" in element.attrib
    if "error" in element.attrib.values() or (formula and shown.startswith(("#", "Err:"))):
        return error_cell(shown)
    if kind in ("float", "currency", "percentage"):
        value = float(element.attrib[f"{_OFFICE}value"])
        if kind == "percentage":
            return with_unit(100 * value, "%")
        unit = re.sub(r"^[-−]?[\d\s.,]+(?:E[-+]\d+)?", "", shown)
        return with_unit(value, unit) if shows_unit(unit) else shown if re.fullmatch(r"0\d+", shown) else value
    if kind == "date":
        return datetime.fromisoformat(element.attrib[f"{_OFFICE}date-value"])
    if kind == "time" and (duration := _DURATION.fullmatch(element.get(f"{_OFFICE}time-value", ""))):
        return ":".join(duration.groups())  # what the cell shows may lack the days and the fractions of a second
    if kind == "boolean":
        return element.get(f"{_OFFICE}boolean-value", shown)
    return NO_VALUE if formula and kind is None and element.find(f"{_TEXT}p") is None else shown

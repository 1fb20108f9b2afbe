"""Recognising the force tables of analysis programs, whose layouts `exports.toml` describes."""

import re
import tomllib
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from leanstruct.core import Text
from leanstruct.study.notation.names import fold
from leanstruct.study.tables.cells import Row
from leanstruct.study.tables.header import split_header
from leanstruct.study.tables.table import Column, DataTable


@dataclass(frozen=True)
class Export:
    name: str
    russian_name: str
    members: str
    rank: int
    member: Sequence[str]
    headers: Mapping[str, Sequence[str]]
    required: Sequence[str]
    if_declared: Sequence[str]
    foreign: Sequence[str]
    signs: Mapping[str, int]
    units: Mapping[str, str]
    case_types: Mapping[str, str]
    automatic: str

    @property
    def title(self) -> Text:
        return Text(self.name, self.russian_name)

    def fits(self, names: Iterable[str]) -> bool:
        """Whether these headers include the required ones. The table may still be one of the `foreign`."""
        present = set(map(_plain, names))
        return all(not present.isdisjoint(map(_plain, self.headers[key])) for key in self.required)

    def is_foreign(self, names: Iterable[str]) -> bool:
        """Whether these headers are those of another of the program's tables, which holds no internal forces."""
        present = set(map(_plain, names))
        has_stations = not present.isdisjoint(map(_plain, self.headers["station"]))
        return self.fits(present) and not has_stations and not present.isdisjoint(map(_plain, self.foreign))

    def columns(self, table: DataTable) -> dict[str, Column]:
        """By role or input, those that the table has."""
        named = {_plain(column.name): column for column in reversed(table.columns)}
        found = {key: [named[h] for h in map(_plain, headers) if h in named] for key, headers in self.headers.items()}
        return {key: columns[0] for key, columns in found.items() if columns}

    def for_inputs(self, declared: Container[str]) -> "Export":
        """Return the export as a problem with these paths of inputs reads it."""
        lacking = [path for path in self.if_declared if path not in declared]
        return replace(self, headers={key: names for key, names in self.headers.items() if key not in lacking})

    def unit(self, written: str) -> str:
        return re.sub(r"[^\W\d]+", lambda word: self.units.get(word[0].casefold(), word[0]), written)


@cache
def known_exports() -> list[Export]:
    data = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    shared = data["shared"]
    return [Export(**shared | own | {"headers": shared["headers"] | own["headers"]}) for own in data["layouts"]]


def export_of(names: Sequence[str]) -> Export | None:
    return next((export for export in known_exports() if export.fits(names) and not export.is_foreign(names)), None)


def names_in(row: Row) -> list[str]:
    """The headers of a row, without their units."""
    return [split_header(cell)[0] for cell in row if isinstance(cell, str) and cell]


def rank_of(row: Row, members: str = "") -> int:
    """Zero unless the row is the header of a known export. One that lists these `members` ranks above all others."""
    export = export_of(names_in(row))
    if export is None:
        return 0
    return 1 + max(own.rank for own in known_exports()) if export.members == members else export.rank


def _plain(header: str) -> str:
    return fold("".join(header.split()))

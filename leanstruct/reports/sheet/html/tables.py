"""A table of a calculation, with each column's unit in its heading."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from markupsafe import Markup, escape

from leanstruct.core import Text
from leanstruct.core.calculation import Cell, Grid, Term
from leanstruct.reports.pages.formatter import Formatter


@dataclass(frozen=True)
class TypesetGrid:
    header: tuple[Markup, ...]
    rows: tuple[tuple[Markup, ...], ...]
    numeric: tuple[bool, ...]
    totals: int


def typeset_grid(grid: Grid, formatter: Formatter) -> TypesetGrid:
    """A column whose values differ in their units keeps them in its cells."""
    columns = [[term for cell in cells for term in _terms(cell)] for cells in zip_longest(grid.header, *grid.rows)]
    units = [{formatter.unit(term.dimension) for term in terms} for terms in columns]
    shared = [min(own) if len(own) == 1 and head else "" for head, own in zip(grid.header, units, strict=False)]
    header = [
        Markup(", ").join([formatter.prose(head), *([unit] if unit else [])])
        for head, unit in zip(grid.header, shared, strict=True)
    ]
    rows = [
        tuple(_cell(cell, formatter, bool(unit)) for cell, unit in zip(row, shared, strict=False)) for row in grid.rows
    ]
    return TypesetGrid(tuple(header), tuple(rows), tuple(map(bool, columns)), grid.totals)


def _terms(cell: Cell | None) -> Sequence[Term]:
    return [cell] if isinstance(cell, Term) else cell if isinstance(cell, tuple) else ()


def _cell(cell: Cell, formatter: Formatter, without_unit: bool) -> Markup:
    if isinstance(cell, Text):
        return formatter.prose(cell)
    written = formatter.figure if without_unit else formatter.quantity
    return Markup("\u2009…\u2009").join(escape(written(term.number, term.dimension)) for term in _terms(cell))

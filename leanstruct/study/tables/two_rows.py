"""A header of two rows, in which a heading spans several columns that the second row names."""

import itertools
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from leanstruct.core import StudyError
from leanstruct.study.tables.cells import MAX_COLUMNS, Grid, Row, cell_text
from leanstruct.study.tables.header import SEARCHED_ROWS, is_number, is_unit, split_header


def with_header_joined(grid: Grid) -> Grid:
    """The two rows become one, in the place of the second."""

    def rows() -> Iterator[Row]:
        with suppress(StudyError):  # reading the rows raises it again, in its place
            for place, (upper, lower) in enumerate(itertools.pairwise(itertools.islice(grid.rows(), SEARCHED_ROWS))):
                joined = _joined(upper, lower)
                if joined:
                    return ({place: [], place + 1: joined}.get(at, row) for at, row in enumerate(grid.rows()))
                if sum(map(is_number, lower)) > 1:
                    break
        return grid.rows()

    return replace(grid, rows=rows)


def _joined(upper: Row, lower: Row) -> Row | None:
    if len(upper) > MAX_COLUMNS or len(lower) > MAX_COLUMNS or any(map(is_number, (*upper, *lower))):
        return None
    pairs = list(itertools.zip_longest(map(cell_text, upper), map(cell_text, lower), fillvalue=""))
    spanned = any(below and not above and not is_unit(below) for above, below in pairs)
    if not (
        spanned and pairs[0][0] and pairs[0][1] in ("", pairs[0][0]) and sum(bool(above) for above, _ in pairs) > 1
    ):
        return None
    headings = itertools.accumulate([above for above, _ in pairs], _latest)
    names = [split_header(below)[0] for _, below in pairs]
    return [_name(above, below, heading, names) for (above, below), heading in zip(pairs, headings, strict=True)]


def _latest(before: str, heading: str) -> str:
    return heading or before


def _name(above: str, below: str, heading: str, names: list[str]) -> str:
    """The heading gives its unit to a column that has none, and its name to one whose own is not unique."""
    if below in ("", above):
        return above
    (group, shared), (name, unit) = split_header(heading), split_header(below)
    if above and is_unit(below) and len(below) > 1:
        return f"{above} [{below}]"
    name, unit = f"{group} {name}" if names.count(name) > 1 else name, unit or (shared if is_unit(shared) else "")
    return f"{name} [{unit}]" if unit else name

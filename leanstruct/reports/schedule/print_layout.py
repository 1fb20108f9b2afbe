"""The widths of a worksheet's columns, in characters, and how they fall onto printed pages."""

import textwrap
from collections.abc import Sequence

from leanstruct.reports.schedule.grid import Grid

PAGE_WIDTH = 135
"""What a landscape A4 page holds at full size."""
LEAST_SCALE = 0.72
"""It prints the 11-point text at 8 points."""
_NUMBER, _LABEL, _SENTENCES, _ALONE = 9, 20, 60, 120
"""The width of a column of numbers, and the widest for names, for sentences, and for a sheet's only column."""
_WORDED = ("summary", "remarks", "material")


def column_widths(grid: Grid) -> list[int]:
    """Longer text wraps."""
    widths = []
    for field, column in zip(grid.fields, grid.by_field, strict=True):
        longest = max([len(text) for text in column if isinstance(text, str)], default=0)
        widest = _ALONE if len(grid.fields) == 1 else _SENTENCES if field.key in _WORDED else _LABEL
        heading = max(map(len, field.title.split()), default=0)
        widths.append(max(min(max(longest, heading) + 1, widest) + 2, _NUMBER))
    return widths


def heading_height(grid: Grid, widths: Sequence[int]) -> int:
    """In points, with a spare line for the buttons of the filter."""
    lines = (len(textwrap.wrap(field.title, width - 2)) for field, width in zip(grid.fields, widths, strict=True))
    return 15 * (max(lines) + 1)


def pages_across(widths: Sequence[int]) -> int:
    """The fewest on which the text stays legible. Each repeats the first column."""
    pages, used = 1, 0
    for width in widths:
        used = used + width
        if used > PAGE_WIDTH / LEAST_SCALE:
            pages, used = pages + 1, widths[0] + width
    return pages

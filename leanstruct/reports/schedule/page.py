"""The overview of a schedule, as one HTML file."""

from collections.abc import Mapping
from pathlib import Path

from leanstruct.core import Language
from leanstruct.core.dimensions import System
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.pages.render import render
from leanstruct.reports.schedule.grid import Grid, bill_grid, general_warnings, left_out_note, shown
from leanstruct.results.schedule.schedule import ScheduleData

MOST_LINES = 3000
"""A browser lays out a longer table too slowly."""


def overview_page(
    schedule: ScheduleData, grid: Grid, links: Mapping[int, str], language: Language, system: System
) -> str:
    """`links` gives the calculation sheets of the grid's lines."""
    return render(
        "schedule/overview.html",
        Formatter(language, system),
        title=schedule.title,
        schedule=schedule,
        source=Path(schedule.source).name,
        grid=grid,
        places=grid.foremost(MOST_LINES),
        links=links,
        bill=bill_grid(schedule, language, system),
        left_out=left_out_note(schedule, language),
        warnings=general_warnings(schedule, language),
        shown=lambda field, value: shown(field, value, language),
    )

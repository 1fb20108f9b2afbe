"""The overview of a schedule, as one HTML file."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from leanstruct.core import Language
from leanstruct.core.dimensions import System
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.pages.render import render
from leanstruct.reports.schedule.grid import Field, Grid, bill_grid, general_warnings, left_out_note, shown
from leanstruct.results.schedule.schedule import ScheduleData

MOST_LINES = 3000
"""A browser lays out a longer table too slowly."""
MOST_COLUMNS = 14
"""What a landscape page holds."""
_VERDICT = ("member", "part", "status", "utilization", "governing", "combination")
_SENTENCES = ("summary", "remarks")


def overview_page(
    schedule: ScheduleData, grid: Grid, links: Mapping[int, str], language: Language, system: System
) -> str:
    """`links` gives the calculation sheets of the grid's lines."""
    columns = _columns(grid, schedule)
    return render(
        "schedule/overview.html",
        Formatter(language, system),
        title=schedule.title,
        schedule=schedule,
        source=Path(schedule.source).name,
        grid=grid,
        columns=columns,
        cells=[(field, field.key, grid.place(field.key)) for field in columns],
        sentences=lambda line: [
            said for field, said in zip(grid.fields, line, strict=True) if field.key in _SENTENCES and said
        ],
        places=grid.foremost(MOST_LINES),
        links=links,
        bill=bill_grid(schedule, language, system),
        left_out=left_out_note(schedule, language),
        warnings=general_warnings(schedule, language),
        shown=partial(shown, language=language),
    )


def _columns(grid: Grid, schedule: ScheduleData) -> list[Field]:
    """The verdict comes first, so that it is never off the edge. Too many variables give way to the answer in words."""
    verdict = [field for key in _VERDICT for field in grid.fields if field.key == key]
    quantities = [field for field in grid.fields if field.key not in (*_VERDICT, *_SENTENCES)]
    if len(verdict) + len(quantities) > MOST_COLUMNS and any(field.key == "summary" for field in grid.fields):
        goals = {objective.name for objective in schedule.legend.objectives}
        quantities = [field for field in quantities if not field.variable or field.key in goals]
    return [*verdict, *quantities]

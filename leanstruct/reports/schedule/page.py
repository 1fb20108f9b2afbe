"""The overview of a schedule, as one HTML file."""

from collections.abc import Mapping
from functools import partial
from html import escape
from pathlib import Path

from markupsafe import Markup

from leanstruct.core import Language
from leanstruct.core.dimensions import System
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.pages.render import render
from leanstruct.reports.schedule.grid import Field, Grid, Value, bill_grid, general_warnings, left_out_note, shown
from leanstruct.results.schedule.schedule import ScheduleData

MOST_LINES = 3000
"""A browser lays out a longer table too slowly."""
MOST_COLUMNS = 14
"""What a landscape page holds."""
_VERDICT = ("member", "part", "status", "utilization", "governing", "combination")
_SENTENCES = ("summary", "remarks")


def overview_page(
    schedule: ScheduleData,
    grid: Grid,
    sheets: Mapping[int, str],
    written: bool | None,
    language: Language,
    system: System,
) -> str:
    """`sheets` names the calculation sheets of the grid's lines, which are linked if they are `written`.

    That is None while they are still being written.
    """
    columns, places = _columns(grid, schedule), grid.foremost(MOST_LINES)
    return render(
        "schedule/overview.html",
        Formatter(language, system),
        title=schedule.title,
        schedule=schedule,
        source=Path(schedule.source).name,
        grid=grid,
        columns=columns,
        cells=_cells(grid, columns[1:], places, language),
        sentences=lambda line: [
            said for field, said in zip(grid.fields, line, strict=True) if field.key in _SENTENCES and said
        ],
        places=places,
        sheets=sheets,
        linked=written,
        unfinished=written is None,
        bill=bill_grid(schedule, language, system),
        left_out=left_out_note(schedule, language),
        warnings=general_warnings(schedule, language),
        shown=partial(shown, language=language),
    )


def _cells(grid: Grid, columns: list[Field], places: list[int], language: Language) -> dict[int, Markup]:
    """Return the cells of each line that is shown. The template would take several times as long over them."""

    def cell(field: Field, value: Value) -> str:
        text = escape(shown(field, value, language))
        if field.key == "status":
            return f'<td class="toned status">{text}</td>'
        if field.key == "utilization":
            bar = f'<span class="bar" style="--u: {value:.3f}"></span>' if isinstance(value, int | float) else ""
            return f'<td class="number">{text}</td><td>{bar}</td>'
        kind = "number" if isinstance(value, int | float) else "option"
        classes = f"{kind} variable" if field.variable else kind if field.size else ""
        return f'<td class="{classes}">{text}</td>' if classes else f"<td>{text}</td>"

    taken = [grid.place(field.key) for field in columns]
    part = Grid(columns, [[grid.lines[place][column] for column in taken] for place in places])
    written = part.columns(lambda field: partial(cell, field), cell)
    return {place: Markup("".join(cells)) for place, *cells in zip(places, *written, strict=True)}


def _columns(grid: Grid, schedule: ScheduleData) -> list[Field]:
    """The verdict comes first, so that it is never off the edge. Too many variables give way to the answer in words."""
    verdict = [field for key in _VERDICT for field in grid.fields if field.key == key]
    quantities = [field for field in grid.fields if field.key not in (*_VERDICT, *_SENTENCES)]
    if len(verdict) + len(quantities) > MOST_COLUMNS and any(field.key == "summary" for field in grid.fields):
        goals = {objective.name for objective in schedule.legend.objectives}
        quantities = [field for field in quantities if not field.variable or field.key in goals]
    return [*verdict, *quantities]

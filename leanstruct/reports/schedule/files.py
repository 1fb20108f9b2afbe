"""Writing a schedule to its folder."""

import re
from collections.abc import Callable

from leanstruct.core import Language
from leanstruct.core.dimensions import System
from leanstruct.reports.schedule.grid import bill_grid, general_warnings, left_out_note, schedule_grid
from leanstruct.reports.schedule.page import MOST_LINES, overview_page
from leanstruct.results.folder import Folder
from leanstruct.results.schedule.member import Member, Part
from leanstruct.results.schedule.schedule import ScheduleData
from leanstruct.results.schedule.studies import STUDIES, studies_bytes

TABLE, WORKBOOK, PAGE, DATA, BILL = "schedule.csv", "schedule.xlsx", "schedule.html", "schedule.json", "materials.csv"
FILES = (TABLE, WORKBOOK, PAGE, DATA, BILL, STUDIES)
SHEETS = "sheets/"


def clear(folder: Folder) -> None:
    """An earlier run's verdicts must not pass for this one's."""
    folder.remove([*FILES, *(name for name in folder.written() if name.startswith(SHEETS))])


def sheet_name(member: Member, part: Part) -> str:
    """The row keeps the name unique and in order, whatever a file system makes of the member's own."""
    words = re.sub(r"\W+", "-", f"{member.name[:40]} {part.name or ''}").strip("-")
    return f"{SHEETS}{part.rows[0]:04}-{words}.html"


def row_of_sheet(name: str) -> int | None:
    """The row of the table after which a sheet is named. Return None if it is not the name of a sheet."""
    found = re.match(rf"{SHEETS}(\d{{1,9}})-", name)
    return int(found[1]) if found else None


def write_schedule(
    schedule: ScheduleData, folder: Folder, write_sheets: Callable[[], None] | None, language: Language, system: System
) -> None:
    """The overview links to calculation sheets only once `write_sheets` has ended, and until then says so.

    The JSON comes last, and so marks a run that was not stopped.
    """
    from leanstruct.reports.schedule.spreadsheets import csv_text, workbook_bytes

    grid, bill = schedule_grid(schedule, language, system), bill_grid(schedule, language, system)
    left_out, warnings = left_out_note(schedule, language), general_warnings(schedule, language)
    folder.write(STUDIES, studies_bytes(schedule))
    folder.write(TABLE, csv_text(grid, language))
    if bill.lines:
        folder.write(BILL, csv_text(bill, language, left_out))
    folder.write(WORKBOOK, workbook_bytes(grid, bill, left_out, warnings, language, system))
    shown = {line: grid.parts[line] for line in grid.foremost(MOST_LINES)}
    sheets = {line: sheet_name(grid.members[line], part) for line, part in shown.items() if part}
    if write_sheets:
        folder.write(PAGE, overview_page(schedule, grid, sheets, None, language, system))
        write_sheets()
    folder.write(PAGE, overview_page(schedule, grid, sheets, bool(write_sheets), language, system))
    folder.write(DATA, schedule.to_json_bytes())

"""Writing a schedule to its folder."""

import json

from leanstruct.core.dimensions import System
from leanstruct.core.text import Language
from leanstruct.results.folder import Folder
from leanstruct.results.schedule.grid import bill_grid, general_warnings, left_out_note, schedule_grid
from leanstruct.results.schedule.schedule import Schedule
from leanstruct.results.schedule.spreadsheets import csv_text, workbook_bytes

TABLE, WORKBOOK, PAGE, DATA, BILL = "schedule.csv", "schedule.xlsx", "schedule.html", "schedule.json", "materials.csv"
FILES = (TABLE, WORKBOOK, PAGE, DATA, BILL)
SHEETS = "sheets/"


def clear(folder: Folder) -> None:
    """An earlier run's verdicts must not pass for this one's."""
    folder.remove([*FILES, *(name for name in folder.written() if name.startswith(SHEETS))])


def write_schedule(schedule: Schedule, folder: Folder, language: Language, system: System) -> None:
    grid, bill = schedule_grid(schedule, language, system), bill_grid(schedule, language, system)
    left_out, warnings = left_out_note(schedule, language), general_warnings(schedule, language)
    folder.write(DATA, json.dumps(schedule.to_json(), ensure_ascii=False, allow_nan=False))
    folder.write(TABLE, csv_text(grid, language))
    if bill.lines:
        folder.write(BILL, csv_text(bill, language, left_out))
    folder.write(WORKBOOK, workbook_bytes(grid, bill, left_out, warnings, language))

import io

import openpyxl

from leanstruct.reports.schedule.grid import Field, Grid
from leanstruct.reports.schedule.spreadsheets import csv_text, workbook_bytes


def sheet_of(grid):
    return openpyxl.load_workbook(io.BytesIO(workbook_bytes(grid, Grid([], []), "", [], "en")))["Schedule"]


def test_csv_has_no_rounding_noise_and_a_failure_stays_above_one():
    grid = Grid([Field("amount", ""), Field("utilization", "")], [[7.739999999999999, 1 + 2e-16], [0.1 + 0.2, 1.0]])
    assert csv_text(grid, "ru").splitlines()[1:] == ["7,74;1,0000000000000002", "0,3;1"]


def test_markup_links_and_formulas_stay_text():
    names = ["<r><t>x</t></r>", "<r>&</r>", "{=1+1}", "=1+1", "http://example.com", "1e5"]
    sheet = sheet_of(Grid([Field("member", "=A1"), Field("status", "Status")], [[name, "passes"] for name in names]))
    assert [(cell.value, cell.data_type, cell.hyperlink) for cell in sheet["A"]] == [
        (name, "s", None) for name in ["=A1", *names]
    ]


def test_a_wide_schedule_runs_onto_further_pages_at_a_legible_size():
    keys = ["member", "status", *(f"x{n}" for n in range(20)), "summary", "remarks"]
    sheet = sheet_of(Grid([Field(key, key) for key in keys], [["B1", "passes", *[1.5] * 20, *["word " * 80] * 2]]))
    assert sheet.page_setup.fitToWidth == 2
    assert sheet.print_title_cols == "$A:$A"

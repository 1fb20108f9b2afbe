import io

import openpyxl

from leanstruct.reports.schedule.grid import Field, Grid
from leanstruct.reports.schedule.spreadsheets import csv_text, workbook_bytes
from leanstruct.reports.schedule.worksheet_rows import inline_text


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


def test_every_cell_keeps_its_place_its_kind_and_its_spaces():
    fields = [Field("member", "Member"), Field("status", "Status"), *(Field(f"x{n}", "x") for n in range(26))]
    lines = [[" Б-1 ", "a < b & c", *[None] * 25, 1.5e-7], ["-2", None, 3, *[None] * 24, -2e22]]
    sheet = sheet_of(Grid(fields, lines))
    assert sheet.dimensions == "A1:AB3"
    assert [list(row) for row in sheet.iter_rows(min_row=2, values_only=True)] == lines
    assert [(cell.quotePrefix, cell.alignment.wrap_text) for cell in sheet["A"][1:]] == [(False, True), (True, True)]


def test_what_xml_cannot_hold_is_written_as_its_code():
    # ECMA-376, part 1, 22.9.2.19: an underscore that would begin such a code is itself coded.
    assert "<t>a_x0007__x005F_x0041_</t>" in inline_text("a\x07_x0041_")


def test_a_response_may_have_the_name_of_a_column_and_a_text_may_hold_a_zero_byte():
    fields = [Field("member", "Member"), Field("status", "Status"), Field("status", "status", size=1.0)]
    sheet = sheet_of(Grid(fields, [["B\0", "passes", 2.5]]))
    assert [cell.value for cell in sheet[2]] == ["B_x0000_", "passes", 2.5]

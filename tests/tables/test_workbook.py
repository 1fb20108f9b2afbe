import re
from datetime import datetime

import pytest

from leanstruct.core import StudyError
from leanstruct.core.dimensions import NUMBER
from tests.tables.files import edited, moments, names, read, workbook

HEADER = ["member", "M [kN*m]"]


def test_numbers_text_and_title_rows(tmp_path):
    table = read(tmp_path, workbook([["Forces"], [], HEADER, ["007", 1.25], [], [12, "−62,5"], ["B", 0]]))
    assert (names(table), moments(table), table.numbers) == (["007", "12", "B"], [1.25, -62.5, 0], [4, 6, 7])


def test_formats_that_change_what_is_read(tmp_path):
    def style(sheet):
        sheet["A2"].number_format, sheet["B2"].number_format = "000", "0.0%"

    table = read(tmp_path, workbook([["member", "N, %"], [7, 0.125], [8, 20]], style))
    assert names(table) == ["007", "8"]
    assert table.quantities(table.require("N"), NUMBER).tolist() == [0.125, 0.2]


@pytest.mark.parametrize(
    ("cell", "message"), [("=100+4", "no saved value"), ("#DIV/0!", "#DIV/0!"), (datetime(2024, 5, 1), "is a date")]
)
def test_cells_without_a_number(tmp_path, cell, message):
    table = read(tmp_path, workbook([HEADER, ["B1", cell]]))
    assert names(table) == ["B1"]
    with pytest.raises(StudyError, match=f"row 2, column.*{message}"):
        moments(table)


def test_a_formula_with_its_value(tmp_path):
    data = edited(workbook([HEADER, ["B1", "=100+4"]]), lambda xml: re.sub(rb"<v ?/>|<v></v>", b"<v>104</v>", xml))
    assert moments(read(tmp_path, data)) == [104]


def test_a_merged_name_holds_for_each_of_its_rows(tmp_path):
    def merge(sheet):
        for cells in ("A1:B1", "A2:A3", "A4:A5"):
            sheet.merge_cells(cells)

    rows = [["Forces"], ["member", "M"], [None, "кН·м"], ["B1", 1], [None, 2], ["B2", 3]]
    table = read(tmp_path, workbook(rows, merge))
    assert (names(table), moments(table)) == (["B1", "B1", "B2"], [1, 2, 3])


def test_a_cell_merged_sideways_is_not_taken_for_empty(tmp_path):
    with pytest.raises(StudyError, match="merged"):
        moments(read(tmp_path, workbook([HEADER, ["B2"], ["B1", 1]], lambda sheet: sheet.merge_cells("A2:B2"))))


def test_several_sheets(tmp_path):
    def add(title, rows):
        def change(sheet):
            other = sheet.parent.create_sheet(title, 0)
            for row in rows:
                other.append(row)

        return workbook([HEADER, ["B1", 1]], change)

    table = read(tmp_path, add("Notes", [["Read me"]]))
    assert moments(table) == [1]
    assert "Notes" in table.notes[0]
    both = add("Roof", [HEADER, ["B2", 2]])
    with pytest.raises(StudyError, match=r"several sheets.*Roof, Sheet"):
        read(tmp_path, both)
    assert moments(read(tmp_path, both, sheet="roof")) == [2]
    with pytest.raises(StudyError, match='Did you mean "Roof"'):
        read(tmp_path, both, sheet="Rof")


def test_wrongly_stated_dimensions_lose_no_row(tmp_path):
    data = edited(workbook([HEADER, ["B1", 1], ["B2", 2]]), lambda xml: xml.replace(b"A1:B3", b"A1:A1"))
    assert moments(read(tmp_path, data)) == [1, 2]


def test_a_workbook_that_unpacks_to_far_more_than_its_size(tmp_path):
    data = edited(workbook([HEADER, ["B1", 1]]), lambda xml: xml + b" " * 20 * 2**20)
    assert len(data) < 50_000
    with pytest.raises(StudyError, match="unpacks to 20 MB"):
        read(tmp_path, data)


@pytest.mark.parametrize(
    ("old", "new"),
    [(b'<row r="2"', b'<row r="999999999"'), (b"</sheetData>", b'</sheetData><mergeCell ref="A2:XFD1048576"/>')],
)
def test_a_small_file_that_claims_a_vast_sheet(tmp_path, old, new):
    with pytest.raises(StudyError, match="limit"):
        read(tmp_path, edited(workbook([HEADER, ["B1", 1]]), lambda xml: xml.replace(old, new)))

"""Workbooks as other programs write them: formulas with no values, other namespaces, escapes and clock times."""

import io
import re
import zipfile
from datetime import time

import openpyxl
import pytest
import xlsxwriter
from openpyxl.worksheet.formula import ArrayFormula

from leanstruct import StudyError
from leanstruct.study.tables.times import read_times
from tests.tables.files import edited, moments, names, read, workbook

ROWS = [["member", "M [kN*m]"], ["B1", 240], ["B2", 250], ["B3", 260]]


def in_every_part(data, change):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)))
    return stream.getvalue()


def by_xlsxwriter(write):
    book = xlsxwriter.Workbook(stream := io.BytesIO(), {"in_memory": True})
    sheet = book.add_worksheet()
    for number, (member, _) in enumerate(ROWS):
        sheet.write_row(number, 0, [member] if number else ROWS[0])
    write(sheet)
    book.close()
    return stream.getvalue()


def by_openpyxl():
    return workbook([ROWS[0], ["B1", ArrayFormula("B2:B4", "=2*D2:D4")], ["B2"], ["B3", 0]])


@pytest.mark.parametrize(
    ("data", "rows"),
    [
        (by_xlsxwriter(lambda sheet: sheet.write_array_formula("B2:B4", "{=2*D2:D4}")), [2, 3, 4]),
        (by_xlsxwriter(lambda sheet: sheet.write_array_formula("B2:B4", "{=2*D2:D4}", value=240)), [3, 4]),
        (by_xlsxwriter(lambda sheet: sheet.write_dynamic_array_formula("B2:B4", "=2*D2:D4")), [2, 3, 4]),
        (by_openpyxl(), [2, 3, 4]),
    ],
    ids=["zeros", "one value", "dynamic", "no values"],
)
def test_every_cell_of_an_array_formula_that_was_not_calculated_is_refused(tmp_path, data, rows):
    with pytest.raises(StudyError, match=r"recalculate it with Ctrl\+Shift\+F9") as refusal:
        moments(read(tmp_path, data))
    assert [fault.key for fault in refusal.value.faults] == [f'row {row}, column "M [kN*m]"' for row in rows]


@pytest.mark.parametrize(("values", "noted"), [((0, 0, 0), True), ((0, 250, 0), False)])
def test_formulas_that_were_saved_as_zeros_get_a_note(tmp_path, values, noted):
    data = by_xlsxwriter(lambda sheet: [sheet.write_formula(n, 1, "=2*D2", None, v) for n, v in enumerate(values, 1)])
    table = read(tmp_path, in_every_part(data, lambda xml: xml.replace(b' fullCalcOnLoad="1"', b"")))
    assert moments(table) == list(values) and any("every formula" in note for note in table.notes) == noted


def test_strict_open_xml(tmp_path):
    def strict(xml):
        return re.sub(
            rb"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument|drawingml)/2006/",
            rb"http://purl.oclc.org/ooxml/\1/",
            xml,
        )

    table = read(tmp_path, in_every_part(workbook(ROWS), strict))
    assert (names(table), moments(table)) == (["B1", "B2", "B3"], [240, 250, 260])


def test_a_carriage_return_in_a_header(tmp_path):
    data = by_xlsxwriter(lambda sheet: sheet.write_column(0, 1, ["M\r\n[kN*m]", 240, 250, 260]))
    assert b"_x000D_" in zipfile.ZipFile(io.BytesIO(data)).read("xl/sharedStrings.xml")
    assert moments(read(tmp_path, data)) == [240, 250, 260]


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x="),
        lambda xml: xml.replace(b'r="3" hidden="1"', b"hidden='true' r='3'"),
        lambda xml: re.sub(rb'<row r="\d"', b"<row", xml),
    ],
    ids=["a prefix", "another order", "no numbers"],
)
def test_hidden_rows_are_noted_however_they_are_written(tmp_path, change):
    data = workbook(ROWS, lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True))
    assert edited(data, change) != edited(data, bytes)
    assert read(tmp_path, edited(data, change)).notes == ["table.dat: hidden rows were read like the others: 3."]


def clock(values, style="h:mm:ss", epoch=None):
    def styled(sheet):
        sheet.parent.epoch = epoch or sheet.parent.epoch
        for (cell,) in sheet["A2:A4"]:
            cell.number_format = style

    return workbook([["M", "N"], *([value, 1] for value in values)], styled)


PAST_MIDNIGHT = [1 + seconds / 86400 for seconds in (-2, 0, 3)]


@pytest.mark.parametrize(
    "content",
    [
        "M,N\n23:59:58,1\n00:00:00,1\n00:00:03,1",
        "M,N\n23:59:58,1\n24:00:00,1\n24:00:03,1",
        clock([time(23, 59, 58), time(0), time(0, 0, 3)]),
        clock(PAST_MIDNIGHT),
        clock(PAST_MIDNIGHT, "[h]:mm:ss"),
        clock(PAST_MIDNIGHT, epoch=openpyxl.utils.datetime.CALENDAR_MAC_1904),
    ],
    ids=["text", "hours past 24", "times", "days", "durations", "from 1904"],
)
def test_times_that_pass_midnight(tmp_path, content):
    table = read(tmp_path, content)
    times = read_times(table, table.require("M"))
    assert (times - times[0]).tolist() == pytest.approx([0, 2, 5], abs=1e-3)


def test_a_clock_that_goes_back_a_little_is_still_refused(tmp_path):
    table = read(tmp_path, "M,N\n10:00:02,1\n10:00:01,1")
    with pytest.raises(StudyError, match="does not advance"):
        read_times(table, table.require("M"))


def test_a_member_named_like_a_unit_is_no_row_of_units(tmp_path):
    table = read(tmp_path, "member,M [kN*m],own\nm,240,1\n2,250,1")
    assert names(table) == ["m", "2"]

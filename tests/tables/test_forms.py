"""Forms of real tables: headings, two-row headers, number formats, and the older kinds of workbook."""

import io
import zipfile

import pytest
import xlwt

from leanstruct import StudyError
from leanstruct.study.tables.read import TableFile, read_table
from tests.tables.files import edited, moments, names, read, workbook


def test_column_numbers_headings_and_footnotes_are_passed_over(tmp_path):
    table = read(tmp_path, "member;M [kN*m];note\n1;2;3\nЭтаж 1;;\nB1;240;\nRoof\nB2;100;\n* with snow;;\n")
    assert (names(table), moments(table)) == (["B1", "B2"], [240, 100])
    assert "row 2 numbers the columns" in table.notes[0]
    assert "rows 3, 5, 7 are headings or notes" in table.notes[1]


@pytest.mark.parametrize("name", ["B2", "Beam 2", "12"])
def test_a_name_with_empty_cells_is_no_heading(tmp_path, name):
    assert names(read(tmp_path, f"member,M [kN*m]\nBeam 1,240\n{name},\n")) == ["Beam 1", name]


def test_a_header_of_two_rows(tmp_path):
    table = read(tmp_path, "member;Forces (kN*m);;Shear (kN);\n;M;max;max;min\nB1;240;1;2;3\n")
    assert [c.header for c in table.columns] == [
        "member",
        "M [kN*m]",
        "Forces max [kN*m]",
        "Shear max [kN]",
        "min [kN]",
    ]
    assert moments(table) == [240]


def test_a_loggers_rows_of_units(tmp_path):
    path = tmp_path / "log.dat"
    path.write_text(
        '"TOA5","site"\n"TIMESTAMP","RECORD","M"\n"TS","RN","kN*m"\n"","","Avg"\n"2024-05-31 14:30:00",0,240\n'
    )
    assert moments(read_table(TableFile(path), ["M", "timestamp"])) == [240]


def test_one_cell_too_many_whose_last_is_empty(tmp_path):
    assert list(read(tmp_path, "member,M [kN*m],note\nB1,1,240,\nB2,100,\n").broken) == [0]
    assert "more cells than the header" in read(tmp_path, "member,M [kN*m],note\nB1,1,240,\n").notes[0]
    assert not read(tmp_path, "member,M [kN*m]\nB1,240,\nB2,100\n").broken


def test_points_in_a_table_with_semicolons(tmp_path):
    table = read(tmp_path, "member;M [N*m]\nB1;268.000\n")
    assert moments(table) == [0.268]
    assert "may mean 268 or 268000" in table.remarks(table.columns)[0]
    settled = read(tmp_path, "member;M [N*m]\nB1;268.000\nB2;0.5\n")
    assert not settled.remarks(settled.columns)


@pytest.mark.parametrize(
    ("style", "value", "moment"),
    [
        ('0.0" тс·м"', 80, 784.532),
        (r"0.000\ \k\N\m", 1.125, 1.125),
        ('0," kN*m"', 240000, 240),
        ('0" pcs"', 5, 5),
        ('"$"0', 5, 5),
    ],
)
def test_a_unit_in_the_number_format(tmp_path, style, value, moment):
    data = workbook([["member", "M [kN*m]"], ["B1", value]], lambda sheet: setattr(sheet["B2"], "number_format", style))
    assert moments(read(tmp_path, data)) == [pytest.approx(moment)]


def test_a_formula_that_was_never_calculated(tmp_path):
    data = workbook([["member", "M [kN*m]"], ["B1", "=2*120"]])
    zero = edited(data, lambda xml: xml.replace(b"<v />", b"<v>0</v>").replace(b"<v></v>", b"<v>0</v>"))
    with pytest.raises(StudyError, match="never calculated"):
        moments(read(tmp_path, zero))


def test_styled_empty_rows_are_not_parsed(tmp_path, monkeypatch):
    empty = b"".join(b'<row r="%d"><c r="A%d" s="0"/></row>' % (n, n) for n in range(3, 60_000))
    last = b'<row r="60000"><c r="A60000" t="inlineStr"><is><t>B2</t></is></c><c r="B60000"><v>1</v></c></row>'
    data = edited(
        workbook([["member", "M [kN*m]"], ["B1", 240]]),
        lambda xml: xml.replace(b"</sheetData>", empty + last + b"</sheetData>"),
    )
    parsed = []
    monkeypatch.setattr("leanstruct.study.tables.workbook._cell", lambda cell: parsed.append(1) or cell.value)
    assert list(read(tmp_path, data).numbers) == [2, 60000]
    assert len(parsed) < 20


def test_xls(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Beams")
    sheet.write(0, 0, "member")
    sheet.write(0, 1, "M [kN*m]")
    sheet.write_merge(1, 2, 0, 0, "Б1")
    sheet.write(1, 1, 240)
    sheet.write(2, 1, 10, xlwt.easyxf(num_format_str='0" tf*m"'))
    sheet.row(2).hidden = True
    book.save(stream := io.BytesIO())
    table = read(tmp_path, stream.getvalue())
    assert (names(table), moments(table)) == (["Б1", "Б1"], [240, 98.0665])
    assert "hidden rows" in table.notes[0]


def test_ods(tmp_path):
    def cell(shown, more=""):
        return f"<t:table-cell {more}><x:p>{shown}</x:p></t:table-cell>"

    rows = [
        cell("member") + cell("M [kN*m]"),
        cell("Б1", 't:number-rows-spanned="2"') + cell("240,0", 'o:value-type="float" o:value="240.04"'),
        "<t:covered-table-cell/>" + cell("10,0 тс·м", 'o:value-type="float" o:value="10"'),
        cell("Б2") + cell("#DIV/0!", 't:formula="of:=1/0"'),
    ]
    spaces = " ".join(
        f'xmlns:{k}="urn:oasis:names:tc:opendocument:xmlns:{v}:1.0"'
        for k, v in (("o", "office"), ("t", "table"), ("x", "text"))
    )
    padding = (
        '<t:table-row t:number-rows-repeated="1048000"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>'
    )
    body = "".join(f"<t:table-row>{row}</t:table-row>" for row in rows) + padding
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr(
            "content.xml", f'<o:document-content {spaces}><t:table t:name="Beams">{body}</t:table></o:document-content>'
        )
    table = read(tmp_path, stream.getvalue())
    assert names(table) == ["Б1", "Б1", "Б2"]
    assert [table.find("M").written(row) for row in (0, 1)] == ["240.04 kN*m", "10 тс·м"]
    with pytest.raises(StudyError, match=r"row 4.*#DIV/0!"):
        moments(table)


def test_a_stray_word_in_the_row_of_units(tmp_path):
    assert moments(read(tmp_path, "member,N,M,note\n,kN,kN*m,checked\nB1,0,240,checked\n")) == [240]
